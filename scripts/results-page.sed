# From the report.md of `gossipref report` to the body of docs/results.md.
1d
/^## All runs/,/^## /{/^## How/!d}
s|\]\(([a-z-]+\.svg)\)$|](results/\1)|
