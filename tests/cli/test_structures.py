"""Feature structures: read, printed and marked, and compared with a unifier of the test's own."""
import json
import random
import re
import unittest

from program import ROUNDS, solve, unistep


def answer_of(problem):
    return unistep("solve", "-e", problem).stdout.splitlines()[0].removeprefix("answer 1: ")


def verdict(problem, answer):
    return json.loads(unistep("check", "--json", "-e", problem, "--answer", answer).stdout)["verdict"]


class Node:
    """An atom has no features. Any other node may get more."""

    def __init__(self, atom=None):
        self.atom, self.features, self.link = atom, {}, None

    def find(self):
        return self.link.find() if self.link else self


def unify(left, right):
    left, right = left.find(), right.find()
    if left is right:
        return True
    if left.atom and (right.features or right.atom not in (None, left.atom)) or right.atom and left.features:
        return False
    left.link, right.atom = right, right.atom or left.atom
    return all(unify(value, right.find().features.setdefault(label, value)) for label, value in left.features.items())


def read_value(tokens, variables):
    token = tokens.pop()
    if token != "[":
        return variables.setdefault(token, Node()) if token[0] in "?_" else Node(token)
    node = Node()
    while token != "]":
        label, _ = tokens.pop(), tokens.pop()
        node.features[label] = read_value(tokens, variables)
        token = tokens.pop()
    return node


def solution(equations, names):
    """The graph below the names, with its nodes numbered in a fixed order; None if there is none."""
    tokens, variables, numbers = re.findall(r"\??\w+|\S", equations + ",")[::-1], {}, {}
    while tokens:
        left, _, right, _ = read_value(tokens, variables), tokens.pop(), read_value(tokens, variables), tokens.pop()
        if not unify(left, right):
            return None

    def describe(node):
        if node.atom or node in numbers:
            return node.atom or numbers[node]
        numbers[node] = len(numbers)
        return {label: describe(value.find()) for label, value in sorted(node.features.items())}
    return [describe(variables.setdefault(name, Node()).find()) for name in names]


def random_structure(chance, depth):
    def value():
        return random_structure(chance, depth - 1) if depth and chance.random() < 0.4 else chance.choice("sg sg pl ?x ?y ?z".split())
    return "[" + ", ".join(f"{label}={value()}" for label in chance.sample("fghk", chance.randint(1, 3))) + "]"


class Structures(unittest.TestCase):
    def test_verdicts_and_answers_are_those_of_graph_unification(self):
        chance, names = random.Random(1), ["?r", "?x", "?y", "?z"]
        problems = [f"?r = {random_structure(chance, 2)}, {chance.choice(['?r', '?r', '?x'])} = {random_structure(chance, 2)}"
                    for _ in range(400 * ROUNDS)]
        results = [json.loads(line) for line in unistep("solve", "--each", "--json", "-", stdin="\n".join(problems)).stdout.splitlines()]
        self.assertEqual(len(results), len(problems))
        for problem, result in zip(problems, results):
            expected = solution(problem, names)
            self.assertEqual(result["status"], "sat" if expected else "unsat", problem)
            for answer in result["answers"]:
                self.assertEqual(answer["constraints"], [], problem)
                self.assertEqual(solution(", ".join(map(" = ".join, answer["bindings"].items())), names), expected, problem)
        self.assertTrue(0.2 < sum(result["status"] == "sat" for result in results) / len(results) < 0.8)

    def test_an_answer_is_printed_as_a_structure(self):
        for problem, answer in [("X = [agr=[num=pl]], X = [agr=[per=2], case=acc]", "X = [agr=[num=pl, per=2], case=acc]"),
                                ("X = [subj=?a, verb=?a], ?a = [num=pl]", "X = [subj=?a, verb=?a], ?a = [num=pl]"),
                                ("X = [cat=NP, +fin, head-dtr=[n: Sg]]", "X = [cat=NP, fin='+', head-dtr=[n=Sg]]"),
                                ("X = city[name=Y], X = [name=rome]", "X = city[name=rome], Y = rome"), ("X = [next=X]", "X = [next=X]")]:
            self.assertEqual(answer_of(problem), answer)
            self.assertEqual(answer_of(answer), answer)

    def test_atoms_sorts_and_signs_clash(self):
        for problem in ["[cat=N] = [cat=V]", "[+fin] ⊔ [-fin]", "city[f=a] = town[f=a]", "[f=a] = [f=[g=a]]", "X = [f=a, f=b]"]:
            self.assertEqual(solve(problem)["status"], "unsat", problem)

    def test_a_feature_constraint_may_have_spaces(self):
        self.assertEqual(solve("u [side] v, u [ side ] w")["answers"], solve("u[side]v, u[side]w")["answers"])

    def test_a_structure_is_no_side_of_a_disequation(self):
        self.assertIn("name it first", unistep("solve", "-e", "[f=a] != [g=a]").stderr)

    def test_a_structure_is_marked(self):
        for answer, expected in [("[per=2, num=pl]", "correct"), ("[num=pl]", "not-a-solution"), ("unsolvable", "solvable"),
                                 ("[num=pl, per=2, case=acc]", "not-most-general")]:
            self.assertEqual(verdict("[num=pl] = [per=2]", answer), expected, answer)

    def test_shared_values_are_marked(self):
        problem = "[f=?x, g=?x] = [f=[num=pl], g=[per=2]]"
        self.assertEqual(verdict(problem, answer_of(problem)), "correct")
        self.assertEqual(verdict(problem, "[f=[num=pl, per=2], g=[num=pl, per=2]]"), "not-a-solution")

    def test_the_values_of_the_variables_are_an_answer(self):
        self.assertEqual(verdict("[f=?x] = [f=pl]", "?x = pl"), "correct")
        self.assertEqual(verdict("[f=?x] = [f=[num=pl]]", "?x = [num=pl]"), "correct")
