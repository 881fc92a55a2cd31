"""The calculi of trees through the program: edited tables, huge answers and deep terms."""
import json
import re

from answers import same_trees
from program import RELEASE, InFolder, solve, unistep

CALCULI = ["finite", "rational", "dag", "dag-rational"]
# Between them they need every row of every table.
PROBLEMS = ["f(X, a, Y, X) = f(X, Y, Z, Z), V = g(V), V = g(W)", "f(X) = g(X)", "X = f(X)",
            "f(X, X) = f(X, Y), Y != a, a != b", "X != X"]


def doubling(count):
    return ", ".join(f"X{i + 1} = f(X{i}, X{i})" for i in range(count))


class Trees(InFolder):
    def results(self, *options):
        lines = unistep("solve", "--each", "--json", *options, "-", stdin="\n".join(PROBLEMS)).stdout.splitlines()
        self.assertEqual(len(lines), len(PROBLEMS))
        return [{**json.loads(line), "notes": None} for line in lines]

    def test_a_copy_of_a_table_runs_alike_and_differs_without_any_one_row(self):
        for calculus in CALCULI:
            source = unistep("rules", calculus, "--source").stdout
            whole = self.results("--calculus", calculus)
            self.assertEqual(self.results("--rules", self.write("copy.rules", source)), whole)
            rows = re.findall(r"^rule .*\n(?: .*\n)+", source, re.M)
            self.assertGreaterEqual(len(rows), 8)
            for row in rows:
                with self.subTest(calculus=calculus, row=row.split()[1]):
                    table = self.write("less.rules", source.replace(row, ""))
                    self.assertNotEqual(self.results("--rules", table), whole)

    def test_without_its_occurs_check_dag_accepts_a_cycle(self):
        table = self.write("own.rules", "include dag without occurs\n")
        self.assertEqual(solve("X = f(X)", "--rules", table)["answers"][0]["bindings"], {"X": "f(X)"})

    def test_an_answer_of_two_to_the_eighty_symbols_is_printed_with_sharing(self):
        expected = {f"X{i + 1}": f"f(X{i}, X{i})" for i in range(80)}
        for calculus in CALCULI:
            answer, = solve(doubling(80) + ", X80 != Y", "--witness", "-c", calculus)["answers"]
            self.assertTrue(same_trees(["X0", *expected], expected, answer["bindings"]))
            self.assertTrue(same_trees(["X0", *expected], {**expected, "X0": "c1"}, answer["witness"]))
            self.assertLess(len(str(answer)), 10_000)

    def test_comparing_two_huge_terms_meets_the_limit_and_a_note_names_dag(self):
        problem = f"{doubling(80)}, {doubling(80).replace('X', 'Y')}, X80 = Y80"
        result = solve(problem, "--max-steps", 30_000)
        self.assertEqual((result["status"], result["reason"]), ("unknown", "limit"))
        self.assertIn("--calculus dag", result["notes"][-1])
        self.assertEqual(solve(problem, "-c", "dag")["status"], "sat")

    def test_a_witness_avoids_the_constants_of_the_problem(self):
        answer, = solve("X != c1, X != Y, Z = f(X, _)", "--witness")["answers"]
        self.assertEqual(answer["witness"], {"X": "c2", "Y": "c3", "Z": "f(c2, c4)"})

    def test_a_witness_of_sets_has_empty_tails(self):
        answer, = solve("S = {X | T}", "--witness")["answers"]
        self.assertEqual(answer["witness"], {"S": "{c1}", "X": "c1", "T": "{}"})

    def test_the_witness_of_an_infinite_tree_stays_an_equation(self):
        answer, = solve("X = f(X, Y)", "--witness", "-c", "rational")["answers"]
        self.assertEqual(answer["witness"], {"X": "f(X, c1)", "Y": "c1"})

    def test_a_large_problem_says_that_union_find_solved_it(self):
        result = solve(", ".join(f"X{i} = X{i + 1}" for i in range(5000)))
        self.assertEqual(result["answers"][0]["bindings"], {f"X{i}": "X5000" for i in range(5000)})
        self.assertIn("union-find", result["notes"][0])

    def test_terms_a_million_deep_are_solved_and_printed(self):
        def nest(inner):
            return "f(" * 1_000_000 + inner + ")" * 1_000_000

        problem = f"Z = {nest('X')}, Z = {nest('g(Y)')}, Z != V"
        tables = [self.write(f"{calculus}.rules", f"include {calculus}\n") for calculus in ("finite", "dag")]
        for options in (["-c", "finite"], ["-c", "dag-rational"], *(["--rules", table] for table in tables)):
            with self.subTest(options=options):
                answer, = solve(problem, "--witness", *options, program=RELEASE)["answers"]
                self.assertEqual(len(answer["constraints"]), 1)
                self.assertTrue(answer["witness"]["Z"] == nest("g(c1)"))

    def test_a_cycle_a_million_long_is_found(self):
        problem = "X = " + "[" * 1_000_000 + "X" + "]" * 1_000_000
        for calculus in ("dag", "rational"):
            status = solve(problem, "-c", calculus, program=RELEASE)["status"]
            self.assertEqual(status, "sat" if "rational" in calculus else "unsat")
