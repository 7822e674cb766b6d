"""The paper's 13 steps as one node: gossipref conform --nodes -- python3 paper_steps.py

A step is a generator. It yields the node's action for a round, and is sent what the node heard.
"""
import json
import random
import sys
from collections.abc import Generator
from typing import Any

Json = dict[str, Any]
Rounds = Generator[Json, list[Json], Any]


def ids_in(messages: list[Json]) -> list[int]:
    return [message["ids"][0] for message in messages]


def split(members: list[int], size: int) -> list[int]:
    members, parts = sorted(members), max(1, len(members) // size)
    return [members[part * len(members) // parts - 1] for part in range(1, parts + 1)]


class Node:
    def __init__(self, start: Json) -> None:
        self.id, self.seed, self.state = start["node"], start["seed"], start["state"]
        self.draws = 0
        self.rounds: Rounds

    def chance(self) -> random.Random:
        self.draws += 1
        return random.Random(f"{self.seed} {self.draws}")

    def choose(self, ids: list[int], choice: str) -> list[int]:
        if choice == "random" and len(set(ids)) > 1:
            return [self.chance().choice(sorted(set(ids)))]
        return sorted(ids)[:1]

    def flip(self, probability: list[int]) -> bool:
        return self.chance().randrange(probability[1]) < probability[0]

    def obey(self, directive: Json) -> None:
        leaders = directive.get("ids") or [None]
        above = (each for each in leaders if each is not None and each >= self.id)
        self.state.update(follow=next(above, leaders[0]), active=directive["flag"])

    def to_contact(self, takes_part: bool, call: str, say: Json) -> Rounds:
        return (yield {"call": call if takes_part else None, "say": say})

    def to_leader(self, takes_part: bool, say: Json) -> Rounds:
        leader = self.state["follow"]
        calls = takes_part and leader not in (None, self.id)
        return (yield {"call": "push", "to": leader, "say": say} if calls else {})

    def from_leader(self, takes_part: bool, say: Json) -> Rounds:
        """Returns the leader's `say`, also to the leader; and {} to a node that sits out."""
        leader = self.state["follow"]
        if leader == self.id:
            yield {"say": say}
            return say if takes_part else {}
        heard = yield {"call": "pull", "to": leader} if takes_part and leader is not None else {}
        return heard[0] if heard else {}

    def merge(self, takes_part: bool, directive: Json) -> Rounds:
        if told := (yield from self.from_leader(takes_part, directive)):
            self.obey(told)

    def play(self, line: Json) -> Rounds:
        step, state = line["step"], self.state
        follow, active, informed = state["follow"], state["active"], state["informed"]
        clustered, leads = follow is not None, follow == self.id
        offer = {"ids": [follow]} if clustered else {}
        own = {"ids": [follow], "flag": active} if clustered else {}
        rumor = {"rumor": informed}
        is_new = clustered and informed and not state["pushed"]

        if step == "seed":
            won = self.flip(line["probability"])
            state.update(follow=self.id if won else None, active=won)
        elif step == "activate" and line["rounds"] == 0:
            state["active"] = clustered
        elif step == "activate":
            coin = {"flag": leads and self.flip(line["probability"])}
            state["active"] = (yield from self.from_leader(True, coin)).get("flag", False)
        elif step in ("size", "dissolve", "resize"):
            members = [self.id, *ids_in((yield from self.to_leader(True, {"ids": [self.id]})))]
            if step == "size":
                told = yield from self.from_leader(True, {"count": len(members)})
                state["size"] = told.get("count", state["size"])
            elif step == "dissolve":
                stays = len(members) >= line["size"]
                yield from self.merge(True, own if stays else {"flag": False})
            else:
                yield from self.merge(True, {"ids": split(members, line["size"]), "flag": active})
        elif step == "recruit":
            offers = ids_in((yield from self.to_contact(active, "push", offer)))
            state["joined"] = not clustered and bool(offers)
            if state["joined"]:
                self.obey({"ids": self.choose(offers, "random"), "flag": True})
        elif step == "check-growth":
            report = {"ids": [self.id], "flag": state["joined"]}
            reports = [report, *(yield from self.to_leader(active, report))]
            earlier = sum(not each["flag"] for each in reports)
            top, bottom = line["factor"]
            if len(reports) >= line["from"] and len(reports) * bottom < top * earlier:
                own["flag"] = False
            elif len(reports) >= line["from"] and "size" in line:
                own["ids"] = split(ids_in(reports), line["size"])
            yield from self.merge(active, own)
        elif step == "absorb":
            waits = clustered and not active
            offers = ids_in((yield from self.to_contact(active, "push", offer)))
            chosen = self.choose(offers if waits else [], line["choice"])
            relayed = ids_in((yield from self.to_leader(bool(chosen), {"ids": chosen})))
            chosen = self.choose(chosen + relayed, line["choice"])
            yield from self.merge(waits, {"ids": chosen, "flag": True} if chosen else own)
        elif step == "merge-down":
            offers = ids_in((yield from self.to_contact(clustered, "push", offer)))
            lower = sorted(each for each in offers if clustered and each < follow)[:1]
            lower += ids_in((yield from self.to_leader(bool(lower), {"ids": lower})))
            moves = leads and bool(lower)
            answers = yield {"call": "pull", "to": min(lower)} if moves else {"say": own}
            yield from self.merge(True, answers[0] if answers else own)
        elif step == "pull":
            for answer in (yield from self.to_contact(not clustered, "pull", own)):
                self.obey(answer)
        elif step == "share":
            sends = is_new if line["senders"] == "newly-informed" else informed
            informed |= bool((yield from self.to_leader(sends, rumor)))
            told = yield from self.from_leader(not informed, {"rumor": informed})
            state["informed"] = informed or told.get("rumor", False)
        elif step == "push-rumor":
            state["informed"] |= bool((yield from self.to_contact(is_new, "push", rumor)))
            state["pushed"] |= is_new
        elif step == "pull-rumor":
            state["informed"] |= bool((yield from self.to_contact(not informed, "pull", rumor)))

    def answer(self, line: Json) -> Json:
        try:
            if line["record"] == "step":
                self.rounds = self.play(line)
                return next(self.rounds)
            return self.rounds.send(line["pushed"] + ([line["answer"]] if line["answer"] else []))
        except StopIteration:
            return {"state": self.state}


nodes: dict[int, Node] = {}
for line in map(json.loads, sys.stdin):
    if starts := line["record"] == "start":
        nodes[line["node"]] = Node(line)
    print(json.dumps({} if starts else nodes[line["node"]].answer(line)), flush=True)
