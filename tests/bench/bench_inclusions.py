"""The closure of inclusion constraints is at worst cubic in time and quadratic in memory."""
import math

from measure import SCRATCH, UNISTEP, Usage, goal, heading, measure, row, workload

SIZES = {"bit matrices": (1_000, 2_000, 4_000, 8_000), "table": (20, 40, 80, 160)}
TABLE = SCRATCH / "ines.rules"
TABLE.write_text("include ines\n")


def solve(way: str, name: str, size: int) -> Usage:
    rules = ["--rules", TABLE] if way == "table" else []
    usage = measure(UNISTEP, "solve", "--quiet", "--max-steps", 0, *rules, workload(name, size), runs=3)
    assert usage.status == 0, f"unistep did not solve {name} {size}"
    return usage


def exponent(costs: list[float], floor: float) -> float:
    """Over the last two doublings, of what the problem adds to the cost of starting at all."""
    return math.log2((costs[-1] - floor) / max(costs[-3] - floor, floor / 100)) / 2


def grow(way: str, name: str) -> None:
    idle = solve(way, name, 1)
    usages = [solve(way, name, size) for size in SIZES[way]]
    time = exponent([usage.seconds for usage in usages], idle.seconds)
    memory = exponent([usage.megabytes for usage in usages], idle.megabytes)
    costs = "; ".join(f"{size:,}: {usage.seconds * 1000:,.0f} ms, {usage.megabytes:.1f} MB"
                      for size, usage in zip(SIZES[way], usages))
    row(f"`{name}`", way, costs, f"{time:.2f}", f"{memory:.2f}", goal(round(time) <= 3 and round(memory) <= 2))


heading("Inclusion closure", "workload", "by", "size: cost", "exponent of time", "exponent of memory",
        "3 and 2, rounded")
for method in SIZES:
    for workload_name in ("ines-cycle", "ines-random"):
        grow(method, workload_name)
