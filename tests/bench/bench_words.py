"""Word equations: the two workloads against their goals, and how they grow."""
from measure import UNISTEP, goal, heading, measure, row, workload

MILLISECONDS, MEGABYTES = 100, 30
GOALS = [("words-chain", 30), ("words-1in3", 21)]
LARGER = [("words-chain", 300), ("words-1in3", 42)]

heading("Word equations, every answer", "workload", "answers", "time", "memory",
        f"under {MILLISECONDS} ms and {MEGABYTES} MB")
for name, size in GOALS + LARGER:
    usage = measure(UNISTEP, "solve", "--max-steps", 0, workload(name, size))
    assert usage.status == 0, f"unistep did not solve {name} {size}"
    met = usage.seconds * 1000 < MILLISECONDS and usage.megabytes < MEGABYTES
    answers = sum(line.startswith("answer ") for line in usage.output.splitlines())
    row(f"`{name} {size}`", answers, f"{usage.seconds * 1000:,.1f} ms", f"{usage.megabytes:.1f} MB",
        goal(met) if (name, size) in GOALS else "")
