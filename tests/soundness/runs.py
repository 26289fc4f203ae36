"""The judge: compiles programs with real compilers and sanitizers, and runs each on its inputs."""

import os
import subprocess
from dataclasses import dataclass
from pathlib import Path
from random import Random

from integers import Integer, literal
from programs import PRELUDE, Program

COMMON = ["-w", "-O0", "-DJUDGE", "-fsanitize=address,undefined", "-fsanitize-recover=address"]
COMPILERS = {"gcc": ["-fsanitize-undefined-trap-on-error"], "clang-19": ["-fsanitize-trap=undefined"]}
SANITIZER_OPTIONS = "halt_on_error=0:symbolize=0:detect_leaks=0:suppress_equal_pcs=0:handle_sigfpe=0"

# What is printed after each run, and what it holds before.
RECORD = {"s->count": 6, "s->flags": 5, "s->delta": -3, "s->at.x": -2, "s->at.y": 200,
          "s->items[0]": 11, "s->items[1]": -12}
CELLS = {"p[0]": 3, "p[1]": 90, "p[2]": 3, "p[3]": 90, "q[0]": 3, "q[1]": 90}
ALIASINGS = ["\\separated(p + (0..3), q + (0..1))", "q == p", "q == p + 2"]
GLOBAL_VALUE = 1

HARNESS = """
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
static sigjmp_buf escape;
static volatile int address_faults;
void __asan_on_error(void) { address_faults++; }
static void on_trap(int signal) { siglongjmp(escape, 1); }
static void show(__int128 value)
{
    if (value < 0) printf(" %lld", (long long)value);
    else printf(" %llu", (unsigned long long)value);
}
#define EACH(index, array) for (volatile int index = 0; index < sizeof array / sizeof *array; index++)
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


def driver(subject: Subject) -> str:
    program = subject.program
    cell = program.cell.name if program.cell else None
    pointers = (f"{cell} first[4], second[2], *p = first, *q = m == 0 ? second : p + 2 * (m - 1); "
                "struct record record, *s = &record;" if cell else "")
    return f"""
static void run_{program.name}(void)
{{
    static const {program.a.name} as[] = {{{', '.join(map(literal, subject.a.values))}}};
    static const {program.b.name} bs[] = {{{', '.join(map(literal, subject.b.values))}}};
    static const char aliasings[{len(ALIASINGS) if cell else 1}];
    address_faults = 0;
    EACH(i, as) EACH(k, bs) EACH(m, aliasings) {{
        {pointers}
        {' '.join(f'{place} = {value};' for place, value in subject.memory.items())}
        printf("\\n{program.name} %d %d %d", i, k, m);
        if (sigsetjmp(escape, 0))
            continue;
        __int128 result = {program.name}(as[i], bs[k]{', p, q, s' if cell else ''});
        if (address_faults)
            return;
        show(result); {' '.join(f'show({place});' for place in subject.memory)}
    }}
}}
"""


def harness(subjects: list[Subject]) -> str:
    parts = [subject.program.source() + driver(subject) for subject in subjects]
    calls = " ".join(f"run_{subject.program.name}();" for subject in subjects)
    return PRELUDE + HARNESS + "".join(parts) + f"""
int main(void)
{{
    struct sigaction action = {{.sa_handler = on_trap, .sa_flags = SA_NODEFER}};
    sigaction(SIGILL, &action, 0); sigaction(SIGTRAP, &action, 0); sigaction(SIGFPE, &action, 0);
    {calls}
}}
"""


Rows = dict[tuple[str, ...], list[int]]


def compile_and_run(compiler: str, source: Path) -> Rows:
    binary = source.with_suffix(f".{compiler}")
    subprocess.run([compiler, *COMMON, *COMPILERS[compiler], source, "-o", binary], check=True)
    done = subprocess.run([binary], check=True, capture_output=True, text=True,
                          env={**os.environ, "ASAN_OPTIONS": SANITIZER_OPTIONS})
    lines = (line.split() for line in done.stdout.splitlines() if line)
    return {tuple(words[:4]): [int(word) for word in words[4:]] for words in lines}


def run_all(subjects: list[Subject], folder: Path) -> dict[str, list[Run]]:
    """A run counts as failed if it fails under either compiler, or if they disagree on it."""
    source = folder / "harness.c"
    source.write_text(harness(subjects))
    first, second = (compile_and_run(compiler, source) for compiler in COMPILERS)
    by_name = {subject.program.name: subject for subject in subjects}
    runs: dict[str, list[Run]] = {name: [] for name in by_name}
    for key, values in first.items():
        if key not in second:  # that compiler's run ended at an earlier bad access
            continue
        subject = by_name[key[0]]
        is_good = values and values == second[key]
        outputs = dict(zip(["\\result", *subject.memory], values)) if is_good else None
        runs[key[0]].append(Run(subject.a.values[int(key[1])], subject.b.values[int(key[2])],
                                int(key[3]), outputs))
    return runs
