"""Taking katlint into an existing project: baselines, `admit`, and gates that check nothing."""

import re
import shlex
import shutil
import unittest

from harness import ROOT, Case, bad, functions, good

FIXTURES = ROOT / "tests" / "end_to_end" / "fixtures"


class Baselines(Case):
    def setUp(self) -> None:
        super().setUp()
        self.write("src/a.c", bad("known") + good())
        self.katlint("--write-baseline", "baseline", "src/a.c")

    def test_known_findings_pass_and_new_ones_fail(self) -> None:
        done = self.katlint("--baseline", "baseline", "src/a.c")
        self.assertEqual(done.stdout, "")
        self.assertIn("1 finding in the baseline", done.stderr)
        self.write("src/a.c", bad("known") + bad("fresh"))
        done = self.katlint("--baseline", "baseline", "src/a.c", status=1)
        self.assertEqual(re.findall("known|fresh", done.stdout)[:1], ["fresh"])
        known, fresh = functions(self.report("--baseline", "baseline", "src/a.c", status=1))
        self.assertTrue(known["findings"][0]["baselined"])
        self.assertNotIn("baselined", fresh["findings"][0])

    def test_entries_survive_moved_lines_and_another_working_directory(self) -> None:
        before = self.read("baseline")
        self.write("src/a.c", "\n\n" + good() + bad("known").replace(" >= ", "   >=  "))
        self.katlint("--baseline", "../baseline", "a.c", cwd=self.folder / "src")
        self.katlint("--write-baseline", "baseline", self.folder / "src/a.c")
        self.assertEqual(self.read("baseline"), before)

    def test_stale_entries_are_reported_when_their_file_is_checked_or_gone(self) -> None:
        self.write("b.c", good())
        self.assertNotIn("stale", self.katlint("--baseline", "baseline", "b.c").stderr)
        done = self.katlint("--baseline", "baseline", "--function=good", "src/a.c")
        self.assertNotIn("stale", done.stderr)
        self.write("src/a.c", good("known"))
        done = self.katlint("--baseline", "baseline", "src/a.c")
        self.assertIn("baseline:3: note: stale baseline entry: 'known'", done.stderr)
        shutil.rmtree(self.folder / "src")
        self.assertIn("stale", self.katlint("--baseline", "baseline", "b.c").stderr)

    def test_a_baseline_that_cannot_be_read_is_an_error(self) -> None:
        self.assertIn("absent", self.katlint("--baseline", "absent", "src/a.c", status=2).stderr)
        self.edit("baseline", "version 1", "version 2")
        done = self.katlint("--baseline", "baseline", "src/a.c", status=2)
        self.assertIn("baseline:1: error: this baseline has a version", done.stderr)

    def test_a_baseline_of_version_1_still_works(self) -> None:
        self.write("a.c", bad() + good())
        self.write("old", (FIXTURES / "baseline_version_1.txt").read_bytes())
        self.assertNotIn("stale", self.katlint("--baseline", "old", "a.c").stderr)


class Gates(Case):
    def test_admit_is_listed_as_an_assumption(self) -> None:
        self.write("a.c", bad().replace("    if", "    //@ admit x != 7;\n    if"))
        self.assertIn("x != 7", " ".join(functions(self.report("a.c"))[0]["assumptions"]))
        shown = self.katlint("--show-assumptions", "a.c").stdout
        self.assertRegex(shown, "'bad' assumes: .*x != 7")

    def test_require_annotations_fails_a_file_that_checks_nothing(self) -> None:
        self.write("api.h", "//@ ensures \\result == 1;\nint one(void);\n")
        self.write("user.c", '#include "api.h"\nint two(void) { return one() + one(); }\n')
        self.write("one.c", '#include "api.h"\nint one(void) { return 1; }\n')
        self.katlint("user.c")
        self.katlint("--require-annotations", "one.c")
        done = self.katlint("--require-annotations", "one.c", "user.c", status=1)
        self.assertRegex(done.stdout, r"^user\.c: warning: no function in this file")

    def test_a_near_miss_gets_a_note(self) -> None:
        for comment in ("/* @ requires x > 0; */", "/** pre: x > 0 */"):
            self.write("a.c", f"{comment}\nint same(int x) {{ return x; }}\n")
            self.assertRegex(self.katlint("a.c").stdout, r"^a\.c:1:\d+: note: ")

    def test_the_pre_commit_hook_passes_and_fails(self) -> None:
        hook = (ROOT / ".pre-commit-hooks.yaml").read_text()
        (entry,) = re.findall(r"^ +entry: katlint(.*)$", hook, re.MULTILINE)
        self.write("a.c", good())
        self.write("b.c", bad())
        self.assertEqual(self.katlint(*shlex.split(entry), "a.c").stderr, "")
        self.katlint(*shlex.split(entry), "a.c", "b.c", status=1)


if __name__ == "__main__":
    unittest.main()
