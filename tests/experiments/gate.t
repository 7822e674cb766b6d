`gated CHANGE OPTION...` gives the exit code and the findings, after that awk statement on each row of thrift.
  $ quiet sweep thrift push --n 64 --seeds 20 -o old.csv && cp old.csv first.csv
  $ change() { awk -F, -v OFS=, '$1 == "thrift" {'"$1"'} 1' old.csv; }
  $ gated() { change "$1" >new.csv; gossipref gate new.csv --json "${@:2}" >out
  > echo $? $(jq -r '.failures + .undecided + .better | .[] | "\(.kind):\(.measure)"' out); }
  $ old='--baseline old.csv' luck='$3 += 100;' miss='{ $11 = "miss"; $14 = $18 = $19 = $20 = ""; $24 = 63 }'

It compares with a baseline.
  $ gated '' $old
  0
  $ gated '$14--; $15 -= 9' $old
  0 better:rounds better:calls
  $ gated "$luck" $old
  0
  $ gated '$13++; $14++' $old
  1 worse:rounds
  $ gated '$15++' $old
  1 worse:calls
  $ gated "if (\$3 > 10) next; $miss" $old
  1 worse:misses
  $ gated next $old
  1 missing:null
  $ gated 'if ($3 > 15) next' $old
  1 missing:null
  $ each 'awk -F, "NR == 1 || \$3 <= $it" old.csv | quiet gate - $old --tolerance 0' 15 1
  $ gated 'if ($3 == 4) { $11 = "violation"; $12 = "node.local" }'
  1 violation:null
  $ gated '$32 = 1' $old
  1 worse:cut

It is undecided on a few bad runs, and says how many seeds decide.
  $ gated "$luck"'if ($3 <= 102) $13 = $14 = 200' $old
  3 doubt:rounds
  $ grep -o 'in 2 runs: .* to inform' out | uniq; jq -c '[.verdict, .seeds_to_decide]' out
  in 2 runs: up to 200 rounds to inform
  ["UNDECIDED",320]
  $ gated "$luck"'if ($3 == 101) { $13 = 999; $32 = 1 }' $old
  3 doubt:stop
  $ gated "$luck if (\$3 <= 106) $miss" $old
  3 doubt:misses
  $ gated "$luck if (\$3 == 101) $miss" $old
  0

The same miss is no bad luck if nothing else has changed.
  $ gated "if (\$3 == 1) $miss" $old --junit out.xml; grep -o 'undecided: it misses[^,]* 20' out.xml | uniq
  3 doubt:misses
  undecided: it misses more often: 1 of 20

One stall in the baseline is no excuse for far longer ones.
  $ change 'if ($3 == 1) $13 = $14 = 200' >stalled.csv
  $ gated "$luck"'if ($3 <= 103) $13 = $14 = 800' --baseline stalled.csv
  3 doubt:rounds

Two seeds decide nothing against a program.
  $ awk -F, 'NR == 1 || $3 <= 2' first.csv >old.csv; gated '$13++; $14++' $old
  3 doubt:rounds
  $ gated '$14--' $old; cp first.csv old.csv
  0

It compares more figures only on request. The fast engine has not measured the fan-in of push.
  $ costlier='$13 += 9; $17 *= 2; $21 += 9'; gated "$costlier" $old
  0
  $ gossipref gate new.csv $old >out && grep -qE 'fan-in [0-9.]+, [0-9]+ bits a node, stops after [0-9.]+' out
  $ gated "$costlier" $old --compare stop,bits
  1 worse:bits worse:stop
  $ gated "$costlier" $old --compare fan-in
  1 worse:fan-in unheld:fan-in
  $ gated '' --max-fan-in 64
  3 unheld:fan-in
  $ refused gate old.csv $old --compare fanin
  unknown figure 'fanin'; did you mean 'fan-in'? * (glob)
  $ refused gate old.csv --max-misses 0 --compare bits
  --compare needs --baseline

It holds a tolerance. Twenty runs without a miss leave room for 14%.
  $ each 'gated "\$15 += int(\$15 / 10)" $old --tolerance $it' 15% 12% 5%
  0
  3 doubt:misses doubt:cut
  1 worse:calls doubt:misses doubt:cut
  $ gated "$luck" $old --tolerance 0
  3 doubt:misses doubt:cut doubt:rounds doubt:calls

Misses that have surely risen fail, though they are a smaller share of the runs than the tolerance.
  $ gated "if (\$3 <= 14) $miss" $old --tolerance 100%
  1 worse:misses

It takes the shards of a baseline.
  $ each 'quiet sweep thrift push --n 64 --seeds 20 --shard $it/2 -o part$it.csv' 1 2
  $ each 'gossipref gate --json $it | jq .settings[0].paired_seeds' 'old.csv --baseline part?.csv' \
  > 'old.csv --baseline=part1.csv part2.csv --max-misses 0' '--baseline part1.csv --baseline part2.csv old.csv' \
  > "--max-misses 0 $old part?.csv" "part1.csv $old part2.csv" '--baseline part1.csv part2.csv' | xargs
  20 20 20 20 20 0

It passes no program that is held to nothing.
  $ mine='print; $1 = "mine"; $33 = "skipped";'; gated "$mine" $old
  3 unheld:null
  $ gated "$mine" $old --max-calls 99
  0
  $ gated "$mine $miss" --max-calls 99
  3 unheld:misses
  $ gossipref sweep thrift --n 16 --seeds 3 --crash 0.5@90 -o - | gossipref gate - --max-misses 0 | grep -o 'never struck'
  never struck

It matches the one program of each file.
  $ sed s/^thrift/was/ old.csv >was.csv; sed s/^was/now/ was.csv >new.csv; quiet gate new.csv --baseline was.csv
  $ sed -n s/^was/other/p was.csv >>new.csv; quiet gate new.csv --baseline was.csv
  [1]

It never passes nothing.
  $ head -n 1 old.csv >none.csv; quiet gate old.csv --max-misses 0 --junit out.xml
  $ grep -q 'tests="2" failures="0" errors="0"' out.xml
  $ refused gate old.csv --junit out.xml; grep -q 'errors="1"' out.xml
  there is nothing to hold the runs to; give --baseline, or a budget such as --max-misses
  $ refused gate none.csv --max-misses 0
  there is no run to judge; run sweep first
  $ refused gate old.csv --baseline none.csv --max-misses 1
  the baseline has no run to compare with; make it with sweep
  $ refused gate old.csv --max-misses 5
  --max-misses '5' is not a number from 0 to 1
  $ refused gate old.csv --max-misses 0 --junit old.csv
  'old.csv' is also the input; * (glob)
  $ quiet gate none.csv $old
  [1]

It holds each budget from both sides.
  $ even='$13 = $14 = 40; $15 = 64 * 50;'; gated "$even" --max-rounds 40 --max-calls 50 --max-misses 0
  0
  $ gated "$even"'if ($3 == 1) { $13++; $14++; $15++ }' --max-rounds 40 --max-calls 50
  1 budget:rounds budget:calls
  $ sed -i /^push/d old.csv; even+='$17 = 64 * 500; $21 = 60; if ($3 == 1)'
  $ each 'gated "$even { $it }" --max-stop 40 --max-bits 500 --max-fan-in 60' '' '$13++; $17++; $21++' '$32 = 1'
  0
  1 budget:stop budget:bits budget:fan-in
  1 budget:stop
  $ each 'gated "if (\$3 <= 2) $miss" $it' '--max-misses 0.1 --max-rounds 40' '--max-misses 9.9%' '--max-rounds 40'
  0
  1 budget:misses
  1 budget:rounds
