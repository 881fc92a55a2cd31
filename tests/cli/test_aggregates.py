"""Lists, multisets, compact lists and sets on the command line, and --minimal in every calculus."""
import resource
import subprocess
import unittest

from program import RELEASE, InFolder, solve, unistep

PAPER_FORMULA = "{{X1, Y1}, {X2, Y2}, {X3, Y3}, {0, X1, X2, Y3}, {0, Y1, X2, X3}, {0, X1, Y2, X3}} = {{0, 1}}"
COMMUTATIVE = """include finite without decompose
rule decompose
  match F(Ss...) = F(Ts...)
  when  F(Ss...) = F(Ts...)
  then  nothing
  case
  match A + B = C + D
  alt i  A = C, B = D
  alt ii A = D, B = C
"""


def names(prefix, count):
    return ", ".join(f"{prefix}{i}" for i in range(count))


def bindings(result):
    return [answer["bindings"] for answer in result["answers"]]


class Tables(unittest.TestCase):
    def test_the_numbers_of_answers_and_of_minimal_ones(self):
        for problem, answers, minimal in [
                ("[X, Y | S] = [a, b]", 1, 1), ("bag{X, Y | S} = bag{a, b}", 2, 2),
                ("clist[X, Y | S] = clist[a, b]", 4, 4), ("{X, Y | S} = {a, b}", 12, 12),
                ("{X | S} = {Y | T}", 4, 4), ("bag{A, A | S} = bag{A | T}", 3, 1),
                ("bag{A | S} = bag{B | T}, bag{C | T} = bag{D | S}", 3, 2), ("{a, b | X} = {b | X}", 4, 1),
                ("{X} = {X, {a | T}}", 4, 1), ("{{a}, T} = {S, {a | S}}", 8, 2), (PAPER_FORMULA, 5, 5)]:
            with self.subTest(problem):
                self.assertEqual(len(solve(problem)["answers"]), answers)
                result = solve(problem, "--minimal")
                self.assertEqual((len(result["answers"]), len(result["dropped"])), (minimal, answers - minimal))

    def test_the_brackets_choose_the_calculus(self):
        for problem, calculus in [
                ("f(X) = f(a)", "finite"), ("[X] = [a]", "lists"), ("[X] != [a]", "finite"), ("X = []", "lists"),
                ("X = {}", "sets"), ("X = bag{}", "bags"), ("⟦X⟧ = ⟦[a]⟧", "clists"), ("{[X]} = {[a]}", "sets"),
                ("{X} = {bag{a}}", "mixed"), ("{X} != {a}", "clpset")]:
            with self.subTest(problem):
                self.assertEqual(solve(problem)["calculus"], calculus)

    def test_a_foreign_bracket_names_the_calculus_that_has_it(self):
        done = unistep("solve", "-c", "sets", "-e", "{X} = {bag{a}}")
        self.assertEqual(done.returncode, 2)
        self.assertIn(":1:8: error: the calculus `sets` has no multisets; `mixed` has", done.stderr)

    def test_the_naive_rules_loop_also_for_a_bare_verdict(self):
        problem = "bag{a | X} = bag{b | X}"
        self.assertEqual(solve(problem, "-c", "bags-naive")["reason"], "loop")
        self.assertEqual(unistep("solve", "-q", "-c", "bags-naive", "-e", problem).returncode, 3)
        self.assertEqual(unistep("solve", "-q", "-e", problem).returncode, 1)

    def test_a_large_tree_suggests_eager_fail(self):
        problem = "{a, b, c, d} = {d, c, b, a}"
        patient, eager = solve(problem), solve(problem, "--strategy", "eager-fail")
        self.assertIn("eager-fail", patient["notes"][0])
        self.assertEqual((eager["answers"], eager["notes"]), (patient["answers"], []))
        self.assertLess(100 * eager["steps"], patient["steps"])
        self.assertEqual(solve("{a, b} = {b, a}")["notes"], [])

    def test_answers_stream_under_a_cap_that_could_not_hold_them(self):
        cap = 48 << 20
        done = subprocess.run(
            [RELEASE, "solve", "--max-steps", "0", "--max-answers", "700000", "-e",
             f"bag{{{names('X', 10)}}} = bag{{{names('a', 10)}}}"], stdout=subprocess.PIPE, check=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (cap, cap)))
        self.assertGreater(len(done.stdout), cap)
        self.assertIn(b"700000 answers so far", done.stdout[-300:])

    def test_deep_and_long_aggregates(self):
        depth = 200_000
        for problem in ("{" * depth + "X" + "}" * depth + " = " + "{" * depth + "a" + "}" * depth,
                        f"[{names('X', depth)}, a] = [a, {names('X', depth)}]",
                        f"bag{{{names('X', depth)}}} = bag{{{names('a', depth)}}}"):
            with self.subTest(problem[:10]):
                self.assertEqual(unistep("solve", "-q", "-", stdin=problem, program=RELEASE).returncode, 0)


class Minimal(InFolder):
    def test_each_dropped_answer_names_its_cover_and_the_substitution(self):
        result = solve("bag{A, A | S} = bag{A | T}", "--minimal")
        self.assertEqual(result["dropped"][1], {"bindings": {"S": "bag{A | _1}", "T": "bag{A, A | _1}"},
                                                "constraints": [], "covered_by": 1, "by": {"S": "bag{A | _1}"}})

    def test_a_late_answer_displaces_an_early_one_before_max_answers_applies(self):
        problem = "bag{X, Y | Z} = bag{Y, X | Z}"
        self.assertEqual(bindings(solve(problem, "--max-answers", 1)), [{"Y": "X"}])
        result = solve(problem, "--max-answers", 1, "--minimal")
        self.assertEqual((bindings(result), result["complete"]), ([{}], True))
        result = solve("{X | S} = {Y | T}", "--max-answers", 2, "--minimal")
        self.assertEqual((len(result["answers"]), result["complete"]), (2, False))

    def test_past_its_limit_the_answers_stay(self):
        table = self.write("loop.rules", COMMUTATIVE.replace("  case\n", "  case\n  match g(A) = g(B)\n  then g(B) = g(A)\n  case\n"))
        result = solve("X + Y = g(U + a) + g(a + V)", "--minimal", "--rules", table)
        self.assertEqual((len(result["answers"]), result["complete"]), (2, True))
        self.assertIn("--minimal passed its limit", result["notes"][0])

    def test_a_users_table_is_the_theory(self):
        table = self.write("commutative.rules", COMMUTATIVE)
        problem = "X + Y = (a + b) + (b + a)"
        self.assertEqual(len(solve(problem, "--rules", table)["answers"]), 2)
        self.assertEqual(bindings(solve(problem, "--rules", table, "--minimal")), [{"X": "a + b", "Y": "b + a"}])

    def test_constraints_must_follow_for_an_answer_to_be_covered(self):
        def kept(clauses):
            result = solve(f"{clauses} ?- p(X).", "--minimal")
            return [(answer["bindings"], answer["constraints"]) for answer in result["answers"]]

        self.assertEqual(kept("p(X) :- X != a. p(b)."), [({}, ["X != a"])])
        self.assertEqual(len(kept("p(X) :- X != a. p(a).")), 2)
        self.assertEqual(len(kept("p(X) :- X != f(a). p(f(Y)).")), 2)
        self.assertEqual(kept("p(f(Y)) :- Y != a. p(X) :- X != f(a)."), [({}, ["X != f(a)"])])
        self.assertEqual(kept("p(X) :- X != a. p(X)."), [({}, [])])

    def test_it_leaves_a_single_answer_alone_in_every_calculus(self):
        for calculus, problem in [("finite", "X = f(Y), Y != a"), ("rational", "X = f(X)"), ("dag", "X = f(Y, Y)"),
                                  ("features", "X[f]Y, Y : a"), ("ines", "X <= f(X)"), ("words", '"aX" = "Xa"')]:
            with self.subTest(calculus):
                self.assertEqual(solve(problem, "-c", calculus, "--minimal")["answers"],
                                 solve(problem, "-c", calculus)["answers"])
