  $ . "$TESTDIR/nodes.sh"

A trace of one of our algorithms under faults holds the steps that its nodes play, at every level.
  $ played() { jq -cs '[.[].played // empty] | add' "$1"; }
  $ each 'quiet run cluster1 --n 40 --loss 0 --level $it --trace $it; head -n 1 $it | jq .version
  > same "played $it" "gossipref plan cluster1 --n 40 --json | jq -c .steps"' steps states calls
  3
  3
  3
  $ jq -s . calls >array; in_schema array
  $ quiet run cluster1 --n 40 --trace perfect; quiet run thrift --n 40 --loss 0 --trace program
  $ played perfect; played program
  null
  null

A long plan goes on over lines, and a long name is cut.
  $ jq -n '{n: 2, arena: {max_rounds: 1}, steps: [range(3000) | {step: "pull-rumor"}]} |
  > .steps[5].procedure = "\u0001" * 99999' | quiet run --scenario - --trace long
  $ (($(wc -L <long) < 65536)) && played long | jq 'length, (.[5].procedure | length)'
  3000
  1000

They are a label. No verdict depends on them, and what does not fit is passed over whole.
  $ relabel() { jq -c "if .played then $it else . end" calls >edited; same 'gossipref check edited' 'gossipref check calls'; }
  $ each relabel empty '.played |= reverse' '.played = 7' '.played += ["dance"]' '., .played = [range(100000) | "pull"]'

From the level states up, a node notes its leader and whether it is active, whenever these change.
  $ noted() { jq -cs 'map(select(.note)) | group_by(.node) | map(map(.note))' "$1"; }
  $ same 'noted states' 'noted calls'; noted steps; noted program
  []
  []
  $ noted calls | jq -c '{nodes: length, leaders: map(last.follow) | unique | length, repeats: any(.[] | [., .[1:]] | transpose[]; .[0] == .[1])}'
  {"nodes":40,"leaders":1,"repeats":false}

A follower that pulls by an ID pulls from the leader that it has last noted.
  $ jq -cs 'reduce .[] as $r ({}; if $r.note then .leader[$r.node] = $r.note.follow
  > elif $r.kind == "pull" and $r.addressing == "direct" and .leader[$r.from] != $r.from
  > then .agrees += [.leader[$r.from] == $r.to] else . end) | .agrees | unique' calls
  [true]

The notes are no part of the run, on any number of threads.
  $ on() { gossipref run cluster2 --n 66000 --loss 0.02 --max-rounds 4 --json "$@" | jq .digest || (($? == 3)); }
  $ same 'on' 'on --level states --threads 1 --trace one'; on --level states --threads 3 --trace three >said; cmp one three
