// The input (docs/lookup/traces.md, "Scenarios"), in the one form that gossipref writes.
'use strict';

/** @typedef {[numerator: number, denominator: number]} Fraction */

/**
 * A step has only the parameters of its own kind.
 * @typedef {object} Step
 * @property {string} step
 * @property {Fraction} probability
 * @property {number} size  optional in check-growth
 * @property {number} from
 * @property {Fraction} factor
 * @property {'smallest' | 'random'} choice
 * @property {'informed' | 'newly-informed'} [senders]
 * @property {'push' | 'pull' | 'push-pull'} direction
 * @property {number} limit
 * @property {number} linger
 * @property {'gossip' | 'spread' | 'report' | 'jump'} move
 */

/**
 * @typedef {object} Scenario
 * @property {number} [version]
 * @property {number} n
 * @property {Step[]} steps
 * @property {string} [seed]
 * @property {number[]} [failed]
 * @property {number} [random_failures]
 * @property {number[]} [sources]
 * @property {{leader: number, followers?: number[], active?: boolean}[]} [clusters]
 * @property {number[]} [joined]
 * @property {number[]} [pushed]
 * @property {(number[] | null)[]} [contacts]
 * @property {{step: number, heads: number[]}[]} [coins]
 * @property {{round: number, node: number, id: number}[]} [picks]
 * @property {number} [rumor_bits]
 */

/**
 * Refuses only what this program cannot run; gossipref has checked the rest before it wrote it.
 * @param {string} text
 * @param {string[]} supports  the names of the steps that there are rules for
 * @returns {Scenario}
 */
function parseScenario(text, supports) {
  /** @type {Scenario} */
  const scenario = JSON.parse(text);
  if (!Number.isInteger(scenario?.n) || !Array.isArray(scenario.steps)) {
    throw new Error('the input is no scenario; make one with gossipref plan --json');
  }
  if ((scenario.version ?? 1) !== 1) throw new Error('only format version 1 is read');
  for (const step of scenario.steps) {
    const fractions = [step.probability ?? [], step.factor ?? []];
    if (!supports.includes(step.step) || !fractions.every(Array.isArray)) {
      throw new Error(`cannot run ${JSON.stringify(step)}; write steps as gossipref plan does`);
    }
  }
  return scenario;
}

module.exports = {parseScenario};
