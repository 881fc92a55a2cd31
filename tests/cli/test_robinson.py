"""Unification by disagreement pairs, through the program."""
import json

from program import InFolder, solve, unistep

KNOWS = ["-c", "robinson", "--style", "aima", "-e", "Knows(John, x) = Knows(y, Mother(y))"]
WORKING = """bind: Knows(John, x) = Knows(John, Mother(John)), σ = {y/John}
bind: {Knows(John, Mother(John)) = Knows(John, Mother(John))}  theta = {y/John, x/Mother(John)}
identical: {}, σ = {y/John, x/Mother(John)}
"""


class Robinson(InFolder):
    def derivation(self, *arguments):
        return unistep("export", "--format", "txt", "--detail", "steps", *arguments).stdout

    def test_it_is_never_chosen_unasked(self):
        self.assertEqual(solve("f(X) = f(a)")["calculus"], "finite")

    def test_the_substitution_so_far_is_composed_and_written_in_the_style(self):
        for style, problem, binding in [("prolog", "p(X, Y) = p(h(Y), a)", "+ X = h(a)"),
                                        ("textbook", "p(x, y) = p(h(y), a)", "+ x ↦ h(a)"),
                                        ("aima", "P(x, y) = P(H(y), A)", "+ x/H(A)")]:
            self.assertIn(binding + "\n", self.derivation("-c", "robinson", "--style", style, "-e", problem))

    def test_the_figure_points_at_the_pair_and_keeps_the_order_of_the_terms(self):
        self.assertRegex(self.derivation(*KNOWS), r"\n( +)Knows\(John, x\)\n\1Knows\(y, Mother\(y\)\)\n\1      \^\n")

    def test_its_exercises_are_about_function_symbols(self):
        exercises = unistep("generate", "-c", "robinson", "--count", 10, "--seed", 1).stdout
        self.assertEqual(len(exercises.splitlines()), 10)
        self.assertNotIn("[", exercises)

    def mark(self, working):
        done = unistep("check", *KNOWS, "--json", "--working", self.write("working.txt", working))
        return json.loads(done.stdout)

    def test_a_working_has_the_terms_and_the_substitution(self):
        self.assertEqual(self.mark(WORKING)["verdict"], "correct")
        wrong = self.mark(WORKING.replace("theta = {y/John, ", "theta = {"))
        self.assertEqual((wrong["verdict"], wrong["line"]), ("wrong-step", 2))

    def test_a_substitution_that_was_not_composed_is_blamed_for_that(self):
        working = self.write("working.txt", "bind: p(h(Y), Y) = p(h(Y), a), σ = {X ↦ h(Y)}\n"
                                            "bind: p(h(a), a) = p(h(a), a), σ = {X ↦ h(Y), Y ↦ a}\n")
        done = unistep("check", "-c", "robinson", "-e", "p(X, Y) = p(h(Y), a)", "--working", working)
        self.assertIn("lacks X = h(a), and has X = h(Y) instead", done.stdout)
