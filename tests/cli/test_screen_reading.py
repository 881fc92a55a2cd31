"""The stepper shows how a problem was read, and a key changes it."""
from screen import OnScreen


class Reading(OnScreen):
    def type_step_and_export(self, problem, reading, clash):
        self.start("step", until="quit")
        self.press("e")
        self.see("Enter run")
        self.type(problem)
        self.press("Enter")
        self.see(reading)
        self.press("G")
        self.see(reading, clash, "no solution")
        self.press("x")
        self.see("╭ Export")
        self.press("Enter")
        self.see("^X clear")
        self.press("C-x")
        self.type("run.txt")
        self.press("Enter")
        self.see("run.txt", without=["^X clear"])
        document = (self.folder / "run.txt").read_text()
        for text in [reading, clash, "unsolvable"]:
            self.assertIn(text, document)

    def test_the_standard_failure_of_logic_needs_no_option(self):
        self.type_step_and_export("knows(John, x) = knows(x, Elizabeth)", "variable x · constants John, Elizabeth", "John ≐ Elizabeth")

    def test_a_clash_of_types_needs_no_option(self):
        self.type_step_and_export("a -> a = Int -> Bool", "variable a · constants Int, Bool", "Int ≐ Bool")

    def test_a_key_flips_one_name_and_flips_it_back(self):
        self.start("-e", "f(X, k) = f(a, b)", until="variable X · constants k, a, b")
        for before, after, leaf in [("is a constant", "variables X, k · constants a, b", "✓ X ↦ a, k ↦ b"),
                                    ("is a variable", "variable X · constants k, a, b", "✗ Clash")]:
            self.press("N")
            self.assertRegex(self.see("How the problem is read", "no style"), rf"k +{before}")
            self.press("Down", "Enter", "G")
            self.see(after, leaf)

    def test_notes_name_the_key_and_no_option(self):
        self.start("-e", "f(X, y) = f(a, b)")
        self.see("Prolog's variables; key N changes that.", "The verdict depends", "t your turn", without=["--"])
        self.press("G")
        self.see("x export", without=["--", "t your turn"])

    def test_a_key_changes_the_style(self):
        self.start("-e", "P(A, k) = P(m, B)", until="variables A, B")
        self.press("N")
        self.see("style aima")
        self.press(*["Down"] * 4, "Enter", "G")
        self.see("variables k, m · constants A, B · style aima", "✓ {k/B, m/A}")
        self.press("N", *["Down"] * 10, "Enter")
        self.see("variables A, B", without=["aima"])

    def test_a_style_that_cannot_read_the_problem_leaves_the_run(self):
        self.start("-e", "'a list = int list", until="variable 'a")
        self.press("N", *["Down"] * 5, "Enter")
        self.see("The problem cannot be read that way")
        self.press("Escape")
        self.see("How the problem is read")
        self.press("Escape")
        self.see("'a list ≐ int list", "variable 'a", "q quit")
