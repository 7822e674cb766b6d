// One of our algorithms under faults runs as node programs. This gives its recording what that of a
// run of steps has: the names of the steps, and the clusters. Nothing here has been checked.
'use strict';

/**
 * @typedef {[string, string, number]} PlayedRow A step, its procedure and its number of rounds.
 * @typedef {{follow: ?number, active: boolean}} Standing
 */

// As arena/node_run.cpp writes it.
const CLUSTER_NOTE = /^\{"follow":(null|0|[1-9]\d*),"active":(true|false)\}$/;

/**
 * @param {Figures[]} rounds From the start on.
 * @param {PlayedRow[]} played
 */
function nameRounds(rounds, played) {
  let passed = 0;
  for (const [action, procedure, count] of played) {
    for (const figures of rounds.slice(passed + 1, passed + 1 + count)) {
      Object.assign(figures, {action, procedure});
    }
    passed += count;
  }
}

/**
 * @param {string} note
 * @param {number} n
 */
const givesCluster = (note, n) => CLUSTER_NOTE.test(note) && JSON.parse(note).follow < n;

/**
 * @param {ChangeRow} row
 * @param {Standing} standing
 * @returns {ChangeRow}
 */
function withStanding([node, , flags, words], {follow, active}) {
  const standing = `follows ${follow ?? 'nobody'}, ${active ? 'active' : 'inactive'}`;
  return [node, follow, flags | (active ? 2 : 0), `${standing}, ${words}`];
}

/** @param {NodeState[]} states */
function censusOf(states) {
  /** @type {Map<number, number>} */
  const members = new Map();
  for (const {follow, failed} of states) {
    if (follow !== null && !failed) members.set(follow, (members.get(follow) ?? 0) + 1);
  }
  const sizes = [...members.values()];
  const largest = Math.max(0, ...sizes);
  const clustered = sizes.reduce((sum, size) => sum + size, 0);
  return {clustered, clusters: sizes.length, smallest: Math.min(largest, ...sizes), largest};
}

/**
 * Turns the notes into changes of state, if the page holds them all and each gives a cluster.
 * @param {Recording} recording
 * @param {Figures[]} rounds
 * @param {number} n
 * @returns {boolean} Whether it did.
 */
function takeClustersFromNotes(recording, rounds, n) {
  const {changes, notes} = recording;
  const all = notes.flat();
  const isWhole = notes.length === rounds.length && all.length > 0;
  if (!isWhole || !all.every(([, note]) => givesCluster(note, n))) return false;
  /** @type {ChangeRow[]} As the trace has them. */
  const latest = [];
  /** @type {Standing[]} */
  const standings = new Array(n).fill({follow: null, active: false});
  /** @type {NodeState[]} */
  const states = [];
  for (const [round, figures] of rounds.entries()) {
    for (const row of changes[round]) latest[row[0]] = row;
    for (const [node, note] of notes[round]) standings[node] = JSON.parse(note);
    const changed = new Set([...changes[round], ...notes[round]].map(([node]) => node));
    changes[round] = [...changed].map((node) => withStanding(latest[node], standings[node]));
    for (const row of changes[round]) states[row[0]] = readState(row);
    Object.assign(figures, censusOf(states));
  }
  recording.notes = [];
  return true;
}
