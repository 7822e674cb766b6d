# From the report.md of `gossipref report` to the body of docs/evidence/results.md. That leaves out
# the tables by size, whose figures are in the plots, and what only explains those tables.
1d
/^## All runs/,/^## /{/^## How/!d}
/^## Proved bounds/,/^## Rounds against n/{/^## Rounds/!d}
/^## sprint against/,/^## How/{/^## How/!d}
/^\| (n|delta) \|/,/^$/d
s/ The table gives [^.]*\.//
s|\]\(([a-z-]+\.svg)\)$|](../results/\1)|
