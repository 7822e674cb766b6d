Lists go only to the algorithms that they change.
  $ gossipref sweep push push cluster3 --n 64,1024 --delta 256 --profile paper --max-pulls 3 --seeds 1 -o - 2>error |
  > cut -d, -f1,2,4,7,8 | tail -n +2 | sort | xargs; grep -o 'their delta.*--n 64' error
  cluster3,1024,paper,256,3 push,1024,practical,, push,64,practical,,
  their delta: 1, such as cluster3 --n 64

A miss is data, and a violation is a failure.
  $ sweep='sweep cluster2 --n 999 --max-pulls 0 --seeds 2 -o a.csv'; errors $sweep | grep -o 'misses.*'
  misses 2, violations 0
  $ sed -i '2s/,miss,,/,violation,model.rounds,/' a.csv; errors $sweep | grep -oE 'misses.*|^model.*--seed'
  misses 1, violations 1
  model.rounds broke; see it with: gossipref run cluster2 --n 999 --max-pulls 0 --seed
  [1]

A row is made again only to check or measure more.
  $ each 'errors sweep push --n 50 --seeds 3 -o b.csv $it | grep -o "new [0-9]*"' '' '--seed 2' --fan-in \
  > '--engine reference --seed 3' '--fan-in --seed 3' | xargs
  new 3 new 1 new 3 new 3 new 0

A share of a third resumes and is reported.
  $ each 'errors sweep push --n 9 --fail 1/3 --seeds 2 -o c.csv | grep -o "(new.*)"' first again; ! grep / c.csv
  (new 2, already there 0)
  (new 0, already there 2)
  $ sed s/0.333333333333333/0.333333333/g c.csv >rounded.csv; errors report c.csv rounded.csv -o page | grep -o 'counted once.*'
  counted once: 2

A sweep resumes after the disk was full.
  $ anew; sweep='sweep cluster2 push-pull cluster3 --n 64..256 --delta 32 --fail 0,0.1 --seeds 7'
  $ (ulimit -f 2; errors $sweep -o a.csv; echo $?) | tail -n 2
  gossipref: cannot write a.csv: File too large; choose a writable place with enough room
  2
  $ rows() { tail -q -n +2 "$@" | sort; }
  $ quiet $sweep -o a.csv && quiet $sweep -o whole.csv && same 'rows a.csv' 'rows whole.csv' && wc -l <whole.csv
  127

Shards under parallel and mpirun equal the single run. So started, Open MPI 4 and 5 need no ssh and no network.
  $ PARALLEL_HOME=$PWD parallel gossipref $sweep --shard {}/3 -o part{}.csv ::: 1 2 3
  $ mpirun --allow-run-as-root --oversubscribe --mca plm_rsh_agent false --mca oob_tcp_if_include 127.0.0.0/8 \
  > -np 3 gossipref $sweep --shard auto -o ranks.csv >/dev/null
  $ same 'rows part[123].csv' 'rows whole.csv' && each 'same "rows ranks.$it-of-3.csv" "rows part$it.csv"' 1 2 3

It leaves alone a file that it cannot resume.
  $ header=$(head -n 1 whole.csv)
  $ each 'printf "$it" | tee kept >a.csv; refused $sweep -o a.csv; cmp a.csv kept' 'my notes' "${header//,/;}\n" "$header\npush,12\ncut"
  a.csv does not start with the header that sweep writes, so it cannot be resumed; choose another name
  a.csv does not start with the header that sweep writes, so it cannot be resumed; choose another name
  a.csv, line 2: the header has 34 cells, and this row 2; delete that line, and its run will be repeated
  $ via='flock b.csv' refused $sweep -o b.csv
  another sweep is writing b.csv; wait for it, or give each shard a file of its own

It refuses bad options before it makes a file.
  $ anew; sweep() { refused sweep "$@" -o a.csv; ls; }
  $ sweep --n 8 --seeds 1
  ALGORITHM is missing; * (glob)
  $ sweep psh --n 8 --seeds 1
  unknown algorithm 'psh'; did you mean 'push'? * (glob)
  $ sweep push --n 8 --seeds 0
  --seeds '0' is too small; use a whole number from 1 to 2000000000000
  $ sweep push --n 8 --seeds 1e9
  * over the limit of 2000000 runs a shard; use fewer seeds, or --shard (glob)
  $ sweep push --n 8 --seeds 2 --seed 18446744073709551615
  the last seed would be above 2^64 - 1; use a smaller --seed
  $ sweep push --n 8 --seeds 1 --fail 0,1
  --fail '1' is not a share in [0, 1) of at most 18 places; write it like 0.1, 1/10 or 10%
  $ sweep push --n 8 --seeds 1 --delta 64
  none of these algorithms bounds fan-in; leave --delta out
  $ sweep push cluster3 --n 999 --seeds 1
  cluster3 needs a delta; for n = 999 use 24 to 500
  $ sweep cluster3 --n 64,999 --seeds 1 --delta 64,5000
  delta 5000 is out of range; for n = 999 use 24 to 500
  $ sweep push --n 8,2^30 --seeds 1 --engine reference
  n = 2^30 with its calls is over the limit of 2^26 nodes, and would need about * of memory* (glob)
  $ sweep push --n 8 --seeds 1 --shard 5/4
  the shard '5' is too large; use a whole number from 0 to 4
  $ sweep push --n 8 --seeds 1 --shard half
  --shard 'half' is not I/K; write it like 2/4, or auto

A fault that never struck is told by `sweep`, also when it resumes, and by `report` and its page.
  $ sweep='sweep thrift --n 40 --seeds 2 --crash 0.1@2,0.1@500 -o a'
  $ each '$it | grep -oE "the fault --crash 0.1@500 never struck|0.1@2 never" | uniq' \
  > "errors $sweep" "errors $sweep" 'errors report a -o out' 'cat out/report.md' | uniq -c
        4 the fault --crash 0.1@500 never struck
  $ errors sweep thrift --n $(seq -s, 2 13) --seeds 1 --loss 1@900 -o b | grep 'more faults'
  warning: 2 more faults never struck
