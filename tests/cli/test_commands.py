"""What scripts rely on: output, errors and exit codes."""
import json
import os
import re

from program import InFolder, solve, unistep


class Solve(InFolder):
    def test_the_exit_status_is_the_verdict(self):
        for status, *arguments in [(0, "X = a"), (1, "a = b"), (2, "a = "), (3, "f(X, Y) = f(a, b), X = Y", "--max-steps", 1)]:
            done = unistep("solve", "--quiet", "-e", *arguments)
            self.assertEqual((done.returncode, done.stdout), (status, ""))
        self.assertEqual(unistep("trace", "-e", "a = b").returncode, 0)

    def test_json_has_the_promised_keys(self):
        self.assertEqual(solve("f(X, Y) = f(a, Z), Z != b"), {
            "calculus": "finite", "status": "sat", "complete": True, "steps": 4, "notes": [],
            "variables": ["X", "Y", "Z"], "constants": ["a", "b"],
            "answers": [{"bindings": {"X": "a", "Y": "Z"}, "constraints": ["Z != b"]}]})

    def test_a_search_that_is_cut_is_not_complete(self):
        result = solve("{X, Y} = {a, b}", "--max-answers", 1)
        self.assertEqual((result["status"], result["complete"], len(result["answers"])), ("sat", False, 1))

    def test_a_bad_problem_gets_its_place_and_a_caret(self):
        path = self.write("bad.uni", "X = a\n作 = f(Y, ]\n")
        done = unistep("solve", path)
        self.assertEqual(done.returncode, 2)
        self.assertEqual(done.stderr.splitlines(), [f"{path}:2:10: error: expected a term, but found `]`",
                                                    "  作 = f(Y, ]", "            ^"])

    def test_control_characters_never_reach_the_terminal(self):
        for command in ("solve", "step"):
            for problem in ("X = '\x1b[2J'", "X = \x1b[2J", "% title: \x1b[2J\nX = a"):
                done = unistep(command, "-e", problem)
                self.assertNotIn("\x1b", done.stdout + done.stderr)

    def test_a_note_says_how_u_to_z_are_read_unless_an_option_decides(self):
        self.assertIn("only variables", solve("f(x, a) = f(b, y)")["notes"][0])
        self.assertIn("constants", solve("f(X, x) = f(y, y)")["notes"][0])
        decided = solve("f(X, x) = f(a, b)", "--vars", "x")
        self.assertEqual((decided["notes"], decided["answers"][0]["bindings"]), ([], {"X": "a", "x": "b"}))
        self.assertEqual(solve("f(x) = f(a)", "--vars", "prolog")["status"], "unsat")

    def test_in_words_a_list_of_variables_adds_to_u_to_z(self):
        result = solve("[x | L] = [a], length(L) = n", "--vars", "n")
        self.assertEqual(result["answers"][0]["bindings"], {"x": "a", "L": "[]", "n": "0"})

    def test_a_semicolon_in_a_query_on_sets_is_refused(self):
        for problem in ["?- X = {a} ; X = b.", "p({a}). ?- p(b) ; p(a)."]:
            done = unistep("solve", "-e", problem)
            self.assertEqual((done.returncode, '"or"' in done.stderr), (2, True), problem)
        self.assertEqual(solve("X = a; X = b")["status"], "unsat")

    def test_an_inclusion_in_the_empty_aggregate_gets_a_note(self):
        for problem, calculus, noted in [("X ⊆ ∅, X ⊈ ∅", "ines", True), ("X = {}", "ines", True), ("X ⊈ ∅", "ines", False),
                                         ("X = []", "inclusions", True), ("X <= [a]", "inclusions", False),
                                         ("X ⊆ ∅, X ⊈ ∅", "inclusions", False), ("X = {}", "inclusions", False)]:
            notes = solve(problem, "-c", calculus)["notes"]
            self.assertEqual(any("not the empty set" in note for note in notes), noted, problem)

    def test_a_cyclic_answer_is_not_its_own_example(self):
        for problem, shown in [("X = f(X)", False), ("X = f(X, Y)", True)]:
            self.assertEqual("For example" in unistep("step", "-c", "rational", "-e", problem).stdout, shown)

    def test_the_constant_and_can_be_typed_back_after_a_comma(self):
        answers = solve("X = a, 'and' != Y")["answers"]
        self.assertEqual(solve("X = a, " + answers[0]["constraints"][0])["answers"], answers)

    def test_an_epsilon_in_a_word_gets_a_note(self):
        result = solve('"aX" = "a", X = "ε"')
        self.assertEqual(result["status"], "unsat")
        self.assertIn("empty word", result["notes"][0])

    def test_a_witness_takes_no_name_of_the_problem(self):
        self.assertEqual(solve("f(c1, c2) = X", "--vars", "c1", "--witness")["answers"][0]["witness"]["c1"], "c3")

    def test_apart_renames_the_right_side(self):
        self.assertEqual(solve("f(X, a) = f(b, X)", "--apart")["answers"][0]["bindings"], {"X": "b", "X'": "a"})

    def test_only_why_suggests_apart_for_a_shared_tail(self):
        problem = "bag{a | X} = bag{b | X}"
        self.assertEqual(solve(problem)["notes"], [])
        self.assertIn("--apart", unistep("why", "-e", problem).stdout)
        self.assertIn("--apart", solve("f(X, a) = f(b, X)")["notes"][0])

    def test_a_large_problem_has_one_verdict_with_and_without_quiet(self):
        chain = "".join(f"X{i + 1} = g(X{i}, X{i})\n" for i in range(5000))
        for ending, status in [("X0 = a", 0), ("X0 = X5000", 1), ("X0 = [a]", 0), ("X0 = (", 2)]:
            for options in (["--quiet"], []):
                self.assertEqual(unistep("solve", *options, "-", stdin=chain + ending).returncode, status, ending)

    def test_each_prints_a_line_for_each_line(self):
        path = self.write("many.uni", "X = f(X)\n\n% now with cycles\n:- calculus(rational).\nX = f(X)\nX = (\nY = b\n")
        done = unistep("solve", "--each", path)
        self.assertEqual([line.split(":")[0] for line in done.stdout.splitlines()], ["unsolvable", "solvable", "error", "solvable"])
        self.assertIn("many.uni:6:", done.stderr)
        self.assertEqual(done.returncode, 2)
        lines = unistep("solve", "--each", "--json", path).stdout.splitlines()
        self.assertEqual([json.loads(line).get("calculus") for line in lines], ["finite", "rational", None, "rational"])

    def test_with_each_a_lines_own_directive_wins_for_that_line(self):
        lines = "  :- calculus(rational).\nX = f(X)\n:- calculus(dag). X = f(X)\nX = f(X)\n"
        results = map(json.loads, unistep("solve", "--each", "--json", "-", stdin=lines).stdout.splitlines())
        self.assertEqual([result.get("calculus") for result in results], ["rational", "dag", "rational"])


class Usage(InFolder):
    def test_a_mistake_is_named_with_its_likely_fix(self):
        for arguments, hint in [
            (["sovle", "-e", "X = a"], "`unistep solve`"), (["solve", "--jsno", "-e", "X = a"], "--json"),
            (["solve", "-c", "rationl", "-e", "X = a"], "`rational`"), (["solve", "--demo", "first-step"], "`first-steps`"),
            (["solve", "X = a"], "-e"), (["solve"], "no problem"), (["solve", "-e"], "needs its TEXT"),
            (["solve", "--max-steps", "-1", "-e", "X = a"], "whole number"), (["solve", self.folder], "cannot read"),
            (["solve", "--strategy", "best", "-e", "X = a"], "eager-fail"), (["rules", "--source"], "name one calculus"),
        ]:
            done = unistep(*arguments)
            self.assertEqual((done.returncode, done.stdout), (2, ""), arguments)
            self.assertIn(hint, done.stderr)

    def test_each_command_has_help(self):
        commands = re.findall(r"^  (\w+) ", unistep("--help").stdout.split("Commands:")[1].split("\n\n")[0], re.M)
        self.assertEqual(set(commands), set("step learn solve trace verify export why practice check generate grade subst compare audit translate site rules styles demos".split()))
        self.assertLessEqual(max(map(len, unistep("--help").stdout.splitlines())), 80)
        for command in commands:
            lines = unistep(command, "--help").stdout.splitlines()
            self.assertTrue(lines[0].startswith(f"Usage: unistep {command}"))
            self.assertLessEqual(max(map(len, lines)), 80)
        self.assertRegex(unistep("--version").stdout, r"^unistep \d+\.\d+\.\d+\n$")

    def test_ascii_is_all_that_is_printed_without_utf8(self):
        for line in unistep("rules").stdout.splitlines():
            self.assertTrue(unistep("rules", line.split()[0], "--ascii").stdout.isascii(), line)
        for line in unistep("demos").stdout.splitlines():
            done = unistep("step", "--demo", line.split()[0], "--max-steps", 40, env=dict(os.environ, LC_ALL="C"))
            self.assertEqual(re.findall(r".*[^\0-\x7f].*", done.stdout), [], line)
