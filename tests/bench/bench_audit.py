"""`audit` on each table as shipped, and on every deletion of one row or alternative from it."""
import json
import sys
from typing import Any

from measure import ROOT, SCRATCH, UNISTEP, goal, heading, measure, row

sys.path.append(str(ROOT / "tests/cli"))
from edits import deletions  # noqa: E402

SECONDS = 10


def audit(table: str) -> tuple[dict[str, Any], float]:
    path = SCRATCH / "edited.rules"
    path.write_text(table)
    usage = measure(UNISTEP, "audit", "--json", "--rules", path, runs=1)
    return json.loads(usage.output), usage.seconds


heading("Audit", "table", "as shipped", "deletions found", "slowest to find", "not found", f"all within {SECONDS} s")
for name in ("finite", "bags", "clists", "sets"):
    source = measure(UNISTEP, "rules", name, "--source", runs=1).output
    shipped, seconds = audit(source)
    results = {edit: audit(table) for edit, table in deletions(source)}
    missed = [edit for edit, (result, _) in results.items() if result["verdict"] == "agrees"]
    slowest = max(results, key=lambda edit: results[edit][1])
    row(f"`{name}`", f"{shipped['verdict']}: {shipped['tried']:,} problems, {seconds:.1f} s",
        f"{len(results) - len(missed)} of {len(results)}", f"`{slowest}`, {results[slowest][1]:.2f} s", ", ".join(missed),
        goal(shipped["verdict"] == "agrees" and not missed and max(seconds, results[slowest][1]) < SECONDS))

ac = (ROOT / "doc/examples/ac.rules").read_text()
heading("Audit by axioms", "`ac.rules`", "verdict", "problem", "problems tried", "time")
for edit in ("", "cancel", "choose (leave)"):
    result, seconds = audit(dict(deletions(ac))[edit] if edit else ac)
    row(f"without `{edit}`" if edit else "as shipped", result["verdict"], f"`{result['problem']}`" if result["problem"] else "",
        f"{result['tried']:,}", f"{seconds:.1f} s")
