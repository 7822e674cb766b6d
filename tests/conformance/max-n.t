--max-n lowers or raises the largest case, and none is called too large.
  $ skip_under_sanitizers
  $ reach() { gossipref conform "$@" -- $OURS --engine fast | grep -oE 'reach: [0-9]+ nodes,|only digests|too large|PASS' | xargs; }
  $ reach --cases 20 --steps size --max-n 3
  reach: 3 nodes, PASS
  $ reach --timeout 120 --cases 2 --steps pull-rumor --max-n 2^20
  reach: 1048576 nodes, only digests PASS
  $ refused conform --max-n 1 -- true
  --max-n '1' is too small; use a whole number from 2 to 2^31
  $ refused conform --max-n 2^27 --mode rules -- true
  n = 2^27 with its calls is over the limit of 2^26 nodes, and would need about * of memory* (glob)
