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
 * @typedef {{round: number, node: number}} FaultPlace That of a lost call has its caller.
 * @typedef {FaultPlace & {text: string}} Fault A lost call or a crash.
 * @typedef {{node: number, text: string, faults: Fault[]}} Cause
 * @typedef {FaultPlace & {frame: Frame, call: ?Call, nodes: number[]}} ShownFault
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
 * @property {boolean} isOfNodePrograms Then each step is a round.
 * @property {?string} faults The network's, in words; null for a perfect network.
 * @property {PlayedRow[]} played Empty unless the programs are one of our algorithms.
 * @property {boolean} mustInform Otherwise a node is left out if it is unclustered.
 * @property {boolean} isCut
 * @property {'held' | 'miss' | 'undecided' | 'violation' | 'inconsistent'} verdict
 * @property {?string} miss
 * @property {number[]} leftOut The first few.
 * @property {number} countLeftOut
 * @property {Cause[]} causes Of some of the nodes left out.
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
/**
 * A frame, and the fault that is marked in it.
 * @typedef {{frame: Frame, fault: ?ShownFault}} Moment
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

/**
 * @param {CallRow} row
 * @param {number} step
 */
function readCall([round, speaker, listener, flags, words, ...named], step) {
  const [isPush, isEmpty, hasRumor, isLost] = [1, 2, 4, 8].map((bit) => !!(flags & bit));
  const caller = isPush ? speaker : listener;
  return {step, round, caller, speaker, listener, isPush, isEmpty, hasRumor, isLost, words, named};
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
    nameRounds(this.steps, summary.played);
    this.hasClusters = !summary.isOfNodePrograms ||
      (summary.played.length > 0 && takeClustersFromNotes(recording, this.steps, summary.n));
    this.leftOut = this.findLeftOut();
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

  // All that the page knows of, in order.
  findLeftOut() {
    const {leftOut, causes, mustInform} = this.summary;
    const named = new Set([...leftOut, ...causes.map(({node}) => node)]);
    const states = leftOut.length > 0 ? this.statesAfter(this.lastStep) : [];
    for (const [node, {failed, informed, follow}] of states.entries()) {
      if (!failed && (mustInform ? !informed : follow === null)) named.add(node);
    }
    return [...named].sort((left, right) => left - right);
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
    return (this.recording.calls[step] ?? []).map((row) => readCall(row, step));
  }

  /**
   * The calls from and to a node, in a list for each round that has any.
   * @param {number} node
   */
  callsByRoundOf(node) {
    /** @type {Call[][]} */
    const rounds = [];
    for (const [step, rows] of this.recording.calls.entries()) {
      for (const row of rows) {
        if (row[1] !== node && row[2] !== node) continue;
        if (rounds.at(-1)?.[0].round !== row[0]) rounds.push([]);
        rounds[rounds.length - 1].push(readCall(row, step));
      }
    }
    return rounds;
  }

  /**
   * A lost call is seen during its round, and a crash after it.
   * @param {FaultPlace} place
   * @returns {ShownFault}
   */
  faultAt({round, node}) {
    const step = this.stepOf(round);
    const call = this.callsOf(step).find(
      (made) => made.isLost && made.round === round && made.caller === node) ?? null;
    const nodes = call ? [call.speaker, call.listener] : [node];
    return {round, node, frame: {step, round: call ? round : null}, call, nodes};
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

  /** @param {Frame} frame */
  roundOf({step, round}) {
    return round ?? this.roundsAfter[Math.min(step, this.lastStep)];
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

  /** @param {Call} call */
  isAccused({step, round, speaker, listener}) {
    return this.summary.violations.some((broken) => broken.step === step &&
      broken.round === round && broken.nodes.includes(speaker) && broken.nodes.includes(listener));
  }

  /**
   * Whether the arrow keys stop there: at the end of each step, or for node programs during each
   * round, where its calls are drawn.
   * @param {number} at An index into the frames.
   */
  isStop(at) {
    const {step, round} = this.frames[at];
    if (!this.summary.isOfNodePrograms || at === this.frames.length - 1) return round === null;
    return round !== null || this.frames[at - 1]?.step !== step;
  }
}
