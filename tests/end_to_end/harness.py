"""What the end-to-end tests share: running katlint in a scratch folder, and reading its reports."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
KATLINT = Path(os.environ.get("KATLINT", ROOT / "build" / "katlint")).resolve()
HANG_SECONDS = 600

Json = Any
Process = subprocess.CompletedProcess[str]
Argument = str | Path


def good(name: str = "good") -> str:
    """A function that verifies."""
    return f"//@ ensures \\result >= 0;\nint {name}(int x) {{ return x < 0 ? 0 : x; }}\n"


def bad(name: str = "bad") -> str:
    """A function that breaks its postcondition, on its first line, when x is 7."""
    return (
        f"//@ ensures \\result >= 0;\nint {name}(int x) {{\n"
        "    if (x == 7)\n        return -1;\n    return 0;\n}\n"
    )


def run(*command: Argument, cwd: Path, **settings: Any) -> Process:
    """Output is decoded strictly, so every test also checks that it is valid UTF-8."""
    return subprocess.run(
        command, cwd=cwd, capture_output=True, encoding="utf-8", timeout=HANG_SECONDS, **settings
    )


def functions(report: Json) -> list[Json]:
    return [function for file in report["files"] for function in file["functions"]]


def verdicts(report: Json) -> dict[str, str]:
    return {function["name"]: function["verdict"] for function in functions(report)}


def errors(report: Json) -> list[Json]:
    return [error for owner in [*report["files"], report] for error in owner["errors"]]


class Case(unittest.TestCase):
    """A test with a folder of its own."""

    maxDiff = None

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()

    def write(self, name: str, contents: str | bytes) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    def read(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8")

    def edit(self, name: str, old: str, new: str) -> None:
        self.assertIn(old, self.read(name))
        self.write(name, self.read(name).replace(old, new))

    def command(self, *command: Argument, status: int = 0, **settings: Any) -> Process:
        done = run(*command, **{"cwd": self.folder, **settings})
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def katlint(self, *arguments: Argument, status: int = 0, **settings: Any) -> Process:
        return self.command(KATLINT, *arguments, status=status, **settings)

    def report(self, *arguments: Argument, status: int = 0, **settings: Any) -> Json:
        done = self.katlint("--format=json", *arguments, status=status, **settings)
        return json.loads(done.stdout)
