"""What the benchmarks share: timing whole processes in turn, and printing Markdown rows."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


@dataclass(order=True)
class Measure:
    seconds: float
    megabytes: float  # of the largest process: the command, or one of its children
    status: int
    output: str


def parse_arguments(parser: argparse.ArgumentParser, runs: int) -> argparse.Namespace:
    default = Path(__file__).resolve().parents[2] / "build" / "katlint"
    parser.add_argument("--katlint", type=lambda path: Path(path).resolve(), default=default)
    parser.add_argument("--clang", default="clang-19", help="the floor, run with -fsyntax-only")
    parser.add_argument("--runs", type=int, default=runs, help="of each command; the best counts")
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    return parser.parse_args()


def measure(command: Command, folder: Path) -> Measure:
    environment = {**os.environ, "PWD": str(folder.resolve())}
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(
            command, cwd=folder, env=environment, stdout=output, stderr=output
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        text = output.read().decode(errors="replace")
    return Measure(seconds, usage.ru_maxrss / 1024, process.returncode, text)


def best_in_turn(commands: Sequence[Command], folder: Path, runs: int) -> list[Measure]:
    """The commands take turns, so that a busy spell slows them alike. Each must succeed."""
    rounds = [[measure(command, folder) for command in commands] for _ in range(runs)]
    for measures in rounds:
        for command, measured in zip(commands, measures):
            if measured.status != 0:
                sys.exit(f"{command[0]} exited with {measured.status}:\n{measured.output[-2000:]}")
    return [min(measures) for measures in zip(*rounds)]


def print_row(*cells: object) -> None:
    print("|", " | ".join(str(cell) for cell in cells), "|", flush=True)


def print_heading(*cells: str) -> None:
    print_row(*cells)
    print_row(*("---" for _ in cells))
