"""No key, paste or name of an output may cost the user a text or a file."""
import subprocess

from program import UNISTEP, InFolder, unistep
from screen import OnScreen

FIRST = "f(X, g(Y)) = f(h(Y), g(a))"
TWO_LINES = "q(X) = q(a)\nA -> B = nat -> bool\n"


class Keys(OnScreen):
    def test_a_paste_opens_the_editor_even_if_the_terminal_does_not_mark_it(self):
        self.start("-e", FIRST)
        for options in (["-p"], []):
            self.paste(TWO_LINES, *options)
            self.see("Edit the problem", "│ q(X) = q(a) ", "│ A -> B = nat -> bool ")
            self.press("C-r", "Escape")
            self.see("q quit")
        self.paste(TWO_LINES, "-p")
        self.press("Enter")
        self.see("q(X) ≐ q(a)", without=["Edit the problem"])

    def test_a_paste_answers_no_question_and_closes_no_page(self):
        self.write("kept.txt", "kept")
        self.start("-e", FIRST)
        self.press("x", "Enter", "C-x")
        self.paste("kept.txt\n", "-p")
        self.press("Enter")
        self.see("Overwrite it?")
        self.paste("y q\n", "-p")
        self.press("n", "Escape", "?")
        self.paste("q\nq", "-p")
        self.press("Escape", "Right")
        self.see("▶ 1 Decompose")
        self.assertEqual((self.folder / "kept.txt").read_text(), "kept")

    def test_ctrl_c_leaves_the_editor_and_keeps_its_text(self):
        self.start("-e", FIRST)
        self.press("e")
        self.type(", Z = mine")
        self.see("Z = mine")
        self.press("C-c")
        self.see("e brings your text back")
        self.press("e")
        self.see("Z = mine")

    def test_alt_moves_by_words_and_never_closes_the_editor(self):
        self.start("-e", "one = two")
        self.press("e")
        self.see("Edit the problem")
        self.press("M-b", "M-q", "x", "M-b", "M-b", "M-d", "y", "M-f", "z")
        self.type("\x1b[99;7~")
        self.see("Edit the problem", "│ y = xtwoz ")

    def test_keys_after_a_byte_that_the_locale_lacks_arrive(self):
        self.start("-e", "X = a", before="LC_ALL=C")
        self.press("e")
        self.type("ébcd ")
        self.tmux("send-keys", "-H", "e9", "78", "79")
        self.see(r"X = a\u00e9bcd \ufffdxy")


class Outputs(InFolder):
    def test_no_output_replaces_an_input_under_any_name(self):
        problem, table = self.write("me.txt", FIRST), self.write("my.txt", unistep("rules", "finite", "--source").stdout)
        before = problem.read_text(), table.read_text()
        (self.folder / "link.txt").symlink_to("me.txt")
        for command in ("export", "trace"):
            for name in ("me.txt", "./link.txt", "my.txt"):
                done = unistep(command, "me.txt", "--rules", "my.txt", "-o", name, cwd=self.folder)
                self.assertEqual(done.returncode, 2)
                self.assertIn("is this command's input", done.stderr)
        with problem.open() as piped:
            self.assertEqual(subprocess.run([UNISTEP, "export", "-", "-o", problem], stdin=piped,
                                            capture_output=True).returncode, 2)
        self.assertEqual((problem.read_text(), table.read_text()), before)

    def test_a_trace_may_go_on_in_its_own_file(self):
        trace = self.folder / "run.jsonl"
        unistep("trace", "-e", FIRST, "--max-steps", 1, "-o", trace)
        self.assertEqual(unistep("trace", trace, "--max-steps", 9, "-o", trace).returncode, 0)
        self.assertIn("verified: 3 steps", unistep("verify", trace).stdout)

    def test_a_log_behind_dev_stdout_is_added_to(self):
        log = self.write("log", "earlier\n")
        for name in ("/dev/stdout", "/dev/fd/1"):
            with log.open("a") as stream:
                subprocess.run([UNISTEP, "trace", "-e", FIRST, "-o", name], stdout=stream, check=True)
        self.assertEqual(log.read_text(), "earlier\n" + 2 * unistep("trace", "-e", FIRST).stdout)

    def test_a_link_stays_a_link_though_its_file_is_new_or_it_is_a_loop(self):
        (self.folder / "in").mkdir()
        (self.folder / "in/link").symlink_to("../new.jsonl")
        (self.folder / "loop").symlink_to("loop")
        self.assertEqual(unistep("trace", "-e", FIRST, "-o", "in/link", cwd=self.folder).returncode, 0)
        self.assertEqual(unistep("trace", "-e", FIRST, "-o", "loop", cwd=self.folder).returncode, 2)
        self.assertTrue((self.folder / "in/link").is_symlink() and (self.folder / "loop").is_symlink())
        self.assertIn("verified", unistep("verify", self.folder / "new.jsonl").stdout)
