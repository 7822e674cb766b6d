  $ . "$TESTDIR/nodes.sh"

The usual first mistakes get their cause. This program shuffles the lines that arrive together.
  $ cat >unordered.py <<'END'
  > import json, os, random
  > knows, rest = {}, b""
  > def answer(line):
  >     heard = line.get("pushed", []) + [line.get("answer") or {"rumor": line.get("informed")}]
  >     if any(message.get("rumor") for message in heard): knows[line["node"]] = True
  >     if line["node"] not in knows: return {"call": "pull"}
  >     return {"say": {"rumor": True}, **({"done": True} if line.get("round", 0) > 8 else {"call": "push"})}
  > while chunk := os.read(0, 1 << 20):
  >     *lines, rest = (rest + chunk).split(b"\n")
  >     random.shuffle(lines)
  >     for text in lines: print(json.dumps(answer(json.loads(text))), flush=True)
  > END
  $ says 'most likely because.*' run --n 500 -- $PYTHON unordered.py
  1: most likely because its answers come out of order.

A program written as one node a process is told so, by sweep and fuzz too.
  $ cause() { reported '[.verdict, .likely_cause]' "$@"; }
  $ single="nodes = type('Same', (), {'setdefault': lambda _, key, new, me=me: me})()"
  $ cause --n 2000 --source 0 $NODE "$single"
  ["violation","shared-memory"]
  [1]
  $ cause --n 6 --isolate $NODE "$single"
  ["held",null]
  $ cause --n 30 $NODE "assert len(nodes) == 1, 'started twice'"
  ["violation","shared-memory"]
  [1]
  $ warns 'likely cause: .*nodes apart' sweep --n 2 --seeds 4 -o runs.csv $NODE "$single"
  1: likely cause: it does not keep its nodes apart
  $ says 'likely cause: .*nodes apart' fuzz $NODE "$single"
  1: likely cause: it does not keep its nodes apart

A fault of the node itself gets no cause. The nodes of the second do share a generator, but that broke no rule.
  $ cause --n 100 $NODE "if now == 2: action['say'] = {'rumor': True}"
  ["violation",null]
  [1]
  $ cause --n 100 $NODE "import random; len(nodes) == now == 1 and random.seed(1)
  > if random.random() < 0.5: action = {}
  > if me['n'] == 100: action['say'] = {'count': 999}"
  ["violation",null]
  [1]

A reader that stops is told the length of the line, if that is long.
  $ long=$'action["say"] = {"ids": [me["node"]] * 300}\nif len(text) > 4096: '
  $ each 'says "node.wire|(is [0-9]+ )?bytes( long)?" run --n 2 --no-check $NODE "$it"' "$long sys.exit()" \
  > "$long action = None; print('{}\n' * 3, flush=True)" "$long action = None
  > if now > 1 and me['source']: sys.exit()" 'if now == 2: sys.exit()'
  1: node.wire | is 10292 bytes long
  1: node.wire | is 10292 bytes long
  1: node.wire | is 10292 bytes long
  1: node.wire
