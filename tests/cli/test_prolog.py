"""The calculus `prolog` as a user meets it. test_prolog_judge.py compares its answers with SWI-Prolog's."""
import json

from program import RELEASE, InFolder, solve, unistep
from test_prolog_judge import Programs


def ask(text, *options, **keywords):
    return solve(text, "-c", "prolog", *options, **keywords)


def bindings(result):
    return [answer["bindings"] for answer in result["answers"]]


class Choice(InFolder):
    def test_a_program_that_needs_prolog_gets_it(self):
        for text in ["?- member(X, [a]).", "p :- !.\n?- p.", "?- X is 1 + 2.", ":- dynamic p/1.\n?- p(a).",
                     "s --> [a], {true}.\n?- s([a], []).", "?- X = (a, b ; c).", ":- calculus(prolog).\n?- a = a."]:
            self.assertEqual(solve(text)["calculus"], "prolog", text)

    def test_other_programs_stay_in_clpset(self):
        for text in ["p(a).\n?- p(X), \\+ p(b).", "member(X, [X|_]).\n?- member(a, L).", "?- union({a}, {b}, S).",
                     "?- X = {a, b}, member(a, X)."]:
            self.assertEqual(solve(text)["calculus"], "clpset", text)

    def test_the_name_of_a_file_asks_for_prolog(self):
        done = unistep("solve", self.write("a.pl", "p(nil).\n?- p([])."))
        self.assertIn("unsolvable in prolog", done.stdout)

    def test_a_query_on_the_command_line_takes_the_place_of_the_files(self):
        for name in ["a.pl", "a.uni"]:
            path = self.write(name, "p(a). % ?- p(c).\n?- p(z).\np('?- b.')")
            self.assertEqual(bindings(json.loads(unistep("solve", "--json", path, "-e", "?- p(X).").stdout)),
                             [{"X": "a"}, {"X": "'?- b.'"}])
            self.assertRegex(unistep("solve", path, "-e", "?- p(X Y.").stderr, r"^<text>:1:\d+: error")

    def test_a_directive_in_the_form_of_a_query_is_kept_beside_a_new_query(self):
        path = self.write("a.pl", "?- op(500, xfx, has).\n?- dynamic q/1.\nann has tea.\n?- q(1).")
        result = json.loads(unistep("solve", "--json", path, "-e", "?- X has tea, \\+ q(X).").stdout)
        self.assertEqual((bindings(result), result["notes"]), ([{"X": "ann"}], []))
        self.assertEqual(json.loads(unistep("solve", "--json", path).stdout)["status"], "unsat")

    def test_a_query_that_changes_the_program_is_not_just_left_out(self):
        for text in ["?- assert(p(a)).", ":- dynamic p/1.\n?- assertz(p(a)).\nq.", "?- [facts].\n?- q."]:
            result = json.loads(unistep("solve", "--json", self.write("a.pl", text), "-e", "?- p(X).").stdout)
            self.assertEqual(result["status"], "unknown", text)
        self.assertEqual(ask("?- assert(p(a)).")["status"], "unknown")
        self.assertEqual(unistep("solve", self.write("a.pl", "?- [X] = [a].\n?- [] = [].")).stdout.count("solvable"), 2)

    def test_a_new_query_is_asked_whatever_the_file_ends_in_or_quotes(self):
        for text in ["p(a).\nend_of_file.\nIt's over. ?- q.", "p(a).\nq :- write('Why?\n?- because.')."]:
            result = json.loads(unistep("solve", "--json", self.write("a.pl", text), "-e", "?- p(X).").stdout)
            self.assertEqual(bindings(result), [{"X": "a"}], text)

    def test_comments_nest_where_their_marks_pair_off(self):
        path = self.write("a.pl", "/* p(0). /* old */ p(1). ?- p(1). */ p(2).\n/* see a/*.pl */ p(3). /***/ p(4).")
        result = json.loads(unistep("solve", "--json", path, "-e", "?- p(X).").stdout)
        self.assertEqual([each["X"] for each in bindings(result)], ["2", "3", "4"])

    def test_a_file_without_a_query_says_how_to_give_one(self):
        done = unistep("solve", self.write("a.pl", "p(a).\np(b).\n"))
        self.assertEqual(done.returncode, 2)
        self.assertIn("-e '?- goal.'", done.stderr)

    def test_commands_on_constraints_refuse_prolog(self):
        for command in [["why", "-e", "?- !, fail."], ["check", "-e", "?- !.", "--answer", "{}"], ["generate", "-c", "prolog"]]:
            self.assertEqual(unistep(*command).returncode, 2, command)

    def test_a_mistake_in_a_prolog_text_is_reported_as_one(self):
        self.assertRegex(unistep("solve", "-e", "p(X) :- X > 1,\n q(X.\n?- p(2).").stderr, r"^<text>:2:")

    def test_a_string_gets_no_note_on_words(self):
        self.assertEqual(solve('?- write("a b").')["notes"], [])

    def test_several_queries_have_a_result_each(self):
        done = unistep("solve", "--json", self.write("a.pl", "p(a).\n?- p(X).\np(b)?\n?- p(a), p(Y)."))
        self.assertEqual([bindings(json.loads(line)) for line in done.stdout.splitlines()],
                         [[{"X": "a"}], [], [{"Y": "a"}]])
        self.assertEqual(done.returncode, 1)


class Results(InFolder):
    def assert_no_verdict(self, text, words, reason="stuck"):
        result = ask(text)
        self.assertEqual((result["status"], result.get("reason")), ("unknown", reason), text)
        self.assertIn(words, " ".join(result["notes"]))

    def test_an_error_is_never_a_failure(self):
        for goal, words in [("X is Y", "instantiation"), ("X is a + 1", "type error"), ("X is 1 // 0", "by zero"),
                            ("X is 2 ** 63", "64 bits"), ("call(1)", "not a goal"), ("X", "instantiation"),
                            ("assert(p)", "does not run"), ("catch(throw(a), _, true)", "does not run"),
                            ("catch(missing, _, true)", "does not catch"), ("X is inf - 1", "infinity")]:
            for context in ["%s", "\\+ (%s)", "(%s ; true)", "findall(a, (%s), _)", "(%s -> true ; true)"]:
                self.assert_no_verdict(f"?- {context % goal}.", words)

    def test_an_error_in_the_library_names_the_call_that_the_user_wrote(self):
        for goal, words in [("between(1, a, X)", "at between(1, a, X): a is not an integer ("),
                            ("member(X, [1, a]), succ(X, Y), Y > 2", "at succ(a, Y): "),
                            ("clause(append(X, Y, Z), B)", "at clause(append(X, Y, Z), B): "),
                            ("between(1, 99999999999999999999, X)", "does not fit in 64 bits"),
                            ("must_be(list(integer), [a])", "does not check the type")]:
            self.assert_no_verdict(f"?- {goal}.", words)

    def test_an_error_keeps_the_answers_before_it(self):
        result = ask("?- member(X, [1, a, 2]), X > 0.")
        self.assertEqual((bindings(result), result["complete"]), ([{"X": "1"}], False))

    def test_a_directive_that_is_not_run_may_take_the_verdict_away(self):
        self.assert_no_verdict(":- dynamic p/1.\n:- assert(p(a)).\n?- p(a).", "is not run")
        self.assert_no_verdict(":- consult(other).\n?- p(a).", "is not run")
        self.assert_no_verdict(":- table p/1.\np(a).\n?- p(a).", "tabled")
        self.assertEqual(ask(":- write(hello).\np(a).\n?- p(a).")["status"], "sat")

    def test_only_a_directive_that_may_change_clauses_takes_the_verdict_from_a_dynamic_predicate(self):
        text = ":- dynamic p/1.\n:- %s.\np(a).\nhello :- write(hi).\nadd(X) :- assertz(p(X)).\nfill :- maplist(add, [b]).\n?- p(b)."
        self.assertEqual(ask(text % "initialization(hello)")["status"], "unsat")
        for directive in ["initialization(fill)", "include(facts)", "[facts]"]:
            self.assert_no_verdict(text % directive, "may change its clauses")

    def test_a_tool_of_prolog_is_not_taken_for_an_undefined_predicate(self):
        for goal in ["run_tests", "spy(p)", "text_concat(a, b, T)"]:
            self.assert_no_verdict(f"?- {goal}.", "does not run")

    def test_a_step_shows_the_head_as_it_is_used(self):
        said = " ".join(unistep("step", "-c", "prolog", "-e", "p(X) :- q(a).\nq(a).\n?- p(a).").stdout.split())
        self.assertIn("Its head p(X₁) unifies with p(a).", said)
        self.assertIn("Take clause 2, q(a). Its head q(a) unifies with q(a).", said)

    def test_an_undefined_predicate_fails_with_a_likely_spelling(self):
        result = ask("parent(a, b).\n?- parnet(a, X).")
        self.assertEqual(result["status"], "unsat")
        self.assertIn("Did you mean parent/2?", result["notes"][0])

    def test_a_files_own_definition_replaces_the_librarys_but_not_inside_it(self):
        result = ask("member(own, _).\nnot(_).\n?- member(X, [a]), memberchk(Y, [a]), not(true).")
        self.assertEqual((bindings(result), result["notes"]), ([{"X": "own", "Y": "a"}], []))

    def test_a_call_that_comes_back_unanswered_is_a_loop(self):
        self.assert_no_verdict("p(X) :- p(Y), q.\np(a).\n?- p(X).", "left recursion", "loop")
        self.assert_no_verdict("e(a, b). e(b, a).\nr(c).\nr(X) :- e(X, Y), r(Y).\n?- r(a).", "r(a)", "loop")

    def test_a_call_that_comes_back_after_an_answer_goes_on(self):
        self.assertEqual(len(ask("n(0).\nn(s(X)) :- n(X).\n?- n(X).", "--max-answers", 5)["answers"]), 5)
        self.assertEqual(ask("n(0).\nn(s(X)) :- n(X).\n?- n(X), X = s(s(_)), !.")["status"], "sat")

    def test_a_left_recursion_is_named_once_its_answers_are_used_up(self):
        for length in [1, 2, 6]:
            edges = "".join(f"e({i}, {i + 1}).\n" for i in range(length))
            text = edges + "r(X, Y) :- e(X, Y).\nr(X, Y) :- r(X, Z), e(Z, Y), \\+ Y = a.\n?- r(0, Y)."
            result = ask(text)
            self.assertEqual([each["Y"] for each in bindings(result)], [str(i + 1) for i in range(length)])
            self.assertIn("the same call again", " ".join(result["notes"]))
        Traces.check(self, text)
        endless = "n(0).\nn(X) :- n(Y), (Y > 99, fail ; X is Y + 1).\n?- n(X), X > 40, !."
        self.assertEqual(bindings(ask(endless)), [{"X": "41"}])

    def test_the_occurs_check_is_on_and_says_so(self):
        result = ask("p(X, f(X)).\n?- p(Y, Y).")
        self.assertEqual(result["status"], "unsat")
        self.assertIn("--occurs-check off", result["notes"][0])
        self.assertEqual(ask("?- f(X, a) = f(g(X), b).")["notes"], [])

    def test_without_the_occurs_check_trees_are_rational(self):
        off = ["--occurs-check", "off"]
        self.assertEqual(bindings(ask("p(X, f(X)).\n?- p(Y, Y).", *off)), [{"Y": "f(Y)"}])
        self.assertEqual(ask("?- X = f(X), Y = f(f(Y)), X = Y.", *off)["status"], "sat")
        self.assertEqual(ask("?- X = f(X), Y = f(f(Y)), dif(X, Y).", *off)["status"], "unsat")
        self.assertEqual(ask("?- X = f(X), var(X).", *off)["status"], "unknown")
        self.assertEqual(unistep("solve", *off, "-e", "X = f(X)").returncode, 2)

    def test_output_survives_backtracking_and_is_harmless_on_a_terminal(self):
        self.assertEqual(ask("?- forall(member(X, [1, 2]), write(X)), fail.")["output"], "12")
        self.assertNotIn("\x1b", unistep("solve", "-e", "?- write('\\e[2J').").stdout)

    def test_user_output_is_the_only_stream(self):
        self.assertEqual(ask('?- write(user_output, a), nl(user_output), format(user_output, "~w", [b]).')["output"], "a\nb")
        self.assert_no_verdict("?- write(user_error, a).", "user_error")

    def test_writef_has_its_own_marks(self):
        self.assertEqual(ask(r"?- writef('%w:%d\\l', ['A', 1 + 'B']).")["output"], "A:+(1,'B')\n")
        self.assert_no_verdict("?- writef('%5L', [a]).", "does not run")

    def test_no_strategy_changes_the_order_of_goals(self):
        for strategy in ["last", "eager-fail"]:
            self.assertEqual(ask("?- write(a), fail.", "--strategy", strategy)["output"], "a")

    def test_a_deep_recursion_needs_no_deep_stack(self):
        text = "len([], 0).\nlen([_|T], N) :- len(T, M), N is M + 1.\n?- numlist(1, 100000, _L), len(_L, N), N = 0."
        self.assertEqual(ask(text, program=RELEASE)["status"], "unsat")


class Traces(InFolder):
    def check(self, text, *options):
        options = ["-c", "prolog", "--max-steps", 300, *options]
        log = unistep("trace", *options, "-", stdin=text).stdout
        self.assertEqual(unistep("verify", "-", stdin=log).returncode, 0, text)
        lines, result = [json.loads(line) for line in log.splitlines()], solve(text, *options)
        self.assertEqual([line["answer"] for line in lines if "answer" in line], result["answers"], text)
        self.assertEqual(lines[-1]["end"], {key: result[key] for key in ["status", "complete", "steps"]}, text)
        return lines

    def test_traces_verify_and_agree_with_solve(self):
        for seed in range(25):
            program, queries = Programs(seed).case()
            self.check(f"{program}\n?- {queries[-1]}.")
        self.check("p(X, f(X)).\n?- p(Y, Y), Y = f(f(Z)).", "--occurs-check", "off")
        self.check("p :- q, p.\nq.\n?- p.")

    def test_a_resolution_is_one_step_with_its_clause_and_unifier(self):
        step = self.check("p(a, b).\np(c, X) :- q(X).\nq(d).\n?- p(c, Y), q(Y).")[1]
        self.assertEqual((step["values"]["Clause"], step["values"]["Unifier"]), ("2", ["X_1 = Y"]))

    def test_a_branch_that_a_cut_removed_does_not_verify(self):
        lines = self.check("p(1) :- !.\np(2).\n?- p(X).")
        del lines[-1]["end"]
        lines.append({"step": len(lines), "parent": 0, "rule": "resolve", "branch": 2})
        self.assertEqual(unistep("verify", "-", stdin="".join(json.dumps(line) + "\n" for line in lines)).returncode, 1)
