"""Writes docs/evidence/which-protocol.md from the runs: which-protocol.py CSV PLOT >PAGE"""
import csv
import math
import statistics
import subprocess
import sys
from dataclasses import dataclass

FAULTS = ("loss", "crash_busiest", "call_capacity")
SIZE = 2**16


@dataclass(frozen=True)
class Network:
    loss: str = ""
    crash_busiest: str = ""
    call_capacity: str = ""


@dataclass(frozen=True)
class Score:
    name: str
    misses: int
    rounds: float  # To inform every survivor, in the runs that did.
    calls: float
    fan_in: float


def scores(rows: list[dict[str, str]], network: Network, n: int = SIZE) -> list[Score]:
    """Those of each protocol that was run there, by their rounds."""
    found = []
    rows = [row for row in rows if int(row["n"]) == n
            and all(row[fault] == getattr(network, fault) for fault in FAULTS)]
    for name in sorted({row["algorithm"] for row in rows}):
        runs = [row for row in rows if row["algorithm"] == name]
        rounds = [float(row["rounds_to_inform"]) for row in runs if row["verdict"] == "held"]
        found.append(Score(name, len(runs) - len(rounds), statistics.mean(rounds or [math.inf]),
                           statistics.mean(int(row["calls"]) for row in runs) / n,
                           statistics.mean(int(row["max_fan_in"]) for row in runs)))
    return sorted(found, key=lambda score: score.rounds)


def table(head: str, lines: list[str]) -> str:
    rule = "|".join("--:" if cell[0].isdigit() else "---" for cell in lines[0].split(" | "))
    return "\n".join([f"| {head} |", f"|{rule}|", *(f"| {line} |" for line in lines)])


def needs_table(rows: list[dict[str, str]]) -> str:
    lines = []
    for need, options, network in [
            ("the fewest rounds", "none", Network()),
            ("the fewest calls", "none", Network()),
            ("the fewest rounds under loss", "`--loss 0.05`", Network("0.05")),
            ("the fewest calls under loss", "`--loss 0.05`", Network("0.05")),
            ("to bear heavy loss", "`--loss 0.2`", Network("0.2")),
            ("to bear dying leaders", "`--crash-busiest 64@5-12`", Network("", "64@5-12")),
            ("a limit on fan-in", "`--loss 0.05 --capacity 256`", Network("0.05", "", "256")),
            ("a tight limit", "`--loss 0.05 --capacity 8`", Network("0.05", "", "8"))]:
        tried = scores(rows, network)
        sound = [score for score in tried if score.misses == 0]
        if "calls" in need:
            sound.sort(key=lambda score: score.calls)
        best, second = sound[:2]
        missed = ", ".join(sorted(score.name for score in tried if score.misses)) or "none"
        lines.append(f"{need} | {options} | **{best.name}** | {best.rounds:.1f} | "
                     f"{best.calls:.1f} | {best.fan_in:.0f} | {second.name} | "
                     f"{second.rounds:.1f} | {second.calls:.1f} | {missed}")
    return table("You need | Faults | Take | Rounds | Calls | Fan-in | Next best | Its rounds | "
                 "Its calls | Left somebody out", lines)


def large_table(rows: list[dict[str, str]]) -> str:
    lines = []
    for power, faults, network in [(20, "none", Network()), (20, "5% loss", Network("0.05")),
                                   (20, "5% loss, capacity 256", Network("0.05", "", "256")),
                                   (24, "5% loss", Network("0.05"))]:
        lines += [f"2^{power} | {faults} | {score.name} | {score.rounds:.2f} | {score.calls:.1f} | "
                  f"{score.fan_in:.0f} | {score.misses}"
                  for score in scores(rows, network, 2**power)]
    return table("Nodes | Faults | Protocol | Rounds | Calls | Fan-in | Misses", lines)


def push_table(rows: list[dict[str, str]]) -> str:
    lines = []
    for loss in ("", "0.05", "0.2", "0.5"):
        chance = 1 - float(loss or 0)
        push = next(score for score in scores(rows, Network(loss)) if score.name == "push")
        formula = math.log(SIZE, 1 + chance) + math.log(SIZE) / chance
        lines.append(f"{chance:g} | {formula:.1f} | {push.rounds:.1f}")
    return table("p | Formula | Measured", lines)


def plot(rows: list[dict[str, str]], path: str) -> None:
    light, heavy = ({score.name: score for score in scores(rows, Network(loss))
                     if score.misses == 0} for loss in ("0.05", "0.2"))

    def points(some: dict[str, Score]) -> str:
        return "".join(f"{one.calls} {one.rounds} {one.name}\n" for one in some.values()) + "e\n"

    joins = "".join(f"{each.calls} {each.rounds}\n{heavy[name].calls} {heavy[name].rounds}\n\n"
                    for name, each in light.items() if name in heavy)
    subprocess.run(["gnuplot"], check=True, text=True, input=f"""
        set terminal svg size 720,440 font 'sans-serif,15' background '#ffffff' noenhanced
        set output '{path}'
        set logscale x 2; set xrange [0.5:64]; set yrange [8:*]; set grid; set key top left box
        set xlabel 'calls a node'; set ylabel 'rounds to inform everybody'
        plot '-' with lines lc '#999999' notitle, \\
             '-' with points pt 7 lc '#0072b2' title '5% loss', \\
             '-' with points pt 6 lc '#d55e00' title '20% loss', \\
             '-' with labels right offset -0.8,0 notitle
        {joins}e\n{points(light)}{points(heavy)}{points(light)}""")


def main() -> None:
    with open(sys.argv[1], newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    plot(rows, sys.argv[2])
    print(f"""# Which protocol should I use?

For each need, the table names the best of [our protocols](../lookup/protocols.md) that left nobody
out, and its price. The figures are means of 20 seeds at 65,536 nodes.

*Rounds* are those until every survivor is informed. *Calls* are for each node, until it stops.
*Fan-in* is the most calls aimed at one node in a round, whether or not they arrive.

{needs_table(rows)}

![Rounds against calls, at 5% and at 20% loss](../results/choice.svg)

Push-pull, sprint and the other plans have a fixed length, since they cannot tell when they have
finished. At 20% loss they ran with `--tolerate 0.2`, which makes them longer. The tight limit was
tried only on braid, thrift, sprint and push-pull. The paper promises nothing under any of these
faults: its nodes fail only before a run.

## In larger networks

These are means of 20 seeds at 2^20, and of 4 at 2^24. There push-pull ran with `--tolerate 0.05`,
since its usual plan is too short for that loss.

{large_table(rows)}

## Is the loss right?

Where a call arrives with the chance p, push needs about log_(1+p) n + (ln n) / p rounds (Doerr,
Huber and Levavi, *Strong Robustness of Randomized Rumor Spreading Protocols*, arXiv 1001.3056).
That gives only the leading terms, so a small constant is left over.

{push_table(rows)}

`scripts/results` makes this page and [every run behind it](../results/faults.csv), on seeds from 1.
No protocol was tuned on those.""")


if __name__ == "__main__":
    main()
