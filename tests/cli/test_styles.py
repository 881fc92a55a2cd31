"""Styles, built in and a lecturer's own, and the signs that a rule table declares."""
import json
import os

from program import ROOT, InFolder, solve, unistep

OWN_STYLE = ROOT / "tests/formats/1/own-style.style"
OWN_SIGNS = ROOT / "tests/formats/1/own-signs.rules"
# A problem, its answer as `solve` prints it, and its variables.
SAMPLES = {
    "prolog": ("f(X, [a]) = f(y, Y)", "X = y, Y = [a]", ["X", "Y"]),
    "textbook": ("f(x, A) =? f(g(b), y)", "{x -> g(b), y -> A}", ["x", "y"]),
    "aima": ("Knows(A, who) = Knows(x, Mother(B))", "{who/Mother(B), x/A}", ["who", "x"]),
    "ml": ("'a -> t1 = int list -> (int * bool) option", "{'a := int list, t1 := (int * bool) option}", ["'a", "t1"]),
    "haskell": ("a -> elem = Maybe [Int] -> (Int, Either Int Bool)", "{a := Maybe [Int], elem := (Int, Either Int Bool)}", ["a", "elem"]),
    "types": ("a -> β = list(int) -> [int]", "{a := list(int), β := [int]}", ["a", "β"]),
    OWN_STYLE: ("f(p, p ⊕ X) ≟ f(b, q)", "[b/p, b ++ X/q]", ["p", "q"]),
}


class Styles(InFolder):
    def each_sample(self, check):
        for style, sample in SAMPLES.items():
            with self.subTest(style):
                check(["--style", style], *sample)

    def test_the_list_has_each_built_in_style(self):
        listed = {line.split()[0] for line in unistep("styles").stdout.splitlines() if line[0] != " "}
        self.assertEqual(listed, set(SAMPLES) - {OWN_STYLE})
        self.assertIn("variables: u to z", unistep("styles", "textbook").stdout)
        self.assertIn("eliminate is called Substitute", unistep("styles", OWN_STYLE).stdout)

    def test_each_reads_and_prints_its_notation(self):
        def check(style, problem, answer, variables):
            self.assertEqual(solve(problem, *style)["variables"], variables)
            self.assertEqual(unistep("solve", *style, "-e", problem).stdout.splitlines()[0], f"answer 1: {answer}")
        self.each_sample(check)

    def test_the_printed_source_is_the_same_style(self):
        def check(style, problem, answer, variables):
            copy = self.write("copy.style", unistep("styles", style[1], "--source").stdout)
            self.assertEqual(unistep("step", "--style", copy, "-e", problem).stdout, unistep("step", *style, "-e", problem).stdout)
        self.each_sample(check)

    def test_the_printed_answer_is_marked_correct(self):
        def check(style, problem, answer, variables):
            shown = unistep("step", *style, "-e", problem).stdout.split("Answer: ")[1].splitlines()[0]
            for text, status in [(answer, 0), (shown, 0), ("{}", 1)]:
                self.assertEqual(unistep("check", *style, "-e", problem, "--answer", text).returncode, status, text)
        self.each_sample(check)

    def test_an_answer_in_json_reads_back_under_the_same_options(self):
        def check(style, problem, answer, variables):
            answers = solve(problem, *style)["answers"]
            equations = ", ".join(f"{name} = {value}" for name, value in answers[0]["bindings"].items())
            self.assertEqual(solve(equations, *style)["answers"], answers)
            self.assertEqual(unistep("check", *style, "-e", problem, "--answer", equations).returncode, 0)
        self.each_sample(check)

    def test_a_trace_carries_its_style(self):
        def check(style, problem, answer, variables):
            trace = self.write("run.jsonl", unistep("trace", *style, "-e", problem).stdout)
            elsewhere = dict(os.environ, UNISTEP_STYLE="aima")
            self.assertEqual(unistep("verify", trace, env=elsewhere).returncode, 0)
            self.assertEqual(unistep("step", trace, env=elsewhere).stdout, unistep("step", *style, "-e", problem).stdout)
        self.each_sample(check)

    def test_exercises_read_back_with_the_verdicts_of_the_unstyled_ones(self):
        def results(*style):
            exercises = unistep("generate", "--seed", 5, "--count", 25, *style).stdout
            lines = unistep("solve", "--each", "--json", *style, "-", stdin=exercises).stdout.splitlines()
            return [(result.get("status"), result.get("steps"), len(result.get("variables", ""))) for result in map(json.loads, lines)]
        expected = results()
        self.assertEqual({status for status, *_ in expected}, {"sat", "unsat"})
        self.each_sample(lambda style, *_: self.assertEqual(results(*style), expected))

    def test_a_worksheet_and_its_key_follow_the_style(self):
        sheet, key = self.folder / "sheet.txt", self.folder / "key.txt"
        unistep("generate", "--style", "textbook", "--count", 2, "--outcome", "solvable", "--sheet", sheet, "--key", key)
        self.assertIn(" =? ", sheet.read_text())
        self.assertRegex(key.read_text(), r"(?s)Decompose.*\{[u-z] ↦ ")

    def test_subst_follows_the_style(self):
        for style, *operands, result in [("ml", "apply", "{'a ↦ int}", "'a list -> 'b", "int list -> 'b"),
                                         ("haskell", "apply", "{a := Maybe b}", "Maybe a", "Maybe (Maybe b)"),
                                         ("aima", "compose", "{x/y}", "{y/A}", "{x/A, y/A}"),
                                         (OWN_STYLE, "compose", "[q/p]", "[a/q]", "[a/p, a/q]")]:
            self.assertEqual(unistep("subst", "--style", style, *operands).stdout.splitlines()[-1], result)

    def test_marking_follows_the_style(self):
        self.assertIn("More general is {x/y}", unistep("check", "--style", "aima", "-e", "K(y) = K(x)", "--answer", "{x/A, y/A}").stdout)
        working = self.write("mine.txt", "Decompose: x =? a, b =? y\nOrient: x =? a, y =? b\n")
        self.assertEqual(unistep("check", "--style", "textbook", "-e", "f(x, b) =? f(a, y)", "--working", working).returncode, 0)

    def test_exports_follow_the_style(self):
        problem, _, _ = SAMPLES[OWN_STYLE]
        for format in ["txt", "md", "html"]:
            document = unistep("export", "--style", OWN_STYLE, "--format", format, "-e", problem).stdout
            for text in ["Substitute", "≟", "[b/p, b ⊕ X/q]", "logic101"]:
                self.assertIn(text, document, format)
        self.assertIn("{x/A}", unistep("export", "--style", "aima", "--view", "tree", "--format", "dot", "-e", "P(x) = P(A)").stdout)

    def test_the_option_wins_over_the_directive_and_that_over_the_environment(self):
        problem, environment = "f(X, x, k) = f(X, x, k)", dict(os.environ, UNISTEP_STYLE="aima")
        for directive, options, variables in [("", [], ["x", "k"]), (":- style(textbook). ", [], ["x"]),
                                              (":- style(textbook). ", ["--style", "prolog"], ["X"]), ("", ["--only-vars", "k"], ["k"])]:
            self.assertEqual(solve(directive + problem, *options, env=environment)["variables"], variables)
        self.assertEqual(solve("f(p, X) = q", env=dict(os.environ, UNISTEP_STYLE=str(OWN_STYLE)))["variables"], ["p", "q"])

    def test_an_unknown_style_is_refused_with_the_choices(self):
        for done in [unistep("solve", "--style", "nope", "-e", "X = a"), unistep("solve", "-e", ":- style(nope). X = a"),
                     unistep("solve", "-e", "X = a", env=dict(os.environ, UNISTEP_STYLE="nope")), unistep("styles", "nope")]:
            self.assertEqual(done.returncode, 2)
            self.assertRegex(done.stderr, r"(?s)there is no style `nope`.*(textbook|unistep styles)")

    def test_a_mistake_in_a_style_is_located(self):
        for line, column, message in [
            ("varibles p", 1, "a line of a style"), ("variables upper", 11, "a kind of name"), ("application infix", 13, "call, prefix"),
            ('substitution "{x t}"', 14, "binds x to t"), ("equation", 9, "expected a sign"), ("rule clash", 11, "its name"),
            ("infix ++ 900", 10, "101 to 799"), ("infix a1+ 500", 7, "cannot be a sign"), ("infix ++ 500 up", 14, "how the sign groups"),
            ("brackets <<", 12, "expected a sign"), ("application call now", 18, "should end"),
        ]:
            done = unistep("solve", "--style", self.write("bad.style", f"style bad\n{line}\n"), "-e", "X = a")
            self.assertEqual(done.returncode, 2, line)
            self.assertIn(f"bad.style:2:{column}: error: ", done.stderr)
            self.assertIn(message, done.stderr)

    def test_a_style_saved_by_another_editor_is_the_same(self):
        source, problem = OWN_STYLE.read_text(), SAMPLES[OWN_STYLE][0]
        expected = unistep("step", "--style", OWN_STYLE, "-e", problem).stdout
        for saved in [source.replace("\n", "\r\n").encode("utf-16"), "\ufeff# Müller\n" + source, source.replace('"[t/x]"', "“[t/x]”")]:
            self.assertEqual(unistep("step", "--style", self.write("saved.style", saved), "-e", problem).stdout, expected)

    def test_options_may_come_before_a_problem_with_no_command(self):
        problem = self.write("e1.uni", "f(x) = f(a)")
        table = self.write("my.rules", "include finite\n")
        for options in [["--rules", table], ["--style", "aima"], ["-c", "dag", "--ascii"], ["--only-vars=x"]]:
            done = unistep(*options, problem)
            self.assertEqual((done.returncode, done.stdout), (0, unistep("step", problem, *options).stdout))


class OwnSigns(InFolder):
    ANTI_UNIFICATION = """calculus au
part todo "To generalise"
stage solve
  from todo
accepts au(X, S, T)
solved X = T
rule same "The same term"
  match au(X, S, S)
  then  X = S
rule pair "Two pairs"
  match au(X, PAIR(A, B), PAIR(C, D))
  then  new(Y), new(Z), X = PAIR(Y, Z), au(Y, A, C), au(Z, B, D)
rule differ "Different terms"
  match au(X, S, T)
  then  nothing
"""

    def assert_generalises(self, pair):
        table = self.write("au.rules", self.ANTI_UNIFICATION.replace("PAIR", pair))
        trace = unistep("trace", "--rules", table, "-e", f"au(G, {pair}(a, b), {pair}(a, c))").stdout
        self.assertEqual([json.loads(line)["rule"] for line in trace.splitlines()[1:]], ["pair", "same", "differ"])
        self.assertEqual(unistep("verify", "-", stdin=trace).returncode, 0)

    def test_a_table_accepts_a_constraint_of_its_own(self):
        self.assert_generalises("p")
        self.assertEqual(unistep("solve", "-e", "au(G, a, b)").returncode, 2)

    def test_a_tuple_in_a_rule_matches_a_tuple(self):
        self.assert_generalises("")

    def test_a_table_has_an_infix_sign_a_prefix_sign_and_brackets(self):
        for problem, status in [("top -> a <: b -> top", "sat"), ("b -> a <: top -> a", "unsat"), ("!top ≼ !a", "sat"),
                                ("!a <: !top", "unsat"), ("<<a, b>> <: ⟨top, b⟩", "sat"), ("<<a, b>> <: <<b, b>>", "unsat")]:
            self.assertEqual(solve(problem, "--rules", OWN_SIGNS)["status"], status, problem)

    def test_they_are_printed_as_declared(self):
        for options, shown in [([], "<<!a, b>> ≼ top"), (["--ascii"], "<<!a, b>> <: top")]:
            self.assertIn(shown, unistep("step", "--rules", OWN_SIGNS, *options, "-e", "⟨!a,b⟩<:top").stdout)

    def test_no_other_table_has_them(self):
        self.assertEqual(unistep("solve", "-e", "a <: b").returncode, 2)
        self.assertIn("`subtyping` has no equations", unistep("solve", "--rules", OWN_SIGNS, "-e", "a = b").stderr)

    def test_a_mistake_in_a_declaration_is_located(self):
        done = unistep("solve", "--rules", self.write("t.rules", "include finite\ninfix <: 700\n  show ≼\n"), "-e", "X = a")
        self.assertIn("t.rules:3:3: error: expected a line of a sign", done.stderr)


class Pictures(InFolder):
    def test_an_answer_on_several_rows_is_one_substitution(self):
        shown = unistep("export", "--style", "textbook", "--view", "derivation", "--format", "dot",
                        "-e", "f(x, y) = f(a, b)").stdout
        self.assertIn("{x ↦ a,", shown)
        self.assertNotIn("{y ↦", shown)
