  $ . "$TESTDIR/nodes.sh"

A node that looks at the others in its process is caught.
  $ caught() {
  >   says 'node.local broke|alone in a process|verdict: \w+' run ${2---n 60} $NODE "$1"
  >   grep -qE 'wire: +node [0-9]+ has the ID [0-9]+' said
  > }
  $ all_know="sum(each['informed'] for each in nodes.values()) == me['n']: action = {'done': True, 'say': {'rumor': True}}"
  $ caught "if $all_know"
  1: node.local broke | alone in a process | verdict: VIOLATION
  $ caught "if me['source'] and $all_know"
  1: node.local broke | alone in a process | verdict: VIOLATION
  $ caught "if now == 2 and me['node'] == max(nodes) and len(nodes) > 1: action = {}"
  1: node.local broke | alone in a process | verdict: VIOLATION
  $ caught 'if now == 2: assert len(nodes) == 60' '--n 60 --hide-n'
  1: node.local broke | alone in a process | verdict: VIOLATION
  $ caught "import random
  > if len(nodes) == now == 1: random.seed(1)
  > if random.random() < 0.3: action.pop('call', 0)"
  1: node.local broke | alone in a process | verdict: VIOLATION

So is one node in 600, and not one of those that are always run alone.
  $ caught 'if now == 2 and len(nodes) == 600 and me is list(nodes.values())[444]: action = {}' '--n 600'
  1: node.local broke | alone in a process | verdict: VIOLATION
