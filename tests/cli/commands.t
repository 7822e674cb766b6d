`contacts` prints the fixed table, and a lone node has none.
  $ gossipref contacts --n 8 --rounds 2 | cut -d, -f3 | xargs
  contact 1 5 7 6 1 7 0 2 1 4 1 2 3 2 1 0
  $ gossipref contacts --n 2 --rounds 1 --seed 9
  round,node,contact
  1,0,1
  1,1,0
  $ gossipref contacts --n 1 --rounds 3
  round,node,contact

`plan` answers for the largest n.
  $ gossipref plan cluster2 --n 2^62 | grep -o SquareClusters | uniq
  SquareClusters
  $ gossipref plan cluster1 --n 2^62 --fail 0.5 --json | grep random_failures
    "random_failures": 2305843009213693952,

It prints a scenario file as it prints its own.
  $ plan='gossipref plan cluster3 --n 999 --delta 64 --fail 0.1 --source 7'
  $ $plan --json | sed 's/$/\r/' | iconv -t UTF-16 >s
  $ same 'gossipref plan --scenario s --json' '$plan --json' && same 'gossipref plan --scenario - <s' '$plan'
  $ refused plan --scenario s --n 9
  --n cannot go with --scenario; leave one out
  $ echo '{"n": 9, "steps": ["pull"], "arena": {"faults": {"loss": 0.1}}}' >s
  $ gossipref plan --scenario s --json | jq -c '[.steps, .arena.faults]'
  [[{"step":"pull"}],{"loss":"0.1"}]
  $ echo '{"n": 9, "algorithm": "thrift", "arena": {}}' >s; refused plan --scenario s
  the scenario is of a node program, which has no plan; try: run --scenario

The help has examples for every command.
  $ gossipref --version
  gossipref [0-9.]+ (re)
  $ commands=$(gossipref --help | sed -n 's/^  gossipref \([a-z]*\).*/\1/p') && test -n "$commands"
  $ each 'gossipref $it --help | grep "^  gossipref $it" >/dev/null' $commands

It promises only the exit codes that a command gives.
  $ each 'gossipref $it --help | sed -n "/^Exit codes/,\$p" | grep -ow "[0-3]" | sort | xargs echo $it' \
  > view plan lowerbound diff run
  view 0 2
  plan 0 2
  lowerbound 0 2
  diff 0 1 2
  run 0 1 2 3

A JUnit file has a time for every case, and they add up.
  $ quiet conform --cases 5 --junit out.xml -- sh -c "sleep 0.1; exec $OURS"
  $ /usr/bin/python3 -c "import xml.etree.ElementTree as tree
  > whole, suite, *cases = [float(each.get('time')) for each in tree.parse('out.xml').iter()]
  > print(len(cases), whole == suite, abs(sum(cases) - suite) < 0.01, suite > 0.35)"
  5 True True True
