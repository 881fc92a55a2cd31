"""Random keys and window sizes, on every calculus: nothing may crash, hang or leak."""
import fcntl
import os
import pty
import random
import select
import signal
import struct
import subprocess
import termios

from program import ROUNDS, UNISTEP, InFolder, unistep
from screen import PATIENCE

SESSIONS = 12 * ROUNDS
ARROWS = ["\x1bOA", "\x1bOB", "\x1bOB", "\x1bOC", "\x1bOD", "\x1b[5~", "\x1b[6~", "\r", "\t", "\x1b\x1b"]
# None of these writes a file or quits.
STEPPER = [*"nnnnnnpaAsSgG123uzzZfvvV<>mwLDhP?iE", *ARROWS, "+X = a\r\x1b\x1b", "c\x1bOB\r\x1b\x1b\x1b", ":7\r",
           "/\x1bOB\r", "e, 作 = Y\r\x1b\x1b", "e\x17\x1bOD\x0b\x1bOA\x19\x0e\r\x1b\x1b"]
PRACTICE = [*"hhu!!!!t?[]/wx", *ARROWS, "\r", "\r", "e, X = a\r\x1b\x1b", "afail\r\x1b\x1b"]
COMPARE = [*"nnnpdagG?", *ARROWS]


class RandomKeys(InFolder):
    def play(self, chance, arguments, keys):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        fcntl.ioctl(ours, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
        with open(self.folder / "errors", "w") as errors:
            program = subprocess.Popen([UNISTEP, *arguments, "--max-steps", "400"], stdin=theirs, stdout=theirs,
                                       stderr=errors, cwd=self.folder, env=dict(os.environ, TERM="xterm"))
        self.addCleanup(program.kill)
        os.close(theirs)
        try:
            shown = b""
            while b"quit" not in shown and select.select([ours], [], [], PATIENCE)[0]:
                shown += os.read(ours, 65536)
            for _ in range(120):
                if chance.random() < 0.1:
                    size = chance.randrange(4, 50), chance.randrange(15, 150)
                    fcntl.ioctl(ours, termios.TIOCSWINSZ, struct.pack("4H", *size, 0, 0))
                    program.send_signal(signal.SIGWINCH)
                os.write(ours, chance.choice(keys).encode())
                if select.select([ours], [], [], 0.005)[0]:
                    os.read(ours, 65536)
            for _ in range(10 * PATIENCE):
                os.write(ours, b"\x1b\x1b\x1bqn")
                while select.select([ours], [], [], 0.1)[0]:
                    os.read(ours, 65536)
        except OSError:
            pass  # the terminal closes when the program ends
        self.assertEqual(program.wait(PATIENCE), 0, (arguments, (self.folder / "errors").read_text()))

    def test_no_key_breaks_a_screen(self):
        demos = [line.split()[0] for line in unistep("demos").stdout.splitlines()]
        for seed in range(SESSIONS):
            chance = random.Random(seed)
            demo = demos[(2 * seed + 1) * len(demos) // (2 * SESSIONS)]
            self.play(chance, ["practice" if seed % 3 == 1 else "step", "--demo", demo],
                      PRACTICE if seed % 3 == 1 else STEPPER)
        self.play(random.Random(0), ["compare", "-c", "sets", "-c", "clpset", "-e", "{X, Y} = {a, b}"], COMPARE)
