// Why the chosen node was left out, with a link to each fault behind that.
'use strict';

/** @param {string} word */
function forShell(word) {
  const path = word.startsWith('-') ? `./${word}` : word;
  return /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

/**
 * Only a user's program has IDs in the trace, and only its own command can run it again.
 * @param {Run} run
 * @param {number} node
 */
function explainCommand({summary, recording}, node) {
  const trace = summary.name === 'standard input' ? 'TRACE' : forShell(summary.name);
  const program = summary.faults !== null && recording.ids.length > 0 ? ' -- COMMAND' : '';
  return `gossipref explain ${trace} --node ${node}${program}`;
}

class CausePanel {
  /**
   * @param {Run} run
   * @param {Actions} actions
   */
  constructor(run, actions) {
    this.run = run;
    this.actions = actions;
    this.list = new LinkList(byId('cause-faults'));
    /** @type {?number} */
    this.node = null;
    /** @type {Fault[]} */
    this.faults = [];
  }

  /**
   * @param {?number} node
   * @param {?ShownFault} shown
   */
  show(node, shown) {
    if (node !== this.node) this.fill(node);
    const at = this.faults.findIndex(
      (fault) => fault.round === shown?.round && fault.node === shown.node);
    this.list.mark(at, 'fault');
  }

  /** @param {?number} node */
  fill(node) {
    const {run, actions} = this;
    const cause = run.summary.causes.find((found) => found.node === node);
    this.node = node;
    this.faults = cause?.faults ?? [];
    this.list.fill(this.faults.map(
      (fault) => element('li', button(fault.text, () => actions.goToFault(fault)))));
    byId('cause').hidden = node === null || !run.leftOut.includes(node);
    byId('node-story').scrollTop = 0;
    if (node === null) return;
    byId('cause').className = cause ? 'tested' : '';
    showText('cause-title', cause ? 'Left out. This cause was tested.' : 'Left out.');
    showText('cause-text', cause?.text ?? 'To find out why, run:');
    showText('cause-command', cause ? '' : explainCommand(run, node));
  }
}
