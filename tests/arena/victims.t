  $ skip_under_sanitizers; . "$TESTDIR/nodes.sh"

A cheat is told apart from its victims, and shown in full.
  $ caught() { says "$1|verdict: \w+" run --n 60 $NODE "$2"; grep -qE 'wire: +node [0-9]+ has the ID [0-9]+' said; }
  $ caught 'nodes: +[0-9 ]+$' "if not me['informed']: action['say'] = {'rumor': me['node'] == max(nodes) and now > 1}"
  1: nodes:    59 | verdict: VIOLATION
  $ caught 'true|alone|false' "action = {'padding': 'x' * 99, **action, 'say': {'flag': len(nodes) > 1}}"
  1: true | alone | false | verdict: VIOLATION
  $ caught 'node.local|IndexError' 'if now == 2: nodes[list(nodes)[1]]'
  1: node.local | IndexError | verdict: VIOLATION
