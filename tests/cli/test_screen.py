"""The stepper on one derivation: stepping, views, editing and exporting."""
import json
import re
import shlex
import unicodedata

from program import RELEASE, UNISTEP, unistep
from screen import OnScreen

FIRST = "f(X, g(Y)) = f(h(Y), g(a))"
FULL = ("--detail", "full")


def ring(size):
    return ", ".join(f"X{i} <= X{(i + 1) % size}" for i in range(size))


def columns(line):
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in line)


class Stepping(OnScreen):
    def test_one_screen_says_what_changed_by_which_rule_and_why(self):
        self.start("-e", FIRST)
        self.press("Right", "n")
        self.see("step 2", "╭ Equations", "− g(Y) ≐ g(a)", "+ Y ≐ a", "▶ 2 Decompose", "Both sides start with g",
                 "rule  f(s₁, …, sₙ) ≐ f(t₁, …, tₙ)  ⟹", "here  g(Y) ≐ g(a)  ⟹  Y ≐ a", "q quit")

    def test_stepping_back_restores_the_screen(self):
        self.start("-e", FIRST, "--step", 1, *FULL)
        before = self.see("step 1 of 3", "q quit")
        self.press("G")
        self.see("step 3 of 3")
        self.press("Right")
        self.see("This is the end")
        self.press("Left", "p")
        self.wait(lambda screen: screen == before, before)

    def test_a_step_is_found_by_number_and_by_rule(self):
        self.start("-e", FIRST)
        self.press(":", "x", "Enter")
        self.see("type the number of a step")
        self.press("BSpace", "2", "Enter")
        self.see("▶ 2 Decompose")
        self.press(":", "9", "Enter")
        self.see("There is no step 9: the last is step 3.")
        self.press("g", "/", "elim", "Enter")
        self.see("▶ 3 Eliminate Y")
        self.press("/", "clash", "Enter")
        self.see("No step uses Clash.", "▶ 3 Eliminate Y")

    def test_every_view_shows_its_part(self):
        self.start("-e", "f(X, X) = f(g(a), g(b))")
        self.press("G")
        for title, content in [("Term DAG", "(b)"), ("Dependencies", "X"), ("Proof", "a ≐ b"),
                               ("Answers", "unsolvable"), ("Rule table", "▶ Clash"), ("Equations", "a ≐ b")]:
            self.press("v")
            self.wait(lambda screen: content in screen.partition(f"╭ {title}")[2].partition("\n╭ Clash")[0], title)

    def test_help_and_notes(self):
        self.start("-e", "f(x, a) = f(b, y)", until="Note: ")
        self.press("?")
        self.see("the next step of the search")
        self.press("Space", "Space", "Space", "Space")
        self.see("this help")
        self.press("Escape", "i")
        self.see("╭ Notes", "f(x, a) = f(b, y)")

    def test_a_long_term_wraps_and_scrolls_and_nothing_is_lost(self):
        names = [f"c{i}" for i in range(200)]
        first = self.start("-e", f"X = f({', '.join(names)})")
        self.assertRegex(first, r"↓ \d+ more")
        self.press("Tab", "J", "J", "J")
        self.see("c199)", "↑ ")
        self.press("K", "K", "K")
        self.see("X ≐ f(c0, c1, c2, c3, c4, c5, c6, c7, c8, │", without=["↑ "])
        self.press("M")
        self.wait(lambda screen: set(re.findall(r"c\d+", screen)) >= set(names), "the whole term")

    def test_changes_far_apart_are_brought_together(self):
        self.start("-e", "X = a, " + "".join(f"Y{i} = b, " for i in range(40)) + "Z = f(X)", "--step", 1)
        self.see("• X ≐ a", "… 38 unchanged", "+ Z ≐ f(a)")
        self.press("Tab")
        self.see("Y5 ≐ b", without=["unchanged"])

    def test_pool_and_store_stay_in_sight_with_their_counts(self):
        self.start("-e", ring(12), "--step", 60, *FULL)
        self.press("V", "V")
        screen = self.see("step 60", "├ Pool · ", "├ Store · ")
        step = json.loads(unistep("trace", "-e", ring(12)).stdout.splitlines()[60])
        sections = re.findall(r"^├ \w+ · (\d+) of (\d+) .*\n((?:│.*\n)*)", screen, re.M)
        self.assertEqual([int(shown) for shown, _, _ in sections],
                         [len(re.findall(r"^│ . X", rows, re.M)) for _, _, rows in sections])
        self.assertEqual(sum(int(count) for _, count, _ in sections), 12 + 60)
        self.assertEqual((screen.count("│ • "), screen.count("│ + ")), (len(set(step["matched"])), 1))
        self.press("Tab")
        self.see(f"╰ Pool {sections[0][1]} · Store {sections[1][1]} ")
        self.press("BTab", "g")
        self.see("├ Store · empty")

    def test_a_term_too_long_for_its_share_is_not_left_out(self):
        self.start("-e", f"X <= f({', '.join(f'g(c{i})' for i in range(100))})", *FULL)
        self.press("V", "V")
        self.see("│   X ⊆ f(g(c0)", "╰ Not yet flat 1 · Pool 0")

    def test_wide_characters_keep_the_frames_straight(self):
        self.start("-e", f"作用(X, {', '.join(['漢字'] * 12)}, é) = 作用(值, Y)")
        self.press("n")
        lines = self.see("step 1 of 1", "q quit").splitlines()
        self.assertEqual({columns(line) for line in lines[2:-1]}, {80})
        self.assertLessEqual(max(map(columns, lines[:2])), 80)

    def test_presenting_hides_the_next_rule_and_plays(self):
        self.start("-e", FIRST, "--present", until="next: which rule")
        self.press("h")
        self.see("next: Decompose")
        self.press("h")
        self.see("which rule", without=["Decompose"])
        self.press("P")
        self.see("╭ Steps", without=["Decompose", "Eliminate"])
        self.press("]", "]", "]", "]", "r")
        self.see("step 3", without=["playing"])


class LongSteps(OnScreen):
    def test_esc_stops_a_long_drain_and_the_step_can_be_taken_again(self):
        self.shell(f"{shlex.quote(RELEASE)} --detail full -e '{ring(120)}'")
        self.addCleanup(self.quit)
        self.see("q quit")
        self.press("V", "V", "G")
        self.see("stops this long step")
        self.press("Escape")
        self.see("Stopped.", "├ Pool · ", without=["├ Pool · empty"])
        self.press("G")
        self.see("step 28,680 of 28,680", "├ Pool · empty", " of 28,800 ")


class Changing(OnScreen):
    def test_a_typo_is_pointed_at_and_the_text_is_kept(self):
        self.start("-e", FIRST)
        self.press("e", "C-x")
        self.type("g(作, X)) = g(作, b)")
        self.press("Enter")
        lines = self.see("error: ", "^").splitlines()
        row = next(i for i, line in enumerate(lines) if "g(作, X))" in line)
        self.assertEqual(lines[row + 1].index("^"), columns(lines[row].partition("))")[0]) + 1)
        self.press("Escape")
        self.see("e brings your text back", "f(X, g(Y)) ≐")
        self.press("e", "DC", "Enter", "G")
        self.see("g(作, X) ≐ g(作, b)", "✓ X ↦ b")

    def test_the_editor_has_the_usual_keys_and_takes_pasted_lines(self):
        self.start("-e", "X = one")
        self.press("e", "C-w", "two", "Home", "C-k", "C-y", "C-n")
        self.see("│ X = two", "Enter run")
        self.tmux("set-buffer", "Y = f(X)\nZ = Y")
        self.tmux("paste-buffer", "-p")
        self.press("Up", "End", "Left", "BSpace", "a", "Enter")
        self.see("X ≐ two, Y ≐ f(a), Z ≐ Y")

    def test_a_constraint_is_added_to_the_answer(self):
        self.start("-e", "X = f(Y)")
        self.press("+", "Y = ", "Enter")
        self.see("error: ")
        self.press("End", "a", "Enter", "G")
        self.see("Answer", "X ↦ f(a), Y ↦ a")

    def test_added_constraints_outlive_every_change(self):
        self.write("own.rules", unistep("rules", "finite", "--source").stdout)
        self.start("-e", "X = f(Y, Z)", "--rules", "own.rules")
        self.press("+", "Y = a", "Enter", "G", "+", "Z = b", "Enter", "G")
        self.see("Answer", "X ↦ f(a, b)")
        for keys, sign in [(["R"], "Reloaded"), (["E"], "(eager-fail)"), (["c", "dag", "Enter"], " dag "),
                           (["e", "Home", "DC", "W", "Enter"], "W ≐ f(Y, Z)")]:
            self.press(*keys)
            self.see(sign, "is added again")
            self.press("G", "Down")
            self.see("Answer", "↦ f(a, b)", without=["is added again"])

    def test_an_addition_comes_back_at_its_own_answer_and_step(self):
        self.start("-e", "bag{X, Y} = bag{a, b}", *FULL, until="step 0 of")
        self.press("a", "a", "+", "Z = X", "Enter")
        self.see("15 Add a constraint")
        self.press("e", "Enter")
        self.see("added again, at step 15")
        self.press(":", "15", "Enter", "a")
        self.see("X ↦ b, Y ↦ a, Z ↦ b")

    def test_an_addition_with_no_answer_to_join_keeps_its_text(self):
        self.start("-c", "rational", "-e", "X = f(X, Y)")
        self.press("+", "Y = kept", "Enter", "c", "finite", "Enter")
        self.see("No answer was reached for an added constraint", "✗ Occurs check")
        self.press("c", "rational", "Enter", "+")
        self.see("│ Y = kept")
        self.press("Escape")
        self.see("+ brings your text back")
        self.press("+", "Enter", "g", "+")
        self.see("│ Y = kept", "This replaces")

    def test_the_additions_of_a_saved_trace_are_kept_too(self):
        self.start("-e", "X = f(Y)")
        self.press("+", "Y = a", "Enter", "G", "x", "trace", "Enter", "Enter")
        self.see("Wrote problem-trace.jsonl")
        self.press("q")
        self.see("exit 0.")
        self.tmux("respawn-pane", "-k", "-c", self.folder, "sh", "-c",
                  f'LC_ALL=C.UTF-8 {shlex.quote(UNISTEP)} problem-trace.jsonl; echo "exit $?."; exec cat')
        self.see("q quit")
        self.press("c", "dag", "Enter", "G")
        self.see(" dag ", "Answer", "X ↦ f(a)")

    def test_the_calculus_changes_unless_the_problem_does_not_fit(self):
        self.start("-e", "X = f(X)", *FULL, until="✗ Occurs check")
        self.press("c", "features", "Enter")
        self.see("does not fit")
        self.press("Escape", "rational", "Enter")
        self.see("rational · X ≐ f(X)", "✓ X ↦ f(X)")

    def test_an_edited_table_is_reloaded_and_a_broken_one_is_not(self):
        table = unistep("rules", "finite", "--source").stdout
        self.write("own.rules", table)
        self.start("-e", "a = b", "--rules", "own.rules", "--step", 1, until="1 Clash")
        self.write("own.rules", table + "\nrule broken\n  match (\n")
        self.press("R")
        self.see("was not reloaded", "own.rules:")
        self.write("own.rules", table.replace('"Clash"', '"Conflict"'))
        self.press("Escape", "R")
        self.see("Reloaded own.rules", "1 Conflict")


class Exporting(OnScreen):
    def test_the_view_on_screen_is_offered_and_no_file_is_overwritten_unasked(self):
        old = self.write("problem-dag-0.svg", "precious")
        self.start("-e", FIRST)
        self.press("v", "x", "Enter", "Enter")
        self.see("exists. Overwrite it?")
        self.press("n", "C-x", "missing/a.svg", "Enter")
        self.see("cannot write missing/a.svg")
        self.assertEqual(old.read_text(), "precious")
        self.press("C-x", old.name, "Enter", "y")
        self.see("Wrote problem-dag-0.svg")
        self.assertIn("<svg", old.read_text())

    def test_the_saved_trace_verifies(self):
        self.start("-e", FIRST, "--step", 3, until="of 3")
        self.press("x", "trace", "Enter", "Enter")
        self.see("Wrote problem-trace.jsonl")
        self.assertIn("verified: 3 steps", unistep("verify", self.folder / "problem-trace.jsonl").stdout)

    def test_a_trace_that_is_cut_short_opens_and_says_so(self):
        self.write("cut.jsonl", "".join(unistep("trace", "-e", FIRST).stdout.splitlines(True)[:2]))
        self.start("cut.jsonl", until="The trace is cut short")
        self.press("n")
        self.see("+ g(Y) ≐ g(a)")


class Picking(OnScreen):
    def test_a_demo_is_found_previewed_and_opened(self):
        self.start("step", until="Demos")
        self.press("/", "zzzz")
        self.see("No demo matches")
        self.press("Escape", "/", "first-steps")
        self.see("--demo first-steps", "To unify two terms")
        self.press("Enter")
        self.see("step 0", "▶ problem")
        self.press("d")
        self.see("Demos")
        self.press("e", "Z = c", "Enter")
        self.see("✓ Z ↦ c")
