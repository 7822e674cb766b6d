A run prints a table and a verdict, and nothing else.
  $ gossipref run cluster2 --n 2^10 >out 2>error; echo $?; cat error
  0
  $ grep -oE 'rounds|BoundedClusterPush|Lemma 13|push-pull|verdict: OK' out | sort -u | xargs
  BoundedClusterPush Lemma 13 push-pull rounds verdict: OK

Its JSON has the fixed keys.
  $ gossipref run cluster1 --n 1e2 --fail 10% --seed 18446744073709551615 --json | jq -c '
  > [.algorithm, .n, .seed, .alive, .informed, .clusters, .min_cluster_size, .max_cluster_size, .violations,
  > (.digest | length), .rounds == ([.phases[].rounds] | add), .calls == ([.phases[].calls] | add),
  > ([.rounds_to_inform, .messages, .bits, .max_fan_in, .max_message_ids] | map(type) | unique)]'
  ["cluster1",100,"18446744073709551615",90,90,1,90,90,[],16,true,true,["number"]]

Failed sources are a miss.
  $ printf 'node\r\n3\r\n4\r\n' | iconv -t UTF-16 >failed
  $ gossipref run cluster2 --n 100 --failed failed --source 3 --source 4 --json |
  > grep -oE 'every source has failed|"rounds_to_inform": null'
  every source has failed
  "rounds_to_inform": null
  [3]
  $ quiet run --source 3 --source 5 cluster2 --n 100 --failed - <failed

It says when it did not check.
  $ gossipref run cluster1 --n 50 --no-check | grep -o 'Only the rounds were checked'
  Only the rounds were checked

It compares with push-pull at its own size.
  $ promised() { gossipref plan cluster2 --n $it | grep -oP 'needs about \K\d+'; }
  $ measured() { gossipref sweep push-pull --seeds 9 -o - --n $it | awk -F, '
  > NR == 1 { while ($++at != "rounds_to_inform"); next } { sum += $at } END { printf "%.0f\n", sum / 9 }'; }
  $ each 'same promised measured' 256 2^20

One node is a valid run.
  $ gossipref run cluster3 --n 1 --delta 64 | grep -o 'verdict: OK'
  verdict: OK

Bad input is refused in one line.
  $ printf '1\n9\n' >stray; printf '0 1' >all
  $ refused
  no command was given; see gossipref --help
  $ refused rnu
  unknown command 'rnu'; did you mean 'run'? * (glob)
  $ refused run --n 5
  ALGORITHM is missing; * (glob)
  $ refused run cluster2
  --n is missing; * (glob)
  $ refused run cluster2 --n
  --n*; see gossipref run --help (glob)
  $ refused run cluster2 --n 0
  --n '0' is too small; use a whole number from 1 to 2^62
  $ refused run cluster2 --n -5
  --n '-5' is negative; use a whole number from 1 to 2^62
  $ refused run cluster2 --n 1.5
  --n '1.5' is not a whole number; use a whole number from 1 to 2^62
  $ refused run cluster2 --n 5 --n 6
  --n*; see gossipref run --help (glob)
  $ refused run cluster2 --n 5 extra
  unexpected argument 'extra'; see gossipref run --help
  $ refused run cluster2 --n 5 --sed 3
  unknown option '--sed'; did you mean '--seed'? * (glob)
  $ refused run cluster2 --n 5 --seed 18446744073709551616
  --seed '18446744073709551616' is too large; use a whole number from 0 to 18446744073709551615
  $ refused run cluster2 --n 5 --fail 1
  --fail '1' is not a share in [0, 1) of at most 18 places; write it like 0.1, 1/10 or 10%
  $ refused run cluster2 --n 5 --tolerate -0.1
  --tolerate '-0.1' is not a share in [0, 1) of at most 18 places; write it like 0.1, 1/10 or 10%
  $ refused run clutser2 --n 5
  unknown algorithm 'clutser2'; did you mean 'cluster2'? * (glob)
  $ refused run $'a\nb' --n 5
  unknown algorithm 'a\\x0ab'; * (glob)
  $ refused run cluster2 --n 5 --profile papr
  unknown --profile 'papr'; did you mean 'paper'? * (glob)
  $ refused run cluster2 --n 5 --source 5
  --source '5' is too large; use a whole number from 0 to 4
  $ refused run cluster2 --n 5 --failed stray
  stray, line 2: node '9' is too large; use a whole number from 0 to 4
  $ refused run cluster2 --n 2 --failed all
  --failed lists every node; leave at least one alive
  $ refused run cluster2 --n 5 --failed absent
  cannot read absent: No such file or directory; give the path of a readable file
  $ refused run cluster2 --n 5 --failed .
  cannot read .: Is a directory; give the path of a readable file
  $ refused run cluster2 --n 5 --failed /dev/zero
  /dev/zero holds a NUL byte, so it is not text; save it as plain text
  $ refused run cluster2 --n 50 --failed stray --fail 0.1
  --fail cannot go with --failed; leave one out
  $ refused run cluster3 --n 1024 --delta 8
  delta 8 is out of range; for n = 1024 use 24 to 512
  $ refused run cluster2 --n 2^31
  n = 2^31 with its calls is over the limit of 2^26 nodes, and would need about * of memory* (glob)
  $ refused run cluster2 --n 2^40
  n = 1099511627776 cannot be run; use 1 to 2^31 nodes
  $ refused plan cluster2 --n 2^63
  --n '2^63' is too large; use a whole number from 1 to 2^62
  $ refused contacts --n 5 --rounds 0
  --rounds '0' is too small; use a whole number from 1 to 4294967295
  $ to_full_disk() { "$@" >/dev/full; }; via=to_full_disk refused plan cluster2 --n 5
  cannot write standard output: No space left on device; choose a writable place with enough room

Options keep their values as they were typed.
  $ anew; refused run push --n 8 --trace= --json
  --trace has an empty name; give a file, or - for standard output
  $ refused run push --n= 8; ls
  unexpected argument '8'; see gossipref run --help
  $ quiet sweep push --n 4 --seeds 1 -o '[a,b]' && quiet report '[a,b]' -o page
  $ refused sweep '[push]' --n 4 --seeds 1 -o -
  unknown algorithm '[push]'; did you mean 'push'? * (glob)
