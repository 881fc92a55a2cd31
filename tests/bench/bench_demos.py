"""The first answer of each demo, or its verdict where it has none."""
import subprocess

from measure import UNISTEP, goal, heading, measure, row

MOST_SECONDS, MOST_MEGABYTES, SHOWN = 0.1, 50, 8


def main() -> None:
    listing = subprocess.run([UNISTEP, "demos"], capture_output=True, text=True, check=True).stdout
    names = [line.split()[0] for line in listing.splitlines()]
    usages = {name: measure(UNISTEP, "solve", "--max-answers", 1, "--demo", name, runs=3) for name in names}
    met = {name: usage.status in (0, 1, 3) and usage.seconds <= MOST_SECONDS and usage.megabytes <= MOST_MEGABYTES
           for name, usage in usages.items()}
    slowest = sorted(names, key=lambda name: -usages[name].seconds)
    largest = max(names, key=lambda name: usages[name].megabytes)
    heading("The first answer of the slowest and the largest demos", "demo", "ms", "MB", "100 ms and 50 MB")
    for place, name in enumerate(slowest):
        if place < SHOWN or name == largest or not met[name]:
            row(name, f"{1000 * usages[name].seconds:.1f}", f"{usages[name].megabytes:.1f}", goal(met[name]))
    row(f"all {len(names)} demos", f"at most {1000 * usages[slowest[0]].seconds:.1f}",
        f"at most {usages[largest].megabytes:.1f}", goal(all(met.values())))


if __name__ == "__main__":
    main()
