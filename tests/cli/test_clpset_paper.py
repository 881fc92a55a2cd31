"""The worked examples of Dovier, "A Language with Finite Sets Embedded in the CLP-scheme", in its notation."""
import json
import re
import unittest

from program import RELEASE, InFolder, solve, unistep

VERDICTS = [
    # Section 1: right permutativity and absorption, and the operations.
    ("(X with Y) with Z ≠ (X with Z) with Y", "unsat"),
    ("(X with Y) with Y ≠ X with Y", "unsat"),
    ("A ∉ ∅ with B ∧ A = B", "unsat"),
    ("B with A ≠ B ∧ A ∈ B", "unsat"),
    ("{a} ⊆ {a, b}", "sat"),
    ("{a, c} ⊆ {a, b}", "unsat"),
    ("{a, b} ⊇ {a}", "sat"),
    ("{a} ⊂ {a, b}", "sat"),
    ("{a} ⊂ {a}", "unsat"),
    ("← ¬{a} ⊂ {a}", "sat"),
    ("← ¬{a} ⊆ {a}", "unsat"),
    ("∪({a}, {b}, {a, b, c})", "unsat"),
    ("∩({a}, {a}, {a})", "sat"),
    (r"← \({a}, ∅, {b})", "unsat"),
    ("∖({a, b}, {b}, {a})", "sat"),
    ("← =(X, a), ∈(X, {a}), ∉(X, {b}), ≠(X, b)", "sat"),
    ("← (∀x ∈ {a, b})(∀y ∈ {c}) x ≠ y", "sat"),
    ("← (∀X ∈ {a, b}) X ≠ b, A = a", "unsat"),
    ("← ¬(∀X ∈ {a, b}) X ≠ b", "sat"),
    ("← not (∀X ∈ {a, b}) X ≠ c", "unsat"),
    ("← (∀X ∈ {a}) X = b ∧ a = b or a = a", "sat"),
    (r"\leftarrow (\forall Z \in \{a\}) \subseteq(\{Z\}, \emptyset \text{ with } a)", "sat"),
    # Section 2: a nested set, a coloured one, and the axioms U, W, L, E and R, and freeness.
    ("∅ with c with (∅ with b with a) with a = {a, {a, b}, c}", "sat"),
    ("(a with ∅) with b = (∅ with ∅) with b", "unsat"),
    ("x ∈ f(x₁, x₂)", "unsat"),
    ("x ∈ z with y ∧ x ∉ z ∧ x ≠ y", "unsat"),
    ("y ∈ x ∧ y ∉ z ∧ x = z with y", "sat"),
    ("v with x = w with y ∧ x ≠ y ∧ x ∉ w", "unsat"),
    ("x ∈ y ∧ y ∈ x", "unsat"),
    ("f(x) = x", "unsat"),
    ("f(x) ∈ x", "unsat"),
    ("ker(x) ≠ f(x)", "sat"),
    # Section 3.
    ("X = X with a with b", "sat"),
    ("X = ∅ with X", "unsat"),
    ("X ≠ X with a ∧ a ∈ X", "unsat"),
    ("ker(X with a) ≠ ker(X)", "unsat"),
    ("x ≠ {y} ∧ x = {{∅}} ∧ y = ∅", "sat"),
    # Section 4: Russell's set.
    ("← R = {x : x ∉ x}", "unknown"),
]

# As printed, with no dots. Union, intersection and difference are corrected.
SECTION_1 = r"""
=(X, X) ←
∈̌(X, Y with X) ←
⊆(X, Y) ←
    (∀Z ∈ X) ∈̌(Z, Y)
or(X, B with X, C) ←
or(X, B, C with X) ←
∪(A, B, C) ←
    (∀X ∈ A) ∈̌(X, C),
    (∀Y ∈ B) ∈̌(Y, C),
    (∀Z ∈ C) or(Z, A, B)
∩(A, B, C) ←
    (∀X ∈ C)(X ∈ A ∧ X ∈ B),
    (∀Y ∈ A) iff(Y, B, C),
    (∀Z ∈ B) iff(Z, A, C)
\(A, B, C) ←
    (∀X ∈ A) or(X, B, C),
    (∀Y ∈ C)(Y ∈ A ∧ Y ∉ B)
iff(X, A, B) ←
    X ∈ A, X ∈ B
iff(X, A, B) ←
    X ∉ A, X ∉ B.
⊂(X, Y) ← X ⊆ Y, X ≠ Y.
≠(A, B) ←
    A ∉ ∅ with B
∉(A, B) ←
    B with A ≠ B.
"""

FOOTNOTE_1 = "∈̌(X, Y with X) ← . ⊆(∅, Y) ← . ⊆(Z with X, Y) ← ∈̌(X, Y), {}⊆(Z, Y). ← ⊆(A, ∅ with a)"

SECTION_4 = """
p(1) ← .  p(2) ← .
lessorequal(1, 1) ← .  lessorequal(1, 2) ← .  lessorequal(2, 2) ← .
minimum_p(X) ←
    minimum({y : p(y)}, X)
minimum(Set, N) ←
    N ∈ Set,
    (∀Z ∈ Set) lessorequal(N, Z).
subsetof_p(X) ← (∀Y ∈ X) p(Y).
setof_p(X) ←
    (∀Y ∈ X) p(Y),
    ¬partial_p(X)
partial_p(X) ←
    Z ∉ X,
    p(Z).
"""


def spelled(result):
    return sorted({", ".join([f"{name} = {value}" for name, value in answer["bindings"].items()] + answer["constraints"])
                   for answer in result["answers"]})


def results_of(text, *options, **keywords):
    done = unistep("solve", "--json", *options, "-", stdin=text, **keywords)
    return [json.loads(line) for line in done.stdout.splitlines()]


def translated(program):
    return unistep("translate", "--ascii", "-", stdin=program).stdout


class Examples(InFolder):
    def assert_queries(self, program, queries):
        results = results_of(program + "".join(f"← {query}\n" for query in queries), program=RELEASE)
        self.assertEqual(dict(zip(queries, map(spelled, results))), queries)

    def test_verdicts(self):
        results = results_of("\n".join(problem for problem, _ in VERDICTS), "--each", "--max-answers", 1)
        self.assertEqual([(problem, result.get("status")) for (problem, _), result in zip(VERDICTS, results)], VERDICTS)

    def test_the_operations_of_section_1(self):
        self.assert_queries(SECTION_1, {
            "=(X, {a})": ["X = {a}"],
            "⊆(A, ∅ with a)": ["A = {a}", "A = {}"],
            "A ⊂ {a}": ["A = {}"],
            "∪({a}, {b}, {a, b})": [""],
            "∪({a}, {b}, {a, b, c})": [],
            "∩({a, b}, {b, c}, {b})": [""],
            "∩({a, b}, {b, c}, ∅)": [],
            r"\({a, b}, {b}, {a})": [""],
            r"\({a}, ∅, {b})": [],
            "≠(X, a)": ["X != a"],
            "∉(a, S)": ["a nin S"]})

    def test_footnote_1_has_no_end_until_non_membership_is_added(self):
        endless, ended = solve(FOOTNOTE_1.format(""), "--max-steps", 300), solve(FOOTNOTE_1.format("X ∉ Z, "))
        self.assertEqual((endless["complete"], ended["complete"]), (False, True))
        self.assertEqual(spelled(endless), ["A = {a}", "A = {}"])
        self.assertEqual(spelled(ended), spelled(endless))

    def test_the_programs_of_section_4(self):
        self.assert_queries(SECTION_4, {
            "minimum_p(X)": ["X = 1"],
            "subsetof_p(X)": ["X = {1, 2}", "X = {1}", "X = {2}", "X = {}"],
            "setof_p(X)": ["X = {1, 2}"],
            "T = {x ∈ {1, 3} : p(x)}": ["T = {1}"]})

    def test_a_query_can_be_given_to_a_file(self):
        path = self.write("paper.uni", SECTION_4 + "← setof_p(X)\n")
        done = unistep("solve", "--json", path, "-e", "← minimum_p(M)")
        self.assertEqual(spelled(json.loads(done.stdout)), ["M = 1"], done.stderr)

    def test_other_readings_of_the_signs_stay(self):
        results = results_of("?- X ⊆ f(Y).\n?- =(X, a).\n← calculus(sets). X = a\n\\( X = a \\)", "--each")
        self.assertEqual([result["calculus"] for result in results], ["ines", "prolog", "sets", "finite"])

    def test_mistakes_have_a_place(self):
        for problem, place, words in [("← (∀X) p(X)", "1:3", "one variable"), ("← (∀X, Y ∈ S) p(X)", "1:3", "one variable"),
                                      ("← (∀a ∈ S) p(a)", "1:3", "needs a variable"), ("← (∀X ∈ S)", "1:11", "expected a term"),
                                      ("← ∀X ∈ S p(X)", "1:3", "(∀X ∈ S) G"), ("X = A ∖ B", "1:7", "diff(A, B, C)"),
                                      ("p(X) ← X <= {a}. ← p(A)", "1:10", "this kind of constraint"),
                                      ("p({a}) ← q(a) q(b). ← p(X)", "1:15", "ends the clause")]:
            done = unistep("solve", "-e", problem)
            self.assertIn(f":{place}: error", done.stderr, problem)
            self.assertIn(words, done.stderr, problem)


class Steps(InFolder):
    def test_the_witness_of_section_3_5_is_built_in_steps_that_verify(self):
        path = self.folder / "witness.jsonl"
        problem = ":- signature(a). x ≠ {y} ∧ x ≠ ∅ ∧ ker(x) ≠ ∅"
        self.assertEqual(spelled(solve(problem, "-c", "clpset-witness")), ["x = {{} | a}, y = {{}}"])
        unistep("trace", "-c", "clpset-witness", "-e", problem, "-o", path)
        self.assertEqual(unistep("verify", path).returncode, 0)
        shown = unistep("export", path, "--format", "txt", "--ascii").stdout
        for part in ["ker(x) = a", "rank(x) != rank(y) + 1", "rank(x) = 1", "which is true"]:
            self.assertIn(part, shown)

    def test_a_set_with_a_member_has_no_rank_0(self):
        shown = " ".join(unistep("step", "-c", "clpset-witness", "-e", "X ≠ {Y}, X ≠ {Y, {Y}, {{a}} | Z}").stdout.split())
        self.assertIn("the rank of {Y}, which is rank(Y) + 1.", shown)
        self.assertIn("is the greatest of rank(Y) + 2, rank(Z), 3,", shown)
        self.assertNotIn("rank(X) ≠ 0", shown)

    def test_a_colouring_step_names_the_neighbours(self):
        shown = " ".join(unistep("step", "--demo", "colouring-in-steps").stdout.split())
        for part in ["W's neighbour V has {}.", "Z's neighbours Y, V have a, {}, so no kernel is left", "no kernel is left to x"]:
            self.assertIn(part, shown)

    def test_the_graph_shows_only_the_kernels_chosen_so_far(self):
        drawn = [unistep("export", "--demo", "colouring-in-steps", "--view", "deps", "--format", "dot", "--step", step).stdout
                 for step in (0, 2, 4)]
        self.assertEqual([picture.count(" on ") for picture in drawn], [0, 2, 4])
        self.assertEqual([picture.count("kernels left") for picture in drawn], [5, 3, 0])
        self.assertEqual(["no kernel is left" in picture for picture in drawn], [False, False, True])


class Translation(unittest.TestCase):
    def test_the_set_of_section_4_becomes_the_papers_two_clauses(self):
        self.assertIn("minimum_p(X) :- setof_1(N), minimum(N, X).\n", translated(SECTION_4 + "← minimum_p(X)"))
        self.assertIn("setof_1(S) :- forall(Y in S, p(Y)), not partial_1(S).\npartial_1(S) :- Y nin S, p(Y).\n",
                      translated("← S = {y : p(y)}"))

    def test_it_runs_again_with_the_same_answers(self):
        edges = "e(a, 1). e(a, 2). e(b, 2). "
        for program in [SECTION_4 + "← minimum_p(X)",
                        "?- P = {T : subset(T, {a})}.",
                        edges + "from(S, {N : e(S, N)}) :- S in {a, b}. ?- from(A, B).",
                        edges + "?- X in {Y : e(Y, _)}, not e(_, 3).",
                        edges + "setof_1(a). ?- S = {T : X in {a, b}, T = {Y : e(X, Y)}}, X = a, setof_1(X).",
                        edges + "p(X) :- X = b, forall(X in {X : e(X, 1)}, X = a). ?- p(Y).",
                        "Likes(S, Ann). ← x = {y : Likes(y, Ann)} ∧ x ⊆ {S, N}",
                        ":- signature(a, f/1). ?- S = {X : X = 'A' or X = 'x'}, ker(Y) != a, ker(Y) != {}."]:
            with self.subTest(program=program):
                before, after = solve(program, program=RELEASE), solve(translated(program), program=RELEASE)
                self.assertTrue(after["complete"] and after["answers"])
                self.assertEqual(spelled(after), spelled(before))

    def test_another_problem_is_refused(self):
        self.assertIn("takes a program over sets", unistep("translate", "-e", "X = a").stderr)


class Citations(unittest.TestCase):
    def test_each_rule_cites_its_section_and_says_if_it_is_corrected(self):
        table = unistep("rules", "clpset", "--source").stdout
        sources = {block.split()[0]: re.findall(r"^  source +(.*)", block, re.M) for block in table.split("\nrule ")[1:]}
        for name, source in sources.items():
            self.assertRegex("|".join(source), r"^(added to )?Dovier, section [1-4][^|]*$", name)
        self.assertEqual([re.search(r"3\.2, unify ([^,]*)", sources[f"s{n}"][0])[1] for n in range(1, 11)],
                         ["1", "2", "6", "3", "4", "5", "7", "8", "9(a)", "9(b)"])
        self.assertEqual([name for name, source in sources.items() if "corrected" in source[0]],
                         ["s9", "s10", "nin1", "neq6", "ker6", "ker-sat"])

    def test_only_a_rule_that_the_table_has_can_be_cited(self):
        done = unistep("solve", "--rules", "/dev/stdin", "-e", "X = a", stdin="calculus mine\ninclude finite\ncite s1 Someone\n")
        self.assertIn(":3:6: error: `mine` has no rule `s1`", done.stderr)
