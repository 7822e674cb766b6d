// The moment and the node, in the page's address: #round=5&node=7, or #after=3 for a step's end.
// With &fault=12, that node's lost call or crash in the round is marked.
'use strict';

// Browsers ignore a page that changes its address much more often than this.
const MOST_CHANGES_A_SECOND = 9;

class Address {
  /** @param {Run} run */
  constructor(run) {
    this.run = run;
    this.wanted = location.hash;
    this.recentChanges = 0;
  }

  /** @returns {?(Moment & {node: ?number})} Null if it names neither a moment nor a node. */
  read() {
    const fields = new URLSearchParams(location.hash.slice(1));
    const [round, after] = ['round', 'after'].map((name) => fields.get(name) ?? '')
      .map((text) => (/^\d+$/.test(text) ? Number(text) : null));
    const [node, struck] = ['node', 'fault'].map((name) => this.run.nodeCalled(fields.get(name)));
    if (round === null && after === null && node === null) return null;
    const frame = {step: round === null ? after ?? 0 : this.run.stepOf(round), round};
    const hasFault = struck !== null && this.run.summary.faults !== null;
    const fault = hasFault ? this.run.faultAt({round: frame.step, node: struck}) : null;
    return {frame, fault, node};
  }

  /**
   * @param {Moment} moment
   * @param {?number} node
   */
  write({frame: {step, round}, fault}, node) {
    const moment = round === null ? `after=${step}` : `round=${round}`;
    const marked = fault === null ? '' : `&fault=${fault.node}`;
    this.wanted = `#${moment}${node === null ? '' : `&node=${node}`}${marked}`;
    this.catchUp();
  }

  catchUp() {
    if (this.wanted === location.hash || this.recentChanges === MOST_CHANGES_A_SECOND) return;
    history.replaceState(null, '', this.wanted);
    ++this.recentChanges;
    setTimeout(() => {
      if (this.recentChanges-- === MOST_CHANGES_A_SECOND) this.catchUp();
    }, 1000);
  }
}
