// The run that the page holds, as page.cpp and recording.cpp wrote it. Draws nothing.
'use strict';

/**
 * @typedef {object} Violation
 * @property {string} title
 * @property {Record<string, string>} details
 * @property {number} step
 * @property {?number} round Null unless a call broke the rule.
 * @property {number[]} nodes
 */
/**
 * @typedef {object} Summary
 * @property {string} name
 * @property {string} algorithm
 * @property {number} n
 * @property {number} alive
 * @property {string} seed
 * @property {string} level
 * @property {number} checked How many invariants the level allows.
 * @property {number} invariants
 * @property {boolean} isOfNodePrograms Then each step is a round, and none clusters.
 * @property {?string} faults The network's, in words; null for a perfect network.
 * @property {boolean} isCut
 * @property {'held' | 'miss' | 'undecided' | 'violation' | 'inconsistent'} verdict
 * @property {?string} miss
 * @property {number[]} leftOut The first few.
 * @property {number} countLeftOut
 * @property {?number} informedIn The round in which the last live node was informed.
 * @property {?string} undecided
 * @property {{subject: string, text: string}[]} trusted
 * @property {{subject: string, text: string}[]} warnings
 * @property {Violation[]} violations
 * @property {string[]} omissions
 * @property {boolean} drawsAllCalls
 */
/**
 * @typedef {[string, string, number, number, number, ?number, number, number, number, number,
 *            number]} FiguresRow
 * @typedef {[number, ?number, number, string]} ChangeRow
 * @typedef {[number, number, number, number, string, ...number[]]} CallRow
 * @typedef {[number, string]} NoteRow
 * @typedef {{figures: FiguresRow[], changes: ChangeRow[][], calls: CallRow[][], notes: NoteRow[][],
 *            ids: number[]}} Recording
 * @typedef {ReturnType<typeof readFigures>} Figures
 * @typedef {ReturnType<typeof readState>} NodeState
 * @typedef {ReturnType<typeof readCall>} Call
 */
/**
 * A place to stop at: one round of a step, or with a null round the step's end.
 * @typedef {{step: number, round: ?number}} Frame
 */

/** @param {FiguresRow} row */
function readFigures(row) {
  const [action, procedure, rounds, calls, messages, fanIn, ...census] = row;
  const [informed, clustered, clusters, smallest, largest] = census;
  const costs = {rounds, calls, messages, fanIn};
  return {action, procedure, ...costs, informed, clustered, clusters, smallest, largest};
}

/** @param {ChangeRow} row */
function readState([, follow, flags, words]) {
  const [failed, active, informed, crashed] = [1, 2, 4, 8].map((bit) => !!(flags & bit));
  return {follow, failed, active, informed, crashed, words};
}

/** @param {CallRow} row */
function readCall([round, speaker, listener, flags, words, ...named]) {
  const [isPush, isEmpty, hasRumor, isLost] = [1, 2, 4, 8].map((bit) => !!(flags & bit));
  return {round, speaker, listener, isPush, isEmpty, hasRumor, isLost, words, named};
}

// A broken trace may give a step any number of rounds. Past these, only those with calls are shown.
const MOST_SILENT_ROUNDS = 8;

class Run {
  /**
   * @param {Summary} summary
   * @param {Recording} recording
   */
  constructor(summary, recording) {
    this.summary = summary;
    this.recording = recording;
    /** What the page calls a step. */
    this.unit = summary.isOfNodePrograms ? 'round' : 'step';
    /** From step 0, the start. */
    this.steps = recording.figures.map(readFigures);
    this.lastStep = this.steps.length - 1;
    /** @type {number[]} How many rounds have passed at the end of each step. */
    this.roundsAfter = [];
    /** @type {Frame[]} */
    this.frames = [];
    /** @type {number[]} The frame at the end of each step. */
    this.ends = [];
    let passed = 0;
    for (const [step, {rounds}] of this.steps.entries()) {
      for (const round of this.roundsToShow(step, passed)) this.frames.push({step, round});
      passed += rounds;
      this.roundsAfter.push(passed);
      this.ends.push(this.frames.push({step, round: null}) - 1);
    }
  }

  /**
   * @param {number} step
   * @param {number} passed The rounds before it.
   */
  roundsToShow(step, passed) {
    if (step >= this.recording.calls.length) return [];
    const rounds = new Set(this.recording.calls[step].map(([round]) => round));
    const count = Math.min(this.steps[step].rounds, MOST_SILENT_ROUNDS);
    for (let round = passed + 1; round <= passed + count; ++round) rounds.add(round);
    return [...rounds].sort((left, right) => left - right);
  }

  /**
   * A trace has states only between steps, so a round shows those from before its step.
   * @param {Frame} frame
   */
  settledStep({step, round}) {
    return round === null ? step : step - 1;
  }

  /**
   * @param {number} step
   * @returns {NodeState[]} Empty if they were left out.
   */
  statesAfter(step) {
    if (step >= this.recording.changes.length) return [];
    /** @type {ChangeRow[]} */
    const latest = [];
    for (const rows of this.recording.changes.slice(0, step + 1)) {
      for (const row of rows) latest[row[0]] = row;
    }
    return latest.map(readState);
  }

  /** @param {number} step */
  callsOf(step) {
    return (this.recording.calls[step] ?? []).map(readCall);
  }

  /**
   * Each step after which the node had a new state or a new note, with both as they then were.
   * @param {number} node
   */
  historyOf(node) {
    /** @type {{step: number, words: string, note: ?string}[]} */
    const history = [];
    for (const [step, rows] of this.recording.changes.entries()) {
      const last = history.at(-1);
      const row = rows.find(([changed]) => changed === node);
      const note = this.recording.notes[step]?.find(([noting]) => noting === node)?.[1];
      if (!row && (note === undefined || note === last?.note)) continue;
      const words = row ? readState(row).words : last?.words ?? '';
      history.push({step, words, note: note ?? last?.note ?? null});
    }
    return history;
  }

  /**
   * @param {?string} text A node's number, or the ID that its program was given.
   * @returns {?number}
   */
  nodeCalled(text) {
    if (!/^\s*\d+\s*$/.test(text ?? '')) return null;
    const node = Number(text) < this.summary.n ? Number(text)
      : this.recording.ids.indexOf(Number(text));
    return node < 0 ? null : node;
  }

  /**
   * The step in which a round lies, or else the last.
   * @param {number} round
   */
  stepOf(round) {
    const step = this.roundsAfter.findIndex((passed) => passed >= round);
    return step < 0 ? this.lastStep : step;
  }

  /**
   * The frame of that round if there is one, and else the end of the step, or of the run.
   * @param {Frame} wanted
   */
  frameOf({step, round}) {
    const end = this.ends[Math.min(step, this.lastStep)];
    for (let at = end; this.frames[at]?.step === step; --at) {
      if (this.frames[at].round === round) return at;
    }
    return end;
  }

  /** @param {Frame} frame */
  nodesAccused(frame) {
    const here = this.summary.violations.filter(({step}) => step === frame.step);
    return here.flatMap(({nodes}) => nodes);
  }
}
