#!/usr/bin/env python3
"""Times `katlint equiv` on each pair in tests/cases/pairs, beside clang's parse of it."""

import argparse
import json
from pathlib import Path

from measuring import best_in_turn, parse_arguments, print_heading, print_row

PAIRS = Path(__file__).resolve().parents[1] / "cases" / "pairs"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs", nargs="*", type=Path, help="folders with an old.c and a new.c")
    arguments = parse_arguments(parser, runs=5)
    print_heading("Pair", "Functions", "katlint", "clang", "Ratio")
    for folder in arguments.pairs or sorted(PAIRS.iterdir()):
        compare = [arguments.katlint, "equiv", "-q", "--exit-zero", "--format=json"]
        parse = [arguments.clang, "-fsyntax-only", "-w"]
        ours, floor = best_in_turn(
            [[*command, "old.c", "new.c"] for command in (compare, parse)], folder, arguments.runs
        )
        print_row(
            folder.name,
            len(json.loads(ours.output)["files"][0]["functions"]),
            f"{ours.seconds:.2f} s",
            f"{floor.seconds:.2f} s",
            f"{ours.seconds / floor.seconds:.1f}",
        )


if __name__ == "__main__":
    main()
