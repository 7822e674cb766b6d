// What the tests in Chromium share. They use the page as a person would, with real key, mouse and
// touch events. In the page, `page` is its Viewer.
//   node tests/viewer/NAME_test.js build/gossipref
'use strict';

const assert = require('assert/strict');
const fs = require('fs');
const {after, before, describe, it} = require('node:test');
const os = require('os');
const path = require('path');
const {Browser} = require('./browser.js');
const {Traces} = require('./traces.js');

const STILL = {media: {'prefers-reduced-motion': 'reduce'}};

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'gossipref-viewer-'));
const traces = new Traces(process.argv[2], folder);
const browser = new Browser();

const shows = async (selector, pattern) => assert.match(await browser.text(selector), pattern);
const pointOf = (node) => browser.evaluate(`page.stage.picture.points[${node}]`);
const isInView = async (selector) =>
  assert.ok(await browser.evaluate(Browser.isInView(selector)), `${selector} is out of view`);
async function press(...keys) {
  for (const key of keys) await browser.press(key);
}

// Each check must also leave no error, and load nothing but the page.
function describePage(name, checks) {
  describe(name, () => {
    before(() => browser.start(path.join(folder, 'profile')));
    after(async () => {
      await browser.close();
      fs.rmSync(folder, {recursive: true, maxRetries: 5});
    });
    for (const check of checks) {
      it(check.name, async () => {
        await check();
        assert.deepEqual(browser.errors, []);
        const loaded = browser.requests.filter((url) => !url.startsWith('data:'));
        assert.deepEqual([...new Set(loaded.map((url) => path.basename(url)))], ['page.html']);
      });
    }
  });
}

module.exports = {STILL, browser, describePage, isInView, pointOf, press, shows, traces};
