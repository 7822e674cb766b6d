The report leads with the user's protocol, and leaves the paper out of it.
  $ skip_under_sanitizers
  $ quiet sweep cluster2 --n 256 --seeds 3 --loss 0,0.3 --name '50%s <b>' -o runs.csv -- gossipref node thrift
  $ gossipref report runs.csv -o out | sed -n '1,2p; /^cluster2, loss 0.3/p; /Theorem/p' | tr -s ' '
  Protocol * Median rounds 99th Worst (glob)
  50%s <b>, loss 0 * (glob)
  cluster2, loss 0.3 * never never (glob)
  $ grep -o '^## .*\|[a-z-]*\.svg' out/report.md | sed -n 1,6p | xargs
  ## Your protocol spread.svg ## Under faults survival.svg loss-misses.svg loss-rounds.svg
  $ grep -q '50%s &lt;b' out/survival.svg && ! grep 'cluster2 informs everybody' out/report.md

The page on the protocols is what its script makes of the published runs. If not, run scripts/results --page-only.
  $ /usr/bin/python3 "$SOURCE/scripts/which-protocol.py" "$SOURCE/docs/results/faults.csv" plot.svg |
  > diff "$SOURCE/docs/evidence/which-protocol.md" -
