"""The judge: compiles programs with real compilers and sanitizers, and runs each on its inputs."""

import os
import subprocess
from dataclasses import dataclass
from pathlib import Path
from random import Random

from integers import INT, PLAIN, Integer, literal
from programs import PRELUDE, Program

# Calls in place of inline checks halve the time to compile. No program makes a null or misaligned
# pointer.
COMMON = ["-w", "-O0", "-DJUDGE", "-fsanitize=address,undefined", "-fsanitize-recover=address",
          "-fno-sanitize=null,alignment,pointer-overflow,nonnull-attribute"]
COMPILERS = {
    "gcc": ["-fsanitize-undefined-trap-on-error",
            "--param=asan-instrumentation-with-call-threshold=0"],
    "clang-19": ["-fsanitize-trap=undefined", "-fsanitize-address-outline-instrumentation"],
}
SANITIZER_OPTIONS = ("halt_on_error=0:symbolize=0:detect_leaks=0:suppress_equal_pcs=0:"
                     "handle_sigfpe=0:detect_stack_use_after_return=0:print_legend=0")

# What is printed after each run, and what it holds before.
RECORD = {"s->count": 6, "s->flags": 5, "s->delta": -3, "s->at.x": -2, "s->at.y": 200,
          "s->items[0]": 11, "s->items[1]": -12}
CELLS = {"p[0]": 3, "p[1]": 90, "p[2]": 3, "p[3]": 90, "q[0]": 3, "q[1]": 90}
ALIASINGS = ["\\separated(p + (0..3), q + (0..1))", "q == p", "q == p + 2"]
GLOBAL_VALUE = 1

# Prints a line for each run. It ends after the input if the run fails.
DRIVER = f"""
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#define UNCHECKED __attribute__((no_sanitize("address", "undefined")))
typedef __int128 wide;
typedef wide caller(long a, long b, void *p, void *q, struct record *s);
static sigjmp_buf escape;
static volatile int address_faults;
static wide global;
void __asan_on_error(void) {{ address_faults++; }}
static void on_trap(int signal) {{ siglongjmp(escape, 1); }}
UNCHECKED static void show(wide value)
{{
    if (value < 0) printf(" %lld", (long long)value);
    else printf(" %llu", (unsigned long long)value);
}}
#define DRIVER(name, cell, has_memory) \\
UNCHECKED static void name(int number, caller *call, long *as, int a_count, \\
                           long *bs, int b_count) \\
{{ \\
    cell *p = malloc(4 * sizeof *p), *apart = malloc(2 * sizeof *p); \\
    struct record *s = malloc(sizeof *s); \\
    int aliasings = has_memory ? {len(ALIASINGS)} : 1; \\
    address_faults = 0; \\
    for (volatile int run = 0; run < a_count * b_count * aliasings; run++) {{ \\
        int i = run / aliasings / b_count, k = run / aliasings % b_count, m = run % aliasings; \\
        cell *q = m == 0 ? apart : p + 2 * (m - 1); \\
        {' '.join(f'{place} = {value};' for place, value in (CELLS | RECORD).items())} \\
        printf("\\n%d %d %d %d:", number, i, k, m); \\
        if (sigsetjmp(escape, 0)) continue; \\
        wide result = call(as[i], bs[k], p, q, s); \\
        if (address_faults) return; \\
        show(result); show(global); \\
        if (has_memory) {{ {' '.join(f'show({place});' for place in CELLS | RECORD)} }} \\
    }} \\
}}
"""


@dataclass
class Domain:
    """The inputs that are run. Unless `is_whole`, they are boundary values of an open type."""

    values: list[int]
    is_whole: bool


@dataclass
class Run:
    a: int
    b: int
    aliasing: int
    outputs: dict[str, int] | None  # None after undefined behaviour or a failed assertion


@dataclass
class Subject:
    program: Program
    a: Domain
    b: Domain

    @property
    def memory(self) -> dict[str, int]:
        """Each observed place, with its value on entry."""
        pointed_to = {**CELLS, **RECORD} if self.program.cell else {}
        return {self.program.global_name: GLOBAL_VALUE, **pointed_to}


def choose_domain(random: Random, integer: Integer, may_be_large: bool) -> Domain:
    if integer.bits == 1 or (integer.bits == 8 and may_be_large and random.random() < 0.6):
        return Domain(list(range(integer.least, integer.greatest + 1)), True)
    if random.random() < 0.2:
        return Domain(integer.boundaries(), False)
    start = random.choice([0, 0, 1, -2, *integer.boundaries()[::4]])
    start = min(max(start, integer.least), integer.greatest - 3)
    return Domain(list(range(start, start + 4)), True)


def caller(program: Program) -> str:
    return (f"UNCHECKED static wide call_{program.name}"
            "(long a, long b, void *p, void *q, struct record *s) {"
            f" {program.global_name} = {GLOBAL_VALUE};"
            f" wide result = {program.name}(a, b{', p, q, s' if program.cell else ''});"
            f" global = {program.global_name}; return result; }}\n")


def driver_name(cell: Integer | None) -> str:
    return f"drive_{cell.name.replace(' ', '_')}" if cell else "drive"


def harness(subjects: list[Subject]) -> str:
    parts = [PRELUDE, DRIVER]
    parts += [f"DRIVER({driver_name(cell)}, {(cell or INT).name}, {int(bool(cell))})\n"
              for cell in [None, *PLAIN]]
    calls = []
    for number, subject in enumerate(subjects):
        program = subject.program
        parts += [program.source(), caller(program)]
        arguments = [str(number), f"call_{program.name}"]
        for name, domain in ((f"as{number}", subject.a), (f"bs{number}", subject.b)):
            values = ", ".join(map(literal, domain.values))
            parts.append(f"static long {name}[] = {{{values}}};\n")
            arguments += [name, str(len(domain.values))]
        calls.append(f"    {driver_name(program.cell)}({', '.join(arguments)});\n")
    return "".join(parts) + f"""UNCHECKED int main(void)
{{
    struct sigaction action = {{.sa_handler = on_trap, .sa_flags = SA_NODEFER}};
    sigaction(SIGILL, &action, 0); sigaction(SIGTRAP, &action, 0); sigaction(SIGFPE, &action, 0);
{"".join(calls)}}}
"""


def compile_and_run(compiler: str, source: Path) -> dict[str, str]:
    """Each input's outputs, as printed."""
    binary = source.with_suffix(f".{compiler}")
    subprocess.run([compiler, *COMMON, *COMPILERS[compiler], source, "-o", binary], check=True)
    done = subprocess.run([binary], check=True, capture_output=True, text=True,
                          env={**os.environ, "ASAN_OPTIONS": SANITIZER_OPTIONS})
    return dict(line.split(":") for line in done.stdout.splitlines() if line)


def run_all(subjects: list[Subject], folder: Path) -> list[list[Run]]:
    """A run counts as failed if it fails under either compiler, or if they disagree on it."""
    source = folder / "harness.c"
    source.write_text(harness(subjects))
    first, second = (compile_and_run(compiler, source) for compiler in COMPILERS)
    places = [["\\result", *subject.memory] for subject in subjects]
    runs: list[list[Run]] = [[] for _ in subjects]
    for key, values in first.items():
        if key not in second:  # that compiler's run ended at an earlier bad access
            continue
        number, a, b, aliasing = map(int, key.split())
        subject = subjects[number]
        is_good = values and values == second[key]
        outputs = dict(zip(places[number], map(int, values.split()))) if is_good else None
        runs[number].append(Run(subject.a.values[a], subject.b.values[b], aliasing, outputs))
    return runs
