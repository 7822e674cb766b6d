  $ . "$TESTDIR/nodes.sh"

A sweep's rows describe the program at hand, however it was changed, and no good row is lost. This command names no file,
as with `cargo run`, so only its runs can show an edit. `rows_of` compares the file with a new one of our own program.
  $ become() { echo "$1" >hidden; }; push='exec gossipref node push'; pull='exec gossipref node pull'
  $ swept() { warns "new [0-9]+, already there [0-9]+${2:+|$2}" sweep --threads 1 --name mine -o runs.csv $1 -- sh -c '. ./hidden'; }
  $ rows() { cut -d, -f2,3,13-17 | sort; }
  $ rows_of() { same 'rows <runs.csv' "gossipref sweep $2 -o - -- gossipref node $1 | rows" && quiet report runs.csv -o page; }

An edit between sweeps is seen.
  $ become "$push"; swept '--n 8,12 --seeds 2' changed; swept '--n 8,12 --seeds 2' changed
  0: new 4, already there 0
  0: new 0, already there 4
  $ become "$pull"; swept '--n 12 --seeds 3' 'the program has changed|another plan made: [0-9]+'; rows_of pull '--n 12 --seeds 3'
  0: the program has changed | another plan made: 4 | new 3, already there 0
  $ refused report runs.csv.superseded -o page | pick 'not a refusal|has changed since'
  has changed since

So is one during a sweep.
  $ afresh; become '[ $(wc -l <runs.csv) -gt 2 ] && '"$pull; $push"
  $ swept '--n 8 --seeds 4' 'changed during the sweep'; rows_of pull '--n 8 --seeds 4'
  0: changed during the sweep | new 4, already there 0

Two versions of a file that the command names are never mixed.
  $ afresh; named() { warns 'moved to runs.csv.superseded|new [0-9]+' sweep $1 -o runs.csv -- sh hidden; }
  $ become "$push"; named '--n 20 --seeds 3'; named '--n 8 --seeds 1'
  0: new 3
  0: new 1
  $ become "$pull"; named '--n 20 --seeds 3'; grep -c ^hidden, runs.csv
  0: moved to runs.csv.superseded | new 3
  3
  $ refused report runs.csv runs.csv.superseded -o out | pick 'not a refusal|another plan made'
  another plan made

A program that cannot start displaces nothing, and passes no report.
  $ afresh; three='--n 8 --seeds 3'; become "$push"; swept "$three"
  0: new 3, already there 0
  $ become 'exit 7'; swept "$three" 'node.wire broke'; quiet report runs.csv -o page
  1: node.wire broke | new 1, already there 3
  [1]
  $ warns 'rows of another plan that stay' sweep --name mine -o runs.csv $three -- sh typo
  1: rows of another plan that stay
  $ become "$push"; swept "$three"; rows_of push "$three"
  0: new 0, already there 3

A mistyped script leaves no row.
  $ afresh; warns 'gets no row' sweep push $three -o runs.csv -- sh typo; cut -d, -f1 runs.csv | uniq
  1: gets no row
  algorithm
  push

A crash stays until its run is made again.
  $ afresh; become '[ -e broken ] && [ $(wc -l <runs.csv) -gt 2 ] && exit 7; '"$push"; touch broken; swept "$three" '--seed 3'
  1: new 3, already there 0 | --seed 3
  $ rm broken; swept '--n 8 --seeds 1'; quiet report runs.csv -o page
  0: new 0, already there 1
  [1]
  $ swept "$three" 'whose runs were made again: [0-9]+'; rows_of push "$three"
  0: whose runs were made again: 1 | new 1, already there 2

A log is neither a version nor a label.
  $ afresh; printf '#!/bin/sh\necho started >>"$1"; %s' "$push" >node; chmod +x node
  $ each 'warns "new [0-9]+, already there [0-9]+" sweep --n 8 --seeds 2 -o runs.csv -- ./node log' 1 2; cut -d, -f1 runs.csv | uniq
  0: new 2, already there 0
  0: new 0, already there 2
  algorithm
  node

A program with coins of its own keeps its rows, and gets a warning.
  $ afresh; coins="import os; action.setdefault('say', {})['flag'] = os.urandom(1)[0] < 99"
  $ quiet sweep --n 12 --seeds 1 -o runs.csv $NODE "$coins"
  $ warns 'warning: cannot tell|new [0-9]+' sweep --n 12 --seeds 1 -o runs.csv $NODE "$coins"
  0: warning: cannot tell | new 0

Isolation is asked of every row, and is in the command that repeats.
  $ afresh; become "$push"; each 'swept "--n 3 --seeds 1 $it"' '' --isolate ''
  0: new 1, already there 0
  0: new 1, already there 0
  0: new 0, already there 1
  $ become 'exit 7'; warns 'run --name.*' sweep --n 3 --seeds 1 --isolate --timeout 9 -o - -- sh hidden
  1: run --name hidden --n 3 --seed 1 --isolate --timeout 9 -- sh hidden

A file that is replaced or shortened ends the sweep.
  $ each 'afresh; become "[ -e runs.csv ] && [ \$(wc -l <runs.csv) -gt 1 ] && $it; $push"; swept "$three" "was replaced or shortened"' \
  > "sed -i '' runs.csv" 'rm runs.csv' ': >runs.csv'
  2: was replaced or shortened
  2: was replaced or shortened
  2: was replaced or shortened
