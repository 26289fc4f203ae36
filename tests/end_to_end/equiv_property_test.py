"""Judges `katlint equiv` on random programs, by compiling and running both versions.

EQUIV_SEED and EQUIV_PAIRS choose other programs than those of CI, and more of them.
"""

import json
import os
import random
import re
import sys
import unittest
from collections import Counter

from harness import ROOT, Case, Json, functions
from refactorings import PRELUDE, make_pair

SEED = int(os.environ.get("EQUIV_SEED", 1))
PAIRS = int(os.environ.get("EQUIV_PAIRS", 60))
RUNS = 300
TRAPS = ["-fsanitize=integer-divide-by-zero", "-fsanitize-undefined-trap-on-error"]

Run = list[int]  # as fixtures/run_pairs.c reads it


def random_run(dice: random.Random, index: int) -> Run:
    def number() -> int:
        return dice.choice([dice.randrange(4), dice.randrange(10), 2**32 - dice.randint(1, 3)])

    replies = [n for _ in range(12) for n in (number(), dice.randrange(2), number())]
    start = [number(), number(), dice.randrange(2), *(number() for _ in range(5))]
    return [index, *start, len(replies) // 3, *replies]


def reported_run(counterexample: Json, index: int) -> Run | None:
    """None if the report leaves out the start of a long run."""
    inputs = counterexample["inputs"]
    cells = [int(cell) for cell in re.findall(r"\d+", inputs.get("v", ""))] + [0] * 4
    replies: list[int] = []
    for step in counterexample["path"]:
        if "earlier calls" in step["message"]:
            return None
        if step["message"].startswith("each version calls"):
            answer = re.search(r"gets (\d+)", step["message"])
            new_g = re.search(r"sets g = (\d+)", step["message"])
            replies += [int(answer[1]) if answer else 0, bool(new_g), int(new_g[1]) if new_g else 0]
    start = [int(inputs.get(name, 0)) for name in ("a", "b", "mode", "g")]
    return [index, *start, *cells[:4], len(replies) // 3, *replies]


class RandomPairs(Case):
    def write_versions(self, pairs: list[tuple[str, str]]) -> None:
        names = [f"f{i}" for i in range(len(pairs))]
        for side, version in enumerate(("old", "new")):
            self.write(f"{version}.c", PRELUDE + "".join(pair[side] for pair in pairs))
            renaming = "".join(f"#define {name} {version}_{name}\n" for name in names)
            self.write(
                f"{version}_table.c",
                f'{renaming}#include "{version}.c"\n'
                f"__typeof__(f0) *const {version}_versions[] = {{{', '.join(names)}}};\n",
            )
        driver = ROOT / "tests" / "end_to_end" / "fixtures" / "run_pairs.c"
        self.command("cc", "-w", *TRAPS, "-o", "pairs", driver, "old_table.c", "new_table.c")

    def differing(self, runs: list[Run]) -> set[int]:
        lines = "".join(" ".join(str(int(number)) for number in run) + "\n" for run in runs)
        outcomes = self.command("./pairs", input=lines).stdout.split()
        self.assertEqual(len(outcomes), len(runs))
        return {run[0] for run, outcome in zip(runs, outcomes) if outcome == "differs"}

    def test_no_verdict_is_wrong(self) -> None:
        pairs = [make_pair(f"f{i}", SEED * 100_000 + i, slips=i % 2 == 1) for i in range(PAIRS)]
        self.write_versions(pairs)
        options = ["--format=json", "--timeout=0", "--exit-zero"]
        report = json.loads(self.katlint("equiv", *options, "old.c", "new.c").stdout)
        results = {f["name"]: f for f in functions(report)}
        dice = random.Random(SEED)
        seen = self.differing([random_run(dice, i) for i in range(PAIRS) for _ in range(RUNS)])
        tally: Counter[tuple[str, str]] = Counter()
        for i, pair in enumerate(pairs):
            result = results[f"f{i}"]
            tally["mutated" if i % 2 else "rewritten", result["verdict"]] += 1
            with self.subTest(pair=i):
                story = f"{result}\n{pair[0]}\n{pair[1]}"
                self.assertTrue(i % 2 or i not in seen, f"the rewriting is faulty: {story}")
                self.assertNotEqual(result["verdict"], "unsupported", story)
                if result["verdict"] == "equivalent":
                    self.assertNotIn(i, seen, story)
                if result["verdict"] == "different":
                    run = reported_run(result["findings"][0]["counterexample"], i)
                    self.assertIn(i, self.differing([run]) if run else seen, story)
        print(sorted(tally.items()), file=sys.stderr)
        # Saying `unproved` of everything would be right too.
        self.assertGreaterEqual(tally["rewritten", "equivalent"], 0.9 * (PAIRS // 2))
        self.assertGreaterEqual(tally["mutated", "different"], 0.9 * len(seen))


if __name__ == "__main__":
    unittest.main()
