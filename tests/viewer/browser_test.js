// Playing a run: moving through it, and what is drawn and said.
'use strict';

const assert = require('assert/strict');
const {STILL, browser, describePage, pointOf, press, shows, traces} = require('./harness.js');
const {leaderAfter, ofKind} = require('./traces.js');

const N = 200;
const RUN = `cluster1 --n ${N} --fail 0.05`;

const records = traces.record(RUN);
const steps = ofKind(records, 'step');
const wholePage = traces.view(records);

const isAfter = (step) => shows('#position', new RegExp(`^After step ${step} of`));
const drawing = () => browser.evaluate('page.stage.canvas.toDataURL()');
const distance = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);

async function movesByKeyboard() {
  await browser.open(wholePage, STILL);
  await shows('#title', /^cluster1, n = 200, seed 1, 10 failed$/);
  await shows('#verdict', /^All \d+ invariants held$/);
  await shows('#caveats', /^Taken on trust: nothing$/);
  await press('ArrowLeft');
  await shows('#position', /^Start$/);
  await press('ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowLeft');
  await isAfter(2);
  await shows('#costs', new RegExp(`· ${steps[1].calls} calls ·`));
  await shows('#curves', new RegExp(`clustered ${steps[1].clustered}\\b`));
  await press('Shift+ArrowRight');
  await shows('#position', /^Round 2 in step 3 of \d+, recruit$/);
  await press('.', ',', 'Shift+ArrowLeft');
  await isAfter(2);
  await press('End', 'ArrowRight');
  await isAfter(steps.length);
  await shows('#curves', /informed 190[^]*clusters 1\b[^]*largest 190/);
  await press('Home');
  await shows('#position', /^Start$/);
}

async function movesByMouse() {
  await browser.open(wholePage, STILL);
  for (const id of ['next-step', 'next-step', 'next-round']) await browser.click(`#${id}`);
  await shows('#position', /^Round 2 in step 3/);
  for (const id of ['previous-round', 'previous-step']) await browser.click(`#${id}`);
  await isAfter(1);
  await browser.click('#last');
  await isAfter(steps.length);
  await browser.click('#procedures [title=MergeAllClusters]');
  await shows('#costs', /^MergeAllClusters/);
  for (const selector of ['#slider', '#curves svg']) {
    await browser.click('#first');
    await shows('#position', /^Start$/);
    await browser.click(selector);
    const share = await browser.evaluate('page.at / page.run.frames.length');
    assert.ok(share > 0.35 && share < 0.65, `the middle of ${selector} led to ${share}`);
  }
}

async function plays() {
  await browser.open(wholePage, STILL);
  await browser.click('#play');
  await browser.until('page.at >= 2');
  await press(' ');
  await shows('#play', /^Play$/);
  assert.equal(await browser.evaluate('page.timer'), 0);
  await press('End', ',', ',', ' ');
  await browser.until('page.timer === 0');
  await isAfter(steps.length);
}

// No event can be aimed at the open list of speeds, so the keys choose in it.
async function takesSpaceAfterASpeedWasChosen() {
  await browser.open(wholePage, STILL);
  await browser.click('#play');
  await browser.click('#speed');
  await press('ArrowUp', 'Enter');
  await browser.until('page.speed.value === "0.5"');
  await press(' ');
  await shows('#play', /^Play$/);
  await press('Home', 'ArrowRight');
  await isAfter(1);
  assert.equal(await browser.evaluate('page.speed.value'), '0.5');
}

async function drawsClustersApart() {
  await browser.open(wholePage, {...STILL, width: 900, height: 640});
  for (const {step, clusters} of steps) {
    await press('ArrowRight');
    const {points, discs, nodeRadius} = await browser.evaluate('page.stage.picture');
    assert.equal(discs.length, clusters);
    for (const [node, point] of points.entries()) {
      const around = discs.filter((disc) => distance(disc, point) < disc.radius);
      const leader = leaderAfter(records, step, node);
      assert.deepEqual(around.map((disc) => disc.leader), leader === null ? [] : [leader]);
      assert.ok(points.slice(0, node).every((other) => distance(other, point) > 2 * nodeRadius));
    }
  }
}

async function movesAJoiningNodeVisibly() {
  await browser.open(wholePage);
  await press('ArrowRight');
  await browser.until('page.stage.request === 0');
  const {node} = ofKind(records, 'state').find((state) => state.step === 2 && state.joined);
  const start = await pointOf(node);
  await browser.evaluate(`window.path = [];
    page.stage.paint = () => path.push(page.stage.picture.points[${node}])`);
  await press('ArrowRight');
  await browser.until('page.stage.request === 0');
  const way = await browser.evaluate('path');
  assert.ok(way.length > 1 && distance(way[0], start) < distance(way.at(-1), start));
}

async function drawsTheCallsOfARound() {
  await browser.open(wholePage, STILL);
  await press('End', ',');
  const round = ofKind(records, 'footer')[0].rounds;
  const pulls = ofKind(records, 'call').filter((call) => call.round === round);
  const drawn = await browser.evaluate('page.stage.scene.calls');
  assert.ok(pulls.length > 0);
  assert.deepEqual(drawn.map((call) => [call.speaker, call.listener, call.isPush, call.hasRumor]),
    pulls.map((call) => [call.to, call.from, false, true]));
  const withArrows = await drawing();
  await press('ArrowLeft');
  assert.ok(await drawing() !== withArrows, 'the same nodes, now without arrows');
}

async function tellsOfAClickedNode() {
  await browser.open(wholePage, STILL);
  await press('ArrowRight', 'ArrowRight');
  const {node, follow} = ofKind(records, 'state').find((state) => state.step === 2 && state.joined);
  await browser.click('#canvas', await pointOf(node));
  assert.equal(await browser.evaluate('page.nodeId.value'), String(node));
  await shows('#node-state', new RegExp(`^follows ${follow}, active`));
  await shows('#node-story', new RegExp(`pushes ID ${follow} to its contact ${node}\\b`));
  await press('Home');
  await shows('#node-state', /^follows nobody/);
  await press('Escape');
  await shows('#node-story', /^Click a node/);
  await browser.click('#node-id');
  await press(...String(follow), 'Enter', 'ArrowRight');
  await shows('#node-state', new RegExp(`^follows ${follow},`));
  await browser.click('#node-id');
  await press(...'9999');
  await shows('#node-story', /^There is no such node.* from 0 to 199/);
}

async function jumpsToABadState() {
  const broken = structuredClone(records);
  const [state, other] = ofKind(broken, 'state').filter(({step, joined}) => step === 3 && joined);
  state.follow = other.node;
  await browser.open(traces.view(broken), STILL);
  await browser.click('#violations summary');
  await shows('#violations', /clustering\.leader broke at step 3/);
  await isAfter(3);
  await press('End');
  assert.equal(await browser.evaluate('page.stage.scene.ringed.size'), 0);
  await browser.click('#violations .jump');
  await isAfter(3);
  assert.ok(await browser.evaluate(`page.stage.scene.ringed.has(${state.node})`));
  await press('Escape');
  const {x, y} = await pointOf(state.node);
  const ring = await browser.evaluate(`[...page.stage.canvas.getContext('2d').getImageData(
    ${x} + page.stage.picture.nodeRadius + 3, ${y}, 1, 1).data]`);
  assert.deepEqual(ring, [0xd2, 0x22, 0x3a, 0xff]);
}

async function jumpsToABadCallOrAContradiction() {
  const at = records.findIndex(({record, round}) => record === 'call' && round === 3);
  await browser.open(traces.view([...records.slice(0, at + 1), ...records.slice(at)]), STILL);
  await press('Home', 'f');
  await shows('#position', /^Round 3 in step 4/);
  assert.equal(await browser.evaluate('page.chosen'), records[at].from);

  const inconsistent = structuredClone(records);
  ofKind(inconsistent, 'step')[4].bits += 1;
  await browser.open(traces.view(inconsistent), STILL);
  await press('Home', 'f');
  await isAfter(5);
  await shows('#violations', /contradicts itself[^]*step 5 gives 'bits'/);
}

async function saysWhatItLeavesOut() {
  await browser.open(traces.view(traces.record(RUN, 'states')), STILL);
  await shows('#omissions', /holds no calls/);
  await press('.', '.');
  await isAfter(2);
  assert.equal(await browser.evaluate('page.stage.picture.discs.length'), steps[1].clusters);

  for (const [run, level, reason] of [
    [RUN, 'steps', /level 'steps' holds no nodes/],
    ['cluster1 --n 4097', 'steps', /shown up to n = 4096/],
  ]) {
    const trace = traces.record(run, level);
    await browser.open(traces.view(trace), STILL);
    await shows('#omissions', reason);
    await shows('#legend, #node', /^$/);
    await press('End');
    await shows('#curves', new RegExp(`informed ${trace.at(-1).informed.toLocaleString('en')}`));
    assert.equal(await browser.evaluate('document.querySelectorAll("polyline").length'), 5);
  }

  await browser.open(traces.view(traces.record('cluster1 --n 513')), STILL);
  await shows('#omissions', /only for the chosen node/);
  await press('End', ',');
  assert.equal(await browser.evaluate('page.stage.scene.calls.length'), 0);
  await browser.click('#canvas', await pointOf(await browser.evaluate(
    'page.settled.states.findIndex((state, node) => state.follow !== node)')));
  assert.equal(await browser.evaluate('page.stage.scene.calls.length'), 1);
}

async function saysWhatItTookOnTrust() {
  const lucky = traces.record('push --n 30', 'steps');
  lucky[0].scenario.contacts = [Array.from({length: 30}, (_, node) => (node === 0 ? 1 : 0))];
  await browser.open(traces.view(lucky), STILL);
  await shows('#caveats .warning', /^Warning: .* 29 of 30 calls went to node 0/);
  await shows('#caveats', /Taken on trust: the costs[^]*Taken on trust: the contacts/);
}

async function showsASingleNodeOnAPhone() {
  await browser.open(traces.view(traces.record('cluster2 --n 1')), {...STILL, width: 360});
  await press('ArrowRight', '.', ' ', 'f');
  await shows('#position', /^Start$/);
  await browser.click('#canvas', await pointOf(0));
  await shows('#node-state', /\binformed/);
  assert.ok(await browser.evaluate('document.documentElement.scrollWidth <= 360'));
}

async function keepsTextAsText() {
  const text = '</script><!--<script><b id=x>&amp;"\' é';
  const marked = structuredClone(records);
  marked[0].scenario.algorithm = text;
  marked[0].scenario.steps[0].procedure = text;
  const violation = {name: 'rumor.kept', step: 1, round: 0, nodes: [3, N + 5]};
  Object.assign(marked.at(-1), {
    verdict: 'violation',
    rounds_to_inform: null,
    violations: [{...violation, expected: text, actual: text}],
  });
  await browser.open(traces.view(marked, text), STILL);
  for (const part of ['#title', '#source', '#costs', '#procedures', '#violations', '#caveats']) {
    assert.ok((await browser.text(part)).includes(text), part);
  }
  assert.equal(await browser.evaluate('document.getElementById("x")'), null);
}

async function playsNodePrograms() {
  const ofNodes = traces.record('thrift --n 64 --max-rounds 30');
  const rounds = ofKind(ofNodes, 'step');
  await browser.open(traces.view(ofNodes), STILL);
  for (const [key, round] of [['ArrowRight', 1], ['ArrowRight', 2], ['ArrowLeft', 1]]) {
    await press(key);
    await shows('#position', new RegExp(`^During round ${round} of ${rounds.length}$`));
    const drawn = await browser.evaluate('page.stage.scene.calls.length');
    assert.ok(drawn > 0 && drawn === rounds[round - 1].calls);
  }
  await press('ArrowLeft');
  await shows('#position', /^Start$/);
  await press('End', 'ArrowLeft', 'ArrowRight');
  await shows('#position', new RegExp(`^After round ${rounds.length} of`));
  await shows('#curves', new RegExp(`informed 64[^]*calls ${rounds.at(-1).calls}\\b`));
  assert.doesNotMatch(await browser.text('#curves'), /cluster/i);
}

async function showsLostCallsAndCrashes() {
  const faulty = traces.record('thrift --n 24 --loss 0.3 --crash 0.25@2');
  const lost = ofKind(faulty, 'call').find((call) => call.lost);
  const crashed = ofKind(faulty, 'state').find((state) => state.failed).node;
  await browser.open(traces.view(faulty), STILL);
  await shows('#title', /seed 1, loss 0.3, crash 0.25@2$/);
  await shows('#legend', /crashed[^]*lost/);
  await press(...Array(lost.round).fill('ArrowRight'));
  const asLost = await drawing();
  await browser.evaluate('page.stage.scene.calls.forEach((call) => (call.isLost = false))');
  await browser.evaluate('page.stage.paint()');
  assert.notEqual(await drawing(), asLost);
  await browser.evaluate(`page.choose(${lost.from})`);
  await shows('#node-story', /the call is lost/);
  await browser.evaluate(`page.choose(${crashed})`);
  await shows('#node-story', /crashed/);
}

describePage('the page', [
  movesByKeyboard, movesByMouse, plays, drawsClustersApart, movesAJoiningNodeVisibly,
  drawsTheCallsOfARound, tellsOfAClickedNode, jumpsToABadState, jumpsToABadCallOrAContradiction,
  saysWhatItLeavesOut, saysWhatItTookOnTrust, showsASingleNodeOnAPhone, keepsTextAsText,
  playsNodePrograms, showsLostCallsAndCrashes, takesSpaceAfterASpeedWasChosen,
]);
