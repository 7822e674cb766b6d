A scenario file over seeds gives the runs of its algorithm, on both engines and in shards.
  $ sweep='sweep --scenario plan.json --seeds' setting='cluster3 --n 512 --delta 64 --fail 0.25'
  $ gossipref plan $setting --seed 77 --json >plan.json && quiet sweep $setting --seeds 4 -o ours.csv
  $ each 'quiet $sweep 4 $it' '--engine reference -o slow.csv' '--shard 1/2 -o 1.csv' '--shard 2/2 -o 2.csv'
  $ figures() { grep -hv ^algorithm "$@" | cut -d, -f2,3,5,7,11-29 | sort; }
  $ each 'same "figures ours.csv" "figures $it"' slow.csv '1.csv 2.csv'
  $ gossipref gate 1.csv 2.csv slow.csv --max-misses 0 --json | jq .settings[].now.runs
  4
  $ tail -n 1 slow.csv | cut -d, -f1,10
  clustering-scenario:plan.json,reference

It keeps its start, its delta and what it spells out.
  $ edit() { jq "$1" plan.json >next && mv next plan.json; }
  $ echo '{"n": 4, "goal": "informed", "failed": [3, 3], "sources": [1], "steps": ["pull", "share"],
  > "clusters": [{"leader": 0, "followers": [1]}], "contacts": [[1, 0, 0, 0]]}' >plan.json
  $ errors $sweep 9 -o a.csv | grep -o 'are the same on every seed'
  are the same on every seed
  $ gossipref gate a.csv --max-misses 0 | grep -o '0 of 9 runs'
  0 of 9 runs
  $ edit '.delta = 1 | .sources = [1, 2]'; errors $sweep 9 -o a.csv | grep -o 'misses [0-9]*'
  misses 9
  $ quiet gate a.csv --max-misses 0.5
  [1]

It resumes unless it was edited.
  $ plan() { gossipref plan cluster1 --n 256 --json >plan.json; }
  $ anew; plan; errors $sweep 3 -o a.csv | grep -o '(new.*)'
  (new 3, already there 0)
  $ jq '.seed = 5 | .comment = "mine"' plan.json | iconv -t UTF-16 >next; mv next plan.json
  $ errors sweep --scenario ./plan.json --seeds 4 -o a.csv | grep -o '(new.*)'
  (new 1, already there 3)
  $ moves() { cp a.csv before.csv; edit "$it" && errors $sweep 4 -o a.csv | grep -o 'another plan made.*moved' &&
  > ! grep -vxFf a.csv.superseded before.csv && refused gate a.csv before.csv --max-misses 1 | sed 's/.*another plan.*/refused/'; }
  $ plan; each moves '.sources = [0]' '.goal = "clustered"' '.n = 200' '.steps[0].probability[1] += 1' | sort | uniq -c
        4 another plan made: 4, moved
        4 refused

It is reported apart, with a command that repeats its miss.
  $ anew; plan; edit 'del(.steps[] | select(.step == "pull")) | .steps |= .[0:3] + .[-1:]'
  $ mv plan.json '=<b>, it.json'; quiet sweep --scenario '=<b>, it.json' --seed 7 --seeds 5 -o a.csv
  $ gossipref report a.csv -o out | grep -o '5 of 5' | uniq
  5 of 5
  $ grep -o '^".*",256,' a.csv | uniq; grep -oE '<b>|claims|Misses of your scenarios' out/index.html
  "scenario:=<b>, it.json",256,
  Misses of your scenarios
  $ repeat=$(grep -oP 'gossipref \Krun [^<]*' out/index.html | sed "s/&#60;/</; s/&#62;/>/; s/&#39;/'/g")
  $ digest=$(eval "gossipref $repeat --json" | jq -r .digest); echo ${#digest}; grep -c ",256,7,.*,$digest," a.csv
  16
  1
  $ sed -i /goal/s/informed/clustered/ =*; eval "refused $repeat"
  =<b>, it.json is not the scenario that made the rows of 'p2e297905bd03'; undo the edit, or leave --plan-id out

It is gated against the plan before the edit.
  $ anew; plan; quiet sweep cluster1 --n 256 --seeds 20 -o ours.csv
  $ errors $sweep 20 -o before.csv | grep -o 'misses [0-9]*'
  misses 0
  $ quiet gate before.csv --baseline ours.csv
  $ edit '.steps |= .[:-1] + ["pull"] + .[-1:]'; cp plan.json copy.json
  $ each 'quiet sweep --scenario $it.json --seeds 20 -o $it.csv' plan copy
  $ each 'gossipref gate $it | grep -o "it is slower"; echo $?' {plan,copy}'.csv --baseline before.csv' \
  > 'plan.csv --baseline ours.csv' | xargs
  it is slower 1 it is slower 1 it is slower 1
  $ quiet gate before.csv --baseline copy.csv

It passes no gate by an easier task.
  $ plan; edit '.goal = "clustered" | del(.steps[-1])'; errors $sweep 20 -o a.csv | grep -o 'misses [0-9]*'
  misses 0
  $ gossipref gate a.csv --baseline before.csv | grep -o 'a scenario stands in only for'
  a scenario stands in only for
  [1]

It leaves older files and labels as they were.
  $ plan; cp "$TESTDIR/version-1/runs.csv" a.csv; each 'errors $sweep 2 -o a.csv | grep -o "(new.*)"' first again
  (new 2, already there 0)
  (new 0, already there 2)
  $ gossipref sweep thrift --n 16 --seeds 1 -o - | sed s/^thrift/scenario:mine/ | gossipref gate - --max-misses 1 | sed -n 1p
  --name scenario:mine --n 16

It refuses what it cannot honour.
  $ anew; plan; sweep='sweep --seeds 2 -o a.csv --scenario'
  $ each 'refused $sweep plan.json $it' '--n 256' '--profile proved' '--fail 0.1' '--loss 0.1' '--name mine' \
  > --hide-n cluster1 '-- true' | sed 's/ cannot go with --scenario.*//' | xargs
  --n --profile --fail --loss --name --hide-n ALGORITHM COMMAND
  $ refused $sweep - <plan.json
  the rows name their scenario's file, and a stream has none; save it first
  $ refused $sweep "$SOURCE/tests/traces/version-2/faults.json"
  */faults.json, line 1: this scenario is for node programs, and only 'run' and 'fuzz' take it (glob)
  $ cp plan.json 'p '; refused $sweep 'p '
  p : its name starts or ends with a blank; rename the file
  $ edit '.random_failures = .n'; refused $sweep plan.json
  plan.json fails every node; leave at least one alive
  $ edit 'del(.goal)'; refused $sweep plan.json; test ! -e a.csv
  plan.json has no goal to miss; add "goal": "informed" or "goal": "clustered"
