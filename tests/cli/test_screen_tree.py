"""The stepper's search tree."""
import re

from screen import OnScreen

PAIRS = "{X, Y} = {a, b}"
HUGE = "{%s} = {%s}" % tuple(", ".join(f"{name}{i}" for i in range(1, 15)) for name in "Xa")


def tree_rows(screen):
    return [line.split("│ ", 1)[1].rstrip(" │") for line in screen.splitlines()[3:-2]]


class SearchTree(OnScreen):
    """In full detail, where the tree is unfolded and grows ahead of the cursor."""

    def start(self, *arguments, **options):
        return super().start(*arguments, "--detail", "full", **options)

    def test_alternatives_are_listed_entered_and_left(self):
        self.start("-e", PAIRS, until="Next comes a choice")
        self.see("1  drop both: X ≐ a", "4  match later: X, a")
        self.press("4")
        self.see("· s9 iv ─", "Back to the problem, for alternative 4 of 4.")
        self.press("u")
        self.see("▶ problem")
        self.press("7")
        self.see("only 4 alternatives")
        self.press("Enter", "Down", "Enter")
        self.see("· s9 ii ─")

    def test_answers_come_in_turn_both_ways(self):
        self.start("-e", "bag{X, Y} = bag{a, b}")
        self.press("a")
        self.see("answer 1 ·", "X ↦ a, Y ↦ b")
        self.press("a")
        self.see("answer 2 ·", "X ↦ b, Y ↦ a")
        self.press("a")
        self.see("No further answer", "answer 2 ·")
        self.press("A", "V", "V")
        self.see("▶  1  X ↦ a, Y ↦ b", "2  X ↦ b, Y ↦ a")

    def test_failed_subtrees_fold_and_answers_stay(self):
        self.start("-e", PAIRS, size=(100, 250), until="step 0 of")
        self.press("M")
        whole = self.see("q quit", without=["Equations", "measure"])
        self.press("Z")
        folded = self.see("Failed subtrees are folded")
        self.assertEqual(folded.count("✓"), whole.count("✓"))
        numbered = [len(re.findall(r"[○╓║╙] \d+ ", screen)) for screen in (whole, folded)]
        self.assertLess(numbered[1], numbered[0] / 2)
        self.assertRegex(folded, r"keep left: X ≐ a.*▸\W*✗ Clash: ")

    def test_a_folded_subtree_is_passed_by_the_arrows_and_entered_by_a_step(self):
        self.start("-e", PAIRS, until="step 0 of")
        self.press("n", "z")
        self.see("▶ 1 drop both: X ≐ a", "▸")
        self.press("Down")
        self.see("Back to the problem, for alternative 2 of 4.")
        self.press("Up", "n")
        self.see("▶ 2 ", without=["▸"])

    def test_an_inner_search_is_a_subtree_that_folds_alone(self):
        self.start("-e", "f(X) != f(a), g(Y) != h(Y)", until="┊ ○ 2 Decompose")
        self.press("n", "z")
        self.see("▶ 1 Suppose equal", "▸ tri", "Keep for later", "Always different", without=["2 Decompose"])
        self.press("Down")
        self.see("╭ Keep for later")
        self.press("Up")
        self.see("╭ Suppose equal")

    def test_one_key_skips_the_solving_between_two_calls_and_one_folds_it(self):
        self.start("-e", "p(f(X, Y)) :- q(X), q(Y).\nq(a).\n?- p(f(A, B)).", size=(120, 50), until="step 0 of")
        self.press("M")
        whole = [row for row in tree_rows(self.see("q quit", without=["Constraints"])) if row]
        self.press("f")
        folded = [row for row in tree_rows(self.see("are folded")) if row]
        self.assertLess(len(folded), len(whole))
        for number in re.findall(r"○ (\d+)", "\n".join(folded)):
            self.press("s")
            self.see(f"▶ {number} ")

    def test_a_program_offers_its_keys_and_names_its_clauses_in_the_tree(self):
        self.start("--demo", "first-program", until="Q query")
        self.press("f", "s", "s")
        self.see("step 5 of", "1: likes(ann,", "e edit", without=[" post"])
        self.press("S")
        self.see("step 1 of", "1: enjoys(Who, Food)")

    def test_a_folded_phase_shows_what_it_paired(self):
        self.start("-e", "bag{X, Y} = bag{a, b}", size=(160, 30), until="step 0 of")
        self.press("f")
        self.see("X ≐ a, Y ≐ b", "X ≐ b, ", without=["m3"])

    def test_a_huge_tree_opens_and_its_run_stops_and_eager_fail_is_suggested(self):
        self.start("-e", HUGE, "--max-steps", 0)
        self.press("G")
        self.see("Esc stops")
        self.press("Escape")
        self.see("Stopped.", "E cuts each branch")
        self.press("E")
        self.see("sets (eager-fail)", "step 0")

    def test_a_run_ends_at_the_step_limit_and_says_so(self):
        self.start("-e", HUGE, "--max-steps", 300)
        self.press("G")
        self.see("step 300", "its limit of 300 steps")

    def test_a_loop_points_to_its_start(self):
        self.start("-c", "bags-naive", "-e", "bag{a | X} = bag{b | X}", size=(140, 40), until="↺ repeats")
