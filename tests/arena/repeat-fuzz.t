  $ skip_under_sanitizers; . "$TESTDIR/nodes.sh"

The command that fuzz prints fails until the node is mended.
  $ fuzzed() { mended "$1" "$GOOD '$2'" fuzz $3; }
  $ fuzzed AssertionError 'assert now < 2'
  1, again 1: AssertionError, mended 0
  $ fuzzed 'breaks model\.' 'action["say"] = {"rumor": True}'
  1, again 1: breaks model., mended 0
  $ fuzzed 'breaks node.local' 'if me["informed"] and len(nodes) > 1: action["say"]["flag"] = True' '--max-n 2'
  1, again 1: breaks node.local, mended 0
  $ fuzzed uninformed 'if not me["informed"] and now > 2: action = {"done": True}' '--max-n 2'
  3, again 3: uninformed, mended 0
  $ fuzzed 'never lets it end' 'action.pop("done", None)' '--max-rounds 50'
  3, again 3: never lets it end, mended 0
  $ fuzzed KeyError 'me["n"]' --hide-n
  1, again 1: KeyError, mended 0
  $ fuzzed AssertionError 'assert now < 2 or len(nodes) == me["n"]' --isolate
  1, again 1: AssertionError, mended 0
  $ mended 'exited with code 9' 'echo >>starts; (($(wc -l <starts) % 3 == 1)) && exit 9; '"$GOOD" fuzz
  1, again 1: exited with code 9, mended 0
