A verdict says what it took on trust, and takes on trust nothing that the trace lets it work out.
`trace LEVEL FILTER` writes t: the trace of s, after a jq filter. In a star, four followers pull from one leader.
  $ trace() { quiet run --scenario s --level $1 --trace raw; jq -c "${2-.}" raw >t; }
  $ star() { echo '{"n": 5, "goal": "informed", "delta": '$1', "sources": [4], "steps": ['${2-'"share"'}'],
  > "clusters": [{"leader": 4, "followers": [0, 1, 2, 3]}]}' >s; }
  $ says() { gossipref $1 >out; echo $? $(grep -oE "${2-verdict: [A-Z]+}" out); }
  $ subjects() { gossipref "$@" --json | jq -r '[.verdict, (.trusted, .warnings | map(.subject) | join(" "))] | join(";")'; }

The states fix every cost, and the round in which the last node heard.
  $ star 9 '"size", "share"'; fixed() { trace states "if .$it > 0 then .$it -= 1 else . end"; says 'check t' "step 1 gives '$it' as"; }
  $ each fixed calls messages bits max_fan_in max_message_ids; subjects check t
  1 step 1 gives 'calls' as
  1 step 1 gives 'messages' as
  1 step 1 gives 'bits' as
  1 step 1 gives 'max_fan_in' as
  1 step 1 gives 'max_message_ids' as
  inconsistent;calls;
  [1]
  $ star 9; trace states 'if .verdict then .rounds_to_inform = 1 else . end'; says 'check t' "'rounds_to.*give 2"
  1 'rounds_to_inform' as 1, but the steps give 2

A fan-in that is left out is worked out.
  $ no_fan_in='if has("max_fan_in") then .max_fan_in = null else . end'
  $ held='if .verdict then .verdict = "held" | .rounds_to_inform = 2 else . end'
  $ all() { each 'says "$it" "received 4.*delta = 3"' 'check t' 'replay t' 'replay t --engine fast'; }
  $ star 3; each 'trace states "$it"; all' "$no_fan_in | $held" "$no_fan_in" | uniq
  3 received 4 calls in one round, above delta = 3
  $ trace states "$held"; says 'check t' "'verdict' as held"
  1 'verdict' as held
  $ star 4; trace states "$no_fan_in"; says 'check t'
  0 verdict: OK

A goal that is not shown is undecided.
  $ each 'star $it; trace steps "$no_fan_in"; echo $(says "check t"), $(says "view t -o page"), $(says "replay t")' 3 4
  3 verdict: UNDECIDED, 0 verdict: UNDECIDED, 3 verdict: MISS
  3 verdict: UNDECIDED, 0 verdict: UNDECIDED, 0 verdict: OK
  $ subjects check t
  undecided;costs states calls;
  [3]

Part of the fan-in may decide the goal.
  $ star 3 '"size", "share"'; trace steps "if .step == 1 then . else $no_fan_in end"; says 'check t'
  3 verdict: MISS
  $ trace steps 'if .step == 1 then .max_fan_in = null elif .steps then .max_fan_in = 2 else . end'
  $ says 'check t' "the footer gives 'max_fan_in' as 2"
  1 the footer gives 'max_fan_in' as 2
  $ star 4 '"size", "share"'; trace steps 'if .step then .max_fan_in = null else . end'; says 'check t'
  0 verdict: OK

A run of the seed's own needs no trust, but for what its level hides.
  $ gossipref plan cluster2 --n 300 --fail 0.1 --json >s
  $ each 'quiet run --scenario s --trace t --level $it &&
  > echo $(subjects check t) $(subjects view t -o page) $(subjects replay t)' steps states calls
  held;costs states calls coins picks; held;costs states calls coins picks; held;;
  held;calls; held;calls; held;;
  held;; held;; held;;
  $ gossipref check t | tail -n 2
  taken on trust: nothing
  verdict: OK. Every invariant held, and all 270 live nodes were informed by round 113.
  $ subjects replay t --engine fast; subjects replay t --until 2
  held;costs calls;
  equal;;

Contacts that all go to the source, and a borrowed label, are named alike by three commands.
  $ echo '{"n": 8, "algorithm": "cluster2", "goal": "informed", "sources": [3],
  > "contacts": [[3, 3, 3, 7, 3, 3, 3, 3]], "steps": ["pull-rumor"]}' >s; trace calls
  $ named="spelled out in the header|are not cluster2's|not like random ones.*node 3"
  $ each 'echo $(says "$it" "$named") $(tail -n 1 out | grep -o "informed by.*") $(subjects $it)' 'check t' 'replay t' 'view t -o page' | uniq
  0 spelled out in the header are not cluster2's not like random ones: in round 1, 7 of 7 calls went to node 3 informed by round 1. held;contacts algorithm;contacts

Contacts that equal the seed's are not trusted.
  $ echo '{"n": 8, "contacts": [[1, 5, 7, 6, 1, 7, 0, 2]], "steps": ["pull-rumor"]}' >s; trace calls; subjects check t
  held;;

Coins beyond belief are a warning.
  $ echo '{"n": 10, "steps": [{"step": "volunteer", "probability": 1e-9}],
  > "coins": [{"step": 1, "heads": [0, 1, 2, 3, 4, 6, 7, 9]}]}' >s; trace calls 'del(.scenario.coins)'
  $ says 'check t' "the coins, which.*own|warning: the coins.*8 of 10"; subjects replay t
  0 the coins, which are the maker's own warning: the coins are biased, or lucky beyond belief: in 8 of 10
  different;;
  [1]
  $ trace calls; subjects replay t
  held;coins;coins

So are draws that defy the header.
  $ echo '{"n": 3, "steps": [{"step": "seed", "probability": 0.5}, "recruit"], "contacts": [[2, 2, 0]],
  > "coins": [{"step": 1, "heads": [0, 1]}], "picks": [{"round": 1, "node": 2, "id": 1}]}' >s
  $ trace states 'if .scenario then .scenario.coins[0].heads = [0] | .scenario.picks[0].id = 0 else . end'
  $ gossipref check t | grep -oE '1 (coin|pick) that.*'
  1 coin that the header spells out: in step 1, the coin of node 1 won, and is not listed
  1 pick that the header spells out: in round 1, node 2 took 1, and not 0

The JSON lists the faults.
  $ star 9 '"size"'; trace states 'if .node == 2 then .size = 0 else . end'
  $ gossipref check t --json | jq -c '[.verdict, .totals, (.unchecked | length), (.faults[] | [.kind, .name, .place])]'
  ["violation",null,10,["violation","size.exact","t, line 4"],["contradiction",null,null]]
  [1]
  $ gossipref replay t | grep 'trace:   '
    trace:     follows 4, inactive, uninformed, size 0  (t, line 4)
  [1]
  $ says 'replay t --json' '"kind":"difference"'
  1 "kind":"difference"

One of a kind is singular.
  $ echo '{"n": 1, "goal": "informed", "steps": ["size"]}' >s; trace calls
  $ says 'replay t' 'in 1 of.*step,'; says 'check t' 'the one.*informed'; says 'diff t t' 'in 1 step,'
  0 in 1 of 1 step,
  0 the one live node was informed
  0 in 1 step,
