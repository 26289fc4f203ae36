#!/usr/bin/env python3
"""Times a generated project with one worker, two workers and a warm cache, beside clang's parse."""

import argparse
import json
import tempfile
from pathlib import Path

from measuring import Command, best_in_turn, parse_arguments, print_heading, print_row

HEADER = """\
#include <limits.h>
#include <stddef.h>
#include <stdint.h>

/*@ requires low <= high;
    assigns \\nothing;
    ensures low <= \\result <= high; */
int clamp(int value, int low, int high);
"""

# NAME and LIMIT differ from one function to the next, so that no two are the same problem.
TEMPLATES = [
    """\
//@ requires 0 <= n <= LIMIT;
//@ ensures \\result == 3 * n;
int NAME(int n) {
    int sum = 0;
    //@ loop invariant 0 <= i <= n && sum == 3 * i;
    for (int i = 0; i < n; i++) sum += 3;
    return sum;
}
""",
    """\
//@ ensures 0 <= \\result <= 2 * LIMIT;
int NAME(int a, int b) { return clamp(a, 0, LIMIT) + clamp(b, 0, LIMIT); }
""",
    """\
//@ requires a >= 0 && b >= 0;
//@ ensures \\result == (a + b > LIMIT ? LIMIT : a + b);
int NAME(int a, int b) {
    if (a > LIMIT || b > LIMIT - a) return LIMIT;
    return a + b;
}
""",
    """\
/*@ requires n <= LIMIT && \\valid_read(bytes + (0 .. n - 1));
    ensures \\result <= n;
    ensures \\forall integer k; 0 <= k < \\result ==> bytes[k] != 0; */
size_t NAME(const uint8_t *bytes, size_t n) {
    size_t i = 0;
    /*@ loop invariant i <= n;
        loop invariant \\forall integer k; 0 <= k < i ==> bytes[k] != 0; */
    while (i < n && bytes[i]) i++;
    return i;
}
""",
    """\
/*@ requires \\valid(head) && 0 <= *head < LIMIT;
    assigns *head;
    ensures 0 <= *head < LIMIT; */
void NAME(int *head) { *head = *head + 1 == LIMIT ? 0 : *head + 1; }
""",
]


def generate(folder: Path, files: int, functions_each: int) -> list[str]:
    (folder / "common.h").write_text(HEADER)
    names = [f"unit{file}.c" for file in range(files)]
    for file, name in enumerate(names):
        numbers = range(file * functions_each, (file + 1) * functions_each)
        functions = (
            TEMPLATES[number % len(TEMPLATES)]
            .replace("NAME", f"function{number}")
            .replace("LIMIT", str(100 + number))
            for number in numbers
        )
        (folder / name).write_text('#include "common.h"\n\n' + "\n".join(functions))
    entries = [{"directory": ".", "file": name, "command": f"cc -c {name}"} for name in names]
    (folder / "compile_commands.json").write_text(json.dumps(entries))
    return names


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--files", type=int, default=200)
    parser.add_argument("--functions", type=int, default=10, help="in each file")
    arguments = parse_arguments(parser, runs=2)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        files = generate(folder, arguments.files, arguments.functions)
        katlint = [arguments.katlint, "-p", "."]
        best_in_turn([[*katlint, "--cache", "cache"]], folder, 1)
        commands: dict[str, Command] = {
            "`clang -fsyntax-only`": [arguments.clang, "-fsyntax-only", *files],
            "`katlint -j1`": [*katlint, "-j1"],
            "`katlint -j2`": [*katlint, "-j2"],
            "`katlint -j1`, warm cache": [*katlint, "-j1", "--cache", "cache"],
        }
        measures = best_in_turn(list(commands.values()), folder, arguments.runs)
    floor, serial, parallel, _ = measures
    print_heading("Run", "Time", "Over clang's", "Largest process")
    for name, measured in zip(commands, measures):
        ratio = f"{measured.seconds / floor.seconds:.2f}"
        print_row(name, f"{measured.seconds:.2f} s", ratio, f"{measured.megabytes:.0f} MB")
    print(f"\n`-j2` is {serial.seconds / parallel.seconds:.2f} times as fast as `-j1`.")


if __name__ == "__main__":
    main()
