// Makes traces and their pages with the real program, and reads the traces to know what to expect.
'use strict';

const {execFileSync, spawnSync} = require('child_process');
const fs = require('fs');
const path = require('path');

class Traces {
  constructor(program, folder) {
    this.program = path.resolve(program);
    this.folder = folder;
  }

  // `run` is the arguments of `gossipref run`, whose verdict may be any. Returns the records.
  record(run, level = 'calls', command = []) {
    const file = path.join(this.folder, 'recorded.jsonl');
    fs.rmSync(file, {force: true});
    const words = ['run', ...run.split(' '), '--trace', file, '--level', level, ...command];
    spawnSync(this.program, words, {cwd: this.folder});
    return fs.readFileSync(file, 'utf8').trim().split('\n').map((line) => JSON.parse(line));
  }

  recordScenario(scenario) {
    fs.writeFileSync(path.join(this.folder, 'scenario.json'), JSON.stringify(scenario));
    return this.record('--scenario scenario.json');
  }

  // Of the honest push-pull in tests/arena/node.py, with that Python statement before each answer.
  recordTwisted(run, statement) {
    const node = path.join(__dirname, '../arena/node.py');
    return this.record(`${run} --no-check`, 'calls', ['--', '/usr/bin/python3', node, statement]);
  }

  // Returns the path of a new page, which seeks causes for so many seconds.
  view(records, name = 'run.jsonl', seconds = '0') {
    const trace = path.join(this.folder, name);
    fs.mkdirSync(path.dirname(trace), {recursive: true});
    fs.writeFileSync(trace, records.map((record) => JSON.stringify(record)).join('\n'));
    const page = path.join(fs.mkdtempSync(path.join(this.folder, 'page')), 'page.html');
    execFileSync(this.program, ['view', name, '-o', page, '--seconds', seconds],
      {cwd: this.folder, stdio: 'pipe'});
    return page;
  }

  explain(name, node) {
    const words = ['explain', name, '--node', node, '--json'];
    return JSON.parse(execFileSync(this.program, words, {cwd: this.folder}));
  }

  // A copy of the page, with these as the causes of nodes left out.
  withCauses(page, causes) {
    const copy = path.join(fs.mkdtempSync(path.join(this.folder, 'page')), 'page.html');
    const edited = (json) =>
      JSON.stringify({...JSON.parse(json), causes}).replaceAll('<', '\\u003c');
    const html = fs.readFileSync(page, 'utf8');
    fs.writeFileSync(copy, html.replace(/(?<=id="summary">).*(?=<\/script>)/, edited));
    return copy;
  }
}

const ofKind = (records, kind) => records.filter(({record}) => record === kind);

// The node's leader after the step, in a run that starts without clusters.
function leaderAfter(records, step, node) {
  const changes = ofKind(records, 'state').filter((state) => state.node === node);
  return changes.filter((state) => state.step <= step).at(-1)?.follow ?? null;
}

module.exports = {Traces, leaderAfter, ofKind};
