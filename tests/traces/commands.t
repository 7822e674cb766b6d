A plan piped into `run` is the same run.
  $ setting='cluster2 --n 300 --fail 0.2 --seed 5 --json'
  $ same 'gossipref plan $setting | gossipref run --scenario - --json' 'gossipref run $setting'

Every level of both engines checks and replays.
  $ run='run cluster1 --n 60 --fail 0.1 --source 1 --source 2'; quiet $run --trace calls
  $ each 'quiet $run $it --trace low && gossipref check low | grep -o "; the others need" &&
  > gossipref check low --json | jq .unchecked | grep -o model.one-call &&
  > quiet replay low && quiet diff low calls && quiet replay calls --engine fast' \
  > '--level '{steps,states} '--engine fast '{'--level steps',--fan-in} | sort -u
  ; the others need
  model.one-call
  $ refused run cluster1 --n 9 --engine fast --trace x --level calls
  the fast engine makes no calls to record; use --level states, or the reference

`replay --until` prints the clusters.
  $ cp "$SOURCE"/traces/samples/*.jsonl .; cp refused-merge.calls.jsonl a
  $ gossipref replay a --until 1 | grep -E '^[0-9]+  '
  0          2  no             1  0 1
  2          1  no             0  2

`check` allows other coins, where `replay` does not.
  $ gossipref plan cluster1 --n 60 --json | jq '.coins = [{step: 1, heads: [1, 2, 3]}]' | $OURS | jq -c 'del(.scenario.coins)' >t
  $ quiet check t
  $ gossipref replay t | grep -o 'first difference at step [0-9]*'
  first difference at step 1
  [1]

`diff` ignores the order of calls, and names a real difference.
  $ sed '2{h;d};4G' a >b; ! cmp -s a b && quiet diff a b
  $ sed '3s/"ids":\[1/"ids":[0/' a | gossipref diff a - | grep -E 'step|pushes'
  first difference at step 1, merge-down, round 1, node 1: its call
    A: 1 pushes ID 1 to its contact 2  (a, line 3)
    B: 1 pushes ID 0 to its contact 2  (standard input, line 3)
    | before this step, node 1: follows 1, inactive, informed
  [1]
  $ sed '1s/"seed":"1"/"seed":"2"/' a | gossipref diff a - | grep -o "the scenario's 'seed'"
  the scenario's 'seed'
  [1]

`explain` gives the chain of calls, or the reason that there is none.
  $ gossipref explain a --node 1 | grep -oE 'now a follower of 0|0 pushes ID 0 to its contact 1|is a source'
  now a follower of 0
  0 pushes ID 0 to its contact 1
  is a source
  $ gossipref explain a --node 0 | grep -o 'round 5.*rumor to 0'
  round 5 (step 2): 1 pushes the rumor to 0
  $ gossipref explain a --node 2 | grep -o '0 of 1 member had the rumor'
  0 of 1 member had the rumor
  $ gossipref explain every-step.steps.jsonl --node 6 | grep -o 'because it has failed'
  because it has failed
  $ calls=$(gossipref explain every-step.calls.jsonl --node 1) &&
  > states=$(gossipref explain every-step.states.jsonl --node 1) && [[ $states == *"$calls"* ]]
  $ refused explain every-step.calls.jsonl --node 8
  this trace has no node 8: its nodes are numbered 0 to 7, and it holds no IDs of a node program

Text from a trace stays text on the terminal.
  $ echo '{"n": 2, "algorithm": "\u001b[2J", "steps": [{"step": "size", "procedure": "\u009b\u0007"}]}' >s
  $ each 'gossipref $it' 'run --scenario s --trace t' 'check t' 'replay t' 'explain t --node 0' >out
  $ grep -aoP '^\[\d+\].*|[\x1B\x9B\x07]|\\x1b\[2J' out | uniq
  \x1b[2J

A failure names the round of the first wrong call. In round 1 four followers push to their leader,
and in round 2 they pull its count.
  $ echo '{"n": 5, "steps": ["size"], "clusters": [{"leader": 4, "followers": [0, 1, 2, 3]}]}' >s
  $ spoil() { quiet run --scenario s --level $1 --trace raw && jq -c "$2" raw >t; }
  $ too_few='if .count then .count = 4 elif .size then .size = 4 else . end'
  $ spoil calls "select(.round != 1 or .from != 0) | $too_few"; gossipref check t | grep 'size.exact broke'
  size.exact broke at step 1, size, round 1:
  [1]
  $ gossipref replay t | grep -o 'size, round.*node 0'
  size, round 1, node 0
  [1]
  $ spoil calls "$too_few"; gossipref check t | grep 'size.exact broke'
  size.exact broke at step 1, size, round 2:
  [1]
  $ spoil states "$too_few"; gossipref replay t | grep -o 'size, round.*node 0'
  size, rounds 1 to 2, node 0
  [1]

It names the node that gave a false answer.
  $ spoil calls 'if .round == 2 and .from == 1 then .rumor = true else . end'; gossipref check t |
  > grep -oPz 't, line 7:\nmodel\.|model.one-answer.*\n.*' | tr '\0' '\n'
  t, line 7:
  model.
  model.one-answer broke at step 1, size, round 2:
    nodes:    4 1
  [1]
  $ spoil calls 'if .round == 2 and .from == 1 then .to = 2 else . end'; gossipref check t | grep -A1 'known-address broke'
  model.known-address broke at step 1, size, round 2:
    nodes:    1 2
  [1]

A wrong fan-in is put down to a node.
  $ less='if .max_fan_in then .max_fan_in = 3 else . end'
  $ found() { gossipref $1 t >out; echo $? $(grep -o "$2" out); }
  $ each 'spoil $it "$less"; echo $(found check "give 4.*round 1"), $(found replay "round 1, node.*max_fan_in.")' states calls | uniq
  1 give 4, at node 4 in round 1, 1 round 1, node 4: 'max_fan_in'
