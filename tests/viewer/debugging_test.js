// Finding a cause: the address, the panel on a node, and small screens.
'use strict';

const assert = require('assert/strict');
const fs = require('fs');
const path = require('path');
const {Browser} = require('./browser.js');
const {STILL, browser, describePage, isInView, pointOf, press, shows, traces} =
  require('./harness.js');
const {ofKind} = require('./traces.js');

const LAPTOP = {...STILL, width: 1366, height: 650};
const PHONE = {...STILL, width: 375, height: 667};

const records = traces.record('cluster1 --n 60');
const wholePage = traces.view(records);
const noted = traces.recordTwisted('--n 40 --fail 0.1',
  `action["note"] = {"id": me["node"], "now": now, "text": "</script><b id=x>"}
if me["informed"]: action["say"]["ids"] = [me["node"]]`);
const notedPage = traces.view(noted);

// An uninformed node answers a pull with the rumor.
const forged = structuredClone(noted);
const falseAnswer = ofKind(forged, 'call').find((call) =>
  call.kind === 'pull' && !call.rumor && noted.some((other) => other.from === call.to));
falseAnswer.rumor = true;
const forgedPage = traces.view(forged);

async function type(text) {
  await browser.click('#node-id');
  await press(...String(text), 'Enter');
}
const moment = () => browser.evaluate(`[
  page.at, page.chosen, page.slider.value, page.nodeId.value,
  document.getElementById('position').textContent]`);

async function keepsItsMomentInItsAddress() {
  await browser.open(wholePage, STILL);
  await press(...Array(30).fill('.'), 'Home', 'ArrowRight', 'ArrowRight', '.');
  await type(17);
  const chosen = await moment();
  assert.deepEqual(chosen.slice(1, 4), [17, String(chosen[0]), '17']);
  await browser.until('location.hash === "#round=2&node=17"');
  await browser.load('Page.reload');
  assert.deepEqual(await moment(), chosen);
  await browser.load('Page.navigate', {url: 'data:text/html,elsewhere'});
  await browser.back();
  assert.deepEqual(await moment(), chosen);

  const copy = path.join(fs.mkdtempSync(`${path.dirname(wholePage)}-`), 'page.html');
  fs.copyFileSync(wholePage, copy);
  await browser.open(copy, {...STILL, hash: '#round=2&node=17'});
  assert.deepEqual(await moment(), chosen);
  await browser.evaluate('location.hash = "#after=4"');
  await browser.until('page.chosen === null');
  await shows('#position', /^After step 4 /);
}

async function bearsAnyAddress() {
  const last = new RegExp(`^After step ${ofKind(records, 'step').length} `);
  for (const [hash, position] of [
    ['#round=99999', last], ['#after=99999&node=60', last], ['#after=-1&node=1e1&%', /^Start$/],
  ]) {
    await browser.open(wholePage, {...STILL, hash});
    await shows('#position', position);
    await shows('#node-story', /^Click a node/);
  }
  await browser.open(forgedPage, {...STILL, hash: '#after=0'});
  await shows('#position', /^Start$/);
}

async function keepsTheFocusOnALink() {
  await browser.open(wholePage, {...STILL, hash: '#after=0&node=17'});
  await browser.click('#node-id');
  for (const keys of [['Tab'], ['ArrowDown'], ['End', 'ArrowUp'], ['Tab', 'Home', 'ArrowDown']]) {
    await press(...keys);
    const label = await browser.evaluate('(window.link = document.activeElement).textContent');
    await press('Enter');
    assert.ok(await browser.evaluate('link === document.activeElement'), label);
    await shows('#position', new RegExp(`^(After )?${label}\\b`, 'i'));
  }
  await press('Shift+Tab', 'Home', 'ArrowRight');
  const node = await browser.evaluate('Number(document.activeElement.textContent)');
  await press('Enter');
  assert.equal(await browser.evaluate('page.chosen'), node);
  assert.ok(await browser.evaluate('document.activeElement.matches("#node-calls button")'));
}

async function takesAClickDuringPlay() {
  await browser.open(wholePage, {...STILL, hash: '#after=0&node=17'});
  await browser.evaluate('page.speed.value = 8');
  await browser.click('#play');
  await browser.until('page.at >= 4');
  // Several frames long. The rows move with the step, so the click is aimed until it hits one.
  await browser.evaluate('onpointerdown = ({target}) => (window.hit = target.textContent)');
  while (await browser.evaluate('window.hit') !== 'start') {
    if (await browser.evaluate('page.timer === 0')) await press(' ');
    await browser.evaluate('document.getElementById("node-history").scrollTop = 0');
    await browser.click('#node-history button', undefined, 400);
  }
  await shows('#position', /^Start$/);
  await shows('#play', /^Play$/);
}

async function opensAtTheNodeThatAnsweredFalsely() {
  for (const screen of [LAPTOP, {...STILL, width: 1920, height: 1000}]) {
    await browser.open(forgedPage, screen);
    assert.equal(await browser.evaluate('page.chosen'), falseAnswer.to);
    await shows('#node-calls .violation', new RegExp(`${falseAnswer.from} pulls the rumor from`));
    await isInView('#node-calls .violation');
    await isInView('#node-history .current');
    await isInView('#slider');
  }
}

async function listsEveryCallOfALargeLeader() {
  const trace = traces.record('cluster1 --n 2000');
  const {rounds, steps} = trace.at(-1);
  const pulls = ofKind(trace, 'call').filter((call) => call.round === rounds);
  assert.ok(pulls.length > 1900);
  await browser.open(traces.view(trace), {...LAPTOP, hash: `#after=${steps}&node=${pulls[0].to}`});
  await browser.turnWheel('#node-calls', 1e6);
  await browser.until(Browser.isInView('#node-calls li:last-child'));
  await shows('#node-calls li:last-child', /^and 1,9\d\d more calls$/);
  await browser.click('#node-calls li:last-child button');
  await shows('#node-calls li:last-child', new RegExp(`\\b${pulls.at(-1).from} pulls`));
  const listed = await browser.text('#node-calls');
  assert.equal(listed.split(`round ${rounds}\n`).length - 1, pulls.length);
  await isInView('#node-history-title');

  await browser.click('#node-id');
  for (const place of ['#node-cluster', '#node-calls', '#node-history', '#buttons']) {
    await press('Tab');
    assert.ok(await browser.evaluate(`document.activeElement.matches('${place} *')`), place);
  }
}

async function listsALongRunAStretchAtATime() {
  const steps = Array(1200).fill({step: 'gossip', direction: 'push'});
  const long = traces.view(traces.recordScenario({n: 2, steps}));
  await browser.open(long, {...STILL, hash: '#after=1200&node=0'});
  await shows('#node-calls-title', /^2,399 calls .*; rounds 1001 to 1200 are listed$/);
  await isInView('#node-calls .current');
}

async function linksNoNumberThatIsNoNode() {
  const clusters = [{leader: 4, followers: [0, 1]}];
  const sized = traces.view(traces.recordScenario({n: 5, clusters, steps: ['size']}));
  await browser.open(sized, {...STILL, hash: '#after=1&node=1'});
  await shows('#node-details li', /count 3[^]*size 3/);
  await shows('#node-details li span button', /^[14\s]+$/);
}

async function speaksOfANodeProgramsRounds() {
  await browser.open(notedPage, STILL);
  const rounds = ofKind(noted, 'step');
  await type(falseAnswer.to);
  for (const {step, calls, messages} of rounds.slice(0, 4)) {
    for (const when of ['During', 'After']) {
      await browser.click('#next-round');
      await shows('#position', new RegExp(`^${when} round ${step} of`));
      await shows('#curves', new RegExp(`calls ${calls}\\s+messages ${messages}\\b`));
      await shows('#costs', new RegExp(`^${calls} calls · ${messages} message`));
      assert.doesNotMatch(await browser.text('body'), /step/i);
    }
  }
}

async function showsNotesAndTakesAnId() {
  const ids = noted.flatMap((record) => record.wire_ids ?? []);
  const node = falseAnswer.to;
  await browser.open(notedPage, {...STILL, hash: '#after=2'});
  await type(ids[node]);
  await shows('#node-name', new RegExp(`^number ${node}, ID ${ids[node]}$`));
  await shows('#node-history .current',
    new RegExp(`"id":${ids[node]},"now":3,"text":"</script><b`));
  assert.equal(await browser.evaluate('document.getElementById("x")'), null);

  const {round, from, to} = ofKind(noted, 'call').find((call) => call.kind === 'push');
  await browser.open(notedPage, {...STILL, hash: `#round=${round}&node=${to}`});
  await shows('#node-calls', new RegExp(`pushes the ID of ${from},.*\\[${from} is ${ids[from]}]`));
}

async function saysThatANodeHadNoCall() {
  await browser.open(traces.view(traces.record('cluster1 --n 1')), {...STILL, hash: '#node=0'});
  await shows('#node-calls-title', /^It made and got no call in the run/);
  await browser.open(traces.view(traces.record('thrift --n 9', 'states')), STILL);
  await type(1);
  await shows('#node-calls-title', /^Its calls are left out/);
}

async function saysWhenAllWereInformedOrWhoWasNot() {
  const {rounds_to_inform: round, rounds, alive} = noted.at(-1);
  assert.ok(round < rounds);
  await browser.open(notedPage, STILL);
  await shows('#outcome', new RegExp(`informed by round ${round}\\.`));
  await browser.click('#outcome button');
  await shows('#position', new RegExp(`^After round ${round} `));
  await shows('#curves', new RegExp(`informed ${alive}\\b`));

  await browser.open(traces.view(traces.record('push --n 3 --source 1 --loss 1')), STILL);
  await shows('#outcome', /^Left out \(.*\):\s0 2$/);
  await browser.click('#outcome li:last-child button');
  assert.equal(await browser.evaluate('page.chosen'), 2);
}

async function bringsResultsIntoViewOnAPhone() {
  await browser.send('Emulation.setTouchEmulationEnabled', {enabled: true});
  await browser.open(wholePage, {...PHONE, hash: '#after=3'});
  await browser.tap('#canvas', await pointOf(17));
  await browser.until('page.chosen === 17');
  for (const selector of ['#canvas', '#node']) await isInView(selector);

  await browser.open(forgedPage, {...PHONE, hash: '#after=0'});
  await browser.tap('#violations .jump');
  await browser.until('page.at > 0');
  for (const part of ['#canvas', '#node-calls .violation', '#position']) await isInView(part);
  await browser.send('Emulation.setTouchEmulationEnabled', {enabled: false});
}

async function scrollsUnderAFingerOnACurve() {
  await browser.send('Emulation.setTouchEmulationEnabled', {enabled: true});
  await browser.open(wholePage, PHONE);
  const curve = '#curves svg';
  const reach = () => browser.evaluate(`document.querySelector('${curve}')
    .scrollIntoView({block: 'center'}), scrollY`);
  await reach();
  await browser.tap(curve);
  await browser.until('page.at > 0');
  await browser.swipe(curve, 100, 4);
  await browser.until('page.at > page.run.frames.length * 0.7');
  await press('Home');
  const before = await reach();
  await browser.swipe(curve, 20, 80);
  await browser.until(`scrollY < ${before}`);
  await shows('#position', /^Start$/);
  await browser.send('Emulation.setTouchEmulationEnabled', {enabled: false});
}

async function fitsALowWindow() {
  for (const [width, height] of [[1024, 650], [844, 390]]) {
    await browser.open(forgedPage, {...STILL, width, height});
    for (const selector of ['#play', '#slider', '#violations article']) await isInView(selector);
    assert.ok(await browser.evaluate(`document.documentElement.scrollWidth <= ${width}`));
    await browser.click('#violations .jump');
    for (const selector of ['#play', '#canvas', '#node-calls .violation']) await isInView(selector);
  }
}

// The least ratio, as WCAG 2 defines it, of any text on the page to what lies behind it.
const LEAST_CONTRAST = `(() => {
  const parts = (colour) => colour.match(/[\\d.]+/g).map(Number);
  const luminance = (colour) => parts(colour).slice(0, 3).map((part) => part / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4))
    .reduce((sum, part, at) => sum + part * [0.2126, 0.7152, 0.0722][at], 0.05);
  const behind = (found, colour = getComputedStyle(found).backgroundColor) =>
    (parts(colour)[3] === 0 ? behind(found.parentElement) : colour);
  return Math.min(...[...document.body.querySelectorAll('*')]
    .filter((found) => found.getClientRects().length > 0 &&
      [...found.childNodes].some((child) => child.nodeType === 3 && child.data.trim()))
    .map((found) => {
      const style = getComputedStyle(found);
      const ratio = luminance(found instanceof SVGElement ? style.fill : style.color) /
        luminance(behind(found));
      return Math.max(ratio, 1 / ratio);
    }));
})()`;

async function hasTextThatCanBeRead() {
  const missed = traces.view(traces.record('push --n 3 --loss 1'));
  const hash = '#round=2&node=1&fault=1';
  for (const scheme of ['light', 'dark']) {
    for (const file of [wholePage, forgedPage, missed]) {
      await browser.open(file, {media: {'prefers-color-scheme': scheme}, hash});
      const least = await browser.evaluate(LEAST_CONTRAST);
      assert.ok(least >= 4.5, `${scheme} mode has text at a contrast of ${least}`);
    }
  }
}

describePage('debugging on the page', [
  keepsItsMomentInItsAddress, bearsAnyAddress, keepsTheFocusOnALink, takesAClickDuringPlay,
  opensAtTheNodeThatAnsweredFalsely, listsEveryCallOfALargeLeader, listsALongRunAStretchAtATime,
  speaksOfANodeProgramsRounds, showsNotesAndTakesAnId, saysThatANodeHadNoCall,
  saysWhenAllWereInformedOrWhoWasNot, bringsResultsIntoViewOnAPhone, scrollsUnderAFingerOnACurve,
  fitsALowWindow, hasTextThatCanBeRead,
  linksNoNumberThatIsNoNode,
]);
