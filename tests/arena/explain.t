Why a node was left out.
  $ . "$TESTDIR/nodes.sh"
  $ why() { gossipref explain "$@" | sed -n '/^It never got\|^It crashed/,$p'; }

The last fault that touched these nodes is not the one that mattered.
  $ quiet run cluster2 --n 300 --loss 0.02 --trace t
  [3]
  $ each 'why t --node $it' 135 66
  It never got the rumor: no call brought it.
  The cause, tested. It gets the rumor in a run with only the trace's faults, except this one:
    node 12's pull from 178 was lost in round 16
  It never got the rumor: no call brought it.
  The cause, tested. It gets the rumor in a run with only the trace's faults, except this one:
    node 172's pull from 43 was lost in round 24
  $ gossipref explain - --node 138 --json <t | jq -c 'del(.text, .cause.text)'
  {"node":138,"informed":false,"cause":{"tested":true,"faults":[{"kind":"lost-call","round":28,"node":265,"call":"pull","to":80}]},"verdict":"miss"}
  $ gossipref explain t --node 0 --json | jq -c '[.informed, .cause]'
  [true,null]

A trace without calls will do, and so will an older one without the steps.
  $ quiet run cluster2 --n 300 --loss 0.02 --trace states --level states; grep -v '"played"' t >old
  $ each 'why $it --node 135 | tail -1' states old
    node 12's pull from 178 was lost in round 16
    node 12's pull from 178 was lost in round 16

Any other plan needs its steps.
  $ quiet run cluster2 --n 300 --loss 0.05 --max-pulls 1 --tolerate 0.3 --trace other; grep -v '"played"' other >old
  $ first=$(gossipref check other --json | jq '.left_out[0]')
  [3]
  $ each 'gossipref explain $it --node $first --json | jq .cause.tested' other old
  true
  false

Without time it only guesses.
  $ why t --node 135 --seconds 0
  It never got the rumor: no call brought it.
  Only a guess at the cause: node 178's pull from 42 was lost in round 76.
  No cause was tested, since the search ran out of time; raise --seconds.
  $ gossipref explain t --node 135 --seconds 0 --json | jq -c '.cause | del(.text)'
  {"tested":false,"faults":[{"kind":"lost-call","round":76,"node":178,"call":"pull","to":42}]}

With this seed, node 1 calls 0 in both rounds, and node 2 calls 1.
  $ story() {
  >   pull='{"step": "gossip", "direction": "pull"}'
  >   echo '{"n": 3, "sources": [0], "seed": "18", "steps": ['$pull, $pull'], "arena": {"faults": {'$1'}}}' |
  >     quiet run --scenario - --trace t
  >   why t --node $2
  > }
  $ at() { echo "{\"round\": $1, \"node\": $2}"; }
  $ story "\"lost_calls\": [$(at 1 1), $(at 2 1), $(at 2 2)]" 2
  It never got the rumor: no call brought it.
  The cause, tested. It gets the rumor in a run with only the trace's faults, except these 2, each of which must go:
    node 1's pull from 0 was lost in round 1
    node 2's pull from 1 was lost in round 2
  $ story "\"crashes\": [$(at 1 1)]" 1
  It crashed in round 1, and had not got the rumor.
  The cause, tested. It gets the rumor in a run with only the trace's faults, except this one:
    node 1 crashed in round 1
  $ story "\"crashes\": [$(at 1 0)]" 2
  It never got the rumor: no call brought it.
  No informed node survived: the last was 0, which crashed in round 1.
  The cause, tested. It gets the rumor in a run with only the trace's faults, except this one:
    node 0 crashed in round 1

A program's trace needs that program. This one gives up after round 4.
  $ LAZY="action = dict(action, call=None, done=True) if now > 4 else action"
  $ quiet run --n 12 --source 0 --loss 0.4 --trace t $NODE "$LAZY"
  [3]
  $ first=$(gossipref check t --json | jq '.left_out[0]')
  [3]
  $ why t --node $first $NODE "$LAZY"
  It never got the rumor: no call brought it.
  The cause, tested. It gets the rumor in a run with only the trace's faults, except this one:
    node 0's push to 2 was lost in round 1
  $ why t --node $first
  It never got the rumor: no call brought it.
  Only a guess at the cause: node 0's push to 2 was lost in round 1.
  No cause was tested, since the nodes are a program's; give its command after --.
  $ why t --node $first $NODE
  It never got the rumor: no call brought it.
  Only a guess at the cause: node 0's push to 2 was lost in round 1.
  No cause was tested, since the command does not give the traced run, and first differs at round 5: only one run gets this far.
  $ why t --node $first -- true
  It never got the rumor: no call brought it.
  Only a guess at the cause: node 0's push to 2 was lost in round 1.
  No cause was tested, since the command does not give the traced run: it exited with code 0. It had answered 0 of the last 12 lines.
  $ refused explain t --node $first -- ./absent
  cannot start './absent': there is no such file; build it first, or check its path

A program that shares the name of one of ours is not taken for it.
  $ quiet run --n 12 --source 0 --loss 0.4 --name braid --trace named $NODE "$LAZY"
  [3]
  $ why named --node $first | tail -1
  No cause was tested, since the nodes are a program's; give its command after --.

It must give the run each time.
  $ why t --node $first $NODE "$LAZY
  > import os
  > if 'again' not in me: again = me['again'] = globals().get('again', os.path.exists('ran')); open('ran', 'a')
  > if again: action = {'call': 'dance'}" | tail -1
  No cause was tested, since the program does not repeat its runs.

Here only the process that is the first to spare a fault goes astray, and informs the node.
  $ why t --node $first $NODE "import os
  > if 'nth' not in globals(): nth = os.path.getsize('starts') if os.path.exists('starts') else 0; open('starts', 'a').write('x')
  > if nth != 6: $LAZY" | tail -1
  No cause was tested, since the program does not repeat its runs.

The nodes are still told of a capacity while the calls that it turned away are spared.
  $ WARY="action = dict(action, call=None, done=True) if now > 2 * me['capacity'] + 2 else action"
  $ quiet run --n 30 --source 0 --capacity 1 --trace t $NODE "$WARY"
  [3]
  $ why t --node $(gossipref check t --json | jq '.left_out[1]') $NODE "$WARY"
  It never got the rumor: no call brought it.
  The cause, tested. It gets the rumor in a run with only the trace's faults, except this one:
    node 0's push to 3 was lost in round 2, since 3 was at its capacity

A node that no fault has harmed, in a run that never ends. Its rounds are folded.
  $ MUTE="action.pop('say', None)"
  $ quiet run --n 2 --source 0 --loss 1@3 --max-rounds 60 --no-check --trace t $NODE "$MUTE"
  [3]
  $ gossipref explain t --node 1 $NODE "$MUTE"
  node.py, n = 2, seed 1, loss 1@3
  
  Node 1 (ID 7000686714341462) starts without the rumor.
    round 1: 1 pulls nothing from its contact 0, which has the rumor and does not say it  [0 is 5089122951799980]
    round 1: 0 pushes nothing to its contact 1  [0 is 5089122951799980]
    round 2: 1 pulls nothing from its contact 0, which has the rumor and does not say it  [0 is 5089122951799980]
    round 2: 0 pushes nothing to its contact 1  [0 is 5089122951799980]
    round 3: 1 pulls nothing from its contact 0, and the call is lost  [0 is 5089122951799980]
    round 3: 0 pushes nothing to its contact 1, and the call is lost  [0 is 5089122951799980]
    round 4: 1 pulls nothing from its contact 0, which has the rumor and does not say it  [0 is 5089122951799980]
    round 4: 0 pushes nothing to its contact 1  [0 is 5089122951799980]
    round 5: 1 pulls nothing from its contact 0, which has the rumor and does not say it  [0 is 5089122951799980]
    round 5: 0 pushes nothing to its contact 1  [0 is 5089122951799980]
    round 6: 1 pulls nothing from its contact 0, which has the rumor and does not say it  [0 is 5089122951799980]
    rounds 7 to 60: each is like round 6, whoever the contacts are
  It called up to the last round. The run was cut at round 60.
  
  It never got the rumor: no call brought it.
  Its pull in round 60 did reach 0, which had the rumor and did not say it.
  It is left out even with no fault at all.
  $ quiet run thrift --n 40 --loss 1@4-300 --trace t; says 'rounds.*|It stopped.*' explain t --node 3
  0: rounds 10 to 300: rounds 8 to 9 repeat, whoever the contacts are | It stopped calling after round 302. The run ended after round 303.

Rounds that never quite repeat lose their middle.
  $ quiet run --n 2 --source 0 --loss 0.5 --no-check --trace t $NODE "$MUTE"
  [3]
  $ says 'more lines' explain t --node 1; (($(wc -l <said) < 220))
  0: more lines

No cause is sought in a run that breaks a rule.
  $ quiet run --n 12 --source 0 --loss 0.1 --trace t $NODE "if now == 2: action['call'] = 'dance'"
  [1]
  $ says 'No cause[^.]*' explain t --node 5
  1: No cause was tested, since the trace breaks a rule

Of several liars, run, check and the page accuse the same one.
  $ accused() {
  >   gossipref run --n 40 --seed $1 --json --trace t $NODE "if now == 2: action = {$2, 'say': {'rumor': True}}" |
  >     jq '.violations[0].nodes[0]'
  >   gossipref check t --json | jq '.faults[0].nodes[0]'
  >   gossipref view t -o page --json | jq '.faults[0].nodes[0]'
  > }
  $ for seed in 1 2; do
  >   for call in "'pull'" "'push' if me['seed'] % 5 == 0 else None"; do echo $(accused $seed "'call': $call"); done
  > done
  4 4 4
  0 0 0
  5 5 5
  0 0 0
