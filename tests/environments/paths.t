Every writer adds to a descriptor.
  $ source "$TESTDIR/writers.sh"
  $ adds() { ln -sf /dev/fd/7 link; echo earlier >log; { cat log; untimed plain; } >start
  > to "$it" >/dev/null && cmp -n $(wc -c <start) start <(untimed log); }
  $ writers 'each adds "/dev/stderr 2>>log" {/dev/fd/7,/proc/self/fd/7,link}" 7>>log" "/dev/stdout >>log"'

It keeps its report out of the file.
  $ writers 'each "to \"\$it\" | is_plain" - /dev/stdout /dev/fd/1 "/dev/fd/7 7>&1"'

It keeps links and makes folders.
  $ writers 'touch one && ln one two && ln -s later soft && each "to \$it >/dev/null" one soft new/folder/file &&
  > test -L soft && each "is_plain \$it" two later new/folder/file'

It waits for a non-blocking pipe, which is full before it starts.
  $ writers '{ dd if=/dev/zero bs=4096 count=64 oflag=nonblock; to -; } | { sleep 0.5; tr -d "\0"; } | is_plain'

An input is never the output.
  $ gossipref plan push --n 4 --json >s.json && ln -s s.json link && cp s.json copy
  $ quiet vectors --cases 3 -o v && echo 'exit 0' >candidate.sh
  $ refused conform --scenario s.json --junit s.json -- true
  's.json' is also the input; * (glob)
  $ refused conform --scenario s.json --junit link -- true
  'link' is also the input; * (glob)
  $ refused conform --scenario - --junit s.json -- true <s.json
  's.json' is also the input; * (glob)
  $ refused conform --vectors v --junit v/SHA256SUMS -- true
  'v/SHA256SUMS' is also the input; * (glob)
  $ refused conform --junit candidate.sh -- sh candidate.sh
  'candidate.sh' is also the input; * (glob)
  $ refused run --scenario - --trace s.json <s.json
  's.json' is also the input; * (glob)
  $ refused conform --junit ./candidate.sh
  there is no command to judge; give it after --, as in: conform -- ./my-gossip
  $ cat candidate.sh; cmp s.json copy && cd v && sha256sum --quiet --check SHA256SUMS
  exit 0

An option is never taken for a file.
  $ anew; refused run push --n 4 --trace --json
  --trace needs its FILE, but '--json' follows; for a file of that name, write ./--json
  $ refused sweep push --n 4 --seeds 1 -o --fan-in
  -o needs its CSV, but '--fan-in' follows; for a file of that name, write ./--fan-in
  $ refused conform --junit -- true
  --junit needs its FILE, but '--' follows; for a file of that name, write ./--
  $ refused conform --timeout -- true; ls -A
  --timeout needs its SECONDS, but '--' follows
  $ quiet run push --n 4 --trace ./--json && test -s ./--json

The verdict outlives evidence that cannot be saved. No file may grow, but pipes may.
  $ (ulimit -f 0; gossipref conform --junit /dev/fd/7 -- sh -c 'cat; exit 5' 7>&1 2>&1) |
  > grep -oE 'failures="1"|^not saved: cannot write|FAIL' | sort -u
  FAIL
  failures="1"
  not saved: cannot write
  [1]

The JUnit file outlives a verdict that cannot be printed.
  $ gossipref conform --junit out.xml -- false >/dev/full
  [1]
  $ grep -q 'failures="1"' out.xml
