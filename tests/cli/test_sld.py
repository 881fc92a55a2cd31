"""The SLD tree as a picture and in the stepper."""
import re
import shutil
import subprocess
import unittest

from program import InFolder, unistep
from screen import OnScreen

APPEND = "app([], L, L).\napp([H|T], L, [H|R]) :- app(T, L, R).\n"
SPLIT = APPEND + "?- app(X, Y, [1,2]).\n"
CUT = "p(1).\np(2) :- !.\np(3).\n?- p(X), write(X), X > 1.\n"


def export(program, *options, calculus="prolog"):
    done = unistep("export", "-c", calculus, "-e", program, "--view", "sld", *options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def drawn(program, *options, calculus="prolog"):
    return export(program, "--format", "txt", "--bare", *options, calculus=calculus)


class Picture(InFolder):
    def shows(self, picture, *texts, without=()):
        for text in texts:
            self.assertIn(text, picture)
        for text in without:
            self.assertNotIn(text, picture)

    def test_both_calculi_draw_the_same_tree(self):
        for calculus in ("prolog", "clpset"):
            picture = drawn(SPLIT, calculus=calculus).replace(" | ", "|")
            self.shows(picture, "1: X ↦ [], Y ↦ [1, 2]", "2: X ↦ [1|T₁]", "app(T₂, Y, [])", "□ X = [1], Y = [2]",
                       without=["H₁", "✗"])
            self.assertEqual(picture.count("□"), 3)

    def test_a_branch_is_cut_off_only_after_the_cut(self):
        self.shows(drawn(CUT), "cut off", "✗ 1 > 1 does not hold", "writes 2", "□ X = 2")
        self.shows(drawn(CUT, "--step", 4), "▶ !, write(2)", "…", without=["cut off", "□"])

    def test_a_negation_has_its_own_tree(self):
        for calculus, negation in (("prolog", "\\+"), ("clpset", "not")):
            picture = drawn(f"p(a). p(b). q(a). ?- p(X), {negation} q(X).", calculus=calculus)
            self.shows(picture, "✗ No clause applies", "□ X = b", "fails")
            self.assertEqual((picture.count("try"), picture.count("□")), (2, 2))

    def test_a_library_call_is_one_step(self):
        picture = drawn("?- member(X, [a,b,c]).")
        self.shows(picture, "library: X ↦ a", "library: X ↦ c", without=["[b, c])", "✗"])
        self.shows(drawn("?- member(d, [a,b])."), "✗ The call has no answer")
        self.shows(drawn("p(2). p(1). ?- setof(X, p(X), L)."), "library: L ↦ [1, 2]", without=["try"])

    def test_a_clause_over_sets_has_an_edge_for_each_unifier(self):
        self.shows(drawn("p({a, b}). ?- p({X, Y}).", calculus="clpset"), "1: X ↦ a, Y ↦ b", "1: X ↦ b, Y ↦ a")

    def test_a_disjunction_among_goals_has_brackets(self):
        self.shows(drawn("?- (X = a ; X = b), X = b."), "(X = a ; X = b), X = b", "left", "right")

    def test_an_endless_tree_is_cut_short(self):
        numbers = "n(0). n(s(X)) :- n(X). ?- n(X)."
        self.shows(drawn(numbers), "… left out")
        self.assertEqual(drawn(numbers, "--depth", 2).count("□"), 2)
        self.shows(export(numbers, "--format", "txt", "--step", 200), "▶", "The tree above this goal list is left out")

    def test_every_format(self):
        for ending in ("svg", "png", "pdf", "dot", "tex"):
            export(CUT, "-o", self.folder / f"tree.{ending}")
            self.assertGreater((self.folder / f"tree.{ending}").stat().st_size, 500)

    def test_equations_have_no_sld_tree(self):
        self.shows(drawn("X = a", calculus="finite"), "Only a program has an SLD tree")

    @unittest.skipUnless(shutil.which("pdflatex"), "needs pdflatex")
    def test_a_slide_grows_by_a_node_an_overlay(self):
        self.write("main.tex", export(SPLIT, "--format", "beamer"))
        done = subprocess.run(["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "main.tex"],
                              cwd=self.folder, capture_output=True, text=True, errors="replace")
        self.assertEqual(re.findall(r"\((\d+) pages", done.stdout), ["6"], done.stdout[-2000:])
        self.assertNotIn("Overfull", done.stdout)


class Stepper(OnScreen):
    def open(self, program, *options, **keywords):
        self.start("-c", "prolog", self.write("p.pl", program), *options, **keywords)

    def test_the_tree_grows_beside_the_program_and_its_output(self):
        self.open(CUT)
        self.see("SLD tree", "▶ p(X), write(X)", without=["↦", "Output"])
        self.press("n")
        self.see("1: X ↦ 1", "▶1 p(1).", without=["Output"])
        self.press("n")
        self.see("Output", "│ 1  ")
        self.press("n", "n")
        self.see("▶2 p(2) :- !.", without=["cut off"])
        self.press("n", "n")
        self.see("cut off", "│ 12  ")
        self.press("g")
        self.see("step 0", without=["Output", "cut off"])

    def test_an_edge_opens_and_a_clause_shows_its_clash(self):
        self.open(APPEND + "?- app([a], Y, Z).")
        self.press("n", "o")
        self.see("clause 1  ✗", "▶ clause 2  ✓")
        self.press("Enter", "G")
        self.see(" finite ", "Z ↦ [a | R₁]")
        self.press("o")
        self.see(" prolog ", "step 1")
        self.press("o", "Up", "Enter", "G")
        self.see("Clash", "[a] ≐ []")
        self.press("Escape")
        self.see(" prolog ")

    def test_operators_and_small_letters_survive_the_opening(self):
        self.open("?- x - 'A b' + (p :- _) = X - Y + _.")
        self.press("n", "o", "G")
        self.see(" finite ", "x - 'A b' + ", "X ↦ x", "Y ↦ 'A b'")
        self.press("o")
        self.see(" prolog ")

    def test_a_library_call_is_one_key_press_for_each_answer(self):
        self.open("?- nth1(I, [a, b], b), forall(member(X, [1]), X > 0), memberchk(z, [a]).")
        self.press("n")
        self.see("library: I ↦ 2", "The library runs nth1(I, [a, b], b)", without=["$"])
        self.press("n", "n")
        self.see("memberchk(z, [a]), and has no answer left")
        self.press("p", "p")
        self.see("The library runs nth1")
        self.press("p")
        self.see("step 0")
        self.press("m", "n")
        self.see("step 1", "Library clause")

    def test_a_file_without_a_query_asks_for_one_and_reloads(self):
        self.open("p(1).\n", until="Type a query")
        self.press("Escape")
        self.see("No query yet", without=["□"])
        self.press("Q")
        self.type("p(X")
        self.press("Enter")
        self.see("error")
        self.press("End", ")", "Enter", "G")
        self.see("□ X = 1")
        self.write("p.pl", "p(2).\n")
        self.press("F", "G")
        self.see("□ X = 2")
        self.write("p.pl", "p(3.\n")
        self.press("F")
        self.see("The file was not reloaded", "p.pl:1:")
        self.press("Escape")
        self.see("□ X = 2")
        self.press("Q")
        self.type("?- p(7).")
        self.press("Enter", "G")
        self.see("✗ No clause applies")

    def test_clpset_has_the_view(self):
        self.start("-c", "clpset", "-e", SPLIT)
        self.press("v", "a")
        self.see("SLD tree", "▶ □ X = [], Y = [1, 2]", "▶1 app([], L, L).")
