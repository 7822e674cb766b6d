Under either ulimit, a shortage of memory is seen before the run.
  $ skip_under_sanitizers
  $ each '(ulimit $it 300000; refused run push --n 2^22; quiet run push --n 2^10)' -v -d
  n = 2^22 with its calls needs about * of memory* (glob)
  n = 2^22 with its calls needs about * of memory* (glob)

A shortage in reading a candidate's trace is not its failure.
  $ echo '{"n": 1000000, "steps": []}' >s; cat >candidate <<'END'
  > jq -c '{record: "header", version: 1, level: "calls", scenario: .}' >header
  > grep -q '"n":1000000' header && exec cat header
  > jq .scenario header | $OURS
  > END
  $ (ulimit -d 500000; refused conform --jobs 1 --scenario s -- bash candidate)
  its output, line 1: n = 1000000 with its calls needs about * of memory* (glob)
