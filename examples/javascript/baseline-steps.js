// The rules of docs/lookup/steps.md, "Steps of the baselines".
'use strict';

const {CONTACT, RUMOR, push, pull, pushWithReply, idsIn, smallest} = require('./network');
const {NOBODY} = require('./nodes');

/** @typedef {import('./network').Message} Message */
/** @typedef {import('./network').Rule} Rule */
/** @typedef {import('./nodes').State} State */

/** @type {(node: State, to: import('./network').Address) => import('./network').Call} */
const usualCall = (node, to) => (node.informed ? push(to, RUMOR) : pull(to));

/** @type {Rule} */
function gossip(network, {direction}) {
  network.learnRumor(network.round((node) => {
    const call = usualCall(node, CONTACT);
    return (direction === 'push-pull' || direction === call.kind) && call;
  }, (node) => (node.informed ? RUMOR : undefined)));
}

/** @type {Rule} */
function medianCounter(network, {limit, linger}) {
  const levelOf = (/** @type {State} */ node) => (node.informed ? Math.max(1, node.counter) : 0);

  /** @type {(node: State) => Message | undefined} */
  const says = (node) => {
    const level = levelOf(node);
    if (level === 0) return {flag: false};
    if (level < limit) return {count: level, flag: false, rumor: true};
    return level < limit + linger ? {flag: true, rumor: true} : undefined;
  };

  /** @type {(node: State, inbox: Message[]) => number} */
  const nextCounter = (node, inbox) => {
    const level = levelOf(node);
    if (level >= limit + linger) return node.counter;
    if (level >= limit) return level + 1;
    if (inbox.some(({flag}) => flag)) return limit;
    if (level === 0) return inbox.some(({rumor}) => rumor) ? 1 : 0;
    const notBehind = inbox.filter(({count = 0}) => count >= level).length;
    return 2 * notBehind > inbox.length ? level + 1 : level;
  };

  const inboxes = network.round((node) => {
    const message = says(node);
    return message ? pushWithReply(CONTACT, message) : false;
  }, says);
  for (const node of network.live) node.counter = nextCounter(node, inboxes[node.id]);
  network.learnRumor(inboxes);
}

/** @type {Rule} */
function volunteer(network, {probability}, stepNumber) {
  for (const node of network.live) {
    if (network.draws.coin(node.id, stepNumber, probability)) node.best = node.id;
  }
}

/** @type {Rule} */
function sprint(network, {move}) {
  /** @type {(node: State) => Message | undefined} */
  const says = (node) => {
    if (node.informed) return RUMOR;
    return node.best === NOBODY ? undefined : {ids: [node.best]};
  };

  const inboxes = network.round((node) => {
    const {best, lead, informed} = node;
    const isOther = (/** @type {number} */ id) => id !== NOBODY && id !== node.id;
    if (move === 'spread' && best !== NOBODY) return push(CONTACT, says(node));
    if (move === 'report' && isOther(lead) && (informed || best < lead)) {
      return push(lead, says(node));
    }
    return usualCall(node, move === 'jump' && isOther(best) ? best : CONTACT);
  }, says);
  network.learnRumor(inboxes);
  for (const node of network.live) {
    node.lead = node.best;
    if (!node.informed) node.best = Math.min(node.best, smallest(idsIn(inboxes[node.id])));
  }
}

/** @type {Record<string, Rule>} */
module.exports = {gossip, 'median-counter': medianCounter, volunteer, sprint};
