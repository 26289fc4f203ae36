"""Many files at once, and workers that crash, overrun or are interrupted."""

import contextlib
import json
import os
import pty
import signal
import subprocess
import time
import unittest
from collections.abc import Callable
from pathlib import Path

from harness import HANG_SECONDS, KATLINT, Case, bad, errors, functions, good, verdicts

# Fermat's last theorem for cubes: true, and beyond the solver at any effort.
ENDLESS = """\
//@ requires x > 0 && y > 0 && z > 0;
//@ ensures x * x * x + y * y * y != z * z * z;
void endless(long x, long y, long z) {}
"""
WITHOUT_BUDGET = ["--effort", "1000000"]


def await_condition(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + HANG_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError
        time.sleep(0.01)


def state_and_parent(process: Path) -> tuple[str, int]:
    with contextlib.suppress(OSError):
        state, parent = (process / "stat").read_text().rpartition(")")[2].split()[:2]
        return state, int(parent)
    return "gone", 0


def children(parent: int) -> list[Path]:
    processes = Path("/proc").glob("[0-9]*")
    return [process for process in processes if state_and_parent(process)[1] == parent]


class Scheduling(Case):
    def project(self) -> list[str]:
        for file, size in enumerate((30, 1, 4, 0, 2)):
            kinds = (bad if i % 3 == 0 else good for i in range(size))
            self.write(f"{file}.c", "".join(kind(f"f{file}_{i}") for i, kind in enumerate(kinds)))
        return [f"{file}.c" for file in range(5)]

    def test_output_is_the_same_for_any_number_of_workers(self) -> None:
        files = self.project()
        outputs = set()
        for jobs in (1, 2, 7):
            done = self.katlint(f"-j{jobs}", "--json=r.json", "--html=r.html", *files, status=1)
            outputs.add((done.stdout, done.stderr, self.read("r.json"), self.read("r.html")))
        self.assertEqual(len(outputs), 1)
        report = json.loads(self.read("r.json"))
        places = [(found["file"], found["line"]) for found in functions(report)]
        self.assertEqual((len(places), places), (37, sorted(places)))

    def test_shards_share_out_the_files_in_any_order(self) -> None:
        files = self.project()
        first = self.report("--exit-zero", "--shard", "1/2", *files)
        second = self.report("--exit-zero", "--shard", "2/2", *reversed(files))
        self.assertEqual(len(first["files"]), 3)
        self.assertEqual(sorted(file["path"] for file in first["files"] + second["files"]), files)


class Losses(Case):
    def start_on_endless(self, *options: str) -> tuple["subprocess.Popen[str]", Path]:
        """Returns katlint and its worker, once that has moved on from the first function."""
        self.write("a.c", good("before") + ENDLESS + good("after"))
        process = self.enterContext(
            subprocess.Popen(
                [str(KATLINT), "-j1", "--cache=cache", *WITHOUT_BUDGET, *options, "a.c"],
                cwd=self.folder,
                stdout=subprocess.PIPE,
                text=True,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            )
        )
        self.addCleanup(process.kill)
        await_condition(lambda: list(self.folder.glob("cache/*/*")))
        time.sleep(0.5)
        (worker,) = children(process.pid)
        return process, worker

    def test_a_crash_costs_one_function_and_is_not_cached(self) -> None:
        process, worker = self.start_on_endless("--format=json")
        os.kill(int(worker.name), signal.SIGKILL)
        report = json.loads(process.communicate()[0])
        self.assertEqual(process.returncode, 1)
        self.assertEqual(list(verdicts(report).values()), ["verified", "unproved", "verified"])
        self.assertIn("crashed (Killed)", functions(report)[1]["findings"][0]["message"])
        self.assertEqual(len(list(self.folder.glob("cache/*/*"))), 2)

    def test_an_overrun_costs_one_function(self) -> None:
        self.write("a.c", ENDLESS + good())
        report = self.report("-j1", "--timeout=3", *WITHOUT_BUDGET, "a.c", status=1)
        self.assertEqual(verdicts(report), {"endless": "unproved", "good": "verified"})
        self.assertIn("time limit of 3 s", functions(report)[0]["findings"][0]["message"])

    def test_a_crash_in_clang_costs_one_file(self) -> None:
        self.write("a.c", "#pragma clang __debug crash\n")
        self.write("b.c", good())
        report = self.report("-j1", "a.c", "b.c", status=2)
        self.assertIn("nested too deeply", errors(report)[0]["message"])
        self.assertEqual(verdicts(report), {"good": "verified"})

    def test_an_interrupt_leaves_no_process_and_no_report(self) -> None:
        self.write("old.json", "earlier report")
        process, worker = self.start_on_endless("--json=old.json", "--html=new.html")
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), -signal.SIGINT)
        self.assertFalse(worker.exists())
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.c", "cache", "old.json"])
        self.assertEqual(self.read("old.json"), "earlier report")

    def test_workers_end_when_katlint_is_killed(self) -> None:
        process, worker = self.start_on_endless()
        process.kill()
        self.assertEqual(process.wait(), -signal.SIGKILL)
        await_condition(lambda: state_and_parent(worker)[0] in ("gone", "Z"))


class Terminal(Case):
    def on_terminal(self, *arguments: str, **environment: str) -> str:
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        command = [str(KATLINT), *arguments]
        settings = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **environment}
        shown = b""
        with subprocess.Popen(
            command, cwd=self.folder, env=settings, stdout=terminal, stderr=terminal
        ):
            os.close(terminal)
            with contextlib.suppress(OSError):
                while chunk := os.read(screen, 4096):
                    shown += chunk
        return shown.decode()

    def test_progress_is_shown_on_a_terminal_only(self) -> None:
        self.write("a.c", ENDLESS)
        arguments = ["--timeout=1", *WITHOUT_BUDGET, "a.c"]
        self.assertIn("katlint: 0/1 files", self.on_terminal(*arguments))
        stderr = self.katlint(*arguments, status=1).stderr
        self.assertEqual(stderr, "katlint: 1 function: 1 unproved\n")

    def test_colour_unless_it_is_refused(self) -> None:
        self.write("a.c", bad())
        self.assertIn("\033[1;35m", self.on_terminal("-q", "a.c"))
        self.assertNotIn("\033", self.on_terminal("-q", "a.c", NO_COLOR="1"))


if __name__ == "__main__":
    unittest.main()
