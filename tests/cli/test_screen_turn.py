"""Your turn: typed lines, the key `t` of the stepper, and Prolog."""
from screen import OnScreen

APPEND = "app([], L, L).\napp([H|T], L, [H|R]) :- app(T, L, R).\n?- app(X, [b], [a, b]).\n"


class Turn(OnScreen):
    def enter(self, text):
        self.press("C-x")
        self.type(text)
        self.press("Enter")

    def test_a_typed_step_with_a_mistake_is_named_and_mended(self):
        self.start("practice", "-e", "X = a, Y = f(X, X)")
        self.press("e")
        self.see("│ X = a, Y = f(X, X)")
        self.press("BSpace", "BSpace", "a", "Enter")
        self.see("error:", "│ X = a, Y = f(X, a ")
        self.press("C-e", ")", "Enter")
        self.see("✗ A binding not applied everywhere", "0 moves")
        self.press("e", *["BSpace"] * 5)
        self.type("a, a)")
        self.press("Enter")
        self.see("✓ Right.", "Finished", "1 slip", "Watch out for: a binding")
        self.press("n")
        self.see("0 moves", "Pick an equation", without=["X ≐ a, Y ≐ f(X, X)"])

    def test_a_pasted_system_is_one_step_and_a_wrong_answer_is_shown_applied(self):
        self.start("practice", "-e", "p(X, f(Y), Y) = p(g(Z), Z, a)")
        self.press("e", "C-x")
        self.paste("X = g(Z)\nf(Y) = Z,\nY = a\n", "-p")
        self.press("Enter")
        self.see("✓ Right.", "1 move")
        self.press("a")
        self.enter("X=g(Z) Y=a")
        self.see("With the answer applied, the sides are p(g(Z), f(a), a) and", without=["c1"])
        self.press("q", "n")

    def test_t_takes_over_at_a_later_step_and_q_returns_to_where_it_got_to(self):
        self.start("step", "-e", "f(g(X), h(Y)) = f(g(a), h(b))")
        self.see("t your turn")
        self.press("n", "n", "p", "t")
        self.see("your turn · finite", "0 moves", "▶ + g(X) ≐ g(a)", "q back")
        self.press("u")
        self.see("no move to take back")
        self.press("Down", "Enter", "Enter", "q")
        self.see("step 2", "+ Y ≐ b", "g(X) ≐ g(a)", "→ next")
        self.press("t", "a")
        self.enter("{X/a, Y/b}")
        self.see("Finished", "q goes back to the stepper")
        self.press("q", "n")
        self.see("Answer: X ↦ a, Y ↦ b")

    def test_in_a_playlist_the_next_exercise_is_the_next_file(self):
        self.start("step", self.write("1.uni", "f(X) = f(a)"), self.write("2.uni", "g(Y) = g(b)"))
        self.press("t", "Enter", "Enter")
        self.see("n goes on to the next file")
        self.press("n")
        self.see("your turn · finite · g(Y) ≐ g(b)")
        self.press("q")
        self.see("g(Y) ≐ g(b)", "→ next")

    def test_in_prolog_the_student_picks_the_clause_and_gives_the_unifier(self):
        self.start("practice", self.write("append.pl", APPEND))
        self.see("Pick a clause", "▶1 app([], L, L).")
        self.press("Enter")
        self.see("does not unify with", "It comes to")
        self.press("Down", "Enter")
        self.see("The unifier", "app([H₁|T₁], L₁, [H₁|R₁])")
        self.enter("X = [H|T], H = a, L = [b], R = [b]")
        self.see("✗ A binding not applied everywhere", without=["Written out"])
        self.press("Enter")
        self.enter("H = a")
        self.see("the sides are", "T₁], L₁, [a | R₁])", without=["T_1"])
        self.press("Enter")
        self.enter("X = [a|T], H = a, L = [b], R = [b]")
        self.see("▶ + app(T₁, [b], [b])")
        self.press("Down", "Enter")
        self.see("does unify, but Prolog goes from the top down")
        self.press("Up", "Enter")
        self.enter("T_1 = [], L = [b]")
        self.see("Answer 1: X ↦ [a]")
        self.press("Enter", "!", "x")
        self.see("no clause is left for app(T₂, [b], [])", "Finished")
        self.press("q", "n")
