// Every random choice (docs/lookup/steps.md, "Random draws"): from the scenario, or else from the
// seed.
'use strict';

const {philox, scale, fromBigInt, toBigInt} = require('./philox');

// The third word of the counter keeps the kinds of draw apart.
const [CONTACT, COIN, PICK, FAILURE, SOURCE] = [0, 1, 2, 3, 4];

class Draws {
  /** @param {import('./scenario').Scenario} scenario */
  constructor(scenario) {
    this.scenario = scenario;
    this.seed = fromBigInt(BigInt(scenario.seed ?? '1'));
    this.heads = new Map(scenario.coins?.map(({step, heads}) => [step, new Set(heads)]));
    this.picks = new Map(scenario.picks?.map(({round, node, id}) => [`${round} ${node}`, id]));
  }

  /**
   * @param {number} node
   * @param {number} round
   */
  contact(node, round) {
    const row = this.scenario.contacts?.[round - 1];
    if (row) return row[node];
    const other = scale(philox(this.seed, node, round, CONTACT, 0), this.scenario.n - 1);
    return other < node ? other : other + 1;
  }

  /**
   * @param {number} node
   * @param {number} stepNumber
   * @param {import('./scenario').Fraction} probability
   */
  coin(node, stepNumber, [a, b]) {
    const heads = this.heads.get(stepNumber);
    if (heads && 0 < a && a < b) return heads.has(node);
    // The denominator may be as large as 2^53, which is too much for scale.
    const lot = toBigInt(philox(this.seed, node, stepNumber, COIN, 0));
    return (lot * BigInt(b)) >> 64n < a;
  }

  /**
   * @param {number} node
   * @param {number} round
   * @param {number[]} ids  at least one
   */
  pick(node, round, ids) {
    const named = this.picks.get(`${round} ${node}`);
    if (named !== undefined && ids.includes(named)) return named;
    return ids
      .map((id) => ({id, lot: toBigInt(philox(this.seed, node, round, PICK, id))}))
      .reduce((a, b) => (a.lot < b.lot || (a.lot === b.lot && a.id < b.id) ? a : b)).id;
  }

  failures() {
    const {n, failed = [], random_failures: count = 0} = this.scenario;
    if (count === 0) return failed;
    const drawn = [];
    for (let node = 0; drawn.length < count && node < n; node++) {
      const lot = scale(philox(this.seed, node, 0, FAILURE, 0), n - node);
      if (lot < count - drawn.length) drawn.push(node);
    }
    return drawn;
  }

  /** @param {number[]} live  in rising order */
  sources(live) {
    if (this.scenario.sources) return this.scenario.sources;
    if (live.length === 0) return [];
    return [live[scale(philox(this.seed, 0, 0, SOURCE, 0), live.length)]];
  }
}

module.exports = {Draws};
