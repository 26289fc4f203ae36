"""katlint outside its checkout: installed, packaged or fetched, and used from CMake and Make."""

import os
import shutil
import unittest
from collections.abc import Callable
from pathlib import Path

from harness import KATLINT, ROOT, Argument, Case, good, run

BUILD = KATLINT.parent

KAT_USER = """\
#include <kat/hoare.h>
int arena_create(void) { return 0; } /* a name that the library uses inside */
int main(void)
{
    struct kat *kat = kat_create();
    kat_term left = kat_star(kat, kat_action(kat, 1));
    struct kat_problem problem = {.left = left, .right = kat_sequence(kat, left, left)};
    return kat_decide(kat, &problem).answer != KAT_HOLDS;
}
"""


class Builds(Case):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(ROOT / "samples" / "project", self.folder / "my project")
        self.prefix = self.folder / "prefix"

    def install(self) -> None:
        self.command("cmake", "--install", BUILD, "--prefix", self.prefix)

    def count_runs(self) -> Callable[[], int]:
        """Wraps the installed katlint. The result gives the number of runs since it last did."""
        program, log = self.prefix / "bin" / "katlint", self.folder / "runs"
        program.rename(program.with_name("wrapped"))
        program.write_text(f'#!/bin/sh\necho >> "{log}"\nexec "{program.parent}/wrapped" "$@"\n')
        program.chmod(0o755)

        def runs() -> int:
            count = len(log.read_text()) if log.exists() else 0
            log.unlink(missing_ok=True)
            return count

        return runs

    def assert_fails_with_finding(self, *build: Argument) -> None:
        done = run(*build, cwd=self.folder)
        self.assertNotEqual(done.returncode, 0)
        self.assertIn("[katlint-postcondition]", done.stdout + done.stderr)

    def assert_gates_incrementally(self, *build: Argument) -> None:
        runs = self.count_runs()
        for edit, expected_runs in ((None, 2), (None, 0), ("gauge.c", 1), ("gauge.h", 2)):
            if edit:
                (self.folder / "my project" / edit).touch()
            self.command(*build)
            self.assertEqual(runs(), expected_runs, edit)
        self.edit("my project/gauge.h", "<= 100", "<= 99")
        self.assert_fails_with_finding(*build)
        self.assert_fails_with_finding(*build)  # a failure must not leave the target up to date

    def configure(self, generator: str) -> None:
        prefix = f"-DCMAKE_PREFIX_PATH={self.prefix}"
        self.command("cmake", "-S", "my project", "-B", "out", "-G", generator, prefix)

    def test_cmake_with_ninja(self) -> None:
        self.install()
        self.configure("Ninja")
        self.assert_gates_incrementally("cmake", "--build", "out")

    def test_cmake_with_make_and_a_baseline(self) -> None:
        self.install()
        self.configure("Unix Makefiles")
        self.assert_gates_incrementally("cmake", "--build", "out")
        known = "my project/known"
        self.katlint("--write-baseline", known, "-DFULL_MILLIVOLTS=4200", "my project/gauge.c")
        self.edit("my project/CMakeLists.txt", "check(battery)", "check(battery BASELINE known)")
        self.command("cmake", "--build", "out")
        self.write(known, "katlint baseline, version 1\n")
        self.assert_fails_with_finding("cmake", "--build", "out")

    def test_make(self) -> None:
        self.install()
        self.assert_gates_incrementally(
            "make", "-C", "my project", f"KATLINT={self.prefix}/bin/katlint"
        )

    def test_the_kat_library_stands_alone(self) -> None:
        self.install()
        self.write("my project/user.c", KAT_USER)
        self.write(
            "my project/CMakeLists.txt",
            "cmake_minimum_required(VERSION 3.20)\nproject(user C)\n"
            "find_package(katlint 0.1 REQUIRED)\nadd_executable(user user.c)\n"
            "target_link_libraries(user katlint::kat)\n",
        )
        self.configure("Ninja")
        self.command("cmake", "--build", "out")
        self.command("out/user")
        self.assertNotRegex(self.command("ldd", "out/user").stdout, "libclang|libz3")

    def test_the_debian_package(self) -> None:
        self.command("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", "package")
        (package,) = self.folder.glob("package/katlint_*.deb")
        depends = self.command("dpkg-deb", "--field", package, "Depends").stdout
        for needed in ("libc6", "libclang1-", "libclang-common-", "libz3-4", "libcjson1"):
            self.assertIn(needed, depends)
        self.command("dpkg-deb", "--extract", package, "root")
        for file in ("man/man1/katlint.1", "bash-completion/completions/katlint"):
            self.assertIn("baseline", self.read(f"root/usr/share/{file}"))
        self.write("a.c", "#include <stddef.h>\n" + good())
        self.assertIn("1 verified", self.command("root/usr/bin/katlint", "a.c").stderr)

    def repository(self) -> Path:
        """The working tree as a git repository, so that what is tested need not be committed."""
        copy = self.folder / "repository"
        left_out = shutil.ignore_patterns(".*", "build", "build-*", "tests")
        shutil.copytree(ROOT, copy, ignore=left_out)
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        for step in (["init", "-b", "main"], ["add", "."], ["commit", "-m", "Snapshot"]):
            self.command("git", *identity, *step, cwd=copy)
        return copy

    def test_fetch_content(self) -> None:
        address = self.repository().as_uri()
        self.edit(
            "my project/CMakeLists.txt",
            "find_package(katlint REQUIRED)",
            "include(FetchContent)\n"
            f"FetchContent_Declare(katlint GIT_REPOSITORY {address} GIT_TAG main)\n"
            "FetchContent_MakeAvailable(katlint)",
        )
        self.configure("Ninja")
        build = ["cmake", "--build", "out", "--parallel", str(os.cpu_count())]
        self.command(*build)
        self.edit("my project/gauge.c", "return 100", "return 101")
        self.assert_fails_with_finding(*build)


if __name__ == "__main__":
    unittest.main()
