// Where the viewer stands in the run, and the keys and buttons that move it.
'use strict';

// Milliseconds at speed 1.
const TRAVEL_TIME = 600;
const FRAME_TIME = 900;

class Viewer {
  /** @param {Run} run */
  constructor(run) {
    this.run = run;
    /** An index into run.frames. */
    this.at = 0;
    /** @type {?number} */
    this.chosen = null;
    /** @type {?ShownFault} It is marked whenever its round is shown. */
    this.fault = null;
    this.settled = {step: 0, states: run.statesAfter(0)};
    /** The timer of the next frame, or 0 unless playing. */
    this.timer = 0;
    this.slider = /** @type {HTMLInputElement} */ (byId('slider'));
    this.nodeId = /** @type {HTMLInputElement} */ (byId('node-id'));
    this.speed = /** @type {HTMLSelectElement} */ (byId('speed'));
    this.stage = new Stage(/** @type {HTMLCanvasElement} */ (byId('canvas')));
    const plans = run.hasClusters ? CHART_PLANS : NODE_PROGRAM_CHART_PLANS;
    this.charts = plans.map((plan) => new Chart(run, plan, (frame) => this.seek(frame)));
    this.markProcedure = showProcedures(run, this);
    this.panel = new NodePanel(run, this);
    this.address = new Address(run);

    document.body.classList.toggle('without-nodes', run.recording.changes.length === 0);
    document.body.classList.toggle('without-calls', run.recording.calls.length === 0);
    document.body.classList.toggle('without-steps', run.summary.isOfNodePrograms);
    document.body.classList.toggle('without-clusters', !run.hasClusters);
    document.body.classList.toggle('without-left-out', run.leftOut.length === 0);
    document.body.classList.toggle('without-losses', run.summary.faults === null);
    this.slider.max = String(run.frames.length - 1);
    byId('no-nodes').textContent = `The nodes of this ${run.unit} are left out.`;
    byId('curves').append(...this.charts.map((chart) => chart.figure));
    showHeading(run.summary);
    showOutcome(run, this);
    showViolations(run.summary.violations, this);
    this.followAddress();
  }

  // Where the address names nothing, the page opens at its first violation, or at the start.
  followAddress() {
    const [first] = this.run.summary.violations;
    const {frame, fault, node} = this.address.read() ??
      {frame: first ?? this.run.frames[0], fault: null, node: first?.nodes[0] ?? null};
    this.at = this.run.frameOf(frame);
    this.fault = fault;
    this.pause();
    this.choose(node);
  }

  render() {
    const {run, chosen} = this;
    const frame = run.frames[this.at];
    const step = run.settledStep(frame);
    if (step !== this.settled.step) this.settled = {step, states: run.statesAfter(step)};
    const {states} = this.settled;
    const fault = this.fault?.frame.step === frame.step ? this.fault : null;
    const ringed = new Set([...run.nodesAccused(frame), ...fault?.nodes ?? []]);
    const calls = run.callsOf(frame.step).filter((call) => call.round === frame.round);
    const drawn = run.summary.drawsAllCalls ? calls : calls.filter((call) =>
      [call.speaker, call.listener].some((node) => node === chosen || ringed.has(node)));
    const scene = {states, calls: drawn, ringed, chosen, struck: fault?.call?.caller ?? null};

    this.stage.show(scene, TRAVEL_TIME / Number(this.speed.value));
    byId('no-nodes').hidden = states.length > 0;
    this.slider.value = String(this.at);
    for (const chart of this.charts) chart.show(frame);
    this.markProcedure(frame);
    showPosition(run, frame, calls);
    this.panel.show({frame, fault}, scene, this.nodeId.value);
    this.address.write({frame, fault}, chosen);
  }

  /** @param {number} at Stops at either end of the run. */
  go(at) {
    this.pause();
    this.at = Math.max(0, Math.min(at, this.run.frames.length - 1));
    this.render();
  }

  /** @param {Frame} frame */
  seek(frame) {
    this.go(this.run.frameOf(frame));
  }

  /** @param {1 | -1} direction */
  goToNextStop(direction) {
    let at = this.at + direction;
    while (at in this.run.frames && !this.run.isStop(at)) at += direction;
    this.go(at);
  }

  /** @param {?number} node */
  choose(node) {
    this.chosen = node;
    this.nodeId.value = String(node ?? '');
    this.render();
  }

  chooseTyped() {
    this.chosen = this.run.nodeCalled(this.nodeId.value);
    this.render();
  }

  /**
   * On a small screen, the result would otherwise lie below the fold.
   * @param {Frame} frame
   * @param {number} [node]
   */
  goTo(frame, node) {
    this.seek(frame);
    this.choose(node ?? this.chosen);
    scrollToResult();
  }

  /** @param {FaultPlace} place */
  goToFault(place) {
    this.fault = this.run.faultAt(place);
    this.goTo(this.fault.frame);
  }

  letGo() {
    this.fault = null;
    this.choose(null);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = 0;
    setText(byId('play'), 'Play');
  }

  playOrPause() {
    const last = this.run.frames.length - 1;
    /** @param {number} at */
    const playFrom = (at) => {
      this.at = at;
      this.render();
      if (at === last) {
        this.pause();
        return;
      }
      this.timer = window.setTimeout(() => playFrom(at + 1), FRAME_TIME / Number(this.speed.value));
      setText(byId('play'), 'Pause');
    };
    if (this.timer !== 0) this.pause();
    else playFrom(this.at === last ? 0 : this.at + 1);
  }
}

// The footer sticks to the bottom of the screen, and would cover it.
function scrollToResult() {
  const result = byId(byId('node').offsetParent ? 'node' : 'curves');
  result.style.scrollMarginBottom = `${byId('footer').offsetHeight + 4}px`;
  result.scrollIntoView({block: 'nearest'});
}

/**
 * @param {Viewer} viewer
 * @returns {{id?: string, keys: string[], act: () => void}[]}
 */
function commandsOf(viewer) {
  const [violation] = viewer.run.summary.violations;
  return [
    {id: 'first', keys: ['Home'], act: () => viewer.go(0)},
    {id: 'last', keys: ['End'], act: () => viewer.go(Infinity)},
    {id: 'previous-step', keys: ['ArrowLeft'], act: () => viewer.goToNextStop(-1)},
    {id: 'next-step', keys: ['ArrowRight'], act: () => viewer.goToNextStop(1)},
    {id: 'previous-round', keys: ['Shift+ArrowLeft', ','], act: () => viewer.go(viewer.at - 1)},
    {id: 'next-round', keys: ['Shift+ArrowRight', '.'], act: () => viewer.go(viewer.at + 1)},
    {id: 'play', keys: [' '], act: () => viewer.playOrPause()},
    {keys: ['f', 'F'], act: () => violation && viewer.goTo(violation, violation.nodes[0])},
    {keys: ['Escape'], act: () => viewer.letGo()},
  ];
}

/** @param {Viewer} viewer */
function listen(viewer) {
  const commands = commandsOf(viewer);
  for (const {id, act} of commands) {
    if (id) byId(id).addEventListener('click', act);
  }
  // A button that the mouse has pressed lets go of the focus, or it would take the space bar.
  document.addEventListener('click', ({target, detail}) => {
    const pressed = target instanceof Element && target.closest('button, summary');
    if (detail > 0 && pressed instanceof HTMLElement) pressed.blur();
  });
  document.addEventListener('keydown', (event) => {
    const {key, target} = event;
    const isTyping = target === viewer.nodeId && key !== 'Escape';
    const pressesButton =
      key === ' ' && target instanceof Element && target.matches('button, summary');
    if (event.ctrlKey || event.altKey || event.metaKey || isTyping || pressesButton) return;
    const name = event.shiftKey && key.startsWith('Arrow') ? `Shift+${key}` : key;
    const command = commands.find(({keys}) => keys.includes(name));
    if (!command) return;
    event.preventDefault();
    command.act();
  });

  const {slider, nodeId, stage} = viewer;
  slider.addEventListener('input', () => viewer.go(slider.valueAsNumber));
  nodeId.addEventListener('input', () => viewer.chooseTyped());
  nodeId.addEventListener('keydown', ({key}) => {
    if (key === 'Enter' || key === 'Escape') nodeId.blur();
  });
  // A row must not move away between the press and the click.
  byId('node-story').addEventListener('pointerdown', () => viewer.pause());
  window.addEventListener('hashchange', () => viewer.followAddress());
  stage.canvas.addEventListener('click', (event) => {
    viewer.choose(stage.nodeAt(event));
    if (viewer.chosen !== null) scrollToResult();
  });
  stage.canvas.addEventListener('mousemove', (event) => {
    const node = stage.nodeAt(event);
    stage.canvas.style.cursor = node === null ? '' : 'pointer';
    const id = node === null ? undefined : viewer.run.recording.ids[node];
    const name = id === undefined ? node : `${node} (ID ${id})`;
    stage.canvas.title = node === null ? '' : `${name}: ${stage.scene.states[node].words}`;
  });
}

/** @param {string} id */
const embedded = (id) => JSON.parse(byId(id).textContent ?? '');

const page = new Viewer(new Run(embedded('summary'), embedded('recording')));
listen(page);
