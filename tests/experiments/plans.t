A row of the shorter proved cluster2 is told from one of the tolerant, though its columns now mean that one.
  $ { gossipref sweep push --n 2 --seeds 1 -o - | sed -n 1p; cat; } >a.csv <<END
  > cluster2,16777216,1,proved,0.1,0.1,,,,fast,held,,58,58,105793803,104092769,2946756552,105793803,104092769,2946756552,,10,15099495,15099495,15099495,1,15099495,15099495,fccb9ca6b895d5e0,,,,,p0c758a49e066
  > cluster2,16777216,1,proved,0.1,0.1,,,,fast,held,,63,63,258157476,258080130,6193923120,258157476,258080130,6193923120,,1,15099495,15099495,15099495,1,15099495,15099495,72864f77df44681f,,,,,pafce68519674
  > END
  $ sweep() { errors sweep "$@" -o a.csv | grep -oE 'another plan.*superseded|another plan|\(new.*\)'; }
  $ sweep cluster2 --profile proved --n 2^24 --fail 0.1 --tolerate 0,0.1 --seeds 1
  (new 0, already there 2)

A file of version 1 resumes as it is, where the plans are the same.
  $ anew; stored=$TESTDIR/version-1/runs.csv; cp "$stored" a.csv
  $ sweep cluster2 --n 1024 --profile paper,practical --seeds 4 --threads 1
  (new 2, already there 6)
  $ cmp -n $(wc -c <"$stored") "$stored" a.csv && awk -F, '{ print NF }' a.csv | uniq && ls
  29
  a.csv

It loses no row of a plan that has changed.
  $ cp "$stored" a.csv; each 'sweep cluster1 --n 1024 --profile paper,practical --seeds 4 --threads 1' first again
  another plan made: 3, moved to a.csv.superseded
  (new 5, already there 3)
  (new 0, already there 8)
  $ ! grep -vxFf <(cut -d, -f1-29 a.csv a.csv.superseded) "$stored"
  $ gossipref sweep cluster1 --n 1024 --profile paper --seeds 4 --threads 1 -o - | tail -n +2 | diff <(grep '^cluster1.*paper' a.csv) -
  $ refused report a.csv a.csv.superseded -o out
  a.csv.superseded, line 2: another plan made an earlier row of cluster1 --n 1024 --profile paper; * (glob)

The rows that name another plan are made again.
  $ anew; quiet sweep push --n 50 --seeds 3 --threads 1 -o a.csv && cp a.csv whole
  $ sed -i '4s/,p[0-9a-f]*$/,p000000000000/' a.csv; refused report a.csv -o out
  a.csv, line 4: another plan made an earlier row of push --n 50; * (glob)
  $ sweep push --n 50 --seeds 3 --threads 1 && cmp a.csv whole && grep -q 'p000000000000$' a.csv.superseded
  another plan made: 1, moved to a.csv.superseded
  (new 1, already there 2)

Warnings come from `run`, `plan` and `sweep` alike.
  $ warnings() { { errors run $it --engine fast; errors plan $it; errors sweep $it --seeds 1 -o -; } | grep ^warning | wc -l; true; }
  $ each warnings 'cluster2 --n '{1500,9000}' --fail 0.9' 'cluster1 --n 300 --fail 0.9' 'cluster3 --n 300 --delta 160' \
  > 'cluster3 --n 4096 --delta 64 --tolerate 0.25' 'cluster2 --n 4096 '{'--profile paper','--max-pulls 2'} \
  > 'push --n 4096 --fail 0.5 --tolerate 0' | xargs
  3 3 3 3 3 3 3 3
  $ each warnings 'cluster2 --n 65536' 'cluster2 --n 4096 '{'--fail 0.5','--max-pulls 99'} 'cluster1 --n '{2,1} \
  > 'cluster3 --n 2^14 --delta 256' 'push --n 99 --fail 0.9' | xargs
  0 0 0 0 0 0 0

They change neither the output nor the exit code.
  $ gossipref plan cluster2 --n 99 --assume-n 50 --json 2>error | sed -n 1p && cat error
  {
  warning: this plan may miss in more than 1 of 10,000 runs: it is made for another n
