// node mutate.js ROOT JOBS CHOICE, in the folder that scripts/mutate prepares.
//
// Only conform kills a mutant. One whose traces equal the example's in every default case has
// survived, and conform need not be asked.
'use strict';

const {execFile} = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const {pathToFileURL} = require('node:url');

const [root, jobs, choice] = process.argv.slice(2);
const EXAMPLE = path.join(root, 'examples/javascript');
// These read and write, and refuse input that conform never sends.
const NOT_MUTATED = ['gossip.js', 'scenario.js', 'stdio.js'];
const cases = fs.readdirSync('cases').sort();

const run = (program, ...words) => new Promise((resolve) => {
  execFile(program, words, (error, output) => resolve({exit: error ? error.code : 0, output}));
});
const outputsOf = (...words) => run('node', path.join(__dirname, 'outputs.js'), ...words);

async function listMutants() {
  const library = 'node_modules/@stryker-mutator/instrumenter/dist/src/index.js';
  const {Instrumenter} = await import(pathToFileURL(library).href);
  const files = fs.readdirSync(EXAMPLE).filter((name) => !NOT_MUTATED.includes(name)).map((name) =>
    ({name, mutate: true, content: fs.readFileSync(path.join(EXAMPLE, name), 'utf8')}));
  const silent = {debug() {}, info() {}, isDebugEnabled: () => false};
  const {mutants} = await new Instrumenter(silent)
    .instrument(files, {plugins: null, excludedMutations: [], ignorers: []});
  return mutants.map(({fileName, location: {start, end}, mutatorName, replacement}) => {
    const {content} = files.find(({name}) => name === fileName);
    const offset = ({line, column}) =>
      content.split('\n').slice(0, line).reduce((sum, text) => sum + text.length + 1, column);
    const code = mutatorName === 'BlockStatement' ? replacement : `(${replacement})`;
    const brief = (text) => text.replace(/\s+/g, ' ').slice(0, 60).trim();
    return {
      fileName,
      name: `${fileName}:${start.line + 1}:${start.column + 1}\t` +
        `${brief(content.slice(offset(start), offset(end)))}\t${brief(replacement)}`,
      source: content.slice(0, offset(start)) + code + content.slice(offset(end)),
    };
  });
}

async function failsConform(folder, ...options) {
  const {exit, output} = await run(path.join(root, 'build/gossipref'), 'conform', '--json',
    '--shrink-time', '0', ...options, '--', 'node', path.join(folder, 'gossip.js'));
  if (exit !== 0 && exit !== 1) throw new Error(`conform ended with ${exit}`);
  const {failure} = JSON.parse(output);
  if (failure) fs.rmSync(failure.saved, {recursive: true, force: true});
  return exit === 1;
}

// The number of the case that kills it, 0 if only the whole run does, and null if it survives.
async function killerOf(mutant, folder) {
  fs.cpSync(EXAMPLE, folder, {recursive: true});
  fs.writeFileSync(path.join(folder, mutant.fileName), mutant.source);
  const same = (await outputsOf(folder, 'expected')).output.split('\n').length - 1;
  if (same === cases.length) return null;
  if (await failsConform(folder, '--scenario', path.join('cases', cases[same]))) return same + 1;
  return await failsConform(folder, '--steps', 'all') ? 0 : null;
}

async function main() {
  const listed = new Set(fs.readFileSync(path.join(__dirname, 'equivalent.tsv'), 'utf8')
    .split('\n').map((line) => line.split('\t').slice(0, 3).join('\t')));
  const {exit, output} = await outputsOf(EXAMPLE);
  if (exit !== 0) throw new Error('the example itself does not run');
  fs.writeFileSync('expected', output);
  const mutants = await listMutants();
  const waiting = mutants.filter(({name}) => (choice === '' || choice === '--listed'
    ? listed.has(name) === (choice === '--listed') : new RegExp(choice).test(name.split('\t')[0])));
  if (waiting.length === 0) throw new Error('no mutant is chosen');
  const counts = {killed: 0, survived: 0, unexpected: 0};
  await Promise.all(Array.from({length: Number(jobs)}, async (_, job) => {
    for (let mutant = waiting.shift(); mutant; mutant = waiting.shift()) {
      const killer = await killerOf(mutant, `mutant-${job}`);
      const fate = killer === null ? 'survived' : 'killed';
      const isExpected = listed.has(mutant.name) === (killer === null);
      counts[fate]++;
      if (!isExpected) counts.unexpected++;
      const where = killer ? ` by case ${killer}` : '';
      console.log(`${isExpected ? '' : 'UNEXPECTED: '}${fate}${where}\t${mutant.name}`);
    }
  }));
  const known = mutants.filter(({name}) => listed.has(name)).length;
  console.log(`${mutants.length} mutants, ${known} listed. In this run ${counts.killed} were ` +
    `killed and ${counts.survived} survived, ${counts.unexpected} of them against the list.`);
  process.exitCode = counts.unexpected > 0 ? 1 : 0;
}

main();
