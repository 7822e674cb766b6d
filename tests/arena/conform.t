  $ . "$TESTDIR/nodes.sh"

conform --nodes passes a node with coins of its own, and says what went unchecked.
  $ example 'verdict: \w+|locality went unchecked in' 'f"{self.seed} {self.draws}"' '' --steps seed,size --cases 60 --max-n 30 --jobs 2
  0: locality went unchecked in | verdict: PASS

It shrinks a bug, and repeats it.
  $ afresh; example 'dissolve.untouched broke' '>= line["size"]' '> line["size"]' --steps dissolve --junit out.xml
  1: dissolve.untouched broke
  $ grep -q '"n": [12],' said && pick 'failures="[0-9]+"|dissolve.untouched' <out.xml
  failures="1" | dissolve.untouched
  $ eval "$(printed_command <said)" | pick 'dissolve.untouched broke'
  dissolve.untouched broke
  [1]
  $ quiet check gossipref-failure/candidate.jsonl
  [1]

It refuses what it cannot judge.
  $ each 'refused conform --nodes $it -- gossipref node' '--mode exact' '--steps all'
  a node's coins are its own, so --nodes has the mode rules; leave out --mode
  --nodes judges the paper's steps, and not gossip,median-counter,sprint,volunteer; judge any other protocol with run -- COMMAND
  $ says 'plays no steps|verdict: \w+' conform --nodes -- gossipref node thrift
  1: plays no steps | verdict: FAIL

Notes and IDs are in its evidence.
  $ afresh; echo '{"n": 3, "steps": [{"step": "seed", "probability": 1}]}' >s
  $ says 'has the ID' conform --nodes --scenario s -- $PYTHON -c 'import json, sys
  > for line in map(json.loads, sys.stdin):
  >     print(json.dumps({"state": {}, "note": "{record} {node}".format(**line)}), flush=True)'
  1: has the ID
  $ t=gossipref-failure/candidate.jsonl; id=$(grep -om 1 'start [0-9]*' $t | cut -c 7-)
  $ gossipref explain $t --node $id | sed "s/$id/SAME/" | pick '\(ID SAME\) starts|step 1: it notes.*'
  (ID SAME) starts | step 1: it notes step SAME
  [1]
