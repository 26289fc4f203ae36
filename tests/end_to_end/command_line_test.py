"""Options, the text report and the exit statuses."""

import os
import re
import shutil
import subprocess
import unittest

from harness import KATLINT, ROOT, Case, bad, errors, functions, good, verdicts

COUNTING_LOOP = """\
//@ requires 0 <= n <= 1000;
//@ ensures \\result == 2 * n;
int twice(int n) {
    int sum = 0;
    for (int i = 0; i < n; i++) sum += 2;
    return sum;
}
"""


class Statuses(Case):
    def test_a_clean_run_prints_only_its_summary(self) -> None:
        self.write("a.c", good())
        done = self.katlint("a.c")
        self.assertEqual((done.stdout, done.stderr), ("", "katlint: 1 function: 1 verified\n"))
        self.assertEqual(self.katlint("-q", "a.c").stderr, "")

    def test_a_finding_has_a_caret_and_its_input(self) -> None:
        self.write("a.c", bad() + good())
        done = self.katlint("a.c", status=1)
        lines = done.stdout.splitlines()
        self.assertRegex(lines[0], r"^a\.c:1:13: warning: .*'bad'.* \[katlint-postcondition\]$")
        self.assertEqual(lines[1], "    1 | //@ ensures \\result >= 0;")
        self.assertEqual(lines[2], "      |             ^~~~~~~~~~~~")
        self.assertEqual(lines[3], "a.c:2:5: note: called with x = 7")
        self.assertEqual(done.stderr, "katlint: 2 functions: 1 verified, 1 refuted\n")

    def test_exit_zero_spares_findings_but_not_errors(self) -> None:
        self.write("a.c", bad())
        self.katlint("--exit-zero", "a.c")
        self.katlint("--exit-zero", "a.c", "missing.c", status=2)

    def test_an_error_leaves_the_rest_checked(self) -> None:
        self.write("a.c", "//@ ensures \\result >= y;\nint typo(int x) { return x; }\n" + good())
        self.write("b.c", "int broken( {\n")
        self.write("c.c", bad())
        report = self.report("a.c", "b.c", "c.c", status=2)
        self.assertEqual(
            verdicts(report), {"typo": "unsupported", "good": "verified", "bad": "refuted"}
        )
        self.assertEqual({error["file"] for error in errors(report)}, {"a.c", "b.c"})

    def test_a_file_without_annotations_says_so(self) -> None:
        self.write("a.c", "int next(int x) { return x + 1; }\n")
        self.assertIn("no annotations", self.katlint("a.c").stderr)
        self.assertEqual(verdicts(self.report("--all", "a.c", status=1)), {"next": "refuted"})
        self.katlint("--all", "--no-runtime-checks", "a.c")

    def test_a_false_lemma_is_a_finding_of_its_file(self) -> None:
        self.write("a.c", "//@ lemma wrong: \\forall integer n; n > 0;\n" + good())
        report = self.report("a.c", status=1)
        self.assertEqual([found["check"] for found in report["files"][0]["findings"]], ["lemma"])
        self.assertEqual(verdicts(report), {"good": "verified"})


class Options(Case):
    def test_mistakes_are_explained(self) -> None:
        self.write("a.c", good())
        for arguments, explanation in {
            "": "no input files",
            "--fromat=json a.c": "did you mean '--format'?",
            "-O2 a.c": "compiler flags go after '--'",
            "--format=xml a.c": "text|json|sarif",
            "a.c --effort": "needs a value",
            "-j0 a.c": "a number from 1",
            "--timeout soon a.c": "a number of seconds",
            "--shard 3/2 a.c": "I/N",
            "--all=yes a.c": "takes no value",
            "--json a.c a.c": "would overwrite the source",
            "--function absent a.c": "no definition of 'absent'",
        }.items():
            with self.subTest(arguments):
                self.assertIn(explanation, self.katlint(*arguments.split(), status=2).stderr)

    def test_function_selects_across_files(self) -> None:
        self.write("a.c", good("first") + bad())
        self.write("b.c", good("second"))
        report = self.report("--function", "first", "--function=second", "a.c", "b.c")
        self.assertEqual(list(verdicts(report)), ["first", "second"])

    def test_compiler_flags_before_and_after_the_dashes(self) -> None:
        self.write("inc/limit.h", "#ifndef LIMIT\n#define LIMIT 5\n#endif\n")
        self.write("a.c", "//@ ensures \\result < LIMIT;\nint seven(void) { return 7; }\n")
        include = ["-I", "inc", "-include", "limit.h", "-std=c11"]
        self.katlint(*include, "a.c", status=1)
        self.katlint(*include, "-DLIMIT=8", "a.c")
        self.katlint(*include, "-D", "LIMIT=8", "-ULIMIT", "a.c", status=1)
        self.katlint("a.c", "--", *include, "-DLIMIT=8", "-Wall", "-c", "-MD", "-o", "a.o")
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.c", "inc"])

    def test_colour_only_when_asked_for(self) -> None:
        self.write("a.c", bad())
        self.assertNotIn("\033", self.katlint("a.c", status=1).stdout)
        self.assertIn("\033[1;35mwarning:", self.katlint("--color=always", "a.c", status=1).stdout)

    def test_explain_shows_the_hypotheses(self) -> None:
        sample = ROOT / "samples" / "factorial.c"
        explanation = functions(self.report("--explain", sample))[0]["explanation"]
        self.assertIn("y = y * z", explanation)
        self.assertEqual(self.katlint("--explain", sample).stdout.strip(), explanation.strip())

    def test_inferred_invariants_can_be_pasted(self) -> None:
        self.write("a.c", COUNTING_LOOP)
        self.katlint("--no-infer", "a.c", status=1)
        note, *invariants = self.katlint("--show-inferred", "a.c").stdout.splitlines(keepends=True)
        self.assertRegex(note, r"^a\.c:5:5: note: inferred")
        self.edit("a.c", "    for", "".join(invariants) + "    for")
        self.katlint("--no-infer", "a.c")

    def test_reproducers_of_namesakes_are_both_kept(self) -> None:
        self.write("a.c", bad() + good())
        self.write("b.c", bad())
        self.katlint("--emit-repro", "out/deep", "a.c", "b.c", status=1)
        self.assertEqual(sorted(os.listdir(self.folder / "out/deep")), ["bad-2.c", "bad.c"])

    def test_a_reproducer_never_replaces_a_source(self) -> None:
        self.write("bad.c", bad())
        self.assertIn("overwrite", self.katlint("--emit-repro", ".", "bad.c", status=2).stderr)
        self.assertEqual(self.read("bad.c"), bad())

    def test_a_report_that_cannot_be_written_is_an_error(self) -> None:
        self.write("a.c", good())
        for option in ("--json", "--sarif", "--html", "--write-baseline", "--depfile"):
            with self.subTest(option):
                done = self.katlint(option, "absent/report", "a.c", status=2)
                self.assertIn("cannot write 'absent/report'", done.stderr)
        with open(self.write("read-only", ""), "rb") as stdout:
            command = [str(KATLINT), "--format=json", str(self.folder / "a.c")]
            self.assertEqual(subprocess.call(command, stdout=stdout, stderr=subprocess.DEVNULL), 2)


class Manual(Case):
    def options(self) -> list[str]:
        helps = self.katlint("--help").stdout + self.katlint("equiv", "--help").stdout
        found = re.findall(r"^  (?:-\w, )?(-[-\w]+)", helps, re.MULTILINE)
        self.assertIn("--emit-repro", found)
        return found

    def test_the_docs_and_the_man_page_have_every_option(self) -> None:
        self.write("katlint.1", self.katlint("--generate=man").stdout)
        page = self.command("man", "--warnings", "--local-file", "katlint.1")
        self.assertEqual(page.stderr, "")
        docs = (ROOT / "docs" / "command-line.md").read_text()
        for option in self.options():
            self.assertIn(option, page.stdout)
            self.assertIn(f"`{option}", docs)

    def test_bash_completes_options_and_their_values(self) -> None:
        script = self.katlint("--generate=bash").stdout
        completions = {"--sar": "--sarif", "--format = s": "sarif", "eq": "equiv"}
        for words, completion in completions.items():
            call = f"COMP_WORDS=(katlint {words}); COMP_CWORD={len(words.split())}; _katlint"
            done = self.command("bash", "-c", f'{script}\n{call}; echo "${{COMPREPLY[*]}}"')
            self.assertEqual(done.stdout.strip(), completion)

    def test_light_commands_load_no_large_library(self) -> None:
        self.write("a.c", good())
        traced = {**os.environ, "LD_DEBUG": "files"}
        self.assertIn("libclang", self.katlint("a.c", env=traced).stderr)
        for arguments in (["--version"], ["--help"], ["kat", "p1 = p1"]):
            loaded = self.katlint(*arguments, env=traced).stderr
            self.assertNotRegex(loaded, "libclang|libz3|libcjson")

    def test_the_executable_works_alone(self) -> None:
        self.write("a.c", good())
        shutil.copy(KATLINT, self.folder / "copy")
        (self.folder / "link").symlink_to(KATLINT)
        for program in ("./copy", "./link"):
            self.assertIn("1 verified", self.command(program, "a.c").stderr)


if __name__ == "__main__":
    unittest.main()
