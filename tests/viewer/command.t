The page is the same however the trace was saved.
  $ quiet run cluster1 --n 40 --trace run.jsonl --level calls && cp run.jsonl copy
  $ gossipref view - -o - <run.jsonl >piped && head -n 1 piped
  <!DOCTYPE html>
  $ sed 's/$/\r/' run.jsonl | iconv -t UTF-16 >windows; gossipref view - -o page <windows && cmp page piped
  Wrote page; open it in a browser.
  taken on trust: nothing
  verdict: OK. Every invariant held, and all 40 live nodes were informed by round 101.

Nothing is written for a damaged trace.
  $ echo 'older page' >old.html
  $ view() { eval "$it run.jsonl >bad.jsonl" && each 'refused view bad.jsonl -o $it' new.html old.html -; }
  $ each view 'head -c 0' 'head -n 1' 'head -n -1' 'head -c 9000' "sed '\$p'" \
  > "sed '0,/\"record\":\"call\"/{//d};\$d'" | sed 's/^bad.jsonl.*/names the trace/' | uniq
  names the trace
  $ ls -A | grep html; cat old.html
  old.html
  older page

A bad output is refused.
  $ refused view run.jsonl -o ./run.jsonl
  './run.jsonl' is also the input; * (glob)
  $ refused view run.jsonl
  --output is missing; * (glob)
  $ refused view run.jsonl -o ''
  --output has an empty name; give a file, or - for standard output
  $ refused view run.jsonl -o run.jsonl/page.html; cmp run.jsonl copy
  cannot write run.jsonl/page.html: Not a directory; choose a writable place with enough room

A trace that breaks a rule is named so, and still gets its page.
  $ sed '0,/"record":"call"/{//p}' run.jsonl >twice; gossipref view twice -o page | grep -o 'has a violation.*step 2'
  has a violation: model.one-call broke at step 2
  $ grep -q 'model.one-call broke at step 2' page
  $ sed '$s/"bits":/"bits":1/' run.jsonl >totals; gossipref view totals -o page | grep -o 'contradicts itself' | uniq
  contradicts itself
  $ grep -q "the footer gives 'bits'" page

The page names the steps that nodes play, unless one of them does not fit or there are too many.
  $ quiet run cluster1 --n 9 --loss 0 --trace played
  $ named() { jq -c "if .played then $it else . end" played | gossipref view - -o - | grep -c '"played":\[\['; true; }
  $ each named . empty '., .played = ["dance"]' '., .played = [range(100000) | "pull"]'
  1
  0
  0
  0
