#!/usr/bin/env python3
"""Shows that the judge can fail: builds katlint with one fault at a time, in a copy of the tree,
and looks for a generated program that it then verifies although a run breaks it."""

import argparse
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from judge import Trial, check, make_trials

ROOT = Path(__file__).resolve().parents[2]
BATCH = 200


@dataclass
class Fault:
    name: str
    file: str
    right: str
    wrong: str


ARITHMETIC, EXPRESSION = "frontend/lower/arithmetic.c", "frontend/lower/expression.c"
PLACE, STATEMENT = "frontend/lower/place.c", "frontend/lower/statement.c"
CALL, LOOP = "verify/symbolic/call.c", "verify/symbolic/loop.c"
FAULTS = [
    Fault("a narrowing conversion is dropped", ARITHMETIC,
          "number.low >= type_minimum(type) && number.high <= type_maximum(type)",
          "type->bits < 32 || number.low >= type_minimum(type) && "
          "number.high <= type_maximum(type)"),
    Fault("overflow is not checked", ARITHMETIC,
          "check_overflow(lowering, node, kind, lies_between(lowering, exact, low, high), type);",
          ""),
    Fault("division by zero is not checked", ARITHMETIC,
          "CHECK_DIVISION_BY_ZERO, as_formula(lowering, b)",
          "CHECK_DIVISION_BY_ZERO, expression_truth(lowering->types, true)"),
    Fault("a negative value may be shifted left", ARITHMETIC,
          "lies_between(lowering, a, 0, WIDE_MAX)", "expression_truth(lowering->types, true)"),
    Fault("a difference gets wrong bounds", ARITHMETIC,
          "a.low - b.high, a.high - b.low", "a.low - b.low, a.high - b.low"),
    Fault(">= is taken for >", EXPRESSION,
          "EXPRESSION_LESS_EQUAL, b, a", "EXPRESSION_LESS, b, a"),
    Fault("x++ gives the new value", EXPRESSION,
          "is_postfix && is_used ? keep_value", "false ? keep_value"),
    Fault("a bit-field is not truncated", PLACE, "place.type != place.declared", "false"),
    Fault("reads are not checked", PLACE, "place.address.cells == 0", "false"),
    Fault("a local may be read without a value", PLACE, "!place.local->assigned", "false"),
    Fault("continue is taken for break", STATEMENT,
          "lowering->continues = &next;", "lowering->continues = end;"),
    Fault("fall-through is lost", STATEMENT, "lower_label(lowering, item);",
          "if (lowering->breaks && !lowering->loop && !lowering->is_dead) "
          "emit_exit(lowering, item, lowering->breaks); lower_label(lowering, item);"),
    Fault("a loop's writes to memory are missed", LOOP,
          "forgetting_apply(execution, forgetting, head);",
          "forgetting_apply(execution, forgetting, head); "
          "head->heaps = state_copy(execution, record->entry)->heaps;"),
    Fault("an invariant need not be kept", LOOP,
          "require_invariants(execution, back, loop, STAGE_LOOP_BACK);", ""),
    Fault("a variant may be negative", LOOP,
          "term_less_equal(terms, term_number(terms, 0), old)", "term_truth(terms, true)"),
    Fault("a callee's precondition is not checked", CALL,
          "require_preconditions(&call, state);", ""),
    Fault("a callee's writes are missed", CALL, "change_memory(call, state);", ""),
    Fault("an else branch is lost", "verify/symbolic/statement.c",
          "PUSH(execution->arena, ways, other);", "(void)0;"),
]


def stale_faults() -> list[Fault]:
    return [fault for fault in FAULTS if (ROOT / fault.file).read_text().count(fault.right) != 1]


def build(tree: Path) -> list[str]:
    """Gives the command that runs the result."""
    launcher = ["-DCMAKE_C_COMPILER_LAUNCHER=ccache"] if shutil.which("ccache") else []
    if not (tree / "build").exists():
        subprocess.run(["cmake", "-S", tree, "-B", tree / "build", "-G", "Ninja", *launcher,
                        "-DKATLINT_TESTS=OFF", "-DKATLINT_INSTALL=OFF"],
                       check=True, stdout=subprocess.DEVNULL)
    done = subprocess.run(["ninja", "-C", tree / "build", "katlint"], text=True,
                          capture_output=True)
    if done.returncode:
        sys.exit(done.stdout)
    return [str(tree / "build" / "katlint"), "--effort=1", "-j1"]


def false_proofs(command: list[str], broken: list[Trial], folder: Path) -> list[Trial]:
    verdicts = check(command, broken, folder)
    return [trial for trial in broken if verdicts[trial.name][0] == "verified"]


def first_false_proof(fault: Fault, tree: Path, batch: Callable[[int], list[Trial]],
                      count: int) -> Trial | None:
    file = tree / fault.file
    sound = file.read_text()
    file.write_text(sound.replace(fault.right, fault.wrong))
    command = build(tree)
    file.write_text(sound)
    return next((trial for first in range(1, count, BATCH)
                 for trial in false_proofs(command, batch(first), tree)), None)


def plant_all(faults: list[Fault], tree: Path, count: int) -> bool:
    @cache
    def batch(first: int) -> list[Trial]:
        trials = make_trials(range(first, first + BATCH), tree)
        return [trial for trial in trials if trial.is_broken]

    witnesses = []
    for fault in faults:
        trial = first_false_proof(fault, tree, batch, count)
        print(f"{fault.name}: {f'caught by seed {trial.seed}' if trial else 'MISSED'}", flush=True)
        witnesses += [trial] if trial else []
    distinct = list({trial.seed: trial for trial in witnesses}.values())
    unexplained = false_proofs(build(tree), distinct, tree)
    for trial in unexplained:
        print(f"FAULT: seed {trial.seed} is verified with nothing planted")
    print(f"{len(witnesses)} of {len(faults)} planted faults are caught")
    return len(witnesses) == len(faults) and not unexplained


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=4000, help="programs to try on each fault")
    parser.add_argument("--only", type=int, nargs="+", metavar="N", help="of the faults, from 1")
    parser.add_argument("--scratch", type=Path, metavar="DIR", help="where to make the copy")
    parser.add_argument("--patterns-only", action="store_true",
                        help="just see that each fault can still be planted")
    options = parser.parse_args()
    stale = stale_faults()
    for fault in stale:
        print(f"{fault.file} no longer has exactly one '{fault.right}', for: {fault.name}")
    if stale or options.patterns_only:
        return 1 if stale else 0
    with tempfile.TemporaryDirectory(dir=options.scratch) as folder:
        tree = Path(folder).resolve() / "tree"
        shutil.copytree(ROOT, tree, ignore=shutil.ignore_patterns("build", "build-*", ".*"))
        faults = [FAULTS[number - 1] for number in options.only] if options.only else FAULTS
        return 0 if plant_all(faults, tree, options.count) else 1


if __name__ == "__main__":
    sys.exit(main())
