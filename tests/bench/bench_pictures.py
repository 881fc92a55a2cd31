"""Exports: any demo's picture in under 300 ms; any default export in under 3 s and 300 MB."""
import subprocess
from pathlib import Path

from measure import SCRATCH, UNISTEP, Usage, goal, heading, measure, row, workload

VIEWS = ("dag", "deps", "tree", "proof", "derivation")
PICTURES = [(view, ending) for view in VIEWS for ending in ("svg", "png", "pdf")]
DOCUMENTS = [("tree", "tex")] + [("derivation", name) for name in ("txt", "md", "tex", "beamer", "html")]


def export(view: str, name: str, *problem: object, runs: int = 1) -> Usage:
    usage = measure(UNISTEP, "export", *problem, "--view", view, "--format", name, "-o", SCRATCH / "export",
                    runs=runs, cpu_limit=30)
    assert usage.status <= 0, f"{problem} as {view} in {name} ended with {usage.status}"
    return usage


def demos() -> None:
    listing = subprocess.run([UNISTEP, "demos"], capture_output=True, text=True, check=True).stdout
    names = [line.split()[0] for line in listing.splitlines()]
    heading(f"The slowest picture of {len(names)} demos", "view", "format", "demo", "ms", "under 300 ms")
    for view, ending in PICTURES:
        slowest = max(names, key=lambda name: export(view, ending, "--demo", name).seconds)
        seconds = export(view, ending, "--demo", slowest, runs=3).seconds
        row(view, ending, slowest, f"{seconds * 1000:.0f}", goal(seconds < 0.3))


def written(name: str, problem: str) -> Path:
    path = SCRATCH / f"{name}.uni"
    path.write_text(problem)
    return path


def large_problems() -> dict[str, list[object]]:
    elements = [", ".join(f"{letter}{i}" for i in range(14)) for letter in "Xa"]
    return {
        "sets of 14 elements": [written("sets", f"{{{elements[0]}}} = {{{elements[1]}}}")],
        "an endless branch": [written("endless", "p(X) :- p(f(X)). ?- p(a).")],
        "endless answers": [written("numbers", "n(0). n(s(X)) :- n(X). ?- n(N).")],
        "a term nested 100,000 deep": [written("deep", "f(" * 100000 + "X" + ")" * 100000 + " = "
                                               + "f(" * 100000 + "g(X)" + ")" * 100000)],
        "blowup 80, finite": [workload("blowup", 80), "--calculus", "finite"],
        "blowup 20000": [workload("blowup", 20000)],
        "random-dag 100000": [workload("random-dag", 100000)],
        "dif 2000": [workload("dif", 2000)],
        "set-3sat 12": [workload("set-3sat", 12)],
        "words-1in3 21": [workload("words-1in3", 21)],
        "ines-cycle 200": [workload("ines-cycle", 200)],
        "ines-random 200": [workload("ines-random", 200)],
    }


def large() -> None:
    heading("The dearest default export of large problems", "problem", "slowest", "s", "most MB",
            "under 3 s and 300 MB")
    exports = [(view, "png") for view in VIEWS] + DOCUMENTS
    for title, problem in large_problems().items():
        usages = {f"{view} as {name}": export(view, name, *problem) for view, name in exports}
        slowest = max(usages, key=lambda key: usages[key].seconds)
        seconds, megabytes = usages[slowest].seconds, max(usage.megabytes for usage in usages.values())
        finished = all(usage.status == 0 for usage in usages.values())
        row(title, slowest, f"{seconds:.2f}", f"{megabytes:.0f}", goal(finished and seconds < 3 and megabytes < 300))


if __name__ == "__main__":
    demos()
    large()
