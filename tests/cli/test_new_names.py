"""The names of new variables: on a screen, for scripts, and copied into an answer."""
import json
import unittest

from program import solve, unistep

SETS = "{a | X} = {b | Y}"
STRUCTURES = "[agr=[num=sg]] = [agr=[per=3]]"


def verdict(problem, answer, *options):
    return json.loads(unistep("check", "--json", *options, "-e", problem, "--answer", answer).stdout)["verdict"]


class NewNames(unittest.TestCase):
    def test_documents_and_pictures_have_the_name_and_scripts_the_number(self):
        for options in [["--format", "md"], ["--format", "dot", "--view", "tree"]]:
            shown = unistep("export", "-e", SETS, *options).stdout
            self.assertIn("N₁", shown)
            self.assertNotIn("| _1", shown)
        self.assertEqual(solve(SETS)["answers"][0]["bindings"]["X"], "{b | _1}")
        self.assertIn("{b | _1}", unistep("solve", "-e", SETS).stdout)
        self.assertNotRegex(unistep("trace", "-e", SETS).stdout, "N₁|N1")

    def test_an_answer_may_be_copied_from_the_screen(self):
        self.assertEqual(verdict(SETS, "X ↦ {b | N₁}, Y ↦ {a | N₁}"), "correct")
        self.assertEqual(verdict("'a = _ list", "{'a ↦ 'n1 list}", "--style", "ml"), "correct")
        self.assertEqual(verdict('"aX" = "Yb"', 'X ↦ "N₁b", Y ↦ "aN₁"'), "correct")

    def test_the_name_of_an_unnamed_structure_stands_for_it(self):
        self.assertEqual(verdict(STRUCTURES, "N₄ ↦ [agr=[num=sg, per=3]]"), "correct")
        self.assertEqual(verdict(STRUCTURES, "_4 = [agr=[num=sg, per=3]]"), "correct")
        self.assertEqual(verdict(STRUCTURES, "N₄ ↦ [agr=[num=pl, per=3]]"), "not-a-solution")
