"""Set constraints and programs against brute force and direct computation."""
import itertools
import json
import random
import re
import unittest

from answers import EMPTY, Set, make_set, parse, set_matchings, unfold, variables_of
from program import RELEASE, ROUNDS, solve, unistep

RELATION = re.compile(r" (=|!=|in|nin) ")


def solve_all(problems, *options, calculus="clpset", **keywords):
    done = unistep("solve", "--each", "--json", "-c", calculus, *options, "-", stdin="\n".join(problems) + "\n", **keywords)
    assert done.returncode != 2, done.stderr
    results = [json.loads(line) for line in done.stdout.splitlines()]
    assert len(results) == len(problems)
    return results


def members(value):
    return value.elements if isinstance(value, Set) else frozenset()


def read_constraint(text):
    left, relation, right = RELATION.split(text)
    return parse(left), relation, parse(right)


def value_of(term, values):
    if not isinstance(term, (Set, str)) and term[0] == "ker":
        whole = unfold(term[1], values)
        return whole.tail if isinstance(whole, Set) else whole
    return unfold(term, values)


def holds(constraint, values):
    left, relation, right = value_of(constraint[0], values), constraint[1], value_of(constraint[2], values)
    return (left in members(right) if "in" in relation else left == right) == (relation in ("=", "in"))


def subterms(term):
    yield term
    if not isinstance(term, str):
        for part in [*term.elements, term.tail] if isinstance(term, Set) else term[1:]:
            yield from subterms(part)


def matchings(pairs, values):
    """Each way to make the left sides equal to the ground right sides."""
    if not pairs:
        yield values
        return
    (general, ground), rest = pairs[0], pairs[1:]
    if isinstance(general, str):
        if values.get(general, ground) == ground:
            yield from matchings(rest, {**values, general: ground})
    elif isinstance(general, Set) and isinstance(ground, Set):
        for way in set_matchings(general, ground):
            yield from matchings(way + rest, values)
    elif type(general) is type(ground) and (general[0], len(general)) == (ground[0], len(ground)):
        yield from matchings([*zip(general[1:], ground[1:]), *rest], values)


class Answer:
    def __init__(self, variables, answer):
        self.values = [parse(answer["bindings"].get(name, name)) for name in variables]
        self.constraints = [read_constraint(text) for text in answer["constraints"]]
        constrained = {term for left, _, right in self.constraints for term in [*subterms(left), *subterms(right)]}
        self.hidden = sorted({term for term in constrained if isinstance(term, str)}
                             - {term for value in self.values for term in subterms(value)})

    def admits(self, solution, universe):
        return any(all(holds(constraint, {**values, **dict(zip(self.hidden, more))}) for constraint in self.constraints)
                   for values in matchings(list(zip(self.values, solution)), {})
                   for more in itertools.product(universe, repeat=len(self.hidden)))


def random_term(rng, leaves, functions, depth):
    choice = rng.random()
    if depth == 0 or choice < 0.45:
        return rng.choice(leaves)
    if functions and choice < 0.6:
        return rng.choice(functions).format(*(random_term(rng, leaves, functions, depth - 1) for _ in range(2)))
    elements = ", ".join(random_term(rng, leaves, functions, depth - 1) for _ in range(rng.randint(1, 2)))
    return f"{{{elements} | {rng.choice(leaves) if rng.random() < 0.7 else '{}'}}}"


def random_constraint(rng, leaves, functions, kernels):
    sides = [random_term(rng, leaves, functions, rng.randint(0, 2)) for _ in range(2)]
    if rng.random() < kernels:
        left, right = rng.sample([f"ker({sides[0]})", rng.choice([f"ker({sides[1]})", sides[1]])], 2)
        return f"{left} != {right}"
    return f"{sides[0]} {rng.choice(['=', '!=', '!=', 'in', 'nin'])} {sides[1]}"


class Constraints(unittest.TestCase):
    calculus = "clpset"

    def check(self, directive, systems, universe, symbols=None):
        universe = [parse(text) for text in universe]
        results = solve_all([directive + ", ".join(system) for system in systems], "--witness", "--max-steps", 3000,
                            calculus=self.calculus)
        ended = [(system, result) for system, result in zip(systems, results) if result["complete"]]
        for system, result in ended:
            with self.subTest(problem=directive + ", ".join(system)):
                self.check_one(system, result, universe, symbols)
        for status in ("sat", "unsat"):
            self.assertGreater(sum(result["status"] == status for _, result in ended), len(systems) / 8)

    def check_one(self, system, result, universe, symbols):
        variables, constraints = variables_of(", ".join(system)), [read_constraint(text) for text in system]
        distinct = {json.dumps(answer): answer for answer in result["answers"]}.values()
        answers = [Answer(variables, answer) for answer in distinct]
        for answer in distinct:
            witness = {name: parse(value) for name, value in answer["witness"].items()}
            parts = [term for value in witness.values() for term in subterms(value)]
            self.assertEqual(sorted(witness), variables)
            self.assertFalse(any(isinstance(term, str) for term in parts))
            self.assertTrue(all(holds(constraint, witness) for constraint in constraints), answer)
            if symbols:
                self.assertLessEqual({term[0] for term in parts if not isinstance(term, Set)}, symbols)
        for solution in itertools.product(universe, repeat=len(variables)):
            values = dict(zip(variables, solution))
            self.assertEqual(any(answer.admits(solution, universe) for answer in answers),
                             all(holds(constraint, values) for constraint in constraints), values)

    def systems(self, seed, count, leaves, functions):
        rng = random.Random(seed)
        return [[random_constraint(rng, leaves, functions, 0.2) for _ in range(rng.randint(1, 3))]
                for _ in range(count * ROUNDS)]

    def test_an_open_signature(self):
        self.check("", self.systems(1, 250, ["X", "Y", "X", "Y", "a", "b", "{}"], ["f({})", "g({}, {})"]),
                   ["{}", "a", "b", "c", "f(a)", "g(a, b)", "{a}", "{b}", "{a, b}", "{c}", "{{}}", "{{a}}", "{a, {a}}",
                    "{a | b}", "{b | a}", "{a | a}", "{a | c}", "{f(a)}", "f({a})"])

    def test_three_variables(self):
        self.check("", self.systems(2, 120, ["X", "Y", "Z", "a", "{}"], []),
                   ["{}", "a", "b", "{a}", "{{}}", "{a, {}}", "{a | a}", "{{a}}"])

    def test_a_closed_signature_of_constants(self):
        self.check(":- signature(a). ", self.systems(3, 200, ["X", "Y", "X", "Y", "a", "{}"], []),
                   ["{}", "a", "{a}", "{{}}", "{a, {}}", "{a | a}", "{{} | a}", "{a, {} | a}", "{{a}}", "{{{}}}",
                    "{a, {a}}", "{{a | a}}"], {"a", EMPTY[0]})

    def test_a_closed_signature_with_a_function(self):
        self.check(":- signature(a, f/1). ", self.systems(4, 120, ["X", "Y", "a", "{}"], ["f({})"]),
                   ["{}", "a", "f(a)", "f({})", "{a}", "{{}}", "{a | a}", "{a | f(a)}", "{f(a)}", "f({a})"],
                   {"a", "f", EMPTY[0]})

    def test_kernel_graphs_are_coloured_just_when_they_can_be(self):
        rng, colours = random.Random(5), ["{}", "a", "b"]
        choices = [f"ker({left}) != ker({right})" for left, right in itertools.combinations("UVWXY", 2)] * 3
        choices += [f"ker({name}) != {colour}" for name in "UVWXY" for colour in colours]
        systems = [rng.sample(choices, rng.randint(4, 22)) for _ in range(100 * ROUNDS)]
        self.check(":- signature(a, b). ", systems, colours, {"a", "b", EMPTY[0]})


class WitnessInSteps(Constraints):
    calculus = "clpset-witness"

    def check(self, directive, systems, universe, symbols=None):
        systems = systems[:len(systems) // 3]
        problems = [directive + ", ".join(system) for system in systems]
        results = solve_all(problems, "--max-steps", 3000, "--max-answers", 3, calculus=self.calculus, program=RELEASE)
        universe = [parse(text) for text in universe]
        for problem, system, result in zip(problems, systems, results):
            variables, constraints = variables_of(", ".join(system)), [read_constraint(text) for text in system]
            self.assertFalse([note for note in result["notes"] if "stuck" in note], problem)
            for answer in result["answers"]:
                values = {name: parse(value) for name, value in answer["bindings"].items()}
                parts = [term for value in values.values() for term in subterms(value)]
                self.assertEqual((sorted(values), answer["constraints"]), (variables, []), problem)
                self.assertFalse(any(isinstance(term, str) for term in parts), problem)
                self.assertTrue(all(holds(constraint, values) for constraint in constraints), problem)
                if symbols:
                    self.assertLessEqual({term[0] for term in parts if not isinstance(term, Set)}, symbols, problem)
            for solution in itertools.product(universe, repeat=len(variables)) if result["status"] == "unsat" else []:
                self.assertFalse(all(holds(constraint, dict(zip(variables, solution))) for constraint in constraints), problem)
        for status in ("sat", "unsat"):
            self.assertGreater(sum(result["status"] == status for result in results), len(systems) / 10)

    def test_many_constraints_in_canonical_form(self):
        rng = random.Random(6)
        for directive, functions in [("", ["f({})"]), (":- signature(a). ", []), (":- signature(g/2). ", ["g({}, {})"])]:
            systems = []
            for _ in range(45 * ROUNDS):
                systems.append(["X = X"] if len(systems) % 3 else ["X != X"])
                for name in rng.choices("XYZ", k=8):
                    other = random_term(rng, [*sorted({*"XYZ"} - {name}), "{}"], functions, 2)
                    systems[-1].append(rng.choice([f"{name} != {other}", f"{other} nin {name}", f"ker({name}) != {other}"]))
            self.check(directive, systems, ["{}", "{{}}"])


class ConstraintsByCases(Constraints):
    calculus = "clpset-by-cases"

    def test_a_verdict_a_core_and_a_mark_need_not_take_the_papers_steps(self):
        problem = "{a, b, c, d, e} = {e, d, c, b, a}, a in S"
        self.assertEqual(unistep("solve", "--quiet", "-e", problem).returncode, 0)
        self.assertEqual(unistep("check", "-e", problem, "--answer", "S = {a | T}").returncode, 0)
        self.assertEqual(unistep("check", "-e", problem, "--answer", "S = {a}").returncode, 1)
        core = unistep("why", "-e", problem + ", a nin S").stdout
        self.assertIn("a nin S", core)
        self.assertNotIn("{e, d", core)


def text_of(elements):
    return "{" + ", ".join(elements) + "}"


def set_of(elements):
    return make_set([parse(element) for element in elements], EMPTY)


def subsets(elements):
    return [chosen for count in range(len(elements) + 1) for chosen in itertools.combinations(elements, count)]


def found(result, *variables):
    assert result["complete"] and not any(answer["constraints"] for answer in result["answers"]), result
    return {tuple(parse(answer["bindings"][name]) for name in variables) for answer in result["answers"]}


OPERATIONS = {"union": set.union, "inter": set.intersection, "diff": set.difference}


class Programs(unittest.TestCase):
    def test_subsets_and_the_power_set(self):
        for elements in ([], ["a"], ["a", "b", "c"], ["a", "{a}", "{}", "f(b)"]):
            expected = [set_of(chosen) for chosen in subsets(elements)]
            self.assertEqual(found(solve(f"?- subset(S, {text_of(elements)})."), "S"), {(one,) for one in expected})
            self.assertEqual(found(solve(f"?- P = {{T : subset(T, {text_of(elements)})}}."), "P"),
                             {(make_set(expected, EMPTY),)})

    def test_permutations(self):
        program = "perm({}, []). perm(S, [X | Xs]) :- S = {X | R}, X nin R, perm(R, Xs)."
        expected = {(parse(f"[{', '.join(order)}]"),) for order in itertools.permutations("abcd")}
        result = solve(program + " ?- perm({a, b, c, d}, L).")
        self.assertEqual(found(result, "L"), expected)
        self.assertEqual(len(result["answers"]), 24)

    def test_graph_colouring(self):
        rng = random.Random(6)
        program = ("colours(Nodes, Edges, Colours) :- forall(N in Nodes, N in Colours), forall(E in Edges, apart(E)). "
                   "apart(e(A, B)) :- A != B. ")
        for _ in range(6 * ROUNDS):
            edges = rng.sample(list(itertools.combinations(range(4), 2)), rng.randint(1, 6))
            query = f"?- colours({{N0, N1, N2, N3}}, {text_of(f'e(N{a}, N{b})' for a, b in edges)}, {{r, g, b}})."
            expected = {tuple((colour,) for colour in choice) for choice in itertools.product("rgb", repeat=4)
                        if all(choice[a] != choice[b] for a, b in edges)}
            self.assertEqual(found(solve(program + query), "N0", "N1", "N2", "N3"), expected, query)

    def test_the_operations_forwards(self):
        cases = list(itertools.product(OPERATIONS, subsets("abc"), subsets("abc")))
        results = solve_all([f"?- {name}({text_of(a)}, {text_of(b)}, C)." for name, a, b in cases])
        for (name, a, b), result in zip(cases, results):
            self.assertEqual(found(result, "C"), {(set_of(OPERATIONS[name](set(a), set(b))),)}, (name, a, b))

    def test_the_operations_as_tests(self):
        cases = list(itertools.product(OPERATIONS, subsets("ab"), subsets("ab"), subsets("abc")))
        results = solve_all([f"?- {name}({text_of(a)}, {text_of(b)}, {text_of(c)})." for name, a, b, c in cases])
        for (name, a, b, c), result in zip(cases, results):
            self.assertEqual(result["status"], "sat" if OPERATIONS[name](set(a), set(b)) == set(c) else "unsat")

    def test_union_backwards(self):
        expected = {(set_of(a), set_of(b)) for a in subsets("ab") for b in subsets("ab") if {*a, *b} == {"a", "b"}}
        self.assertEqual(found(solve("?- union(A, B, {a, b})."), "A", "B"), expected)


class Formulas:
    """Random goals over a, b and c, each with its truth as a function of the variables around it.

    Binders reuse a few names, so they shadow each other and the clause's variables.
    """

    def __init__(self, rng):
        self.rng, self.locals = rng, 0
        self.edges = rng.sample(list(itertools.product("abc", repeat=2)), rng.randint(2, 6))

    def element(self, scope):
        name = self.rng.choice([*scope, *scope, "a", "b"])
        return name, lambda values: values.get(name, name)

    def set(self, scope, depth):
        if depth <= 0 or self.rng.random() < 0.5:
            elements = [self.element(scope) for _ in range(self.rng.randint(0, 2))]
            return text_of(text for text, _ in elements), lambda values: {value(values) for _, value in elements}
        name = self.rng.choice("XYZ")
        text, truth = self.goal([*scope, name], depth - 1)
        written = self.rng.choice(["{{{0} : {0} in {{a, b, c}}, {1}}}", "{{{0} in {{a, b, c}} : {1}}}"])
        return written.format(name, text), lambda values: {one for one in "abc" if truth({**values, name: one})}

    def goal(self, scope, depth):
        kinds = ["edge", "differ", "member"] if depth <= 0 else ["member", "both", "negation", "every", "some", "same"]
        return getattr(self, self.rng.choice(kinds))(scope, depth - 1)

    def edge(self, scope, _):
        (left, first), (right, second) = self.element(scope), self.element(scope)
        if self.rng.random() < 0.3:
            return f"e({left}, _)", lambda values: any(start == first(values) for start, _ in self.edges)
        return f"e({left}, {right})", lambda values: (first(values), second(values)) in self.edges

    def differ(self, scope, _):
        (left, first), (right, second) = self.element(scope), self.element(scope)
        return f"{left} != {right}", lambda values: first(values) != second(values)

    def member(self, scope, depth):
        (left, element), (right, elements) = self.element(scope), self.set(scope, depth + 1)
        sign = self.rng.choice(["in", "nin"])
        return f"{left} {sign} {right}", lambda values: (element(values) in elements(values)) == (sign == "in")

    def same(self, scope, depth):
        (left, first), (right, second) = self.set(scope, depth), self.set(scope, depth + 1)
        return f"{left} = {right}", lambda values: first(values) == second(values)

    def both(self, scope, depth):
        (left, first), (right, second) = self.goal(scope, depth), self.goal(scope, depth)
        return f"({left}, {right})", lambda values: first(values) and second(values)

    def negation(self, scope, depth):
        text, truth = self.goal(scope, depth)
        return f"not ({text})", lambda values: not truth(values)

    def every(self, scope, depth):
        name = self.rng.choice("XYZ")
        (written, elements), (text, truth) = self.set(scope, depth), self.goal([*scope, name], depth)
        return (f"forall({name} in {written}, {text})",
                lambda values: all(truth({**values, name: one}) for one in elements(values)))

    def some(self, scope, depth):
        """The goal comes before its variable's range, so a negation in it has to wait."""
        self.locals += 1
        name = f"L{self.locals}"
        text, truth = self.goal([*scope, name], depth)
        return f"({text}, {name} in {{a, b, c}})", lambda values: any(truth({**values, name: one}) for one in "abc")


class Scopes(unittest.TestCase):
    def test_nested_goals_mean_what_their_formulas_mean(self):
        rng, programs, expected = random.Random(7), [], []
        for _ in range(400 * ROUNDS):
            formulas = Formulas(rng)
            text, truth = formulas.goal(["X"], 3)
            facts = " ".join(f"e({start}, {end})." for start, end in formulas.edges)
            asked = rng.choice("XYL")
            programs.append(f"{facts} p(X) :- {text}. ?- p({asked}), {asked} in {{a, b, c}}.")
            expected.append((asked, {((one,),) for one in "abc" if truth({"X": one})}))
        results = solve_all(programs, "--max-steps", 10000)
        for program, (asked, values), result in zip(programs, expected, results):
            if result["complete"]:
                self.assertEqual(found(result, asked), values, program)
            self.assertFalse([note for note in result["notes"] if "stuck" in note], program)
        self.assertGreater(sum(result["complete"] for result in results), 0.85 * len(results))

    def test_the_translation_into_negation_has_the_same_answers(self):
        rng, programs, translated = random.Random(8), [], []
        while len(programs) < 20 * ROUNDS:
            formulas = Formulas(rng)
            text, _ = formulas.goal(["X"], 2)
            if " : " in text:
                facts = " ".join(f"e({start}, {end})." for start, end in formulas.edges)
                asked = f"X in {{a, b, c}}, {text}"
                programs.append(f"{facts} ?- {asked}." if len(programs) % 2 and "L" not in text else f"{facts} p(X) :- {asked}. ?- p(X).")
                translated.append(re.sub(r"%.*|\n", " ", unistep("translate", "-e", programs[-1], program=RELEASE).stdout))
                self.assertNotIn(" : ", translated[-1])
        pairs = list(zip(programs, solve_all(programs, program=RELEASE), solve_all(translated, "--max-steps", 3000, program=RELEASE)))
        for program, before, after in pairs:
            if after["complete"]:
                self.assertEqual(found(before, "X"), found(after, "X"), program)
        self.assertGreater(sum(after["complete"] for _, _, after in pairs), 0.6 * len(pairs))


if __name__ == "__main__":
    unittest.main()
