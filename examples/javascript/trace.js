// Watches a run, adds up its costs (docs/lookup/steps.md, "Costs") and writes its trace
// (docs/lookup/traces.md).
'use strict';

const {State} = require('./nodes');
const {writeRecord, flush} = require('./stdio');

// For a large case, conform says that the `step` records alone will do.
const LEVEL = process.env.GOSSIPREF_LEVEL === 'steps' ? 'steps' : 'calls';

const noCosts = () =>
  ({rounds: 0, calls: 0, messages: 0, bits: 0, max_fan_in: 0, max_message_ids: 0});

/** @param {State[]} nodes */
function census(nodes) {
  const counts = {alive: 0, informed: 0, clustered: 0};
  const members = new Uint32Array(nodes.length);
  for (const node of nodes) {
    if (!node.failed) counts.alive++;
    if (node.informed) counts.informed++;
    if (node.clustered) {
      counts.clustered++;
      members[node.follow]++;
    }
  }
  const sizes = members.filter((size) => size > 0).sort();
  const [min, max] = [sizes.at(0) ?? 0, sizes.at(-1) ?? 0];
  return {...counts, clusters: sizes.length, min_cluster_size: min, max_cluster_size: max};
}

class Trace {
  round = 0;
  steps = 0;
  stepCosts = noCosts();
  runCosts = noCosts();

  /**
   * Writes the header.
   * @param {import('./scenario').Scenario} scenario
   * @param {string[]} supports
   * @param {State[]} nodes
   */
  constructor(scenario, supports, nodes) {
    this.nodes = nodes;
    this.before = nodes.map((node) => Object.assign(new State(node.id), node));
    this.hashSum = nodes.reduce((sum, node) => sum + node.hash(), 0n);
    this.fanIn = new Uint32Array(nodes.length);
    this.idBits = 32 - Math.clz32(scenario.n - 1);
    this.rumorBits = scenario.rumor_bits ?? this.idBits;
    writeRecord({record: 'header', version: 1, level: LEVEL, supports, scenario});
  }

  beginRound() {
    this.round++;
    this.stepCosts.rounds++;
    this.fanIn.fill(0);
  }

  /**
   * @param {number} from
   * @param {number} to
   * @param {'push' | 'pull' | 'reply'} kind
   * @param {'random' | 'direct'} addressing
   * @param {import('./network').Message} [message]
   */
  call(from, to, kind, addressing, message) {
    const {ids, count, flag, rumor} = message ?? {};
    const {round, stepCosts: costs} = this;
    if (LEVEL === 'calls') {
      writeRecord({record: 'call', round, from, to, kind, addressing, ids, count, flag, rumor});
    }
    if (kind !== 'reply') {
      costs.calls++;
      costs.max_fan_in = Math.max(costs.max_fan_in, ++this.fanIn[to]);
    }
    if (!message) return;
    const idCount = ids?.length ?? 0;
    costs.messages++;
    costs.bits += this.idBits * (idCount + (count === undefined ? 0 : 1));
    if (rumor) costs.bits += this.rumorBits;
    costs.max_message_ids = Math.max(costs.max_message_ids, idCount);
  }

  endStep() {
    const step = ++this.steps;
    for (const node of this.nodes) {
      const before = this.before[node.id];
      if (node.equals(before)) continue;
      const {id, ...fields} = node;
      if (LEVEL === 'calls') writeRecord({record: 'state', step, node: id, ...fields});
      this.hashSum += node.hash() - before.hash();
      Object.assign(before, node);
    }
    const {stepCosts, runCosts} = this;
    writeRecord({record: 'step', step, ...stepCosts, ...this.standing()});
    for (const key of /** @type {const} */ (['rounds', 'calls', 'messages', 'bits'])) {
      runCosts[key] += stepCosts[key];
    }
    for (const key of /** @type {const} */ (['max_fan_in', 'max_message_ids'])) {
      runCosts[key] = Math.max(runCosts[key], stepCosts[key]);
    }
    this.stepCosts = noCosts();
  }

  endRun() {
    writeRecord({record: 'footer', steps: this.steps, ...this.runCosts, ...this.standing()});
    flush();
  }

  standing() {
    const digest = BigInt.asUintN(64, this.hashSum).toString(16).padStart(16, '0');
    return {...census(this.nodes), digest};
  }
}

module.exports = {Trace};
