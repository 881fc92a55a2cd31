"""The worked examples of Dimitrova, "Tree Constraints", and of Müller, Niehren and Podelski, "Inclusion Constraints
over Non-Empty Sets of Trees", in their notation; and the names that the papers give their rules."""
import re
import unittest

from program import ROOT, InFolder, solve, solve_each, unistep

TERM, GROUND = "f(g(a,x),h(y),f(a,z,b))", "f(g(a,g(a,a)),h(b),f(a,b,b))"
OZ = r"\exists x(p=\text{proc}(x) \wedge x=a) \wedge \exists y(q=\text{proc}(y) \wedge y=b) \wedge " \
     r"\text{proc}(z)\subseteq p \wedge \text{proc}(z)\subseteq q"
CLOSED = "x=f(x) ∧ x ⊆ y ∧ y=f(x) ∧ x ⊆ x ∧ y ⊆ y ∧ x ∦ x ∧ y ∦ y ∧ x ∦ y ∧ y ∦ x"

# Each problem with its verdicts in ines, ines-finite, inclusions and inclusions-finite.
INCLUSIONS = [
    # The introduction, and section 2.
    ("f(x, y) ⊆ g(x′, y′)", "--++"),
    ("f(x, y) ⊈ ∅ ∧ f(x, y) ⊆ g(x′, y′)", "----"),
    ("x ⊆ g(x) ∧ x ⊆ g(y) ∧ y ⊆ z ∧ z ⊆ a", "--++"),
    ("f(y, z) ∩ f(y′, z′) ⊈ ∅ ∧ y = a ∧ y′ = b", "----"),
    ("∃y (y ⊆ x₁ ∧ y ⊆ x₂ ∧ y ⊆ x₃) ∧ x₁ = a ∧ x₃ = b", "--++"),
    ("x₁ ∩ x₂ ∩ x₃ ⊈ ∅ ∧ x₁ = a ∧ x₂ = b", "----"),
    ("x₁ ∩ x₂ ∩ x₃ ⊈ ∅ ∧ x₁ = a ∧ x₃ = a", "++++"),
    (r"x \subseteq f(x) \wedge x \not\subseteq \emptyset", "+-+-"),
    # Section 3.
    (r"x \cap y \not\subseteq \emptyset", "++++"),
    (r"\exists z(z \subseteq x \wedge z \subseteq y)", "++++"),
    # Section 4: Examples 1 to 5, a constraint with no smallest solution, and the inclusion cycle.
    ("x=a ∧ x ⊆ y ∧ y ⊆ z ∧ z=b", "----"),
    ("x=a ∧ z ⊆ x ∧ z ⊆ y ∧ y=b", "--++"),
    ("x=f(x) ∧ x=f(z) ∧ z=a", "----"),
    ("x=f(x) ∧ z ⊆ x ∧ z ⊆ y ∧ y=f(x') ∧ x'=a", "--++"),
    (CLOSED, "+-+-"),
    ("x ⊆ f(x, y)", "+-++"),
    (r"x_1 \subseteq x_2 \wedge x_2 \subseteq x_3 \wedge x_3 \subseteq x_1", "++++"),
    # Sections 5 and 6.
    ("x ⊆ y ∧ y = f(u, z) ∧ z = g(x)", "+-++"),
    ("a ⊆ x ∧ b ⊆ x", "++++"),
    ("∃z (z ⊆ x₁ ∧ z ⊆ x₂) ∧ ∃z (z ⊆ x₂ ∧ z ⊆ x₃) ∧ ∃z (z ⊆ x₁ ∧ z ⊆ x₃)", "++++"),
    # Appendices A and B, and Examples 6 and 7.
    ("z ⊆ a ∧ z ⊆ b", "--++"),
    ("∃y ∃z(x ⊆ y ∧ y = f(z) ∧ z ⊆ a)", "++++"),
    ("∃x(f(a) ⊆ x ∧ x ⊆ f(b))", "----"),
    ("x ⊆ f(x)", "+-++"),
    ("x ⊈ ∅ ∧ x ⊆ f(x)", "+-+-"),
]


def bindings(result):
    return result["answers"][0]["bindings"]


class Dimitrova(InFolder):
    def test_equations_and_disequations(self):
        problems = [f"{TERM} = {GROUND}", "x = f(x)", "x = f(x), x ≠ f(f(x))", r"x = f(y), x \neq f(a)"]
        for calculus, verdicts in [("finite", "+--+"), ("dag", "+--+"), ("rational", "++-+"), ("dag-rational", "++-+")]:
            results = solve_each(problems, "-c", calculus)
            self.assertEqual("".join("+" if each["status"] == "sat" else "-" for each in results), verdicts, calculus)
            self.assertEqual(bindings(results[0]), {"x": "g(a, a)", "y": "b", "z": "b"})

    def test_feature_constraints(self):
        result = solve(r"x : \text{circle}, x [\text{radius}] y, x \{ \text{radius}, \text{center} \}, y : 2", "--witness")
        self.assertEqual(result["answers"][0]["witness"], {"x": "circle[radius=2, center=c1]", "y": "2"})

    def picture(self, *arguments):
        dot = unistep("export", "--bare", *arguments).stdout
        return len(re.findall(r"(?m)^\s*n\d+\s+\[", dot)), len(re.findall(r"n\d+ -> n\d+", dot))

    def test_a_term_as_a_tree_and_as_a_dag(self):
        self.assertEqual(self.picture("-e", TERM, "--view", "tree"), (10, 9))
        self.assertEqual(self.picture("-e", GROUND, "--view", "dag"), (7, 11))
        self.assertEqual(self.picture("-e", GROUND, "--view", "tree", "--depth", 1), (4, 3))
        self.assertIn("cut after 3 nodes", unistep("export", "-e", TERM, "--view", "dag", "--max-nodes", 3).stdout)
        for ending in "svg png pdf txt tex".split():
            path = self.folder / f"term.{ending}"
            self.assertEqual(unistep("export", "-e", "f(g(X), g(X))", "--view", "dag", "-o", path).returncode, 0)
            self.assertGreater(path.stat().st_size, 50)
        self.assertIn("--view tree", unistep("solve", "-e", TERM).stderr)

    def test_a_set_alone(self):
        for term, size in [("{a | X}", (3, 2)), ("{a}", (3, 2)), ("({a, b, a})", (7, 6))]:
            self.assertEqual(self.picture("-e", term, "--view", "tree"), size, term)
        self.assertIn("({...})", unistep("export", "-e", "{a, b, a}", "--view", "tree").stderr)
        self.assertIn("X = {...}", solve("{a, b, a}")["notes"][-1])
        self.assertEqual(bindings(solve("{[a | X], [Y]}")), {"X": "[]", "Y": "a"})
        self.assertIn("X = τ(...)", unistep("solve", "-e", "τ({b, a, b})").stderr)

    def test_the_minimal_graph_of_figure_3(self):
        self.assertIn("(the minimal graph): X ↦ f(X)\n", unistep("step", "-c", "rational", "-e", "X = f(f(X))").stdout)
        self.assertNotIn("minimal", unistep("step", "-c", "rational", "-e", "X = f(X)").stdout)
        self.assertEqual(bindings(solve("x = f(f(x))", "-c", "rational", "--minimal")), {"x": "f(x)"})
        self.assertEqual(self.picture("-e", "x = f(f(x))", "-c", "rational", "--minimal"), (2, 2))
        self.assertIn("--calculus rational", unistep("export", "-e", "x = f(f(x))", "--minimal").stderr)

    def test_her_names_for_the_rules(self):
        for calculus, problem, lines in [
            ("finite", "f(y, a, x) = f(y, x, b)",
             ["Decomposition: y = y, a = x, x = b", "Deletion: a = x, x = b", "Anteposition: x = a, x = b",
              "Variable Elimination: x = a, a = b", "Difference failure: fail"]),
            ("dag", "f(a) = g(a)", ["Case 3: fail"]),
        ]:
            done = unistep("check", "-c", calculus, "-e", problem, "--strict", "--working", self.write("w", "\n".join(lines)))
            self.assertEqual(done.returncode, 0, done.stdout)
        self.assertRegex(unistep("rules", "dag").stdout, r"(?s)Link \[bind\].*?calls it: Case 2")
        self.assertEqual(*(unistep("generate", "--seed", 1, "--count", 1, "--uses", name, check=True).stdout
                           for name in ["orient", "anteposition"]))

    def test_each_rule_has_its_place(self):
        for name in "finite rational dag features ines ines-finite inclusions inclusions-finite".split():
            for row in (ROOT / f"rules/{name}.rules").read_text().split("\nrule ")[1:]:
                self.assertRegex(row, r"\n  source (added|.*(section|Table|Appendix))")


class MuellerNiehrenPodelski(InFolder):
    def test_verdicts(self):
        for column, calculus in enumerate(["ines", "ines-finite", "inclusions", "inclusions-finite"]):
            results = solve_each([problem for problem, _ in INCLUSIONS], "-c", calculus)
            self.assertEqual([(problem, result.get("status")) for (problem, _), result in zip(INCLUSIONS, results)],
                             [(problem, "sat" if signs[column] == "+" else "unsat") for problem, signs in INCLUSIONS])

    def test_example_5_is_closed(self):
        self.assertEqual(solve(CLOSED)["steps"], 0)

    def test_decomposing_needs_a_tree(self):
        self.assertEqual(solve("f(a, ∅) ⊆ f(b, ∅)")["status"], "sat")

    def test_the_oz_program(self):
        self.assertEqual(solve(OZ, "--vars", "p,q,z")["status"], "unsat")
        self.assertEqual(bindings(solve(OZ, "--vars", "p,q,z", "-c", "inclusions")),
                         {"p": "proc(a)", "q": "proc(b)", "z": "empty"})

    def test_a_note_says_which_names_the_oz_program_needs_as_variables(self):
        agreeing = "∃x(p=proc(x) ∧ x=a) ∧ ∃y(q=proc(y) ∧ y=a) ∧ proc(z)⊆p ∧ proc(z)⊆q"
        for problem, *options in [(agreeing,), (agreeing, "--vars", "p,q"), ("p = f(z), z = a", "--vars", "p")]:
            result = solve(problem, *options)
            names = re.search(r"opposite with --only-vars ([a-z,]+)", result["notes"][-1])[1]
            self.assertEqual((result["status"], solve(problem, "--only-vars", names)["status"]), ("unsat", "sat"))

    def test_examples_3_and_4_are_not_about_resolution(self):
        for problem in ["x=f(x) ∧ x=f(z) ∧ z=a", "x=f(x) ∧ z⊆x ∧ z⊆y ∧ y=f(x') ∧ x'=a"]:
            self.assertIn("write only C", unistep("solve", "-e", problem + " → ⊥").stderr)
            self.assertNotIn("--apart", unistep("solve", "-e", problem).stdout)

    def test_a_finite_set_is_no_set_of_trees(self):
        self.assertIn(":1:12: error: `⊈ ∅` is for sets of trees", unistep("solve", "-e", "X ⊆ {a}, X ⊈ ∅").stderr)

    def test_the_first_screen_says_what_is_quantified(self):
        self.assertIn("z is quantified", unistep("step", "-e", "∃z(z ⊆ x ∧ z ⊆ a)").stdout)

    def test_bound_variables_are_renamed_apart_and_left_out(self):
        expected = {
            "∃x(x = a ∧ y = x) ∧ ∃x(x = b ∧ z = x) ∧ x = c": {"y": "a", "z": "b", "x": "c"},
            "x′ = c ∧ x = d ∧ ∃x(x = a ∧ ∃x(x = b) ∧ y = x)": {"x'": "c", "x": "d", "y": "a"},
            "(∃X. X = a, Y = X), Z = X, X = b": {"Y": "a", "Z": "b", "X": "b"},
            "exists X, Y: Z = f(X, Y, X)": {"Z": "f(_1, _2, _1)"},
            "(∃k)(X = f(k)), Y = k": {"X": "f(_1)", "Y": "k"},
            ", ".join(f"∃X(X = a{i})" for i in range(9)): {},
            "exists(X) = exists(exists)": {"X": "exists"},
        }
        self.assertEqual(dict(zip(expected, map(bindings, solve_each(expected)))), expected)

    def test_what_cannot_be_read(self):
        expected = {"X ∩ Y = Z": "intersection", "X ∩ Y ⊈ a": "intersection", "X = f(∃Y(Y))": "not in a term",
                    "∃z z ⊆ x": "after the variables", "¬∃X(X = a)": "∃", "not ∃X(X = a)": "", "∃1(a = a)": "name of a variable"}
        for (problem, words), result in zip(expected.items(), solve_each(expected), strict=True):
            self.assertIn(words, result["error"], problem)

    def test_a_table_that_does_not_flatten_is_stuck(self):
        """The store is `settled`, as in every copy of the released table."""
        ines = (ROOT / "rules/ines.rules").read_text()
        self.assertIn("settled", ines)
        for row, problem in [("name", "f(a) <= f(b)"), ("orient", "a = X, b = X"), ("split", "X = Y, X = a, Y = b")]:
            tables = [re.sub(rf"(?s)rule {row} .*?\n\n", "", ines)]
            tables += [f'calculus mine "Mine"\ninclude {name} without {row}\n' for name in ["ines-finite", "inclusions", "inclusions-finite"]]
            for table in tables:
                stuck, flat = solve_each([problem, "X <= Y, Y = a"], "--rules", self.write("mine.rules", table))
                self.assertEqual((stuck["status"], stuck.get("reason"), flat["status"]), ("unknown", "stuck", "sat"), row)


if __name__ == "__main__":
    unittest.main()
