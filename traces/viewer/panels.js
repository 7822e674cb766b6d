// The page's words. Text from a trace enters the document only as text nodes, never as markup.
'use strict';

/**
 * What a button in a panel can ask for.
 * @typedef {object} Actions
 * @property {(frame: Frame) => void} seek
 * @property {(node: ?number) => void} choose
 * @property {(fault: Fault) => void} showFault
 */

const MOST_ROWS = 60;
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

/** @param {string} text */
const hint = (text) => Object.assign(element('p', text), {className: 'hint'});

/** @param {Summary} summary */
function showHeading(summary) {
  const {algorithm, n, alive, seed, checked, invariants} = summary;
  const failed = alive < n ? `, ${spell(n - alive)} failed` : '';
  const faults = summary.networkFaults ? `, ${summary.networkFaults}` : '';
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
    violation: `An invariant broke: ${counted(summary.faults.length, 'fault')} below`,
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
 * @param {Fault[]} faults
 * @param {Actions} actions
 */
function showFaults(faults, actions) {
  byId('faults').hidden = faults.length === 0;
  byId('faults').replaceChildren(...faults.map((fault) => {
    const details = Object.entries(fault.details)
      .flatMap(([name, text]) => [element('dt', name), element('dd', text)]);
    const nodes = fault.nodes.map((node) => button(String(node), () => {
      actions.showFault(fault);
      actions.choose(node);
    }));
    if (nodes.length > 0) details.unshift(element('dt', 'nodes'), element('dd', ...nodes));
    const jump = button('Go there', () => actions.showFault(fault), 'jump');
    jump.title = 'Go to the fault (F)';
    return element('article', element('h2', fault.title), jump, element('dl', ...details));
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
  let costs = [counted(run.lastStep, 'step'), counted(run.roundsAfter[run.lastStep], 'round')];
  if (round !== null) {
    position = isOfNodePrograms ? `During ${name}` : `Round ${round} in ${name}`;
    const messages = calls.filter((call) => !call.isEmpty).length;
    costs = [counted(messages, 'message'), 'the nodes are shown as before this step'];
  } else if (step > 0) {
    position = `After ${name}`;
    costs = [counted(figures.rounds, 'round'), counted(figures.calls, 'call')];
    costs.push(counted(figures.messages, 'message'));
    if (figures.fanIn !== null) costs.push(`fan-in ${spell(figures.fanIn)}`);
  }
  byId('position').textContent = position;
  byId('costs').textContent = [figures.procedure, ...costs].filter(Boolean).join(' · ');
  byId('slider').setAttribute('aria-valuetext', position);
}

/**
 * A list that is cut short around its first current row.
 * @param {string} title
 * @param {{label: string, words: string, frame: Frame, isCurrent: boolean}[]} rows
 * @param {Actions} actions
 */
function listOfRows(title, rows, actions) {
  if (rows.length === 0) return [];
  const current = rows.findIndex((row) => row.isCurrent);
  const first = Math.max(0, Math.min(current - MOST_ROWS / 4, rows.length - MOST_ROWS));
  const items = rows.slice(first, first + MOST_ROWS).map(({label, words, frame, isCurrent}) => {
    const item = element('li', button(label, () => actions.seek(frame)), words);
    item.classList.toggle('current', isCurrent);
    return item;
  });
  const share = items.length < rows.length ? ` (${items.length} of ${spell(rows.length)})` : '';
  return [element('h3', title + share), element('ul', ...items)];
}

/**
 * @param {Run} run
 * @param {Frame} frame
 * @param {Scene} scene
 * @param {Actions} actions
 */
function showNode(run, frame, {states, chosen}, actions) {
  const story = byId('node-story');
  if (chosen === null || states.length === 0) {
    const text = chosen === null ? `Click a node, or type an ID from 0 to ${run.summary.n - 1}.`
      : 'Its state at this step is left out.';
    story.replaceChildren(hint(text));
    return;
  }
  const {follow, words} = states[chosen];
  const parts = [element('p', words)];
  parts[0].id = 'node-state';
  if (follow !== null) {
    const size = states.filter((state) => state.follow === follow).length;
    const leader = button(String(follow), () => actions.choose(follow));
    parts.push(element('p', 'The cluster of ', leader, ` has ${counted(size, 'member')}.`));
  }
  const calls = run.callsOf(frame.step)
    .filter((call) => call.speaker === chosen || call.listener === chosen)
    .map(({round, words: said}) => ({
      label: `round ${round}`,
      words: said,
      frame: {step: frame.step, round},
      isCurrent: round === frame.round,
    }));
  const settled = run.settledStep(frame);
  const changes = run.changesOf(chosen).map(({step, words: state}, at, all) => ({
    label: step === 0 ? 'start' : `step ${step}`,
    words: state,
    frame: {step, round: null},
    isCurrent: step <= settled && settled < (all[at + 1]?.step ?? Infinity),
  }));
  story.replaceChildren(
    ...parts, ...listOfRows('Its calls in this step', calls, actions),
    ...listOfRows('Its states', changes, actions));
}
