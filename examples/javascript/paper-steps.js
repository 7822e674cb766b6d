// The rules of docs/lookup/steps.md, "Steps of the paper". What a node keeps from one round of a
// step to the next is in local arrays, of which it reads only its own entry.
'use strict';

const {ownDirective, obey, rollCall, announce, merge, split} = require('./clusters');
const {CONTACT, RUMOR, push, pull, idsIn, smallest} = require('./network');
const {NOBODY} = require('./nodes');

/** @typedef {import('./network').Rule} Rule */
/** @typedef {import('./nodes').State} State */

/** @param {State} node */
const advertise = (node) => push(CONTACT, {ids: [node.follow]});

/** @param {State} node */
const rumorOf = (node) => (node.informed ? RUMOR : undefined);

/** @type {Rule} */
function seed(network, {probability}, stepNumber) {
  for (const node of network.live) {
    node.active = network.draws.coin(node.id, stepNumber, probability);
    node.follow = node.active ? node.id : NOBODY;
  }
}

/** @type {Rule} */
function activate(network, {probability}, stepNumber) {
  if (probability[0] === probability[1]) {
    for (const node of network.live) node.active = node.clustered;
    return;
  }
  announce(network,
    (leader) => ({flag: network.draws.coin(leader.id, stepNumber, probability)}),
    (member, {flag = false}) => { member.active = flag; });
}

/** @type {Rule} */
function measureSize(network) {
  const roll = rollCall(network);
  announce(network,
    (leader) => ({count: roll[leader.id].length + 1}),
    (member, {count = 0}) => { member.size = count; });
}

/** @type {Rule} */
function dissolve(network, {size}) {
  const roll = rollCall(network);
  merge(network,
    (leader) => (roll[leader.id].length + 1 < size ? {flag: false} : ownDirective(leader)));
}

/** @type {Rule} */
function resize(network, {size}) {
  const roll = rollCall(network);
  merge(network, ({id, active}) => ({ids: split([id, ...idsIn(roll[id])], size), flag: active}));
}

/** @type {Rule} */
function recruit(network) {
  const offers = network.round((node) => node.active && advertise(node));
  for (const node of network.live) {
    node.joined = !node.clustered && offers[node.id].length > 0;
    if (!node.joined) continue;
    node.follow = network.draws.pick(node.id, network.time, idsIn(offers[node.id]));
    node.active = true;
  }
}

/** @type {Rule} */
function checkGrowth(network, {from, factor: [numerator, denominator], size}) {
  const roll = network.round((node) =>
    node.active && node.isFollower && push(node.follow, {ids: [node.id], flag: node.joined}));
  merge(network, (leader) => {
    const members = [leader.id, ...idsIn(roll[leader.id])];
    const earlier = roll[leader.id].filter(({flag}) => !flag).length + (leader.joined ? 0 : 1);
    if (members.length < from) return ownDirective(leader);
    // The products may be beyond 2^53.
    if (BigInt(members.length) * BigInt(denominator) < BigInt(numerator) * BigInt(earlier)) {
      return {ids: [leader.id], flag: false};
    }
    return size ? {ids: split(members, size), flag: true} : ownDirective(leader);
  }, (member) => member.active);
}

/** @type {Rule} */
function absorb(network, {choice}) {
  /** @type {(node: State, ids: number[]) => number[]} a list of one ID, or of none */
  const choose = (node, ids) => {
    if (!node.clustered || node.active || ids.length === 0) return [];
    return [choice === 'smallest' ? smallest(ids) : network.draws.pick(node.id, network.time, ids)];
  };
  const offers = network.round((node) => node.active && advertise(node));
  const first = network.nodes.map((node) => choose(node, idsIn(offers[node.id])));
  const relayed = network.round((node) =>
    node.isFollower && first[node.id].length > 0 && push(node.follow, {ids: first[node.id]}));
  merge(network, (leader) => {
    // Leaders decide before the merge's round begins, so this is a pick of round 2.
    const ids = choose(leader, [...first[leader.id], ...idsIn(relayed[leader.id])]);
    return ids.length > 0 ? {ids, flag: true} : ownDirective(leader);
  }, (member) => !member.active);
}

/** @type {Rule} */
function mergeDown(network) {
  const offers = network.round((node) => node.clustered && advertise(node));
  const lowest = offers.map((inbox) => smallest(idsIn(inbox)));
  const relayed = network.round(({id, follow, isFollower}) =>
    isFollower && lowest[id] < follow && push(follow, {ids: [lowest[id]]}));
  const target = relayed.map((inbox, id) => Math.min(lowest[id], smallest(idsIn(inbox))));
  const hasTarget = (/** @type {State} */ leader) => target[leader.id] < leader.id;
  const answers = network.round(
    (node) => node.isLeader && hasTarget(node) && pull(target[node.id]),
    (leader) => (hasTarget(leader) ? undefined : ownDirective(leader)));
  merge(network, (leader) => answers[leader.id][0] ?? ownDirective(leader));
}

/** @type {Rule} */
function pullCluster(network) {
  const answers = network.round(
    (node) => !node.clustered && pull(CONTACT),
    (node) => (node.clustered ? {ids: [node.follow], flag: node.active} : undefined));
  for (const node of network.live) {
    for (const directive of answers[node.id]) obey(node, directive);
  }
}

/** @type {Rule} */
function share(network, {senders}) {
  const sends = (/** @type {State} */ node) =>
    node.informed && !(senders === 'newly-informed' && node.pushed);
  network.learnRumor(
    network.round((node) => node.isFollower && sends(node) && push(node.follow, RUMOR)));
  network.learnRumor(
    network.round((node) => node.isFollower && !node.informed && pull(node.follow), rumorOf));
}

/** @type {Rule} */
function pushRumor(network) {
  const hasTurn = (/** @type {State} */ node) => node.clustered && node.informed && !node.pushed;
  const inboxes = network.round((node) => hasTurn(node) && push(CONTACT, RUMOR));
  for (const node of network.live.filter(hasTurn)) node.pushed = true;
  network.learnRumor(inboxes);
}

/** @type {Rule} */
function pullRumor(network) {
  network.learnRumor(network.round((node) => !node.informed && pull(CONTACT), rumorOf));
}

/** @type {Record<string, Rule>} */
module.exports = {
  'seed': seed,
  'activate': activate,
  'size': measureSize,
  'dissolve': dissolve,
  'resize': resize,
  'recruit': recruit,
  'check-growth': checkGrowth,
  'absorb': absorb,
  'merge-down': mergeDown,
  'pull': pullCluster,
  'share': share,
  'push-rumor': pushRumor,
  'pull-rumor': pullRumor,
};
