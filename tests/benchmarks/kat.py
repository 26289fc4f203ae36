#!/usr/bin/env python3
"""Times `katlint kat` on the generated workloads, and on Table 1 of the paper.

A peer is any command that takes a batch file as its last argument and prints a line that starts
with `holds` or `fails` for each problem. Both programs get the same file, as long a one as the
slower finishes in about --seconds, and must agree. Times are CPU time of the whole process.
"""

import argparse
import os
import resource
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from measuring import Command, print_heading, print_row

ROOT = Path(__file__).resolve().parents[2]
WORKLOADS = [sys.executable, str(ROOT / "tests" / "kat" / "workloads.py")]
TARGET_RATIO = 10
MOST_PROBLEMS = 10000
PROBLEMS_WITHOUT_PEER = 200
# Actions, tests and size, then the paper's seconds for a comparison in each experiment.
TABLE_1 = {
    (5, 5, 50): (0.0097, 0.00087),
    (5, 5, 100): (0.0875, 0.00223),
    (10, 10, 50): (0.5050, 0.30963),
    (10, 10, 100): (20.45, 1.31263),
    (15, 15, 50): (6.4578, 55.22),
}


@dataclass
class Run:
    seconds: float
    answers: list[str]
    finished: bool

    def verdicts(self) -> list[str]:
        return [answer[:5] for answer in self.answers]

    def each(self) -> float:
        return self.seconds / max(len(self.answers), 1)

    def mean_pairs(self) -> float:
        return sum(int(answer.split()[-1]) for answer in self.answers) / len(self.answers)


def generate(*arguments: str) -> list[str]:
    text = subprocess.check_output([*WORKLOADS, *arguments], text=True)
    return [line for line in text.splitlines() if not line.startswith("#")]


def first_problems(name: str, count: int) -> list[str]:
    return generate(name, "--count", str(count))


def run(command: Command, problems: list[str], limit: int) -> Run:
    """Stops the command after `limit` seconds of CPU time."""
    with tempfile.NamedTemporaryFile("w") as batch, tempfile.TemporaryFile("w+") as output:
        print(*problems, sep="\n", file=batch, flush=True)
        process = subprocess.Popen([*command, batch.name], stdout=output)
        resource.prlimit(process.pid, resource.RLIMIT_CPU, (limit, limit))
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        done = Run(usage.ru_utime + usage.ru_stime, output.read().splitlines(), True)
    done.finished = process.returncode >= 0
    if done.finished and len(done.answers) != len(problems):
        sys.exit(f"{command[0]} gave {len(done.answers)} answers to {len(problems)} problems")
    if done.finished and not set(done.verdicts()) <= {"holds", "fails"}:
        sys.exit(f"{command[0]} left a problem undecided")
    return done


def longest_run(command: Command, first: Callable[[int], list[str]], seconds: float) -> Run:
    """Tries more and more of the first problems, until a run takes about that time."""
    limit = int(4 * seconds) + 1
    best = run(command, first(1), limit)
    while best.finished and len(best.answers) < MOST_PROBLEMS and best.seconds < seconds / 2:
        count = min(10 * len(best.answers), int(seconds / max(best.each(), 1e-6)), MOST_PROBLEMS)
        longer = run(command, first(count), limit)
        if not longer.finished:
            break
        best = longer
    return best


def fastest(command: Command, problems: list[str]) -> Run:
    return min((run(command, problems, 600) for _ in range(3)), key=Run.each)


def check_agreement(name: str, ours: Run, theirs: Run) -> None:
    if theirs.finished and ours.verdicts()[: len(theirs.answers)] != theirs.verdicts():
        sys.exit(f"the answers on {name} differ")


def duration(seconds: float) -> str:
    for unit, size in ("s", 1), ("ms", 1e-3):
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds * 1e6:.3g} µs"


def race(katlint: Command, peer: Command, names: list[str], seconds: float) -> bool:
    """Returns whether every ratio meets the target."""
    print_heading("Workload", "Problems", "katlint", *(["Peer", "Ratio"] if peer else []))
    met = True
    for name in names:
        if not peer:
            problems = first_problems(name, PROBLEMS_WITHOUT_PEER)
            print_row(name, len(problems), duration(fastest(katlint, problems).each()))
            continue
        theirs = longest_run(peer, partial(first_problems, name), seconds)
        problems = first_problems(name, max(len(theirs.answers), 1))
        ours = fastest(katlint, problems)
        check_agreement(name, ours, theirs)
        ratio = theirs.each() / ours.each()
        over = "" if theirs.finished else "over "
        cells = duration(ours.each()), over + duration(theirs.each()), f"{over}{ratio:,.0f}"
        print_row(name, f"{len(problems):,}", *cells)
        met &= ratio >= TARGET_RATIO
    return met


def table_1(katlint: Path, seconds: float) -> None:
    print_heading(
        *("k", "l", "Size", "Against", "The paper", "katlint", "`--method paper`"),
        *("on problems", "its mean \\|H\\|", "Equivalent"),
    )
    for shape, published in TABLE_1.items():
        for experiment, paper_seconds in zip(("self", "pairs"), published):
            name = "-".join(["table1", *map(str, shape), experiment])
            problems = first_problems(name, MOST_PROBLEMS)
            fast = fastest([katlint, "kat", "--batch"], problems)
            command: Command = [katlint, "kat", "--method", "paper", "--stats", "--batch"]
            literal = longest_run(command, lambda count: problems[:count], seconds)
            check_agreement(name, fast, literal)
            cells = ["no answer", "", ""]
            if literal.finished:
                count = len(literal.answers)
                cells = [duration(literal.each()), f"{count:,}", f"{literal.mean_pairs():.2f}"]
            print_row(
                *shape,
                "itself" if experiment == "self" else "the next",
                *(duration(paper_seconds), duration(fast.each()), *cells),
                f"{fast.verdicts().count('holds') / len(problems):.2%}",
            )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="WORKLOAD", help="default: all, and Table 1")
    parser.add_argument("--katlint", type=Path, default=ROOT / "build" / "katlint")
    parser.add_argument("--peer", type=shlex.split, default=[], metavar="COMMAND")
    parser.add_argument("--seconds", type=float, default=1, help="for the slower program")
    options = parser.parse_args()
    katlint = [options.katlint, "kat", "--batch"]
    met = race(katlint, options.peer, options.names or generate(), options.seconds)
    if not options.names:
        print()
        table_1(options.katlint, options.seconds)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
