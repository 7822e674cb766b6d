// The page's words. Text from a trace enters the document only as text nodes, never as markup.
'use strict';

/**
 * What a button in a panel can ask for.
 * @typedef {object} Actions
 * @property {(frame: Frame) => void} seek
 * @property {(node: ?number) => void} choose
 * @property {(frame: Frame, node?: number) => void} goTo Also brings the result into view.
 */

const MOST_PROCEDURES = 40;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {number} count */
const spell = (count) => count.toLocaleString('en');

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${spell(count)} ${noun}${count === 1 ? '' : 's'}`;

/**
 * @param {string} tag
 * @param {(Node | string)[]} children
 */
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/**
 * @param {string} text
 * @param {() => void} onclick
 * @param {string} className
 */
function button(text, onclick, className = 'link') {
  return Object.assign(element('button', text), {onclick, className});
}

/** @param {Summary} summary */
function showHeading(summary) {
  const {algorithm, n, alive, seed, checked, invariants} = summary;
  const failed = alive < n ? `, ${spell(n - alive)} failed` : '';
  const faults = summary.faults ? `, ${summary.faults}` : '';
  const title = `${algorithm || 'scenario'}, n = ${spell(n)}, seed ${seed}${failed}${faults}`;
  document.title = `${title} · gossipref`;
  byId('title').textContent = title;
  const cut = summary.isCut ? ' · cut before all nodes were done' : '';
  byId('source').textContent = `${summary.name} · level ${summary.level}${cut}`;
  const held = checked === invariants ? `All ${invariants} invariants held`
    : `${checked} of ${invariants} invariants could be checked, and held`;
  byId('verdict').className = summary.verdict;
  byId('verdict').textContent = {
    held,
    miss: `${held}, but ${summary.miss}`,
    undecided: `${held}, but ${summary.undecided}`,
    violation: `An invariant broke: ${counted(summary.violations.length, 'violation')} below`,
    inconsistent: 'The trace contradicts itself',
  }[summary.verdict];
  const trusted = summary.trusted.length > 0 ? summary.trusted : [{text: 'nothing'}];
  byId('caveats').replaceChildren(
    ...summary.warnings.map(({text}) =>
      Object.assign(element('li', `Warning: ${text}`), {className: 'warning'})),
    ...trusted.map(({text}) => element('li', `Taken on trust: ${text}`)));
  byId('omissions').textContent = summary.omissions.join(' ');
  byId('omissions').hidden = summary.omissions.length === 0;
}

/**
 * When everybody was informed, or who was left out.
 * @param {Run} run
 * @param {Actions} actions
 */
function showOutcome(run, actions) {
  const {informedIn, leftOut, countLeftOut} = run.summary;
  /** @type {(Node | string)[]} */
  const parts = [];
  if (informedIn !== null) {
    const frame = {step: run.stepOf(informedIn), round: null};
    const round = button(`round ${informedIn}`, () => actions.goTo(frame));
    parts.push('Every live node was informed by ', round, '.');
  } else if (leftOut.length > 0) {
    const end = {step: run.lastStep, round: null};
    parts.push('Left out:', ...leftOut.flatMap(
      (node) => [' ', button(String(node), () => actions.goTo(end, node))]));
    if (countLeftOut > leftOut.length) parts.push(` and ${countLeftOut - leftOut.length} more`);
  }
  byId('outcome').replaceChildren(...parts);
  byId('outcome').hidden = parts.length === 0;
}

/**
 * @param {Violation[]} violations
 * @param {Actions} actions
 */
function showViolations(violations, actions) {
  byId('violations').hidden = violations.length === 0;
  byId('violations').replaceChildren(...violations.map((violation) => {
    const details = Object.entries(violation.details)
      .flatMap(([name, text]) => [element('dt', name), element('dd', text)]);
    const nodes =
      violation.nodes.map((node) => button(String(node), () => actions.goTo(violation, node)));
    if (nodes.length > 0) details.unshift(element('dt', 'nodes'), element('dd', ...nodes));
    const jump = button('Go there', () => actions.goTo(violation, violation.nodes[0]), 'jump');
    jump.title = 'Go to the violation (F)';
    return element('article', element('h2', violation.title), jump, element('dl', ...details));
  }));
}

/**
 * One button for each stretch of steps in one procedure, as wide as its part of the slider.
 * @param {Run} run
 * @param {Actions} actions
 * @returns {(frame: Frame) => void} Marks the frame's procedure.
 */
function showProcedures(run, actions) {
  const names = run.steps.map(({procedure}) => procedure);
  const firsts = [...names.keys()].slice(1).filter((at) => at === 1 || names[at] !== names[at - 1]);
  if (firsts.length > MOST_PROCEDURES || !names.some(Boolean)) return () => {};
  const bands = firsts.map((first, band) => {
    const last = (firsts[band + 1] ?? run.steps.length) - 1;
    const {procedure} = run.steps[first];
    const made = button(procedure, () => actions.seek({step: first, round: null}), '');
    made.title = procedure;
    made.style.flex = `${run.ends[last] - run.ends[first - 1]} 1 0`;
    return {made, first, last};
  });
  byId('procedures').replaceChildren(...bands.map(({made}) => made));
  return ({step}) => {
    for (const {made, first, last} of bands) {
      made.classList.toggle('current', first <= step && step <= last);
    }
  };
}

/**
 * @param {Run} run
 * @param {Frame} frame
 * @param {Call[]} calls Of the frame's round.
 */
function showPosition(run, {step, round}, calls) {
  const figures = run.steps[step];
  const {isOfNodePrograms} = run.summary;
  const name = isOfNodePrograms ? `round ${step} of ${run.lastStep}`
    : `step ${step} of ${run.lastStep}, ${figures.action}`;
  let position = 'Start';
  let costs = [
    !isOfNodePrograms && counted(run.lastStep, 'step'),
    counted(run.roundsAfter[run.lastStep], 'round'),
  ];
  if (step > 0) {
    position = `After ${name}`;
    costs = [
      !isOfNodePrograms && counted(figures.rounds, 'round'),
      counted(figures.calls, 'call'),
      counted(figures.messages, 'message'),
      figures.fanIn !== null && `fan-in ${spell(figures.fanIn)}`,
    ];
  }
  if (round !== null) {
    position = isOfNodePrograms ? `During ${name}` : `Round ${round} in ${name}`;
    const messages = calls.filter((call) => !call.isEmpty).length;
    if (!isOfNodePrograms) costs = [counted(messages, 'message')];
    costs.push(`the nodes are shown as before this ${run.unit}`);
  }
  byId('position').textContent = position;
  byId('costs').textContent = [figures.procedure, ...costs].filter(Boolean).join(' · ');
  byId('slider').setAttribute('aria-valuetext', position);
}
