"""`audit`, and `compare` with two tables. tests/bench/bench_audit.py runs the whole experiment."""
import functools
import json
import os
import shlex

import edits
from program import ROOT, InFolder, solve, unistep

EXAMPLES = ROOT / "doc/examples"


@functools.cache
def source(name):
    return unistep("rules", name, "--source").stdout


class Audit(InFolder):
    def audit(self, table, *options):
        done = unistep("audit", "--json", "--rules", self.write("my table.rules", table), *options)
        self.assertEqual(done.stderr, "")
        result = json.loads(done.stdout)
        self.assertEqual(done.returncode, result["verdict"] != "agrees")
        return result

    def edited(self, table, old, new):
        self.assertIn(old, table)
        return table.replace(old, new)

    def test_each_deletion_from_finite_is_found(self):
        for name, table in edits.deletions(source("finite")):
            self.assertIn(self.audit(table, "--size", 4)["verdict"], ("stuck", "unsound"), name)

    def test_a_missing_alternative_loses_a_solution_and_the_command_opens_its_step(self):
        result = self.audit(dict(edits.deletions(source("sets")))["s9 (i)"])
        self.assertEqual((result["verdict"], result["rule"], result["step"], result["smallest"]), ("incomplete", "s9", 1, True))
        answers = [solve(result["problem"], *table)["answers"] for table in (["--rules", self.folder / "my table.rules"], [])]
        self.assertLess(len(answers[0]), len(answers[1]))
        self.assertIn("Match sets", unistep(*shlex.split(result["command"])[1:]).stdout)

    def test_each_kind_of_fault_and_its_row(self):
        finite = source("finite")
        for table, verdict, problem, rule in [
            (self.edited(finite, "then  Ss... = Ts...", "then  nothing"), "unsound", "f(X) = f(Y)", "decompose"),
            (self.edited(finite, "not variable(S), occurs(X, S)", "not variable(S)"), "incomplete", "X = a", "occurs"),
            (self.edited(finite, "variable(X), not variable(S)\n", "variable(X)\n"), "endless", "X = Y", "orient"),
            ("include finite without clash\n", "stuck", "a = b", None),
            ("include finite\nmeasure\n  size T of S = T\n", "measure-rises", "f(X) = X", "orient"),
        ]:
            result = self.audit(table)
            self.assertEqual((result["verdict"], result["rule"]), (verdict, rule))
            self.assertEqual(result["problem"], problem)

    def test_a_table_of_each_family_agrees_as_shipped_and_not_without_a_row(self):
        for name, row in [("dag", "occurs"), ("features", "clash"), ("words", None), ("ines", "A4")]:
            self.assertEqual(self.audit(f"include {name}\n", "--size", 2)["verdict"], "agrees", name)
            if row:
                self.assertNotEqual(self.audit(f"include {name} without {row}\n")["verdict"], "agrees", name)

    def test_a_harmless_loop_is_no_fault_but_its_verdict_is_judged(self):
        self.assertEqual(self.audit(source("nielsen"), "--size", 5)["verdict"], "agrees")
        self.assertEqual(self.audit(self.edited(source("nielsen"), 'bind(Y, "X")', 'bind(Y, "")'))["verdict"], "unsound")
        self.assertEqual(self.audit(self.edited(source("nielsen"), "setting loops harmless\n", ""))["verdict"], "endless")
        turning = self.edited(source("finite"), "variable(X), not variable(S)\n", "variable(X)\n")
        result = self.audit(turning + "loops\nsetting loops harmless\n")
        self.assertEqual((result["verdict"], result["problem"]), ("incomplete", "X = Y"))

    def test_each_shipped_table_passes(self):
        for path in sorted((ROOT / "rules").glob("*.rules")):
            if path.stem not in ("bags-naive", "prolog"):
                self.assertEqual(self.audit(path.read_text(), "--size", 2)["verdict"], "agrees", path.stem)

    def test_agreement_says_how_far_it_looked_and_what_never_fired(self):
        table = self.write("t.rules", "include finite\nrule late\n  match X = X\n  then nothing\n")
        done = unistep("audit", "--rules", table, "--size", 3, env={**os.environ, "UNISTEP_STYLE": "textbook"})
        self.assertRegex(done.stdout, r"^agrees, judged by finite: no fault in \d+ problems. That is no proof.\n"
                                      r"  any terms: all up to size 3\n(.*\n)*never fired: late\n$")

    def test_the_reference_is_named_or_found(self):
        renamed = self.edited(source("rational"), "calculus rational", "calculus mine")
        self.assertEqual(self.audit(renamed, "--size", 2)["against"], "rational")
        self.assertEqual(self.audit(renamed, "--against", "finite")["problem"], "X = f(X)")
        self.assertEqual(self.audit(source("finite"), "--against", "dag", "--size", 3)["verdict"], "agrees")

    def test_axioms_judge_a_table(self):
        plus = (EXAMPLES / "commutative.rules").read_text()
        self.assertEqual(self.audit(plus, "--size", 3)["verdict"], "agrees")
        for table, verdict, problem, rule in [
            (plus + "axiom f(f(X)) = X\n", "incomplete", "a = f(X)", "clash"),
            (self.edited(plus, "then  Ss... = Ts...", "then  nothing"), "unsound", "f(X) = f(Y)", "decompose"),
        ]:
            result = self.audit(table)
            self.assertEqual([result[key] for key in ("verdict", "problem", "rule", "against")], [verdict, problem, rule, None])

    def test_what_cannot_be_audited_is_refused(self):
        for options, message in [
            ([], "takes a table of your own"),
            (["--rules", EXAMPLES / "anti-unification.rules"], "nothing to judge"),
            (["--rules", EXAMPLES / "anti-unification.rules", "--against", "finite", "--size", 2], "could be judged"),
            (["--rules", EXAMPLES / "ac.rules", "--against", "finte"], "did you mean `finite`?"),
            (["--rules", EXAMPLES / "ac.rules", "--size", 99], "limit of size 16"),
            (["--rules", ROOT / "rules/prolog.rules"], "cannot list problems"),
            (["--rules", "a", "--rules", "b"], "given twice"),
        ]:
            done = unistep("audit", *options)
            self.assertEqual(done.returncode, 2)
            self.assertIn(message, done.stderr)

    def test_a_verdict_that_rests_on_an_edited_table_names_the_command(self):
        table = self.write("t.rules", dict(edits.deletions(source("sets")))["s9 (iv)"])
        self.assertIn("unistep audit", unistep("solve", "--rules", table, "-e", "{a, b} = {b, a}").stdout)
        self.assertIn("unistep audit", unistep("check", "--rules", table, "-e", "{a, b} = {b, X}", "--answer", "X = a").stdout)
        self.assertNotIn("audit", unistep("solve", "--rules", table, "-e", "{a} = {X}").stdout)
        self.assertNotIn("audit", unistep("solve", "-e", "{a} = {b}").stdout)

    def test_an_edited_table_does_not_blame_what_the_built_in_one_accepts(self):
        table = self.write("t.rules", dict(edits.deletions(source("sets")))["s9 (iv)"])
        runs = [unistep("check", "--json", "--rules", table, "-e", problem, "--answer", "{}") for problem in ("{a, b} = {b, a}", "{a} = {b}")]
        disputed, wrong = (json.loads(done.stdout) for done in runs)
        self.assertEqual(([done.returncode for done in runs], disputed["verdict"]), ([1, 1], "not-a-solution"))
        self.assertIn("The built-in `sets` marks this correct", disputed["reason"])
        self.assertNotIn("mistake", disputed)
        self.assertNotIn("built-in", wrong["reason"])
        self.assertIn("mistake", wrong)

    def test_compare_labels_two_tables_of_one_name_apart(self):
        whole, cut = self.write("whole.rules", source("finite")), self.write("cut.rules", dict(edits.deletions(source("finite")))["occurs"])
        self.assertRegex(unistep("compare", "--rules", whole, "--rules", cut, "-e", "X = f(X)").stdout,
                         r"whole.rules +. cut.rules\n *unsolvable.* solvable")
        self.assertRegex(unistep("compare", "-c", "finite", "--rules", cut, "-e", "X = f(X)").stdout, r"finite +. cut.rules\n")
