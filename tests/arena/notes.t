  $ . "$TESTDIR/nodes.sh"

Notes cost nothing and reach nobody, so they may depend on more than the node's own lines.
  $ spy() { gossipref run --n 30 --json --trace $1 $NODE "assert 'note' not in text; $2" >$1.json; }
  $ spy plain; spy noted "import time; action['note'] = [len(nodes), time.time()]"
  $ cmp plain.json noted.json; jq .locality noted.json; head -qn 1 plain noted | jq .version
  "sampled"
  2
  2
  $ says 'in [0-9]+ rounds' diff plain noted
  0: in 8 rounds

They are kept from the first answer to the last, with the node's ID.
  $ noting=$'action["note"] = {"id": me["node"], "now": now}\nif me["source"]: open("id", "w").write(str(me["node"]))'
  $ story() { gossipref explain t --node $1; }
  $ each 'quiet run --n 30 --source 4 --trace t --level $it $NODE "$noting" && same "story 4" "story $(<id)" &&
  > story 4 | sed "s/$(<id)/SAME/" | pick "Node 4 .* starts|(start|round 8): it notes.*"; tail -n 1 t | jq .rounds' states calls
  Node 4 (ID SAME) starts | start: it notes {"id":SAME,"now":1} | round 8: it notes {"id":SAME,"now":9}
  8
  Node 4 (ID SAME) starts | start: it notes {"id":SAME,"now":1} | round 8: it notes {"id":SAME,"now":9}
  8
  $ jq -s . t >array; in_schema array
  $ refused explain t --node 30
  this trace has no node 30: its nodes are numbered 0 to 29, and none has that ID; the IDs change with the seed
  $ quiet run thrift --n 9 --trace ours; refused explain - --node 99 <ours
  this trace has no node 99: its nodes are numbered 0 to 8, and it holds no IDs of a node program

A note may be any JSON, and is cut past 1,000 bytes. `brief` counts long runs of one character.
  $ brief() { $PYTHON -c 'import re, sys; print(re.sub(r"(.)\1{9,}", lambda m: f"<{len(m[0])} {m[1]}>", sys.stdin.read()), end="")'; }
  $ kept() { quiet run --n 1 --no-check --trace t $NODE "action = {'done': True, 'note': $1}" && quiet check t && jq -c 'select(has("note")).note' t; }
  $ each 'kept "$it"' None False "'12'" "json.loads('[' * 31 + ']' * 31)" "['x' * 996]" "['x' * 997]" "'x' * 996 + '\xe9' * 10 ** 5" | brief
  false
  "12"
  <31 [><31 ]>
  ["<996 x>"]
  "[\"<995 x>..."
  "<996 x>..."
  $ story 0 | pick 'it notes.*' | brief
  it notes <996 x>...
  $ kept "'a\x1b[2J\n\0'" >said; story 0 | pick 'it notes.*'
  it notes a\x1b[2J\x0a\x00

It is kept as written, from the wire to the page. `answer LINE OPTION...` runs one node that gives this answer.
  $ answer() { printf '%s\n' "$1" >answer; gossipref run "${@:2}" --n 1 --no-check -- sh -c 'read line; cat answer'; }
  $ many() { printf "%$1s" | tr ' ' "$2"; }
  $ as_written() {
  >   answer '{"note" : '"$it"' ,"done":true}' --trace t >said && quiet check t && quiet view t -o page.html &&
  >     [[ $(<t) == *"\"note\":$it}"$'\n'* && $(story 0) == *"it notes $it"$'\n'* ]] &&
  >     grep -qF -- "$(jq -n --arg note "$it" '$note')" page.html
  > }
  $ each as_written $(many 400 7) -1E+999 '[-0,0.10000000000000000000001,1.50,1e-999]' '{"z":1,"a":{"note":2},"z":"} ,: \""}' \
  > '["\u00e9\/","\ud83c"]' '"cut \ud83c"' "$(many 500 '[')$(many 500 ']')"
  $ answer '{"done":true,"n\u006fte":"\u0041\/\ud83c\udf89"}' --trace t >said; story 0 | pick 'it notes.*'
  it notes A/\xf0\x9f\x8e\x89 (esc)

Notes differ by the last digit, but not by the order of keys.
  $ noted() { answer '{"done":true,"note":'$2'}' --trace $1 >said; }
  $ differ() { noted a $1 && noted b $2 && says 'notes first differ' diff a b; }
  $ differ $(many 40 1){0,1}; differ '{"a":1,"b":2}' '{"b":1,"a":2}'; differ '{"a":1,"b":2}' '{"b":2,"a":1}'
  0: notes first differ
  0: notes first differ
  0: no match

Notes and ignored keys excuse nothing else.
  $ answer '{"x":[1e999],"say":{"y":-2e308},"done":true}' >said
  $ wrong() { answer "$2" >said; echo "$?: $(pick "$1" <said)"; }
  $ each 'wrong "not valid JSON" "{\"note\":$it}"' 1e999-1 01e999 '"\ud8zz"'
  1: not valid JSON
  1: not valid JSON
  1: not valid JSON
  $ wrong 'column [0-9]+' '{"note":1e999,"done":tru}'
  1: column 22
  $ each 'wrong "duplicate key .\w+." $it' '{"done":true,"done":true,"note":{"a":1,"a":1}}' '{"note":1,"note":2}'
  1: duplicate key 'done'
  1: duplicate key 'note'
  $ wrong "'to' is.*digits" '{"call":"push","to":1e999}'
  1: 'to' is a number of over 308 digits

Notes stand beside a difference, and show where it began.
  $ record() { quiet run --n 20 --source 4 --trace $1 $NODE $'action["note"] = "keen"\n'"$2"; }
  $ tired=$'if me["source"] and now == 2: action["note"] = "tired"\n'
  $ record a; record b "$tired"; record c "${tired}if me['source'] and now == 4: action = {'note': 'asleep'}"
  $ gossipref diff a b | grep 'note in'
    | its note in A, after round 1: keen
    | its note in B, after round 1: tired
  $ gossipref diff a c | grep -E 'note in|before this round|follows|step'
    | before this round, node 4 (ID 4742251637253397): informed
    | its note in A, after round 3: keen
    | its note in B, after round 3: asleep
    | its note in A, after round 4: keen
    | its note in B, after round 4: keen
    | its note in A, after round 1: keen
    | its note in B, after round 1: tired
  [1]

The note of an answer that breaks a rule is kept.
  $ quiet run --n 9 --source 2 --no-check --trace t $NODE "if now == 3 and me['source']: action.update(to=5, note='oops')"
  [1]
  $ says 'round 2: it notes.*' explain t --node 2
  1: round 2: it notes oops

Another maker's extra keys of these names do no harm.
  $ quiet run push --n 5 --trace t; more() { sed "1a {\"record\":\"more\",\"scenario\":{},$it}" t | gossipref explain - --node 1; }
  $ each 'same "story 1" more' '"wire_ids":"abc","node":"x","note":1' '"wire_ids":[1,-2,{}],"node":5,"note":1' '"wire_ids":[9,9,9,9,9,9,9]'

A story tells numbers from IDs, and names a node that kept silent.
  $ record() { quiet run --n 2 --source 1 --max-rounds 3 --no-check --trace $1 $NODE "if me['source']: action = {'say': $2}"; }
  $ afresh; own="{'ids': [me['node']]}"; record a "$own"; record b {}; record c "$own if now < 3 else 7"
  [1]
  $ says '0 pulls.*|Its pull in round 3.*had the rumor' explain a --node 0
  0: 0 pulls the ID of 1 from its contact 1, which has the rumor and does not say it  [1 is 7000686714341462] | Its pull in round 3 did reach 1, which had the rumor
  $ says 'A: 0 pulls.*' diff a b; says 'B: has ended.*' diff a c
  1: A: 0 pulls the ID of 1 from its contact 1  [1 is 7000686714341462]  (a, line 3)
  1: B: has ended, since node.wire broke in round 3  (c, line 7)
  $ refused explain gossipref-failure/lines.jsonl --node 0
  gossipref-failure/lines.jsonl, line 1: these are lines for a node program, not a trace; give them to your program
