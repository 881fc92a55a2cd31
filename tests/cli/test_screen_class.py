"""`practice` and `compare`."""
import re

from program import InFolder, unistep
from screen import OnScreen

FIRST = "f(X, g(Y)) = f(h(Y), g(a))"
CYCLE = ["-c", "finite", "-c", "rational", "-e", "f(X, a) = f(g(X), Y)"]


class Practice(OnScreen):
    def test_a_run_with_a_wrong_move_a_hint_and_an_undo_is_saved_and_verifies(self):
        self.start("practice", "-e", FIRST)
        self.press("Enter", "Down", "Enter")
        self.see("✗ `Clash` does not apply to f(X, g(Y))", "0 moves")
        self.press("Up", "Enter")
        self.see("1 move", "+ g(Y) ≐ g(a)")
        self.press("h")
        self.see("Hint 1 of 3", "▶ + g(Y) ≐ g(a)", without=["Apply"])
        self.press("h", "h")
        self.see("Hint 3 of 3: Apply `Decompose`")
        self.press("/", "decompose", "Enter")
        self.see("2 moves", "+ Y ≐ a")
        self.press("u")
        self.see("1 move", without=["Y ≐ a"])
        self.press("Down", "Enter", "Enter", "Down", "/", "elim", "Enter")
        self.see("Finished", "X ↦ h(a), Y ↦ a", "1 slip and 3 hints")
        self.press("s", "Enter")
        self.see("Wrote practice.jsonl", without=["unsaved"])
        self.assertIn("verified: 3 steps", unistep("verify", self.folder / "practice.jsonl").stdout)

    def test_alternatives_are_taken_in_any_order(self):
        self.start("practice", "-e", "bag{X} = bag{a}")
        self.press("/", "m7", "Enter")
        self.see("Which way?", "X ≐ a (i)")
        self.press("Down", "Enter")
        self.see("m7 ii")
        for moves in range(2, 20):
            if re.search("This branch is over", self.see(f"{moves - 1} move", "q quit")):
                break
            self.press("!")
        self.press("Enter")
        self.see("Back at a choice")
        self.press("Enter")
        self.see("+ X ≐ a")
        self.press("q", "n")
        self.see("exit 0.")

    def test_rules_have_their_names_and_letters_and_concern_the_problem(self):
        self.start("practice", "-e", "a = X, Y = f(X)")
        self.see("Pick an equation", "Occurs check", without=["Suppose equal", "occurs "])
        self.press("Enter", "Up", "Enter")
        self.see("a is a constant, so it cannot be", "Swap the sides first.", "x ≐ t, E  ⟹")

    def test_a_disequation_brings_its_rules(self):
        self.start("practice", "-e", "X != a")
        self.see("Pick a constraint", "Suppose equal", "Decompose")
        self.press("/", "try", "Enter")
        self.see("1 move", "Keep for later")
        self.press("u")
        self.see("0 moves")

    def test_quitting_with_unsaved_work_asks(self):
        self.start("practice", "-e", FIRST, "-o", "work.jsonl")
        self.press("!", "q")
        self.see("not saved")
        self.press("Escape")
        self.see("q quit")
        self.press("C-c")
        self.see("not saved")
        self.press("y", "Enter")
        self.see("exit 0.")
        self.assertIn("verified: 1 step", unistep("verify", self.folder / "work.jsonl").stdout)

    def test_saved_work_is_taken_up_again(self):
        self.write("work.jsonl", "".join(unistep("trace", "-e", FIRST).stdout.splitlines(True)[:3]))
        self.start("practice", "work.jsonl", until="2 moves")
        self.see("+ Y ≐ a")


class Blame(InFolder):
    def reason(self, problem, working):
        return unistep("check", "-e", problem, "--working", self.write("working.txt", working)).stdout

    def test_a_missed_failure_is_given_its_cause(self):
        self.assertIn("y occurs in g(g(y)), so there is no unifier. Stop here.", self.reason("y = g(g(y))", "y = g(y)\n"))
        self.assertIn("a and b are different constants. No substitution changes that. So there is no solution. Stop here.",
                      self.reason("a = b, X != a", "X = b, X != a\n"))

    def test_a_slip_is_set_beside_the_right_line(self):
        self.assertIn("This line does not follow. `Decompose` on f(X) = f(a) gives", self.reason("f(X) = f(a)", "X = b\n"))


class CompareOnScreen(OnScreen):
    def test_two_calculi_go_in_step_until_they_part(self):
        self.start("compare", *CYCLE)
        self.press("n")
        self.assertEqual(self.see("the same · step 1").count("+ X ≐ g(X)"), 2)
        self.press("d")
        self.see("here they part", "╭ Occurs check")
        self.press("G")
        self.see("unsolvable", "solvable: 1 answer")
        self.press("PPage", "g", "NPage")
        self.see("the same · step 1")

    def test_esc_stops_the_run_to_the_opening_step(self):
        self.start("compare", "-c", "clpset", "-c", "clpset", "--max-steps", 0, "--step", 10**9,
                   "-e", "p(X) :- p(X). ?- p(a).", until="Esc stops")
        self.press("Escape")
        self.see("Stopped.")

    def test_a_run_at_its_limit_is_not_said_to_have_ended(self):
        self.start("compare", "-c", "clpset", "-c", "clpset", "--max-steps", 20, "-e", "p(X) :- p(X). ?- p(a).")
        self.press("G")
        self.see("its limit of 20 steps", without=["have ended"])

    def test_an_opening_step_past_the_end_is_reported(self):
        self.start("compare", *CYCLE, "--step", 9, until="There is no step 9: the last is step 2.")


class CompareAsText(InFolder):
    def test_the_columns_show_where_they_part_and_both_verdicts(self):
        lines = unistep("compare", *CYCLE).stdout.splitlines()
        parting = next(i for i, line in enumerate(lines) if "step 2: here they part" in line)
        self.assertRegex(lines[parting + 1], "^Occurs check: .* │ Orient: ")
        self.assertRegex(lines[-1], "^unsolvable.* │ solvable")

    def test_a_table_of_ones_own_takes_the_right_side(self):
        table = self.write("own.rules", unistep("rules", "finite", "--source").stdout)
        self.assertIn("the same steps", unistep("compare", "-c", "finite", "--rules", table, "-e", FIRST).stdout)

    def test_it_takes_two_calculi_that_both_fit(self):
        for arguments in (["-c", "finite", "-e", FIRST], ["-c", "sets", "-c", "finite", "-e", "X = {a}"]):
            self.assertEqual(unistep("compare", *arguments).returncode, 2)
