"""The stepper in a pseudo-terminal: the time to its first screen and for a key, and its memory.
WORKLOAD=WORDS runs only the rows whose name has them."""
import contextlib
import fcntl
import os
import pty
import re
import select
import struct
import subprocess
import termios
import time
from pathlib import Path

from measure import SCRATCH, UNISTEP, goal, heading, row
from workloads import generate

FIRST_SCREEN_MS, KEY_MS, MEGABYTES = 50, 16, 100
QUIET_SECONDS = 0.05
PRESSES = 30


class Stepper:
    def __init__(self, *arguments: object) -> None:
        self.terminal, theirs = pty.openpty()
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
        began = time.perf_counter()
        self.process = subprocess.Popen([UNISTEP, *map(str, arguments)], stdin=theirs, stdout=theirs,
                                        env=dict(os.environ, TERM="xterm-256color", LC_ALL="C.UTF-8"))
        os.close(theirs)
        self.read_until(b"quit")
        self.first_screen = 1e3 * (time.perf_counter() - began)
        self.first_cpu = self.cpu()
        self.settle()

    def cpu(self) -> float:
        """Milliseconds so far."""
        return int(Path(f"/proc/{self.process.pid}/schedstat").read_text().split()[0]) / 1e6

    def read_until(self, text: bytes) -> None:
        shown = b""
        while text not in shown:
            if not select.select([self.terminal], [], [], 120)[0]:
                raise TimeoutError(f"{text!r} never came, after {shown[-500:]!r}")
            shown += os.read(self.terminal, 65536)

    def settle(self) -> None:
        while select.select([self.terminal], [], [], QUIET_SECONDS)[0]:
            os.read(self.terminal, 65536)

    def go_to(self, step: int) -> None:
        """The help opens only once the run is over."""
        os.write(self.terminal, b":%d\r?" % step)
        self.read_until(b"Moving")
        os.write(self.terminal, b"?")
        self.settle()

    def press(self, key: bytes) -> float:
        """Until the new screen comes, which is written in one go."""
        began = time.perf_counter()
        os.write(self.terminal, key)
        self.read_until(b"\x1b")
        taken = 1e3 * (time.perf_counter() - began)
        self.settle()
        return taken

    def quit(self) -> float:
        """Returns its peak memory, in megabytes."""
        peak = re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{self.process.pid}/status").read_text())[0]
        os.write(self.terminal, b"q")
        with contextlib.suppress(OSError):  # the terminal closes when the program ends
            self.settle()
        self.process.wait()
        os.close(self.terminal)
        return int(peak) / 1000


def report(name: str, problem: str, step: int = 0, view: bytes = b"", opens_there: bool = False) -> None:
    if os.environ.get("WORKLOAD", "") not in name:
        return
    path = SCRATCH / "problem.uni"
    path.write_text(problem)
    starts = []
    for _ in range(5):
        stepper = Stepper(path)
        starts.append((stepper.first_screen, stepper.first_cpu))
        stepper.quit()
    stepper = Stepper(path, "--step", step) if opens_there else Stepper(path)
    stepper.go_to(step)
    if view:
        stepper.press(view)
    cpu_before = stepper.cpu()
    keys = sorted(stepper.press(key) for key in [b"n", b"n", b"p"] * (PRESSES // 3))
    key_cpu = (stepper.cpu() - cpu_before) / PRESSES
    megabytes = stepper.quit()
    (first, first_cpu), slow = sorted(starts)[2], keys[PRESSES * 9 // 10]
    row(name, f"{step:,}", f"{first:.1f}", f"{first_cpu:.1f}", f"{slow:.1f}", f"{key_cpu:.1f}", f"{megabytes:.0f}",
        goal(first < FIRST_SCREEN_MS and slow < KEY_MS and megabytes < MEGABYTES))


def terms(pattern: str, count: int) -> str:
    return ", ".join(pattern.format(i=i) for i in range(1, count + 1))


def nest(depth: int, innermost: str) -> str:
    return "s(" * depth + innermost + ")" * depth


heading(f"The stepper (first screen under {FIRST_SCREEN_MS} ms, a key under {KEY_MS} ms, {MEGABYTES} MB)",
        "problem", "at step", "first screen, ms", "its CPU", "key, 90th percentile", "its mean CPU", "MB", "goal")
sets = f"{{{terms('X{i}', 14)}}} = {{{terms('a{i}', 14)}}}"
small = f"f({terms('X{i}', 4)}) = f({terms('g(Y{i})', 4)}), {nest(12, 'Y1')} = {nest(12, 'a')}"
report("a small unification", small)
report("the same, with its term DAG drawn", small, view=b"v")
report("{X1, ..., X14} = {a1, ..., a14}", sets)
report("{X1, ..., X14} = {a1, ..., a14}", sets, 100_000)
report("terms 100,100 deep", f"{nest(100_100, 'X')} = {nest(100_100, 'a')}", 100_000)
report("`deep 100000`, opened with `--step`", generate("deep", 100_000, "unistep")[0], 99_000, opens_there=True)
report("terms of 100,100 arguments", f"f({terms('g(X{i})', 100_100)}) = f({terms('g(a)', 100_100)})", 100_000)
report("an endless program", "p(X) :- p(s(X)). ?- p(a).", 100_000)
queens = """:- calculus(prolog).
queens(N, Qs) :- numlist(1, N, Rows), place(Rows, [], Qs).
place([], Qs, Qs).
place(Rows, Done, Qs) :- select(Q, Rows, Rest), \\+ attacks(Q, 1, Done), place(Rest, [Q|Done], Qs).
attacks(Q, D, [R|_]) :- abs(Q - R) =:= D.
attacks(Q, D, [_|Rs]) :- E is D + 1, attacks(Q, E, Rs).
?- queens(8, Qs)."""
report("eight queens in `prolog`, with the SLD tree", queens)
report("eight queens in `prolog`, with the SLD tree", queens, 100_000)
