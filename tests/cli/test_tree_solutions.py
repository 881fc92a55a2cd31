"""Minimal graphs and witnesses, judged by what trees and sets of trees are, with no rule of any table."""
import itertools
import random
import re
import unittest

from program import ROUNDS, solve_each

VARIABLES = ["X", "Y", "Z", "W"]


def read(text):
    """A name, or (symbol, ((label, term), ...)). A set has the symbol {}, and a list of arguments the labels 0, 1, ..."""
    tokens = re.findall(r"\w+|\S", text)[::-1]

    def term():
        name = "{}" if tokens[-1] == "{" else tokens.pop()
        if not tokens or tokens[-1] not in "([{":
            return name if name[0].isupper() or name[0] == "_" else (name, ())
        parts = []
        is_record = tokens[-1] == "["
        while tokens.pop() not in ")]}":
            label = (tokens.pop(), tokens.pop())[0] if is_record else len(parts)
            parts.append((label, term()))
        return name, tuple(sorted(parts))

    return term()


def read_all(bindings):
    return {name: read(value) for name, value in bindings.items()}


def root(term, values):
    while term in values:
        term = values[term]
    return term


def bisimilar(one, ones, other, others):
    seen, pairs = set(), [(one, other)]
    while pairs:
        s, t = pairs.pop()
        s, t = root(s, ones), root(t, others)
        if isinstance(s, str) or isinstance(t, str):
            if s != t:
                return False
        elif (s, t) not in seen:
            seen.add((s, t))
            if s[0] != t[0] or dict(s[1]).keys() != dict(t[1]).keys():
                return False
            pairs += [(a, b) for (_, a), (_, b) in zip(s[1], t[1])]
    return True


def subterms(term):
    return set() if isinstance(term, str) else {term}.union(*(subterms(part) for _, part in term[1]))


def random_term(chance, depth, leaves, symbols=("f", "g", "g")):
    if not depth or chance.random() < 0.25:
        return chance.choice(leaves)
    symbol = chance.choice(symbols)
    return f"{symbol}({', '.join(random_term(chance, depth - 1, leaves, symbols) for _ in range(1 + (symbol == 'f')))})"


class MinimalGraphs(unittest.TestCase):
    def test_the_same_trees_and_none_twice(self):
        chance = random.Random(1)
        problems = []
        for _ in range(60 * ROUNDS):
            symbols = chance.choice(["g", "f", "fg", "ggggh", "ffg"])
            leaves = VARIABLES + chance.choice([[], [], ["a"], ["V"]])
            problems.append(f"X = g({random_term(chance, 3, ['X'], symbols)}), " +
                            ", ".join(f"{name} = {random_term(chance, 3, leaves, symbols)}" for name in VARIABLES[1:]))
        for calculus in ["rational", "dag-rational"]:
            shrunk = 0
            for problem, plain, minimal in zip(problems, solve_each(problems, "-c", calculus),
                                               solve_each(problems, "-c", calculus, "--minimal"), strict=True):
                before, after = (read_all(result["answers"][0]["bindings"]) for result in (plain, minimal))
                for name in VARIABLES:
                    self.assertTrue(bisimilar(name, before, name, after), (problem, minimal))
                nodes = set().union(*map(subterms, after.values()))
                for s, t in itertools.combinations(nodes, 2):
                    self.assertFalse(bisimilar(s, after, t, after), (problem, minimal))
                shrunk += len(nodes) < len(set().union(*map(subterms, before.values())))
            self.assertGreater(shrunk, len(problems) // 3)

    def test_finite_answers_stay_as_they_are(self):
        result, = solve_each(["X = f(Y), Y = a, Z = f(a)"], "-c", "rational", "--minimal")
        self.assertEqual(result["answers"][0]["bindings"], {"X": "f(Y)", "Y": "a", "Z": "f(a)"})


class RecordWitnesses(unittest.TestCase):
    def holds(self, constraint, values):
        form, x, y, label = constraint
        sort, features = root(x, values)
        features = dict(features)
        return {"{x} : {label}": lambda: sort == label,
                "{x}[{label}]{y}": lambda: label in features and bisimilar(features[label], values, y, values),
                "{x}{{{label}}}": lambda: features.keys() == {label},
                "{x}{{}}": lambda: not features,
                "{x} = {y}": lambda: bisimilar(x, values, y, values),
                "{x} != {y}": lambda: not bisimilar(x, values, y, values)}[form]()

    def test_each_constraint_holds(self):
        chance = random.Random(2)
        forms = ["{x} : {label}", "{x}[{label}]{y}", "{x}{{{label}}}", "{x}{{}}", "{x} = {y}", "{x} != {y}"]
        problems = [[(chance.choices(forms, [6, 4, 2, 1, 1, 3])[0], *chance.choices(VARIABLES, k=2), chance.choice(["a", "a", "a", "c1"]))
                     for _ in range(chance.randint(2, 9))] for _ in range(150 * ROUNDS)]
        texts = [", ".join(form.format(x=x, y=y, label=label) for form, x, y, label in problem) for problem in problems]
        solved = 0
        for problem, text, result in zip(problems, texts, solve_each(texts, "-c", "features", "--witness"), strict=True):
            for answer in result["answers"]:
                solved += 1
                for constraint in problem:
                    self.assertTrue(self.holds(constraint, read_all(answer["witness"])), (text, answer))
        self.assertGreater(solved, len(problems) // 4)


class SetWitnesses(unittest.TestCase):
    """The sets are those of a tree automaton. Its states are the subterms, and a tree is known by the states that have it."""

    def kinds_of_tree(self, witness, sides):
        sets = {name: [part for _, part in value[1]] for name, value in witness.items() if value[0] in ("{}", "empty")}
        trees = {name: value for name, value in witness.items() if name not in sets}
        terms = set().union(*map(subterms, [*sides, *trees.values(), *itertools.chain(*sets.values())]))

        def close(states):
            names = {name for name, value in trees.items() if value in states} | states
            return frozenset(names | {name for name, members in sets.items() if names.intersection(members)})

        def kind_of(symbol, kinds):
            return close({term for term in terms if term[0] == symbol and len(term[1]) == len(kinds) and
                          all(part in kind for (_, part), kind in zip(term[1], kinds))})

        infinite = {term: close(terms) for value in trees.values() for term in subterms(value)}
        while infinite != (fewer := {term: kind_of(term[0], [infinite[root(part, trees)] for _, part in term[1]]) for term in infinite}):
            infinite = fewer
        kinds, symbols = set(infinite.values()), {(term[0], len(term[1])) for term in terms}
        while not kinds >= (more := {kind_of(symbol, parts) for symbol, arity in symbols for parts in itertools.product(kinds, repeat=arity)}):
            kinds |= more
        return kinds, bool(trees)

    def check(self, calculus, problem, witness):
        sides = [read(side) for left, _, right in problem for side in (left, right)]
        kinds, has_infinite_tree = self.kinds_of_tree(read_all(witness), sides)
        value = lambda side: {kind for kind in kinds if read(side) in kind}
        self.assertFalse(has_infinite_tree and calculus.endswith("finite"), (problem, witness))
        for left, sign, right in problem:
            s, t = value(left), value(right)
            self.assertTrue({"<=": s <= t, "=": s == t, "meets": s & t}[sign], (calculus, problem, witness))
            self.assertTrue(s and t or calculus.startswith("inclusions"), (calculus, problem, witness))

    def test_each_constraint_holds(self):
        chance = random.Random(3)
        side = lambda: random_term(chance, chance.choice([0, 0, 1, 2]), 2 * VARIABLES + ["a", "b"])
        padding = "".join(f", P{i} <= P{i}" for i in range(41))  # past which the bit matrices take over
        for calculus in ["ines", "ines-finite", "inclusions", "inclusions-finite"]:
            problems = [[(side(), chance.choice(["<=", "<=", "<=", "=", "meets"]), side()) for _ in range(chance.randint(1, 4))]
                        for _ in range(36 * ROUNDS)]
            texts = [", ".join(map(" ".join, problem)) + padding * (i % 2) for i, problem in enumerate(problems)]
            solved = 0
            for problem, result in zip(problems, solve_each(texts, "-c", calculus, "--witness"), strict=True):
                for answer in result["answers"]:
                    solved += 1
                    self.check(calculus, problem, {name: value for name, value in answer["witness"].items() if name[0] != "P"})
            self.assertGreater(solved, len(problems) // 5)

    def test_the_judge_refuses_wrong_witnesses(self):
        for problem, witness in [(("g(X)", "<=", "X"), {"X": "{a, g(a)}"}), (("X", "<=", "g(X)"), {"X": "{g(X)}"}),
                                 (("X", "meets", "g(a)"), {"X": "{_1}", "_1": "g(_1)"})]:
            self.assertRaises(AssertionError, self.check, "ines", [problem], witness)


if __name__ == "__main__":
    unittest.main()
