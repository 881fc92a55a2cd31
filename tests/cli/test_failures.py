"""A failure is never taken for success: not a lack of memory, and not a byte that is no UTF-8."""
import json
import os
import platform
import subprocess
import unittest

from program import RELEASE, ROOT, ROUNDS, InFolder, solve, unistep

FIRST = "f(X, g(Y)) = f(h(Y), g(a))"


@unittest.skipUnless(platform.libc_ver()[0] == "glibc", "the allocator is replaced through glibc's names")
class FailingAllocations(InFolder):
    def fail_in_turn(self, *arguments, output=None):
        """Each run must do all that it does with enough memory, or else say so and change nothing."""
        library = self.folder / "failing.so"
        if not library.exists():
            subprocess.run(["cc", "-shared", "-fPIC", ROOT / "tests/preload/failing_malloc.c", "-o", library], check=True)

        def run(**variables):
            if output:
                output.write_text("old")
            done = unistep(*arguments, program=RELEASE, env=dict(os.environ, LD_PRELOAD=str(library), LC_ALL="C", **variables))
            self.assertEqual(list(self.folder.glob(".unistep*")), [])
            return done, output.read_text() if output else done.stdout

        whole, wanted = run()
        count, refused = int(whole.stderr.split()[-1]), 0
        # JSON is made last, so the end is sampled more densely.
        for number in {*range(1, count, max(count // (30 * ROUNDS), 1)), *range(count - 200, count + 1, max(7 // ROUNDS, 1))}:
            done, result = run(FAIL_AT=str(number))
            if (done.returncode, result) != (whole.returncode, wanted):
                refused += 1
                self.assertIn(done.returncode, (2, 3), (number, done.stderr))
                self.assertIn("memory", done.stderr, number)
                self.assertTrue(not output or result == "old", number)
        self.assertGreater(refused, 30)

    def test_a_trace_is_whole_or_absent(self):
        path = self.folder / "run.jsonl"
        self.fail_in_turn("trace", "-e", FIRST, "-o", path, output=path)

    def test_a_forged_last_line_never_passes_as_cut_short(self):
        *lines, last = unistep("trace", "-e", FIRST).stdout.splitlines(keepends=True)
        forged = self.write("forged.jsonl", "".join(lines) + last.replace("h(a)", "h(b)"))
        self.assertEqual(unistep("verify", forged).returncode, 1)
        self.fail_in_turn("verify", forged)

    def test_json_is_whole(self):
        self.fail_in_turn("solve", "--json", "-e", "{X, a} = {b, Y}")
        self.fail_in_turn("check", "--json", "-e", FIRST, "--answer", "X = h(b), Y = b")


class BrokenText(InFolder):
    def test_a_whole_last_line_that_jansson_refuses_is_damage(self):
        log = unistep("trace", "-e", FIRST).stdout
        forged = self.write("forged.jsonl", log.replace('{"step": 3,', '{"step": 3, "step": 3,'))
        self.assertEqual(unistep("verify", forged).returncode, 2)

    def test_names_that_are_no_utf8_are_refused(self):
        for option in ("--vars", "--only-vars"):
            done = unistep("trace", "-e", "x = a", option, os.fsdecode(b"x,\xff"))
            self.assertEqual(done.returncode, 2)
            self.assertIn("not UTF-8", done.stderr)

    def test_a_shortened_name_keeps_its_note_and_whole_characters(self):
        for start in ("X", "Xx", "Xxx"):
            notes = solve("f(V, a) = f(b, V)".replace("V", start + "作" * 100))["notes"]
            self.assertTrue(any(start + "作作" in note for note in notes), notes)
            self.assertNotIn("\ufffd", json.dumps(notes, ensure_ascii=False))
