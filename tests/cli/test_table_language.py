"""Measures, sequences and strategies in a user's table, and the rows that it may not have."""
import json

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

    def test_a_row_that_cannot_mean_what_it_says_is_an_error(self):
        for body, place, message in [
            ("match X = F(Ss...)\n  then new(Ys), X = F(Ys...)", "4:23", "new(Ys, Ss)"),
            ("match X = T\n  when variable(X)\n  then T = f(X...)", "5:14", "X is one variable"),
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
            ("match X = F(Ss...)\n  then X = F", "4:8", "no term"),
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

    def test_a_trace_of_the_first_release_keeps_its_senseless_rows(self):
        saved = ROOT / "tests/formats/1/senseless-rows.jsonl"
        self.assertEqual(unistep("verify", saved).returncode, 0)
        table = self.write("t.rules", json.loads(saved.read_text().splitlines()[0])["table"])
        self.assertEqual(unistep("rules", "--rules", table).returncode, 2)
