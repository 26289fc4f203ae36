#!/usr/bin/env python3
"""Mutates the functions that the cases expect to verify. A mutant that still verifies must pass
when it is interpreted, and when it is compiled with sanitizers and run.

As a control, one refuted mutant of each file is run in the same way, and some of those must fail.
"""

import argparse
import json
import os
import re
import resource
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from random import Random

from mutants import definition, mutants

Texts = dict[str, str]


def flags_of(source: str) -> list[str]:
    return " ".join(re.findall(r"^// flags:(.*)$", source, re.MULTILINE)).split()


def mutate_file(source: str, most: int | None) -> Texts:
    texts = {}
    for name in re.findall(r"^// expect: (\w+) verified", source, re.MULTILINE):
        original = definition(source, name)
        changed = mutants(original) if original else []
        Random(name).shuffle(changed)
        for number, text in enumerate(changed[:most]):
            mutant = f"{name}_mutant{number}"
            texts[mutant] = re.sub(rf"\b{name}(?=\s*\()", mutant, text)
    return texts


def check(command: list[str], source: str, texts: Texts, path: Path) -> Texts:
    """The verdicts of the mutants that compile. The file is left with just those."""
    while texts:
        path.write_text(source + "".join(texts.values()), errors="surrogateescape")
        selection = [f"--function={name}" for name in texts]
        done = subprocess.run([*command, "--format=json", *selection, path], capture_output=True)
        (report,) = json.loads(done.stdout)["files"]
        if not report["errors"]:
            return {function["name"]: function["verdict"] for function in report["functions"]}
        owners = [""] * (source.count("\n") + 1)
        owners += [name for name, text in texts.items() for _ in range(text.count("\n"))]
        rejected = {owners[error["line"]] for error in report["errors"]} & set(texts)
        if not rejected:
            sys.exit(f"an error outside the mutants: {report['errors'][0]}")
        texts = {name: text for name, text in texts.items() if name not in rejected}
    return {}


def end_endless_run() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (2, 2))


def run_mutants(writer: Path, path: Path, verdicts: Texts, texts: Texts) -> Counter[str]:
    program, binary = path.with_name("runs.c"), path.with_name("runs")
    lines = subprocess.check_output([writer, program, path, *verdicts], text=True).splitlines()
    subprocess.run(["cc", "-w", "-fsanitize=address,undefined", "-fno-sanitize-recover=all",
                    program, "-o", binary], check=True)
    settings = {**os.environ, "ASAN_OPTIONS": "symbolize=0:detect_leaks=0"}
    counts: Counter[str] = Counter()
    for name, *numbers in map(str.split, lines):
        interpreted, failed, compiled = map(int, numbers)
        done = subprocess.run([binary, name], capture_output=True, env=settings,
                              preexec_fn=end_endless_run)
        if verdicts[name] == "refuted":
            counts.update({"controls": compiled > 0, "controls that fail": done.returncode != 0})
            continue
        way = "compiled" if compiled else "only interpreted" if interpreted else "without an input"
        counts.update({f"verified, {way}": 1, "compiled runs": compiled,
                       "interpreted runs": interpreted})
        if failed or done.returncode:
            counts["faults"] += 1
            print(f"FAULT: {failed} interpreted runs fail; the program exits with "
                  f"{done.returncode}\n{done.stderr.decode(errors='replace')}\n{texts[name]}")
    return counts


def judge_file(options: argparse.Namespace, case: Path, folder: Path) -> Counter[str]:
    source = case.read_text(errors="surrogateescape") + "\n"
    flags = flags_of(source)
    if set(flags) - {"--no-infer"} or "// expect-error" in source or '#include "' in source:
        return Counter({"files left out": " verified" in source})
    texts, path = mutate_file(source, options.most), folder / "mutants.c"
    verdicts = check([options.katlint, "--effort=1", "-j1", *flags], source, texts, path)
    counts = Counter({"mutants": len(verdicts), **Counter(verdicts.values())})
    names = [name for name, verdict in verdicts.items() if verdict == "verified"]
    if names:
        names += [name for name, verdict in verdicts.items() if verdict == "refuted"][:1]
        path.write_text(source + "".join(texts[name] for name in names), errors="surrogateescape")
        counts += run_mutants(options.writer, path, {name: verdicts[name] for name in names}, texts)
    return counts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("katlint")
    parser.add_argument("writer", type=Path, help="the program write_runs")
    parser.add_argument("paths", type=Path, nargs="+", metavar="PATH", help="cases, or folders")
    parser.add_argument("--most", type=int, metavar="N", help="mutants of each function")
    options = parser.parse_args()
    totals = Counter(faults=0)
    for path in options.paths:
        for case in sorted(path.rglob("*.c")) if path.is_dir() else [path]:
            with tempfile.TemporaryDirectory() as folder:
                counts = judge_file(options, case, Path(folder))
            print(f"{case}: {counts['verified']} of {counts['mutants']} verify", flush=True)
            totals.update(counts)
    print("; ".join(f"{name}: {count}" for name, count in sorted(totals.items())))
    has_judged = totals["compiled runs"] and totals["controls that fail"]
    return 0 if has_judged and not totals["faults"] else 1


if __name__ == "__main__":
    sys.exit(main())
