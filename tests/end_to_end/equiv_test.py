"""`katlint equiv`: pairing, reports, bad input, and --git."""

import json
import os
import shutil
import unittest
from typing import Any

from harness import Argument, Case, Json, errors, functions, verdicts

TWICE = "int twice(short x) { return x + x; }\n"
DOUBLE = "int twice(short x) { return 2 * x; }\n"
SQUARE = "int twice(short x)\n{\n    return x * x;\n}\n"


class EquivCase(Case):
    def equiv(self, *arguments: Argument, status: int = 0, **settings: Any) -> Json:
        done = self.katlint("equiv", "--format=json", *arguments, status=status, **settings)
        return json.loads(done.stdout)

    def versions(self, old: str, new: str) -> list[str]:
        self.write("old.c", old)
        self.write("new.c", new)
        return ["old.c", "new.c"]


class Pairing(EquivCase):
    def test_functions_of_one_side_are_listed_and_fail_nothing(self) -> None:
        files = self.versions(TWICE + "void gone(void) {}\n", "void fresh(void) {}\n" + DOUBLE)
        report = self.equiv(*files)
        self.assertEqual(verdicts(report), {"twice": "equivalent"})
        self.assertEqual(
            [(note["file"], note["message"]) for note in report["files"][0]["notes"]],
            [
                ("old.c", "'gone' is only in the old version"),
                ("new.c", "'fresh' is only in the new version"),
            ],
        )

    def test_nothing_in_common_is_an_error(self) -> None:
        report = self.equiv(*self.versions(TWICE, "void f(void) {}\n"), status=2)
        self.assertIn("no function in common", errors(report)[0]["message"])

    def test_two_names_can_be_paired(self) -> None:
        new = DOUBLE.replace("twice", "good") + SQUARE.replace("twice", "bad")
        files = self.versions(TWICE, new)
        report = self.equiv("--function=twice=good", "--function", "twice=bad", *files, status=1)
        self.assertEqual(verdicts(report), {"good": "equivalent", "bad": "different"})

    def test_a_renamed_function_may_be_recursive(self) -> None:
        old = "unsigned f(unsigned n) { return n ? f(n - 1) + 2 : 0; }\n"
        new = "unsigned g(unsigned n) { if (!n) return 0; return 2 + g(n - 1); }\n"
        self.equiv("--function=f=g", *self.versions(old, new))
        self.equiv("--function=f=g", *self.versions(old, new.replace("2 +", "3 +")), status=1)

    def test_two_functions_of_one_file_can_be_compared(self) -> None:
        self.write("a.c", TWICE + DOUBLE.replace("twice", "again"))
        report = self.equiv("--function=twice=again", "a.c", "a.c")
        self.assertEqual(verdicts(report), {"again": "equivalent"})

    def test_a_name_that_is_not_defined_is_an_error(self) -> None:
        report = self.equiv("--function=twice=thrice", *self.versions(TWICE, DOUBLE), status=2)
        self.assertIn("new version does not define 'thrice'", errors(report)[0]["message"])

    def test_a_changed_signature_is_reported(self) -> None:
        new = "int twice(short x, int unused) { return 2 * x; }\n"
        (result,) = functions(self.equiv(*self.versions(TWICE, new), status=1))
        self.assertEqual(result["verdict"], "unproved")
        self.assertEqual(result["findings"][0]["check"], "signature")
        self.assertIn("'int (short)' to 'int (short, int)'", result["findings"][0]["message"])

    def test_a_callee_that_moved_away_is_no_difference(self) -> None:
        caller = "int f(short x) { return twice(x); }\n"
        files = self.versions(TWICE + caller, "int twice(short);\n" + caller)
        report = self.equiv(*files, status=1)
        self.assertEqual(verdicts(report), {"f": "unproved"})

    def test_a_deep_tree_of_calls_is_compared_callee_by_callee(self) -> None:
        tree = "".join(
            f"void f{i + 1}(unsigned *p) {{ f{i}(p); f{i}(p); }}\n" for i in range(40)
        )
        old = "void f0(unsigned *p) { *p += 2; }\n" + tree
        self.equiv("--function=f40", *self.versions(old, old.replace("+= 2", "-= -2u")))
        self.equiv("--function=f40", *self.versions(old, old.replace("+= 2", "+= 3")), status=1)

    def test_both_versions_have_one_file_name_and_the_same_flags(self) -> None:
        source = "void say(const char *, int);\nvoid f(void) { say(__FILE__, LEVEL); }\n"
        files = self.versions(source, source.replace("LEVEL", "3"))
        self.equiv("-DLEVEL=3", *files)
        self.equiv(*files, "--", "-DLEVEL=4", status=1)


class Reports(EquivCase):
    def test_text_shows_the_input_and_what_each_side_does(self) -> None:
        done = self.katlint("equiv", *self.versions(TWICE, SQUARE), status=1)
        self.assertEqual(
            done.stdout,
            "new.c:3:5: warning: 'twice' differs: the old version returns 2, and the new one "
            "returns 1 [katlint-equivalence]\n"
            "    3 |     return x * x;\n"
            "      |     ^~~~~~~~~~~~\n"
            "new.c:1:5: note: called with x = 1\n"
            "old.c:1:22: note: old: returns 2\n"
            "new.c:3:5: note: new: returns 1\n",
        )
        self.assertEqual(done.stderr, "katlint: 1 function: 1 different\n")

    def test_json_has_one_file_and_the_verdicts_of_a_comparison(self) -> None:
        report = self.equiv(*self.versions(TWICE, SQUARE), status=1)
        self.assertEqual([file["path"] for file in report["files"]], ["new.c"])
        self.assertEqual(
            report["summary"],
            {"equivalent": 0, "different": 1, "unproved": 0, "unsupported": 0, "errors": 0},
        )
        (finding,) = functions(report)[0]["findings"]
        self.assertEqual(finding["counterexample"]["inputs"], {"x": "1"})

    def test_sarif_points_into_both_versions(self) -> None:
        done = self.katlint("equiv", "--format=sarif", *self.versions(TWICE, SQUARE), status=1)
        (result,) = json.loads(done.stdout)["runs"][0]["results"]
        self.assertIn("equivalence", result["ruleId"])
        steps = result["codeFlows"][0]["threadFlows"][0]["locations"]
        uris = [step["location"]["physicalLocation"]["artifactLocation"]["uri"] for step in steps]
        self.assertEqual({uri.rsplit("/")[-1] for uri in uris}, {"old.c", "new.c"})

    def test_explain_shows_the_terms_and_the_decision(self) -> None:
        done = self.katlint("equiv", "--explain", *self.versions(TWICE, DOUBLE))
        for part in ("Actions", "Term (old)", "Term (new)", "Γ", "R0 old <= R0 new holds"):
            self.assertIn(part, done.stdout)

    def test_explain_shows_what_was_not_proved(self) -> None:
        old = "unsigned f(unsigned n) { return 0; }\n"
        new = "unsigned f(unsigned n) { while (n == 7) continue; return 0; }\n"
        done = self.katlint("equiv", "--explain", *self.versions(old, new), status=1)
        for part in ("not proved", "R0 old <= R0 new fails", "Witness", "may not end"):
            self.assertIn(part, done.stdout)

    def test_a_precondition_is_listed_as_an_assumption(self) -> None:
        report = self.equiv(*self.versions("//@ requires x == 2;\n" + TWICE, SQUARE))
        self.assertIn("old version's preconditions", functions(report)[0]["assumptions"][0])

    def test_bad_input_is_an_error(self) -> None:
        self.versions(TWICE, "int twice(short x) { return }\n")
        self.assertEqual(errors(self.equiv("old.c", "new.c", status=2))[0]["file"], "new.c")
        self.assertEqual(errors(self.equiv("none.c", "old.c", status=2))[0]["file"], "none.c")
        for files in (["old.c"], ["old.c"] * 3, ["--git=HEAD", "old.c", "new.c"]):
            self.assertIn("equiv takes", self.katlint("equiv", *files, status=2).stderr)


@unittest.skipUnless(shutil.which("git"), "needs git")
class Git(EquivCase):
    def setUp(self) -> None:
        super().setUp()
        (self.folder / "scratch").mkdir()
        self.environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith("GIT_")},
            "TMPDIR": str(self.folder / "scratch"),
            "GIT_CONFIG_GLOBAL": os.devnull,
            "GIT_CEILING_DIRECTORIES": str(self.folder.parent),
        }
        self.write("include/limits/top.h", "#define TOP 10\n")
        self.write("src/near.h", '#include "limits/top.h"\n')
        self.write("src/a.c", '#include "near.h"\nint f(int x) { return x < TOP; }\n')
        self.git("init", "-q")
        self.commit()

    def git(self, *arguments: str) -> None:
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        self.command("git", *identity, *arguments, env=self.environment)

    def commit(self) -> None:
        self.git("add", "-A")
        self.git("commit", "-qm", "Change")

    def since(self, revision: str, status: int = 0, file: str = "src/a.c") -> Json:
        report = self.equiv(
            f"--git={revision}", "-Iinclude", file, status=status, env=self.environment
        )
        self.assertEqual(os.listdir(self.folder / "scratch"), [])
        return report

    def test_an_edit_is_compared_with_the_revision(self) -> None:
        self.edit("src/a.c", "x < TOP", "!(x >= TOP)")
        self.assertEqual(verdicts(self.since("HEAD")), {"f": "equivalent"})
        self.edit("src/a.c", ">=", ">")
        (finding,) = functions(self.since("HEAD", status=1))[0]["findings"]
        files = [step["file"] for step in finding["counterexample"]["path"]]
        self.assertEqual(files, ["HEAD:src/a.c", "src/a.c"])

    def test_headers_are_those_of_the_revision(self) -> None:
        self.edit("include/limits/top.h", "10", "11")
        self.since("HEAD", status=1)
        self.commit()
        self.since("HEAD")
        self.since("HEAD~1", status=1)

    def test_a_header_may_have_gone_since(self) -> None:
        self.git("rm", "-q", "src/near.h", "include/limits/top.h")
        self.write("src/a.c", "int f(int x) { return x <= 9; }\n")
        self.assertEqual(verdicts(self.since("HEAD")), {"f": "equivalent"})

    def test_it_works_from_any_folder(self) -> None:
        self.edit("include/limits/top.h", "10", "11")
        arguments = ["--git", "HEAD", "a.c", "--", "-I", self.folder / "include"]
        self.equiv(*map(str, arguments), status=1, cwd=self.folder / "src", env=self.environment)

    def test_a_generated_header_comes_from_the_working_tree(self) -> None:
        self.git("rm", "-q", "--cached", "include/limits/top.h")
        self.git("commit", "-qm", "Generate it")
        (note,) = self.since("HEAD")["files"][0]["notes"]
        self.assertIn("working copy serves for both", note["message"])

    def test_a_changed_header_is_never_taken_from_the_working_tree(self) -> None:
        self.write("src/near.h", f'#include "{self.folder}/include/limits/top.h"\n')
        self.commit()
        self.edit("include/limits/top.h", "10", "11")
        self.assertIn("working copy", errors(self.since("HEAD", status=2))[0]["message"])

    def test_no_shell_reads_the_names(self) -> None:
        name = "src/$(touch made); a.c"
        self.write(name, TWICE)
        self.commit()
        self.since("HEAD", file=name)
        self.since("HEAD; touch made", status=2)
        self.assertEqual(list(self.folder.rglob("made")), [])

    def test_what_git_cannot_give_is_an_error(self) -> None:
        self.write("src/b.c", TWICE)
        for revision, file, words in [
            ("nowhere", "src/a.c", "git failed"),
            ("-r", "src/a.c", "not a revision"),
            ("HEAD", "src/b.c", "not in the revision"),
        ]:
            self.assertIn(words, errors(self.since(revision, 2, file))[0]["message"])
        shutil.rmtree(self.folder / ".git")
        self.assertIn("git failed", errors(self.since("HEAD", 2))[0]["message"])
        self.environment["PATH"] = str(self.folder / "scratch")
        self.assertIn("cannot run git", errors(self.since("HEAD", 2))[0]["message"])


if __name__ == "__main__":
    unittest.main()
