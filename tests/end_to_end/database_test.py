"""Flags from real builds: compile_commands.json, and --launch."""

import json
import os
import unittest

from harness import Case, Json, bad, errors, functions, good, verdicts

NEEDS_LIMIT = '#include "limit.h"\n//@ ensures \\result < LIMIT;\nint seven(void) { return 7; }\n'
NEEDS_WIDE_LONG = "//@ ensures \\result == 2 * x;\nlong twice(int x) { return 2L * x; }\n"


class Database(Case):
    def database(self, *entries: tuple[str, str | list[str]]) -> None:
        objects: list[Json] = [
            {
                "directory": str(self.folder / "build"),
                "file": file,
                "command" if isinstance(command, str) else "arguments": command,
            }
            for file, command in entries
        ]
        self.write("build/compile_commands.json", json.dumps(objects))

    def test_all_files_or_the_named_ones(self) -> None:
        self.write("src/a.c", good())
        self.write("src/b.c", bad())
        self.database(
            ("../src/a.c", "cc -c ../src/a.c"),
            ("../src/b.c", ["cc", "-c", "../src/b.c"]),
            ("../src/c.cpp", "c++ -c ../src/c.cpp"),
        )
        report = self.report("-p", "build", status=1)
        self.assertEqual([file["path"] for file in report["files"]], ["src/a.c", "src/b.c"])
        self.assertEqual(verdicts(self.report("-p", "build", "./src/a.c")), {"good": "verified"})
        self.katlint("-p", "../build", "b.c", cwd=self.folder / "src", status=1)

    def test_an_unlisted_file_is_an_error(self) -> None:
        self.write("a.c", good())
        self.write("other.c", good())
        self.database(("../a.c", "cc -c ../a.c"))
        (error,) = errors(self.report("-p", "build", "other.c", status=2))
        self.assertIn("not in 'build/compile_commands.json'", error["message"])

    def test_relative_paths_quotes_and_response_files(self) -> None:
        self.write("a.c", NEEDS_LIMIT)
        self.write("my headers/limit.h", "#define LIMIT (BASE + 1)\n")
        self.write("build/outer.rsp", '-I"../my headers"\n@inner.rsp\n')
        self.database(("../a.c", "ccache gcc @outer.rsp -c ../a.c"))
        for base, status in ((7, 0), (6, 1)):
            self.write("build/inner.rsp", f"'-DBASE=({base} * 1)'")
            self.katlint("-p", "build", status=status)
        self.write("build/inner.rsp", "@outer.rsp")
        self.assertIn("includes itself", self.katlint("-p", "build", status=2).stdout)

    def test_gcc_flags_are_dropped_and_nothing_is_written(self) -> None:
        self.write("a.c", good())
        flags = "-fconserve-stack -fanalyzer -Werror -Wlogical-op -mindirect-branch=thunk -O2"
        outputs = "-save-temps -MD -MF a.d -MT a.o -Wp,-MMD,b.d -MJ a.json -o a.o"
        self.database(("../a.c", f"gcc {flags} {outputs} -c ../a.c"))
        self.assertEqual(self.katlint("-q", "-p", "build").stderr, "")
        written = sorted(path.name for path in self.folder.rglob("*"))
        self.assertEqual(written, ["a.c", "build", "compile_commands.json"])

    def test_a_flag_that_clang_would_not_follow_is_refused(self) -> None:
        self.write("a.c", good())
        self.database(("../a.c", "gcc -funsigned-bitfields -c ../a.c"))
        self.assertIn("'-funsigned-bitfields'", self.katlint("-p", "build", status=2).stdout)

    def test_the_target_changes_the_verdict(self) -> None:
        self.write("a.c", NEEDS_WIDE_LONG)
        for compiler, status in {
            "clang --target=aarch64-linux-gnu": 0,
            "clang --target=i386-linux-gnu": 1,
            "clang -target riscv32": 1,
            "/opt/bin/arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb": 1,
            "x86_64-linux-gnu-gcc-12": 0,
            "x86_64-linux-gnu-gcc-12 -m32": 1,
        }.items():
            with self.subTest(compiler):
                self.database(("../a.c", f"{compiler} -c ../a.c"))
                self.katlint("-p", "build", status=status)

    def test_each_way_of_building_a_file_is_checked(self) -> None:
        self.write("a.c", NEEDS_LIMIT)
        self.write("limit.h", "")
        self.database(*(("../a.c", f"cc -DLIMIT={limit} -c ../a.c") for limit in (8, 9, 7)))
        report = self.report("-p", "build", status=1)
        self.assertEqual([found["verdict"] for found in functions(report)], ["verified", "refuted"])

    def test_what_a_header_holds_is_reported_once(self) -> None:
        lemma = "//@ lemma wrong: \\forall integer n; n > 0;\n"
        self.write("shared.h", lemma + bad().replace("int bad", "static inline int bad"))
        self.write("a.c", '#include "shared.h"\n' + good("first"))
        self.write("sub/b.c", '#include "../shared.h"\n' + good("second"))
        report = self.report("a.c", "sub/b.c", status=1)
        self.assertEqual([found["name"] for found in functions(report)], ["bad", "first", "second"])
        self.assertEqual([len(file["findings"]) for file in report["files"]], [1, 0])

    def test_a_bad_database_is_explained(self) -> None:
        self.assertIn("CMAKE_EXPORT_COMPILE_COMMANDS", self.katlint("-p", ".", status=2).stderr)
        for contents, explanation in {
            "[\n{": "not valid JSON (line 2)",
            '[{"file": 1}]': "not a compilation database",
            "[]": "lists no C file",
        }.items():
            self.write("compile_commands.json", contents)
            self.assertIn(explanation, self.katlint("-p", ".", status=2).stderr)


class Launch(Case):
    def test_the_compiler_runs_only_if_the_check_passes(self) -> None:
        self.write("a.c", NEEDS_LIMIT)
        self.write("limit.h", "")
        self.katlint("--launch", "--", "cc", "-DLIMIT=7", "-c", "a.c", status=1)
        self.assertNotIn("a.o", os.listdir(self.folder))
        self.katlint("--launch", "--", "cc", "-DLIMIT=8", "-c", "a.c")
        self.assertIn("a.o", os.listdir(self.folder))

    def test_linking_passes_straight_through(self) -> None:
        done = self.katlint("--launch", "--", "cc", "absent.o", status=1)
        self.assertIn("absent.o", done.stderr)
        self.assertNotIn("katlint", done.stderr)


if __name__ == "__main__":
    unittest.main()
