The JSON has the fixed keys. jq would print null for one that is missing.
  $ keys() { gossipref lowerbound --json "${@:2}" | jq -c "{$1} as \$some | if contains(\$some) then \$some else keys end"; }
  $ diameters=connected,diameter_lower,diameter_upper,diameter verdicts=ruled_out,ruled_out_by_diameter
  $ keys n,rounds,seed,$diameters,reach,$verdicts --n 1024 --rounds 3
  {"n":1024,"rounds":3,"seed":"1","connected":true,"diameter_lower":6,"diameter_upper":6,"diameter":6,"reach":[9,59,728],"ruled_out":true,"ruled_out_by_diameter":false}
  $ keys seed,source,max_degree,degree_bound,diameter,witness,reach,ruled_out --n 2 --rounds 2 --seed 18446744073709551615 --source 1
  {"seed":"18446744073709551615","source":1,"max_degree":1,"degree_bound":1,"diameter":1,"witness":[0,1],"reach":[2,2],"ruled_out":false}

A disconnected graph is an answer.
  $ keys $diameters,$verdicts --n 1024 --rounds 1 --exact
  {"connected":false,"diameter_lower":null,"diameter_upper":null,"diameter":null,"ruled_out":true,"ruled_out_by_diameter":true}
  $ gossipref lowerbound --n 1024 --rounds 1 | grep -o 'infinite.*'
  infinite; no path joins nodes 9 and 437

It finds the least rounds itself.
  $ keys rounds,reach,ruled_out,least_rounds_by_reach,least_rounds_by_diameter,least_rounds_by_diameter_settled --n 1024
  {"rounds":4,"reach":[9,59,728,1024],"ruled_out":false,"least_rounds_by_reach":4,"least_rounds_by_diameter":3,"least_rounds_by_diameter_settled":true}

It takes more rounds than a shift could hold.
  $ each 'keys $verdicts --n 64 --rounds $it' 32 64 4096 | uniq
  {"ruled_out":false,"ruled_out_by_diameter":false}

It writes a table as text, CSV and plot.
  $ gossipref lowerbound --n 2,1024 -o t.csv --plot "it's.svg" | grep '^ *1024' | xargs
  1024 3 100% 100% 4 100% 3.29 1.59 1 0.016
  $ cat t.csv
  n,seeds,diameter_rounds,diameter_agree,diameter_min,diameter_max,diameter_settled,reach_rounds,reach_agree,reach_min,reach_max,loglog_099,loglog_minus_logloglog,proved_rounds,proved_success_bound
  2,1,1,1.0,1,1,1.0,1,1.0,1,1,0.0,,0,1.0
  1024,1,3,1.0,3,3,1.0,4,1.0,4,4,3.288709,1.589907,1,0.015625
  $ grep -q 'by the reach' "it's.svg" && gossipref lowerbound --n 1024,2 -o - | diff t.csv -
  $ gossipref lowerbound --n 2 --plot - | grep '</svg>'
  </svg>
  $ gossipref lowerbound --json --n 1024 --seeds 1 | jq '.[0].reach_rounds'
  4

Gnuplot needs no temporary file.
  $ (ulimit -f 0; gossipref lowerbound --n 16,32 --plot - 2>&1) | grep '</svg>'
  </svg>

It refuses bad input, and loses nothing.
  $ anew; echo earlier >kept.csv
  $ refused lowerbound --rounds 3
  --n is missing; * (glob)
  $ refused lowerbound --n 1 --rounds 3
  --n '1' is too small; use a whole number from 2 to 2^28
  $ refused lowerbound --n 2^29 --rounds 3
  --n '2^29' is too large; use a whole number from 2 to 2^28
  $ refused lowerbound --n 64 --rounds 0
  --rounds '0' is too small; use a whole number from 1 to 4096
  $ refused lowerbound --n 64 --rounds 4097
  --rounds '4097' is too large; use a whole number from 1 to 4096
  $ refused lowerbound --n 64 --source 64
  --source '64' is too large; use a whole number from 0 to 63
  $ refused lowerbound --n 64 --seeds 0
  --seeds '0' is too small; use a whole number from 1 to 1000000
  $ refused lowerbound --n 2^28 --rounds 8
  n times T must be below 2^31; at n = 2^28 use at most 7 rounds
  $ refused lowerbound --n 2^25 --rounds 3 --exact
  the exact diameter stops at n = 2^24; for n = 2^25 ask for bounds
  $ refused lowerbound --n 16,2^25 --exact -o kept.csv
  the exact diameter stops at n = 2^24; for n = 2^25 ask for bounds
  $ refused lowerbound --n 16,64 --rounds 3
  a table finds the least T itself; leave --rounds out, or give one size without --seeds, --output and --plot
  $ refused lowerbound --n 16 -o kept.csv --plot ./kept.csv
  --output and --plot name the same file; give each its own
  $ refused lowerbound --n 16 -o - --json
  --json and - both want standard output; name a file instead of -
  $ refused lowerbound --n 16 -o kept.csv --plot kept.csv/plot.svg
  cannot write kept.csv/plot.svg: Not a directory; choose a writable place with enough room
  $ alone() { PATH=${PATH%%:*} "$@"; }; via=alone refused lowerbound --n 16 -o kept.csv --plot plot.svg
  plots need gnuplot (on Debian, gnuplot-nox), but we cannot start 'gnuplot': there is no such program on the PATH; install it, or give its path
  $ ls -A; cat kept.csv
  kept.csv
  earlier
