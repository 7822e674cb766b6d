  $ . "$TESTDIR/nodes.sh"

Run and check name the nodes that were left out, with their IDs.
  $ echo 0 >failed; left() { jq -c '.left_out, .left_out_wire_ids'; }
  $ gossipref run --n 15 --source 1 --failed failed --no-check --json --trace t >report $NODE \
  > "action = {'done': True}; print(me['node'], file=open('ids', 'a'), flush=True)"
  [3]
  $ jq -c .left_out report; same 'jq -c .left_out_wire_ids report' 'sort -n ids | sed -n 2,13p | jq -sc .'
  [2,3,4,5,6,7,8,9,10,11,12,13]
  $ diff <(left <report) <(gossipref check t --json | left)
  $ says 'left out: nodes 2 \(ID [0-9]+\),|13 \(ID [0-9]+\) and.*' check t
  3: left out: nodes 2 (ID 3840838350240993), | 13 (ID 8363823215582796) and 1 more

Those of a plan are the same on both engines.
  $ echo '{"n": 4, "failed": [3], "sources": [2], "goal": "clustered", "steps": [], "clusters": [{"leader": 0}]}' >s
  $ sed s/clustered/informed/ s >informed
  $ each 'says "left out.*" run $it' {'--scenario '{s,informed},'push --n 9'}' --engine '{reference,fast}
  3: left out: nodes 1, 2
  3: left out: nodes 1, 2
  3: left out: nodes 0, 1
  3: left out: nodes 0, 1
  0: no match
  0: no match

The miss of a plan names the last round.
  $ place() { echo "$(says "$1" $it) $(gossipref $it --json | jq -c '[.miss_node, .miss_round]')"; }
  $ echo '{"n": 3, "sources": [0], "goal": "informed", "steps": ["size"]}' >s
  $ each 'place "ended after round [0-9]+\."' 'run --scenario s '{'--trace t','--engine fast'} {check,replay}' t' | uniq -c
        4 3: ended after round 2. [1,2]

A miss by fan-in names the node and the round, as far as they are known. Three followers pull node 4 in round 3.
  $ echo '{"n": 6, "delta": 2, "clusters": [{"leader": 4, "followers": [0, 1, 2]}], "sources": [],
  > "steps": ["push-rumor", "push-rumor", "size", "size"]}' >s
  $ each 'place "overload:.*"' 'run --scenario s --trace '{calls,'states --level states --no-check','steps --level steps --engine fast'} \
  > 'check '{calls,states} 'replay steps --engine fast' | uniq -c
        6 3: overload: node 4, in round 3 [4,3]
  $ says 'not known here.*' check steps
  3: not known here, in one of the rounds 3 to 4

For a node program it counts lost calls, and gives the ID.
  $ where='[.miss_node, .miss_round, .miss_wire_id]'
  $ reported "$where" --n 30 --delta 1 --loss 0.3@1-3 --max-rounds 60 --trace t $NODE \
  > "action = {'call': 'pull', 'say': {'rumor': me['informed']}}" >named
  [3]
  $ jq -sc '(map(.wire_ids // empty) | add) as $ids | map(select(.record == "call")) | group_by([.round, .to])
  > | min_by(-length)[0] | [.to, .round, $ids[.to]]' t | diff named -
  $ diff named <(gossipref check t --json | jq -c "$where")
