"""`unistep export`: the pictures, their frames, and the files that hold them."""
import math
import os
import re
import resource
import shutil
import struct
import subprocess
import unittest
import xml.etree.ElementTree as XML
from concurrent.futures import ThreadPoolExecutor

from program import RELEASE, ROOT, InFolder, solve, unistep

SVG = "{http://www.w3.org/2000/svg}"
VIEWS = ("dag", "deps", "tree", "proof", "derivation")
# Each fails in the end, so that every view has something to show.
FAMILIES = {
    "finite": "X = f(Y, Z), Y = g(X)",
    "dag": "X = g(Y), f(X, X, a) = f(g(b), Z, Y)",
    "features": "X : a, X[f]Y, X[f]Z, Y : b, Z : c",
    "sets": "Z = {X | Y}, {X, b} = {a, c}",
    "clpset": "Y = {X}, X in {a, b}, a nin Y, b nin Y",
    "words": '"aX" = "Yb", "Y" = "bZ"',
    "ines": "X <= f(a), f(b) <= X",
}
HOSTILE = ("<b>&amp;{x|y}$%_#", "</script>", "a]\"&lt;&nbsp;")
PERMUTATIONS = "{X, Y, Z} = {a, b, c}"
HUGE = "{%s} = {%s}" % tuple(", ".join(f"{letter}{i}" for i in range(14)) for letter in "Xa")


def words(element):
    return "".join(part for text in element.iter(SVG + "text") for part in text.itertext()).replace("\xa0", " ")


class Picture:
    def __init__(self, svg):
        self.root = XML.fromstring(svg)
        groups = list(self.root.iter(SVG + "g"))
        self.nodes = {g.find(SVG + "title").text: g for g in groups if g.get("class") == "node"}
        self.edges = [g for g in groups if g.get("class") == "edge"]
        self.words = words(self.root)

    def box(self, name):
        """Left, top, right and bottom of a node's outline, or None if it has none."""
        node = self.nodes[name]
        for shape in node.iter(SVG + "ellipse"):
            x, y, a, b = (float(shape.get(key)) for key in ("cx", "cy", "rx", "ry"))
            return x - a, y - b, x + a, y + b
        numbers = [float(number) for shape in node for key in ("d", "points")
                   for number in re.findall(r"-?[\d.]+", shape.get(key, ""))]
        return (min(numbers[::2]), min(numbers[1::2]), max(numbers[::2]), max(numbers[1::2])) if numbers else None

    def centre(self, name):
        box = self.box(name)
        return box and ((box[0] + box[2]) / 2, (box[1] + box[3]) / 2)

    def count(self, text):
        return sum(text in words(node) for node in self.nodes.values())


def picture(problem, view, *options, **keywords):
    done = unistep("export", "-e", problem, "--view", view, "--format", "svg", *options, **keywords)
    assert done.returncode == 0, done.stderr
    return Picture(done.stdout)


def number(text):
    return int(text.replace(",", ""))


class EveryView(InFolder):
    def export(self, calculus, view, ending):
        path = self.folder / f"{calculus}-{view}.{ending}"
        step = ("--step", 1) if view in ("dag", "deps") else ()
        done = unistep("export", "-c", calculus, "-e", FAMILIES[calculus], "--view", view, *step, "-o", path,
                       **({} if ending == "svg" else {"program": RELEASE}))
        self.assertEqual((done.returncode, done.stdout), (0, ""), done.stderr)
        self.assertNotRegex(done.stderr, "(?i)warning|error")
        return path.read_bytes()

    def export_all(self, ending):
        cases = [(calculus, view) for calculus in FAMILIES for view in VIEWS]
        with ThreadPoolExecutor(2) as pool:
            return zip(cases, pool.map(lambda case: self.export(*case, ending), cases))

    def test_svg_has_nodes_that_do_not_overlap(self):
        for case, svg in self.export_all("svg"):
            with self.subTest(case):
                drawn = Picture(svg)
                boxes = list(filter(None, map(drawn.box, drawn.nodes)))
                self.assertGreater(len(boxes), 0)
                self.assertIn(case[0], drawn.words)
                for i, a in enumerate(boxes):
                    for b in boxes[:i]:
                        self.assertTrue(a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1], (a, b))

    def test_png(self):
        for case, png in self.export_all("png"):
            self.assertEqual((png[1:4], png[-8:-4]), (b"PNG", b"IEND"), case)
            self.assertGreater(min(struct.unpack(">II", png[16:24])), 100, case)

    def test_pdf(self):
        for case, pdf in self.export_all("pdf"):
            self.assertEqual((pdf[:5], pdf.rstrip()[-5:]), (b"%PDF-", b"%%EOF"), case)

    @unittest.skipUnless(shutil.which("dot"), "needs Graphviz's dot")
    def test_dot_is_read_by_graphviz(self):
        for case, source in self.export_all("dot"):
            done = subprocess.run(["dot", "-Tsvg"], input=source, capture_output=True, check=True)
            self.assertEqual(done.stderr, b"", case)
            self.assertTrue(Picture(done.stdout).nodes, case)

    def test_txt_fits_80_columns(self):
        for case, text in self.export_all("txt"):
            self.assertLessEqual(max(map(len, text.decode().splitlines())), 80, case)

    def test_bare_has_no_title_and_no_legend(self):
        for view in VIEWS:
            drawn = picture(FAMILIES["finite"], view, "--bare")
            self.assertEqual(len(drawn.words), sum(len(words(part)) for part in [*drawn.nodes.values(), *drawn.edges]))
        for form in ("dot", "txt", "tex"):
            whole, bare = (unistep("export", "-e", FAMILIES["finite"], "--view", "dag", "--format", form, *bare).stdout
                           for bare in ([], ["--bare"]))
            for part in ("Terms as a DAG", "as trees"):
                self.assertIn(part, whole)
                self.assertNotIn(part, bare)

    def test_a_view_with_nothing_to_show_says_so(self):
        drawn = picture("X = a", "proof")
        self.assertEqual(drawn.nodes, {})
        self.assertIn("no failure", drawn.words)

    def test_names_stay_text(self):
        for name in HOSTILE:
            for view in ("dag", "tree", "proof", "derivation"):
                step = ("--step", 0) if view == "dag" else ()
                drawn = picture(f"f('{name}') = f(b)", view, *step)
                self.assertIn(name, drawn.words, view)

    def test_a_backslash_is_no_escape(self):
        self.assertIn(r"'\\N\\l'", picture(r"X = '\\N\\l'", "derivation").words)

    def test_a_saved_trace_gives_the_same_picture(self):
        log = self.folder / "run.jsonl"
        unistep("trace", "-e", FAMILIES["sets"], "-o", log)
        for view in VIEWS:
            saved, live = (unistep("export", *source, "--view", view, "--format", "svg", program=RELEASE).stdout
                           for source in ([log], ["-e", FAMILIES["sets"]]))
            saved, live = ([words(part) for part in [*drawn.nodes.values(), *drawn.edges]]
                           for drawn in map(Picture, (saved, live)))
            self.assertTrue(saved)
            self.assertEqual(saved, live, view)

    def test_ascii(self):
        for view in VIEWS:
            self.assertTrue(picture(FAMILIES["sets"], view, "--ascii", program=RELEASE).words.isascii(), view)


class States(unittest.TestCase):
    def demo(self, name, view, *options):
        return unistep("export", "--demo", name, "--view", view, *options)

    def test_the_default_step_has_something_to_show(self):
        done = self.demo("check-the-paper", "deps", "--format", "svg")
        self.assertGreater(len(Picture(done.stdout).edges), 1)
        self.assertIn("--step N picks another", done.stderr)
        self.assertTrue(picture("f(X, a) = f(X, a)", "dag").edges)

    def test_the_default_step_is_the_last_where_that_shows_the_failure(self):
        self.assertIn("Occurs check", Picture(self.demo("late-occurs", "deps", "--format", "svg").stdout).words)

    def test_forward_links_end_apart(self):
        drawn = Picture(self.demo("classes", "dag", "--format", "svg").stdout)
        tips = [tuple(map(float, edge.find(SVG + "polygon").get("points").split()[1].split(",")))
                for edge in drawn.edges if edge.find(SVG + "path").get("stroke-dasharray")]
        self.assertGreater(len(tips), 4)
        self.assertGreater(min(math.dist(a, b) for i, a in enumerate(tips) for b in tips[:i]), 6)

    def test_the_stack_shows_only_in_full_detail(self):
        tops = [picture("f(X, Y) = f(a, b)", "dag", "-c", "dag", "--step", 1, *detail).count("top")
                for detail in ([], ["--detail", "full"])]
        self.assertEqual(tops, [0, 1])

    def test_a_tangle_is_a_table_and_a_plain_graph_a_drawing(self):
        table = self.demo("classes", "dag", "--step", 5, "--format", "txt").stdout
        self.assertRegex(table, r"(?m)^ +\+ V ⇢ h\(Z\)$")
        self.assertNotIn("│", table)
        self.assertIn("▼", self.demo("a-record", "dag", "--format", "txt").stdout)

    def test_a_tangled_proof_is_in_numbered_lines(self):
        problem = "f(A, B, C, D, E, F) = f(B, C, D, E, F, a_long_constant), A = another_long_constant"
        text = unistep("export", "-e", problem, "-c", "dag", "--view", "proof", "--format", "txt").stdout
        lines = re.findall(r"(?ms)^\((\d+)\) (.*?)(?=^\(|^$)", text)
        self.assertIn("✗", lines[-1][1])
        for line, body in lines:
            grounds = [int(ground) for ground in re.findall(r"\((\d+)\)", body)]
            self.assertTrue("given" in body or 0 < min(grounds) <= max(grounds) < int(line), body)


class Gallery(InFolder):
    def test_the_script_draws_every_picture_of_the_page(self):
        subprocess.run(["sh", "src/scripts/gallery.sh", RELEASE, self.folder], cwd=ROOT, check=True,
                       capture_output=True)
        shown = sorted(re.findall(r"\(gallery/(.*?)\)", (ROOT / "doc/gallery.md").read_text()))
        self.assertEqual(sorted(os.listdir(self.folder)), shown)
        self.assertEqual(sorted(os.listdir(ROOT / "doc/gallery")), shown)
        self.assertTrue(all(Picture((self.folder / name).read_bytes()).nodes for name in shown))


class Repeatable(unittest.TestCase):
    def test_clusters_come_in_the_order_of_their_numbers(self):
        for _ in range(8):
            svg = unistep("export", "-c", "dag", "-e", FAMILIES["dag"], "--view", "dag", "--format", "svg", program=RELEASE).stdout
            numbers = [int(found) for found in re.findall(r"<title>cluster(\d+)", svg)]
            self.assertGreater(len(numbers), 3)
            self.assertEqual(numbers, sorted(numbers))


class SearchTree(unittest.TestCase):
    def test_a_small_tree_has_every_step(self):
        problem = "bag{X, Y} = bag{a, b}"
        drawn = picture(problem, "tree")
        self.assertEqual(len(drawn.nodes), solve(problem)["steps"] + 1)
        self.assertEqual((drawn.count("✓ answer"), drawn.count("✗ Clash")), (2, 3))
        self.assertEqual(sum(bool(re.fullmatch(r"match later.*\(m7 ii\)", words(edge))) for edge in drawn.edges), 4)
        self.assertLess(drawn.centre("n1")[0], drawn.centre("n6")[0])

    def test_repeats_are_marked(self):
        self.assertGreater(picture("{X, Y} = {a, a}", "tree", "--hide-failed").count("same as answer 1"), 0)

    def test_what_is_shown_and_what_is_counted_add_up(self):
        result = solve(PERMUTATIONS)
        for options in ([], ["--max-nodes", 1], ["--max-nodes", 4], ["--max-nodes", 60], ["--depth", 2],
                        ["--hide-failed"], ["--fold"]):
            with self.subTest(options):
                drawn = picture(PERMUTATIONS, "tree", *options)
                inside = " ".join(map(words, drawn.nodes.values()))
                answers = drawn.count("✓") + sum(map(number, re.findall(r"steps?, ([\d,]+) answer", inside)))
                self.assertEqual(answers, len(result["answers"]))
                self.assertIn(f"{result['steps']:,} steps, {answers} answers", drawn.words)
                self.assertLessEqual(len(drawn.nodes), options[1] if "--max-nodes" in options else 40)

    def test_a_dead_subtree_has_its_reason_and_no_count(self):
        drawn = picture("{X, Y} = {a, b}", "tree")
        self.assertGreater(drawn.count("✗ Clash: "), 1)
        self.assertGreater(drawn.count("✗ all fail"), 0)
        self.assertEqual(drawn.count("step"), 0)

    def test_the_legend_has_the_alternatives_that_are_drawn_and_no_others(self):
        for options, drawn in [([], {"i", "ii", "iii", "iv"}), (["--hide-failed"], {"i", "iv"})]:
            legend = re.findall(r"\(s9 (\w+)\) — \w", picture("{X, Y} = {a, b}", "tree", *options).words)
            self.assertCountEqual(legend, drawn)

    def test_no_edge_has_only_an_id(self):
        for calculus, problem in FAMILIES.items():
            for view in ("tree", "derivation"):
                for edge in picture(problem, view, "-c", calculus, program=RELEASE).edges:
                    self.assertNotRegex(words(edge), r"^\(?[A-Za-z]\d[\w.]*( \w+)?\)?$")

    def test_hide_failed(self):
        drawn = picture(PERMUTATIONS, "tree", "--hide-failed")
        self.assertEqual((drawn.count("✓"), drawn.count("✗")), (6, 0))
        self.assertRegex(drawn.words, r"Hidden: \d+ failed branches. One of them: Clash: ")

    def test_root_takes_the_numbers_that_the_picture_shows(self):
        whole, part = (picture("bag{X, Y} = bag{a, b}", "tree", *root) for root in ([], ["--root", 6]))
        self.assertEqual(set(part.nodes), {f"n{step}" for step in range(6, 15)})
        self.assertEqual(words(part.nodes["n6"]), words(whole.nodes["n6"]))

    def test_a_huge_tree_is_cut_and_has_its_top_levels(self):
        drawn = picture(HUGE, "tree", program=RELEASE)
        self.assertLessEqual(len(drawn.nodes), 40)
        self.assertIn("the search goes on", drawn.words)
        top = picture(HUGE, "tree", "--depth", 1, program=RELEASE)
        self.assertEqual([words(edge).split(":")[0] for edge in top.edges],
                         ["drop both", "keep left", "keep right", "match later"])

    def test_an_inner_search_is_a_subtree_without_answers(self):
        drawn = picture("f(X) != f(a)", "tree", "-c", "finite")
        self.assertEqual(drawn.count("✓"), 1)
        self.assertEqual(drawn.count("solvable in the trial"), 1)
        tails = [edge.find(SVG + "title").text.split("->")[0] for edge in drawn.edges]
        self.assertEqual(tails.count("n1"), 2)

    def test_fold_keeps_the_calls(self):
        program = "p(a). p(b). q(X, Y) :- p(X), p(Y), X != Y. ?- q(U, V)."
        folded = picture(program, "tree", "--fold", "--max-nodes", 500)
        self.assertLess(len(folded.nodes), len(picture(program, "tree", "--max-nodes", 500).nodes))
        self.assertEqual(folded.count("✓"), 2)


class Derivation(unittest.TestCase):
    def test_a_long_one_keeps_its_ends_and_counts_the_rest(self):
        problem = ", ".join(f"a = X{i}" for i in range(40))
        drawn = picture(problem, "derivation")
        left_out = number(re.search(r"(\d+) steps left out", " ".join(map(words, drawn.edges)))[1])
        self.assertEqual(len(drawn.nodes) - 2 + left_out, solve(problem)["steps"])
        self.assertEqual(drawn.count("✓ answer"), 1)

    def test_a_single_step_is_not_left_out(self):
        for count in range(9, 15):
            drawn = picture(", ".join(f"a = X{i}" for i in range(count)), "derivation")
            self.assertNotIn("1 step left out", " ".join(map(words, drawn.edges)), count)

    def test_step_ends_it(self):
        self.assertEqual(set(picture("f(X, a) = f(b, Y)", "derivation", "--step", 1).nodes), {"n0", "n1"})


class Frames(InFolder):
    def test_nodes_keep_their_places(self):
        for calculus, view in [("dag", view) for view in VIEWS] + [("finite", "dag"), ("ines", "deps")]:
            with self.subTest(calculus=calculus, view=view):
                done = unistep("export", "-c", calculus, "-e", FAMILIES[calculus], "--view", view, "--frames",
                               "-o", self.folder / f"{calculus}-{view}.svg")
                self.assertEqual(done.returncode, 0, done.stderr)
                paths = sorted(self.folder.glob(f"{calculus}-{view}-*"))
                self.assertEqual(paths[0].name, f"{calculus}-{view}-000.svg")
                if view != "proof":
                    self.assertEqual(len(paths), solve(FAMILIES[calculus], "-c", calculus)["steps"] + 1)
                frames = [Picture(path.read_bytes()) for path in paths]
                self.assertEqual(len({frame.root.get("viewBox") for frame in frames}), 1)
                places, again = {}, 0
                for frame in frames:
                    for name in filter(frame.box, frame.nodes):
                        again += name in places
                        for old, new in zip(places.setdefault(name, frame.centre(name)), frame.centre(name)):
                            self.assertAlmostEqual(old, new, delta=0.1)
                self.assertGreater(again, 0)

    def test_too_many_are_refused_before_any_is_written(self):
        problem = ", ".join(f"a = X{i}" for i in range(600))
        done = unistep("export", "-e", problem, "--view", "dag", "--frames", "-o", self.folder / "f.svg")
        self.assertEqual((done.returncode, os.listdir(self.folder)), (2, []))
        self.assertIn("the limit is 500", done.stderr)


@unittest.skipUnless(shutil.which("pdflatex"), "needs pdflatex")
class TikZ(InFolder):
    def build(self, source):
        self.write("main.tex", source)
        done = subprocess.run(["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "main.tex"],
                              cwd=self.folder, capture_output=True, text=True, errors="replace")
        self.assertEqual(done.returncode, 0, done.stdout[-2000:])
        self.assertNotIn("Overfull", done.stdout)

    def tree(self, *arguments):
        return unistep("export", *arguments, "--view", "tree", "--format", "tex", program=RELEASE).stdout

    def test_a_whole_document_builds_and_says_what_it_needs(self):
        source = self.tree("-e", "{X, '%s'} = {'%s', Y}" % HOSTILE[:2])
        self.assertIn("needs TikZ", source)
        self.build(source)

    def test_fragments_of_every_family_build_in_one_document(self):
        parts = [self.tree("-c", name, "-e", problem, "--fragment") for name, problem in FAMILIES.items()]
        parts.append(self.tree("-e", PERMUTATIONS, "--fragment", "--max-nodes", 120))
        self.assertTrue(all(r"\begin{tikzpicture}" in part for part in parts))
        self.build(r"\documentclass{article}\usepackage{amssymb,xcolor,tikz}\begin{document}"
                   + "\n".join(parts) + r"\end{document}")

    def test_every_picture_fits_a_slide(self):
        cases = [(["-c", name, "-e", problem], view) for name, problem in FAMILIES.items() for view in VIEWS[:4]]
        cases += [(["-e", f"f('{name}', X) = f(b, X)"], view) for name in HOSTILE for view in ("dag", "proof")]
        cases.append((["-e", "X = a"], "proof"))
        parts = [unistep("export", *source, "--view", view, "--format", "tex", "--fragment", program=RELEASE).stdout
                 for source, view in cases]
        self.assertEqual(sum(r"\begin{tikzpicture}" in part for part in parts), len(cases) - 1)
        self.build(r"\documentclass{beamer}\usepackage{tikz}\begin{document}"
                   + "".join("\\begin{frame}{Title}\n%s\\end{frame}\n" % part for part in parts) + r"\end{document}")


class Command(InFolder):
    def export(self, *options, **keywords):
        return unistep("export", "-e", "f(X, a) = f(b, X)", *options, cwd=self.folder, **keywords)

    def test_the_format_comes_from_the_ending_unless_it_is_given(self):
        for options, start in [(["-o", "a.SVG"], b"<?xml"), (["-o", "a.gv"], b"digraph"),
                               (["--format", "png", "-o", "a.svg"], b"\x89PNG"), (["-o", "a.html"], b"<!")]:
            self.assertEqual(self.export(*options).returncode, 0)
            self.assertTrue((self.folder / options[-1]).read_bytes().startswith(start), options)

    def test_the_default_is_the_derivation_as_text(self):
        self.assertEqual(self.export().stdout, self.export("--view", "derivation", "--format", "txt").stdout)
        self.assertIn("clash", self.export().stdout.lower())

    def test_bad_requests_are_named_and_write_nothing(self):
        for options, message in [
                ("--view dags -o a.svg", "did you mean `dag`"), ("-o a.jpg", "names no format"),
                ("--format jpg", "no format `jpg`"), ("--view dag -o a.html", "are svg, png, pdf, dot, txt, tex\n"),
                ("--view tree -o a.md", "dot, txt, tex\n"), ("--step 9 -o a.svg", "ends after step 3"),
                ("--root 9 -o a.svg", "no step 9"), ("--frames --format svg", "needs a name"),
                ("--frames -o a.md", "--frames is for pictures"), ("--fragment -o a.svg", "--fragment is for"),
                ("--view dag --depth 2 -o a.svg", "--depth is for --view tree"),
                ("--bare -o a.md", "--bare is for pictures"), ("--view dag --frames -o a.tex", "not for tex"),
                ("--max-nodes 0 -o a.svg", "at least 1"), ("-o missing/a.svg", "cannot write missing/a.svg"),
                ("--frames -o missing/a.svg", "cannot write missing/a-000.svg")]:
            with self.subTest(options):
                done = self.export(*options.split())
                self.assertEqual((done.returncode, os.listdir(self.folder)), (2, []))
                self.assertIn(message, done.stderr)

    def test_a_failed_write_leaves_the_old_file(self):
        old = self.write("a.svg", "old")
        done = self.export("-o", "a.svg", program=RELEASE,
                           preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500)))
        self.assertEqual((done.returncode, old.read_text(), os.listdir(self.folder)), (2, "old", ["a.svg"]))


if __name__ == "__main__":
    unittest.main()
