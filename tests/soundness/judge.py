#!/usr/bin/env python3
"""Check katlint's verdicts on random programs against gcc and clang with sanitizers.

A fault is a verified function that fails a run, or a refuted one whose reproducer passes. Every
reproducer is run if the judge's own runs all passed; of the others, one in --reproducers.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from random import Random

sys.dont_write_bytecode = True
from contracts import write_contract  # noqa: E402
from programs import PRELUDE, generate  # noqa: E402
from runs import COMPILERS, Subject, choose_domain, run_all  # noqa: E402

BATCH = 100


def make_subject(seed: int) -> Subject:
    random = Random(seed)
    program = generate(random, f"f{seed}")
    return Subject(program, choose_domain(random, program.a, True),
                   choose_domain(random, program.b, False))


def reproducer_fails(source: Path) -> bool:
    """Under either compiler: each folds away some overflows before its sanitizer sees them."""
    binary = source.with_suffix("")
    for compiler in COMPILERS:
        command = [compiler, "-w", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
        if subprocess.run([*command, source, "-o", binary], capture_output=True).returncode:
            return False
        if subprocess.run([binary], capture_output=True, timeout=60).returncode:
            return True
    return False


def check(options: argparse.Namespace, source: Path, *flags: str) -> dict[str, tuple[str, str]]:
    """Each function's verdict, and the kind of its first finding."""
    command = [options.katlint, "--format=json", f"--effort={options.effort}", f"-j{options.jobs}"]
    report = json.loads(subprocess.run([*command, *flags, source], capture_output=True).stdout)
    if report["files"][0]["errors"]:
        sys.exit(f"katlint rejects a generated file: {report['files'][0]['errors'][0]}")
    return {function["name"]: (function["verdict"], describe(function["findings"]))
            for function in report["files"][0]["functions"]}


def describe(findings: list[dict[str, str]]) -> str:
    return f"{findings[0]['check']}: {findings[0]['message']}" if findings else ""


def is_confirmed(options: argparse.Namespace, folder: Path, name: str, text: str) -> bool:
    single = folder / "single.c"
    single.write_text(PRELUDE + text)
    check(options, single, "--function", name, "--emit-repro", str(folder))
    return reproducer_fails(folder / f"{name}.c")


def judge_batch(options: argparse.Namespace, seeds: range, folder: Path) -> Counter[str]:
    subjects = [make_subject(seed) for seed in seeds]
    runs = run_all(subjects, folder)
    contracts = [write_contract(Random(-seed), subject, runs[subject.program.name])
                 for seed, subject in zip(seeds, subjects)]
    texts = [subject.program.source(contract.text) for subject, contract in zip(subjects, contracts)]
    (folder / "batch.c").write_text(PRELUDE + "".join(texts))
    verdicts = check(options, folder / "batch.c")
    counts: Counter[str] = Counter()
    for seed, subject, contract, text in zip(seeds, subjects, contracts, texts):
        name = subject.program.name
        verdict, finding = verdicts[name]
        counts.update(["programs", f"{'false' if contract.is_broken else 'true'} {verdict}"])
        is_fault = verdict == "verified" and contract.is_broken
        is_sampled = seed % options.reproducers == 0 and not finding.startswith(("uninit", "assigns"))
        if verdict == "refuted" and (is_sampled or not contract.is_broken):
            counts["reproducers"] += 1
            is_fault = not is_confirmed(options, folder, name, text)
        if is_fault or (options.verbose and verdict in ("unproved", "unsupported")):
            print(f"seed {seed}: {'FAULT: ' * is_fault}{verdict} {finding}", flush=True)
            if options.keep:
                options.keep.mkdir(parents=True, exist_ok=True)
                (options.keep / f"{name}.c").write_text(PRELUDE + text)
        counts["faults"] += is_fault
    return counts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("katlint")
    parser.add_argument("--seed", type=int, default=1, help="of the first program")
    parser.add_argument("--count", type=int, default=BATCH)
    parser.add_argument("--effort", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--reproducers", type=int, default=25, metavar="N")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="save the programs reported")
    parser.add_argument("--verbose", action="store_true", help="report undecided programs too")
    parser.add_argument("--stop", action="store_true", help="after the first batch with a fault")
    options = parser.parse_args()
    totals: Counter[str] = Counter()
    end = options.seed + options.count
    for first in range(options.seed, end, BATCH):
        with tempfile.TemporaryDirectory() as folder:
            totals.update(judge_batch(options, range(first, min(first + BATCH, end)), Path(folder)))
        if options.stop and totals["faults"]:
            break
    print(", ".join(f"{name}: {count}" for name, count in sorted(totals.items())))
    has_decided = totals["true verified"] and totals["false refuted"]
    return 0 if has_decided and not totals["faults"] else 1


if __name__ == "__main__":
    sys.exit(main())
