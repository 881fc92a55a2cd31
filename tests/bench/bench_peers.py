"""unistep beside other solvers, on the same problems in one run. WORKLOAD=NAME runs only that one."""
import os
import shutil

from measure import UNISTEP, Usage, goal, heading, measure_in_turns, row, workload

PEERS = {
    "SWI-Prolog": ("swipl", ["swipl", "-f", "none"]),
    "Maude": ("maude", ["maude", "-no-banner", "-no-prelude"]),
    "cvc5": ("smt", ["cvc5"]),
    "z3": ("smt", ["z3"]),
}
GOALS = [
    ("blowup", 200_000, "SWI-Prolog", 3), ("random-dag", 1_000_000, "SWI-Prolog", 3),
    ("cyclic", 100_000, "SWI-Prolog", 3), ("dif", 20_000, "SWI-Prolog", 3),
    ("bag-perm", 8, "Maude", 3), ("set-3sat", 12, "cvc5", 3),
    ("words-1in3", 21, "z3", 10), ("words-chain", 30, "cvc5", 10),
    ("ines-cycle", 700, "SWI-Prolog", 100), ("ines-random", 600, "SWI-Prolog", 100),
]
PERMUTATIONS = 40_320


def shown(usage: Usage) -> str:
    return f"{'over ' if usage.status < 0 else ''}{usage.seconds * 1000:,.1f} ms, {usage.megabytes:.1f} MB"


def compare(name: str, size: int, peer: str, times: int, sign: str = "=") -> None:
    syntax, command = PEERS[peer]
    if not shutil.which(command[0]):
        row(f"`{name} {size}`", "", f"{peer} is not installed", "", "", "")
        return
    listing = name == "bag-perm"
    problem = workload(name, size)
    problem.write_text(problem.read_text().replace(" = ", f" {sign} "), encoding="utf-8")
    ours, theirs = measure_in_turns(
        [UNISTEP, "solve", *([] if listing else ["--quiet"]), "--max-steps", 0, problem],
        [*command, workload(name, size, syntax)])
    assert ours.status == 0, f"unistep did not solve {name}"
    if listing:
        assert ours.output.count("answer ") == theirs.output.count("Unifier ") == PERMUTATIONS
    else:
        assert theirs.status < 0 or theirs.output.split() == ["sat"], f"{peer} said {theirs.output}"
    faster, memory = theirs.seconds / ours.seconds, ours.megabytes / theirs.megabytes
    row(f"`{name} {size}`" + ("" if sign == "=" else f" with `{sign}`"), shown(ours), f"{peer}: {shown(theirs)}",
        f"{faster:,.1f}", f"{memory:.2f}",
        f"{times}: {goal(faster >= times and memory <= 1)}" if times else "none")


COLUMNS = "workload", "unistep", "peer", "times faster", "share of its memory", "goal"
chosen = [entry for entry in GOALS if os.environ.get("WORKLOAD", entry[0]) == entry[0]]
heading("Beside other solvers", *COLUMNS)
for entry in chosen:
    compare(*entry)
    if entry[0] in ("blowup", "random-dag", "cyclic"):
        compare(*entry, sign="≐")
