  $ . "$TESTDIR/nodes.sh"

The log has all of the run's standard error, whatever the verdict. A replay would repeat its lines.
  $ logged() {
  >   rm -rf logs; quiet run --n 12 --log logs/all $2 $NODE "print(me['node'], now, 'x' * 2000, file=sys.stderr, flush=True)
  > import atexit; atexit.unregister(print); atexit.register(print, 'bye', file=sys.stderr)
  > $1"
  >   echo "$?: $(wc -l <logs/all) lines, $(sort -u logs/all | wc -l) distinct"
  > }
  $ logged "action.pop('done', 0)" '--max-rounds 7'
  0: 97 lines, 97 distinct
  $ logged "if now == 4: action = {'done': True}" --isolate
  3: 60 lines, 49 distinct
  $ logged "if now == 4: action['say'] = {'count': 99}"
  1: 49 lines, 49 distinct
  $ logged 'if now == 4: import os; os._exit(9)'
  1: 37 lines, 37 distinct

After a miss it is offered, and its ends are saved.
  $ afresh; says 'add --log FILE' run --n 40 $NODE "print(len(nodes), file=sys.stderr); action = {'done': True}"
  3: add --log FILE
  $ seq 40 | diff - gossipref-failure/errors.txt

It takes no other file's place.
  $ each 'refused run --n 3 --log $it $NODE' node.py './t --trace t' '- --trace /dev/stdout'
  'node.py' is also the input; choose another name for the output
  --trace and --log name the same place; give each its own
  --trace and --log name the same place; give each its own
  $ refused run thrift --n 3 --log l
  --log is for a command; leave it out, or give a command after --
  $ gossipref run --n 1 --log - --json $NODE "print('said', file=sys.stderr); action = {'done': True}"
  said
