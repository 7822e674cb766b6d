"""Push-pull as a node program: gossipref run --n 1024 -- python3 push_pull.py"""
import json
import math
import sys

informed: dict[int, bool] = {}  # By node: one process serves many.
last_round: dict[int, int] = {}

for text in sys.stdin:
    line = json.loads(text)
    node = line["node"]
    if line["record"] == "start":
        informed[node] = line["informed"]
        last_round[node] = math.ceil(math.log(line["n"], 3)) + 6
    else:
        messages = [*line["pushed"], line["answer"] or {}]
        informed[node] |= any(message.get("rumor") for message in messages)

    action: dict[str, object]
    if not informed[node]:
        action = {"call": "pull"}
    elif line.get("round", 0) < last_round[node]:
        action = {"call": "push", "say": {"rumor": True}}
    else:
        action = {"done": True, "say": {"rumor": True}}
    print(json.dumps(action), flush=True)
