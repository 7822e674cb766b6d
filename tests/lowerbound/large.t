At a large size it gives bounds, unless it is asked for more.
  $ skip_under_sanitizers
  $ each 'gossipref lowerbound --json --n 132000 --rounds 2 $it' '' --exact |
  > jq -sc '[(.[0] | has("diameter"), .diameter), .[0].diameter_lower, .[1].diameter, .[0].diameter_upper] | .[:2] + [.[2:] | . == sort and all]'
  [true,null,true]

The published table is current.
  $ gossipref lowerbound --n 2^4..2^15 --seeds 10 -o - | diff <(head -n 13 "$SOURCE/docs/data/lower-bound.csv") -

It refuses what the memory cannot hold.
  $ (ulimit -v 1000000; refused lowerbound --n 2^26 --rounds 3)
  the lower bound at n = 2^26 needs about * of memory* (glob)
