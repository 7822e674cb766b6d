  $ . "$TESTDIR/nodes.sh"

A finding is a test for good: the command that is printed with it fails until the bug is mended.
  $ swept() { mended '\w+Error' "$GOOD '$2'" sweep --n 3 --seeds 1 -o runs.csv $1; }
  $ swept --hide-n 'me["n"]'
  1, again 1: KeyError, mended 0
  $ swept --isolate 'assert now < 2 or len(nodes) == 3'
  1, again 1: AssertionError, mended 0
  $ swept '--loss 1@1-20' 'assert now < 20'
  1, again 1: AssertionError, mended 0

So does that of report and of gate.
  $ afresh; echo "$GOOD 'assert now < 2'" >bad; echo "$GOOD" >good; cp bad program
  $ quiet sweep --n 3 --seeds 1 -o runs.csv -- bash program
  [1]
  $ exit_on() { cp $1 program; eval "$(printed_command <found | sed 's/COMMAND/bash program/')" >said; echo $?; }
  $ each 'gossipref $it &>found; echo $?, again $(exit_on bad), mended $(exit_on good)' 'report runs.csv -o report' 'gate runs.csv'
  1, again 1, mended 0
  1, again 1, mended 0

And that of conform.
  $ GOOD="$OURS 2>/dev/null"; judged() { mended "$1" "$2" conform --cases 6 --steps pull --shrink-time 0 $3; }
  $ judged 'exited with code 7' "$GOOD; exit 7"
  1, again 1: exited with code 7, mended 0
  $ judged 'without a footer' "$GOOD | head -n -1"
  1, again 1: without a footer, mended 0
  $ judged "needs 'calls'" "$GOOD --level states" '--mode rules'
  1, again 1: needs 'calls', mended 0
  $ judged 'exited with code 9' 'echo >>starts; (($(wc -l <starts) % 3 == 0)) && exit 9; '"$GOOD"
  1, again 1: exited with code 9, mended 0

This node remembers the case before.
  $ steps='"$SOURCE/examples/python/paper_steps.py"'; GOOD="exec $PYTHON $steps"
  $ keeps='s/nodes\[line\["node"\]\] = Node(line)/nodes.setdefault(line["node"], Node(line))/'
  $ mended FAIL "exec $PYTHON <(sed '$keeps' $steps)" conform --nodes --cases 8 --steps size --max-n 8 --shrink-time 0
  1, again 1: FAIL, mended 0

The command keeps the limits that were typed.
  $ each 'afresh; gossipref $it --timeout 77 -- false 2>&1 | printed_command' fuzz conform 'sweep --n 2 --seeds 1 -o runs.csv'
  gossipref fuzz --scenario gossipref-failure/scenario.json --timeout 77 -- false
  [1] fuzz
  gossipref conform --mode exact --scenario gossipref-failure/scenario.json --timeout 77 -- false
  [1] conform
  gossipref run --name false --n 2 --seed 1 --timeout 77 -- false
  [1] sweep --n 2 --seeds 1 -o runs.csv

A finding is saved before it is shrunk. The program kills its caller on the first start after the failure.
  $ killer='[[ -e failed ]] && kill -KILL $PPID; touch failed; echo why >&2; exit 9'
  $ each 'afresh; quiet $it -- bash -c "$killer"; echo $? $(cat gossipref-failure/*errors.txt)
  > quiet $it --scenario gossipref-failure/scenario.json -- false' fuzz conform
  137 why
  [1] fuzz
  137 why
  [1] conform
