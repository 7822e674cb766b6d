  $ . "$TESTDIR/nodes.sh"

`broken PATTERN ARGUMENT...` shows what a run says that breaks node.wire.
  $ broken() { says "$1" run --n 30 "${@:2}"; grep -q 'node.wire broke in round' said || cat said; }

A malformed answer is named.
  $ malformed() { broken "$1" --no-check $NODE "$2"; }
  $ malformed 'send log.*error' "print('starting')"
  1: send log lines to standard error
  $ malformed 'no JSON \w+' 'print([])'
  1: no JSON object
  $ malformed 'json.dumps' "print({'call': 'pull'})"
  1: json.dumps
  $ malformed 'on one line' 'print(json.dumps(action, indent=1))'
  1: on one line
  $ malformed "duplicate key '\w+'" "print('{\"done\": true, \"done\": false}')"
  1: duplicate key 'done'
  $ malformed 'nested \w+' "print('{\"a\":' + '[' * 99999)"
  1: nested deeper
  $ each 'malformed "(.call|.done|.to|.say|.say.\w+). (is|cannot|must).*" "action[$it"' "'call'] = 'Push'" "'call'] = 'reply'" \
  > "'done'] = True" "'to'] = str(me['node'])" "'say'] = 'rumor'" "'say'] = {'rumor': 1}" "'say'] = {'count': -1}"
  1: 'call' is 'Push', which is unknown; did you mean 'push'? use one of: push, pull
  1: 'call' is 'reply', which is unknown; use one of: push, pull
  1: 'done' cannot go with 'call'; make the call, and be done next
  1: 'to' is the string '1892167779651212'; it must be a whole number from 0 to 18446744073709551615
  1: 'say' is the string 'rumor'; it must be an object
  1: 'say.rumor' is 1; it must be true or false
  1: 'say.count' is -1; it must be a whole number from 0 to 4294967295

Too many lines are named, and not taken for another node's. In the second, that node has not got the rumor.
  $ each 'broken "more lines than it was sent" $NODE "$it"' "if now == 2: print('{\"log\": 1}')" \
  > "if len(nodes) == now == 1: print('{}', flush=True)
  > if len(nodes) == 30: import time; time.sleep(0.01)"
  1: more lines than it was sent
  1: more lines than it was sent
  $ broken "'bye' was left over" $NODE "import atexit; atexit.register(print, 'bye')"
  1: 'bye' was left over
  $ broken 'more lines than it was sent' -- yes {}
  1: more lines than it was sent

A crash shows the line and the error.
  $ afresh; broken 'in round 3:|nodes: .*|"round":2|exited with code 1|ZeroDivisionError' --source 4 $NODE "if now == 3 and me['source']: 1 / 0"
  1: in round 3: | nodes:    4 | "round":2 | exited with code 1 | ZeroDivisionError
  $ pick Traceback <gossipref-failure/errors.txt
  Traceback
  $ broken 'crashed, with signal 11' $NODE 'import os; os.kill(os.getpid(), 11)'
  1: crashed, with signal 11
  $ broken 'code 7 at the end of its input' $NODE 'import atexit, os; atexit.register(os._exit, 7)'
  1: code 7 at the end of its input
  $ broken ZeroDivisionError --isolate --fail 0.8 $NODE 'if now == 2: 1 / 0'
  1: ZeroDivisionError
  $ broken 'answered 0 of' -- true
  1: answered 0 of

A flood is ended, and so is the whole process group.
  $ broken 'flooded its standard \w+' -- cat /dev/zero
  1: flooded its standard output
  $ broken 'flooded its standard \w+' -- bash -c 'yes >&2'
  1: flooded its standard error
  $ quiet run --n 3 -- bash -c 'sleep 600 & echo $! >child; echo oops; wait'
  [1]
  $ lives() { grep -s '^State:.[^Z]' /proc/$(<child)/status; }
  $ for try in {1..100}; do lives >/dev/null || break; sleep 0.1; done; ! lives

Lines are taken as programs really write them.
  $ each 'reported "[.verdict, .locality, .rounds, .calls, .bits]" --n 30 $NODE "$it"' '' \
  > "sys.stdout.reconfigure(newline='\r\n'); print()" \
  > "if len(nodes) == now == 1: sys.stdout.buffer.write(b'\xef\xbb\xbf')" \
  > "action = {'to': None, 'done': None, 'say': None, **action, 'mine': {'a': [1]}}" \
  > "print('x' * 5000, file=sys.stderr)" | uniq -c
        5 ["held","sampled",8,240,875]

No deadlock, though far more than a pipe holds goes each way in one round.
  $ reported .calls --n 3000 --max-rounds 2 --no-check $NODE "action['padding'] = 'x' * 300"
  6000
  [3]
