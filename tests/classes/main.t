A class makes the run that it makes on the wire, with the same IDs and notes.
  $ each 'same "with_class run mine $it --trace -" "gossipref run $it --name mine --trace - -- with_class node mine"' \
  > '--n 1' '--n 90 --seed 3 --fail 0.1' '--n 70 --hide-n --loss 0.2 --crash 0.1@2-9 --crash-busiest 1@3'
  $ with_class run mine --n 90 --trace run.jsonl --json | jq -c '[.verdict, .locality, .max_message_ids]'
  ["held","sampled",4]
  $ grep -c wire_ids run.jsonl; grep -q '"note":"heard' run.jsonl && quiet check run.jsonl
  1
  $ with_class run mine --n 90 --no-check --json | jq .locality
  "unchecked"

A flaw gets the same verdict either way.
  $ verdict() { jq -c '.violations[0] | [.name, .round]'; }
  $ each 'CLASS=$it with_class run mine --n 30 --json | verdict' electing throwing
  ["node.local",2]
  [1] electing
  ["node.wire",3]
  [1] throwing
  $ each 'CLASS=$it gossipref run --n 30 --json -- with_class node mine | verdict' electing throwing
  ["node.local",2]
  [1] electing
  ["node.wire",3]
  [1] throwing

A property has its own name in the report and in the trace.
  $ CLASS=told with_class run mine --n 9 --trace run.jsonl | sed 's/ID [0-9]*/ID/'
  mine, n = 9, seed 1
  
  the property 'told once' broke in round 3:
    nodes:    0
    expected: it holds at the start, and after every round
    actual:   it is false of node 0
    wire:     node 0 has the ID
  verdict: VIOLATION. A property of the program broke.
  [1]
  $ gossipref check run.jsonl | grep -o "the property .* broke in round 3"
  the property 'told once' broke in round 3
  [1]

What fuzz saves fails until the class is mended.
  $ anew; CLASS=told with_class fuzz mine | grep -E '^(With|repeat)'
  With 2 nodes, a network without any fault breaks the property 'told once'.
  repeat: with_class fuzz mine --scenario gossipref-failure/scenario.json
  [1]
  $ CLASS=told with_class fuzz mine --scenario gossipref-failure/scenario.json >/dev/null
  [1]
  $ CLASS=told with_class run --scenario gossipref-failure/scenario.json >/dev/null
  [1]
  $ with_class fuzz mine --scenario gossipref-failure/scenario.json | tail -n 1
  verdict: PASS. 0 of 1 saved case failed.
  $ with_class fuzz mine --cases 50 --json | jq .verdict
  "PASS"

A sweep resumes its rows, until the program is built anew.
  $ cp "$(command -v with_class)" mine
  $ sweep() { ./mine sweep mine push-pull --n 16,64 --seeds 20 -o runs.csv 2>&1; }
  $ sweep; sweep | tail -n 1; cp runs.csv baseline.csv
  runs.csv: runs 80 (new 80, already there 0), misses 0, violations 0
  runs.csv: runs 80 (new 0, already there 80), misses 0, violations 0
  $ echo >>mine; sweep
  the program is another version, since it has been built anew
  rows that another plan made: 40, moved to runs.csv.superseded
  runs.csv: runs 80 (new 40, already there 40), misses 0, violations 0
  $ ./mine gate runs.csv --baseline baseline.csv | grep ^verdict
  verdict: PASS, in 4 settings.
  $ CLASS=electing ./mine sweep mine --n 16 --seeds 2 -o broken.csv 2>&1 | tail -n 1
  node.local broke; see it with: ./mine run mine --n 16 --seed 1
  [1]

What cannot work is refused.
  $ gossipref() { with_class "$@"; }
  $ each 'NAME=$it refused --version' Thrift a,b ''
  the name 'Thrift' in main_with() is the name of one of our own protocols; choose another
  the name 'a,b' in main_with() has a comma, or starts with a dash; choose another
  the name '' in main_with() is empty; choose another
  $ refused run mine --n 9 --isolate
  --isolate is for a command; leave it out, or give a command after --
  $ refused run --n 9 --name mine -- cat
  --name 'mine' is the name of the class that is built in; choose another
  $ refused sweep mine --n 9 --seeds 1 -o both.csv -- cat
  a sweep takes a command or the class that is built in; sweep twice into one file
  $ refused plan mine --n 9
  mine is a node program, and has no plan; try: run mine
  $ refused run mien --n 9
  unknown algorithm 'mien'; did you mean 'mine'? use one of: cluster1, cluster2, cluster3, cluster-push-pull, push, pull, push-pull, median-counter, sprint, push-then-pull, guess-and-double, jumping-push-pull, thrift, braid, mine
