"""A user's own rule table."""
import re

from program import InFolder, solve, unistep

CALCULI = [line.split()[0] for line in unistep("rules").stdout.splitlines()]


def without_rule(source, rule):
    return re.sub(rf"^rule {rule}\b.*\n(?: .*\n)*", "", source, flags=re.M)


class OwnTable(InFolder):
    def test_without_its_occurs_row_the_run_changes(self):
        source = unistep("rules", "finite", "--source").stdout
        self.assertEqual(solve("X = f(X)", "--rules", self.write("whole.rules", source))["status"], "unsat")
        result = solve("X = f(X)", "--rules", self.write("cut.rules", without_rule(source, "occurs")))
        self.assertEqual(result["answers"], [{"bindings": {"X": "f(X)"}, "constraints": []}])

    def test_a_constraint_with_no_rule_gives_no_verdict(self):
        table = self.write("t.rules", "include finite without clash\n")
        done = unistep("solve", "--rules", table, "-e", "a = b")
        self.assertEqual(done.returncode, 3)
        self.assertIn("no rule applies to a = b", done.stdout)

    def test_a_length_against_itself_is_no_solved_form(self):
        table = self.write("t.rules", "include words without L2\n")
        self.assertEqual(solve("length(X) = length(X) + 1", "--rules", table)["reason"], "stuck")

    def test_the_source_of_each_calculus_needs_no_other_table(self):
        self.assertGreaterEqual(len(CALCULI), 30)
        for name in CALCULI:
            source = unistep("rules", name, "--source").stdout
            self.assertNotRegex(source, r"(?m)^(include|use) ")
            self.assertEqual(unistep("rules", "--rules", self.write("t.rules", source)).stdout, unistep("rules", name).stdout)

    def test_a_looping_table_ends_at_the_step_limit(self):
        table = self.write("t.rules", "include finite\nrule orient\n  match S = T\n  then T = S\n")
        result = solve("X = Y", "--rules", table, "--max-steps", 5000)
        self.assertEqual((result["status"], result["reason"], result["steps"]), ("unknown", "limit", 5000))

    def test_the_step_limit_holds_for_the_instance_tests_of_a_table_too(self):
        table = self.write("t.rules", unistep("rules", "sets", "--source").stdout)
        result = solve("{X, Y | S} = {A, B | T}", "--rules", table, "--minimal", "--max-steps", 400)
        self.assertIn("400 for all", " ".join(result["notes"]))

    def test_features_without_delete_is_stuck(self):
        table = self.write("t.rules", "include features without delete\n")
        self.assertEqual(solve("X = X, X : a", "--rules", table).get("reason"), "stuck")

    def test_a_mistake_is_located(self):
        for body, place, message in [
            ("  mach X = T\n  then fail", "3:3", "did you mean `match`?"),
            ("  match X = T\n  when ocurs(X, T)\n  then fail", "4:8", "did you mean `occurs`?"),
            ("  match X = T\n  when occurs(X)\n  then fail", "4:8", "takes 2 arguments"),
            ("  match X = T\n  then X = U", "4:12", "U has no value here"),
            ("  match X = T\n  then fail\n  say \"{U} is bad.\"", "5:8", "U has no value here"),
            ("  match X = T\n  then fail\n  instead same X U \"Bad.\"", "5:18", "expected a metavariable"),
            ("  match X = T\n  then fail\n  instead emty X \"Bad.\"", "5:11", "did you mean `empty`?"),
            ("  match X = T\n  then fail\n  label \"Bad {U}\"", "5:14", "U has no value here"),
            ("  match X = T\n  then fail\n  letter U \"u\"", "5:10", "expected a metavariable of a line above"),
            ("  match X = _\n  then fail\n  instead match a = b \"Bad.\"", "5:17", "a first premise without _"),
            ("  match X = f(T\n  then fail", "3:16", "expected `,` or `)`"),
            ("  match X = T", "2:1", "no `then` or `alt`"),
            ("  match X = T\n  when fail\n  then nothing", "4:8", "is an effect"),
        ]:
            table = self.write("t.rules", f"include finite\nrule mine\n{body}\n")
            done = unistep("solve", "--rules", table, "-e", "X = a")
            self.assertEqual(done.returncode, 2, body)
            self.assertIn(f"t.rules:{place}: error: ", done.stderr)
            self.assertIn(message, done.stderr)

    def test_a_table_saved_by_another_editor_runs_the_same(self):
        source = unistep("rules", "finite", "--source").stdout
        problem = "f(X, g(Y)) = f(h(Y), g(a)), X != Z"
        expected = unistep("step", "-e", problem).stdout
        for saved in [source.replace("\n", "\r\n").encode("utf-16"), b"\xef\xbb\xbf# M\xfcller\n" + source.encode(),
                      source.replace("\n  ", "\n\u00a0\u00a0"), re.sub(r'"(.*)"', r"“\1”", source),
                      source.replace("F(Ss...) = ", "F(Ss…) =\n    "), source.replace("\n  ", "\n\t")]:
            self.assertEqual(unistep("step", "--rules", self.write("t.rules", saved), "-e", problem).stdout, expected)

    def test_the_primitives_of_a_theory_and_of_its_bases_are_listed(self):
        listed = unistep("rules", "sets", "--primitives").stdout
        self.assertEqual(re.findall(r"^theory (\w+)", listed, re.M), ["aggregates", "trees", "core"])
        self.assertRegex(listed, r"test +occurs\(A, B\) +A occurs in B\n")
        self.assertRegex(listed, r"effect +apply\(A, B\) +with \{A ↦ B\} applied\n")
