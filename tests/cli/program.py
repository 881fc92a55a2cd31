"""Runs the program as a user would."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
UNISTEP = os.environ.get("UNISTEP", str(ROOT / "build/unistep"))
# Without the sanitizers: for large inputs and caps on memory.
RELEASE = os.environ.get("UNISTEP_RELEASE", str(ROOT / "build/unistep"))
# Each random test tries this many times its usual number of problems.
ROUNDS = int(os.environ.get("ROUNDS", 1))
# The style of whoever runs the tests is not theirs.
os.environ.pop("UNISTEP_STYLE", None)
# Nor is their progress in the course.
os.environ["XDG_STATE_HOME"] = os.devnull


def unistep(*arguments, stdin="", program=UNISTEP, **options):
    done = subprocess.run([program, *map(str, arguments)], input=stdin, capture_output=True, encoding="utf-8",
                          timeout=600, **options)
    assert 0 <= done.returncode <= 3, f"unistep {arguments} ended with {done.returncode}:\n{done.stderr}"
    return done


def solve(problem, *options, **keywords):
    done = unistep("solve", "--json", *options, "-", stdin=problem, **keywords)
    assert done.returncode != 2, done.stderr
    return json.loads(done.stdout)


def solve_each(problems, *options):
    done = unistep("solve", "--each", "--json", *options, "-", stdin="\n".join(problems))
    return [json.loads(line) for line in done.stdout.splitlines()]


class InFolder(unittest.TestCase):
    """Each test has an empty folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path
