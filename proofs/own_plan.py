"""For `scripts/prove --plan`: has Coq judge the scenario on standard input.

The scenario is in the form that `gossipref plan --json` prints, and the argument is the folder of
the compiled proofs. Nothing is decided here: Probability/OwnPlan.v finds the bounds, and Coq then
checks a theorem that has the very steps and numbers that are printed.
"""
import hashlib
import json
import re
import subprocess
import sys
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from typing import Any, Optional

MOST_STEPS = 1000
BAD_INPUT, NOT_PROVED = 2, 3

Json = dict[str, Any]
Claim = dict[str, str]  # The fields of Spec/Claims.v, as Coq prints them.


class NotProved(Exception):
    pass


@dataclass(frozen=True)
class Move:
    """Steps that one rule covers, as Coq's terms. Without a rule, `term` is None."""
    term: Optional[str]
    steps: list[str]


SHARE, PULL = "Share Informed", "PullStep"
CHECK = "CheckGrowth 1 (11, 10) None"


def in_coq(word: str) -> str:
    return word.title().replace("-", "")


def move_of(step: Json) -> Move:
    name = in_coq(step["step"])
    if name in ("Seed", "Activate") and step["probability"][0] > 0:
        top, bottom = step["probability"]
        return Move(f"Do{name} {top} {bottom}", [f"{name} (whole {top}, whole {bottom})"])
    if name in ("Dissolve", "Resize"):
        return Move(f"Do{name} {step['size']}", [f"{name} (whole {step['size']})"])
    if name in ("Absorb", "Share"):
        term = f"{name} {in_coq(step['choice' if name == 'Absorb' else 'senders'])}"
        return Move("Do" + term, [term])
    if name in ("Size", "Recruit", "MergeDown", "PushRumor", "PullRumor"):
        return Move("Do" + name, [name])
    if name == "Pull":
        return Move("DoPulls 1", [PULL])
    if name == "CheckGrowth" and "size" not in step:
        top, bottom = step["factor"]
        return Move(None, [f"{name} {step['from']} ({top}, {bottom}) None"])
    return Move(None, [name])


def longest_move(singles: list[Move]) -> Move:
    """The move that begins these steps. Three rules cover several steps at once."""
    steps = [single.steps[0] for single in singles]
    if pulls := list(takewhile(PULL.__eq__, steps)):
        return Move(f"DoPulls {len(pulls)}", pulls)
    if steps[:2] == ["Recruit", CHECK]:
        return Move("DoCheckedRecruit", steps[:2])
    end = 1
    while steps[end:end + 2] == ["PushRumor", "Share NewlyInformed"]:
        end += 2
    if steps[0] == SHARE and steps[end:end + 2] == ["PullRumor", SHARE]:
        return Move(f"DoPushPull {end // 2}", steps[:end + 2])
    return singles[0]


def count_failures(scenario: Json) -> int:
    """Throws if the scenario does not start as Spec/Claims.v asks."""
    for key, what in [("arena", "faults during the run"), ("clusters", "clusters at the start"),
                      ("pushed", "nodes that start as having pushed"),
                      ("contacts", "contacts that are spelled out"),
                      ("coins", "coins that are spelled out")]:
        if scenario.get(key):
            raise NotProved(f'no rule covers {what} (the key "{key}")')
    failed, drawn = set(scenario.get("failed", [])), int(scenario.get("random_failures", 0))
    sources = len(set(scenario["sources"]) - failed) if "sources" in scenario else None
    if (int(scenario["n"]) - len(failed) if sources is None else sources) <= drawn:
        raise NotProved("the rules need a source that is sure to be alive")
    return len(failed) + drawn


def describe_clusters(claim: Claim) -> str:
    count = "at most one cluster," if claim["has_one_cluster"] == "true" else "clusters"
    return (f"{count} of {claim['least_size']} to {claim['most_size']} nodes, "
            f"and at most {claim['most_left_out']} survivors outside")


class OwnPlan:
    def __init__(self, scenario: Json, proofs: Path):
        self.scenario, self.proofs = scenario, proofs
        self.n, self.failures = int(scenario["n"]), count_failures(scenario)
        self.delta = scenario.get("delta")
        digest = hashlib.sha256(json.dumps(scenario).encode()).hexdigest()[:12]
        self.file = proofs / "plans" / f"Plan_{digest}.v"
        self.singles = [move_of(step) for step in scenario["steps"]]
        self.moves: list[Move] = []
        done = 0
        while done < len(self.singles):
            self.moves.append(longest_move(self.singles[done:]))
            done += len(self.moves[-1].steps)

    def ask_coq(self, text: str) -> str:
        self.file.parent.mkdir(exist_ok=True)
        self.file.write_text("From Gossip Require Import OwnPlan.\n"
                             "Local Open Scope nat_scope.\n" + text)
        return subprocess.check_output(["coqc", "-R", str(self.proofs), "Gossip", self.file.name],
                                       cwd=self.file.parent, text=True)

    def arguments(self) -> str:
        """Of `judge`, with the moves up to the first that has no rule anywhere."""
        limit = "None" if self.delta is None else f"(Some {self.delta}%positive)"
        terms = takewhile(bool, (move.term for move in self.moves))
        return f"{self.n} {self.failures} {limit}\n    [{'; '.join(map(str, terms))}]"

    def name_step(self, index: int) -> str:
        step = self.scenario["steps"][index]
        parameters = (f"{key} {'/'.join(map(str, value)) if isinstance(value, list) else value}"
                      for key, value in step.items() if key not in ("step", "procedure", "comment"))
        return f"step {index + 1} ({', '.join([step['step'], *parameters])})"

    def judge(self) -> Claim:
        said = self.ask_coq(f"Compute judge {self.arguments()}.\n")
        verdict, number = re.findall(r"= (\w+)\s*(\d*)", said)[0]
        if verdict == "TooFewNodes":
            raise NotProved("the rules need at least 32 nodes")
        if verdict == "TooNarrow":
            raise NotProved(f"random calls alone may pass a delta below {number}")
        claim = dict(re.findall(r"(\w+) :=\s+(\w+)", said))
        covered = int(number or len(list(takewhile(lambda move: move.term, self.moves))))
        if covered == len(self.moves):
            return claim
        first = sum(len(move.steps) for move in self.moves[:covered])
        if (length := len(self.moves[covered].steps)) > 1:
            self.moves[covered:covered + 1] = self.singles[first:first + length]
            return self.judge()
        raise NotProved(f"no rule covers {self.name_step(first)}.\n"
                        f"Before it the rules know of {describe_clusters(claim)}")

    def check_goal(self, claim: Claim) -> None:
        goal = self.scenario["goal"]
        if not {"none": True, "informed": claim["informs_survivors"] == "true",
                "clustered": claim["most_left_out"] == "0"}[goal]:
            last = len(self.singles) - 1
            where = "without steps" if last < 0 else f"after {self.name_step(last)}"
            raise NotProved(f'no rule gives the goal "{goal}" {where}.\n'
                            f"At the end the rules know of {describe_clusters(claim)}")

    def check_theorem(self, claim: Claim) -> None:
        steps = ";\n  ".join(single.steps[0] for single in self.singles)
        fields = ";\n  ".join(f"{name} := {value}" for name, value in claim.items())
        limit = "None" if self.delta is None else f"(Some (whole {self.delta}))"
        said = self.ask_coq(
            "Local Notation whole := Pos.to_nat.\nLocal Opaque Pos.to_nat.\n\n"
            f"Definition plan : list Step := [\n  {steps}].\n\n"
            f"Definition claim := {{|\n  {fields} |}}.\n\n"
            "(* Spec/Claims.v says what this means. *)\n"
            f"Theorem own_plan : is_proved_of (whole {self.n}) (N.to_nat {self.failures}) "
            f"{limit} plan claim.\n"
            f"Proof.\n  apply (own_plans_are_judged {self.arguments()}).\n"
            "  now vm_compute.\nQed.\nPrint Assumptions own_plan.\n")
        if said.strip() != "Closed under the global context":
            sys.exit(f"prove: the theorem rests on an axiom or an admitted step:\n{said}")

    def describe(self, claim: Claim) -> str:
        def in_all(field: str) -> str:
            return f"{claim[field]} ({-(-10 * int(claim[field]) // self.n) / 10} a node)"

        lines = [f"proved, for {self.n} nodes of which any {self.failures} have failed:",
                 f"the plan takes {claim['rounds']} rounds, and except with a chance of 1/n",
                 f"  it ends with {describe_clusters(claim)}",
                 f"  its calls are at most {in_all('most_calls')}",
                 f"  its bits are at most b + 1 times {in_all('most_items')}, "
                 f"for a rumor of b >= {(self.n - 1).bit_length()} bits"]
        if self.delta is not None:
            lines.append(f"  its fan-in is at most {self.delta} in every round")
        informs = claim["informs_survivors"] == "true"
        lines.append("  it informs every survivor" if informs else "nothing is proved of the rumor")
        return "\n".join([*lines, f"the theorem is in {self.file}"])


def main() -> int:
    scenario = json.load(sys.stdin)
    if len(scenario["steps"]) > MOST_STEPS:
        print(f"prove: the plan has {len(scenario['steps'])} steps, and the limit is {MOST_STEPS}",
              file=sys.stderr)
        return BAD_INPUT
    try:
        plan = OwnPlan(scenario, Path(sys.argv[1]).resolve())
        claim = plan.judge()
        plan.check_goal(claim)
    except NotProved as reason:
        print(f"not proved: {reason}.")
        return NOT_PROVED
    plan.check_theorem(claim)
    print(plan.describe(claim))
    return 0


if __name__ == "__main__":
    sys.exit(main())
