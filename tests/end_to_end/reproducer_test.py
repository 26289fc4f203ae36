"""A reproducer fails because of the fault: once that is mended, the same program passes."""

import os
import unittest

from harness import Case, Process, run

SANITIZE = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]


class Reproducers(Case):
    def reproduce(self) -> Process:
        self.command("cc", "-w", *SANITIZE, "out/f.c", "-o", "out/f")
        return run("out/f", cwd=self.folder, env={**os.environ, "ASAN_OPTIONS": "symbolize=0"})

    def check(self, source: str, fault: str, mended: str, says: str, *, copied: bool) -> None:
        """A check inside the body needs a copy of the source, and then that copy is mended."""
        self.write("some code/source.c", source)
        self.katlint("--emit-repro", "out", "some code/source.c", status=1)
        broken = self.reproduce()
        self.assertNotEqual(broken.returncode, 0)
        self.assertIn(says, broken.stderr)
        self.edit("out/f.c" if copied else "some code/source.c", fault, mended)
        again = self.reproduce()
        self.assertEqual(again.returncode, 0, again.stderr)

    def test_postcondition_on_old_memory_in_a_file_with_a_main(self) -> None:
        self.check(
            "/*@ requires 0 <= n < 9 && \\valid(a + (0 .. n - 1));\n"
            "    ensures \\forall integer k; 0 <= k < n ==> a[k] == \\old(a[k]) / 2; */\n"
            "void f(int *a, int n) { for (int i = 1; i < n; i++) a[i] /= 2; }\n"
            "int main(void) { return 1; }\n",
            "i = 1", "i = 0", "source.c:2:13: 'f' breaks its postcondition", copied=False,
        )

    def test_buffer_of_the_exact_size(self) -> None:
        self.check(
            "//@ requires n > 0 && \\valid(s + (0 .. n - 1));\n"
            "void f(char *s, int n) { s[n] = 0; }\n",
            "s[n] = 0", "s[n - 1] = 0", "heap-buffer-overflow", copied=False,
        )

    def test_overflow(self) -> None:
        self.check(
            "//@ requires 0 <= a <= b;\nint f(int a, int b) { return (a + b) / 2; }\n",
            "(a + b) / 2", "a + (b - a) / 2", "signed integer overflow", copied=False,
        )

    def test_frame(self) -> None:
        self.check(
            "struct s { int a, b; };\n//@ requires \\valid(p); assigns p->a;\n"
            "void f(struct s *p) { p->b = 1; }\n",
            "p->b = 1", "p->a = 1", "changes 'p->b'", copied=False,
        )

    def test_precondition_of_an_external_after_an_answer(self) -> None:
        self.check(
            "//@ assigns *n; ensures 0 <= *n <= 9;\nvoid get(int *n);\n"
            "//@ requires n > 0; assigns \\nothing;\nvoid put(int n);\n"
            "//@ assigns \\nothing;\nvoid f(void) { int n; get(&n); put(n + 0); }\n",
            "n + 0", "n + 1", "breaks the precondition 'n > 0' of 'put'", copied=False,
        )

    def test_precondition_of_a_defined_function(self) -> None:
        self.check(
            "//@ requires n > 0; assigns \\nothing;\nstatic void put(int n) {}\n"
            "//@ requires 0 <= n < 9;\nvoid f(int n) { put(n + 0); }\n",
            "n + 0", "n + 1", "breaks the precondition 'n > 0' of 'put'", copied=True,
        )

    def test_invariant(self) -> None:
        self.check(
            "//@ requires 0 <= n < 9;\nvoid f(int n) {\n    int sum = 0;\n"
            "    //@ loop invariant sum == 2 * i;\n"
            "    for (int i = 0; i < n; i++) sum += 3;\n}\n",
            "sum += 3", "sum += 2", "breaks a loop invariant after 1 iteration", copied=True,
        )

    def test_variant(self) -> None:
        self.check(
            "//@ requires 0 <= n < 9;\nvoid f(int n) {\n    //@ loop variant n;\n"
            "    while (n > 0) n -= n / 2;\n}\n",
            "n -= n / 2", "n--", "breaks a loop variant", copied=True,
        )

    def test_loop_frame(self) -> None:
        self.check(
            "//@ requires \\valid(a + (0 .. 2));\nvoid f(int *a) {\n"
            "    //@ loop assigns i, a[0 .. i - 1];\n"
            "    for (int i = 0; i < 2; i++) a[i + 1] = 1;\n}\n",
            "a[i + 1] = 1", "a[i] = 1", "changes 'a[1]'", copied=True,
        )

    def test_assertion_after_a_volatile_read(self) -> None:
        self.check(
            "volatile unsigned port;\nvoid f(void) {\n    unsigned low = port;\n"
            "    low = (low < port ? low : 0) % 17;\n"
            "    //@ assert low < 16;\n}\n",
            "% 17", "% 16", "breaks an assertion", copied=True,
        )

    def test_overflow_that_the_compiler_folds_away(self) -> None:
        self.check(
            "//@ requires a >= 0;\nint f(int a) { return a + 1 > a; }\n",
            "arg_a = 2147483647", "arg_a = 2147483646", "overflows 'int'", copied=True,
        )


if __name__ == "__main__":
    unittest.main()
