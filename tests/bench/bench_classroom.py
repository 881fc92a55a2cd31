"""1,000 exercises are generated, and the solver's answer to each is typed in and marked, in under 2 s."""
from measure import BUILD, UNISTEP, goal, heading, measure, row

COUNT = 1000

heading("Generating and marking 1,000 exercises", "calculus", "marked correct", "CPU s", "MB", "under 2 s")
for line in measure(UNISTEP, "rules", runs=1).output.splitlines():
    calculus = line.split()[0]
    if calculus in ("prolog", "clpset-witness"):  # one has no exercises, and a witness is no most general answer
        continue
    usage = measure(BUILD / "bench/classroom", calculus, COUNT, runs=1)
    row(calculus, usage.output.strip(), f"{usage.seconds:.2f}", f"{usage.megabytes:.0f}",
        goal(usage.status == 0 and usage.seconds < 2))
