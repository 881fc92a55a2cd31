"""What every benchmark uses: whole-process CPU time and peak memory, and a Markdown table."""
import os
import resource
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple, Sequence

import workloads

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("BUILD", "build")
UNISTEP = BUILD / "unistep"
_scratch = tempfile.TemporaryDirectory()
SCRATCH = Path(_scratch.name)


class Usage(NamedTuple):
    status: int  # negative: stopped by that signal, as at the CPU limit
    seconds: float
    megabytes: float
    output: str


def run_once(command: Sequence[object], cpu_limit: int) -> Usage:
    with open(SCRATCH / "output", "w+", errors="replace") as output:
        done = subprocess.run([str(word) for word in (BUILD / "bench/usage", *command)], stdin=subprocess.DEVNULL,
                              stdout=output, stderr=subprocess.PIPE, text=True, check=True,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (cpu_limit, cpu_limit)))
        output.seek(0)
        status, seconds, kilobytes = done.stderr.split()[-3:]
        return Usage(int(status), float(seconds), int(kilobytes) / 1000, output.read())


def measure(*command: object, runs: int = 5, cpu_limit: int = 120) -> Usage:
    """The fastest of some runs; a command that takes seconds is run once or twice."""
    results = [run_once(command, cpu_limit)]
    while len(results) < runs and sum(result.seconds for result in results) < 5:
        results.append(run_once(command, cpu_limit))
    return min(results, key=lambda result: result.seconds)


def measure_in_turns(*commands: Sequence[object], rounds: int = 9, cpu_limit: int = 120) -> list[Usage]:
    """The fastest run of each. They take turns, so that a slow spell of the machine hits all alike."""
    results = [[run_once(command, cpu_limit)] for command in commands]
    while len(results[0]) < rounds and sum(run.seconds for runs in results for run in runs) < 6:
        for runs, command in zip(results, commands):
            runs.append(run_once(command, cpu_limit))
    return [min(runs, key=lambda run: run.seconds) for runs in results]


def workload(name: str, size: int, tool: str = "unistep") -> Path:
    ending = {"unistep": "uni", "swipl": "pl", "maude": "maude", "smt": "smt2"}[tool]
    path = SCRATCH / f"{name}-{size}.{ending}"
    path.write_text(workloads.generate(name, size, tool)[0])
    return path


def heading(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def goal(met: bool) -> str:
    return "met" if met else "**missed**"
