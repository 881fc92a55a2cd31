"""Measures, sequences and strategies in a user's table, and the rows that it may not have."""
import json
import re

from program import ROOT, InFolder, solve, unistep

PLAIN = "part p\naccepts S = T\nsolved X = T when variable(X)\nstage s\n  from p\n"


class Language(InFolder):
    def steps(self, table, problem):
        done = unistep("step", "--rules", self.write("t.rules", table), "--detail", "full", "--ascii", "-e", problem)
        self.assertEqual(done.stderr, "")
        return done.stdout

    def test_a_measure_from_counts_and_sizes(self):
        shown = self.steps("""include finite
measure
  variables S = T of unsolved S = T "open variables"
  size S of S = T
  sizes T of _ = T when not variable(T)
  count S = X when variable(X), not variable(S)
  misoriented
""", "f(g(X), Y) = f(Z, a), W = h(V, V, V)")
        self.assertIn("<3, 5, [4, 3], 0, 0>", shown)
        self.assertIn("<2, 4, [4, 1], 1, 1>", shown)
        self.assertIn("size S of S = T", shown)
        self.assertIn("(open variables fell)", shown)

    def test_a_sequence_of_new_variables_and_a_mapping(self):
        table = PLAIN + """rule spread
  match go(X) = F(Ss...)
  then  new(Ys, Ss), Us is each(g(Ys..., h(Ss...))), X = F(Us...)
"""
        result = solve("go(X) = f(a, b), go(Y) = c", "--rules", self.write("t.rules", table))
        self.assertEqual(result["answers"][0]["bindings"], {"X": "f(g(_1, h(a)), g(_2, h(b)))", "Y": "c"})
        self.assertIn("g(y1, h(s1)), ..., g(yn, h(sn))", " ".join(self.steps(table, "go(X) = f(a)").replace("_", "").split()))

    def test_sequences_of_different_lengths_have_no_mapping(self):
        table = self.write("t.rules", PLAIN + "rule r\n  match F(Ss...) = G(Ts...)\n"
                                              "  when Us is each(p(Ss..., Ts...))\n  then new(N), N = F(Us...)\n")
        self.assertEqual([solve(problem, "--rules", table)["status"] for problem in ("f(a) = g(b)", "f(a) = g(b, c)")],
                         ["sat", "unknown"])

    def test_outermost_first_ends_where_innermost_first_does_not(self):
        rows = "rule first\n  inside first(A, _)\n  then rewrite(A)\nrule loop\n  inside loop(A)\n  then rewrite(loop(s(A)))\n"
        results = [solve("X = f(first(a, loop(b)))", "--rules", self.write("t.rules", PLAIN + order + rows), "--max-steps", 50)
                   for order in ("", "  outermost\n")]
        self.assertEqual(results[0]["reason"], "limit")
        self.assertEqual(results[1]["answers"][0]["bindings"], {"X": "f(a)"})

    def test_the_order_in_which_subterms_are_rewritten(self):
        row = 'rule mark\n  inside g(N, T)\n  then rewrite(h(N, T))\n  say "Visit {N}."\n'
        visits = ["".join(re.findall(r"Visit (\d)", self.steps(PLAIN + order + row, "X = f(g(1, f(g(2, a), g(3, a))), g(4, g(5, a)))")))
                  for order in ("", "  outermost\n")]
        self.assertEqual(visits, ["23154", "12345"])

    def test_a_row_that_cannot_mean_what_it_says_is_an_error(self):
        for body, place, message in [
            ("match X = F(Ss...)\n  then new(Ys), X = F(Ys...)", "4:23", "new(Ys, Ss)"),
            ("match X = T\n  when variable(X)\n  then T = f(X...)", "5:14", "X is one term, not a sequence"),
            ("match t = t\n  then nothing", "3:9", "t is a constant"),
            ("match f(s) = f(t)\n  then fail", "3:11", "s is a constant"),
            ("match X = T\n  then X = f(t)", "4:14", "a capital: T"),
            ("match A + B\n  then fail", "3:9", "`inside` matches a subterm"),
            ("match [Ts..., A | R] = X\n  then fail", "3:9", "takes all the elements"),
            ("match X = T\n  when variable(X), not variable(X)\n  then fail", "4:21", "says the opposite"),
            ("match F(Ss...) = T\n  when variable(F)\n  then fail", "4:8", "never a variable"),
            ("match F(Ss...) = T\n  when F != a + a\n  then fail", "4:8", "a symbol with a term"),
            ("match X = T\n  when X != X\n  then fail", "4:8", "with itself"),
            ("match X = T\n  when T in [a, b]\n  then fail", "4:8", "from a sequence"),
            ("match X = T\n  when inner_failed\n  then fail", "4:8", "`concludes`"),
            ("match X = T\n  stage verdict\n  then search", "5:8", "never be concluded"),
            ("match X = T\n  then fail, T = X", "4:14", "never reached"),
            ("match X = T\n  then rewrite(T)", "4:8", "no `inside` line"),
            ("match X = T\n  then substitute(f(X), T)", "4:8", "replaces a variable"),
            ("match X = F(Ss...)\n  then X = F", "4:12", "F is a symbol, not a term"),
            ("match f(S) = T\n  then new(Ys, S), T = h(Ys...)", "4:16", "S is one term"),
            ("match f(S) = T\n  when U in S\n  then T = U", "4:13", "S is one term"),
            ("match F(Ss) = F(Ts)\n  then Ss... = Ts...", "4:8", "Ss is one term"),
            ("match F(Ss...) = F(Ts...)\n  then Ss = Ts", "4:8", "write Ss... for its items"),
            ("match F(Ss...) = F(Ss)\n  then nothing", "3:11", "Ss is a sequence"),
            ("match F(Ss...) = T\n  then new(Ys, Ss), T = F(Ys)", "4:27", "Ys is a sequence"),
            ("match S = T\n  then Vs is variables(S), substitute(T, f(Vs))", "4:44", "Vs is a sequence"),
            ("match F(Ss...) = T\n  when occurs(Ss, T)\n  then fail", "4:15", "Ss is a sequence"),
            ("match F(Ss...) = T\n  when Ss = []\n  then fail", "4:8", "a sequence with a term"),
            ("match f(Ss...) = T\n  then T = h(each(g(Ss...)))", "4:14", "V is each(...)"),
            ("match S = T\n  when no_larger(size(S), T)\n  then fail", "4:18", "`size` is not computed"),
            ("match S = T\n  when size(S) = 1\n  then fail", "4:8", "always differ"),
            ("match S = T\n  when S = T, S != T\n  then fail", "4:15", "says the opposite"),
            ("match f(X) = f(y)\n  then X = y", "3:18", "y is a constant"),
            ("match S in T\n  then fail", "3:9", "an `accepts` line"),
            ("inside f(S)\n  then S", "4:8", "write rewrite(...)"),
            ("keep f(S) = T\n  then nothing", "2:1", "changes nothing"),
            ("match X = F(Ss...)\n  alt i fail\n  for S in Ss", "5:3", "this has none"),
            ("match X = T\n  then Us is each(f(T))", "4:8", "needs a sequence"),
            ("match X = T\n  then fail\naxiom F(Ss...) = a", "5:7", "an equation between terms"),
            ("match X = T\n  then fail\naxiom x + y = y + x", "5:7", "x is a constant"),
            ("match X = T\n  then fail\nmeasure\n  size U of S = T", "6:8", "U has no value"),
        ]:
            done = unistep("solve", "--rules", self.write("t.rules", f"include finite\nrule mine\n  {body}\n"), "-e", "X = a")
            self.assertIn(f"t.rules:{place}: error: ", done.stderr, body)
            self.assertIn(message, done.stderr, body)

    def test_a_constant_that_is_meant_stays_allowed(self):
        table = self.write("t.rules", PLAIN + "function t/0\nrule true\n  match t = t\n  then nothing\n"
                                              "rule zero\n  match z = s(X)\n  then fail\n")
        self.assertEqual([solve(problem, "--rules", table, "--vars", "prolog")["status"] for problem in ("t = t", "z = s(a)")],
                         ["sat", "unsat"])

    def test_rows_that_only_look_like_slips_load(self):
        for rows in [
            "rule r\n  inside d(x, E)\n  then rewrite(E)\n",
            "rule r\n  match if(t, X) = if(Y, X)\n  then Y = t\n",
            "rule r\n  inside size([_ | L])\n  then rewrite(s(size(L)))\n",
            "rule r\n  match F(Ss...) = T\n  then p(later(Ss, T))\nrule q\n  match later(Ss, T)\n  then T = g(Ss...)\n",
            "rule r\n  match f(S) = T\n  then S != T\nrule q\n  match S != S\n  then fail\n",
        ]:
            self.assertEqual(unistep("rules", "--rules", self.write("t.rules", PLAIN + rows)).stderr, "", rows)

    def test_an_idle_row_is_refused_unless_it_is_borrowed(self):
        own = self.write("own.rules", PLAIN + "rule r\n  match S != T\n  then fail\n")
        self.assertIn("own.rules:7:9: error: this never matches", unistep("rules", "--rules", own).stderr)
        borrowed = self.write("t.rules", PLAIN + "stage verdict\n  concludes\nuse finite distinct\n")
        saved = self.write("t.jsonl", unistep("trace", "--rules", borrowed, "-e", "X = a").stdout)
        self.assertEqual(unistep("verify", saved).returncode, 0)

    def test_the_ac_example_is_short_and_says_each_step(self):
        table = ROOT / "doc/examples/ac.rules"
        shown = unistep("step", "--rules", table, "-e", "X + a = Y + b").stdout
        self.assertIn("2 answers, 41 steps", " ".join(shown.split()))
        for case in re.split(r"(?m)^(?:rule |  case$)", table.read_text())[1:]:
            self.assertIn("\n  say ", case)
        for problem, answers in [("X + X + Y + a = b + b + Z", 4), ("X + X + Y + Y + Y = Z + Z + W + W + W", 7)]:
            self.assertEqual(len(solve(problem, "--rules", table)["answers"]), answers)

    def test_a_trace_of_the_first_release_keeps_its_senseless_rows(self):
        saved = ROOT / "tests/formats/1/senseless-rows.jsonl"
        self.assertEqual(unistep("verify", saved).returncode, 0)
        table = self.write("t.rules", json.loads(saved.read_text().splitlines()[0])["table"])
        self.assertEqual(unistep("rules", "--rules", table).returncode, 2)
