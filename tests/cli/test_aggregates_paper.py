"""The worked examples of Dovier, Policriti and Rossi, "A Uniform Axiomatic View of Lists, Multisets, and Sets", in its notation."""
import itertools
import json
import re
import unittest

from program import solve, solve_each, unistep

VERDICTS = [
    # Section 2.1: the axioms N, W and K, Lemmas 1 and 2, Remark 1, F₂ and F₃.
    ("X ∈ nil", "unsat"),
    ("Y ∉ [Y | V]", "unsat"),
    ("X ∈ [Y | V] ∧ X ∉ V ∧ X ≠ Y", "unsat"),
    ("X ∈ f(Y₁, Y₂)", "unsat"),
    ("nil ≐ [Y | V]", "unsat"),
    ("nil ≠ [nil] ∧ nil ≠ [[nil]] ∧ nil ≠ [[[nil]]] ∧ [nil] ≠ [[nil]]", "sat"),
    ("X ∈ [[nil]] ∧ X ≠ [nil]", "unsat"),
    ("[nil, nil] ≐ [nil]", "unsat"),
    ("[a | [b | X]] ≠ [a, b | X]", "unsat"),
    (r"X \doteq [\text{nil} | X]", "unsat"),
    ("X ≐ f(X)", "unsat"),
    ("Ω ∈ Ω", "unsat"),
    # Section 2.2: permutativity, (1) and Lemma 3.
    ("⦃a, b, c, d⦄ ≐ ⦃d, c, b, a⦄", "sat"),
    ("⦃X, Y | Z⦄ ≐̸ ⦃Y, X | Z⦄", "unsat"),
    ("⦃nil⦄ ≐ ⦃nil, nil⦄", "unsat"),
    (r"\{\!\{\mathbf{nil}\}\!\} \not\doteq \{\!\{\mathbf{nil}, \mathbf{nil}\}\!\}", "sat"),
    ("X ∉ ⦃Y₁, Y₂⦄ ∧ ⦃Y₁, Y₂⦄ ≐ ⦃X | Z⦄", "unsat"),
    # Section 2.3: absorption, and Remark 3.
    (r"\llbracket \mathbf{nil} \mid \llbracket \mathbf{nil} \rrbracket \rrbracket \doteq "
     r"\llbracket \mathbf{nil} \mid \mathbf{nil} \rrbracket", "sat"),
    ("⟦a, a⟧ ≐ ⟦a⟧", "sat"),
    ("⟦nil, ⟦nil⟧⟧ ≠ ⟦⟦nil⟧, nil⟧", "sat"),
    ("⟦nil, ⟦nil⟧⟧ ≐ ⟦⟦nil⟧, nil⟧", "unsat"),
    ("X ≐ ⟦a, b | X⟧", "unsat"),
    # Section 2.4: both axioms, and Remark 4.
    ("{X, Y | Z} ≠ {Y, X | Z}", "unsat"),
    ("{X, X | Y} ≠ {X | Y}", "unsat"),
    ("X₀ ∈ X₁ ∧ X₁ ∈ X₂ ∧ X₂ ∈ X₀", "unsat"),
    # Sections 3.3 to 3.5.
    ("⦃t | X⦄ ≐ ⦃t′ | X⦄", "unsat"),
    ("⦃a, b | X⦄ ≐ ⦃b | X⦄", "unsat"),
    ("⟦a | N⟧ ≠ ⟦a, a | N⟧", "unsat"),
    ("X ≐ f(Y) ∧ Y ≐ f(X)", "unsat"),
]

ANSWERS = [
    ("X ≐ ⟦nil | X⟧", ["X = clist[nil | _1]"]),
    ("X ≐ ⟦T₁, T₂ | X⟧", ["X = clist[T₂ | _1], T₁ = T₂"]),
    ("X ≐ can(⟦a, a, b, b, a⟧)", ["X = clist[a, b, a]"]),
    ("can(X) ≐ ⟦a⟧", ["X = clist[a]"]),
    ("τ(X) = {a}", ["X = {a}"]),
    ("X = τ(f({b, a, a}))", ["X = f({a, b})"]),
    ("X = τ(∅)", ["X = {}"]),
    ("⟦can(a)⟧ = ⟦X⟧", ["X = can(a)"]),
    (r"\llbracket \underline{0}, X, \underline{0}, Y, \underline{0} \rrbracket \doteq "
     r"\llbracket \underline{0}, \underline{1}, \underline{0} \rrbracket", ["X = 1, Y = 0", "X = 0, Y = 1"]),
    ("⦃A, A | S⦄ ≐ ⦃A | S′⦄", ["S' = bag{A | S}", "S = _1, S' = bag{A | _1}", "S = bag{A | _1}, S' = bag{A, A | _1}"]),
    ("f(X, Y) ≐ f(Y, X)", ["X = Y"]),
]

THREE_SAT = [
    "{{X₁, Y₁}, {X₂, Y₂}, {X₃, Y₃}, {0, X₁, X₂, Y₃}, {0, Y₁, X₂, X₃}, {0, X₁, Y₂, X₃}} ≐ {{0, 1}}",
    "⦃⦃X₁, Y₁⦄, ⦃X₂, Y₂⦄, ⦃X₃, Y₃⦄, ⦃X₁, X₂, Y₃⦄, ⦃Y₁, X₂, X₃⦄, ⦃X₁, Y₂, X₃⦄⦄ ≐ "
    "⦃⦃0, 1⦄, ⦃0, 1⦄, ⦃0, 1⦄, ⦃1, A₁, B₁⦄, ⦃1, A₂, B₂⦄, ⦃1, A₃, B₃⦄⦄",
    "⟦⟦0, X₁, 0, Y₁, 0⟧, ⟦0, X₂, 0, Y₂, 0⟧, ⟦0, X₃, 0, Y₃, 0⟧, ⟦1, 0, X₁, X₂, Y₃⟧, ⟦0, Y₁, X₂, X₃⟧, ⟦1, 0, X₁, Y₂, X₃⟧⟧ ≐ "
    "⟦⟦0, 1, 0⟧, ⟦1, 0, 1, A₁, B₁⟧, ⟦0, 1, A₂, B₂⟧, ⟦1, 0, 1, A₃, B₃⟧⟧",
]


def spelled(result):
    return [", ".join(f"{name} = {value}" for name, value in answer["bindings"].items()) for answer in result["answers"]]


class Examples(unittest.TestCase):
    def test_verdicts(self):
        results = solve_each([problem for problem, _ in VERDICTS], "--max-answers", 1)
        self.assertEqual([(problem, result.get("status")) for (problem, _), result in zip(VERDICTS, results)], VERDICTS)

    def test_a_note_says_how_can_and_tau_are_read(self):
        expected = {"X = τ(a)": "τ is read as an ordinary", "X = tau({b, a})": "tau is read as an ordinary",
                    "{can(a)} = {X}": "can is read as an ordinary", "τ(X) = {a}": "Where t has a variable"}
        for words, result in zip(expected.values(), solve_each(expected)):
            self.assertIn(words, result["notes"][-1])
        self.assertEqual([len(result["notes"]) for result in solve_each(["can(X) = can(a)", "X = τ({a})"])], [0, 1])

    def test_a_choice_of_member_claims_neither_case(self):
        for problem in ["a ∈ [b]", "a ∈ ⦃b⦄", "a ∈ ⟦b⟧", "a ∈ {b}"]:
            self.assertIn("Either a equals the first element, b, or", unistep("step", "-e", problem).stdout)

    def test_answers(self):
        results = solve_each([problem for problem, _ in ANSWERS])
        self.assertEqual([(problem, spelled(result)) for (problem, _), result in zip(ANSWERS, results)], ANSWERS)

    def test_each_encoding_of_the_formula_has_just_its_models(self):
        rows = list(itertools.product([0, 1], repeat=3))
        models = [(a or b or not c) and (not a or b or c) and (a or not b or c) for a, b, c in rows]
        for equation in THREE_SAT:
            problems = [f"X₁ ≐ {a} ∧ X₂ ≐ {b} ∧ X₃ ≐ {c} ∧ {equation}" for a, b, c in rows]
            results = solve_each(problems, "-c", "mixed-by-cases", "--max-answers", 1)
            self.assertEqual([result["status"] for result in results], ["sat" if model else "unsat" for model in models])

    def test_the_first_rules_for_multisets_loop_and_the_stack_ends_the_ring(self):
        self.assertEqual(solve("⦃t | X⦄ ≐ ⦃t′ | X⦄", "-c", "bags-naive")["reason"], "loop")
        ring = solve("⦃T₁ | S₁⦄ ≐ ⦃T₂ | S₂⦄ ∧ ⦃T₃ | S₂⦄ ≐ ⦃T₄ | S₁⦄")
        self.assertTrue(ring["complete"])
        self.assertIn("T₁ = T₄, S₁ = bag{T₂ | _1}, S₂ = bag{T₄ | _1}, T₃ = T₂", spelled(ring))

    def test_one_solution_covers_the_others(self):
        shared_tail = r"\{a, b \mid X\} \doteq \{b \mid X\}"
        self.assertEqual(set(spelled(solve(shared_tail))), {"X = {a | _1}", "X = {a, b | _1}"})
        results = solve_each([shared_tail, "⦃A, A | S⦄ ≐ ⦃A | S′⦄"], "--minimal")
        self.assertEqual([spelled(result) for result in results], [["X = {a | _1}"], ["S' = bag{A | S}"]])

    def test_a_substitution_is_read_as_the_paper_writes_it(self):
        done = unistep("check", "-e", "⟦0, X, 0, Y, 0⟧ ≐ ⟦0, 1, 0⟧", "--answer", "[X/0, Y/1]", "--answer", "[X/1, Y/0]")
        self.assertEqual(done.returncode, 0, done.stdout)

    def test_each_rule_cites_its_figure_and_says_if_it_is_corrected(self):
        for calculus, figure in {"lists": 1, "bags": 3, "clists": 4, "sets": 5}.items():
            rules = re.findall(r"^rule (\S+).*?^  source +([^\n]*)", unistep("rules", calculus, "--source").stdout, re.M | re.S)
            self.assertGreaterEqual(len(rules), 6)
            for name, source in rules:
                self.assertRegex(source, rf"Figure {figure}, {name}\b")
                self.assertEqual("corrected" in source, name in ("c5", "s5", "s10"), name)


class Lists(unittest.TestCase):
    def test_a_note_says_where_a_list_has_no_members(self):
        problems = ["a in [a, b]", "a in X, X = [a]", "X in {[a], [b]}", "[a, b] in R"]
        results = solve_each(problems, "-c", "clpset")
        self.assertEqual([result["status"] for result in results], ["unsat", "unsat", "sat", "sat"])
        self.assertEqual([any("clplist" in note for note in result["notes"]) for result in results], [True, True, False, False])
        self.assertIn("clplist", " ".join(solve("p(X) :- X in [a]. ?- p(a).")["notes"]))

    def test_claims_are_marked(self):
        for problem, claim, verdict in [("a in X, X != []", "a in X", "correct"),
                                        ("a in [b | X]", "X = [a | N]", "not-most-general"),
                                        ("bag{X, a | S} != bag{a, b | S}", "X != b", "correct"),
                                        ("clist[a | X] != clist[a | Y]", "X != Y", "not-a-solution")]:
            done = unistep("check", "--json", "-e", problem, "--answer", claim)
            self.assertEqual(json.loads(done.stdout)["verdict"], verdict, problem)


class SavedTraces(unittest.TestCase):
    def test_an_answer_may_be_spelled_as_the_rules_left_it(self):
        log = unistep("trace", "-e", "X = {b, a, b}").stdout
        self.assertIn('"X": "{a, b}"', log)
        for spelling, status in [("{b, a, b}", 0), ("{b, c}", 1)]:
            done = unistep("verify", "-", stdin=log.replace('"X": "{a, b}"', f'"X": "{spelling}"'))
            self.assertEqual(done.returncode, status, done.stderr)
