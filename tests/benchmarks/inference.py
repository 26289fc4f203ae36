#!/usr/bin/env python3
"""Counts what katlint proves of two public collections when no loop has an annotation.

Each argument is a clone: of github.com/PL-ML/code2inv, and of
github.com/fraunhoferfokus/acsl-by-example, whose loop annotations are deleted in a scratch copy.
"""

import argparse
import json
import re
import resource
import shutil
import statistics
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from measuring import Command, measure, parse_arguments, print_heading, print_row

UNDECLARED = """
//@ assigns \\nothing; ensures holds;
void assume(int holds);
//@ requires holds; assigns \\nothing;
void assert(int holds);
//@ assigns \\nothing;
int unknown(void);
"""
LOOP_ANNOTATION = re.compile(r"/\*@\s*loop .*?\*/", re.DOTALL)
CHAPTERS = ("Nonmutating", "MinMax", "Mutating")


@dataclass
class Outcome:
    verdicts: list[str]
    seconds: float


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def check(katlint: Path, file: Path, options: Command, flags: Command = ()) -> Outcome:
    start = processor_seconds()
    output = measure([katlint, "--format=json", *options, file, "--", *flags], file.parent).output
    report, _ = json.JSONDecoder().raw_decode(output, output.index("{"))
    verdicts = [each["verdict"] for listed in report["files"] for each in listed["functions"]]
    outcome = Outcome(verdicts, processor_seconds() - start)
    print(f"{file.name}: {' '.join(verdicts)}, {outcome.seconds:.2f} s", file=sys.stderr)
    return outcome


def check_code2inv(katlint: Path, clone: Path, scratch: Path) -> Iterator[Outcome]:
    (scratch / "undeclared.h").write_text(UNDECLARED, encoding="utf-8")
    for file in sorted((clone / "benchmarks" / "C_instances" / "c").glob("[0-9]*.c")):
        yield check(
            katlint, file, ["--all", "--no-runtime-checks"], ["-include", scratch / "undeclared.h"]
        )


def check_algorithms(katlint: Path, clone: Path, scratch: Path) -> Iterator[Outcome]:
    """Only the files that have a loop annotation to lose."""
    root = shutil.copytree(clone / "StandardAlgorithms", scratch / "algorithms")
    flags = [f"-I{root / folder}" for folder in (".", "Logic", *CHAPTERS)]
    for file in (file for chapter in CHAPTERS for file in sorted((root / chapter).glob("*.c"))):
        source, deleted = LOOP_ANNOTATION.subn("", file.read_text(encoding="utf-8"))
        if deleted:
            file.write_text(source, encoding="utf-8")
            yield check(katlint, file, ["--assume-lemmas"], flags)


def summarise(name: str, outcomes: list[Outcome]) -> None:
    if not outcomes:
        sys.exit(f"no programs were found for {name}")
    counts = Counter(verdict for outcome in outcomes for verdict in outcome.verdicts)
    seconds = [outcome.seconds for outcome in outcomes]
    print_row(name, counts.total(), counts["verified"], counts["refuted"],
              f"{statistics.median(seconds):.2f} s", f"{max(seconds):.1f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("code2inv", type=lambda path: Path(path).resolve())
    parser.add_argument("acsl_by_example", type=Path)
    arguments = parse_arguments(parser, runs=1)
    print_heading("Collection", "Functions", "Verified", "Refuted", "Median", "Slowest")
    with tempfile.TemporaryDirectory() as folder:
        katlint, scratch = arguments.katlint, Path(folder)
        summarise("code2inv", list(check_code2inv(katlint, arguments.code2inv, scratch)))
        summarise(
            "ACSL by Example", list(check_algorithms(katlint, arguments.acsl_by_example, scratch))
        )


if __name__ == "__main__":
    main()
