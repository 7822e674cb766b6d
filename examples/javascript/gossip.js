// A second implementation of docs/lookup/steps.md, for Node.js 18 or later. It reads a scenario as
// gossipref writes it, and writes a trace of the level `calls` (docs/lookup/traces.md), or of the
// level `steps` where conform invites that:
//
//   gossipref plan cluster2 --n 200 --json | node gossip.js | gossipref replay -
'use strict';

const baselineSteps = require('./baseline-steps');
const {Draws} = require('./draws');
const {Network} = require('./network');
const {firstStates} = require('./nodes');
const paperSteps = require('./paper-steps');
const {parseScenario} = require('./scenario');
const {readInput} = require('./stdio');
const {Trace} = require('./trace');

const rules = {...paperSteps, ...baselineSteps};

function main() {
  const supports = Object.keys(rules);
  const scenario = parseScenario(readInput(), supports);
  const draws = new Draws(scenario);
  const nodes = firstStates(scenario, draws);
  const trace = new Trace(scenario, supports, nodes);
  const network = new Network(nodes, draws, trace);
  scenario.steps.forEach((step, index) => {
    rules[step.step](network, step, index + 1);
    trace.endStep();
  });
  trace.endRun();
}

try {
  main();
} catch (error) {
  process.stderr.write(`gossip.js: ${error instanceof Error ? error.message : error}\n`);
  process.exitCode = 2;
}
