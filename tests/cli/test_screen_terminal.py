"""The stepper in all kinds of terminals, and what it leaves behind."""
import os
import pty
import re
import select
import signal
import subprocess
import unittest

from program import RELEASE, UNISTEP, unistep
from screen import PATIENCE, OnScreen

FIRST = "f(X, g(Y)) = f(h(Y), g(a))"
COLOUR = r"\x1b\[(?:[\d;]*;)?(?:3[0-8]|9[0-7])[;m]"
BACKGROUND = r"\x1b\[(?:4[0-8]|10[0-7])[;m]"


class Terminals(OnScreen):
    def test_any_size_of_window_is_survived_in_any_dialog(self):
        self.start("-e", "{X, Y} = {a, b}", before="LINES=24 COLUMNS=80")
        for opening in ["n", "v", "?", "e", "c"]:
            self.press(opening)
            self.resize(12, 3)
            self.see("Too small")
            for size in [(20, 8), (45, 12), (200, 60), (80, 24)]:
                self.resize(*size)
                self.wait(lambda screen: any(len(line) == size[0] and line[-1] == "╮" for line in screen.split("\n")),
                          f"a frame of {size}")
            self.press("Escape")
        self.see("step 1", "q quit")

    def test_a_piped_problem_leaves_the_keyboard_working(self):
        self.start("-", before=f"echo '{FIRST}' |")
        self.press("n")
        self.see("▶ 1 Decompose")

    def test_without_utf8_everything_is_ascii(self):
        self.start("-e", "{X, Y} = {a, b}", before="LC_ALL=C")
        for keys, text in [("a", "Answer"), ("v", "Term DAG"), ("?", "the step before")]:
            self.press(keys)
            screen = self.see(text)
            self.assertTrue(screen.isascii(), screen)
            self.assertNotIn("??", screen)

    def test_letters_that_the_locale_lacks_are_spelled_out_on_the_screen_alone(self):
        self.start("-e", "f(é, X) = f(è, α)", before="LC_ALL=C")
        self.press("n")
        self.see(r"+ \u00e9 = \u00e8", "+ X = <alpha>")
        self.press("e")
        row = next(line for line in self.see("Enter run").splitlines() if line.startswith("| f("))
        self.assertEqual(int(self.tmux("display", "-p", "#{cursor_x}")), len(row.rstrip("| ")))
        self.press("Escape", "x", "Enter", "Enter")
        self.see("Wrote problem-derivation.txt")
        self.assertIn("é = è", (self.folder / "problem-derivation.txt").read_text(encoding="utf-8"))

    def test_colour_is_on_the_terminals_own_background(self):
        self.start("-e", FIRST, "--step", 2)
        self.assertRegex(self.screen("-e"), COLOUR)
        self.assertNotRegex(self.screen("-e"), BACKGROUND)

    def test_a_direct_colour_terminal_gets_the_named_colours(self):
        entry = self.write("direct.ti", "direct|RGB,\n\tRGB, colors#0x1000000, pairs#0x10000, "
                           "setaf=\\E[%?%p1%{8}%<%t3%p1%d%e38;2;0;0;%p1%d%;m, use=xterm,\n")
        subprocess.run(["tic", "-x", "-o", self.folder, entry], check=True, capture_output=True)
        self.start("-e", FIRST, "--step", 2, before=f"TERMINFO={self.folder} TERM=direct")
        self.assertIn("\x1b[32m", self.screen("-e"))
        self.assertNotIn("38;2;0;0;", self.screen("-e"))

    def test_the_vowel_signs_of_indic_scripts_keep_their_columns(self):
        screen = self.start("-e", "f(X, किताबी) = f(भाषा, Y)", "--step", 1)
        self.assertIn("− f(X, किताबी) ≐ f(भाषा, Y)", screen)
        self.assertIn("constants किताबी, भाषा", screen)

    def test_without_colour_the_match_is_still_marked(self):
        self.start("-e", FIRST, "--step", 2, before="NO_COLOR=1")
        self.assertNotRegex(self.screen("-e"), COLOUR)
        self.assertRegex(self.screen("-e"), r"\x1b\[(\d+;)*4m")

    def test_a_name_cannot_send_control_sequences(self):
        self.write("odd.uni", "% title: a\x1b[2Jb\nX = a")
        self.assertIn("[2Jb", self.start("odd.uni"))

    def test_an_unknown_terminal_gets_the_derivation_and_a_note(self):
        self.shell(f"TERM=nonesuch $UNISTEP -e '{FIRST}'", size=(120, 60))
        self.see("`nonesuch` is unknown", "Eliminate", "exit 0.")

    def test_an_unknown_variant_is_taken_for_its_family(self):
        self.start("-e", FIRST, before="TERM=screen-nonesuch", until="▶ problem")


class Leaving(OnScreen):
    def run_and_compare_modes(self, command):
        self.shell(f'set -m; trap : INT; old=$(stty -g); {command}; echo "status $?"; '
                   '[ "$(stty -g)" = "$old" ] && echo sane')

    def assert_sane(self, status):
        screen = self.see(f"status {status}", "sane")
        self.assertEqual(self.tmux("display", "-p", "#{alternate_on}#{cursor_flag}#{keypad_flag}").strip(), "010")
        return screen

    def test_ctrl_c(self):
        self.run_and_compare_modes(f"$UNISTEP -e '{FIRST}'")
        self.see("q quit")
        self.press("C-c")
        self.assert_sane(130)

    def test_ctrl_z_and_back(self):
        self.shell(f"set -m; old=$(stty -g); $UNISTEP -e '{FIRST}'; "
                   '[ "$(stty -g)" = "$old" ] && echo sane; read line; fg')
        self.see("q quit")
        self.press("C-z")
        self.see("sane", without=["Equations"])
        self.press("Enter")
        self.see("Equations")
        self.press("Right")
        self.see("▶ 1 Decompose")
        self.press("q")
        self.see("exit 0.")

    def test_a_suspended_stepper_can_be_killed(self):
        self.shell(f"set -m; $UNISTEP -e '{FIRST}'; kill %1; bg; sleep 1; while jobs | grep -q Running; do sleep .1; done; "
                   "jobs >jobs; grep -q Stopped jobs || echo gone")
        self.see("q quit")
        self.press("C-z")
        self.assertIn("gone", self.see("exit 0."))

    def test_lack_of_memory(self):
        self.run_and_compare_modes(f"(ulimit -v 100000; {RELEASE} --max-steps 0 -e 'p(X) :- p(f(X)). ?- p(a).')")
        self.see("q quit")
        self.press("G")
        self.assertIn("out of memory", self.assert_sane(3))

    def test_a_hangup_ends_it_even_where_the_signal_is_ignored(self):
        ours, theirs = pty.openpty()
        program = subprocess.Popen([UNISTEP, "-e", FIRST], stdin=theirs, stdout=theirs, env=dict(os.environ, TERM="xterm"),
                                   preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN))
        self.addCleanup(program.kill)
        os.close(theirs)
        shown = b""
        while b"quit" not in shown and select.select([ours], [], [], PATIENCE)[0]:
            shown += os.read(ours, 65536)
        os.close(ours)
        self.assertEqual(program.wait(PATIENCE), -signal.SIGHUP)


class WithoutTerminal(unittest.TestCase):
    def test_the_derivation_is_printed_and_the_status_is_the_verdict(self):
        done = unistep("-e", FIRST)
        self.assertEqual((done.returncode, re.findall("Decompose|Eliminate", done.stdout)[-1]), (0, "Eliminate"))
        self.assertEqual(unistep("step", "-e", "a = b").returncode, 1)

    def test_a_step_ends_the_text_and_must_exist(self):
        self.assertNotIn("Eliminate", unistep("-e", FIRST, "--step", 2).stdout)
        done = unistep("-e", FIRST, "--step", 9)
        self.assertEqual(done.returncode, 2)
        self.assertIn("there is no step 9", done.stderr)

    def test_the_picker_and_practice_are_refused(self):
        self.assertIn("no problem is given", unistep().stderr)
        self.assertIn("needs a terminal", unistep("practice", "-e", FIRST).stderr)
