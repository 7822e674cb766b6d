  $ . "$TESTDIR/nodes.sh"

Every command reads the trace of node programs, at every level.
  $ totals='[.rounds, .calls, .rounds_to_inform]'
  $ each 'reported "[\"held\", $totals]" thrift --n 90 --fail 0.1 --source 50 --trace $it --level $it &&
  > gossipref check $it --json | jq -c "[.verdict, (.totals | $totals)]" &&
  > quiet view $it -o page.html && jq -s . $it >$it.array' steps states calls | uniq -c
        6 ["held",[8,346,8]]
  $ quiet diff steps calls && quiet diff states calls.array && in_schema states.array
  $ says 'it learned the rumor|from the source 50 by this chain' explain calls --node $(jq -s 'map(select(.informed == true))[-1].node' calls)
  0: it learned the rumor | from the source 50 by this chain
  $ refused replay calls; refused explain steps --node 1
  this is a trace of node programs, which it does not hold; make the run again with --trace, and diff the two
  the trace holds no states; record it at the level 'states' or 'calls'
  $ says '"header","version":[0-9]+,' run push --n 3 --trace -
  0: "header","version":1,

diff names the first call that differs.
  $ quiet run --n 20 --source 4 --trace a $NODE; quiet run push --n 20 --source 4 --trace c
  $ quiet run --n 20 --source 4 --trace b $NODE "if me['source'] and now == 3: action = {}"
  $ says 'first difference.*' diff a b
  1: first difference at round 3, node 4: its call
  $ each 'quiet diff $it' 'a c' 'c a'
  [1] a c
  [1] c a

The trace of a violation shows it to every command.
  $ shown() { quiet run --n 20 --trace t $NODE "$1"; echo run $?
  > each 'echo ${it%% *} $(says "[a-z]+\.[a-z-]+ broke in round [0-9]+" $it)' 'check t' 'explain t --node 1' 'view t -o -'; }
  $ shown "if now == 2: action['say'] = {'rumor': True}"
  run 1
  check 1: model.known-content broke in round 2
  explain 1: model.known-content broke in round 2
  view 0: model.known-content broke in round 2
  $ shown '1 / 0'
  run 1
  check 1: node.wire broke in round 1
  explain 1: node.wire broke in round 1
  view 0: node.wire broke in round 1
  $ shown "if now > 1 and len(nodes) > 1: action = {'done': True}"
  run 1
  check 1: node.local broke in round 2
  explain 1: node.local broke in round 2
  view 0: node.local broke in round 2

A trace that leaves out the fan-in does not show a limit on it.
  $ quiet run thrift --n 30 --delta 30 --level steps --trace t && quiet check t
  $ jq -c 'del(.max_fan_in)' t | says 'verdict: \w+' check -
  3: verdict: UNDECIDED

It is judged on its fan-in as a plan's is. Steps and footer each may leave it out, and the limit may be kept or passed.
  $ edit() { jq -c "if .record == \"step\" then $1 elif .record == \"footer\" then $2 else $3 end" t | quiet check -; echo $?; }
  $ none='del(.max_fan_in)'; each 'quiet run $it --n 300 --delta 60 --level steps --trace t &&
  > echo $(edit $none . .; edit . $none .; edit $none $none $none; edit $none ".max_fan_in = 61" .; edit $none ".max_fan_in = 60" .
  > edit $none ".max_fan_in = 61 | .verdict = \"miss\" | .rounds_to_inform = null" .)' cluster-push-pull thrift
  0 0 3 1 0 3
  0 0 3 1 0 3

Forgeries are refused. `first WHICH CHANGE` changes the first such record, which is at $at.
  $ cp "$SOURCE/tests/traces/version-2/thrift.calls.jsonl" stored; quiet check stored
  $ forged() { jq -s "$1" stored | says "[a-z]+\.[a-z-]+ broke|(round 1|the footer) gives '\w+'" check -; }
  $ first() { forged "(map($1) | index(true)) as \$at | $2"; }; call='.addressing == "random"'
  $ first "$call" '.[$at].to |= (. + 1) % 12'
  1: model.contact broke
  $ first "$call" '.[$at].addressing = "direct"'
  1: model.known-address broke
  $ first "$call" '.[$at].kind = "reply"'
  1: model.one-call broke | model.known-content broke
  $ first "$call" '.[$at].count = 17'
  1: node.count broke
  $ first "$call" '.[:$at] + [.[$at]] + .[$at:]'
  1: model.one-call broke
  $ first "$call and .rumor != true" '.[$at].rumor = true'
  1: model.known-content broke | rumor.kept broke
  $ first '.record == "state"' 'del(.[$at])'
  1: rumor.kept broke
  $ first '.record == "state"' '.[$at].follow = 1'
  1: model.learned-state broke
  $ first '.record == "step"' '.[$at].rounds = 0'
  1: model.rounds broke
  $ first '.record == "step"' '.[$at].calls -= 1'
  1: round 1 gives 'calls'
  $ forged '.[-1].rounds_to_inform -= 1'
  1: the footer gives 'rounds_to_inform'
  $ forged '.[-1].cut = true'
  1: the footer gives 'cut'
  $ each 'jq -sc "$it" stored >t; refused check - <t' '.[0].arena.max_rounds = 2' '.[0].scenario.clusters = [{leader: 1}]' \
  > '.[0].scenario.goal = null' 'del(.[0].arena)'
  standard input, line 1: 'max_rounds' allows only 2 rounds, so the footer must come here; is a round repeated?
  standard input, line 1: a run of node programs has the goal 'informed', and no steps, clusters, flags or spelled-out chance; any other run has version 1
  standard input, line 1: a run of node programs has the goal 'informed', and no steps, clusters, flags or spelled-out chance; any other run has version 1
  standard input, line 1: the key 'arena' is missing; versions 2 to 4 are for node programs, and a trace of steps has none newer than 1
