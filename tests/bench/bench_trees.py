"""The calculi of trees on large problems: how the cost grows, and the largest inputs. WORKLOAD=NAME runs only that one."""
import os
from pathlib import Path

from measure import SCRATCH, UNISTEP, Usage, goal, heading, measure, measure_in_turns, row, workload

WORKLOADS = {"blowup": 200_000, "blowup-one": 200_000, "random-dag": 1_000_000, "deep": 1_000_000,
             "cyclic": 100_000, "dif": 200_000, "features": 50_000}
CHOSEN = os.environ.get("WORKLOAD")
MOST_GROWTH = 15


def shown(usage: Usage) -> str:
    return f"{usage.seconds * 1000:,.0f} ms, {usage.megabytes:,.1f} MB"


def solved(*arguments: object) -> Usage:
    usage = measure(UNISTEP, *arguments, "--max-steps", 0)
    assert usage.status == 0, f"unistep {arguments} ended with {usage.status}"
    return usage


def growth(title: str, shrunk_by: int, *command: object) -> None:
    heading(title, "workload", "a tenth of the size", "the size", "times the time", "times the memory",
            f"at most {MOST_GROWTH}")
    for name, size in WORKLOADS.items():
        if CHOSEN not in (None, name) or (name, command[0]) == ("features", "trace"):  # that table is quadratic
            continue
        size //= shrunk_by
        small, large = measure_in_turns(
            *([UNISTEP, *command, workload(name, part), "--max-steps", 0] for part in (size // 10, size)), rounds=5)
        assert small.status == large.status == 0, f"unistep did not solve {name}"
        time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
        row(f"`{name} {size}`", shown(small), shown(large), f"{time:.1f}", f"{memory:.1f}",
            goal(max(time, memory) <= MOST_GROWTH))


def large_input(what: str, problem: Path, *options: object) -> None:
    row(what, f"{problem.stat().st_size / 1e6:.0f} MB", f"`{' '.join(map(str, ('solve', *options)))}`",
        shown(solved("solve", problem, *options)))


growth("Trees: a verdict, at ten times the size", 1, "solve", "--quiet")
growth("Trees: the printed answer, at ten times the size", 1, "solve")
growth("Trees: the whole trace log, at ten times the size", 10, "trace", "-o", SCRATCH / "trace.jsonl")

if not CHOSEN:
    heading("Trees: large inputs", "problem", "input", "command", "cost")
    large_input("`blowup 3200000`", workload("blowup", 3_200_000), "--quiet")
    for entry in ("deep", "random-dag"):
        for calculus in ("finite", "rational", "dag"):
            large_input(f"`{entry} 1000000`", workload(entry, 1_000_000), "-c", calculus)
