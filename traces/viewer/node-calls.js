// The chosen node's calls over the whole run.
'use strict';

// Of a round with more, the others are folded into one row until that is clicked.
const MOST_CALLS_A_ROUND = 6;
// Of a longer run, the list holds the stretch in which the moment lies.
const MOST_ROUNDS_LISTED = 1000;

class NodeCalls {
  /**
   * @param {Run} run
   * @param {Actions} actions
   */
  constructor(run, actions) {
    this.run = run;
    this.actions = actions;
    this.list = new LinkList(byId('node-calls'));
    this.node = -1;
    /** @type {Call[][]} Those of each round in which it has any. */
    this.rounds = [];
    /** The index of the first of them that is listed. */
    this.first = 0;
    /** @type {Set<number>} Rounds. */
    this.unfolded = new Set();
    /** @type {{call: Call, item: HTMLElement}[]} A fold has the first call that it hides. */
    this.rows = [];
    /** @type {Moment} */
    this.moment = {frame: run.frames[0], fault: null};
  }

  /**
   * @param {number} node
   * @param {Moment} moment
   */
  show(node, moment) {
    this.moment = moment;
    const isNew = node !== this.node;
    if (isNew) {
      this.node = node;
      this.rounds = this.run.callsByRoundOf(node);
      this.unfolded.clear();
    }
    const round = this.run.roundOf(moment.frame);
    const latest = Math.max(0, this.rounds.filter(([call]) => call.round <= round).length - 1);
    const first = latest - latest % MOST_ROUNDS_LISTED;
    if (isNew || first !== this.first) {
      this.first = first;
      this.fill();
      showText('node-calls-title', this.title());
    }
    this.mark();
  }

  listedRounds() {
    return this.rounds.slice(this.first, this.first + MOST_ROUNDS_LISTED);
  }

  title() {
    const {recording, steps, unit} = this.run;
    const kept = recording.calls.length;
    if (kept === 0) return 'Its calls are left out.';
    const span = kept < steps.length ? `before ${unit} ${kept}` : 'in the run';
    const calls = this.rounds.flat();
    if (calls.length === 0) return `It made and got no call ${span}.`;
    const listed = this.listedRounds().map(([call]) => call.round);
    const part = listed.length === this.rounds.length ? ''
      : `; rounds ${listed[0]} to ${listed.at(-1)} are listed`;
    return `${counted(calls.length, 'call')} from or to it ${span}${howManyLost(calls)}${part}`;
  }

  /** @param {Call} [focused] */
  fill(focused) {
    this.rows = this.listedRounds().flatMap((calls) => {
      const hidden = this.foldedOf(calls);
      const rows = calls.filter((call) => !hidden.has(call))
        .map((call) => ({call, item: this.itemOf(call)}));
      return hidden.size === 0 ? rows : [...rows, this.foldOf([...hidden])];
    });
    const at = Math.max(0, this.rows.findIndex(({call}) => call === focused));
    this.list.fill(this.rows.map(({item}) => item), at);
  }

  /**
   * Its own call, those of a violation and the lost ones are the last to be hidden.
   * @param {Call[]} calls Of one round.
   */
  foldedOf(calls) {
    if (calls.length <= MOST_CALLS_A_ROUND || this.unfolded.has(calls[0].round)) return new Set();
    /** @param {Call} call */
    const weight = (call) =>
      (call.caller === this.node || this.run.isAccused(call) ? 2 : Number(call.isLost));
    const ranked = [...calls].sort((left, right) => weight(right) - weight(left));
    return new Set(ranked.slice(MOST_CALLS_A_ROUND - 1));
  }

  /** @param {Call} call */
  itemOf(call) {
    const {ids} = this.run.recording;
    const known = [...new Set([call.speaker, call.listener, ...call.named])]
      .filter((other) => other !== this.node && other in ids)
      .map((other) => `${other} is ${ids[other]}`);
    const words = known.length > 0 ? `${call.words} [${known.join(', ')}]` : call.words;
    const item = element('li', button(`round ${call.round}`, () => this.actions.seek(call)),
      element('span', ...withNodeLinks(words, this.actions)));
    item.classList.toggle('lost', call.isLost);
    item.classList.toggle('violation', this.run.isAccused(call));
    return item;
  }

  /** @param {Call[]} hidden */
  foldOf(hidden) {
    const [call] = hidden;
    const more = button(`and ${counted(hidden.length, 'more call')}${howManyLost(hidden)}`, () => {
      this.unfolded.add(call.round);
      this.fill(call);
      this.mark();
    });
    return {call, item: Object.assign(element('li', more), {className: 'fold'})};
  }

  // Where the node has no call at this moment, the list is scrolled to its last one before.
  mark() {
    const {frame, fault} = this.moment;
    const round = this.run.roundOf(frame);
    for (const {call, item} of this.rows) {
      const isNow = call.step === frame.step && (frame.round === null || call.round === round);
      item.classList.toggle('current', isNow);
      item.classList.toggle('fault',
        call.round === fault?.call?.round && call.caller === fault.call.caller);
    }
    const found = ['.fault', '.current.violation', '.current']
      .map((selector) => this.rows.findIndex(({item}) => item.matches(selector)));
    const earlier = this.rows.filter(({call}) => call.round <= round).length;
    this.list.reveal(found.find((at) => at >= 0) ?? Math.max(0, earlier - 1));
  }
}

/** @param {Call[]} calls */
function howManyLost(calls) {
  const lost = calls.filter((call) => call.isLost).length;
  return lost === 0 ? '' : `, ${spell(lost)} lost`;
}
