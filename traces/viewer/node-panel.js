// The panel on the chosen node. Its elements last from one redraw to the next, so that the focus
// and a click that is under way are not lost.
'use strict';

/**
 * @typedef {object} Row
 * @property {string} label
 * @property {string} words
 * @property {Frame} frame Where its label leads.
 * @property {'' | 'current' | 'violation'} mark
 */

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

class RowList {
  /**
   * @param {string} id Of the list. That of its title ends in "-title".
   * @param {Actions} actions
   */
  constructor(id, actions) {
    this.id = id;
    this.actions = actions;
    /** @type {Row[]} */
    this.rows = [];
    /** @type {HTMLElement[]} */
    this.items = [];
  }

  /**
   * @param {string} title
   * @param {Row[]} rows
   */
  show(title, rows) {
    const list = byId(this.id);
    const hadFocus = list.contains(document.activeElement);
    showText(`${this.id}-title`, title);
    this.rows = rows;
    for (const item of this.items.splice(rows.length)) item.remove();
    for (const [at, {label, words, mark}] of rows.entries()) {
      const item = this.items[at] ??= list.appendChild(
        element('li', button('', () => this.actions.seek(this.rows[at].frame)), element('span')));
      setText(item.children[0], label);
      setText(item.children[1], words);
      item.className = mark;
    }
    if (hadFocus && !list.contains(document.activeElement)) list.focus({preventScroll: true});
    // Not from under the hands of somebody who is using the list.
    if (!hadFocus && !list.matches(':hover')) this.scrollToMark(list);
  }

  /** @param {HTMLElement} list */
  scrollToMark(list) {
    const marked = list.querySelector('.violation') ?? list.querySelector('.current');
    if (!(marked instanceof HTMLElement)) return;
    const least = marked.offsetTop + marked.offsetHeight - list.clientHeight;
    list.scrollTop = Math.min(marked.offsetTop, Math.max(least, list.scrollTop));
  }
}

class NodePanel {
  /**
   * @param {Run} run
   * @param {Actions} actions
   */
  constructor(run, actions) {
    this.run = run;
    this.calls = new RowList('node-calls', actions);
    this.history = new RowList('node-history', actions);
    byId('node-leader').onclick = () => actions.choose(Number(byId('node-leader').textContent));
  }

  /**
   * @param {Frame} frame
   * @param {Scene} scene
   * @param {string} typed
   */
  show(frame, {states, chosen}, typed) {
    const {summary, recording, unit} = this.run;
    const isShown = chosen !== null && states.length > 0;
    const orId = recording.ids.length > 0 ? ', or the ID that your program was given' : '';
    const howTo = (typed === '' ? '' : 'There is no such node. ') +
      `Click a node, or type its number, from 0 to ${summary.n - 1}${orId}.`;
    showText('node-hint',
      isShown ? '' : chosen === null ? howTo : `Its state at this ${unit} is left out.`);
    byId('node-details').hidden = !isShown;
    const id = chosen === null ? undefined : recording.ids[chosen];
    showText('node-name', id === undefined ? '' : `number ${chosen}, ID ${id}`);
    if (!isShown) return;

    const {follow, words} = states[chosen];
    showText('node-state', words);
    byId('node-cluster').hidden = follow === null;
    setText(byId('node-leader'), String(follow));
    const size = states.filter((state) => state.follow === follow).length;
    setText(byId('node-members'), counted(size, 'member'));
    this.showCalls(frame, chosen);
    this.showHistory(frame, chosen);
  }

  /**
   * @param {Frame} frame
   * @param {number} node
   */
  showCalls({step, round}, node) {
    const {summary, recording, unit} = this.run;
    const violations = summary.violations.filter((violation) => violation.step === step);
    /** @type {Row[]} */
    const rows = this.run.callsOf(step)
      .filter((call) => call.speaker === node || call.listener === node)
      .map((call) => {
        const ids = [...new Set([call.speaker, call.listener, ...call.named])]
          .filter((other) => other !== node && other in recording.ids)
          .map((other) => `${other} is ${recording.ids[other]}`);
        const isAccused = violations.some(({round: broken, nodes}) => broken === call.round &&
          nodes.includes(call.speaker) && nodes.includes(call.listener));
        return {
          label: `round ${call.round}`,
          words: ids.length > 0 ? `${call.words} [${ids.join(', ')}]` : call.words,
          frame: {step, round: call.round},
          mark: isAccused ? 'violation' : call.round === round ? 'current' : '',
        };
      });
    const title = rows.length > 0 ? `${counted(rows.length, 'call')} from or to it in this ${unit}`
      : step < recording.calls.length ? `It made and got no call in this ${unit}.`
        : `The calls of this ${unit} are left out.`;
    this.calls.show(step === 0 ? '' : title, rows);
  }

  /**
   * @param {Frame} frame
   * @param {number} node
   */
  showHistory(frame, node) {
    const settled = this.run.settledStep(frame);
    const history = this.run.historyOf(node);
    const current = history.filter(({step}) => step <= settled).at(-1);
    const hasNotes = history.some(({note}) => note !== null);
    this.history.show(hasNotes ? 'Its states and notes' : 'Its states', history.map((entry) => ({
      label: entry.step === 0 ? 'start' : `${this.run.unit} ${entry.step}`,
      words: entry.words + (entry.note === null ? '' : `; notes ${entry.note}`),
      frame: {step: entry.step, round: null},
      mark: entry === current ? 'current' : '',
    })));
  }
}
