Long lists are split over lines.
  $ seq 0 2 39999 >failed; quiet run push-pull --n 40000 --failed failed --level steps --trace trace
  $ (($(wc -L <trace) < 65536)) && gossipref replay trace | grep -o '20000 failed'
  20000 failed
