  $ . "$TESTDIR/nodes.sh"

braid makes the same run over the wire, in both its forms.
  $ calls() { grep '"record":"call"'; }
  $ each 'same "gossipref run braid $it --trace - | calls" "gossipref run $it --trace - -- gossipref node braid | calls"' \
  > '--n 400 --loss 0.05' '--n 400 --loss 0.05 --capacity 16' '--n 90 --crash-busiest 2@4-7'

A trace with a capacity passes at every level, and is in the schema.
  $ each 'quiet run thrift --n 200 --capacity 3 --level $it --trace $it && quiet check $it' calls states steps
  $ jq -s . calls >array; in_schema array
  $ each 'quiet check "$SOURCE/tests/traces/version-4/$it"' braid.calls.jsonl
  $ quiet run --scenario "$SOURCE/tests/traces/version-3/capacity.json" --trace again; quiet diff again "$SOURCE/tests/traces/version-4/braid.calls.jsonl"

One that passes its capacity is refused, and so is one that turns away other calls than the seed does.
  $ quiet run thrift --n 200 --loss 0 --trace free; quiet run thrift --n 200 --loss 0 --level steps --trace free-steps
  $ claim() { jq -c "if .arena then .version = 4 | .arena.faults.capacity = $2 else . end" $1 | says "model\.[a-z]+ broke|lost_calls|calls arrived" check -; }
  $ claim free 3; claim free-steps 3; claim calls 4; claim calls 2; claim free 200; claim free-steps 200
  1: model.loss broke
  1: calls arrived
  1: model.loss broke
  1: model.loss broke
  0: no match
  0: no match
  $ jq -c 'del(.lost)' calls | says 'model.loss broke' check -
  1: model.loss broke

Only a file that uses something new gets a new version.
  $ each 'gossipref run thrift --n 9 $it --trace - | jq "select(.arena).version"' '' '--crash-busiest 1@2' '--crash-busiest 1@2-3' '--capacity 9'
  2
  3
  4
  4
  $ each 'gossipref sweep thrift --n 9 --seeds 1 $it -o - | grep -c call_capacity' '--loss 0.1 --crash-busiest 1@2 --capacity none' '--crash-busiest 1@2-3' '--capacity 9' '--delta 9'
  0
  [1] --loss 0.1 --crash-busiest 1@2 --capacity none
  1
  1
  1
  $ each 'afresh; quiet fuzz push $it; jq .version gossipref-failure/scenario.json' '' '--capacity 1'
  2
  3

A sweep keeps capacities apart, and adds their column to a file of version 3.
  $ sweep() { errors sweep braid --n 64 --seeds 2 --loss 0.1 "$@" -o runs.csv; }
  $ sweep; sweep --capacity none,2,3; sweep --capacity 3
  runs.csv: runs 2 (new 2, already there 0), misses 0, violations 0
  runs.csv: runs 6 (new 4, already there 2), misses 0, violations 0
  runs.csv: runs 2 (new 0, already there 2), misses 0, violations 0
  $ gossipref report runs.csv "$SOURCE"/tests/experiments/version-4/runs.csv -o out | grep -B1 '^braid  ' | grep -o '^[0-9].*capacity [0-9]*'
  2^6 nodes, loss 0.1, capacity 2
  2^6 nodes, loss 0.1, capacity 3
  2^6 nodes, capacity 5

A column of the owner's that is called capacity is not ours.
  $ sed '1s/$/,capacity/; 2,$s/$/,7/' "$SOURCE/tests/experiments/version-3/runs.csv" >theirs.csv
  $ same 'gossipref report theirs.csv -o out' 'gossipref report "$SOURCE/tests/experiments/version-3/runs.csv" -o out'

Sweep and fuzz hold a node program to a delta.
  $ errors sweep thrift push --n 4096 --seeds 2 --delta 5,5000 -o delta.csv
  note: --delta does not apply to push
  delta.csv: runs 6 (new 6, already there 0), misses 2, violations 0
  $ quiet report delta.csv -o out; quiet gate delta.csv --max-misses 0
  [1]
  $ errors sweep thrift cluster3 --n 1024 --seeds 1 --delta 256 -o both.csv
  note: --delta does not apply to thrift
  warning: cluster3 --n 1024 --delta 256 may miss in more than 1 of 10,000 runs: delta is over a twelfth of the survivors, so too few clusters may form
  both.csv: runs 2 (new 2, already there 0), misses 0, violations 0
  $ afresh; says 'With .* overloads a node: .*' fuzz braid --delta 3
  3: With 5 nodes, a network without any fault overloads a node: a node received 4 calls in one round, above delta = 3.
  $ says 'overloads|FAILED' fuzz braid --scenario gossipref-failure/scenario.json
  3: FAILED | overloads
  $ says PASS fuzz braid --delta 64
  0: PASS

What makes no sense is refused.
  $ each 'refused run thrift --n 9 --capacity $it' 0 2.5 4@3
  --capacity '0' needs a whole number of calls from 1 to 2^31; write K, such as 256
  --capacity '2.5' needs a whole number of calls from 1 to 2^31; write K, such as 256
  --capacity '4@3' needs a whole number of calls from 1 to 2^31; write K, such as 256
  $ refused fuzz push --delta 3
  here --delta is for node programs; leave it out, and a plan gets its least
  $ refused sweep thrift --n 9 --seeds 1 --delta 0 -o none.csv
  --delta 0 allows no call; use 1 or more

A command could be called braid before ours was, and still can.
  $ reported '[.algorithm, .locality]' --n 9 --name braid --timeout 60 $NODE
  ["braid","sampled"]
  $ each 'errors sweep braid --n 9 --seeds 2 --name braid -o two.csv $NODE' first again
  two.csv: runs 4 (new 4, already there 0), misses 0, violations 0
  two.csv: runs 4 (new 0, already there 4), misses 0, violations 0
  $ afresh; quiet fuzz --name braid $NODE 'action = {"done": True}'
  [3]
  $ each 'quiet $it --scenario gossipref-failure/scenario.json --name braid --timeout 60 $NODE "action = {\"done\": True}"' run fuzz
  [3] run
  [3] fuzz
