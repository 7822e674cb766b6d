The reference passes.
  $ gossipref conform $(cases 100) -- $OURS | grep -oE 'PASS|sprint|checked: all' | uniq
  sprint
  checked: all
  PASS

A failure is shrunk and saved, with a command that repeats it.
  $ gossipref conform --steps merge-down --junit report.xml -- planted_bug literal-unconfirmed-merge | tee said |
  > grep -oE 'clustering.leader broke|first difference|"n": 3|FAIL' | sort -u
  "n": 3
  FAIL
  clustering.leader broke
  first difference
  [1]
  $ grep -q 'failures="1"' report.xml && grep -q '<failure' report.xml
  $ /usr/bin/python3 -c 'import xml.dom.minidom as d; d.parse("report.xml")'
  $ (cd gossipref-failure || exit 2; quiet diff candidate.jsonl reference.jsonl)
  [1]
  $ eval "$(sed -n 's/^repeat: //p' said)" | grep -o 'clustering.leader broke'
  clustering.leader broke
  [1]

A seed that was cut is named.
  $ cat >candidate <<'END'
  > cat >input; seed=$(jq -r .seed input); cut=$((seed & 0xFFFFFFFF))
  > sed "s/\"$seed\"/\"$cut\"/" input | $OURS | sed "1s/\"$cut\"/\"$seed\"/"
  > END
  $ gossipref conform -- bash candidate | grep -oE 'the drawn source|the seed cut to 32 bits'
  the drawn source
  the seed cut to 32 bits
  [1]

The JSON says what was taken on trust.
  $ each 'gossipref conform --json --cases 6 --steps recruit $it | jq -c "[.verdict, .cases, [.trusted[].subject]]"' \
  > "-- $OURS" "-- $OURS --engine fast" "--mode rules -- $OURS"
  ["PASS",6,[]]
  ["PASS",6,["calls","costs"]]
  ["PASS",6,["coins","picks"]]

In a large case, digests and costs are held against the fast engine.
  $ spoiled() { echo "$OURS --engine fast | jq -c 'if env.GOSSIPREF_LEVEL and .rounds == 1 then .$1 $2 else . end'" >candidate
  > gossipref conform --timeout 120 --cases 2 --steps pull-rumor --max-n 20000 --shrink-time 0 -- bash candidate |
  > grep -oE "first difference at step 1|$1" | sort -u | xargs; }
  $ anew; spoiled digest '= "0123456789abcdef"'
  digest first difference at step 1
  [1]
  $ spoiled bits '+= 1'
  bits first difference at step 1
  [1]
  $ (cd gossipref-failure || exit 2; quiet diff candidate.jsonl reference.jsonl)
  [1]

The level "steps" is invited only for a large case in the mode exact.
  $ echo '{"n": 16385, "steps": ["size"]}' >large; echo 'echo "<$GOSSIPREF_LEVEL>" >>levels; $OURS' >candidate
  $ each 'GOSSIPREF_LEVEL=steps quiet conform --mode $it --scenario large -- bash candidate' exact rules; xargs <levels
  <> <steps> <> <>

Vectors make the round trip, and tampering is refused.
  $ conform="conform --vectors v -- $OURS"
  $ quiet vectors -o v --cases 16 && (cd v && sha256sum --quiet --check SHA256SUMS)
  $ sed -i 's/$/\r/' v/SHA256SUMS v/0002.* && gossipref $conform | grep -o 'PASS. .* cases'
  PASS. 16 cases
  $ quiet conform --vectors v -- planted_bug wrong-contact-round
  [1]
  $ refused vectors -o v
  'v' is not empty; name a new folder
  $ sed -i /0016/d v/SHA256SUMS; refused $conform
  v/0016.scenario.json is not in the manifest; write the vectors again
  $ rm v/0016*; sed -i 's/"calls":/&1/' v/0003.expected.jsonl; refused $conform
  v/0003.expected.jsonl does not have the hash in the manifest; restore it, or write the vectors again
  $ rm -r v; quiet vectors -o v --cases 3; gossipref $conform | grep -o INCOMPLETE
  INCOMPLETE
  [1]
