"""The stepper in front of a class: levels of detail, a search as cases, and playlists."""
import re

from program import InFolder, solve, unistep
from screen import OnScreen

FIRST = "f(X, g(Y)) = f(h(Y), g(a))"
PAIRS = "{X, Y} = {a, b}"


def table(name, *settings):
    """A copy of a built-in table, with these settings in place of its own of the same keys."""
    source = unistep("rules", name, "--source").stdout
    for setting in settings:
        source = re.sub(rf"(?m)^setting {setting.split()[0]} .*\n", "", source)
        source = re.sub(r"(?m)^part ", f"setting {setting}\npart ", source, count=1)
    return source


class Detail(OnScreen):
    def test_nothing_is_given_away(self):
        self.start("-e", FIRST)
        self.see("step 0\n", without=["Decompose", "✓", "measure", "Dimitrova"])
        self.press("n", "n")
        self.see("step 2\n", "▶ 2 Decompose", without=["Eliminate", "✓", "measure", "Dimitrova"])
        self.press("n")
        self.see("step 3 of 3", "✓ X ↦ h(a), Y ↦ a")

    def test_choices_and_the_control_wait(self):
        self.start("-e", PAIRS)
        self.see("step 0\n", without=["choice", "choose", "drop both"])
        self.press("n")
        self.see("Next comes a choice", without=["Stack", "push"])
        self.press("m")
        self.see("step 1 of ", "Stack", "push", "measure", "Dovier", "║")

    def test_one_key_goes_round_the_levels(self):
        self.start("-e", FIRST, "--step", 1)
        self.press("m")
        self.see("step 1 of 3", "○ 3 Eliminate Y", "measure ⟨", "Dimitrova")
        self.press("m")
        self.see("╭ Chain", "⟹ Decompose", without=["Both sides", "Eliminate"])
        self.press("m")
        self.see("╭ Equations", "Both sides", without=["measure"])

    def test_a_file_asks_for_its_own_level_until_the_user_chooses(self):
        self.write("1.uni", "% detail: full\nf(A) = f(a)")
        self.write("2.uni", "f(B) = f(b)")
        self.start("1.uni", "2.uni", until="measure")
        self.press(".")
        self.see("f(B)", without=["measure"])
        self.press("m", "m", ",")
        self.see("f(A)", "╭ Chain")

    def test_the_option_wins_over_the_file(self):
        self.write("1.uni", "% detail: full\nf(A) = f(a)")
        self.assertNotIn("measure", self.start("1.uni", "--detail", "steps"))

    def test_the_pane_is_named_for_what_it_holds(self):
        self.start("-e", "X = f(Y)", until="╭ Equations")
        self.press("/")
        self.see("Occurs check", without=["Suppose equal"])
        self.press("Escape", "+", "Y != a", "Enter")
        self.see("╭ Constraints")
        self.press("/")
        self.see("Always different")

    def test_a_rule_is_found_by_the_name_that_a_style_gives_it(self):
        self.write("own.style", unistep("styles", "textbook", "--source").stdout.replace("Orient", "Turn"))
        self.start("-e", "f(a) = f(x)", "--style", "./own.style")
        self.press("/", "turn", "Enter")
        self.see("▶ 2 Turn")

    def test_a_table_names_the_view_that_it_opens_on(self):
        self.write("own.rules", table("finite", "view dag"))
        self.start("-e", FIRST, "--rules", "own.rules", until="╭ Term DAG")


class Cases(OnScreen):
    def test_the_end_sums_the_search_up_with_a_reason_for_each_dead_subtree(self):
        self.start("-e", PAIRS)
        self.press("G")
        screen = self.see("╭ Summary", "1  X ↦ a, Y ↦ b", "2  X ↦ b, Y ↦ a", "solvable: 2 answers", without=["Decompose"])
        self.assertRegex(screen, "keep left: X ≐ a ▸ ✗ Clash: ")
        self.press("Left")
        self.see("╭ Equations", without=["Summary"])
        self.press("Right")
        self.see("╭ Summary")

    def test_the_summary_marks_repeats_and_instances(self):
        self.start("-e", "{X, Y} = {Y, X}")
        self.press("G")
        self.see("╭ Summary", "same as 1", "instance of 4")

    def test_a_large_tree_is_offered_by_cases(self):
        self.start("-e", "{X} = {a}")
        self.see("q quit", without=["by cases"])
        self.press("e", "C-x")
        self.type(PAIRS)
        self.press("Enter")
        self.see("C solves it by cases")
        self.press("C")
        self.see(" sets-by-cases · {X, Y}")

    def test_a_calculus_without_such_a_table_says_so(self):
        self.start("-e", FIRST)
        self.press("C")
        self.see("has no version by cases")

    def test_a_program_stands_beside_its_goal_and_its_tree_shows_calls(self):
        self.start("-c", "clpset", "-e", "p(X) :- q(X, {a}).\nq(Y, {Y}).\n?- p(Z).", until="╭ Program")
        self.press("s")
        self.see("│ ▶ p(X) :- q(X, {a}).", "│   q(Y, {Y}).")
        self.press("s")
        self.see("│   p(X) :- q(X, {a}).", "│ ▶ q(Y, {Y}).", without=["Eliminate"])


class Playlist(OnScreen):
    def setUp(self):
        super().setUp()
        (self.folder / "week").mkdir()
        self.write("week/1.uni", "f(k) = f(A)")
        self.write("week/2.uni", "g(m) = g(B)")
        self.write("week/notes.txt", "no problem (")

    def test_a_clicker_runs_through_it(self):
        self.start("week", until="file 1 of 2 · step 0")
        self.press("PPage")
        self.see("The playlist", "file 1 of 2")
        for key, place in [("NPage", "1 of 2 · step 1"), ("NPage", "step 2 of 2"), ("NPage", "2 of 2 · step 0"),
                           ("NPage", "2 of 2 · step 1"), ("PPage", "2 of 2 · step 0"), ("PPage", "file 1 of 2")]:
            self.press(key)
            self.see(place)

    def test_it_keeps_the_table_and_the_style(self):
        self.write("own.rules", table("finite").replace('"Decompose"', '"Take apart"'))
        self.write("own.style", unistep("styles", "aima", "--source").stdout)
        self.start("week/2.uni", "week/1.uni", "--rules", "own.rules", "--style", "./own.style", until="variable m")
        self.press(".", "n")
        self.see("file 2 of 2", "variable k · constant A", "Take apart")
        self.press(".")
        self.see("The playlist ends here.")
        self.press("d")
        self.see("╭ Playlist", "▶ 1.uni")
        self.press("Up", "Enter", "n")
        self.see("file 1 of 2", "variable m · constant B", "Take apart")

    def test_a_file_that_goes_bad_meanwhile_leaves_the_run(self):
        self.start("week")
        self.write("week/2.uni", "g(m")
        self.press(".")
        self.see("2.uni:1:4")
        self.press("Escape")
        self.see("file 1 of 2", "q quit")


class PlaylistAsText(InFolder):
    def test_each_is_printed_and_the_status_is_the_worst(self):
        done = unistep("step", self.write("1.uni", "a = b"), self.write("2.uni", FIRST))
        self.assertEqual((done.returncode, re.findall(r"(?m)^\w*solvable", done.stdout)), (1, ["unsolvable", "solvable"]))

    def test_a_bad_file_is_found_before_the_first_is_shown(self):
        for bad, error in [(self.write("2.uni", "f(X"), "2.uni:1:4: error"), (self.folder / "3.uni", "cannot read")]:
            done = unistep("step", self.write("1.uni", FIRST), bad)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn(error, done.stderr)

    def test_an_empty_folder_is_bad_input(self):
        done = unistep("step", self.folder)
        self.assertEqual(done.returncode, 2)
        self.assertIn("holds no problem", done.stderr)


class SolveNote(InFolder):
    def test_repeats_and_instances_are_named(self):
        said = unistep("solve", "-e", "{X, Y} = {Y, X}")
        for part in ["Answer 1 is an instance of answer 4", "answer 2 repeats answer 1", "--minimal"]:
            self.assertIn(part, said.stdout + said.stderr)

    def test_there_is_no_note_where_there_are_none(self):
        for result in [solve(PAIRS), solve("{X, Y} = {Y, X}", "--minimal")]:
            self.assertNotIn("--minimal leaves", " ".join(result["notes"]))
