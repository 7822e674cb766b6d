// A run under faults: its clusters, the nodes that it left out, and why.
'use strict';

const assert = require('assert/strict');
const {STILL, browser, describePage, isInView, pointOf, press, shows, traces} =
  require('./harness.js');
const {ofKind} = require('./traces.js');

const N = 120;
const MARKUP = '</script><b id=x>';

const records = traces.record(`cluster2 --n ${N} --loss 0.1 --crash 0.02@30`);
const plainPage = traces.view(records, "it's.jsonl");
const calls = ofKind(records, 'call');
const states = ofKind(records, 'state');
const lastOf = (node) => states.filter((state) => state.node === node).at(-1);
const leftOut = [...Array(N).keys()]
  .filter((node) => !lastOf(node)?.informed && !lastOf(node)?.failed);
const [tested, unlucky, unexplained] = leftOut;

const lost = calls.filter((call) => call.lost && call.round > 10);
const pull = lost.find(({kind, from, to}) => kind === 'pull' && from !== tested && to !== tested);
const crash = states.find((state) => state.failed);
const faultOf = ({kind, from, to, round}) =>
  ({text: `node ${from}'s ${kind} with ${to} was lost in round ${round}`, round, node: from});
const explainedPage = traces.withCauses(plainPage, [
  {
    node: tested,
    text: 'It is informed if these faults are spared.',
    faults: [faultOf(pull), {text: `a crash ${MARKUP}`, round: crash.step, node: crash.node}],
  },
  {node: unlucky, text: MARKUP, faults: lost.map(faultOf)},
]);

const numbersIn = async (selector) => (await browser.text(selector)).match(/\d+/g).map(Number);
const ringed = () => browser.evaluate('[...page.stage.scene.ringed].sort((a, b) => a - b)');
const redPixels = () => browser.evaluate(`(({width, height} = page.stage.canvas) =>
  new Uint32Array(page.stage.canvas.getContext('2d').getImageData(0, 0, width, height).data.buffer)
    .filter((pixel) => pixel === 0xff3a22d2).length)()`);

async function leadsFromANodeLeftOutToItsFaults() {
  await browser.open(explainedPage, STILL);
  await browser.click('#canvas', await pointOf(tested));
  await shows('#node-story', /^Left out\. This cause was tested\.\s+It is informed if these/);
  await browser.click('#cause-faults button');
  for (let loads = 0; loads < 2; ++loads) {
    await shows('#position', new RegExp(`^During round ${pull.round} `));
    await shows('#cause-faults .fault', new RegExp(`^${faultOf(pull).text}$`));
    await shows('#node-fault', new RegExp(`^Marked: ${pull.from} pulls .* ${pull.to}, .* lost`));
    assert.deepEqual(await ringed(), [pull.from, pull.to].sort((a, b) => a - b));
    await browser.until(`location.hash.endsWith('&node=${tested}&fault=${pull.from}')`);
    if (loads === 0) await browser.load('Page.reload');
  }
  const withArrow = await redPixels();
  await browser.evaluate('page.stage.scene.struck = null; page.stage.paint()');
  assert.ok(await redPixels() < withArrow);

  await browser.click('#cause-faults li:last-child button');
  await shows('#position', new RegExp(`^After round ${crash.step} `));
  await shows('#node-fault', new RegExp(`^Marked: ${crash.node} crashes`));
  assert.deepEqual(await ringed(), [crash.node]);
  await press('ArrowRight');
  assert.deepEqual(await ringed(), []);

  await browser.click('#cause-faults button');
  await browser.click('#node-fault button');
  await shows('#node-calls .fault', new RegExp(`^round ${pull.round}\\s+${pull.from} pulls`));
  await isInView('#node-calls .fault');
  await shows('#cause', leftOut.includes(pull.from) ? /^Left out/ : /^$/);
}

async function findsTheTrueCause() {
  const run = traces.record('cluster2 --n 100 --loss 0.01');
  const page = traces.view(run, 'run.jsonl', '600');
  await browser.open(page, STILL);
  await browser.click('#outcome li:nth-child(1) button');
  const node = await browser.evaluate('page.chosen');
  const [{node: caller, round, to}] = traces.explain('run.jsonl', node).cause.faults;
  await shows('#cause', /was tested\.\s+It gets the rumor in/);
  await browser.click('#cause-faults button');
  await shows('#position', new RegExp(`^During round ${round} `));
  await shows('#node-fault', new RegExp(`^Marked: ${caller} .* ${to}, .* lost`));
}

async function listsManyFaultsOrGivesACommand() {
  await browser.open(explainedPage, {...STILL, hash: `#round=3&node=${unlucky}`});
  assert.equal(await browser.text('#cause-text'), MARKUP);
  assert.equal(await browser.evaluate('document.getElementById("x")'), null);
  await isInView('#node-calls-title');
  await browser.click('#node-id');
  await press('Tab', 'End', 'Enter');
  await shows('#position', new RegExp(`^During round ${lost.at(-1).round} `));
  await isInView('#cause-faults .fault');

  await browser.click('#outcome li:nth-child(3) button');
  assert.equal(await browser.text('#cause-command'),
    `gossipref explain 'it'\\''s.jsonl' --node ${unexplained}`);
}

async function listsAllNodesLeftOut() {
  await browser.open(plainPage, STILL);
  await shows('#outcome', new RegExp(` and ${leftOut.length - 12} more$`));
  await browser.click('#outcome li:last-child button');
  assert.deepEqual(await numbersIn('#outcome'), leftOut);
  await browser.click('#outcome li:last-child button');
  assert.equal(await browser.evaluate('page.chosen'), leftOut.at(-1));
  await shows('#cause', /^Left out/);
}

async function givesCausesWhereItHoldsNoNodes() {
  const large = traces.view(traces.record('push --n 4097 --source 0 --loss 1 --max-rounds 2'));
  const cause = {node: 4000, text: 'Why.', faults: []};
  await browser.open(traces.withCauses(large, [cause]), STILL);
  await browser.click('#outcome li:last-child button');
  await shows('#outcome', / 12 4000 and 4,083 more, which the page does not hold$/);
  await browser.click('#outcome li:nth-child(13) button');
  await shows('#cause', /was tested\.\s+Why\.$/);
}

async function listsANodesCallsOverTheWholeRun() {
  const callsOf = (node) => calls.filter(({from, to}) => from === node || to === node);
  const isUnfolded = (all) => all.every((call, at) => call.round !== all[at + 6]?.round);
  const {from: node} = lost.find(({from}) => isUnfolded(callsOf(from)));
  const its = callsOf(node);
  await browser.open(plainPage, STILL);
  await browser.click('#canvas', await pointOf(node));
  const rows = await browser.evaluate(`[...document.querySelectorAll('#node-calls li')].map((row) =>
    [row.matches('.lost'), ...[...row.querySelectorAll('button')].map((link) => link.innerText)])`);
  assert.deepEqual(rows, its.map(({round, from, to, ids = [], lost: isLost = false}) =>
    [isLost, `round ${round}`, ...[from, ...ids, to].map(String)]));
  assert.deepEqual(await numbersIn('#node-calls-title'),
    [its.length, its.filter((call) => call.lost).length]);

  await press('End');
  await browser.click('#node-calls li:last-child > button');
  await shows('#position', new RegExp(`^During round ${its.at(-1).round} `));
  await browser.click('#node-calls li:last-child span button:last-of-type');
  assert.equal(await browser.evaluate('page.chosen'), its.at(-1).to);
}

async function showsClustersAndProcedures() {
  const procedures = records.flatMap(({played}) => played ?? []).map((step) => step.procedure);
  await browser.open(plainPage, STILL);
  await shows('#legend', /leader/);
  await browser.click('#procedures button:last-child');
  await shows('#costs', new RegExp(`^${procedures.at(-1)} `));
  await press('End');
  await shows('#position', /^After round \d+ of \d+, share/);
  const leaders = Array(N).fill(null);
  for (const {node, note} of records.filter((record) => record.note)) leaders[node] = note.follow;
  const {points, discs} = await browser.evaluate('page.stage.picture');
  const around = ({x, y}) => discs.find((disc) => Math.hypot(disc.x - x, disc.y - y) < disc.radius);
  assert.deepEqual(points.map((point) => around(point)?.leader ?? null), leaders);
  const live = leaders.filter((leader, node) => leader !== null && !lastOf(node)?.failed);
  await shows('#curves',
    new RegExp(`clustered ${live.length}\\b[^]*clusters ${new Set(live).size}\\b`));
  const astray = leaders.findIndex((leader) => leader !== null && leaders[leader] !== leader);
  await browser.click('#canvas', await pointOf(astray));
  await shows('#node-members', new RegExp(`but ${leaders[astray]} does not lead$`));
}

// A user's program may note the very same, and its trace has no played steps.
async function takesNoOtherNotesForClusters() {
  const astray = structuredClone(records);
  astray.find((record) => record.note).note.follow = N;
  for (const trace of [records.filter((record) => !record.played), astray]) {
    await browser.open(traces.view(trace), {...STILL, hash: `#after=60&node=${pull.from}`});
    assert.equal(await browser.evaluate('page.stage.picture.discs.length'), 0);
    await shows('#node-history', /notes \{"follow":/);
  }
}

describePage('a run under faults', [
  findsTheTrueCause,
  leadsFromANodeLeftOutToItsFaults, listsManyFaultsOrGivesACommand, listsAllNodesLeftOut,
  givesCausesWhereItHoldsNoNodes, listsANodesCallsOverTheWholeRun, showsClustersAndProcedures,
  takesNoOtherNotesForClusters,
]);
