"""run.py BUILD [NAME]: runs the cmocka programs and tests/cli/test_*.py, several files at a time."""
import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TESTS = Path(__file__).resolve().parent
# Not 1, which would pass for "unsolvable".
SANITIZER_EXIT = 99


def run(name: str, command: list[str | Path], environment: dict[str, str]) -> tuple[int, int, int]:
    start = time.monotonic()
    done = subprocess.run(command, cwd=TESTS.parent, env=environment, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")
    ran = sum(map(int, re.findall(r"^(?:Ran|\[=+\]) (\d+) test", done.stdout, re.M)))
    skipped = sum(map(int, re.findall(r"skipped=(\d+)", done.stdout)))
    good = done.returncode == 0 and ran > 0
    print(f"ok      {name}: {ran} tests, {time.monotonic() - start:.0f} s" if good else f"{done.stdout}\nFAILED  {name}", flush=True)
    return (ran - skipped, 0, skipped) if good else (0, 1, 0)


def main() -> int:
    build, wanted = Path(sys.argv[1]).resolve(), "".join(sys.argv[2:3])
    environment = dict(
        os.environ, UNISTEP=str(build / "sanitized/unistep"), UNISTEP_RELEASE=str(build / "unistep"),
        ASAN_OPTIONS=f"exitcode={SANITIZER_EXIT}", UBSAN_OPTIONS=f"exitcode={SANITIZER_EXIT}:print_stacktrace=1",
        LSAN_OPTIONS=f"suppressions={TESTS / 'support/leaks.txt'}:print_suppressions=0",
        PYTHONPATH=str(TESTS / "cli"), PYTHONDONTWRITEBYTECODE="1", LC_ALL="C.UTF-8")
    for inherited in ("MAKEFLAGS", "MAKELEVEL", "MFLAGS"):
        environment.pop(inherited, None)
    jobs = [(f"cli/{path.name}", [sys.executable, "-m", "unittest", path.stem])
            for path in sorted(TESTS.glob("cli/test_*.py")) if wanted in path.stem]
    jobs += [(f"unit/{path.name}", [build / "sanitized/tests" / path.stem])
             for path in sorted(TESTS.glob("unit/*.c")) if wanted in path.stem]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda job: run(*job, environment), jobs))
    passed, failed, skipped = (sum(result[i] for result in results) for i in range(3))
    print(f"{passed} passed, {failed} failed, {skipped} skipped")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main())
