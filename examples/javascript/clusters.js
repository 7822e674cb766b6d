// What the paper's steps have in common: directives, merging and splitting (docs/lookup/steps.md).
'use strict';

const {push, pull} = require('./network');
const {NOBODY} = require('./nodes');

/** @typedef {import('./network').Message} Message */
/** @typedef {import('./network').Network} Network */
/** @typedef {import('./nodes').State} State */

/** @type {(leader: State) => Message} */
const ownDirective = (leader) => ({ids: [leader.id], flag: leader.active});

/** @type {(node: State, directive: Message) => void} */
function obey(node, {ids = [], flag = false}) {
  node.active = flag;
  // The IDs are in rising order, and there may be as many as the cluster has members.
  let [below, end] = [0, ids.length];
  while (below < end) {
    const middle = Math.floor((below + end) / 2);
    if (ids[middle] < node.id) below = middle + 1;
    else end = middle;
  }
  node.follow = ids[below] ?? ids[0] ?? NOBODY;
}

/**
 * One round, in which followers push their IDs to their leaders.
 * @param {Network} network
 */
const rollCall = (network) =>
  network.round((node) => node.isFollower && push(node.follow, {ids: [node.id]}));

/**
 * One round, in which each leader decides on a message, its followers pull it, and all act on it.
 * @param {Network} network
 * @param {(leader: State) => Message} decide
 * @param {(member: State, message: Message) => void} act
 * @param {(member: State) => boolean} [takesPart]  the same for all members of a cluster
 */
function announce(network, decide, act, takesPart = () => true) {
  const leaders = network.live.filter((node) => node.isLeader && takesPart(node));
  const decisions = new Map(leaders.map((leader) => [leader, decide(leader)]));
  const inboxes = network.round(
    (node) => node.isFollower && takesPart(node) && pull(node.follow),
    (leader) => decisions.get(leader));
  for (const node of network.live) {
    for (const message of inboxes[node.id]) act(node, message);
  }
  for (const [leader, message] of decisions) act(leader, message);
}

/**
 * @param {Network} network
 * @param {(leader: State) => Message} directiveOf
 * @param {(member: State) => boolean} [takesPart]
 */
const merge = (network, directiveOf, takesPart) => announce(network, directiveOf, obey, takesPart);

/**
 * The leaders of the parts, in rising order.
 * @param {number[]} members
 * @param {number} size
 */
function split(members, size) {
  const sorted = [...members].sort((a, b) => a - b);
  const parts = Math.max(1, Math.floor(sorted.length / size));
  const rank = (/** @type {number} */ part) => Math.floor(part * sorted.length / parts);
  return Array.from({length: parts}, (_, index) => sorted[rank(index + 1) - 1]);
}

module.exports = {ownDirective, obey, rollCall, announce, merge, split};
