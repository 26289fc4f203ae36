"""Input within the limits of docs/limits.md is checked, and input past them is refused by name."""

import unittest
from collections.abc import Callable
from dataclasses import dataclass

from harness import KATLINT, Case, good, run, verdicts


def in_body(code: str) -> str:
    return f"//@ requires x == 1;\nint deep(int x) {{ {code}; return x; }}\n"


def in_annotation(formula: str) -> str:
    return f"#define SAME(a) a\n/*@ requires {formula}; */\nint deep(int x) {{ return x; }}\n"


def chain_of_calls(length: int) -> str:
    helpers = [f"int f{n + 1}(int x) {{ return f{n}(x); }}\n" for n in range(length)]
    return "int f0(int x) { return x; }\n" + "".join(helpers) + in_body(f"f{length}(x)")


@dataclass
class Growth:
    source: Callable[[int], str]
    accepted: int
    refused: int
    refusal: str


LOWERED, PARSED = "limit of 2000 levels", "limit of 10000 levels"
BRACKETS = "maximum of 256"
GROWTHS = {
    "negations": Growth(lambda n: in_body(f"x = {'!' * n}x"), 1900, 50000, PARSED),
    "operands": Growth(lambda n: in_body("x = x" + " && x" * n), 1900, 50000, LOWERED),
    "parentheses": Growth(lambda n: in_body("(" * n + "x" + ")" * n), 250, 50000, BRACKETS),
    "blocks": Growth(lambda n: in_body("{" * n + "}" * n), 250, 50000, BRACKETS),
    "casts": Growth(lambda n: in_body(f"x = {'(int)' * n}x"), 900, 50000, PARSED),
    "stars": Growth(lambda n: in_body(f"int {'*' * n}p"), 900, 50000, PARSED),
    "ifs": Growth(lambda n: in_body("if (x) " * n), 300, 50000, PARSED),
    "else ifs": Growth(lambda n: in_body("if (!x) { x = 2; } else " * n), 300, 50000, PARSED),
    "cases": Growth(lambda n: in_body(f"switch (x) {{ {''.join(map('case {}:;'.format, range(n)))}"
                                      " }"), 300, 50000, "limit of 2000 labels"),
    "helpers": Growth(chain_of_calls, 60, 5000, "nested too deeply"),
    "annotation's parentheses": Growth(lambda n: in_annotation("(" * n + "x" + ")" * n),
                                       250, 100000, "the limit is 256"),
    "annotation's negations": Growth(lambda n: in_annotation("!" * n + "x"),
                                     250, 100000, "the limit is 256"),
    "annotation's macros": Growth(lambda n: in_annotation("SAME(" * n + "x" + ")" * n),
                                  100, 100000, "the limit is 256"),
    "annotation's size": Growth(lambda n: in_annotation("x" + " " * n), 1000000, 1 << 21, "limit"),
}


class Limits(Case):
    def prepare_process(self) -> None:
        """Runs in katlint's process, before it starts."""

    def assert_refused(self, refusal: str) -> None:
        self.write("other.c", good())
        done = run(KATLINT, "-j1", "deep.c", "other.c", cwd=self.folder,
                   preexec_fn=self.prepare_process)
        self.assertIn(done.returncode, (1, 2))
        self.assertIn(refusal, done.stdout)
        self.assertIn(" 1 verified", done.stderr)

    def assert_verified(self, source: str) -> None:
        self.write("deep.c", source)
        report = self.report("deep.c", preexec_fn=self.prepare_process)
        self.assertEqual(verdicts(report), {"deep": "verified"})

    def test_what_is_within_a_limit_is_checked(self) -> None:
        for name, growth in GROWTHS.items():
            with self.subTest(name):
                self.assert_verified(growth.source(growth.accepted))

    def test_what_is_past_a_limit_is_refused(self) -> None:
        for name, growth in GROWTHS.items():
            with self.subTest(name):
                self.write("deep.c", growth.source(growth.refused))
                self.assert_refused(growth.refusal)

    def test_length_is_not_taken_for_depth(self) -> None:
        code = "if (x) { x = (int)(x); } else x = 2; if (x) x = 1;" * 11000
        self.assert_verified(f"void flat(int x) {{ {code} }}\n{in_body('')}")

    def test_a_huge_file_is_refused(self) -> None:
        with self.write("deep.c", "").open("wb") as file:
            file.truncate(65 << 20)
        self.assert_refused("limit of 64 MiB")


if __name__ == "__main__":
    unittest.main()
