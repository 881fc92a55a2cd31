"""The query `bench` of each program in ../shared/programs takes at most 10 times SWI-Prolog's CPU time, in 64 MB."""
from measure import ROOT, UNISTEP, goal, heading, measure_in_turns, row

heading("Prolog programs", "program", "unistep", "SWI-Prolog", "times its CPU", "goal")
for program in sorted((ROOT.parent / "shared/programs").glob("*.pl")):
    ours, theirs = measure_in_turns([UNISTEP, "solve", "--max-answers", 1, program, "-e", "?- bench."],
                                    ["swipl", "-q", "-g", "bench", "-t", "halt", program])
    assert ours.status == theirs.status == 0, (ours, theirs)
    ratio = ours.seconds / theirs.seconds
    row(f"`{program.stem}`", f"{ours.seconds * 1000:.0f} ms, {ours.megabytes:.0f} MB", f"{theirs.seconds * 1000:.0f} ms",
        f"{ratio:.1f}", goal(ratio <= 10 and ours.megabytes <= 64))
