// The moment and the node, in the page's address: #round=5&node=7, or #after=3 for a step's end.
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

  /** @returns {?{frame: Frame, node: ?number}} Null if it names neither a moment nor a node. */
  read() {
    const fields = new URLSearchParams(location.hash.slice(1));
    const [round, after] = ['round', 'after'].map((name) => fields.get(name) ?? '')
      .map((text) => (/^\d+$/.test(text) ? Number(text) : null));
    const node = this.run.nodeCalled(fields.get('node'));
    if (round === null && after === null && node === null) return null;
    return {frame: {step: round === null ? after ?? 0 : this.run.stepOf(round), round}, node};
  }

  /**
   * @param {Frame} frame
   * @param {?number} node
   */
  write({step, round}, node) {
    const moment = round === null ? `after=${step}` : `round=${round}`;
    this.wanted = `#${moment}${node === null ? '' : `&node=${node}`}`;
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
