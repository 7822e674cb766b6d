# An honest push-pull. The tests give it a statement, which may change `action` or do worse.
import json
import math
import sys

twist = compile(sys.argv[1] if len(sys.argv) > 1 else "", "twist", "exec")
nodes = {}
for text in sys.stdin:
    line = json.loads(text)
    me = nodes.setdefault(line["node"], dict(line, source=line.get("informed")))
    now = line.get("round", 0) + 1
    heard = line.get("pushed", []) + [line.get("answer") or {}]
    me["informed"] |= any(message.get("rumor") for message in heard)
    action = {"call": "pull"}
    if me["informed"]:
        is_over = now > math.log(me.get("n", 100), 3) + 5
        action = {"done": True} if is_over else {"call": "push"}
        action["say"] = {"rumor": True}
    exec(twist)
    if action is not None:
        print(json.dumps(action), flush=True)
