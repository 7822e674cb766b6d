Damage is named with its line, in the same words by `check` and `replay`.
  $ samples=$SOURCE/traces/samples; cp "$samples/every-step.calls.jsonl" good
  $ named() { cat >bad; each 'gossipref $it bad 2>&1; (($? == 1 || $? == 2))' check replay | uniq -c | sed 's/^ *2 gossipref: //'; }
  $ true | named
  bad, line 1: the trace is empty; it must start with a header
  $ head -1 good | named
  bad, line 1: the trace ends after its header, without a footer, so it is incomplete
  $ head -n -1 good | named
  bad, line 128: the trace ends here without a footer, so it is incomplete
  $ head -c -30 good | named
  bad, line 129: the record that starts here never ends; the file is cut short
  $ sed '3s/,"fol.*//' good | named
  bad, line 3: the record that starts here never ends; the file is cut short
  $ sed '$p' good | named
  bad, line 130: a record follows the footer, which must be the last
  $ sed '1s/"version":1/"version":2/' good | named
  bad, line 1: the key 'arena' is missing; versions 2 to 4 are for node programs, and a trace of steps has none newer than 1
  $ sed '1s/"version":1/"version":3/' good | named
  bad, line 1: the key 'arena' is missing; versions 2 to 4 are for node programs, and a trace of steps has none newer than 1
  $ sed '2s/"node":/"node":1,"node":/' good | named
  bad, line 2: duplicate key 'node'; keep one
  $ sed '2s/state/st\x00ate/' good | named
  bad, line 2: a NUL byte, which JSON never holds; the file is damaged
  $ sed '2s/{/{"note":"\xff",/' good | named
  bad, line 2: not valid JSON in column 10, at '\\xff","record":"state","ste': *UTF-8* (glob)
  $ sed '1s/"seed":"1"/"seed":9007199254740993/' good | named
  bad, line 1: 'seed' is 9007199254740993; it must be a string, since a JSON number above 2^53 may have been rounded on its way
  $ sed '1s/"n":8/"n":1073741824/' good | named
  bad, line 1: n = 2^30 with its calls is over the limit of 2^26 nodes, and would need about * of memory* (glob)
  $ sed '1s/"calls"/"states"/' good | named
  bad, line 6: a trace of level 'states' holds no calls; raise the header's level
  $ jq -s . good | head -n -1 | named
  bad, line *: the array of records never closes; the file is cut short (glob)
  $ many() { head -c $1 /dev/zero | tr '\0' $2; }; many 100000 [ | named
  bad, line 1: arrays are nested around the records; give JSON objects, or one array of them
  $ { head -1 good; printf '{"a":'; many 100000 [; } | named
  bad, line 2: brackets are nested deeper than the limit of 1024
  $ { printf '{"a":"'; many 40000000 a; } | named
  bad, line 1: the record that starts here is cut short, or over the limit of 32 MiB
  $ named <"$samples/every-step.json"
  bad, line 1: this is a scenario, not a trace; 'gossipref run --scenario FILE --trace TRACE' makes one of it
  $ sed '$s/"held"/"miss"/' good | named | grep -oE "bad, line [0-9]+|'verdict'|\[.*" | xargs -d '\n'
  bad, line 129 'verdict' 'verdict' bad, line 129
  $ each 'sed "2s/\"node\":0/\"node\":$it/" good | named' 8 4294967297 1.9 -1 true '"1"' | sed "s/'node' is .*/'node' is/" | uniq -c
        6 bad, line 2: 'node' is
  $ head -n -1 good | errors replay - --until 2 || echo $?
  gossipref: standard input, line 128: the trace ends here without a footer, so it is incomplete
  2

Impossible figures fail even without states.
  $ impossible() { jq -c "if .step == 2 then $it else . end" "$samples/every-step.steps.jsonl" | gossipref check - >out
  > (($? == 1)) && grep -q 'line 3: in step 2' out; }
  $ each impossible .alive=6 .informed={0,9} '.informed=7 | .messages=0' .clusters=9 .calls=99 .max_fan_in=99 .bits=9999 \
  > '.clustered=3 | .clusters=2 | .min_cluster_size='{'0 | .max_cluster_size=2','1 | .max_cluster_size=3'}
  $ gossipref run push --n 9 --level steps --trace - | jq -c 'if .scenario then .scenario.sources = [] else . end' |
  > gossipref check - | grep -o 'nobody had the rumor'
  nobody had the rumor
  [1]

Ordinary files give the same result.
  $ jq -c . "$samples/every-step.json" >scenario
  $ saved() { same "($it) <$1 | gossipref $2 -" "gossipref $2 $1"; }
  $ each 'saved good check && saved good replay && saved scenario "run --scenario"' "sed '1s/^/\xEF\xBB\xBF/'" \
  > "sed 's/$/\r/'" 'sed G' 'head -c -1' 'jq -S . | iconv -t UTF-16' 'iconv -t UTF-16BE' 'jq .' 'jq -s .' \
  > "sed -E 's/(\"(node|from|to|n)\":[0-9]+)/\1.0/g'"
  $ jq -c '.mine = {a: [1]} | if .scenario then .scenario.mine = 1 else . end' good | quiet diff good -

Typos in a scenario are named.
  $ typo() { printf "$1" >s; refused run --scenario s "${@:2}"; }
  $ typo '{"n": 2, "stpes": []}'
  s, line 1: unknown key 'stpes'; did you mean 'steps'? * (glob)
  $ typo '{"n": 2, "steps": [{"step": "resize", "sise": 2}]}'
  s, line 1: unknown key 'sise' in 'steps[0]'; did you mean 'size'? * (glob)
  $ typo '{"n": 2, "steps": ["mergedown"]}'
  s, line 1: 'steps[0]' is 'mergedown', which is unknown; did you mean 'merge-down'? * (glob)
  $ typo '{"n": 2, "steps": ["resize"]}'
  s, line 1: the key 'size' is missing; add it
  $ typo '{"n": 2, "steps": [{"step": "seed", "probability": 2}]}'
  s, line 1: step 1, seed(2), is out of range; sizes start at 1 and probabilities lie in [0, 1]
  $ typo '{"n": 2, "contacts": [[1, 2]], "steps": []}'
  s, line 1: 'contacts[0][1]' is 2; it must be a node ID, a whole number in 0..1
  $ typo '{"n": 2, "coins": [{"step": 1, "heads": []}, {"step": 1, "heads": [0]}], "steps": ["size"]}'
  s, line 1: 'coins[1]' is an object; it must be the only entry for its step
  $ typo '{"n": 2,\n"steps": [],\n}'
  s, line 3: not valid JSON in column 1, at '}': *; remove the comma before it (glob)
  $ typo '{"n": 2, "steps": []} {}'
  s, line 1: a second object follows the scenario; give exactly one
  $ typo ''
  s, line 1: the file is empty; 'gossipref plan ... --json' prints a scenario
  $ typo '{"n": 2, "steps": []}' --n 2
  --n cannot go with --scenario; leave one out
  $ typo '{"n": 2, "steps": []}' --trace ./s
  './s' is also the input; * (glob)
