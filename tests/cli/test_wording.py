"""What a student reads at the default level of detail."""
import functools
import html
import re
import unittest
from collections import defaultdict

from program import RELEASE, ROOT, InFolder, unistep

DEMOS = {re.sub(r"^\d+-", "", path.stem): path.read_text() for path in sorted(ROOT.glob("demos/*/*.uni"))}
TABLES = "\n".join(path.read_text() for path in ROOT.glob("rules/*.rules"))
SHORT = ("--max-steps", 40)
# A sequence such as Ss, a name such as Clause, or a template that was left unfilled.
LONG_NAMES = set(re.findall(r"\b[A-Z][a-z]+\b", "\n".join(
    re.findall(r"(?m)^  (?:match|keep|inside|when|then|alt|if|for) .*", re.sub(r'"[^"\n]*"', "", TABLES)))))
INTERNAL = re.compile(r"\b(?:[A-Z]s|%s)\b" % "|".join(LONG_NAMES))
IDS = {name for name in re.findall(r"(?m)^rule (\S+)", TABLES) + re.findall(r" as (\w+)", "\n".join(
    re.findall(r"(?m)^use .*", TABLES))) if re.search(r"\d", name)}
BARE_ID = re.compile(r"(?:\d+ )?(?:%s)(?: (?:[iv]+|k))?(?:, [A-Z] = \d+)?" % "|".join(map(re.escape, IDS)))


@functools.cache
def derivation(demo):
    return unistep("step", "--demo", demo, *SHORT).stdout


def labels(dot):
    """The words of each label of a DOT file."""
    return [" ".join(html.unescape(re.sub(r"<[^>]*>", "", label.replace("</td>", " "))).split())
            for label in re.findall(r"label=<(<table.*?</table>)>", dot.replace("\\\n", ""), re.S)]


@functools.cache
def picture(demo, view):
    return unistep("export", "--demo", demo, "--view", view, "--format", "dot", *SHORT, program=RELEASE).stdout


class Demos(unittest.TestCase):
    def assert_no_internal_name(self, demo, text):
        own = set(re.findall(r"\w+", DEMOS[demo]))
        self.assertEqual([name for name in INTERNAL.findall(text) if name not in own], [], demo)
        self.assertEqual([name for name in re.findall(r"\{([A-Zα-ω]\w*)\}", text) if name not in own], [], demo)

    def test_the_patterns_find_what_they_look_for(self):
        for text in ["F(Ss…) ≐ F(Ts…)", "the head of Clause", "Ts = none"]:
            self.assertRegex(text, INTERNAL)
        for text in ["s9 ii", "A3.1", "m7 i", "s10 ii, J = 1"]:
            self.assertTrue(BARE_ID.fullmatch(text), text)

    def test_a_derivation_has_no_internal_name_and_no_bare_id(self):
        for demo in DEMOS:
            self.assert_no_internal_name(demo, derivation(demo))
            for name in re.findall(r"(?m)^Step \d+: (.*)", derivation(demo)):
                self.assertFalse(BARE_ID.fullmatch(name), f"{demo}: {name}")

    def test_nor_has_a_picture(self):
        for view in ["tree", "derivation", "proof"]:
            drawn = 0
            for demo in DEMOS:
                for label in labels(picture(demo, view)):
                    drawn += 1
                    self.assert_no_internal_name(demo, label)
                    self.assertFalse(BARE_ID.fullmatch(label), f"{demo}, {view}: {label}")
            self.assertGreater(drawn, len(DEMOS), view)

    def test_the_control_is_mentioned_only_where_it_is_the_lesson(self):
        for demo, source in DEMOS.items():
            if "% detail: full" not in source:
                self.assertNotRegex(derivation(demo), r"(?i)\b(stack|pool|phase|measure)\b", demo)

    def test_siblings_differ_in_their_first_24_columns(self):
        choices = 0
        for demo in DEMOS:
            siblings = defaultdict(list)
            dot = unistep("export", "--demo", demo, "--view", "tree", "--format", "dot", "--max-steps", 200).stdout
            for parent, attributes in re.findall(r"(?ms)^\t(\w+) -> \w+\s+\[(.*?)\];$", dot):
                siblings[parent] += [label[:24] for label in labels(attributes)[:1]]
            for each in siblings.values():
                choices += len(each) > 1
                self.assertEqual(len(set(each)), len(each), f"{demo}: {each}")
        self.assertGreater(choices, 100)


class Tables(InFolder):
    def test_names_are_short_and_every_alternative_has_a_label(self):
        for line in unistep("rules").stdout.splitlines():
            source = unistep("rules", line.split()[0], "--source").stdout
            titles = re.findall(r'(?m)^rule \S+ "(.*)"', source)
            self.assertEqual(len(set(titles)), len(re.findall(r"(?m)^rule ", source)), line)
            self.assertLessEqual(max(map(len, titles)), 20, line)
            self.assertEqual(re.findall(r"(?m)^  alt .*\n(?:   .*\n|  then .*\n)*+(?!  label )", source), [], line)

    def steps(self, rows, problem):
        table = self.write("t.rules", "include finite\n" + rows)
        return " ".join(unistep("step", "--rules", table, "-e", problem).stdout.split())

    def test_a_label_names_the_step_with_its_terms(self):
        rows = 'rule clash "Title"\n  match F() = G()\n  when F != G\n  then fail\n'
        self.assertIn("Step 1: Title", self.steps(rows, "a = b"))
        self.assertIn("Step 1: Not b", self.steps(rows + '  label "Not {G}"\n', "a = b"))

    def test_an_alternative_shows_its_label_or_else_what_it_adds(self):
        table = self.write("t.rules", 'include finite\nrule decompose "Sum"\n  match p(A, B) = p(C, D)\n'
                           '  alt i A = C, B = D\n  label "straight, {A} first"\n  alt ii A = D, B = C\n')
        drawn = " ".join(labels(unistep("export", "--rules", table, "-e", "p(X, Y) = p(a, b)", "--view", "tree",
                                        "--format", "dot").stdout))
        self.assertIn("straight, X first", drawn)
        self.assertIn("X ≐ b, Y ≐ a", drawn)

    def test_a_letter_is_printed_for_its_metavariable(self):
        rows = 'rule decompose\n  match F(Ss...) = F(Ts...)\n  then Ss... = Ts...\n  letter F "h"\n  letter Ts "s′"\n'
        self.assertIn("h(s₁, …, sₙ) ≐ h(s′₁, …, s′ₙ) ⟹ s₁ ≐ s′₁, …, sₙ ≐ s′ₙ", self.steps(rows, "f(X) = f(a)"))

    def test_a_value_is_defined_where_the_rule_needs_it(self):
        rows = "rule decompose\n  match f(S) = T\n  when N is size(S), M is size(T)\n  then N = T\n"
        self.assertIn("if n is the size of s here", self.steps(rows, "f(a) = X"))
        self.assertNotIn("size of", self.steps(rows + '  letter N "|s|"\n', "f(a) = X"))

    def test_the_first_shape_that_fits_gives_the_sentence(self):
        rows = ('rule clash\n  match S = T\n  then fail\n  say "General."\n'
                '  instead match g(a) = _ "Narrow."\n  instead match g(_) = _ "Wide, for {S}."\n')
        for problem, sentence in [("g(a) = b", "Narrow."), ("g(c) = b", "Wide, for g(c)."), ("c = b", "General.")]:
            self.assertIn(sentence, self.steps(rows, problem))

    def test_a_released_table_is_printed_in_a_books_letters(self):
        samples = ROOT / "tests/formats/1"
        text = unistep("step", "--rules", samples / "whole-table.rules", "-e", "f(X, a) = f(b, X)").stdout
        self.assertIn("f(s₁, …, sₙ) ≐ f(t₁, …, tₙ)  ⟹  s₁ ≐ t₁, …, sₙ ≐ tₙ", text)
        self.assertIn("x ≐ t, E  ⟹  x ≐ t, E{x ↦ t}", text)
        self.assertNotRegex(text, INTERNAL)
