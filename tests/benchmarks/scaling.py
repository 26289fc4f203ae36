#!/usr/bin/env python3
"""Shows what ten times the work costs one worker, in time and in memory."""

import argparse
import tempfile
from pathlib import Path

from measuring import best_in_turn, parse_arguments, print_heading, print_row


def functions(count: int) -> str:
    return "".join(
        f"//@ requires 0 <= x <= {i};\n//@ ensures 0 <= \\result <= {2 * i};\n"
        f"int f{i}(int x, int y) {{ return y > 0 && y < x ? x + y : x; }}\n"
        for i in range(count)
    )


def assignments(count: int) -> str:
    body = "".join("    y = x + 1;\n    x = y + 1;\n" for _ in range(count // 2))
    return (
        f"//@ requires 0 <= x <= 100;\n//@ ensures \\result == \\old(x) + {count};\n"
        f"int f(int x) {{\n    int y;\n{body}    return x;\n}}\n"
    )


def branches(count: int) -> str:
    parameters = ", ".join(f"int a{i}" for i in range(count))
    body = "".join(f"    if (a{i} > {i}) sum++;\n" for i in range(count))
    return (
        f"//@ ensures 0 <= \\result <= {count};\n"
        f"int f({parameters}) {{\n    int sum = 0;\n{body}    return sum;\n}}\n"
    )


WORKLOADS = [
    ("functions in a file", functions, 500),
    ("assignments in a function", assignments, 200),
    ("consecutive `if`s", branches, 20),
]


def main() -> None:
    arguments = parse_arguments(argparse.ArgumentParser(description=__doc__), runs=3)
    print_heading("Work", "Time", "Ratio", "Memory")
    for name, generate, size in WORKLOADS:
        with tempfile.TemporaryDirectory() as scratch:
            Path(scratch, "small.c").write_text(generate(size))
            Path(scratch, "large.c").write_text(generate(10 * size))
            commands = [[arguments.katlint, "-j1", file] for file in ("small.c", "large.c")]
            small, large = best_in_turn(commands, Path(scratch), arguments.runs)
        print_row(
            f"{size:,} to {10 * size:,} {name}",
            f"{small.seconds:.2f} to {large.seconds:.2f} s",
            f"{large.seconds / small.seconds:.1f}",
            f"{small.megabytes:.0f} to {large.megabytes:.0f} MB",
        )


if __name__ == "__main__":
    main()
