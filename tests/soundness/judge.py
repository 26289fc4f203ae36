#!/usr/bin/env python3
"""Check katlint's verdicts on random programs against gcc and clang with sanitizers.

A fault is a verified function that fails a run, or a refuted one whose reproducer passes. Every
reproducer is run if the judge's own runs all passed; of the others, one in --reproducers.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from random import Random

from contracts import write_contract
from programs import PRELUDE, generate
from runs import COMPILERS, Subject, choose_domain, run_all

BATCH = 500
UNSEEN_BY_SANITIZERS = ("uninitialized", "assigns")


@dataclass
class Trial:
    """An annotated program, and whether a run has broken it."""

    seed: int
    text: str
    is_broken: bool

    @property
    def name(self) -> str:
        return f"f{self.seed}"


def make_subject(seed: int) -> Subject:
    random = Random(seed)
    program = generate(random, f"f{seed}")
    return Subject(program, choose_domain(random, program.a, True),
                   choose_domain(random, program.b, False))


def make_trials(seeds: range, folder: Path) -> list[Trial]:
    subjects = [make_subject(seed) for seed in seeds]
    trials = []
    for seed, subject, runs in zip(seeds, subjects, run_all(subjects, folder)):
        contract = write_contract(Random(f"contract {seed}"), subject, runs)
        trials.append(Trial(seed, subject.program.source(contract.text), contract.is_broken))
    return trials


def reproducer_fails(source: Path) -> bool:
    """Under either compiler: each folds away some overflows before its sanitizer sees them."""
    binary = source.with_suffix("")
    settings = {**os.environ, "ASAN_OPTIONS": "symbolize=0:detect_leaks=0"}
    for compiler in COMPILERS:
        command = [compiler, "-w", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
        if subprocess.run([*command, source, "-o", binary], capture_output=True).returncode:
            return False
        if subprocess.run([binary], capture_output=True, timeout=60, env=settings).returncode:
            return True
    return False


def check(command: list[str], trials: list[Trial], folder: Path) -> dict[str, tuple[str, str]]:
    """Each function's verdict, and its first finding."""
    source = folder / "programs.c"
    source.write_text(PRELUDE + "".join(trial.text for trial in trials))
    done = subprocess.run([*command, "--format=json", source], capture_output=True)
    (report,) = json.loads(done.stdout)["files"]
    if report["errors"]:
        sys.exit(f"katlint rejects a generated file: {report['errors'][0]}")
    return {function["name"]: (function["verdict"], describe(function["findings"]))
            for function in report["functions"]}


def describe(findings: list[dict[str, str]]) -> str:
    return f"{findings[0]['check']}: {findings[0]['message']}" if findings else ""


def judge(options: argparse.Namespace, trials: list[Trial], folder: Path) -> Counter[str]:
    command = [options.katlint, f"--effort={options.effort}", f"-j{options.jobs}"]
    verdicts = check(command, trials, folder)

    def needs_reproducer(trial: Trial) -> bool:
        verdict, finding = verdicts[trial.name]
        is_sampled = trial.seed % options.reproducers == 0
        is_visible = not finding.startswith(UNSEEN_BY_SANITIZERS)
        return verdict == "refuted" and (not trial.is_broken or is_sampled and is_visible)

    reproduced = list(filter(needs_reproducer, trials))
    check([*command, "--emit-repro", str(folder)], reproduced, folder)
    counts = Counter(programs=len(trials), reproducers=len(reproduced))
    for trial in trials:
        verdict, finding = verdicts[trial.name]
        is_fault = verdict == "verified" and trial.is_broken or "worker process" in finding
        if trial in reproduced:
            is_fault = not reproducer_fails(folder / f"{trial.name}.c")
        label = f"{'false' if trial.is_broken else 'true'} {verdict}"
        counts.update({label: 1, "faults": is_fault})
        if is_fault or (options.verbose and verdict in ("unproved", "unsupported")):
            print(f"seed {trial.seed}: {'FAULT: ' * is_fault}{label} {finding}", flush=True)
            if options.keep:
                options.keep.mkdir(parents=True, exist_ok=True)
                (options.keep / f"{trial.name}.c").write_text(PRELUDE + trial.text)
    return counts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("katlint")
    parser.add_argument("--seed", type=int, default=1, help="of the first program")
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--effort", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--reproducers", type=int, default=25, metavar="N")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="save the programs reported")
    parser.add_argument("--verbose", action="store_true", help="report undecided programs too")
    options = parser.parse_args()
    totals: Counter[str] = Counter()
    end = options.seed + options.count
    for first in range(options.seed, end, BATCH):
        with tempfile.TemporaryDirectory() as folder:
            trials = make_trials(range(first, min(first + BATCH, end)), Path(folder))
            totals.update(judge(options, trials, Path(folder)))
    print(", ".join(f"{name}: {count}" for name, count in sorted(totals.items())))
    has_decided = totals["true verified"] and totals["false refuted"]
    return 0 if has_decided and not totals["faults"] else 1


if __name__ == "__main__":
    sys.exit(main())
