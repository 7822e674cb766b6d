  $ . "$TESTDIR/nodes.sh"

A label stays text in the CSV, the page and the plots.
  $ label='=1+2,"<b x>";`touch hit`|$x_1]]>&#x0;&#xZ'
  $ each 'warns "new [0-9]+, already there [0-9]+" sweep push-pull thrift --n 16,32 --seeds 2 -o runs.csv --name "$label" -- gossipref node push' 1 2
  0: new 12, already there 0
  0: new 0, already there 12
  $ $PYTHON -c "import csv; print(min(row['algorithm'] for row in csv.DictReader(open('runs.csv'))))"
  '=1+2,"<b x>";`touch hit`|$x_1]]>&#x0;&#xZ
  $ quiet report runs.csv -o out && test ! -e hit; pick '=1\+2[^<]*#xZ|<b x>' <out/index.html
  =1+2,&#34;&#60;b x&#62;&#34;;`touch hit`|$x_1]]&#62;&#38;#x0;&#38;#xZ
  $ $PYTHON -c "import sys, xml.etree.ElementTree as tree
  > for plot in 'trade-off', 'rounds', 'calls':
  >     text = ''.join(part.strip('\n\t') for part in tree.parse(f'out/{plot}.svg').getroot().itertext())
  >     print(plot, [name in text for name in sys.argv[1:]])" "$label" thrift push-pull
  trade-off [True, True, True]
  rounds [True, True, True]
  calls [True, True, True]
  $ refused sweep --n 4 --seeds 1 -o - --name $'a\nb' -- true
  --name 'a\x0ab' has a control character, or is not UTF-8; choose another

A spreadsheet drops the apostrophe.
  $ sed "s/^\"'/\"/" runs.csv | quiet report - -o again && cmp {out,again}/report.md

The labels of equal scores are kept apart.
  $ afresh; quiet sweep --n 8 --seeds 1 --name same0 -o runs.csv $NODE
  $ each 'sed s/same0/same$it/ runs.csv' {0..8} | quiet report - -o out
  $ grep -B2 '>same[0-8]' out/trade-off.svg | grep -o 'translate([^)]*)' | sort -u | wc -l
  9

The report has misses, cuts and unchecked locality.
  $ afresh; quiet sweep --n 2 --seeds 20 --max-rounds 1 --name half -o runs.csv $NODE "if me['source'] and int(me['seed']) % 2: action = {}"
  $ quiet sweep --n 30 --seeds 1 --name loose -o runs.csv $NODE "import os; action.setdefault('say', {})['flag'] = os.urandom(1)[0] < 99"
  $ grep -c ,miss, runs.csv; quiet report runs.csv -o out
  10
  $ pick 'half .up to 1 round. . [0-9]+ of 20[^|]*; 20 cut short|locality unchecked in [0-9]+' <out/report.md
  half (up to 1 round) | 10 of 20 (27% to 73%); 20 cut short | locality unchecked in 1

A program that gives up is marked wherever its costs stand.
  $ afresh; quiet sweep push-pull --n 16,32 --seeds 2 --max-rounds 2 --name quitter -o runs.csv -- gossipref node push
  $ quiet report runs.csv -o out; grep '^| quitter' out/report.md | tail -n 1 | pick '2 of 2|[0-9.]+% \|'
  2 of 2 | 10.9% |
  $ grep -c '2 rounds): missed 4 of 4' out/{calls,messages,bits}.svg
  out/calls.svg:1
  out/messages.svg:1
  out/bits.svg:1

A program is stopped at its first violation, and a broken wire is tried again.
  $ afresh; swept() { warns "$1" sweep push --n 20 --seeds 9 --threads 1 -o runs.csv $NODE "if line['record'] != 'start': open('there')"; }
  $ swept 'FileNotFoundError|broke a rule: [0-9]+|gossipref run .* -- /usr/bin/python3'; quiet report runs.csv -o out
  1: FileNotFoundError | broke a rule: 8 | gossipref run --name node.py --n 20 --seed 1 -- /usr/bin/python3
  [1]
  $ touch there; swept 'were made again: [0-9]+|another plan'; says 'another plan' report runs.csv -o out
  0: were made again: 1
  0: no match

A sweep that cannot go on leaves its file alone.
  $ afresh; mine='sweep --n 8 --seeds 2 --name mine -o'; quiet $mine runs.csv -- gossipref node push; cp runs.csv copy; gzip -k copy
  $ each 'refused $mine $it' 'runs.csv -- '{'gosipref node push',./copy} 'copy.gz -- gossipref node push'
  cannot start 'gosipref': there is no such program on the PATH; install it, or give its path
  cannot start './copy': it has no run bit; use chmod +x ./copy, or put its interpreter before it
  copy.gz is compressed, so it cannot be resumed; unpack it first
  $ cmp runs.csv copy && test ! -e runs.csv.superseded

A stored file of version 2 still opens, and one of version 1 can be added to.
  $ says '1st, mine .n hidden, up to 9 rounds.|2 cut short' report "$SOURCE/tests/experiments/version-2/runs.csv" -o out
  0: 1st, mine (n hidden, up to 9 rounds) | 2 cut short
  $ afresh; old=$SOURCE/tests/experiments/version-1/runs.csv; cp "$old" runs.csv
  $ quiet sweep thrift --n 64 --seeds 2 -o runs.csv && quiet report runs.csv -o out
  $ grep -v ^thrift runs.csv | cut -d, -f-29 | diff "$old" -

--no-check skips the test of locality, which a later sweep makes up.
  $ afresh; swept() { echo "$(warns 'new [0-9]+, already there [0-9]+|repeat' sweep --n 8 --seeds 1 -o runs.csv "$@"); $(pick 'skipped|sampled|node.local' <runs.csv)"; }
  $ unchecked() { quiet report runs.csv -o out; pick 'locality unchecked( in 1)?' <out/report.md; }
  $ cheat="if now > 1 and all(n['informed'] for n in nodes.values()): action = {'done': True}"
  $ swept --no-check $NODE "$cheat"; swept --no-check $NODE "$cheat"; unchecked
  0: new 1, already there 0; skipped
  0: new 0, already there 1; skipped
  locality unchecked in 1
  $ swept $NODE "$cheat"
  1: new 1, already there 0; node.local | sampled
  $ afresh; swept --no-check $NODE; swept $NODE; swept $NODE; unchecked
  0: new 1, already there 0; skipped
  0: new 1, already there 0; skipped | sampled
  0: new 0, already there 1; skipped | sampled
  no match

It leaves no row that claims the reference's checks.
  $ plan='gossipref sweep cluster1 --n 50 --seeds 1 --engine reference -o -'; same '$plan --no-check' '$plan | sed s/,reference,/,fast,/'
