"""Problems with known results, from the files of ../shared/cases if that folder is there."""
import json
import unittest

from answers import covers, same_trees, variables_of
from program import RELEASE, SHARED, solve, unistep

CASES = SHARED / "cases"
EXIT_STATUS = {"sat": 0, "unsat": 1, "unknown": 3}
WITH_SETS = {"sets", "mixed", "clpset"}
STEPS_FOR_NO_VERDICT = 20_000


class Comparison(unittest.TestCase):
    def test_renamed_triangular_and_cyclic_systems_are_the_same(self):
        self.assertTrue(same_trees("XY", {"X": "Y"}, {"Y": "X"}))
        self.assertTrue(same_trees("XY", {"X": "[Y | _1]", "Y": "a"}, {"X": "[a | _2]", "Y": "a"}))
        self.assertTrue(same_trees("XY", {"X": "f(X)", "Y": "X"}, {"X": "f(f(Y))", "Y": "f(Y)"}))

    def test_an_instance_is_not_the_same(self):
        self.assertFalse(same_trees("XY", {}, {"X": "Y"}))
        self.assertFalse(same_trees("XY", {"X": "Y"}, {}))
        self.assertFalse(same_trees("X", {"X": "f(X)"}, {"X": "f(f(_1))"}))
        self.assertFalse(same_trees("X", {"X": "f(X)"}, {"X": "f(g(X))"}))

    def test_sets_are_matched_modulo_their_axioms(self):
        self.assertTrue(covers("S", {"S": "{1, 2 | _1}"}, {"S": "{2, 1, 2, 3 | _1}"}))
        self.assertTrue(covers("ST", {"S": "{1 | T}"}, {"S": "{1}", "T": "{1}"}))
        self.assertFalse(covers("S", {"S": "{2, 1, 3 | _1}"}, {"S": "{1, 2 | _1}"}))
        self.assertFalse(covers("S", {"S": "{1}"}, {"S": "{1 | _1}"}))


@unittest.skipUnless(CASES.is_dir(), "there is no folder of cases")
class Cases(unittest.TestCase):
    def check_answer(self, case, result):
        variables, expected = variables_of(case["problem"]), case["answer"]
        found = [answer["bindings"] for answer in result["answers"]]
        self.assertTrue(result["complete"])
        if case["calculus"] in WITH_SETS:
            self.assertTrue(all(covers(variables, expected, bindings) for bindings in found), found)
            self.assertTrue(any(covers(variables, bindings, expected) for bindings in found), found)
        else:
            self.assertEqual(len(found), 1)
            self.assertTrue(same_trees(variables, expected, found[0]), found)

    def check_case(self, case):
        options = ["--calculus", case["calculus"]]
        if case["status"] == "unknown":
            options += ["--max-steps", STEPS_FOR_NO_VERDICT]
        result = solve(case["problem"], *options, *([] if "answer" in case else ["--max-answers", 1]))
        self.assertEqual(result["status"], case["status"])
        verdict = unistep("solve", "--quiet", *options, "-", stdin=case["problem"], program=RELEASE)
        self.assertEqual(verdict.returncode, EXIT_STATUS[case["status"]])
        if "reason" in case:
            self.assertEqual(result["reason"], case["reason"])
        if "answer" in case:
            self.check_answer(case, result)
        if "minimal" in case:
            minimal = solve(case["problem"], "--minimal", *options, program=RELEASE)
            self.assertTrue(minimal["complete"])
            self.assertEqual(len(minimal["answers"]), case["minimal"])

    def check_typed(self, case):
        done = unistep("solve", "--json", *case["args"], "-", stdin=case["problem"])
        if case.get("or_refused") and done.returncode == 2:
            self.assertRegex(done.stderr, r"^<stdin>:\d+:\d+: error: ")
            return
        self.assertEqual(done.returncode, EXIT_STATUS[case["status"]], done.stderr)
        result = json.loads(done.stdout)
        self.assertEqual(result["status"], case["status"])
        if "note" in case:
            self.assertTrue(any(case["note"] in note for note in result["notes"]), result["notes"])
        if "variables" in case:
            self.assertCountEqual(result["variables"], case["variables"])
        if "answers" in case:
            self.assertEqual([answer["bindings"] for answer in result["answers"]], case["answers"])

    def check_file(self, name, check=check_case):
        cases = [json.loads(line) for line in (CASES / f"{name}.jsonl").read_text(encoding="utf-8").splitlines()]
        self.assertTrue(cases)
        for case in cases:
            with self.subTest(calculus=case.get("calculus"), problem=case["problem"]):
                check(self, case)

    def test_trees(self):
        self.check_file("trees")

    def test_aggregates(self):
        self.check_file("aggregates")

    def test_clpset(self):
        self.check_file("clpset")

    def test_constraints(self):
        self.check_file("constraints")

    def test_words(self):
        self.check_file("words")

    def test_inclusions(self):
        self.check_file("inclusions")

    def test_outside(self):
        self.check_file("outside")

    def test_programs(self):
        self.check_file("programs", Cases.check_typed)

    def test_typed(self):
        self.check_file("typed", Cases.check_typed)
