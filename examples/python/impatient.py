"""Push-pull with a flaw, for the guides: every node stops after round 8, informed or not."""
import json
import sys

LAST_ROUND = 8
heard_in: dict[int, int] = {}  # By node: the round in which it learned the rumor.

for text in sys.stdin:
    line = json.loads(text)
    node, now = line["node"], line.get("round", 0)
    messages = [*line.get("pushed", []), line.get("answer") or {}]
    if line.get("informed") or any(message.get("rumor") for message in messages):
        heard_in.setdefault(node, now)
    informed = node in heard_in

    action: dict[str, object] = {"say": {"rumor": informed}}
    if now >= LAST_ROUND:
        action["done"] = True
        print(f"node {node} stops, informed: {informed}", file=sys.stderr)
    else:
        action["call"] = "push" if informed else "pull"
    action["note"] = {"heard_in": heard_in.get(node), "stops": "done" in action}
    print(json.dumps(action), flush=True)
