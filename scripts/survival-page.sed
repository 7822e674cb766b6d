# From the report.md of `gossipref report` to the body of docs/evidence/survival.md.
/^## Under faults/,/survival\.svg/{
  s|\]\((survival\.svg)\)$|](../results/\1)|
  /^## /!p
}
