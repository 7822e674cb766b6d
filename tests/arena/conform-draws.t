  $ skip_under_sanitizers; . "$TESTDIR/nodes.sh"

conform --nodes catches picks that are weighted by repeats, or favour the leader.
  $ bug() { example "$1|FAIL" "$2" "$3" --steps "${@:4}"; }
  $ bug 'picks are biased' 'choice(sorted(set(ids)))' 'choice(ids)' recruit --cases 60
  1: picks are biased | FAIL
  $ bug 'picks are biased' 'chosen + relayed' 'chosen if chosen and line["choice"] == "random" else chosen + relayed' absorb --cases 60
  1: picks are biased | FAIL

It catches a node that makes all its picks with one draw.
  $ each 'bug "its own last pick" "self.chance().choice" "random.Random(self.seed).choice" $it --cases 60 --max-n 100' \
  > seed,recruit resize,activate,absorb
  1: its own last pick | FAIL
  1: its own last pick | FAIL

It catches coarse or periodic draws.
  $ bug 'coins are biased' 'randrange(probability[1]) < probability[0]' 'randrange(1024) * probability[1] < probability[0] * 1024' \
  > seed --max-n 512 --cases 130
  1: coins are biased | FAIL
  $ bug 'first came up' '{self.draws}' '{self.draws % 100}' seed --max-n 10 --cases 60
  1: first came up | FAIL
  $ bug 'a leader in an absorb' 'self.choose(chosen + relayed,' 'self.choose([self.chance().choice(chosen + sorted(set(relayed)))]
  > if relayed and line["choice"] == "random" else chosen + relayed,' absorb --cases 60
  1: a leader in an absorb | FAIL
