"""The closure of inclusion constraints is at worst cubic in time and quadratic in memory."""
import math
import shutil
import subprocess

from measure import SCRATCH, UNISTEP, goal, heading, measure, row, workload

SIZES = {"bit matrices": (1_000, 2_000, 4_000, 8_000), "table": (20, 40, 80, 160)}
SLACK = 0.1  # of an exponent, for terms of lower order
TABLE = SCRATCH / "ines.rules"
TABLE.write_text("include ines\n")


def command(way: str, name: str, size: int) -> list[object]:
    rules = ["--rules", TABLE] if way == "table" else []
    return [UNISTEP, "solve", "--quiet", "--max-steps", 0, *rules, workload(name, size)]


def instructions(words: list[object]) -> float:
    """Unlike time, their number does not jump where a problem outgrows a cache."""
    counts = SCRATCH / "counts"
    subprocess.run(["valgrind", "--tool=cachegrind", "--cache-sim=no", f"--cachegrind-out-file={counts}",
                    *map(str, words)], check=True, capture_output=True)
    return float(counts.read_text().split()[-1])


def exponent(idle: float, small: float, large: float) -> float:
    """Of what a problem adds to the cost of starting at all, when it gets four times as large."""
    return math.log2((large - idle) / max(small - idle, idle / 100)) / 2


def grow(way: str, name: str) -> None:
    sizes = (1, *SIZES[way])
    usages = [measure(*command(way, name, size), runs=3) for size in sizes]
    assert all(usage.status == 0 for usage in usages), f"unistep did not solve {name}"
    time = exponent(*(usages[i].seconds for i in (0, 2, 4)))
    memory = exponent(*(usages[i].megabytes for i in (0, 2, 4)))
    counted = shutil.which("valgrind") is not None
    work = exponent(*(instructions(command(way, name, sizes[i])) for i in (0, 1, 3))) if counted else time
    costs = "; ".join(f"{size:,}: {usage.seconds * 1000:,.0f} ms, {usage.megabytes:.1f} MB"
                      for size, usage in zip(sizes[1:], usages[1:]))
    row(f"`{name}`", way, costs, f"{time:.2f}", f"{work:.2f}" if counted else "no valgrind", f"{memory:.2f}",
        goal(work <= 3 + SLACK and memory <= 2 + SLACK))


heading("Inclusion closure", "workload", "by", "size: cost", "exponent of time", "of instructions", "of memory",
        "cubic work, quadratic memory")
for method in SIZES:
    for workload_name in ("ines-cycle", "ines-random"):
        grow(method, workload_name)
