  $ . "$TESTDIR/nodes.sh"

Where the calls are not shown, impossible counts are refused. These are the exit codes
of the true trace and of the forged one, at two levels.
  $ exits() { quiet run push-pull --n 20 $1 --level $3 --trace t; quiet check t; echo $?; jq -c "$2 else . end" t | quiet check -; echo $?; }
  $ forged() { echo $(exits "$@" steps) $(exits "$@" states); }
  $ footer='if .record == "footer" then .lost_calls ='
  $ { forged '--loss 0.3' "$footer .calls + 1"
  > forged '--loss 0.3' "$footer .calls - 1" # Yet all were informed.
  > forged '--loss 0.3@1' "$footer 21"
  > forged '--loss 1@1' "$footer 0"
  > forged '--crash 0.1@2' "$footer 1"
  > forged '--loss 0.3' 'if .record == "step" then .max_fan_in = null elif has("calls") then .max_fan_in = 21'
  > forged '--loss 0.3' 'if has("calls") then .bits *= 1000'
  > forged '--loss 0.3' 'if has("calls") then .bits = 0'
  > forged '--loss 0.3' 'if .arena then .arena.faults.crash = "0.5@2"'
  > forged '--crash 0.1@2' 'if .arena then .arena.faults.crash = "0.05@2"'
  > forged '--crash 0.1@2' 'if .arena then .arena.faults.crash = "0.1@3-4"'; } | uniq -c
       11 0 1 0 1

A trace with faults passes at every level, and says what it hides.
  $ each 'quiet run thrift --n 60 --loss 0.2 --crash 0.1@2-4 --crash-busiest 2@5 --partition 3 --level $it --trace $it' calls states steps >/dev/null
  $ view='{verdict, crashed, lost: (.lost_calls > 0), trusts: any(.trusted[]; .subject == "faults"), checks: any(.checked[]; . == "model.crash")}'
  $ each 'gossipref check $it --json | jq -c "$view"' calls states steps
  {"verdict":"held","crashed":8,"lost":true,"trusts":false,"checks":true}
  {"verdict":"held","crashed":8,"lost":false,"trusts":true,"checks":true}
  {"verdict":"held","crashed":8,"lost":false,"trusts":true,"checks":false}
  $ stored=$SOURCE/tests/traces/version-3/thrift.calls.jsonl; quiet check "$stored"
  $ quiet run --scenario "$SOURCE/tests/traces/version-2/faults.json" --trace again; quiet diff again "$stored"

One that does not follow its header is a violation.
  $ edited() { jq -c "$2" $1 | says "${3-model\.[a-z-]+ broke}" check -; }
  $ header() { edited $1 "if .arena then .arena.faults |= ($2) else . end"; }
  $ edited calls 'if .round == 2 and .from then .lost = true else . end'
  1: model.loss broke
  $ edited calls 'del(.lost)'
  1: model.loss broke
  $ edited calls 'if .lost and .kind == "pull" then .flag = true else . end'
  1: model.loss broke
  $ edited calls 'if .lost and .kind == "push" then .to = (.to + 1) % 60 else . end'
  1: model.contact broke
  $ edited calls 'if .lost then ., . else . end'
  1: model.one-call broke
  $ edited calls 'if .lost and .kind == "push" then .rumor = true else . end'
  1: model.known-content broke
  $ header calls 'del(.partition)'; header calls '.loss = "0.3"'
  1: model.loss broke
  1: model.loss broke
  $ header calls '.crash_busiest = "3@5"'; header states '.crash_busiest = "1@5"'; header states 'del(.crash)'
  1: model.crash broke
  1: model.crash broke
  1: model.crash broke
  $ edited states 'select(.failed | not)'
  1: model.crash broke
  $ edited calls 'if .lost_calls then .lost_calls += 1 else . end' "gives 'lost_calls'"
  1: gives 'lost_calls'
  $ edited steps 'if .step == 7 then .alive += 1 else . end' "'alive' has changed"
  1: 'alive' has changed
  $ jq -c 'if .arena then .arena.faults.delay = 3 else . end' calls >t; refused check t
  t, line 1: unknown key 'delay' in 'arena.faults'; use one of: lost_calls, crashes, loss, crash, crash_busiest, partition, capacity

Version 2 has no faults, whatever extra keys it has.
  $ edited calls 'if .arena then .version = 2 else . end' 'verdict: \w+'
  1: verdict: VIOLATION

Two traces differ at the first fault.
  $ quiet run thrift --n 60 --trace a; against() { quiet run thrift --n 60 $2 --trace b; says "$1" diff a b; }
  $ against 'round 2, node [0-9]+: its call$|B: .*the call is lost' '--loss 1@2'
  1: round 2, node 0: its call | B: 0 pushes ID 52 to its contact 6, and the call is lost
  $ against 'no call, since it is down' '--crash 0.9@2'
  1: no call, since it is down
  $ against 'No difference' '--loss 0'
  0: No difference
