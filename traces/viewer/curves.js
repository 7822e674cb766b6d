// The curves: figures after each step, over the rounds of the run.
'use strict';

/**
 * @typedef {'informed' | 'clustered' | 'clusters' | 'smallest' | 'largest' | 'calls'
 *           | 'messages'} Measure
 * @typedef {object} ChartPlan
 * @property {string} title
 * @property {boolean} isLogarithmic
 * @property {boolean} [isOfTraffic] Then its figures are of a step, and not of the state after it.
 * @property {[Measure, string][]} lines Each with the name of its colour.
 */

/** @type {ChartPlan[]} */
const CHART_PLANS = [
  {title: 'Nodes', isLogarithmic: false, lines: [['clustered', 'accent'], ['informed', 'amber']]},
  {title: 'Clusters', isLogarithmic: true, lines: [['clusters', 'accent']]},
  {title: 'Sizes', isLogarithmic: true, lines: [['smallest', 'second'], ['largest', 'accent']]},
];
/** @type {ChartPlan[]} */
const NODE_PROGRAM_CHART_PLANS = [
  {title: 'Nodes', isLogarithmic: false, lines: [['informed', 'amber']]},
  {
    title: 'Traffic',
    isLogarithmic: false,
    isOfTraffic: true,
    lines: [['calls', 'accent'], ['messages', 'second']],
  },
];
const CHART_MARGIN = {left: 36, right: 8, top: 7, bottom: 16};
// In pixels. A finger that has gone less far sideways may yet be scrolling the page.
const LEAST_DRAG = 12;

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} text
 */
function shape(tag, attributes, text = '') {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.textContent = text;
  return made;
}

/**
 * Round numbers from 0 to `most`, about `count` of them or fewer.
 * @param {number} most
 * @param {number} count
 */
function evenTicks(most, count) {
  const least = Math.max(1, most / Math.max(2.5, count));
  const power = 10 ** Math.floor(Math.log10(least));
  const stride = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  return Array.from({length: Math.floor(most / stride) + 1}, (_, tick) => tick * stride);
}

class Chart {
  /**
   * @param {Run} run
   * @param {ChartPlan} plan
   * @param {(frame: Frame) => void} seek
   */
  constructor(run, plan, seek) {
    this.run = run;
    this.plan = plan;
    this.lastRound = Math.max(1, run.roundsAfter[run.lastStep]);
    this.most = run.steps.reduce(
      (most, figures) => Math.max(most, ...plan.lines.map(([measure]) => figures[measure])),
      plan.isLogarithmic ? 1 : Math.max(1, run.summary.alive));
    this.svg = shape('svg', {role: 'img', 'aria-label': `${plan.title} by round`});
    this.cursor = shape('g', {});
    this.values = plan.lines.map(([, colour]) => {
      const value = element('span');
      value.style.color = `var(--${colour})`;
      return value;
    });
    const title = element('b', plan.title, element('small', plan.isLogarithmic ? ' log' : ''));
    const caption = element('figcaption', title, ...this.values);
    this.figure = element('figure', caption, this.svg);
    /** @type {Frame} */
    this.frame = run.frames[0];
    this.size = {width: 0, height: 0};

    new ResizeObserver(([{contentRect}]) => this.draw(contentRect)).observe(this.svg);
    this.followPointer(seek);
  }

  /**
   * The mouse counts from the press on, and a finger once it has tapped or dragged sideways.
   * @param {(frame: Frame) => void} seek
   */
  followPointer(seek) {
    let start = {x: 0, y: 0};
    let isDragging = false;
    /** @param {PointerEvent} event */
    const follow = ({x, y, pointerType}) => {
      isDragging ||= pointerType === 'mouse' ||
        Math.abs(x - start.x) > Math.max(LEAST_DRAG, Math.abs(y - start.y));
      if (isDragging) seek({step: this.stepAt(x), round: null});
    };
    this.svg.addEventListener('pointerdown', (event) => {
      [start, isDragging] = [event, false];
      if (event.buttons === 1) follow(event);
    });
    this.svg.addEventListener('pointermove', (event) => event.buttons === 1 && follow(event));
    this.svg.addEventListener('click', ({x}) => seek({step: this.stepAt(x), round: null}));
  }

  /** @param {number} round */
  x(round) {
    const share = Math.min(1, round / this.lastRound);
    return between(CHART_MARGIN.left, this.size.width - CHART_MARGIN.right, share);
  }

  /** @param {number} value */
  y(value) {
    // log(1 + value) has a place for "no clusters".
    const warp = this.plan.isLogarithmic ? Math.log1p : Number;
    const share = warp(value) / warp(this.most);
    return between(this.size.height - CHART_MARGIN.bottom, CHART_MARGIN.top, share);
  }

  /** @param {number} clientX */
  stepAt(clientX) {
    const x = clientX - this.svg.getBoundingClientRect().left;
    if (x < CHART_MARGIN.left) return 0;
    const distances = this.run.roundsAfter.map((round) => Math.abs(this.x(round) - x));
    return distances.lastIndexOf(distances.reduce((left, right) => Math.min(left, right)));
  }

  valueTicks() {
    if (!this.plan.isLogarithmic) return evenTicks(this.most, this.size.height / 28);
    const ticks = [0];
    for (let value = 1; value <= this.most; value *= 10) {
      if (this.y(ticks[ticks.length - 1]) - this.y(value) >= 12) ticks.push(value);
    }
    return ticks;
  }

  axes() {
    const brief = new Intl.NumberFormat('en', {notation: 'compact', maximumSignificantDigits: 3});
    const [x1, x2] = [this.x(0), this.x(this.lastRound)];
    const values = this.valueTicks().flatMap((value) => [
      shape('line', {class: 'grid', x1, x2, y1: this.y(value), y2: this.y(value)}),
      shape('text', {x: x1 - 5, y: this.y(value) + 3, 'text-anchor': 'end'}, brief.format(value)),
    ]);
    const rounds = evenTicks(this.lastRound, this.size.width / 55).map((round) => shape(
      'text', {x: this.x(round), y: this.size.height - 3, 'text-anchor': 'middle'},
      round === 0 ? 'round 0' : brief.format(round)));
    return [...values, ...rounds];
  }

  /**
   * @param {number} round
   * @param {string} kind
   */
  upright(round, kind) {
    const x = this.x(round);
    return shape('line', {class: kind, x1: x, x2: x, y1: this.y(0), y2: CHART_MARGIN.top - 4});
  }

  /** @param {{width: number, height: number}} size */
  draw(size) {
    this.size = size;
    const {run} = this;
    const lines = this.plan.lines.flatMap(([measure, colour]) => {
      const points = run.steps
        .map((figures, step) => [this.x(run.roundsAfter[step]), this.y(figures[measure])])
        .join(' ');
      const corners = [run.roundOf({step: run.lastStep, round: null}), 0]
        .map((round) => [this.x(round), this.y(0)]).join(' ');
      const style = `color: var(--${colour})`;
      const area = shape('polygon', {points: `${points} ${corners}`, style});
      return [area, shape('polyline', {points, style})];
    });
    const violations =
      run.summary.violations.map((frame) => this.upright(run.roundOf(frame), 'violation'));
    const {informedIn} = run.summary;
    const informed = informedIn === null ? [] : [this.upright(informedIn, 'informed')];
    this.svg.replaceChildren(...this.axes(), ...lines, ...informed, ...violations, this.cursor);
    this.show(this.frame);
  }

  /** @param {Frame} frame */
  show(frame) {
    this.frame = frame;
    const {run} = this;
    const figures = run.steps[this.plan.isOfTraffic ? frame.step : run.settledStep(frame)];
    for (const [line, [measure]] of this.plan.lines.entries()) {
      this.values[line].textContent = `${measure} ${spell(figures[measure])}`;
    }
    this.cursor.replaceChildren(this.upright(run.roundOf(frame), 'cursor'));
  }
}
