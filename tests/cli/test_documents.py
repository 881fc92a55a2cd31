"""Derivations and rule sheets as text, Markdown, LaTeX and beamer."""
import re
import subprocess

from program import InFolder, unistep
from samples import FAMILIES, HOSTILE_NAMES, HOSTILE_PROBLEM

LONG_TERMS = ("f(" + ", ".join(f"g(Variable{i}, X)" for i in range(25)) + ") = f(" + ", ".join(["Y"] * 25) + "), Z = "
              + "f(" * 90 + "n" * 150 + ")" * 90 + ", W = '" + "q " * 90 + "'")


def derivation(problem, format, *options):
    done = unistep("export", "--view", "derivation", "--format", format, *options, "-e", problem)
    assert done.returncode == 0, done.stderr
    return done.stdout


class Text(InFolder):
    def test_a_step_has_its_rule_its_reason_and_its_change(self):
        self.assertIn("\n".join([
            "Step 2: decompose · Decomposition",
            "  F(Ss…) ≐ F(Ts…)  ⟹  Ss… ≐ Ts…",
            "  with F = g; Ss = Y; Ts = a",
            "  Both sides start with g, so they are equal just when their arguments are.",
            "      X ≐ h(Y)    (solved)",
            "    − g(Y) ≐ g(a)",
            "    + Y ≐ a",
            "  measure ⟨1, 3, 0⟩ → ⟨1, 2, 0⟩ (size of the left sides fell)",
        ]), derivation("f(X, g(Y)) = f(h(Y), g(a))", "txt"))

    def test_long_lines_are_broken_and_nothing_is_lost(self):
        text = derivation(LONG_TERMS, "txt")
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
            parts = [derivation(problem, format, "--fragment", "--max-nodes", 12) for problem in FAMILIES.values()]
            self.assertNotIn("U+", "".join(parts))
            text = self.build(preamble + "\\begin{document}\n" + "".join(parts) + "\\end{document}\n")
            self.assertEqual(text.count("Step 1:"), len(FAMILIES))

    def test_each_rule_sheet_builds(self):
        names = [line.split()[0] for line in unistep("rules").stdout.splitlines()]
        sheets = [unistep("rules", name, "--format", "tex", "--fragment").stdout for name in names[1:]]
        whole = unistep("rules", names[0], "--format", "tex").stdout.replace("\\end{document}", "".join(sheets) + "\\end{document}")
        self.assertNotIn("U+", whole)
        self.assertEqual(self.build(whole).count("State:"), len(names))

    def test_long_lines_break_and_run_over_pages(self):
        self.assertGreater(self.build(derivation(LONG_TERMS, "tex", "--max-nodes", 8)).count("\f"), 1)

    def test_beamer_has_an_overlay_for_each_step_and_they_fit(self):
        self.assertEqual(self.build(derivation(LONG_TERMS, "beamer", "--max-nodes", 4)).count("\f"), 5)

    def test_names_stay_text(self):
        for format in ("tex", "beamer"):
            text = self.build(derivation(HOSTILE_PROBLEM + ", W = g('\\\\input{x}', é, 作)", format))
            text = re.sub(r"\s", "", text).translate(str.maketrans("’‘", "'`"))
            for name in [*HOSTILE_NAMES, "'\\\\input{x}'", "U+4F5C"]:
                self.assertIn(name, text)
