// Carries the calls of a round (docs/lookup/steps.md, "Nodes and rounds"). Nodes hear of each other
// only through the inboxes that it fills.
'use strict';

const {NOBODY} = require('./nodes');

/** @typedef {import('./nodes').State} State */
/** @typedef {{ids?: number[], count?: number, flag?: boolean, rumor?: true}} Message */
/** @typedef {number | 'contact'} Address  an ID for a direct call */
/** @typedef {{kind: 'push' | 'pull', to: Address, message?: Message, twoWay?: true}} Call */
/** @typedef {(network: Network, step: import('./scenario').Step, number: number) => void} Rule */

const CONTACT = 'contact';

/** @type {Message} */
const RUMOR = {rumor: true};

/** @type {(to: Address, message?: Message) => Call} */
const push = (to, message) => ({kind: 'push', to, message});

/** @type {(to: Address) => Call} */
const pull = (to) => ({kind: 'pull', to});

/** @type {(to: Address, message: Message) => Call} */
const pushWithReply = (to, message) => ({kind: 'push', to, message, twoWay: true});

/** @param {Message[]} inbox */
const idsIn = (inbox) => inbox.flatMap((message) => message.ids ?? []);

/** @param {number[]} ids */
const smallest = (ids) => ids.reduce((a, b) => Math.min(a, b), NOBODY);

class Network {
  /** The number of the latest round. */
  time = 0;

  /**
   * @param {State[]} nodes
   * @param {import('./draws').Draws} draws
   * @param {import('./trace').Trace} trace
   */
  constructor(nodes, draws, trace) {
    this.nodes = nodes;
    this.live = nodes.filter((node) => !node.failed);
    this.draws = draws;
    this.trace = trace;
  }

  /**
   * Plays one round. It changes no state, so all its messages come from the states at its start.
   * @param {(caller: State) => Call | false} callOf  false for no call
   * @param {(callee: State) => Message | undefined} [answerOf]  undefined for nothing
   * @returns {Message[][]} each node's inbox, by ID
   */
  round(callOf, answerOf = () => undefined) {
    this.time++;
    this.trace.beginRound();
    /** @type {Message[][]} */
    const inboxes = this.nodes.map(() => []);
    if (this.nodes.length === 1) return inboxes;

    for (const caller of this.live) {
      const call = callOf(caller);
      if (!call) continue;
      const from = caller.id;
      const to = call.to === CONTACT ? this.draws.contact(from, this.time) : call.to;
      const addressing = call.to === CONTACT ? 'random' : 'direct';
      const callee = this.nodes[to];
      if (call.kind === 'push') {
        this.trace.call(from, to, 'push', addressing, call.message);
        if (call.message && !callee.failed) inboxes[to].push(call.message);
      }
      if (call.kind === 'pull' || call.twoWay) {
        const answer = callee.failed ? undefined : answerOf(callee);
        this.trace.call(from, to, call.twoWay ? 'reply' : 'pull', addressing, answer);
        if (answer) inboxes[from].push(answer);
      }
    }
    return inboxes;
  }

  /**
   * Informs every node that has the rumor in its inbox.
   * @param {Message[][]} inboxes
   */
  learnRumor(inboxes) {
    for (const node of this.live) {
      if (inboxes[node.id].some((message) => message.rumor)) node.informed = true;
    }
  }
}

module.exports = {Network, CONTACT, RUMOR, push, pull, pushWithReply, idsIn, smallest};
