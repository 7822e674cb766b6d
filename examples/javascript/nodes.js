// What a node holds between steps (docs/lookup/steps.md, "Nodes and rounds" and "The digest").
'use strict';

const {philox, fromBigInt, toBigInt} = require('./philox');

// Larger than every ID. JSON.stringify writes it as null, which is how a trace spells nobody.
const NOBODY = Infinity;

const CLUSTER_SEED = fromBigInt(0n);
const BASELINE_SEED = fromBigInt(1n);

class State {
  follow = NOBODY;
  active = false;
  informed = false;
  size = 0;
  joined = false;
  pushed = false;
  failed = false;
  counter = 0;
  best = NOBODY;
  lead = NOBODY;

  /** @param {number} id */
  constructor(id) {
    this.id = id;
  }

  get clustered() {
    return this.follow !== NOBODY;
  }

  get isLeader() {
    return this.follow === this.id;
  }

  get isFollower() {
    return this.clustered && !this.isLeader;
  }

  get flags() {
    return +this.failed + 2 * +this.active + 4 * +this.informed + 8 * +this.joined +
      16 * +this.pushed;
  }

  /** @param {State} other */
  equals(other) {
    return this.follow === other.follow && this.flags === other.flags && this.size === other.size &&
      this.counter === other.counter && this.best === other.best && this.lead === other.lead;
  }

  /** This node's term of the digest. */
  hash() {
    const {id, follow, flags, size, best, lead, counter} = this;
    const word = (/** @type {number} */ node) => (node === NOBODY ? 0xFFFFFFFF : node);
    const hash = toBigInt(philox(CLUSTER_SEED, id, word(follow), flags, size));
    if (best === NOBODY && lead === NOBODY && counter === 0) return hash;
    return hash + toBigInt(philox(BASELINE_SEED, id, word(best), word(lead), counter));
  }
}

/**
 * @param {import('./scenario').Scenario} scenario
 * @param {import('./draws').Draws} draws
 */
function firstStates(scenario, draws) {
  const nodes = Array.from({length: scenario.n}, (_, id) => new State(id));
  for (const id of draws.failures()) nodes[id].failed = true;
  const live = nodes.filter((node) => !node.failed).map((node) => node.id);
  for (const id of draws.sources(live)) nodes[id].informed = !nodes[id].failed;
  for (const id of scenario.joined ?? []) nodes[id].joined = !nodes[id].failed;
  for (const id of scenario.pushed ?? []) nodes[id].pushed = !nodes[id].failed;
  for (const {leader, followers = [], active = false} of scenario.clusters ?? []) {
    for (const id of [leader, ...followers]) Object.assign(nodes[id], {follow: leader, active});
  }
  return nodes;
}

module.exports = {NOBODY, State, firstStates};
