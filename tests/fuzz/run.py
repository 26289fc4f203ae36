#!/usr/bin/env python3
"""Runs libFuzzer targets, each on a corpus seeded from the project's own test inputs."""

import argparse
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1]
SOURCES = [TESTS.parent / "samples", *(TESTS / "cases" / group for group in ("acsl", "refute"))]
DIGEST_BYTES = 32


def check_sources(katlint: Path, *flags: str | Path) -> None:
    sources = [source for folder in SOURCES for source in sorted(folder.glob("*.c"))]
    subprocess.run([katlint, "--effort=1", *flags, *sources], capture_output=True)


def annotation_seeds(katlint: Path, scratch: Path) -> list[bytes]:
    return [source.read_bytes() for source in sorted((TESTS / "cases").rglob("*.c"))]


def kat_problem_seeds(katlint: Path, scratch: Path) -> list[bytes]:
    lines = (TESTS / "kat" / "paper.kat").read_bytes().splitlines()
    return [line for line in lines if not line.startswith(b"#")]


def baseline_seeds(katlint: Path, scratch: Path) -> list[bytes]:
    check_sources(katlint, "--write-baseline", scratch / "baseline")
    return [(scratch / "baseline").read_bytes()]


def cache_seeds(katlint: Path, scratch: Path) -> list[bytes]:
    """An entry, less its key and its checksum."""
    check_sources(katlint, "--cache", scratch / "cache")
    entries = sorted((scratch / "cache").glob("*/*"))
    return [entry.read_bytes()[DIGEST_BYTES:-DIGEST_BYTES] for entry in entries]


SEEDS: dict[str, Callable[[Path, Path], list[bytes]]] = {
    "annotation": annotation_seeds,
    "kat_problem": kat_problem_seeds,
    "baseline": baseline_seeds,
    "cache": cache_seeds,
}


def fuzz(options: argparse.Namespace, target: str) -> bool:
    folder = options.build / "fuzzing" / target
    corpus, log = folder / "corpus", folder / "log"
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(SEEDS[target](options.katlint, folder)):
        (corpus / f"seed{number}").write_bytes(seed)
    command = [options.build / "tests" / "fuzz" / f"{target}_fuzzer", corpus,
               f"-max_total_time={options.seconds}", "-max_len=4096", "-print_funcs=0",
               f"-artifact_prefix={folder}/"]
    with log.open("w") as output:
        status = subprocess.run(command, stderr=output).returncode
    outcome = f"FAILED; see {log}" if status else log.read_text(errors="replace").splitlines()[-1]
    print(f"{target}: {outcome}", flush=True)
    return status == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("katlint", type=Path, help="writes the seed baseline and cache")
    parser.add_argument("build", type=Path, help="a folder built with KATLINT_FUZZ")
    parser.add_argument("--target", choices=SEEDS, action="append", help="default: all")
    parser.add_argument("--seconds", type=int, default=600, help="for each target")
    options = parser.parse_args()
    passed = [fuzz(options, target) for target in options.target or SEEDS]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
