The report leads with the user's protocol, and leaves the paper out of it.
  $ skip_under_sanitizers
  $ quiet sweep cluster2 --n 256 --seeds 3 --loss 0,0.3 --name '50%s <b>' -o runs.csv -- gossipref node thrift
  $ gossipref report runs.csv -o out | sed -n '1,2p; /Theorem/p'
  50%s <b> against cluster2, over 2 settings
    In misses: 50%s <b> is perhaps better (0 of 6 runs, against 3 of 6).
  $ grep -o '^## .*\|[a-z-]*\.svg' out/report.md | xargs
  ## Which is better ## Every setting ## At 2^8 nodes, loss 0.3 spread.svg ## Against loss loss-misses.svg loss-rounds.svg loss-calls.svg ## The runs
  $ grep -q '50%s &lt;b' out/loss-calls.svg && ! grep 'cluster2 informs everybody' out/report.md

A plot that the page leaves out is still written.
  $ ls out | xargs
  bits.svg calls.svg index.html loss-calls.svg loss-misses.svg loss-rounds.svg messages.svg report.md rounds.svg spread.svg survival.svg trade-off.svg

The page on the protocols is what its script makes of the published runs. If not, run scripts/results --page-only.
  $ /usr/bin/python3 "$SOURCE/scripts/which-protocol.py" "$SOURCE/docs/results/faults.csv" plot.svg |
  > diff "$SOURCE/docs/evidence/which-protocol.md" -
