"""What users of {log} type, in the calculus clpset."""
import random
import unittest

from program import ROUNDS, solve, unistep


def answers(problem):
    lines = unistep("solve", "-e", problem).stdout.splitlines()
    assert "solvable" in "".join(lines), problem
    return [line.split(": ", 1)[1] for line in lines if line.startswith("answer")]


def random_goal(chance, depth, names):
    """Its text, whether that is an `or`, and whether it holds for given values."""
    kind = chance.randrange(7) if depth else 0
    if kind == 0:
        name, low, high = chance.choice(names), chance.randint(0, 3), chance.randint(0, 3)
        if chance.randrange(2):
            return f"odd({name})", False, lambda values: values[name] % 2 == 1
        return f"{name} in int({low}, {high})", False, lambda values: low <= values[name] <= high
    if kind >= 5:
        name = chance.choice("YZ")
        text, _, holds = random_goal(chance, depth - 1, names + [name])
        word, some = ("exists", any) if kind == 5 else ("foreach", all)
        return (f"{word}({name} in int(1, 2), {text})", False,
                lambda values: some(holds({**values, name: n}) for n in (1, 2)))
    (left, left_is_or, first), (right, right_is_or, second) = (random_goal(chance, depth - 1, names) for _ in "12")
    if kind == 1:
        return f"naf({left})", False, lambda values: not first(values)
    if kind == 2:
        left, right = (f"({left})" if left_is_or else left), (f"({right})" if right_is_or else right)
        return f"{left} & {right}", False, lambda values: first(values) and second(values)
    return f"{left} or {right}", True, lambda values: first(values) or second(values)


class Setlog(unittest.TestCase):
    def check(self, rows):
        for problem, *expected in rows:
            self.assertEqual(answers(problem), expected, problem)

    def test_random_goals_have_the_truth_of_their_formula(self):
        chance = random.Random(1)
        for _ in range(60 * ROUNDS):
            text, _, holds = random_goal(chance, 3, ["X"])
            found = answers(f"odd(1). odd(3). p(X) :- {text}. ?- X in int(0, 3) & p(X).")
            self.assertEqual(set(found), {f"X = {n}" for n in range(4) if holds({"X": n})}, text)

    def test_queries_need_no_mark(self):
        self.check([("un(A, B, {k}) & disj(A, B).", "A = {}, B = {k}", "A = {k}, B = {}"),
                    ("inters({k, m}, {m}, C)", "C = {m}"), ("5 nin int(4, 6).",), ("X in int(2, 1)",),
                    ("un(S, T, {}) & (S neq {} or T neq {})",),
                    ("X = a or X = b & Y = d, Z = X", "X = a, Z = a", "X = b, Y = d, Z = b"),
                    ("p(X) :-\n  X = a & true\n  or\n  (X = b).\n?- p(X).", "X = a", "X = b")])

    def test_exists_makes_its_variables_local(self):
        self.check([("?- S = {X : exists(Y, [X, Y] in {[k, m]})}.", "S = {k}"),
                    ("p(a, b). ?- Y = c & exists([X, Y], p(X, Y)).", "Y = c"),
                    ("p(a, b). ?- X in {a, b} & naf exists(Y, p(X, Y)) & naf exists(Y, p(X, Y)).", "X = b")])

    def test_an_interval_may_reach_its_place_through_a_call(self):
        self.check([("p(S, X) :- X in S. ?- T = int(1, 2) & p(T, X).", "T = {1, 2}, X = 1", "T = {1, 2}, X = 2")])

    def test_other_texts_keep_these_names(self):
        self.check([("naf(a). exists(b, c). disj(d, e). ?- naf(A), exists(B, _), disj(C, _).", "A = a, B = b, C = d"),
                    ("t(int(1, 2)). ?- t(X), Y in {a}.", "X = int(1, 2), Y = a"), ("?- size(a, N).",),
                    ("size({}, 0). ?- size({}, N), a in {a}.", "N = 0"),
                    ("disj(p, X) and disj(Y, q)", "X = q, Y = p"), ("X = or & Y = or(a, b)", "X = or, Y = or(a, b)")])
        self.assertEqual(solve("X = int(1, 2)")["calculus"], "finite")

    def test_the_rest_is_refused_by_name(self):
        for problem, words in [("?- size({a}, N).", "size/2"), ("?- S = int(1, N), X in S.", "numbers as its bounds"),
                               ("?- S = ris(X in A, X = a).", "`ris`"), ("?- neg(a in S).", "`neg`"),
                               ("P in cp(A, B)", "Cartesian"), ("X in int(1, 10001)", "limit of 10,000"),
                               ("?- exists(f(X), p(X)).", "needs a variable"),
                               (" or ".join(["X = a"] * 5000), "limit of 100"),
                               ("?- " + "naf(" * 5000 + "p" + ")" * 5000, "limit of 100")]:
            done = unistep("solve", "-c", "clpset", "-", stdin=problem)
            self.assertEqual(done.returncode, 2, problem)
            self.assertIn(words, done.stderr)
