// The page's words. Text from a trace enters the document only as text nodes, never as markup.
'use strict';

/**
 * What a button in a panel can ask for.
 * @typedef {object} Actions
 * @property {(frame: Frame) => void} seek
 * @property {(node: ?number) => void} choose
 * @property {(frame: Frame, node?: number) => void} goTo Also brings the result into view.
 * @property {(place: FaultPlace) => void} goToFault The same, and marks the fault.
 */

const MOST_PROCEDURES = 40;
// Any number but those in "count 3", "size 3", "counter 3", "and 3 more" and "3 is ITS_ID".
const NODE_NUMBER = /(?<!(?:count|size|counter|and|is) )\b(\d+)\b/;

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

/**
 * @param {Node} node
 * @param {string} text
 */
function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/**
 * Hides the element if there is no text.
 * @param {string} id
 * @param {string} text
 */
function showText(id, text) {
  setText(byId(id), text);
  byId(id).hidden = text === '';
}

/**
 * @param {string} words Ours, on a call or a state. Never a user's, whose numbers may be anything.
 * @param {Actions} actions
 */
function withNodeLinks(words, actions) {
  return words.split(NODE_NUMBER).map(
    (part, at) => (at % 2 === 0 ? part : button(part, () => actions.choose(Number(part)))));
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
 * The first few, and a link that brings all the others that the page knows.
 * @param {Run} run
 * @param {Actions} actions
 */
function leftOutList(run, actions) {
  const {leftOut: first, countLeftOut} = run.summary;
  const end = {step: run.lastStep, round: null};
  const links = new LinkList(element('ul'));
  /** @param {number[]} nodes */
  const show = (nodes) => {
    const items = nodes.map(
      (node) => element('li', button(String(node), () => actions.goTo(end, node)), ' '));
    const more = `and ${spell(countLeftOut - nodes.length)} more`;
    if (nodes.length < run.leftOut.length) {
      items.push(element('li', button(more, () => show(run.leftOut))));
    } else if (nodes.length < countLeftOut) {
      items.push(element('li', `${more}, which the page does not hold`));
    }
    links.fill(items, nodes === first ? 0 : first.length);
  };
  show(first);
  return links.list;
}

/**
 * When everybody was informed, or who was left out.
 * @param {Run} run
 * @param {Actions} actions
 */
function showOutcome(run, actions) {
  const {informedIn, leftOut} = run.summary;
  /** @type {(Node | string)[]} */
  const parts = [];
  if (informedIn !== null) {
    const frame = {step: run.stepOf(informedIn), round: null};
    const round = button(`round ${informedIn}`, () => actions.goTo(frame));
    parts.push('Every live node was informed by ', round, '.');
  } else if (leftOut.length > 0) {
    parts.push('Left out (choose one to see why): ', leftOutList(run, actions));
  }
  byId('outcome').replaceChildren(...parts);
  byId('outcome').hidden = parts.length === 0;
}

/**
 * The first is shown whole. The others wait behind a link, or they would fill the screen.
 * @param {Violation[]} violations
 * @param {Actions} actions
 */
function showViolations(violations, actions) {
  byId('violations').hidden = violations.length === 0;
  const articles = violations.map((violation) => {
    const details = Object.entries(violation.details)
      .flatMap(([name, text]) => [element('dt', name), element('dd', text)]);
    const nodes =
      violation.nodes.map((node) => button(String(node), () => actions.goTo(violation, node)));
    if (nodes.length > 0) details.unshift(element('dt', 'nodes'), element('dd', ...nodes));
    const jump = button('Go there', () => actions.goTo(violation, violation.nodes[0]), 'jump');
    jump.title = 'Go to the violation (F)';
    return element('article', element('h2', violation.title), jump, element('dl', ...details));
  });
  const others = articles.splice(1);
  const summary = element('summary', `and ${counted(others.length, 'more violation')}`);
  if (others.length > 0) articles.push(element('details', summary, ...others));
  byId('violations').replaceChildren(...articles);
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
  const name = `${run.unit} ${step} of ${run.lastStep}${figures.action && `, ${figures.action}`}`;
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
