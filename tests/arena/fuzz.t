  $ . "$TESTDIR/nodes.sh"

`fuzzed FILTER ARGUMENT...` shows the exit code, and what jq makes of the report.
  $ fuzzed() { gossipref fuzz --json --junit out.xml "${@:2}" >found; echo $? $(jq -c "$1" found); }

One lost call leaves somebody out of cluster2. The saved case fails again, in the same run, and passes without the loss.
  $ finding() {
  >   fuzzed '.failure | [.kind, .n <= 8, .faults[].kind, .saved]' cluster2 --seed $it
  >   $(jq -r .failure.repeat found) >said; echo repeat $?
  >   quiet run --scenario gossipref-failure/scenario.json --trace again; echo run $?
  >   quiet diff again gossipref-failure/trace.jsonl; echo diff $?
  >   jq 'del(.arena.faults.lost_calls)' gossipref-failure/scenario.json | quiet run --scenario -; echo lossless $?
  > }
  $ each 'afresh; finding | paste -sd " "' $(seq $([[ -v GOSSIPREF_FULL ]] && echo 200 || echo 3)) | uniq
  3 ["uninformed",true,"lost-call","gossipref-failure"] repeat 3 run 3 diff 0 lossless 0

It is told in a sentence and to a CI server, and the case can be put to another protocol.
  $ says '^With.* leaves node' fuzz cluster2 --junit out.xml; pick 'failures="[0-9]+"|uninformed' <out.xml
  3: With 2 nodes, losing node 1's pull from 0 in round 112 leaves node
  failures="1" | uninformed
  $ quiet fuzz --scenario gossipref-failure
  [3]
  $ each 'quiet fuzz --scenario gossipref-failure $it' thrift "$NODE"
  $ refused fuzz --junit out.xml -- ./absent; pick 'errors="[0-9]+"' <out.xml
  cannot start './absent': there is no such file; build it first, or check its path
  errors="1"
  $ refused fuzz --json; refused fuzz cluster-push-pull --max-n 8
  --json is for a protocol; name one, or give a command after --
  cluster-push-pull has no plan for up to 8 nodes; raise --max-n

A pass has its figures, a node that never stops has a kind of its own, and an accused one has its lines.
  $ fuzzed '[.verdict, .failure, .lost_calls > 100, .crashed > 10, .max_n > 30]' thrift --cases 60
  0 ["PASS",null,true,true,true]
  $ fuzzed '.failure | [.kind, .faults]' --max-rounds 9 --max-n 2 $NODE "action.pop('done', None)"
  3 ["endless",[]]
  $ afresh; says 'saved: .*lines.jsonl' fuzz $NODE 'assert now < 2'; pick start <gossipref-failure/lines.jsonl
  1: saved:  gossipref-failure/lines.jsonl
  start

Nothing passes before each kind of fault has struck.
  $ each 'fuzzed "[.verdict, .untried]" thrift --cases $it' 2 4; pick 'failures="[0-9]+"|never struck' <out.xml
  3 ["UNDECIDED",["loss","crash","crash_busiest","partition"]]
  3 ["UNDECIDED",["crash","crash_busiest"]]
  failures="1" | never struck
  $ each 'fuzzed "[.verdict, .untried]" thrift --cases $it' 5 '5 --max-n 2'
  0 ["PASS",[]]
  0 ["PASS",[]]

More cases include the fewer.
  $ each 'quiet fuzz --max-n 8 --cases $it -- sh -c "tee -a sent$it | gossipref node thrift"' 12 40
  $ fewer=$(wc -c <sent12); ((fewer > 0 && fewer < $(wc -c <sent40))) && cmp -n $fewer sent12 sent40

Each saved case of a folder is judged, and the worst decides.
  $ mkdir -p cases/deeper empty; echo no case >cases/notes.txt; echo '{"n": 2}' >cases/calm.json
  $ echo '{"n": 2, "arena": {"faults": {"loss": "1@1-9"}}}' >cases/deeper/lossy.json
  $ judged() { fuzzed '[.scenarios[].failure.kind]' --scenario cases "$@"; }
  $ flaws=$'assert me["n"] < 3\nif not me["informed"] and now > 5: action = {"done": True}'; judged $NODE "$flaws"
  3 [null,"uninformed"]
  $ echo '{"n": 3}' >cases/three.json; judged $NODE "$flaws"; pick '(tests|failures)="[0-9]+"' <out.xml
  1 [null,"uninformed","violation"]
  tests="3" | failures="2"
  $ judged thrift
  0 [null,null,null]
  $ each 'refused fuzz thrift $it' '--scenario '{empty,'cases --cases 3','cases --junit cases/calm.json'} '--repeat 2'
  'empty' holds no saved case; those are files that end in .json
  --cases cannot go with --scenario; leave one out
  'cases/calm.json' is also the input; choose another name for the output
  --repeat is for saved cases; add --scenario
  $ echo '{' >cases/torn.json; refused fuzz thrift --scenario cases
  cases/torn.json, line 1: the record that starts here never ends; the file is cut short

A saved case is tried often on a program that does not repeat itself.
  $ echo '{"n": 16}' >case.json
  $ quiet fuzz --scenario case.json -- bash -c 'echo >>starts; (($(wc -l <starts) == 12)) && exit 9; exec "${@:2}"' - $NODE \
  > "import os; action.setdefault('say', {})['flag'] = os.urandom(1)[0] < 128"
  [1]
