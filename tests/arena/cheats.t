  $ . "$TESTDIR/nodes.sh"

Each rule of the model is caught over the wire. cheats_test.cpp has more ways to break them.
  $ caught() { says '\S+ broke in round [0-9]+|node [0-9]+ has the ID|verdict: \w+' run --n 60 --no-check $NODE "$1"; }
  $ caught "action['say'] = {'rumor': True}"
  1: model.known-content broke in round 1 | node 8 has the ID | node 0 has the ID | verdict: VIOLATION
  $ caught "if now == 2: action['say'] = {'ids': [5]}"; pick 'ID 5, which no node has' <said
  1: model.known-content broke in round 2 | node 0 has the ID | verdict: VIOLATION
  ID 5, which no node has
  $ caught "action['to'] = me['node'] + 1"
  1: model.known-address broke in round 1 | node 0 has the ID | verdict: VIOLATION
  $ caught "action['say'] = {'count': 65}"
  1: node.count broke in round 1 | node 8 has the ID | node 0 has the ID | verdict: VIOLATION
  $ caught "action['say'] = {'count': 2 ** 70}"
  1: node.count broke in round 1 | node 0 has the ID | verdict: VIOLATION

A cheat leaves the lines that its node was sent.
  $ afresh; late="if now == 3: action['say'] = {'count': 999}"; quiet run --n 9 $NODE "$late"
  [1]
  $ $PYTHON node.py "$late" <gossipref-failure/lines.jsonl | tail -n 1 | jq -c .say
  {"count":999}

Locality goes unchecked for a program that does not repeat itself.
  $ coins=$'import random\nif random.random() < 0.3: action.pop("call", 0)'
  $ says 'locality: unchecked|--isolate' run --n 40 $NODE "$coins"
  0: locality: unchecked | --isolate
  $ gossipref run --json --n 40 $NODE "$coins" >report; jq -c '[.locality, any(.unchecked[]; . == "node.local")]' report
  ["unchecked",true]
  $ reported '[.verdict, .locality]' --n 12 --isolate $NODE "$coins"
  ["held","isolated"]

It is not denied for one coin, or for noise in other keys.
  $ each 'reported .verdict --n 3 $NODE "import os
  > if me[\"source\"] and now == 1: action[\"say\"][\"flag\"] = os.urandom(1)[0] < 40"' {1..5} | uniq -c
        5 "held"
  $ reported '[.verdict, .locality, .ignored_keys]' --n 40 $NODE "import time; action['at'] = time.time(), len(nodes)"
  ["held","sampled",["at"]]

Isolation gives the same run, and nothing to look at.
  $ figures() { reported '[.verdict, .rounds, .calls, .bits]' --n 12 --fail 0.25 "$@"; }
  $ same 'figures $NODE' 'figures --isolate $NODE "assert len(nodes) == 1"'
