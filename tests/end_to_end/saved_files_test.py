"""Files as people save them, and files that are not C."""

import codecs
import os
import unittest

from harness import Case, Json, bad, errors, functions, good

CLEAN = bad().replace(";\n", "; // café\n", 1) + good()


def outline(report: Json) -> list[Json]:
    return [
        (function["name"], function["line"], function["verdict"])
        + tuple((found["line"], found["column"]) for found in function["findings"])
        for function in functions(report)
    ]


class SavedFiles(Case):
    def test_each_way_of_saving_gives_the_same_verdicts_and_lines(self) -> None:
        self.write("a.c", CLEAN)
        wanted = outline(self.report("a.c", status=1))
        self.assertEqual(wanted, [("bad", 2, "refuted", (1, 13)), ("good", 8, "verified")])
        for name, contents in {
            "CRLF": CLEAN.replace("\n", "\r\n").encode(),
            "BOM": CLEAN.encode("utf-8-sig"),
            "UTF-16LE": codecs.BOM_UTF16_LE + CLEAN.replace("\n", "\r\n").encode("utf-16-le"),
            "UTF-16BE": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
            "Latin-1": CLEAN.encode("latin-1"),
            "tabs": CLEAN.replace("    ", "\t").encode(),
            "no final newline": CLEAN.rstrip().encode(),
        }.items():
            with self.subTest(name):
                self.write("a.c", contents)
                self.assertEqual(outline(self.report("a.c", status=1)), wanted)
                quoted = self.katlint("a.c", status=1).stdout.splitlines()[1]
                self.assertEqual(quoted, "    1 | " + CLEAN.splitlines()[0])

    def test_paths_with_spaces_and_accents(self) -> None:
        for name, shown in {"my dir/été.c": "my dir/été.c", os.fsdecode(b"\xe9.c"): "é.c"}.items():
            self.write(name, bad())
            self.assertEqual(self.report(name, status=1)["files"][0]["path"], shown)
            self.assertTrue(self.katlint(name, status=1).stdout.startswith(f"{shown}:1:13: "))

    def test_control_characters_do_not_reach_the_terminal(self) -> None:
        self.write("\033[2J.c", bad().replace(";\n", "; // \033[31m \a \u202e\n", 1))
        done = self.katlint("--explain", "\033[2J.c", status=1)
        self.assertNotRegex(done.stdout + done.stderr, "[\033\a\u202e]")
        self.assertIn("<U+001B>[31m", done.stdout)

    def test_what_is_not_c_is_named(self) -> None:
        self.write("folder.c/a.c", good())
        self.write("a.cpp", good())
        self.write("binary.c", b"\x7fELF\x02\x01\x01" + bytes(9) + bytes(range(256)))
        for name, cause in {
            "folder.c": "directory",
            "a.cpp": "C++",
            "binary.c": "binary",
            "absent.c": "No such file",
        }.items():
            with self.subTest(name):
                (error,) = errors(self.report(name, status=2))
                self.assertIn(cause, error["message"])


if __name__ == "__main__":
    unittest.main()
