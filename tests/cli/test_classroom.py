"""check, why, subst and generate, as a student and a lecturer use them."""
import json
import xml.dom.minidom

from program import ROOT, InFolder, solve, unistep

PROBLEM = "f(X, g(Y)) = f(h(Y), g(a))"
WORKING = "decompose: X = h(Y), g(Y) = g(a)\ndecompose: X = h(Y), Y = a\neliminate: X = h(a), Y = a\n"


def check(problem, *answers, options=()):
    done = unistep("check", "--json", *options, "-e", problem, *(f"--answer={answer}" for answer in answers))
    assert done.returncode != 2, done.stderr
    result = json.loads(done.stdout)
    assert done.returncode == {"correct": 0, "unknown": 3}.get(result["verdict"], 1)
    return result


class Answers(InFolder):
    def test_every_notation_is_read(self):
        for answer in ["X = h(a), Y = a", "h(a) = X; a = Y.", "{X ↦ h(a), Y ↦ a}", "{X -> h(a), Y -> a}",
                       "{X := h(a), Y := a}", "{X <- h(a), Y <- a}", "{X/h(a), Y/a}", "{h(a)/X, a/Y}", "[h(a)/X, a/Y]",
                       "{X/h(Y), Y/a}", "σ = {X ↦ h(a), Y ↦ a}", "mgu = [a/Y, h(a)/X]", "{X ≐ h(a), Y ≐ a}",
                       r"\{X \mapsto h(a), Y \mapsto a\}", "X = h(a)\r\nY = a\r\n", "X →\u00a0h(a), Y → a"]:
            self.assertEqual(check(PROBLEM, answer)["verdict"], "correct", answer)
        for answer in ["{}", "[]", "∅", "true"]:
            self.assertEqual(check("f(X) = f(X)", answer)["verdict"], "correct", answer)

    def test_an_arrow_type_keeps_its_arrow(self):
        self.assertEqual(check("X = A -> b", "{X -> A -> b}")["verdict"], "correct")

    def test_a_slash_between_variables_gets_a_note(self):
        self.assertIn("X/Y is read as binding X", check("X = Y", "{Y/X}")["notes"][0])
        result = check("f(X, Y) = f(Z, Z)", "[Z/X, Z/Y]")
        self.assertEqual(result["verdict"], "correct")
        self.assertIn("X/Y is read as binding Y", result["notes"][0])

    def test_the_example_refutes_the_answer(self):
        wrong = check(PROBLEM, "X = h(a)")
        self.assertEqual((wrong["verdict"], wrong["answer"]), ("not-a-solution", 1))
        self.assertEqual(solve(", ".join([PROBLEM, *wrong["example"]]))["status"], "unsat")
        self.assertEqual(check("{X, Y} = {a, b}", "X = a, Y = b")["example"], ["X = b", "Y = a"])

    def test_a_limit_gives_no_verdict(self):
        self.assertEqual(check(PROBLEM, "unsolvable", options=["--max-steps", 1, "--rules", ROOT / "rules/finite.rules"])["verdict"], "unknown")

    def test_a_users_table_is_the_authority(self):
        options = ["--rules", ROOT / "doc/examples/commutative.rules"]
        self.assertEqual(check("X = a + b", "X = b + a", options=options)["verdict"], "correct")
        self.assertEqual(check("X + Y = a + b", "X = b, Y = a", options=options)["verdict"], "incomplete")

    def test_a_huge_answer_is_marked_with_its_sharing(self):
        problem = ", ".join(f"X{i + 1} = f(X{i}, X{i})" for i in range(80))
        for calculus in ("finite", "dag"):
            bindings = solve(problem, "-c", calculus)["answers"][0]["bindings"]
            answer = ", ".join(f"{name} = {value}" for name, value in bindings.items())
            self.assertEqual(check(problem, answer, options=["-c", calculus])["verdict"], "correct")
            self.assertEqual(check(problem, answer + ", X0 = a", options=["-c", calculus])["verdict"], "not-most-general")

    def test_a_malformed_answer_is_located_bad_input(self):
        for answer, place in [("X = h(a", "1:8"), ("{X/a, b/Y}", "1:7"), ("{c/b}", "1:2"), ("{X -> a, X -> b}", "1:10"),
                              ("X = a, f(Y) = f(a)", "1:8"), ("X", "1:2"), ("", "1:1"), ("X = {a}", "1:5"), ("{c -> X}", "1:2")]:
            done = unistep("check", "-e", PROBLEM, "--answer", answer)
            self.assertEqual((done.returncode, done.stdout), (2, ""), answer)
            self.assertIn(f"<answer>:{place}: error:", done.stderr, answer)

    def test_a_mistake_is_named_and_a_triangular_answer_gets_a_remark(self):
        wrong = check(PROBLEM, "The mgu is {X -> h(a), a -> Y}")
        self.assertEqual((wrong["verdict"], wrong["mistake"], wrong["score"]), ("not-a-solution", "constant-bound", 0))
        right = check(PROBLEM, "{X/h(Y), Y/a}")
        self.assertEqual((right["verdict"], right["score"], "mistake" in right), ("correct", 1, False))
        self.assertIn("X = h(a), Y = a", right["remarks"][0])
        self.assertEqual(check(PROBLEM, "{X/h(Y), Y/a}", options=["--strict"])["verdict"], "unfinished")

    def test_the_records_of_a_missed_solution_are_nested(self):
        self.assertIn("[agr=[num=sg, per=3]]", check("[agr=[num=sg]] = [agr=[per=3]]", "no")["reason"])

    def test_unclear_usage_is_refused(self):
        for options in [[], ["--answer", "X = a", "--working", "-"], ["--answer", "X = a", "--answer", "unsolvable"]]:
            self.assertEqual(unistep("check", "-e", PROBLEM, *options).returncode, 2)


class Workings(InFolder):
    def mark(self, problem, working, *options):
        done = unistep("check", "--json", *options, "-e", problem, "--working", self.write("working.txt", working))
        self.assertNotEqual(done.returncode, 2, done.stderr)
        return json.loads(done.stdout)

    def assert_wrong(self, problem, working, line, reason):
        result = self.mark(problem, working)
        self.assertEqual((result["verdict"], result.get("line")), ("wrong-step", line), result)
        self.assertIn(reason, result["reason"])

    def test_a_working_may_be_laid_out_in_many_ways(self):
        for working in [WORKING, PROBLEM + "\n" + WORKING, "\ufeff" + WORKING.replace("\n", "\r\n"), WORKING.encode("utf-16"),
                        "% mine\n\n1. => Decompose: {g(Y) = g(a),\n X =\n h(Y)} % first\n⟹ Y = a, X = h(Y)\nX -> h(a), Y -> a"]:
            self.assertEqual(self.mark(PROBLEM, working)["verdict"], "correct", working)

    def test_a_rule_may_be_called_by_its_label_or_by_a_released_title(self):
        for name in ["Eliminate Y", "Variable elimination"]:
            working = f"Decomposition: X = h(Y), g(Y) = g(a)\nX = h(Y), Y = a\n{name}: X = h(a), Y = a"
            self.assertEqual(self.mark(PROBLEM, working)["verdict"], "correct", name)

    def test_a_working_that_stops_early_is_unfinished(self):
        self.assertEqual(self.mark(PROBLEM, WORKING.splitlines()[0])["verdict"], "unfinished")
        self.assertEqual(self.mark("f(a) = f(b)", "a = b")["verdict"], "unfinished")

    def test_each_kind_of_mistake_is_named(self):
        self.assert_wrong(PROBLEM, "% mine\norient: X = h(Y), g(Y) = g(a)", 2, "follows by `Decompose`")
        self.assert_wrong(PROBLEM, "X = h(Y), Y = a", 1, "two steps at once")
        self.assert_wrong(PROBLEM, "X = h(Y), g(Y) = g(b)", 1, "lacks g(Y) = g(a), and has g(Y) = g(b) instead")
        self.assert_wrong("X = f(X), Y = X", "eliminate: X = f(X), Y = f(X)", 1, "X occurs in f(X)")
        self.assert_wrong("f(X) = f(a)", "fail", 1, "both symbols are f")
        self.assert_wrong(PROBLEM, WORKING + "X = h(a)", 4, "solved")
        self.assert_wrong("X != a, f(Y) = f(b)", "try: X != a, X = a, f(Y) = f(b)", 1, "not the turn of `Suppose equal`")

    def test_one_slip_costs_one_line(self):
        result = self.mark(PROBLEM, "X = h(Y), g(Y) = g(a)\nX = h(Y), Y = b\nX = h(b), Y = b")
        self.assertEqual((result["lines"], result["score"]), (["correct", "wrong-step", "correct"], 0.66))
        self.assertEqual([fault["line"] for fault in result["faults"]], [2])

    def test_lenient_marking_accepts_several_steps_in_a_line(self):
        self.assertEqual(self.mark(PROBLEM, "X = h(Y), Y = a\nX = h(a), Y = a", "--lenient")["verdict"], "correct")

    def test_a_system_may_be_taken_as_a_set(self):
        self.assertEqual(self.mark("f(X, X) = f(a, a)", "X = a")["verdict"], "correct")

    def test_a_trial_may_be_one_line_or_none(self):
        self.assertEqual(self.mark("X = a, X != b, Y != a", "X = a, a != b, Y != a\ndistinct: X = a, Y != a")["verdict"], "correct")
        self.assertEqual(self.mark("a != a", "entailed: fail")["verdict"], "correct")

    def test_links_may_be_left_out(self):
        self.assertEqual(self.mark("f(X, a) = f(b, X)", "X = b, a = X\na = X\nfail", "-c", "dag")["verdict"], "correct")

    def test_a_failure_ends_only_its_branch(self):
        first = "m7 i: a = b, X = Y\nfail\n"
        problem = "bag{a | X} = bag{b | Y}"
        result = self.mark(problem, first)
        self.assertEqual(result["verdict"], "unfinished")
        self.assertIn("Alternative ii of `Match multisets` (m7)", result["reason"])
        self.assertEqual(self.mark(problem, first + "X = bag{b | Rest}, bag{a | Rest} = Y\nX = bag{b | R}, Y = bag{a | R}")["verdict"], "correct")
        self.assert_wrong(problem, "X = bag{b | Y}, bag{a | Y} = Y", 1, "lacks")

    def test_a_line_with_many_new_variables_may_be_in_any_order(self):
        problem = "f(a, b, c, d, e, g, h, i, j, k, l) <= X"
        header, *steps = map(json.loads, unistep("trace", "-e", problem).stdout.splitlines())
        state, lines = {entry["id"]: entry["constraint"] for entry in header["constraints"]}, []
        for step in steps:
            changed = [entry for key in ("added", "rewritten", "moved") for entry in step.get(key, [])]
            state.update((entry["id"], entry["constraint"]) for entry in changed)
            lines.append(", ".join(reversed(state.values())).replace("_", "N"))
        self.assertEqual(self.mark(problem, "\n".join(lines))["verdict"], "correct")

    def test_a_malformed_working_is_located_bad_input_even_after_a_wrong_step(self):
        for working, place in [("fail\nX = (a", "2:7"), ("decompos: X = a", "1:1"), ("", "1:1"), ("X = h(Y) g(Y)", "1:10")]:
            done = unistep("check", "-e", PROBLEM, "--working", self.write("w.txt", working))
            self.assertEqual(done.returncode, 2, working)
            self.assertIn(f"w.txt:{place}: error:", done.stderr)


class Why(InFolder):
    def test_the_core_is_in_the_users_constraints(self):
        for problem, core in [("X = a, Z = c, Y = b, W = Z, X = Y", ["X = a", "Y = b", "X = Y"]),
                              ("f(a) <= X, Y <= a, X <= f(b)", ["f(a) <= X", "X <= f(b)"]),
                              ("?- Z = a, S = {X : X in {a}}, b in S.", ["S = {X : X in {a}}", "b in S"])]:
            done = unistep("why", "--json", "-e", problem)
            self.assertEqual((done.returncode, json.loads(done.stdout)["core"]), (1, core))

    def test_a_solvable_problem_has_no_core(self):
        done = unistep("why", "--json", "-e", "X = a")
        self.assertEqual((done.returncode, json.loads(done.stdout)["core"]), (0, []))

    def test_notes_point_to_what_would_succeed_and_only_then(self):
        for command in ("why", "solve"):
            for problem, rational, apart in [("X = f(Y), Y = g(X)", True, False), ("f(X, a) = f(b, X)", False, True),
                                             ("X = [a | X]", True, True), ("f(X, a) = f(g(X), b)", False, False)]:
                text = unistep(command, "-e", problem).stdout
                self.assertEqual(("--calculus rational" in text, "--apart" in text), (rational, apart), problem)

    def test_a_clash_of_names_that_look_like_variables_gets_a_note(self):
        for problem, names in [("f(α, β₁) = f(c, α)", {"α", "β₁"}), ("f(t1, t2) = f(int, bool)", {"t1", "t2"}),
                               ("cons(x, xs) = cons(a, nil)", {"x", "xs"}), ("f(α, α) = f(a, b)", set()), ("t = top", set())]:
            notes = [note for note in solve(problem)["notes"] if "which names are variables" in note]
            self.assertEqual({name for note in notes for name in note.split("--only-vars ")[1].rstrip(".").split(",")}, names)

    def test_prologs_disequation_gets_a_note_where_prolog_would_fail(self):
        for problem, differs in [(r"X \= a", True), (r"X \= a, X = b", True), (r"X = b, X \= a", False), ("X != a", False)]:
            self.assertEqual(any("Prolog" in note for note in solve(problem)["notes"]), differs, problem)


class Substitutions(InFolder):
    def result(self, *operands):
        return json.loads(unistep("subst", "--json", *operands).stdout)

    def test_all_variables_are_replaced_at_once(self):
        self.assertEqual(unistep("subst", "apply", "{X -> Y, Y -> a}", "f(X, Y)").stdout.splitlines()[-1], "f(Y, a)")
        self.assertEqual(self.result("apply", "[g(y)/x]", "P(x, John)")["result"], "P(g(y), John)")

    def test_composition_applies_the_first_first_and_drops_only_trivial_bindings(self):
        self.assertEqual(self.result("compose", "{X -> Z, Y -> a}", "{Z -> Y}")["result"], {"X": "Y", "Y": "a", "Z": "Y"})
        self.assertEqual(self.result("compose", "{X -> Y}", "{Y -> X, X -> a}")["result"], {"Y": "X"})

    def test_two_substitutions_have_one_order_of_the_slash(self):
        self.assertEqual(self.result("compose", "[f(y)/x]", "[z/y]")["result"], {"x": "f(z)", "y": "z"})
        self.assertEqual(self.result("compose", "[y/x]", "[a/y]")["result"], {"x": "a", "y": "a"})
        self.assertEqual(self.result("compose", "{x/f(y)}", "{y/z}")["result"], {"x": "f(z)", "y": "z"})

    def test_comparison_says_which_is_more_general_and_by_what(self):
        for first, second, result, by in [("{X -> f(Y)}", "{X -> f(a), Y -> a}", "first", {"Y": "a"}),
                                          ("{X -> a}", "{}", "second", {"X": "a"}), ("{X -> Y}", "{Y -> X}", "both", {"Y": "X"}),
                                          ("{X -> a}", "{X -> b}", "neither", None), ("{X -> f(Y)}", "{X -> f(a)}", "neither", None),
                                          ("{X -> {a, _1}}", "{X -> {b, a}}", "first", {"_1": "b"})]:
            found = self.result("compare", first, second)
            self.assertEqual((found["result"], found.get("by")), (result, by), (first, second))

    def test_bad_input_is_refused(self):
        for operands in [[], ["apply", "{X -> a}"], ["aply", "{}", "a"], ["apply", "{X != a}", "a"], ["apply", "{}", "f(a"],
                         ["compose", "{X -> a, X -> b}", "{}"]]:
            self.assertEqual(unistep("subst", *operands).returncode, 2, operands)


class Exercises(InFolder):
    def test_a_seed_decides_the_exercises(self):
        first, again, other = (unistep("generate", "--seed", seed, "--count", 5).stdout for seed in (1, 1, 2))
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)

    def test_solve_reads_them_with_and_without_the_calculus(self):
        for calculus in ("finite", "dag-rational", "bags", "words"):
            lines = unistep("generate", "-c", calculus, "--count", 6, "--outcome", "solvable").stdout
            results = unistep("solve", "--each", "--json", "-", stdin=lines).stdout
            self.assertEqual([(r["calculus"], r["status"]) for r in map(json.loads, results.splitlines())], [(calculus, "sat")] * 6)
            self.assertEqual(unistep("solve", "--each", "--json", "-c", calculus, "-", stdin=lines).stdout, results)

    def test_the_size_is_about_the_number_of_symbols(self):
        for size in (10, 40):
            for line in unistep("generate", "--size", size, "--count", 4).stdout.splitlines():
                self.assertAlmostEqual(sum(map(str.isalpha, line)), size, delta=1 + size / 5)

    def test_a_users_table_gets_exercises_on_its_own_rules(self):
        for name, rule in [("commutative", "commute"), ("matching", "conflict")]:
            table = ["--rules", ROOT / f"doc/examples/{name}.rules"]
            lines = unistep("generate", *table, "--uses", rule, "--count", 2).stdout.splitlines()
            self.assertEqual([f'"rule": "{rule}"' in unistep("trace", *table, "-e", line).stdout for line in lines], [True] * 2)

    def test_only_the_key_has_the_steps(self):
        for ending in ("txt", "md", "tex", "html", "svg"):
            sheet, key = self.folder / f"sheet.{ending}", self.folder / f"key.{ending}"
            done = unistep("generate", "--count", 2, "--uses", "orient", "--sheet", sheet, "--key", key)
            self.assertEqual((done.returncode, len(done.stdout.splitlines())), (0, 2), done.stderr)
            self.assertNotIn("Orient", sheet.read_text())
            self.assertIn("Orient", key.read_text())
        xml.dom.minidom.parse(str(key))

    def test_an_order_that_cannot_be_met_is_an_error_and_writes_nothing(self):
        sheet = self.folder / "sheet.md"
        for options, message in [(["--uses", "ocurs"], "did you mean `occurs`"), (["--outcome", "maybe"], "solvable or unsolvable"),
                                 (["--uses", "entailed", "--outcome", "solvable", "--size", 6], "found no solvable exercise"),
                                 (["--size", 1000], "--size"), (["--count", 0], "--count"), (["--key", "key.doc"], "names no format")]:
            done = unistep("generate", "--sheet", sheet, *options)
            self.assertEqual((done.returncode, done.stdout, sheet.exists()), (2, "", False))
            self.assertIn(message, done.stderr)
