"""`katlint kat` as a user runs it, and against the independent oracle."""

import os
import re
import subprocess
import unittest
from itertools import islice
from pathlib import Path
from random import Random

import oracle
import workloads

HERE = Path(__file__).resolve().parent
KATLINT = os.environ.get("KATLINT", str(HERE.parents[1] / "build" / "katlint"))
PAPER = HERE / "paper.kat"
METHODS = ["fast", "paper", "uru", "paper-uru"]


def kat(*arguments: str, batch: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [KATLINT, "kat", *arguments], input=batch, capture_output=True, encoding="utf-8"
    )


def answers(problems: list[str], *options: str) -> list[str]:
    return kat(*options, "--batch", "-", batch="\n".join(problems)).stdout.splitlines()


def verdicts(problems: list[str], *options: str) -> list[str]:
    return [answer.split()[0] for answer in answers(problems, *options)]


def by_oracle(problem: str) -> str:
    return "holds" if oracle.decide(oracle.Parser(problem).problem())[0] else "fails"


def sample(workload: str, count: int) -> list[str]:
    return list(islice(workloads.workloads()[workload][0](Random(1)), count))


class Agreement(unittest.TestCase):
    def check(self, problems: list[str], expected: list[str]) -> None:
        self.assertEqual(set(expected), {"holds", "fails"})
        for method in METHODS:
            found = verdicts(problems, "--method", method)
            self.assertEqual(len(found), len(problems))
            wrong = [problem for problem, a, b in zip(problems, found, expected) if a != b]
            self.assertEqual(wrong[:3], [], method)

    def test_the_problems_about_the_paper(self) -> None:
        problems = list(oracle.problem_lines(PAPER.read_text().splitlines()))
        stated = re.findall(r"^# (holds|fails):", PAPER.read_text(), re.MULTILINE)
        self.assertEqual([by_oracle(problem) for problem in problems], stated)
        self.check(problems, stated)

    def test_random_problems(self) -> None:
        problems = sample("mixed", 4000) + sample("rewrite-small-near", 50)
        self.check(problems, [by_oracle(problem) for problem in problems])

    def test_printed_witnesses_are_in_exactly_one_side(self) -> None:
        problems = sample("mixed", 400)
        checked = 0
        for problem, answer in zip(problems, answers(problems)):
            if answer.startswith("fails "):
                witness = answer.removeprefix("fails ")
                hypotheses, turnstile, goal = problem.rpartition("|-")
                claims = [f"{witness} <= {side}" for side in re.split("<?=", goal)]
                found = [by_oracle(hypotheses + turnstile + claim) for claim in claims]
                self.assertEqual(sorted(found), ["fails", "holds"], problem)
                checked += 1
        self.assertGreater(checked, 100)

    def test_workloads_whose_answer_is_known(self) -> None:
        for name, (_, expected) in workloads.workloads().items():
            if expected != "either":
                self.assertEqual(verdicts(sample(name, 5)), [expected] * 5, name)


class CommandLine(unittest.TestCase):
    def check(self, arguments: list[str], status: int, stdout: str, batch: str = "") -> str:
        done = kat(*arguments, batch=batch)
        self.assertEqual((done.returncode, done.stdout), (status, stdout), done.stderr)
        return done.stderr

    def test_one_problem(self) -> None:
        self.check(["p0 (p1 p0)* = (p0 p1)* p0"], 0, "holds\n")
        self.check(["t0 p1 <= p1 t0"], 1, "fails (t0) p1 (!t0)\n")
        self.check(["p0 p1 = 0"], 1, "fails (1) p0 (1) p1 (1)\n")

    def test_the_figures_of_the_paper(self) -> None:
        factorial = next(oracle.problem_lines(PAPER.read_text().splitlines()))
        self.check(["--stats", "--method", "paper", factorial], 0, "holds  |H| = 5\n")
        self.check(["--stats", "--method=paper-uru", factorial], 0, "holds  |H| = 17\n")
        both = ["--method", "paper", "--method", "uru"]
        self.check(["--stats", *both, factorial], 0, "holds  |H| = 17\n")

    def test_a_syntax_error_has_a_caret(self) -> None:
        self.assertEqual(
            self.check(["t0 !(p1 t2) = 0"], 2, "").splitlines(),
            [
                "<problem>:1:4: error: '!' applies to tests only, without actions or '*'",
                "    t0 !(p1 t2) = 0",
                "       ^~~~~~~~",
            ],
        )

    def test_the_caret_follows_an_error_into_a_long_line(self) -> None:
        _, excerpt, caret = self.check(["p0 " * 500 + "? " + "p0 " * 500], 2, "").splitlines()
        self.assertLess(len(excerpt), 140)
        self.assertEqual(caret.index("^"), excerpt.index("?"))

    def test_other_hypotheses_are_refused(self) -> None:
        message = self.check(["p0 p1 = p1 p0 |- p0* p1 = p1 p0*"], 2, "")
        self.assertIn("a hypothesis must compare two tests or have the form 'r = 0'", message)

    def test_a_batch_has_one_answer_for_each_problem(self) -> None:
        batch = "# a comment\n\n \t\n1 = 1\r\n1 = \n1 = 1\0 + 1\n1 = 0"
        expected = "holds\nerror: expected a test, an action, 0, 1, '!' or '('\n"
        expected += "error: unexpected NUL byte\nfails (1)\n"
        self.assertIn("<stdin>:5:5: error:", self.check(["--batch", "-"], 2, expected, batch))
        self.check(["--batch", "-"], 0, "")
        self.assertEqual(kat("--batch", str(PAPER)).returncode, 1)

    def test_a_limit_is_unknown(self) -> None:
        expected = "unknown: the limit on states was reached\n"
        self.check(["--limit", "2", "p0 (p1 p0)* = (p0 p1)* p0"], 2, expected)

    def test_the_drawing(self) -> None:
        drawing = kat("--dot", "(t0 p1)* !t0 = (t1 + t2) p2").stdout
        self.assertRegex(drawing, r"^// fails .*\ndigraph derivatives \{\n")
        self.assertIn('s1 [label="(t0 p1)* !t0\\naccepts !t0", peripheries=2];', drawing)
        self.assertRegex(drawing, r's1 -> s\d \[label="\[t0\] p1"\];')
        self.assertRegex(drawing, r's2 -> s\d \[label="\[t1 \+ t2\] p2"\];')
        self.assertTrue(drawing.endswith("}\n"))
        self.assertEqual(kat("--dot", "p0 " * 600 + "= 0").stdout.count("dashed"), 1)

    def test_usage(self) -> None:
        self.assertIn("--batch FILE", kat("--help").stdout)
        mistakes: list[tuple[list[str], str]] = [
            ([], "either a problem or --batch"),
            (["1 = 1", "--batch", "-"], "either a problem or --batch"),
            (["p0", "=", "p0"], "in quotes"),
            (["--method", "quick", "1 = 1"], "unknown method 'quick'"),
            (["--limit=-1", "1 = 1"], "positive number"),
            (["--batch"], "needs a value"),
            (["--batches"], "unknown option"),
            (["--batch", str(HERE / "absent")], "cannot read"),
            (["--batch", str(HERE)], "cannot read"),
        ]
        for arguments, message in mistakes:
            self.assertIn(message, self.check(arguments, 2, ""))


if __name__ == "__main__":
    unittest.main()
