// The panel on the chosen node. Its links last for as long as that node is chosen, so that the
// focus and a click that is under way are not lost.
'use strict';

class NodePanel {
  /**
   * @param {Run} run
   * @param {Actions} actions
   */
  constructor(run, actions) {
    this.run = run;
    this.actions = actions;
    this.cause = new CausePanel(run, actions);
    this.calls = new NodeCalls(run, actions);
    this.history = new LinkList(byId('node-history'));
    /** @type {{node: number, steps: number[]}} Whose history is listed, and each row's step. */
    this.listed = {node: -1, steps: []};
    byId('node-leader').onclick = () => actions.choose(Number(byId('node-leader').textContent));
  }

  /**
   * @param {Moment} moment
   * @param {Scene} scene
   * @param {string} typed
   */
  show(moment, {states, chosen}, typed) {
    const {summary, recording, unit} = this.run;
    const isShown = chosen !== null && states.length > 0;
    const orId = recording.ids.length > 0 ? ', or the ID that your program was given' : '';
    const howTo = (typed === '' ? '' : 'There is no such node. ') +
      `Click a node, or type its number, from 0 to ${summary.n - 1}${orId}.`;
    showText('node-hint',
      isShown ? '' : chosen === null ? howTo : `Its state at this ${unit} is left out.`);
    byId('node-details').hidden = !isShown;
    this.cause.show(chosen, moment.fault);
    this.showFault(moment.fault, states);
    const id = chosen === null ? undefined : recording.ids[chosen];
    showText('node-name', id === undefined ? '' : `number ${chosen}, ID ${id}`);
    if (!isShown) return;

    const {follow, words} = states[chosen];
    showText('node-state', words);
    byId('node-cluster').hidden = follow === null;
    setText(byId('node-leader'), String(follow));
    const size = states.filter((state) => state.follow === follow).length;
    const isStale = follow !== null && states[follow].follow !== follow;
    setText(byId('node-members'),
      counted(size, 'member') + (isStale ? `, but ${follow} does not lead` : ''));
    if (chosen !== this.listed.node) this.listHistory(chosen);
    this.calls.show(chosen, moment);
    this.markHistory(moment.frame);
  }

  /**
   * What the trace itself shows of the fault that is marked.
   * @param {?ShownFault} fault
   * @param {NodeState[]} states
   */
  showFault(fault, states) {
    const line = byId('node-fault');
    line.hidden = fault === null;
    if (fault === null) return;
    const {call, node} = fault;
    const words = `Marked: ${call?.words ?? `${node}${states[node]?.crashed ? ' crashes' : ''}`}.`;
    if (line.textContent !== words) line.replaceChildren(...withNodeLinks(words, this.actions));
  }

  /** @param {number} node */
  listHistory(node) {
    const {run, actions} = this;
    const history = run.historyOf(node);
    const hasNotes = history.some(({note}) => note !== null);
    showText('node-history-title', hasNotes ? 'Its states and notes' : 'Its states');
    this.listed = {node, steps: history.map(({step}) => step)};
    this.history.fill(history.map(({step, words, note}) => element('li',
      button(step === 0 ? 'start' : `${run.unit} ${step}`, () => actions.seek({step, round: null})),
      element('span', ...withNodeLinks(words, actions), note === null ? '' : `; notes ${note}`))));
  }

  /** @param {Frame} frame */
  markHistory(frame) {
    const settled = this.run.settledStep(frame);
    const at = this.listed.steps.filter((step) => step <= settled).length - 1;
    this.history.mark(at, 'current');
  }
}
