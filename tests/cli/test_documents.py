"""Derivations and rule sheets as text, Markdown, LaTeX and beamer."""
import os
import re
import subprocess
from pathlib import Path

from program import ROOT, InFolder, unistep
from samples import FAMILIES, HOSTILE_NAMES, HOSTILE_PROBLEM

SOLVABLE = "f(X, g(Y)) = f(h(Y), g(a))"
LONG_TERMS = ("f(" + ", ".join(f"g(Variable{i}, X)" for i in range(25)) + ") = f(" + ", ".join(["Y"] * 25) + "), Z = "
              + "f(" * 90 + "n" * 150 + ")" * 90 + ", W = '" + "q " * 90 + "'")


def derivation(problem, format, *options):
    done = unistep("export", "--view", "derivation", "--format", format, *options, "-e", problem)
    assert done.returncode == 0, done.stderr
    return done.stdout


def chain(problem, *options):
    """Its lines, with single spaces."""
    text = derivation(problem, "txt", "--detail", "chain", *options)
    return [" ".join(line.split()) for line in text.split("\n\n", 1)[1].splitlines() if line]


class Chain(InFolder):
    def test_it_is_a_line_a_step_in_the_notation_of_the_style(self):
        self.assertIn("\n".join([
            "               {f(x, g(y)) =? f(h(y), g(a))}",
            "⟹ Decompose    {x =? h(y), g(y) =? g(a)}",
            "⟹ Decompose    {x =? h(y), y =? a}",
            "⟹ Eliminate y  {x =? h(a), y =? a}",
            "✓ mgu          {x ↦ h(a), y ↦ a}",
            "```",
        ]), derivation(SOLVABLE.lower(), "md", "--style", "textbook"))
        self.assertEqual(chain("Knows(John, x) = Knows(John, Jane)", "--style", "aima")[-1], "✓ mgu {x/Jane}")

    def test_it_is_the_default_of_slides_latex_and_markdown(self):
        for format, usual in [("beamer", "chain"), ("tex", "chain"), ("md", "chain"), ("txt", "steps"), ("html", "steps")]:
            self.assertEqual(derivation(SOLVABLE, format), derivation(SOLVABLE, format, "--detail", usual))
        self.assertEqual(derivation("% detail: full\n" + SOLVABLE, "md"), derivation(SOLVABLE, "md", "--detail", "full"))

    def test_a_failure_has_its_reason(self):
        lines = chain("X = f(X)")
        self.assertEqual(lines[1], "⟹ Occurs check ⊥")
        self.assertRegex(lines[2], r"^✗ no solution X occurs in")

    def test_only_a_substitution_that_solves_equations_is_called_the_mgu(self):
        self.assertEqual(chain("a = a")[-1], "✓ mgu {}")
        for problem in ("X = a, Y != b", "X = a, X != b", ":- calculus(rational). X = f(X)", "bag{X, Y} = bag{a, b}"):
            text = "\n".join(chain(problem))
            self.assertIn("✓ answer", text)
            self.assertNotIn("mgu", text)

    def test_a_later_case_repeats_the_system_that_it_goes_back_to(self):
        lines = chain("f(x + y, x) =? f(a + b, b)", "--style", "textbook", "--rules", ROOT / "doc/examples/commutative.rules")
        place = lines.index("Case 2 back to {x + y =? a + b, x =? b}")
        self.assertEqual(lines[place + 1], "⟹ crossed: x =? b {x =? b, y =? a, x =? b}")
        self.assertIn("Case 1 the first of 2", lines[:place])

    def test_one_branch_keeps_the_numbers_of_its_cases(self):
        self.assertEqual([line for line in chain("bag{X, Y} = bag{a, b}", "--step", 4) if "Case" in line],
                         ["Case 1 the first of 2", "Case 1.2 one of 2"])

    def test_an_inner_search_is_indented_and_shows_only_its_own_constraints(self):
        self.assertRegex(derivation("Z = c, f(X) != f(a)", "md"), r"\n  ⟹ Decompose +\{X ≐ a\}\n")

    def test_a_long_system_breaks_between_its_equations(self):
        lines = chain(", ".join(f"X{i} = f(a, b, c)" for i in range(12)))
        self.assertGreater(len(lines), 4)
        for line in lines:
            self.assertRegex(line, r"\)[,}]$")

    def test_folding_keeps_every_answer_and_leaves_nothing_out(self):
        problem = "p(a). p(b). q(X) :- p(X). ?- q(Y)."
        for format in ("txt", "md", "tex", "beamer"):
            whole, folded = derivation(problem, format), derivation(problem, format, "--fold")
            self.assertLess(len(folded), len(whole))
            self.assertNotIn("Left out", folded)
            self.assertEqual(*(len(re.findall(r"(?i)answer \d", text)) for text in (whole, folded)))

    def test_a_key_takes_a_few_lines_an_exercise(self):
        for calculus in ("finite", "bags", "sets", "ines"):
            key = unistep("generate", "-c", calculus, "--key", "-", "--format", "txt").stdout
            exercises = key.split("\nExercise ")[1:]
            self.assertEqual(len(exercises), 10)
            self.assertLess(len(key.splitlines()), 200)
            for exercise in exercises:
                self.assertRegex(exercise, r"✓|no\s+solution|unsolvable")


class RuleSheet(InFolder):
    def test_ids_sources_and_the_control_wait_for_full_detail(self):
        usual, full = (unistep("rules", "sets", "--format", "md", *more).stdout for more in ([], ["--detail", "full"]))
        for words in ("[s9]", "Dovier", "State:", "push"):
            self.assertNotIn(words, usual)
            self.assertIn(words, full)

    def test_plain_text_has_each_id(self):
        sheet = unistep("rules", "finite").stdout
        for id in re.findall(r"(?m)^rule (\S+)", unistep("rules", "finite", "--source").stdout):
            self.assertEqual(sheet.count(f"[{id}]"), 1)


class Text(InFolder):
    def test_a_step_has_its_sentence_its_rule_and_its_change(self):
        self.assertIn("\n".join([
            "Step 2: Decompose",
            "  Both sides start with g, so they are equal just when their arguments are.",
            "  rule  f(s₁, …, sₙ) ≐ f(t₁, …, tₙ)  ⟹  s₁ ≐ t₁, …, sₙ ≐ tₙ",
            "  here  g(Y) ≐ g(a)  ⟹  Y ≐ a",
            "      X ≐ h(Y)",
            "    − g(Y) ≐ g(a)",
            "    + Y ≐ a\n\n",
        ]), derivation(SOLVABLE, "txt"))

    def test_only_full_detail_has_the_measure_and_the_source(self):
        for words in ("measure ⟨", "Dimitrova"):
            self.assertNotIn(words, derivation(SOLVABLE, "txt"))
            self.assertIn(words, derivation(SOLVABLE, "txt", "--detail", "full"))

    def test_long_lines_are_broken_and_nothing_is_lost(self):
        for detail in ("chain", "steps"):
            text = derivation(LONG_TERMS, "txt", "--detail", detail)
            self.assertLessEqual(max(map(len, text.splitlines())), 80)
            self.assertIn("f(" * 90 + "n" * 150 + ")" * 90, re.sub(r"\s", "", text))

    def test_what_is_left_out_of_a_large_search_is_said(self):
        self.assertIn("Left out: the rest of the search", derivation("{a, b, c, d} = {d, c, b, a}", "txt", "--max-nodes", 5))

    def test_in_markdown_a_name_stands_only_in_code(self):
        text = derivation(HOSTILE_PROBLEM, "md")
        for name in HOSTILE_NAMES:
            self.assertIn(name, text)
        prose = re.sub(r"(?s)(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)", "", text)
        self.assertNotRegex(prose, r"[<`$]")

    def test_in_markdown_a_lesson_opens_no_list(self):
        for start, escaped in [("1) ", "1\\) "), ("2024. ", "2024\\. "), ("- ", "\\- ")]:
            self.assertIn(f"\n{escaped}Look, 2) think.", derivation(f"% lesson: {start}Look, 2) think.\nX = a", "md", "--detail", "steps"))

    def test_a_saved_trace_gives_the_same_documents(self):
        for problem in FAMILIES.values():
            path = self.write("saved.jsonl", unistep("trace", "-e", problem).stdout)
            for format in ("md", "beamer"):
                self.assertEqual(unistep("export", path, "--view", "derivation", "--format", format).stdout, derivation(problem, format))


class Latex(InFolder):
    def build(self, source):
        """The text of the PDF, with a form feed after each page."""
        self.write("main.tex", source)
        done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "main.tex"],
                              cwd=self.folder, capture_output=True, text=True, errors="replace")
        self.assertEqual(done.returncode, 0, done.stdout[-2000:])
        self.assertEqual([line for line in done.stdout.splitlines() if re.match(r"Overfull \\.box \(\d\d", line)], [])
        return subprocess.run(["pdftotext", "-raw", "main.pdf", "-"], cwd=self.folder, capture_output=True, encoding="utf-8").stdout

    def test_the_derivation_of_each_family_builds_as_fragments_of_one_document(self):
        for format, preamble in [("tex", r"\documentclass{article}\usepackage{amssymb,xcolor}"), ("beamer", r"\documentclass{beamer}")]:
            parts = [derivation(problem, format, "--fragment", "--detail", detail, "--max-nodes", 8)
                     for problem in FAMILIES.values() for detail in ("chain", "steps")]
            self.assertNotIn("U+", "".join(parts))
            text = self.build(preamble + "\\begin{document}\n" + "".join(parts) + "\\end{document}\n")
            self.assertEqual(text.count("Step 1:"), len(FAMILIES))

    def test_each_rule_sheet_builds(self):
        names = [line.split()[0] for line in unistep("rules").stdout.splitlines()]
        for format, detail, states in [("tex", "full", len(names)), ("beamer", "chain", 0)]:
            options = ["--format", format, "--detail", detail]
            sheets = [unistep("rules", name, *options, "--fragment").stdout for name in names[1:]]
            whole = unistep("rules", names[0], *options).stdout.replace("\\end{document}", "".join(sheets) + "\\end{document}")
            self.assertNotIn("U+", whole)
            self.assertEqual(self.build(whole).count("State:"), states)

    def test_long_lines_break_and_run_over_pages(self):
        for detail in ("chain", "steps"):
            self.assertGreater(self.build(derivation(LONG_TERMS, "tex", "--detail", detail, "--max-nodes", 12)).count("\f"), 1)

    def test_beamer_has_an_overlay_for_each_step_and_they_fit(self):
        self.assertEqual(self.build(derivation(LONG_TERMS, "beamer", "--detail", "steps", "--max-nodes", 4)).count("\f"), 5)
        self.assertGreater(self.build(derivation(LONG_TERMS, "beamer", "--max-nodes", 4)).count("\f"), 4)

    def test_on_slides_the_chain_grows_by_a_line_and_the_answer_comes_last(self):
        pages = self.build(derivation(SOLVABLE, "beamer")).split("\f")[:-1]
        self.assertEqual([len(re.findall("Decompose|Eliminate|mgu", page)) for page in pages], [0, 1, 2, 3, 4])

    def test_a_slide_has_the_lecturers_title_or_none_and_names_no_option(self):
        self.assertIn("\\frametitle{Week 3}", derivation("% title: Week 3\n" + SOLVABLE, "beamer"))
        self.assertIn("--only-vars", derivation("Variable0 = f(a)", "txt"))
        for detail in ("chain", "steps", "full"):
            self.assertNotRegex(derivation("Variable0 = f(a)", "beamer", "--detail", detail), "frametitle|only-")
            self.assertNotIn("textbook", derivation("x = a", "beamer", "--style", "textbook", "--detail", detail))

    def test_the_textbooks_sign_is_one_relation(self):
        self.assertIn(r"x \mathrel{=^?} a", derivation("x = a", "tex", "--style", "textbook"))

    def test_the_example_lecture_builds_with_no_overfull_box(self):
        (self.folder / "unistep").symlink_to(Path(os.environ["UNISTEP"]).resolve())
        done = subprocess.run(["sh", ROOT / "doc/examples/lecture/build.sh"], cwd=self.folder, capture_output=True, text=True,
                              errors="replace", env=dict(os.environ, PATH=f"{self.folder}:{os.environ['PATH']}"))
        self.assertEqual(done.returncode, 0, done.stdout[-2000:] + done.stderr)
        self.assertNotIn("Overfull", done.stdout)
        text = subprocess.run(["pdftotext", "lecture.pdf", "-"], cwd=self.folder, capture_output=True, encoding="utf-8").stdout
        for words in ("Occurs-Check", "mgu", "no solution", "Case 2", "Exercise 1: solution"):
            self.assertIn(words, text)

    def test_quotes_stay_quotes_in_t1(self):
        part = derivation("X = 'a`,,b--<<c'", "tex", "--fragment")
        text = self.build(r"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{amssymb,xcolor}"
                          r"\begin{document}" + part + r"\end{document}")
        self.assertIn("'a`,,b--<<c'", re.sub(r"\s", "", text))

    def test_the_widest_pdf_can_be_included(self):
        wide = "X = f(" + ", ".join(f"g{i}(" + ", ".join(f"a_long_name_{i}_{k}" for k in range(16)) + ")" for i in range(14)) + ")"
        unistep("export", "-e", wide, "--view", "dag", "--max-nodes", 400, "-o", self.folder / "wide.pdf")
        self.assertIn("a_long_name_13_15", self.build(r"\documentclass{article}\usepackage{graphicx}\begin{document}"
                                                      r"\noindent\includegraphics[width=10cm]{wide.pdf}\end{document}"))

    def test_names_stay_text(self):
        for format in ("tex", "beamer"):
            text = self.build(derivation(HOSTILE_PROBLEM + ", W = g('\\\\input{x}', é, 作)", format))
            text = re.sub(r"\s", "", text).translate(str.maketrans("’‘", "'`"))
            for name in [*HOSTILE_NAMES, "'\\\\input{x}'", "U+4F5C"]:
                self.assertIn(name, text)
