"""What is inferred is shown ready to paste, is enough, and holds nothing spare."""

import re
import unittest
from collections.abc import Iterator

from harness import ROOT, Case, Json, functions, verdicts

CASES = ROOT / "tests" / "cases" / "infer"
COUNT = (
    "/*@ requires n >= 0; terminates \\true; ensures \\result == n; */\n"
    "int count(int n)\n{\n    int i = 0;\n    while (i < n)\n        i++;\n    return i;\n}\n"
)

Clause = tuple[int, str]


def clauses_of(function: Json) -> list[Clause]:
    return [
        *((entry["line"], f"invariant {entry['invariant']}") for entry in function["inferred"]),
        *((entry["line"], f"variant {entry['variant']}")
          for entry in function.get("inferred_variants", [])),
    ]


def pasted(source: str, clauses: list[Clause]) -> str:
    lines = source.splitlines(keepends=True)
    for line, clause in reversed(clauses):
        lines[line - 1] = f"//@ loop {clause};\n{lines[line - 1]}"
    return "".join(lines)


def selecting(names: list[str]) -> Iterator[str]:
    return (f"--function={name}" for name in names)


class Inference(Case):
    def infer(self, case: str) -> tuple[str, list[Json]]:
        source = (CASES / case).read_text(encoding="utf-8")
        right = re.findall(r"^// expect: (\w+) verified$", source, re.MULTILINE)
        return source, functions(self.report(*selecting(right), CASES / case))

    def test_pasted_clauses_need_no_inference(self) -> None:
        for case in sorted(path.name for path in CASES.glob("*.c")):
            if case == "inference_off.c":
                continue
            with self.subTest(case):
                source, results = self.infer(case)
                clauses = [clause for result in results for clause in clauses_of(result)]
                self.assertTrue(clauses)
                self.write(case, pasted(source, clauses))
                names = [result["name"] for result in results]
                again = self.report("--no-infer", *selecting(names), case)
                self.assertEqual(verdicts(again), dict.fromkeys(names, "verified"))

    def test_no_clause_is_spare(self) -> None:
        for case in ("array_search.c", "state_machine.c", "linear_relations.c"):
            source, (result, *_) = self.infer(case)
            clauses = clauses_of(result)
            self.assertGreater(len(clauses), 1)
            for spare in clauses:
                with self.subTest(spare):
                    self.write(case, pasted(source, [each for each in clauses if each != spare]))
                    self.katlint("--no-infer", "--effort=1", *selecting([result["name"]]), case,
                                 status=1)

    def test_text_shows_the_clauses_under_their_loop(self) -> None:
        self.write("count.c", COUNT)
        done = self.katlint("--show-inferred", "count.c")
        shown = done.stdout + done.stderr
        self.assertIn("count.c:5:5: note: inferred for this loop of 'count':", shown)
        self.assertIn("    //@ loop invariant i <= n;\n    //@ loop variant n - i;\n", shown)

    def test_nothing_is_inferred_for_a_function_that_verifies_as_written(self) -> None:
        self.write("count.c", pasted(COUNT, [(5, "invariant i <= n"), (5, "variant n - i")]))
        self.assertEqual(clauses_of(functions(self.report("count.c"))[0]), [])

    def test_a_failure_names_what_the_sound_guesses_leave_unproved(self) -> None:
        self.write(
            "late.c",
            "/*@ requires n >= 0;\n    ensures \\result == n;\n"
            "    ensures \\result != 1000000000000; */\n"
            "long long late(long long n)\n"
            "{ long long i = 0; while (i < n) i++; return i; }\n",
        )
        findings = functions(self.report("--effort=1", "late.c", status=1))[0]["findings"]
        self.assertEqual([finding["line"] for finding in findings], [3])


if __name__ == "__main__":
    unittest.main()
