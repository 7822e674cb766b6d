A crash shows its error wherever that stands: in the report, the JUnit file and the saved file.
  $ crash() { anew; echo "cat >/dev/null; exec >&2; $it; exit 1" >crashes; saved=gossipref-failure/candidate-errors.txt
  > gossipref conform --junit out.xml -- sh crashes >out
  > (($? == 1 && $(wc -c <out) < 2000)) && echo $(grep -l 'the <cause>' out $saved) \
  > $(grep -l 'the &#60;cause&#62;' out.xml) $(grep -l $saved out out.xml); }
  $ cause="echo 'the <cause>'"
  $ each crash "$cause; seq 100000" "seq 100000; $cause" \
  > "seq 500; echo 'Error: the <cause>'; seq 40 | sed 's/^/  at f/'" \
  > "seq 50; echo 'thread panicked at x.rs:'; $cause; seq 50" \
  > "seq 50; echo 'panicked at'; $cause; seq 50 | sed 's/$/: std::panicking/'" | uniq
  out gossipref-failure/candidate-errors.txt out.xml out out.xml

It shows what Node threw.
  $ echo 'const dive = (depth) => (depth > 0 ? dive(depth - 1) : null.leader);
  > for (let line = 0; line < 30; ++line) console.error("logging"); dive(50);' >throws.js
  $ gossipref conform --json -- node throws.js | jq -r .failure.errors | grep -o 'TypeError.* of null'
  TypeError: Cannot read properties of null
  [1]

What is in the way of a start is named.
  $ start() { printf "$1" >mine; chmod +x mine; refused conform -- ./mine; }
  $ start '#!/no/such/python\n'
  cannot start './mine': its interpreter '/no/such/python' is missing; install it, or mend the #! line
  $ start '#!/usr/bin/env no-such-python\n'
  cannot start './mine': its interpreter 'no-such-python' is missing; install it, or mend the #! line
  $ start '#!/usr/bin/env sh -e\n'
  cannot start './mine': its #! line gives env several words, which it takes for one; write env -S
  $ start '#!/bin/sh\r\ntrue\r\n'
  cannot start './mine': its #! line ends in a carriage return; save it with LF line ends, not CRLF
  $ start '#!/usr/bin/env sh\r\ntrue\r\n'
  cannot start './mine': its #! line ends in a carriage return; save it with LF line ends, not CRLF
  $ start '\xEF\xBB\xBF#!/bin/sh\n'
  cannot start './mine': a byte-order mark stands before its #! line; save it as UTF-8 without one
  $ start 'print(1)\n'
  cannot start './mine': it does not begin with a #! line; add one, or put its interpreter before it
  $ start 'MZ\x90'
  cannot start './mine': it is built for Windows or macOS; build it on this system
  $ start ''
  cannot start './mine': it is empty; build it again
  $ anew; echo '#!/bin/sh' >mine; refused conform -- ./mine
  cannot start './mine': it has no run bit; use chmod +x ./mine, or put its interpreter before it
  $ refused conform -- mine
  cannot start 'mine': it is in this folder, but not on the PATH; write ./mine
  $ refused conform -- ./
  cannot start './': it is a folder; name the program in it
  $ refused conform -- 'sh mine'
  cannot start 'sh mine': there is no program of that whole name; give a program and its arguments as separate words after --
  $ refused conform -- LEVEL=3 ./mine
  cannot start 'LEVEL=3': no shell reads the command; to set a variable, put env before it
  $ refused conform -- no-such-program
  cannot start 'no-such-program': there is no such program on the PATH; install it, or give its path

A candidate's own 127 is a failure.
  $ printf '#!/usr/bin/env sh\ncat >/dev/null; no-such-helper\n' >mine; chmod +x mine
  $ gossipref conform -- ./mine | grep -o no-such-helper | uniq
  no-such-helper
  [1]

The log of an older run is kept if the program cannot start.
  $ echo older >log; refused run --n 2 --log log -- ./absent; cat log
  cannot start './absent': there is no such file; build it first, or check its path
  older

An ignored SIGCHLD changes nothing.
  $ ignoring='env --ignore-signal=CHLD gossipref'
  $ $ignoring conform --cases 30 --steps seed -- $OURS | grep -o PASS
  PASS
  $ $ignoring lowerbound --n 16,32 --seeds 2 --plot plot.svg >/dev/null && grep '</svg>' plot.svg
  </svg>

Nor does an unwritable standard error, and no file is given the closed stream's number.
  $ mute() { anew; each "eval gossipref \$it '$1' >/dev/null" 'plan cluster2 --n 1500 --fail 0.9' \
  > 'run push --n 9 --trace - >t.jsonl' 'view t.jsonl -o -' 'sweep push --n 9 --seeds 2 -o runs.csv' \
  > 'report runs.csv -o page' 'run nothing'; wc -l <runs.csv; }
  $ mute '2>&-'; mute '2>/dev/full'
  [2] run nothing
  3
  [2] run nothing
  3
