In these namespaces the command is root, and may mount.
  $ as_root='unshare --map-root-user --mount'
  $ skip_unless $as_root --pid --mount-proc --kill-child mount -t tmpfs none .

Every writer writes a mounted file, also in a read-only folder.
  $ source "$TESTDIR/writers.sh"; export -f to
  $ mounted() { writer=$writer $as_root bash -ec 'mkdir locked; touch a b mounted locked/file
  > mount --bind a mounted; mount --bind locked locked; mount -o remount,bind,ro locked
  > mount --bind b locked/file; to mounted; to locked/file' >/dev/null; }
  $ writers 'mounted && is_plain a && is_plain b && find . -name "*.partial"'

A control group's limit on processes counts what is in use.
  $ in_group() { $as_root bash -c 'top=/sys/fs/cgroup; mount -t tmpfs none $top && mkdir $top/pids || exit
  > echo 70 | tee $top/{,pids/}pids.max >log; echo 20 | tee $top/{,pids/}pids.current >log; exec "$@"' - "$@"; }
  $ via=in_group refused run --n 60 --isolate -- ./absent
  60 processes are too many: the system's limit on processes allows 50; use a smaller n, or leave out --isolate

A user's limit is kept, with no other process in sight.
  $ limit='unshare --map-user=1000 --pid --fork --mount-proc prlimit --nproc'
  $ via=$limit=50 refused run --n 60 --isolate -- ./absent
  60 processes are too many: the system's limit on processes allows 4?; use a smaller n, or leave out --isolate (glob)

The limit counts threads, and is never a violation.
  $ echo "import sys, threading, time
  > for _ in range(9): threading.Thread(target=time.sleep, args=[99], daemon=True).start()
  > for _ in sys.stdin: print('{\"done\": true}', flush=True)" >node.py
  $ via=$limit=35 refused run --n 4 --isolate -- /usr/bin/python3 node.py
  3 more processes of 10 threads are too many: the system's limit on processes counts threads, and allows * (glob)
  $ $limit=50 gossipref run --n 4 --isolate -- /usr/bin/python3 node.py >/dev/null
  [3]
  $ via=$limit=12 refused run --n 4 -- false
  the program crashed or hung, but the system's limit on processes and threads allows only * more, which may be the cause; raise that limit, or start fewer at once (glob)
  $ $limit=30 gossipref run --n 4 -- false >/dev/null
  [1]
