"""Word equations with several variables, against brute force; and the examples of Anantharaman, Hibbs, Narendran and
Rusinowitch, "Unification modulo Lists with Reverse", in its notation."""
import itertools
import random
import re

from program import ROUNDS, InFolder, solve, solve_each, unistep

ITEM = re.compile(r"_\d+|[A-Za-z]")


def words(longest):
    return ["".join(letters) for n in range(longest + 1) for letters in itertools.product("ab", repeat=n)]


def is_variable(item):
    return item not in "ab"


def value(word, values):
    return "".join(values.get(item, item) for item in ITEM.findall(word))


def solves(system, values):
    return all(value(left, values) == value(right, values) for left, right in system)


def assignments(names, longest):
    pools = [["a", "b"] if name in "xy" else words(longest) for name in names]
    return (dict(zip(names, chosen)) for chosen in itertools.product(*pools))


def instances(answer, names, longest):
    """The values of the names, for all short values of what the answer leaves open."""
    bound = {name: answer["bindings"].get(name, name) for name in names}
    open_names = sorted({item for word in bound.values() for item in ITEM.findall(word) if is_variable(item)})
    for family in answer["constraints"]:
        name, period, start = re.fullmatch(r'periodic\("(\w+)", "(\w+)", "(\w*)"\)', family).groups()
        for values in assignments([other for other in open_names if other != name], longest):
            for k in range(longest + 1):
                members = dict(values, **{name: value(period * k + start, values)})
                yield tuple(value(bound[each], members) for each in names)
        return
    for values in assignments(open_names, longest):
        yield tuple(value(bound[each], values) for each in names)


def random_system(chance, variables):
    """Both sides have the same letters half of the time, so that counting decides little."""
    items = list(variables) + chance.choices("aab", k=chance.randint(0, 4))
    chance.shuffle(items)
    if chance.random() < 0.5:
        letters = [item for item in items if not is_variable(item)]
        half = len(variables) // 2
        left, right = list(variables[:half]) + letters, list(variables[half:]) + letters
        chance.shuffle(left), chance.shuffle(right)
        return [("".join(left), "".join(right))]
    cuts = sorted(chance.choices(range(len(items) + 1), k=chance.choice([1, 3])))
    sides = ["".join(items[a:b]) for a, b in zip([0, *cuts], [*cuts, len(items)])]
    return list(zip(sides[::2], sides[1::2]))


class BruteForce(InFolder):
    def judge(self, kinds, count, longest, decides):
        chance = random.Random(kinds[0])
        systems = [random_system(chance, chance.choice(kinds)) for _ in range(count * ROUNDS)]
        texts = [", ".join(f'"{left}" = "{right}"' for left, right in system) for system in systems]
        verdicts = set()
        for system, text, result in zip(systems, texts, solve_each(texts, "-c", "nielsen", "--max-steps", 1500)):
            names = sorted({item for side in sum(system, ()) for item in side if is_variable(item)})
            solutions = {tuple(values.values()) for values in assignments(names, longest) if solves(system, values)}
            covered = {each for answer in result["answers"][:40] for each in instances(answer, names, longest)}
            for each in covered:
                self.assertTrue(solves(system, dict(zip(names, each))), (text, each))
            if result["complete"] and len(result["answers"]) <= 40:
                self.assertLessEqual(solutions, covered, text)
            self.assertIn(result["status"], ["sat", "unsat"] if decides else ["sat", "unsat", "unknown"], text)
            self.assertFalse(result["status"] == "unsat" and solutions, text)
            verdicts.add((result["status"], result["complete"]))
        self.assertLessEqual({("sat", True), ("unsat", True)}, verdicts)

    def test_quadratic_systems_are_decided(self):
        self.judge(["XX", "XYXY", "XYYX", "XY", "XxXy", "XYZX"], 80, 3, decides=True)

    def test_equations_in_one_variable_are_decided(self):
        self.judge(["XXXX", "XXX", "XXXXXX", "XXxXX"], 80, 9, decides=True)

    def test_other_equations_never_get_a_wrong_verdict(self):
        self.judge(["XYXYXY", "XXYYX"], 20, 3, decides=False)


class Searches(InFolder):
    def test_a_cycle_leaves_the_answers_incomplete_but_not_the_verdict(self):
        result = solve('"XY" = "YX"')
        self.assertEqual((result["calculus"], result["status"], result["complete"]), ("nielsen", "sat", False))
        self.assertIn({"Y": '"X"'}, [answer["bindings"] for answer in result["answers"]])
        trace = unistep("trace", "--demo", "endless-split").stdout
        self.assertIn('"outcome": "loop"', trace)
        self.assertIn('"end": {"status": "unsat"', trace)
        self.assertEqual(unistep("verify", "-", stdin=trace).returncode, 0)

    def test_an_equation_that_grows_names_its_limit(self):
        self.assertIn("passes the limit of 32 symbols", solve('"XaXbY" = "aXYYX"')["notes"][0])

    def test_lower_case_variables_alone_get_a_note_that_they_are_letters(self):
        for problem, is_noted in [('"xy" = "yx"', True), ("xab ≈? abx", True), ('"Xx" = "xX"', False), ("f(x) = f(y)", False)]:
            self.assertEqual("exactly one letter" in " ".join(solve(problem)["notes"]), is_noted, problem)

    def test_the_graph_of_states_has_the_cycle(self):
        self.assertRegex(unistep("export", "-e", '"XY" = "YX"', "--view", "deps").stdout, r"(\w+) -> \1\b")

    def test_check_never_accepts_too_few_answers(self):
        for problem, answer in [('"XY" = "YX"', 'X = "" or Y = "" or X = Y'), ('"XY" = "XY"', 'X = "x"'),
                                ('"XXa" = "aXX"', 'X = "" or X = "a" or X = "aa"'), ('"XX" = "abab"', 'X = "a"')]:
            self.assertIn(unistep("check", "-e", problem, "--answer", answer).returncode, (1, 3), problem)
        self.assertEqual(unistep("check", "-e", '"XX" = "abab"', "--answer", 'X = "ab"').returncode, 0)

    def test_check_shows_the_sides_as_words(self):
        self.assertIn('"abba" and "baab"', unistep("check", "-e", '"XY" = "YX"', "--answer", 'X = "ab", Y = "ba"').stdout)

    def test_a_working_may_split_either_of_two_equations_that_start_alike(self):
        for second in ['"NaY" = "aa", "aNY" = "aba"', '"NY" = "ba", "aNaY" = "aaa"']:
            lines = ['"Y" = "aba", "aY" = "aaa", "X" = ""', '"Y" = "aba", "Y" = "aa", "X" = ""',
                     '"Y" = "aa", "aa" = "aba", "X" = ""', "fail", f'{second}, "X" = "aN"']
            done = unistep("check", "-e", '"XY" = "aba", "XaY" = "aaa"', "--working", self.write("w.txt", "\n".join(lines)))
            self.assertIn("Every step is right", done.stdout)

    def test_a_new_variable_after_another_is_printed_apart_from_it(self):
        self.assertIn('"Y _1"', unistep("solve", "-e", '"XU" = "YV"').stdout)

    def test_one_variable_that_cancels_down_to_two_occurrences_still_has_all_its_solutions(self):
        self.assertTrue(solve('"XaX" = "aXX"')["complete"])

    def test_a_variable_that_would_make_one_side_longer_is_empty(self):
        self.assertEqual([answer["bindings"] for answer in solve('"XYaX" = "Ya"')["answers"]][0]["X"], '""')
        self.assertLess(len(solve('"XX" = "YYY"')["answers"]), 20)

    def test_a_reverse_is_refused(self):
        self.assertIn("no reverse", unistep("solve", "-e", '"XY" = "Y^RX"').stderr)


class Paper(InFolder):
    def test_each_example_has_its_verdict(self):
        examples = [
            ("cons(x,X) ≈? rev(cons(y,Y)), cons(a,X) ≈? rev(cons(a,rev(X)))", "sat"),
            (r"xX \approx^{?} Y^{R}y, aX \approx^{?} Xa", "sat"),
            (r"abX \approx^{?} X ba", "sat"),
            (r"abX \approx^{?} Y ba, Y \approx^{?} X^{R}", "sat"),
            *((f"abX ≈? Xba, X ≈? ababY, length(Y) = {n}", "sat" if n % 2 else "unsat") for n in (0, 1, 3)),
            (r"\{abX \approx^? Xba, X \approx^? ababY, Y \approx^? yZ, Z \approx^? nil\}.", "sat"),
            ("abXaXaabXbXa ≈? XbaaaXXbabaX", "sat"),  # two equations as one, by Lemma 3
            ("{abX ≈? Xba, X ≈? ababY, Y ≈? nil}", "unsat"),
            ("S = {aX ≈? Xb}", "unsat"),
            ("ab ab ab Y ≈? ab ab Y ba", "sat"),
            ("XY ≈? λ, XY ≈? YY", "sat"),
            ("n ≈? s(m)", "sat"),
            ("n ≈? 0", "sat"),
            ("n ≈? 0, n ≈? s(m)", "unsat"),
            ("n ≈? s(m), m ≈? s(n)", "unsat"),
            ("length(X) ≈? n, n ≈? s(m), X ≈? nil", "unsat"),
        ]
        results = solve_each([text for text, _ in examples])
        self.assertEqual([(text, result.get("status", result)) for (text, _), result in zip(examples, results)], examples)
