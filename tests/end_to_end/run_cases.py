#!/usr/bin/env python3
"""Holds katlint to the expectations written in the C files under each PATH.

    // flags: OPTIONS
    // expect: FUNCTION VERDICT [CHECK]    the verdict `rejected` is any that is not a proof
    // expect-error: LINE

A new.c is compared with the old.c beside it. The reproducer of each function that is expected to
be refuted must compile, and fail when run. KATLINT names the executable (default: build/katlint).
"""

import argparse
import json
import os
import re
import shlex
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import KATLINT, Argument, Json, errors, functions, run

PROOFS = {"verified", "equivalent"}
INVISIBLE_TO_SANITIZERS = {"uninitialized", "assigns"}


def directives(case: Path, name: str) -> list[list[str]]:
    text = case.read_text(errors="replace")
    return [shlex.split(line) for line in re.findall(rf"^// {name}:(.*)$", text, re.MULTILINE)]


def verdict_fault(function: Json, wanted: str, check: str | None) -> str | None:
    verdict = function["verdict"]
    if verdict in PROOFS and wanted not in PROOFS:
        return f"FALSE PROOF: expected {wanted}"
    messages = "".join(f"\n    {finding['message']}" for finding in function["findings"])
    if wanted not in (verdict, "rejected"):
        return f"{verdict}, expected {wanted}{messages}"
    if check and all(finding["check"] != check for finding in function["findings"]):
        return f"no finding of the check '{check}'{messages}"
    return None


def reproducer_fault(source: Path) -> str | None:
    if not source.exists():
        return "no reproducer"
    program = source.with_suffix("")
    sanitize = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
    built = run("cc", "-w", *sanitize, source, "-o", program, cwd=source.parent)
    if built.returncode:
        return f"the reproducer does not compile:\n{built.stderr}"
    # Without symbols a sanitizer's report is far quicker, and a leak is not the failure wanted.
    settings = {**os.environ, "ASAN_OPTIONS": "symbolize=0:detect_leaks=0"}
    ran = run(program, cwd=source.parent, env=settings)
    return None if ran.returncode else "the reproducer does not fail"


def faults(case: Path, scratch: Path, runs_reproducers: bool) -> Iterator[str]:
    flags = [flag for line in directives(case, "flags") for flag in line]
    command: list[Argument] = ["--format=json", "--emit-repro", scratch, case.name, *flags]
    if case.name == "new.c":
        command = ["equiv", "--format=json", "old.c", "new.c", *flags]
    done = run(KATLINT, *command, cwd=case.parent)
    if "Sanitizer" in done.stderr or "worker process" in done.stdout or not done.stdout:
        yield f"crashed with status {done.returncode}:\n{done.stderr}"
        return
    report = json.loads(done.stdout)
    found = {function["name"]: function for function in functions(report)}
    for name, wanted, *rest in directives(case, "expect"):
        check = rest[0] if rest else None
        fault = verdict_fault(found[name], wanted, check) if name in found else "no verdict"
        can_reproduce = wanted == "refuted" and check not in INVISIBLE_TO_SANITIZERS
        if not fault and can_reproduce and runs_reproducers:
            fault = reproducer_fault(scratch / f"{name}.c")
        if fault:
            yield f"{name}: {fault}"
    yield from outcome_faults(case, report, done.returncode)


def outcome_faults(case: Path, report: Json, status: int) -> Iterator[str]:
    wanted_lines = {int(line) for (line,) in directives(case, "expect-error")}
    for line in sorted(wanted_lines - {error["line"] for error in errors(report)}):
        yield f"no error on line {line}"
    if not wanted_lines:
        yield from (f"line {error['line']}: {error['message']}" for error in errors(report))
    has_findings = any(owner["findings"] for owner in report["files"] + functions(report))
    wanted_status = 2 if errors(report) else 1 if has_findings else 0
    if status != wanted_status:
        yield f"exit status {status}, expected {wanted_status}"


def check_case(case: Path, runs_reproducers: bool) -> bool:
    with tempfile.TemporaryDirectory() as scratch:
        found = [f"{case}: {fault}\n" for fault in faults(case, Path(scratch), runs_reproducers)]
    print("".join(found), end="", flush=True)
    return not found


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("paths", type=Path, nargs="+", metavar="PATH")
    parser.add_argument("-j", type=int, default=1, help="cases to run at once")
    parser.add_argument("--no-run", action="store_true", help="write reproducers, but run none")
    arguments = parser.parse_args()
    cases = [
        case
        for path in arguments.paths
        for case in (sorted(path.rglob("*.c")) if path.is_dir() else [path])
        if directives(case, "expect") or directives(case, "expect-error")
    ]
    with ThreadPoolExecutor(arguments.j) as pool:
        passed = sum(pool.map(lambda case: check_case(case, not arguments.no_run), cases))
    print(f"{passed} of {len(cases)} cases passed")
    return 0 if cases and passed == len(cases) else 1


if __name__ == "__main__":
    sys.exit(main())
