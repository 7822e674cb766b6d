// Drives headless Chromium through the DevTools protocol, over a pair of pipes.
'use strict';

const {spawn} = require('child_process');
const {once} = require('events');
const fs = require('fs');
const {setTimeout: sleep} = require('timers/promises');
const {pathToFileURL} = require('url');

const FLAGS = [
  '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-sync',
  '--disable-background-networking', '--disable-component-update', '--remote-debugging-pipe',
];
const KEY_CODES = {
  'Tab': 9, 'Enter': 13, 'Escape': 27, ' ': 32, 'End': 35, 'Home': 36, 'ArrowLeft': 37,
  'ArrowUp': 38, 'ArrowRight': 39, 'ArrowDown': 40,
};
const SHIFT = 8;
const PATIENCE_MS = 60_000;

class Browser {
  // `profile` is a new folder for Chromium's own files.
  async start(profile) {
    this.launch(profile);
    const {targetId} = await this.send('Target.createTarget', {url: 'about:blank'});
    const {sessionId} = await this.send('Target.attachToTarget', {targetId, flatten: true});
    this.sessionId = sessionId;
    for (const domain of ['Runtime', 'Network', 'Log']) await this.send(`${domain}.enable`);
  }

  launch(profile) {
    // Chromium refuses to run as root with its sandbox on.
    const sandbox = process.getuid() === 0 ? ['--no-sandbox'] : [];
    this.child = spawn('chromium', [...FLAGS, ...sandbox, `--user-data-dir=${profile}`],
      {stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe']});
    this.waiting = new Map();
    this.lastId = 0;
    // Since the last page was opened: its exceptions and logged errors, and what it loaded.
    this.errors = [];
    this.requests = [];

    let said = '';
    this.child.stderr.on('data', (text) => (said += text));
    const fail = (cause) => {
      this.failure ??= new Error(`chromium, looked for on PATH: ${cause}\n${said}`);
      for (const {reject} of this.waiting.values()) reject(this.failure);
    };
    this.child.on('error', fail).on('exit', (code) => fail(`exit ${code}`));
    this.child.stdio[3].on('error', fail);
    let rest = '';
    this.child.stdio[4].setEncoding('utf8').on('data', (text) => {
      const messages = (rest + text).split('\0');
      rest = messages.pop();
      for (const message of messages) this.receive(JSON.parse(message));
    });
  }

  receive({id, result, error, method, params}) {
    if (error) this.waiting.get(id).reject(new Error(error.message));
    else if (id) this.waiting.get(id).resolve(result);
    this.waiting.delete(id);
    if (method === 'Network.requestWillBeSent') this.requests.push(params.request.url);
    if (method === 'Log.entryAdded' && params.entry.level === 'error') {
      this.errors.push(params.entry.text);
    }
    if (method === 'Runtime.exceptionThrown') {
      this.errors.push(params.exceptionDetails.exception.description);
    }
  }

  send(method, params = {}) {
    if (this.failure) return Promise.reject(this.failure);
    const id = ++this.lastId;
    const message = JSON.stringify({id, method, params, sessionId: this.sessionId});
    this.child.stdio[3].write(`${message}\0`);
    return new Promise((resolve, reject) => this.waiting.set(id, {resolve, reject}));
  }

  async evaluate(expression) {
    const {result, exceptionDetails} =
      await this.send('Runtime.evaluate', {expression, returnByValue: true, awaitPromise: true});
    if (exceptionDetails) throw new Error(`${expression}: ${result.description}`);
    return result.value;
  }

  async until(expression) {
    for (const start = Date.now(); !await this.evaluate(expression); await sleep(20)) {
      if (Date.now() - start > PATIENCE_MS) throw new Error(`never came true: ${expression}`);
    }
  }

  async open(file, {width = 1280, height = 800, scale = 1, media = {}, hash = ''} = {}) {
    await this.send('Emulation.setDeviceMetricsOverride',
      {width, height, deviceScaleFactor: scale, mobile: false});
    await this.send('Emulation.setEmulatedMedia',
      {features: Object.entries(media).map(([name, value]) => ({name, value}))});
    this.errors = [];
    this.requests = [];
    await this.load('Page.navigate', {url: 'about:blank'});
    await this.load('Page.navigate', {url: pathToFileURL(file).href + hash});
  }

  // Sends a command that brings another document, or the same one anew, and waits for that.
  async load(method, params) {
    await this.evaluate('window.isLeft = true; onpageshow = () => (window.isLeft = false)');
    await this.send(method, params);
    const isThere = () => this.evaluate('!window.isLeft && document.readyState === "complete"');
    for (const start = Date.now(); !await isThere().catch(() => false); await sleep(10)) {
      if (Date.now() - start > PATIENCE_MS) throw new Error(`${method} brought no page`);
    }
    await this.nextPaint();
  }

  async back() {
    const {currentIndex, entries} = await this.send('Page.getNavigationHistory');
    await this.load('Page.navigateToHistoryEntry', {entryId: entries[currentIndex - 1].id});
  }

  nextPaint() {
    return this.evaluate(
      'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');
  }

  // Such as 'f', 'End' or 'Shift+ArrowRight'.
  async press(name) {
    const key = name.replace('Shift+', '');
    const event = {key, modifiers: key === name ? 0 : SHIFT, windowsVirtualKeyCode: KEY_CODES[key]};
    const text = key === 'Enter' ? '\r' : key.length === 1 ? key : undefined;
    await this.send('Input.dispatchKeyEvent', {...event, type: 'keyDown', text});
    await this.send('Input.dispatchKeyEvent', {...event, type: 'keyUp'});
  }

  // At the element's centre, or so many pixels from its top left corner.
  async pointIn(selector, offset) {
    const box = await this.evaluate(
      `document.querySelector(${JSON.stringify(selector)}).getBoundingClientRect().toJSON()`);
    return {x: box.x + (offset?.x ?? box.width / 2), y: box.y + (offset?.y ?? box.height / 2)};
  }

  // The button is held for so many milliseconds.
  async click(selector, offset, held = 0) {
    const event = {...await this.pointIn(selector, offset), button: 'left', clickCount: 1};
    await this.send('Input.dispatchMouseEvent', {...event, type: 'mousePressed', buttons: 1});
    if (held > 0) await sleep(held);
    await this.send('Input.dispatchMouseEvent', {...event, type: 'mouseReleased', buttons: 0});
  }

  async tap(selector, offset) {
    const touchPoints = [await this.pointIn(selector, offset)];
    await this.send('Input.dispatchTouchEvent', {type: 'touchStart', touchPoints});
    await this.send('Input.dispatchTouchEvent', {type: 'touchEnd', touchPoints: []});
  }

  // A finger goes from the element's centre so many pixels right and down, and is lifted.
  async swipe(selector, right, down) {
    const {x, y} = await this.pointIn(selector);
    await this.send('Input.dispatchTouchEvent', {type: 'touchStart', touchPoints: [{x, y}]});
    for (const share of [0.1, 0.3, 0.6, 1]) {
      const touchPoints = [{x: x + share * right, y: y + share * down}];
      await this.send('Input.dispatchTouchEvent', {type: 'touchMove', touchPoints});
    }
    await this.send('Input.dispatchTouchEvent', {type: 'touchEnd', touchPoints: []});
    await this.nextPaint();
  }

  async turnWheel(selector, deltaY) {
    await this.send('Input.dispatchMouseEvent',
      {...await this.pointIn(selector), type: 'mouseWheel', deltaX: 0, deltaY});
  }

  // An expression: whether the element's top and bottom are on the screen, with nothing over them.
  static isInView(selector) {
    return `((found, box = found.getBoundingClientRect()) => box.height > 0 &&
      [box.top + 2, box.bottom - 2].every((y) =>
        found.contains(document.elementFromPoint(box.x + box.width / 2, y))))(
      document.querySelector(${JSON.stringify(selector)}))`;
  }

  // As it is rendered: empty if the element is hidden.
  text(selector) {
    return this.evaluate(`[...document.querySelectorAll(${JSON.stringify(selector)})]
      .filter((found) => found.getClientRects().length > 0)
      .map((found) => found.innerText).join('\\n')`);
  }

  async screenshot(file) {
    const {data} = await this.send('Page.captureScreenshot');
    fs.writeFileSync(file, Buffer.from(data, 'base64'));
  }

  async close() {
    if (!this.child || this.failure) return;
    const exit = once(this.child, 'exit');
    this.sessionId = undefined;
    this.send('Browser.close').catch(() => {});  // It may end before it answers.
    await exit;
  }
}

module.exports = {Browser};
