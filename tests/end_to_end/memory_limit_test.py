"""Deep input gets an answer and not a crash, also when address space is short."""

import resource
import unittest

from harness import KATLINT, Case, good, run, verdicts

DEEP = f"//@ ensures \\result <= 1;\nint deep(int x) {{ return {'!' * 50000}x; }}\n"


def limit_address_space() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (800 << 20, 800 << 20))


class MemoryLimit(Case):
    def test_ordinary_code_is_checked_under_a_limit(self) -> None:
        self.write("a.c", good())
        report = self.report("a.c", preexec_fn=limit_address_space)
        self.assertEqual(verdicts(report), {"good": "verified"})

    def test_deep_nesting_is_refused_by_name(self) -> None:
        self.write("deep.c", DEEP)
        self.write("a.c", good())
        for prepare in (None, limit_address_space):
            done = run(KATLINT, "deep.c", "a.c", cwd=self.folder, preexec_fn=prepare)
            self.assertIn(done.returncode, (1, 2))
            self.assertIn("nest", done.stdout)
            self.assertIn("1 verified", done.stderr)


if __name__ == "__main__":
    unittest.main()
