// node outputs.js EXAMPLE [EXPECTED]
//
// Runs a copy of the example on the recorded cases, all in this one process, since starting Node.js
// for each would take most of the time. It prints a line for each case: a hash of the trace, and
// the milliseconds. Given such lines as EXPECTED, it stops before the first trace that differs.
'use strict';

const crypto = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const vm = require('node:vm');

const [example, expectedFile] = process.argv.slice(2).map((name) => path.resolve(name));
const expected = expectedFile && fs.readFileSync(expectedFile, 'utf8').split('\n');
const stdio = require(path.join(example, 'stdio.js'));

function hashOfTrace(name, timeout) {
  const hash = crypto.createHash('md5');
  stdio.readInput = () => fs.readFileSync(path.join('cases', name), 'utf8');
  stdio.writeRecord = (record) => hash.update(JSON.stringify(record));
  stdio.flush = () => hash.update('flushed');
  delete process.env.GOSSIPREF_LEVEL;
  if (name.endsWith('steps')) process.env.GOSSIPREF_LEVEL = 'steps';
  for (const file of ['gossip.js', 'trace.js']) delete require.cache[path.join(example, file)];
  vm.runInNewContext('run()', {run: () => require(path.join(example, 'gossip.js'))}, {timeout});
  return hash.digest('hex');
}

for (const [position, name] of fs.readdirSync('cases').sort().entries()) {
  const [wanted, milliseconds] = expected ? expected[position].split(' ') : [];
  const start = Date.now();
  const hash = hashOfTrace(name, expected && 3000 + 20 * Number(milliseconds));
  if (process.exitCode || (expected && hash !== wanted)) break;
  fs.writeSync(1, `${hash} ${Date.now() - start}\n`);
}
