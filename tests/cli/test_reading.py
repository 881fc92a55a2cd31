"""What people type is read as they mean it, or with a note, or not at all."""
import json
import re
import shlex

from program import InFolder, solve, unistep


def bindings(problem, *options):
    return [answer["bindings"] for answer in solve(problem, *options)["answers"]]


def notes(problem, *options):
    return " ".join(solve(problem, *options)["notes"])


class Reading(InFolder):
    def assert_read(self, rows, *options):
        """Each row is a problem, its status and its variables."""
        for problem, status, variables in rows:
            with self.subTest(problem):
                result = solve(problem, *options)
                self.assertEqual((result["status"], sorted(result["variables"])), (status, sorted(variables.split())))

    def assert_refused(self, rows, *options):
        """Each row is a problem, the text at which the error points, and words of the error or its hint."""
        for problem, place, *words in rows:
            with self.subTest(problem):
                done = unistep("solve", *options, "-e", problem)
                self.assertEqual(done.returncode, 2, done.stdout)
                self.assertIn(f"<text>:1:{problem.index(place) + 1}: error: ", done.stderr)
                for word in words:
                    self.assertIn(word, done.stderr)


class Guessing(Reading):
    def test_capitalised_words_beside_late_letters_are_constants(self):
        self.assert_read([("likes(Mary, y) = likes(y, Tom)", "unsat", "y"), ("likes(Mary, y) = likes(z, Tom)", "sat", "y z"),
                          ("Likes(Mary, x₁) = Likes(x', Mother(x'))", "sat", "x₁ x'"), ("unify(at(u, Rome), at(Eva, w))", "sat", "u w"),
                          ("P(A, x) = P(y, B)", "sat", "x y"), ("f(Émile, x) = f(x, Zoë)", "unsat", "x")])

    def test_an_instruction_is_never_taken_for_a_type(self):
        self.assert_read([("Find the mgu of Knows(John, x) and Knows(y, Mother(y))", "sat", "x y"), ("Solve x = a", "sat", "x")])
        for problem in ["Show that P(x) and P(a)", "Given P(x) = P(A)", "Let X = a", "Bestimme foo(x) = foo(a)"]:
            self.assertEqual(unistep("solve", "-e", problem).returncode, 2, problem)

    def test_prologs_variables_stay_variables(self):
        self.assert_read([("f(Head, Tail) = f(a, [b])", "sat", "Head Tail"), ("X = a; Y = b", "sat", "X Y"),
                          ("f(X) ~ f(a)", "sat", "X"), ("Xs = rev(Ys)", "sat", "Xs Ys"), ("g(T1, y) = g(b, c)", "unsat", "T1"),
                          ("g(Xs, y) = g(b, y)", "sat", "Xs"), ("at(_p, y). ?- at(1, home).", "unsat", "_p"),
                          ("at(Place, y). ?- at(1, home).", "unsat", "Place")])

    def test_json_lists_the_bare_names_as_typed(self):
        result = solve("likes(Mary, y, f(Tom)) = likes(z, Tom, f(y))")
        self.assertEqual((result["variables"], result["constants"]), (["y", "z"], ["Mary", "Tom"]))

    def test_a_note_gives_the_option_that_turns_the_verdict(self):
        for problem in ["likes(Mary, y) = likes(y, Tom)", "f(X, x) = f(a, b)", "parent(Ann, X) = parent(Bob, c)", "f(α) = f(a)",
                        "f(t1, xs) = f(a, b)", "a -> b = c -> d", "f(X, x') = f(a, b)"]:
            with self.subTest(problem):
                option = re.search(r"It is the opposite with (--only-vars \S+)\.", notes(problem))
                self.assertTrue(option)
                self.assertNotEqual(solve(problem, *shlex.split(option[1]))["status"], solve(problem)["status"])

    def test_a_bound_name_that_looks_like_a_constant_gets_a_note(self):
        problem = "likes(Mary, X) = likes(Sue, tea)"
        self.assertRegex(notes(problem), r"Mary looks like a constant.* --only-vars X\.")
        self.assertEqual(solve(problem, "--only-vars", "X")["status"], "unsat")
        self.assertIn("int looks like a constant", notes("int -> a = Bool -> b", "--style", "haskell"))

    def test_what_is_clear_gets_no_note(self):
        for problem in ["f(X, b) = f(a, Y)", "f(Head, Tail) = f(a, [b])", "p(a, b) = p(c, d)", "A -> B = B -> int",
                        "'a list = int list", "X = a; Y = b"]:
            self.assertEqual(notes(problem), "", problem)

    def test_a_style_that_leaves_no_variable_is_doubted(self):
        self.assertIn("--only-vars X", notes("f(X) = f(a)", "--style", "textbook"))

    def test_marking_reads_as_solving_does(self):
        for problem, answer in [("likes(Mary, y) = likes(y, Tom)", "unsolvable"), ("likes(Mary, y) = likes(z, Tom)", "{z/Mary, y/Tom}"),
                                ("b -> b = Char -> String", "unsolvable"), ("'a list = 'b", "{'b ↦ 'a list}"),
                                ("Tree a = Tree (Maybe Int)", "a = Maybe Int")]:
            self.assertEqual(unistep("check", "-e", problem, "--answer", answer).returncode, 0, problem)

    def test_only_vars_names_all_the_variables(self):
        self.assert_read([("g(k, X, x) = g(a, X, x)", "sat", "k"), ("g(k, X) = g(a, b)", "unsat", "k"),
                          (":- only_vars(X). g(k, X) = g(a, b)", "unsat", "k")], "--only-vars", "k")
        self.assert_read([(":- only_vars(k, Rome). g(k, Rome, X) = g(a, b, X)", "sat", "k Rome")])
        self.assert_read([("X = a", "unsat", "")], "--only-vars", "")
        self.assertIn("zz is named as a variable", notes("k = a", "--only-vars", "k,zz"))


class Types(Reading):
    def test_names_of_types_are_constants_in_either_case(self):
        self.assert_read([("b -> b = Char -> String", "unsat", "b"), ("b -> c = char -> string", "sat", "b c"),
                          ("β → β = bool → γ", "sat", "β γ"), ("T -> Bool = Char -> T", "unsat", "T"),
                          ("A -> B = B -> int", "sat", "A B"), ("t1 -> t2 = int -> t1", "sat", "t1 t2"),
                          ("Arg -> Result = int -> bool", "sat", "Arg Result"), ("(a, b) = (int, bool)", "sat", "a b"),
                          (r"\alpha \to \alpha = int \to bool", "unsat", "α")])

    def test_types_of_ml(self):
        self.assert_read([("'k list -> int = bool list -> 'v", "sat", "'k 'v"), ("('k, 'v) map = (int, bool) map", "sat", "'k 'v"),
                          ("'k option = 'k list", "unsat", "'k"), ("int * int * int = 'k * 'v", "unsat", "'k 'v"),
                          ("'key = 'key list", "unsat", "'key"), ("a list = int list", "sat", "a")])
        self.assertEqual(bindings("'k list list = 'v list"), [{"'v": "list('k)"}])

    def test_a_type_constructor_of_ml_may_be_one_letter(self):
        self.assert_read([("'a t = int t", "sat", "'a")])

    def test_types_of_haskell(self):
        self.assert_read([("[a] -> Maybe b = [Int] -> Maybe [a]", "sat", "a b"), ("Tree a = Tree Int", "sat", "a"),
                          ("Either a a = Either Int Bool", "unsat", "a"), ("a -> Int = [a] -> Int", "unsat", "a")])

    def test_tuples_are_terms_of_their_length(self):
        self.assertEqual(bindings("(X, b) = (a, Y)"), [{"X": "a", "Y": "b"}])
        self.assertEqual(bindings("(X, Y) = (a, b, c)"), [])
        self.assertIn("(a, (b, c))", notes("(X, Y) = (a, b, c)"))


class Characters(Reading):
    def test_a_tilde_is_an_equation_a_disequation_or_a_negation(self):
        self.assert_read([("g(X) ~ g(b)", "sat", "X"), ("b ~= b", "unsat", ""), ("b ~= c", "sat", ""), ("~q(X) = q(b)", "unsat", "X"),
                          ("¬q(X) = ~q(b)", "sat", "X"), ("~~q = q", "unsat", ""), ("$g(X)~=~g(b)$", "sat", "X")])
        self.assertIn("disequation", notes("X ~= b"))
        self.assertEqual(bindings("¬¬q = ¬X"), [{"X": "~q"}])

    def test_each_negation_of_a_goal_negates(self):
        for sign in ["~", "¬", "\\+ ", "not "]:
            self.assertEqual(bindings(f"q(b). r(b). r(c). ?- r(X), {sign}q(X)."), [{"X": "c"}], sign)
            self.assertEqual(bindings(f"q(b). r(b). r(c). s(X) :- r(X) & {sign}q(X). ?- s(X)."), [{"X": "c"}], sign)

    def test_a_negation_beside_an_equation_says_how_it_groups(self):
        self.assertIn("not (s = t)", notes("?- ~ a = b."))
        self.assertIn("s != t", notes("~a = b"))

    def test_a_negation_that_prolog_runs_earlier_gets_a_note(self):
        self.assertIn("Prolog", notes(r"q(b). r(c). ?- \+ q(X), r(X)."))
        self.assertEqual(notes(r"q(b). r(c). ?- r(X), \+ q(X)."), "")

    def test_no_character_is_dropped(self):
        for character in "~$&@`^!\\|;:<>*/+-\"¬§°":
            for problem in [f"g(b, {character}c) = g(b, c)", f"g(b, c{character}) = g(b, c)", f"{character}g(b, c) = g(b, c)"]:
                self.assertNotEqual(unistep("solve", "-e", problem).returncode, 0, problem)

    def test_a_backslash_in_a_name_or_a_comment_makes_no_tilde_a_space(self):
        self.assert_read([(r"f(~q, '\x61\') = f(q, a)", "unsat", ""), ("% \\alpha\n~q = q", "unsat", ""),
                          (r"f('k, ~q(), '\x61\') = f(int, q(), X)", "unsat", "'k X")])

    def test_a_negated_left_side_of_a_disequation_reads_back(self):
        constraint, = solve("X = ~b, X != Y")["answers"][0]["constraints"]
        self.assertEqual(solve(f"{constraint}, Y = c")["status"], "sat")

    def test_a_quoted_numeral_is_no_number(self):
        self.assert_read([("12 = '12'", "unsat", ""), ("-1 = '-1'", "unsat", ""), ("b = 'b'", "sat", "")])
        self.assertEqual(bindings("X = '12', Y = 12"), [{"X": "'12'", "Y": "12"}])

    def test_a_semicolon_that_may_mean_or_is_not_taken_in_silence(self):
        self.assertIn('"or"', notes("X = a; X = b"))
        self.assert_refused([("?- X = {b} ; X = c.", ";", '"or"'), ("q(X) :- X = {b} ; X = c. ?- q(c).", ";", '"or"')])


class Refusals(Reading):
    def test_a_hint_names_the_cause(self):
        rows = [("q(X) :- r(X), !. ?- q({b}).", "!", "Prolog's cut"), ("X > 1", ">", "comparison", "no arithmetic"),
                ("X =< 1", "=<", "comparison"), (r"X \== Y", "\\", "not identical", "!="), ("X == Y", "==", "identity"),
                ("X is 1 + 2", "is", "arithmetic"), ("T =.. [f, X]", "=..", "take a term apart"), ("X = A ∪ B", "∪", "union(A, B, C)"),
                ("X = a :: T", "::", "[H | T]"), ("X = $b", "$", "LaTeX"), ("?- 8 >= 1, X = {}.", "8", "no arithmetic"),
                ("2 nin int(1, N)", "int", "interval"), ("p(A, B, C) & q(A, C).", "q(", "?-")]
        self.assert_refused(rows)
        for problem, *_ in rows:
            self.assertNotRegex(unistep("solve", "-e", problem).stderr, "single quotes|unknown LaTeX", problem)

    def test_another_language_is_refused_by_name_with_our_spelling(self):
        self.assert_refused([("unify in NAT : X:Nat + Y:Nat =? 0 .", "unify", "Maude", "bag{"), ("fmod A is sort S . endfm", "fmod", "Maude"),
                             ("X = point(x: A)", "x:", "Oz", "[name=X"), ("X = {y: B}", "{", "record", "[name=X"),
                             ("declare X = 1", "declare", "Oz"), ("(assert (= x y))", "(", "SMT-LIB")])


class Words(Reading):
    def test_a_word_needs_no_quotes_with_the_papers_sign_or_the_calculus(self):
        for bare, quoted in [("baX = Xab", '"baX" = "Xab"'), ("abX^R = Xab", '"abX^R" = "Xab"'),
                             ("cX = Xd", '"cX" = "Xd"'), ("aX = Xa, X = aa", '"aX" = "Xa", X = "aa"')]:
            expected = solve(quoted)["answers"]
            for result in [solve(bare.replace("=", "≈?")), solve(bare, "-c", "words")]:
                self.assertEqual((result["calculus"], result["answers"]), ("words", expected), bare)
                self.assertIn("read as words", " ".join(result["notes"]))

    def test_a_word_may_have_spaces(self):
        expected = solve('"baX" = "Xab"')["answers"]
        self.assertEqual(solve("b a X ≈? X a b")["answers"], expected)
        self.assertEqual(solve("b a X = X a b", "-c", "words")["answers"], expected)

    def test_without_either_a_note_offers_words(self):
        self.assertEqual(solve("baX = Xab")["calculus"], "finite")
        self.assertIn("--calculus words", notes("baX = Xab"))

    def test_the_name_of_a_list_stays_one_variable(self):
        self.assert_read([("Xs = rev(Ys)", "sat", "Xs Ys"), ("Tail = [a | X1]", "sat", "Tail X1")], "-c", "words")
        self.assertEqual(solve("f(Xs) ≈? f(b)")["calculus"], "finite")


class EmptyAggregate(Reading):
    def test_it_is_printed_as_it_was_written(self):
        for empty in ["[]", "{}", "nil", "bag{}", "clist[]"]:
            self.assertEqual(bindings(f"X = {empty}"), [{"X": empty}])
        self.assertEqual(bindings("f(X, Y) = f([], {})"), [{"X": "[]", "Y": "{}"}])
        self.assertEqual(bindings("last([X], X, []). ?- last([a], Y, Z)."), [{"Y": "a", "Z": "[]"}])

    def test_an_unwritten_one_has_the_brackets_of_its_aggregate(self):
        self.assertEqual(bindings("bag{a | M} = bag{a}"), [{"M": "bag{}"}])
        self.assertEqual(bindings("[a | T] = [a], {a | S} = {a}")[0], {"T": "[]", "S": "{}"})

    def test_a_clause_is_quoted_as_typed(self):
        self.assertIn("same([],nil,{})", unistep("step", "-e", "same([],nil,{}). ?- same(X, Y, Z).").stdout)

    def test_in_inclusions_it_is_the_empty_set(self):
        for calculus in ["inclusions", "inclusions-finite"]:
            self.assert_read([("∅ ⊆ b", "sat", ""), ("b ⊆ ∅", "unsat", ""), ("g(∅, b) = g(c, {})", "sat", ""), ("∅ meets ∅", "unsat", ""),
                              ("X ⊆ g(∅), X ⊈ ∅", "unsat", "X"), ("[] ⊆ b", "unsat", "")], "-c", calculus)
        self.assertEqual((solve("X ⊆ ∅")["calculus"], bindings("X ⊆ ∅")), ("inclusions", [{"X": "empty"}]))
        self.assertIn("not the empty set", notes("X ⊆ ∅", "-c", "ines"))


class Documents(InFolder):
    def test_each_says_how_the_names_were_read(self):
        problem = "likes(Mary, y) = likes(z, Tom)"
        self.assertIn("variables y, z · constants Mary, Tom", unistep("step", "-e", problem).stdout)
        self.assertIn("variables `y`, `z` · constants `Mary`, `Tom`", unistep("export", "--format", "md", "-e", problem).stdout)
        for format in ["tex", "beamer", "html"]:
            self.assertRegex(unistep("export", "--format", format, "-e", problem).stdout, r"variables .*y.*z.*constants .*Mary.*Tom")

    def test_a_trace_of_a_guessed_reading_verifies(self):
        for problem in ["likes(Mary, y) = likes(z, Tom)", "'a list -> 'a = int list -> 'b", "Tree a = Tree (Maybe Int)", "baX ≈? Xab",
                        "[n=?x, p=?x] = [n=sg]", "q(b). ?- ~q(c).", "g(∅) ⊆ b", "f(7) = f('7')"]:
            trace = unistep("trace", "-e", problem).stdout
            self.assertIn("style", json.loads(trace.splitlines()[0])["options"])
            self.assertRegex(unistep("verify", "-", stdin=trace).stdout, r"^verified: [1-9]\d* steps? by the rules of \w+\n$", problem)
