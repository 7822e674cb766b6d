  $ . "$TESTDIR/nodes.sh"

The example informs in the round of push-pull.
  $ ours() { reported '[.rounds_to_inform, .rounds_to_inform, .digest]' push-pull $it; }
  $ theirs() { reported '[.rounds_to_inform, .push_pull.rounds_to_inform, .digest]' $it -- $PYTHON "$SOURCE/examples/python/push_pull.py"; }
  $ each 'same ours theirs' '--n 500 --seed 7' '--n 300 --fail 0.3' '--n 200 --source 3,4' '--n 1'

Behind the wire, our protocols count what they count without it, and cannot see each other.
  $ figures() { reported '[.verdict, .rounds, .rounds_to_inform, .calls, .messages, .bits, .max_fan_in, .informed, .digest]' "$@"; }
  $ o='--n 150 --fail 0.2 --rumor-bits 100 --seed 3'
  $ each 'same "figures $it $o" "figures $o --no-check -- gossipref node $it --tolerate 0.2"' push pull push-pull push-then-pull
  $ same 'figures thrift --n 700 --fail 0.1' 'figures --n 700 --fail 0.1 -- gossipref node thrift'
  $ each 'reported "[.verdict, .cut, .locality]" --n 90 -- gossipref node $it' guess-and-double jumping-push-pull cluster2 sprint | uniq -c
        4 ["held",false,"sampled"]

The report has every key of a plan's, and push-pull and the lower bound.
  $ each 'reported keys $it --n 9' push thrift | jq -sc '{lacks: (.[0] - .[1]), adds: (.[1] - .[0])}'
  {"lacks":[],"adds":["crashed","cut","errors","ignored_keys","likely_cause","locality","lost_calls","lower_bound","max_rounds","push_pull"]}
  $ same 'reported ".push_pull | [.rounds, .calls, .max_fan_in]" thrift --n 900 --fail 0.1' \
  > 'reported "[.rounds, .calls, .max_fan_in]" push-pull --n 900 --fail 0.1'
  $ reach() { gossipref lowerbound --json $it | jq '.reach | length'; }
  $ each 'same reach "reported .lower_bound thrift --source 0 $it"' '--n 16 --seed 2' '--n 128' '--n 128 --seed 2' '--n 1024'

The live nodes start with wide IDs, seeds of their own, and the n that they are meant to know.
  $ echo 0 1 2 >failed; logging="open('lines', 'a').write(text)"
  $ quiet run --n 40 --failed failed --source 9 --hide-n --no-check $NODE "$logging"
  $ jq -sc 'map(select(.record == "start")) | sort_by(.node) | {started: length, seeds: map(.seed) | unique | length,
  > source: map(.informed) | index(true), n: any(has("n")), wide: map(.node) | (min > 1e9 and max < 9007199254740992)}' lines
  {"started":37,"seeds":37,"source":6,"n":false,"wide":true}
  $ rm lines; quiet run --n 4 --assume-n 50 --no-check $NODE "$logging"; pick '"n":[0-9]+,' <lines
  "n":50,
  $ reported '[.verdict, .cut]' thrift --n 40 --assume-n 2^31 --loss 0.2@1-9
  ["held",false]

On the wire too, a node that is done keeps its last say unless it gives an empty one.
  $ each 'reported .rounds_to_inform --n 2 --max-rounds 9 $NODE "if me[\"source\"]: action = {\"say\": {\"rumor\": True}} if now == 1 else $it
  > elif now < 4: action = {}"' "{'done': True}" "{'done': True, 'say': {}}"
  4
  null
  [3] {'done': True, 'say': {}}

A run says when it is cut, and when it misses.
  $ endless="action.pop('done', None)"; says 'cut at round 20' run --n 50 --max-rounds 20 $NODE "$endless"
  0: cut at round 20
  $ reported '[.verdict, .cut, .rounds]' --n 50 --max-rounds 2 $NODE "$endless"
  ["miss",true,2]
  [3]
  $ says "49 of 50 live nodes are uninformed|'rumour'" run --n 50 $NODE "action = {'done': True, 'say': {'rumour': 1}}"
  3: 'rumour' | 49 of 50 live nodes are uninformed
  $ quiet run thrift --n 4096 --delta 5
  [3]

What cannot run is refused before it starts.
  $ printf '#!/bin/sh\ntouch started\n' >node; chmod +x node
  $ each 'refused $it --isolate -- ./node | cut -d: -f1' 'run --n 1025' 'sweep --n 4,2000 --seeds 1 -o runs.csv'
  1025 processes are too many
  2000 processes are too many
  $ each 'refused $it -- ./node' 'run --n 2^27' 'run --n 4 '{'--profile paper','--engine fast',push,'--trace node','--name Push'}
  n = 2^27 is over the limit of 2^26 for node programs; use a smaller n
  --profile is for a plan, and a node program has none; leave it out
  the fast engine runs plans, and a node program has none; leave --engine out
  'push' cannot go with a command; run one, or sweep both
  'node' is also the input; choose another name for the output
  --name 'Push' is the name of one of our own protocols; choose another
  $ (ulimit -n 100; refused run --n 50 --isolate -- ./node) | pick 'not a refusal|open files'
  open files
  $ each 'refused $it' 'run thrift --n 2^40' 'run --n 4 '{'-- ./absent','push --hide-n','thrift --isolate','thrift --hide-n'} \
  > 'plan thrift --n 4' 'node median-counter'
  n = 2^40 is over the limit of 2^26 for node programs; use a smaller n
  cannot start './absent': there is no such file; build it first, or check its path
  --hide-n is for node programs, and a plan is none; leave it out, or give a command after --
  --isolate is for a command; leave it out, or give a command after --
  thrift must know n; leave out --hide-n, or run guess-and-double
  thrift is a node program, and has no plan; try: run thrift
  median-counter's calls carry both ways, which those of a node program do not; so it cannot be one, or meet faults
  $ echo '{"record": "heard", "node": 1}' | refused node thrift
  standard input, line 1: 'node' is 1; it must be one that was started
  $ test ! -e started && test ! -e runs.csv && quiet run --n 4 -- push
