// The report's page as Chromium shows it, on a phone and on a desktop, in light and in dark.
//   node tests/experiments/report_page_test.js build/gossipref
'use strict';

const assert = require('assert/strict');
const {execFileSync} = require('child_process');
const fs = require('fs');
const {after, before, describe, it} = require('node:test');
const os = require('os');
const path = require('path');
const {Browser} = require('../viewer/browser.js');

const PROGRAM = path.resolve(process.argv[2]);
const LABEL = 'push-pull under a long name, which needs a second line';
const PHONE = 390;
// In a plot.
const GROUND = '#gnuplot_canvas > rect';
const CURVES = '[id^=gnuplot_plot] path[stroke^=rgb]';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'gossipref-report-'));
const browser = new Browser();
const run = (...words) => execFileSync(PROGRAM, words, {cwd: folder, stdio: 'pipe'});
const open = (file, width, scheme = 'light') => browser.open(
  path.join(folder, 'out', file), {width, media: {'prefers-color-scheme': scheme}});
const ofEach = (selector, expression) => browser.evaluate(
  `[...document.querySelectorAll(${JSON.stringify(selector)})].map((each) => ${expression})`);
const plotsShown = () => ofEach('img', `({
  file: each.getAttribute('src'), scale: each.width / each.naturalWidth})`);
const styleOf = (selector, property) => ofEach(selector, `getComputedStyle(each).${property}`);

// As the Web Content Accessibility Guidelines define it, of two colours such as 'rgb(1, 2, 3)'.
function contrast(...colours) {
  const [darker, lighter] = colours.map((colour) => {
    const [red, green, blue] =
      colour.match(/\d+/g).map((byte) => ((byte / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  }).sort();
  return lighter / darker;
}

async function fitsAPhoneWhereRowsKeepTheirNames() {
  await open('index.html', PHONE);
  assert.ok(await browser.evaluate(`document.documentElement.scrollWidth <= ${PHONE}`));
  const [scrolled] = await ofEach('div', '(each.scrollLeft = 9999, each.scrollLeft)');
  assert.ok(scrolled > PHONE);
  const lefts = await ofEach('td:first-child, th span', 'each.getBoundingClientRect().left');
  assert.equal(lefts.length, 16);
  for (const left of lefts) assert.ok(left >= 0 && left < 20, `a name starts at ${left}`);
}

async function hasWholeTextOfElevenPixelsInItsPlots() {
  await open('index.html', 1280);
  for (const {scale} of await plotsShown()) assert.ok(scale >= 1);
  await open('index.html', PHONE);
  const plots = await plotsShown();
  assert.equal(plots.length, 8);
  for (const {file, scale} of plots) {
    await open(file, 1280);
    const texts = await ofEach('text', `({size: parseFloat(getComputedStyle(each).fontSize),
      ...each.getBoundingClientRect().toJSON()})`);
    const [frame] = await ofEach(GROUND, 'each.getBoundingClientRect().toJSON()');
    assert.ok(texts.length > 5, file);
    for (const {size, left, right, bottom} of texts) {
      assert.ok(size * scale >= 11, `${file} has text of ${size * scale} pixels`);
      assert.ok(left >= 0 && right <= frame.right && bottom <= frame.bottom, `${file} cuts text`);
    }
  }
}

async function canBeReadInLightAndDark() {
  for (const scheme of ['light', 'dark']) {
    await open('index.html', PHONE, scheme);
    const [ground] = await styleOf('body', 'backgroundColor');
    const [ink] = await styleOf('body', 'color');
    assert.equal(contrast(ground, 'rgb(0, 0, 0)') < 2, scheme === 'dark');
    await open('calls.svg', PHONE, scheme);
    assert.deepEqual(await styleOf(GROUND, 'fill'), [ground]);
    for (const colour of [ink, ...await styleOf('text', 'fill')]) {
      assert.ok(contrast(colour, ground) >= 7, colour);
    }
    for (const colour of await styleOf(CURVES, 'stroke')) {
      assert.ok(contrast(colour, ground) >= 3, colour);
    }
  }
}

async function keepsItsColoursAndShowsLinesThatCoincide() {
  await open('loss-calls.svg', PHONE);
  const [ours, theirs] = await ofEach(CURVES, 'each.getAttribute("d")');
  assert.equal(theirs, ours);
  assert.deepEqual(await styleOf(CURVES, 'strokeDasharray'), ['none', '8px, 8px', 'none']);
  const colours = await styleOf(CURVES, 'stroke');
  assert.equal(new Set(colours).size, 3);
  await open('spread.svg', PHONE);
  assert.deepEqual(await styleOf(CURVES, 'stroke'), colours);
}

describe('The report', () => {
  before(async () => {
    run('sweep', 'push-pull', 'thrift', '--n', '32,64', '--seeds', '3', '--loss', '0,0.5',
      '--no-check', '--name', LABEL, '-o', 'runs.csv', '--', PROGRAM, 'node', 'push-pull');
    run('report', 'runs.csv', '-o', 'out');
    await browser.start(path.join(folder, 'profile'));
  });
  after(async () => {
    await browser.close();
    fs.rmSync(folder, {recursive: true, maxRetries: 5});
  });
  for (const check of [fitsAPhoneWhereRowsKeepTheirNames, hasWholeTextOfElevenPixelsInItsPlots,
    canBeReadInLightAndDark, keepsItsColoursAndShowsLinesThatCoincide]) it(check.name, check);
});
