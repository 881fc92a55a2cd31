"""Lists, multisets and sets: the speed of the table, memory as answers stream, verdicts and --minimal."""
import re

from measure import UNISTEP, goal, heading, measure, row, workload

STEPS_A_SECOND = 2_000_000


def count(noun: str, output: str) -> int:
    return int(re.findall(rf"(\d+) {noun}", output[-400:])[-1])


heading("Every unifier of `bag-perm`, printed", "size", "answers", "table steps", "time", "steps a second", "memory", "goal")
for size in (7, 8, 9):
    usage = measure(UNISTEP, "solve", "--max-steps", 0, workload("bag-perm", size))
    steps = count("steps", usage.output)
    row(size, f"{count('answers', usage.output):,}", f"{steps:,}", f"{usage.seconds * 1000:,.0f} ms",
        f"{steps / usage.seconds:,.0f}", f"{usage.megabytes:.1f} MB",
        f"{STEPS_A_SECOND:,}: {goal(steps / usage.seconds >= STEPS_A_SECOND)}")

heading("A bare verdict on `set-3sat`", "variables", "time", "memory")
for size in (12, 25, 50, 100):
    usage = measure(UNISTEP, "solve", "--quiet", "--max-steps", 0, workload("set-3sat", size))
    assert usage.status == 0
    row(size, f"{usage.seconds * 1000:,.1f} ms", f"{usage.megabytes:.1f} MB")

heading("`--minimal`", "problem", "answers kept", "dropped", "time", "memory")
for problem in ("{X, Y | S} = {U, V | T}", "{X, Y, Z | S} = {U, V | T}", "{X, Y | S} = {U, V | S}"):
    usage = measure(UNISTEP, "solve", "--minimal", "-e", problem)
    row("`" + problem.replace("|", "\\|") + "`", count("answers", usage.output), count("dropped", usage.output),
        f"{usage.seconds * 1000:,.1f} ms", f"{usage.megabytes:.1f} MB")
