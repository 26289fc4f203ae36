#!/usr/bin/env python3
"""Times katlint beside clang's parse and beside a peer, a whole process for each file.

Each line of LIST is a C file, and any compiler flags that it needs. Only the files that katlint
verifies count; against the peer, only those of them that the peer proves too. The peer is slow, so
it runs once on a file, and on as many of the files as --peer-seconds allows, in a seeded shuffle.
"""

import argparse
import random
import re
import shlex
import statistics
import sys
from dataclasses import dataclass
from pathlib import Path

from measuring import best_in_turn, measure, parse_arguments, print_heading, print_row


@dataclass
class Entry:
    file: str
    flags: list[str]
    seconds: float
    floor_seconds: float


def time_verified_files(arguments: argparse.Namespace) -> list[Entry]:
    entries = []
    for line in dict.fromkeys(filter(str.strip, arguments.list)):
        file, *flags = shlex.split(line)
        ours = [arguments.katlint, *shlex.split(arguments.options), file, "--", *flags]
        floor = [arguments.clang, "-fsyntax-only", "-w", *flags, file]
        if any(measure(command, arguments.folder).status for command in (ours, floor)):
            print(f"{file}: left out", file=sys.stderr)
            continue
        best, best_floor = best_in_turn([ours, floor], arguments.folder, arguments.runs)
        print(f"{file}: {best.seconds:.3f} s, clang {best_floor.seconds:.3f} s", file=sys.stderr)
        entries.append(Entry(file, flags, best.seconds, best_floor.seconds))
    return entries


def race_peer(arguments: argparse.Namespace, entries: list[Entry]) -> tuple[int, str]:
    """The number of files that both prove, and how many times as fast katlint is on them."""
    count, ours, theirs, spent = 0, 0.0, 0.0, 0.0
    for entry in random.Random(0).sample(entries, len(entries)):
        if not arguments.peer or spent > arguments.peer_seconds:
            break
        command = [
            word.replace("{file}", entry.file).replace("{flags}", " ".join(entry.flags))
            for word in shlex.split(arguments.peer)
        ]
        peer = measure(command, arguments.folder)
        spent += peer.seconds
        if peer.status != 0:
            print(f"{entry.file}: the peer failed:\n{peer.output[-500:]}", file=sys.stderr)
        elif re.search(arguments.peer_proved, peer.output):
            count, ours, theirs = count + 1, ours + entry.seconds, theirs + peer.seconds
    return count, f"{theirs / ours:.1f}" if count else "-"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the commands run")
    parser.add_argument("list", type=argparse.FileType(), metavar="LIST", help="- for stdin")
    parser.add_argument("--options", default="", help="for katlint")
    parser.add_argument("--peer", help="its command, with {file} and {flags} in it")
    parser.add_argument("--peer-proved", default="", help="a pattern in its output on success")
    parser.add_argument("--peer-seconds", type=float, default=60)
    arguments = parse_arguments(parser, runs=2)
    entries = time_verified_files(arguments)
    if not entries:
        sys.exit("katlint verified none of the files")
    raced, speedup = race_peer(arguments, entries)
    print_heading(
        "Corpus", "Files", "Median time", "Median over clang's", "Raced", "Times the peer's speed"
    )
    print_row(
        arguments.folder.resolve().name,
        len(entries),
        f"{1000 * statistics.median(entry.seconds for entry in entries):.0f} ms",
        f"{statistics.median(entry.seconds / entry.floor_seconds for entry in entries):.2f}",
        raced,
        speedup,
    )


if __name__ == "__main__":
    main()
