"""Tries `scripts/prove --plan`, and holds runs against the bounds that it proves.

The arguments are the program and the folder of the compiled proofs.
"""
import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import own_plan

PROGRAM, PROOFS = sys.argv[1], Path(sys.argv[2])


def gossipref(*arguments, scenario=None):
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(scenario, file)
        file.flush()
        source = ["--scenario", file.name] if scenario else []
        return json.loads(subprocess.run([PROGRAM, *arguments, *source, "--json"], check=True,
                                         stdout=subprocess.PIPE).stdout)


def proved_plan(*arguments):
    return gossipref("plan", *arguments, "--profile", "proved")


class Verdicts(unittest.TestCase):
    cluster1 = proved_plan("cluster1", "--n", "2^20")
    steps = cluster1["steps"]

    def expect(self, status, words, scenario):
        judged = subprocess.run([sys.executable, own_plan.__file__, PROOFS], text=True,
                                input=json.dumps(gossipref("plan", scenario=scenario)),
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertIn(words, judged.stdout)
        self.assertEqual(judged.returncode, status)

    def test_one_more_pull_is_proved_with_failed_nodes(self):
        self.expect(0, "of which any 2 have failed:\nthe plan takes 59 rounds", self.cluster1 | {
            "failed": [7, 7, 9], "sources": [9, 8], "steps": self.steps[:-1] + ["pull", "share"]})

    def test_fan_in_is_proved_and_refused(self):
        plan = proved_plan("cluster-push-pull", "--n", "2^23", "--delta", "2^13")
        self.expect(0, "at most 8192 in every round\n  it informs every survivor", plan)
        self.expect(3, "no rule covers step 15 (dissolve", plan | {"delta": 8191})
        self.expect(3, "random calls alone", plan | {"delta": 40})

    def test_the_first_step_without_a_rule_is_named(self):
        gossip = {"step": "gossip", "direction": "push"}
        check = {"step": "check-growth", "from": 1, "factor": [11, 10]}
        for words, steps in [
                ("step 14 (dissolve, size 4096)",
                 self.steps[:13] + [{"step": "dissolve", "size": 4096}, gossip]),
                ("step 21 (gossip, direction push)", self.steps[:20] + [gossip] + self.steps[20:]),
                ("step 3 (check-growth", self.steps[:2] + [check] + self.steps[2:]),
                ("step 1 (seed, probability 0/1)", [{"step": "seed", "probability": [0, 1]}])]:
            self.expect(3, "no rule covers " + words, self.cluster1 | {"steps": steps})

    def test_the_goal_must_follow(self):
        few_pulls = self.cluster1 | {"steps": self.steps[:26] + ["share"]}
        self.expect(3, 'the goal "informed" after step 27', few_pulls)
        self.expect(3, 'the goal "clustered"', few_pulls | {"goal": "clustered"})
        self.expect(3, 'the goal "informed"', self.cluster1 | {"steps": self.steps[:-1]})

    def test_the_start_must_be_the_theorems(self):
        for words, change in [('"clusters"', {"clusters": [{"leader": 0}]}),
                              ('"coins"', {"coins": [{"step": 1, "heads": []}]}),
                              ('"contacts"', {"n": 2, "contacts": [[1, 0]]}),
                              ('"pushed"', {"pushed": [0]}),
                              ("source", {"sources": []}),
                              ("source", {"sources": [3], "failed": [3]}),
                              ("source", {"sources": [3, 3], "random_failures": 1}),
                              ("32 nodes", {"n": 31})]:
            self.expect(3, words, self.cluster1 | change)

    def test_a_long_plan_is_refused(self):
        self.expect(2, "the limit is 1000", self.cluster1 | {"steps": ["pull"] * 1001})


class Guide(unittest.TestCase):
    def test_does_what_it_shows(self):
        root = Path(__file__).resolve().parent.parent
        guide = (root / "docs/guides/prove-your-plan.md").read_text()
        shown = re.findall(r"^\$ (.*)\n((?:[^$`].*\n)*)", guide, re.MULTILINE)
        self.assertEqual(sum("--plan" in command for command, _ in shown), 3)
        with tempfile.TemporaryDirectory() as here:
            Path(here, "scripts").symlink_to(root / "scripts")
            path = f"{Path(PROGRAM).parent}:{os.environ['PATH']}"
            for command, lines in shown:
                ran = subprocess.run(command, shell=True, cwd=here, env=os.environ | {"PATH": path},
                                     stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
                self.assertEqual(ran.returncode, 3 if "# exit 3" in command else 0, ran.stdout)
                for line in set(lines.splitlines()) - {"..."}:
                    self.assertIn(line, ran.stdout)


class ForcedSquaring(unittest.TestCase):
    """The plans that bound the bits square nothing at sizes that can be run. Their turn does."""

    @staticmethod
    def scenario(failures, turns):
        steps = [{"step": "seed", "probability": [1, 4096]}, *[{"step": "recruit"}] * 19,
                 {"step": "dissolve", "size": 256}]
        for one_in, size in turns:
            steps += [{"step": "resize", "size": steps[-1]["size"] << stage} for stage in (6, 3, 0)]
            steps += [{"step": "activate", "probability": [1, one_in]},
                      {"step": "absorb", "choice": "random"}, {"step": "dissolve", "size": size}]
        return {"n": 2**23, "random_failures": failures, "goal": "none",
                "steps": [step | {"procedure": str(at)} for at, step in enumerate(steps)]}

    @staticmethod
    def breaches(claim, phases):
        last, bound = phases[-1], {key: int(text) for key, text in claim.items() if text.isdigit()}
        return [name for name, holds in [
            ("rounds", sum(phase["rounds"] for phase in phases) == bound["rounds"]),
            ("calls", sum(phase["calls"] for phase in phases) <= bound["most_calls"]),
            ("bits", sum(phase["bits"] for phase in phases) <= 24 * bound["most_items"]),
            ("left out", last["alive"] - last["clustered"] <= bound["most_left_out"]),
            ("least size", last["min_cluster_size"] >= bound["least_size"]),
            ("most size", last["max_cluster_size"] <= bound["most_size"])] if not holds]

    def test_runs_keep_to_the_rules(self):
        for failures, turns in [(0, [(16, 512), (32, 1024)]), (2**20, [(16, 512), (32, 1024)]),
                                (2**20, [(64, 2048)])]:
            scenario = self.scenario(failures, turns)
            phases = gossipref("run", "--engine", "fast", scenario=scenario)["phases"]
            for end in range(24, len(phases) + 1, 3):  # Before and after each turn.
                part = scenario | {"steps": scenario["steps"][:end]}
                claim = own_plan.OwnPlan(part, PROOFS).judge()
                self.assertEqual(self.breaches(claim, phases[:end]), [])
            last = phases[-1]
            print(f"with {failures} of 2^23 failed, turns from 256 to {[s for _, s in turns]} left "
                  f"{last['clustered']} nodes in clusters of {last['min_cluster_size']} or more; "
                  f"proved: {last['alive'] - int(claim['most_left_out'])}")
        # The same bounds catch a turn that activates too many clusters.
        spoiled = self.scenario(2**20, [(4, 2048)])
        phases = gossipref("run", "--engine", "fast", scenario=spoiled)["phases"]
        self.assertIn("left out", self.breaches(claim, phases))


unittest.main(argv=sys.argv[:1])
