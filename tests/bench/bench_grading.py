"""A class of 1,000 with 10 exercises each: setting them, and grading model-written submissions."""
import csv
import json
import subprocess
import time

from measure import SCRATCH, UNISTEP, goal, heading, measure, row

STUDENTS, EXERCISES, MOST_SECONDS = 1000, 10, 10


def texts(problems: list[str]) -> list[str]:
    """Answers and workings. Every fourth is wrong."""
    solved = subprocess.run([UNISTEP, "solve", "--each", "-"], input="\n".join(problems), capture_output=True, text=True)
    written = []
    for place, (problem, line) in enumerate(zip(problems, solved.stdout.splitlines(), strict=True)):
        answer = line.removeprefix("solvable: ") if line.startswith("solvable") else None
        if place % 4 == 3:
            written.append("no unifier" if answer else "The mgu is {}")
        elif place % 4 == 2:
            written.append(f"{problem}\n{answer or 'fail'}")
        else:
            written.append(f"The mgu is {{{answer}}}." if answer else "does not unify")
    return written


def main() -> None:
    roster, assignment, folder, form, grades = (SCRATCH / name for name in ("roster.csv", "hw", "in", "form.csv", "grades.csv"))
    roster.write_text("id,name\n" + "".join(f"s{n:04},Student {n}\n" for n in range(STUDENTS)))
    setting = measure(UNISTEP, "generate", "--roster", roster, "-o", assignment, "--count", EXERCISES, runs=1)
    students = json.loads((assignment / "assignment.json").read_text())["students"]
    written = iter(texts([problem for student in students for problem in student["problems"]]))
    folder.mkdir()
    with open(form, "w", newline="") as file:
        table = csv.writer(file)
        table.writerow(["id", *range(1, EXERCISES + 1)])
        for student in students:
            own = [next(written) for _ in range(EXERCISES)]
            table.writerow([student["id"], *own])
            (folder / f"hw_{student['id']}.txt").write_text("".join(f"Exercise {n}\n{text}\n" for n, text in enumerate(own, 1)))
    heading(f"{STUDENTS:,} students with {EXERCISES} exercises each", "command", "CPU s", "elapsed s", "MB", "marked", "right", "10 s")
    row("`generate --roster`", f"{setting.seconds:.1f}", "", f"{setting.megabytes:.0f}", "", "", "")
    for name, submissions in (("a folder", folder), ("a CSV", form)):
        start = time.monotonic()
        usage = measure(UNISTEP, "grade", assignment, submissions, "-o", grades, "--feedback", SCRATCH / "notes", runs=1)
        elapsed = time.monotonic() - start
        cells = [cell for line in list(csv.reader(grades.read_text().splitlines()))[1:] for cell in line[2:-2]]
        marked = sum(map(bool, cells))
        row(f"`grade --feedback`, {name}", f"{usage.seconds:.1f}", f"{elapsed:.1f}", f"{usage.megabytes:.0f}", marked, cells.count("1"),
            goal(usage.seconds < MOST_SECONDS and marked == STUDENTS * EXERCISES))


if __name__ == "__main__":
    main()
