The report is a page whose figures are there.
  $ quiet sweep cluster2 push-pull --n 256,1024 --fail 0,0.25 --seeds 3 --threads 1 -o a.csv
  $ page() { quiet report "$@" -o out && cat out/report.md; }
  $ page a.csv >clean && sed -n 3,5p clean
  ## Which is better
  
  **cluster2 against push-pull, over 4 settings**
  $ grep -o 'cluster[12] informs everybody.*' clean
  cluster2 informs everybody | too few runs | Misses: 0 of 6 (0% to 46%), at n = 2^8 to 2^10. |
  $ mean=$(awk -F, '/^push-pull,1024,.,practical,0,/ { sum += $14 } END { printf "%.2f", sum / 3 }' a.csv)
  $ grep -A1 -F '**2^10 nodes**' clean | grep -cF "| push-pull | 0 of 3 | $mean |"
  1
  $ (cd out; grep -oP 'src="\K[^"]*' index.html | xargs grep -l '</svg>' | xargs)
  trade-off.svg spread.svg rounds.svg calls.svg messages.svg bits.svg

It is the same after a spreadsheet, and with duplicates.
  $ { printf '\xEF\xBB\xBF'; awk -F, '{ for (i = NF; i > 0; i--) printf "%s;", $i; printf "note\r\n" }' a.csv | tr . ,; } >saved.csv
  $ tr , '\t' <a.csv | iconv -t UTF-16 >wide.csv
  $ page saved.csv | diff clean - && page wide.csv a.csv - <saved.csv | diff clean -

It names bad rows, and skips them only if asked.
  $ sed '3s/^cluster2/<b>*x*/' a.csv >bad.csv; refused report bad.csv -o out
  bad.csv, line 3: algorithm '<b>*x*' is not the name of an algorithm; mend it, or add --skip-bad-rows to leave out all such
  $ page bad.csv --skip-bad-rows | grep -o "line 3: algorithm '[^']*'"
  line 3: algorithm '\<b\>\*x\*'
  $ grep -oE '&#60;b&#62;|<b>' out/index.html
  &#60;b&#62;

It refuses two rows of one run that disagree.
  $ awk -F, -v OFS=, 'NR == 2 { $15 += 1 } 1' a.csv >b.csv; refused report a.csv b.csv -o out
  b.csv, line 2: an earlier row gives other figures for gossipref run cluster2 --n 256 --seed 1 --engine fast; mend it, or add --skip-bad-rows to leave out all such

It keeps a violation apart from misses.
  $ sed '2s/fast,held,,/reference,violation,model.rounds,/' a.csv >b.csv; page a.csv b.csv
  [1]
  $ grep -oE '\| model.rounds.*|cluster2 informs everybody.*Misses: 0 of [0-9]+' out/report.md
  | model.rounds | gossipref run cluster2 --n 256 --seed 1 --engine reference |
  cluster2 informs everybody | too few runs | Misses: 0 of 5

It refuses what it cannot use.
  $ refused report -o out
  CSV is missing; add it, or see --help for examples
  $ refused report none.csv -o out
  cannot read none.csv: No such file or directory; give the path of a readable file
  $ head -n 1 a.csv | refused report - -o out
  there is no row to report on; run sweep first
  $ refused report a.csv -o a.csv
  cannot make the folder 'a.csv': Not a directory; choose a writable place
  $ cp a.csv report.md; refused report report.md -o .
  './report.md' is also the input; choose another name for the output

It notices a shard that is missing.
  $ each 'quiet sweep push --n 9 --seeds 9 --shard $it/3 -o runs.$it-of-3.csv && cp runs.$it-of-3.csv part$it.csv' 1 2 3
  $ said() { errors report "$@" -o page | sed -n 1p; }
  $ said runs.[13]-of-3.csv && grep -q '1 shard is missing' page/index.html
  warning: 1 shard is missing, such as runs.2-of-3.csv
  $ said part[12].csv
  warning: a shard may be missing or unfinished: the seeds of 1 setting have gaps, such as push --n 9 --seed 2
  $ said runs.*.csv && said part?.csv
  wrote page/index.html
  wrote page/index.html

Rows under faults that contradict themselves are named.
  $ quiet sweep thrift --n 40 --seeds 1 --crash 0.1@2 -o runs.csv
  $ each 'sed "$it" runs.csv | refused report - -o out' s/0.1@2/0.1/ s/0.1@2// s/,0,4,/,0,5,/ 's/>1000/>1001/'
  standard input, line 2: crash '0.1' is not such a fault; mend it, or add --skip-bad-rows to leave out all such
  standard input, line 2: the columns of faults do not fit the others; mend it, or add --skip-bad-rows to leave out all such
  standard input, line 2: alive does not fit n, fail and crashed; mend it, or add --skip-bad-rows to leave out all such
  standard input, line 2: informed_by_round '50>55>111>222>388>416>416>916>1001' is not up to 200 thousandths, such as 1>40>1000; mend it, or add --skip-bad-rows to leave out all such

The results page is what `report` makes of the published runs. If not, run scripts/results --page-only.
  $ quiet report "$SOURCE/docs/results/runs.csv" -o out
  $ "$SOURCE/scripts/results-page" out/report.md | diff "$SOURCE/docs/evidence/results.md" -
