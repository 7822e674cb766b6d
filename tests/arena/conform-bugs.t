  $ . "$TESTDIR/nodes.sh"

conform --nodes catches bugs that only a node can have.
  $ bug() { example "${4-broke at step}" "$2" "$3" --cases 80 --max-n 60 --shrink-time 0 --steps $1; }
  $ bug resize 'sorted(members), max' 'members, max'
  1: broke at step
  $ bug size '{"ids": [self.id]}' '{"ids": [self.id % 2 ** 32]}' 'which no node has'
  1: which no node has
  $ bug resize 'sorted(members), max' 'sorted(sorted(members)[::-1], key=lambda v: v >> 8), max'
  1: broke at step
  $ bug size 'len(members)}' 'len({v % 2 ** 32 for v in members})}'
  1: broke at step
  $ bug pull '= follow is not None,' '= bool(follow),'
  1: broke at step
  $ bug size 'nodes[line["node"]] = Node(line)' 'nodes.setdefault(line["node"], Node(line))' 'from an earlier case'
  1: from an earlier case
  $ bug size 'len(members)}' 'len(member)}' NameError
  1: NameError
  $ bug pull 'return {"state": self.state}' 'return {}' 'gives no state'
  1: gives no state
  $ bug pull 'return {"state": self.state}' 'return {"state": self.state, "call": "pull"}' 'makes another call'
  1: makes another call
  $ bug pull 'for line in map' $'print("{}")\nfor line in map' 'more lines than it was sent'
  1: more lines than it was sent
  $ bug pull 'for line in map' $'import atexit, os; atexit.register(os._exit, 9)\nfor line in map' 'after the last case.*code 9'
  1: after the last case, it exited with code 9
  $ bug seed 'f"{self.seed} {self.draws}"' self.draws coins
  1: coins
  $ bug seed 'random.Random(f"{self.seed} {self.draws}")' 'globals().setdefault("all", random.Random(5))' node.local
  1: node.local

This leader makes every call and ends in the right state, but counts its members by looking at them.
  $ bug size '{"count": len(members)}' '{"count": sum(each in nodes and nodes[each].draws == 0 for each in members)}' 'node.local broke'
  1: node.local broke
