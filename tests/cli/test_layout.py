"""The repository keeps the shape that doc/architecture.md describes."""
import re
import unittest

from program import ROOT


def folders_in_order():
    return re.findall(r"^\| `src/(\w+)`", (ROOT / "doc/architecture.md").read_text(), re.M)


def upward_includes(order, folder, text):
    return [name for name in re.findall(r'^#include "(\w+)/', text, re.M) if order.index(name) > order.index(folder)]


FAMILIES = sorted(path.name for path in (ROOT / "src/theory").iterdir() if path.is_dir())
GENERIC_LAYERS = "syntax text engine view teach app".split()
FAMILY_SYMBOLS = r"SYMBOL_(?:WORD|REVERSED|LETTER|RECORD|INCLUDED|MEETS|SORT|FEATURE|ARITY)\b"
FAMILY_WORDS = "length rcons rev palindrome periodic nonempty ker kernel word".split()
# What the generic layers still know. An entry that is no longer needed fails the test too.
KNOWN_LEAKS = {
    "engine/pattern.c": {"SYMBOL_WORD"},  # a slice of a word is a word
    "syntax/reading.c": {"prolog"},  # the style of that name, not the family
    "view/drawings/term.c": {"SYMBOL_INCLUDED", "SYMBOL_RECORD"},  # its sign, for a box; features go on edges
}


def sources(*folders):
    """Each file's path below src, and its code without comments."""
    for folder in folders:
        for path in (ROOT / "src" / folder).glob("**/*.[ch]"):
            yield path.relative_to(ROOT / "src").as_posix(), re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.S)


def foreign_families(path, code):
    """The families, other than the file's own, whose headers or descriptors it uses."""
    used = re.findall(r'#include "(?:theory|[./]*\.\.(?:/theory)?)/(\w+)/', code)
    used += re.findall(r"\b(\w+)_(?:family|marking|drawings)\b", code)
    return {name for name in used if name in FAMILIES and not path.startswith(f"theory/{name}/")}


def questions_about_theory(code):
    """Comparisons of a theory with another, or of its name with a given one."""
    return re.findall(r'theory(?:->\w+)?\s*[!=]=\s*&(?!core_theory)\w+|theory->name,\s*"', code)


def family_names(code):
    # `dag` is also a view, and these four are also the values of settings or plain English.
    calculi = {path.stem for path in ROOT.glob("rules/*.rules")} - {"dag", "finite", "rational", "sets", "lists"}
    return set(re.findall(FAMILY_SYMBOLS, code)) | set(re.findall(r'"([\w-]+)"', code)) & {*calculi, *FAMILY_WORDS}


class Families(unittest.TestCase):
    def test_the_library_has_one_line_for_each_folder(self):
        lines = re.findall(r"^ +FAMILY\((\w+)\)", (ROOT / "src/theory/library.c").read_text(), re.M)
        self.assertEqual(sorted(lines), FAMILIES)

    def test_a_folder_has_one_descriptor(self):
        for family in FAMILIES:
            found = [name for _, code in sources(f"theory/{family}") for name in re.findall(r"struct family (\w+) =", code)]
            self.assertEqual(found, [f"{family}_family"])

    def test_nothing_else_uses_a_family_or_asks_which_theory_it_has(self):
        for path, code in sources(""):
            self.assertEqual(foreign_families(path, code), set(), path)
            self.assertEqual(questions_about_theory(code), [], path)

    def test_the_generic_layers_name_no_familys_symbols(self):
        found = {path: family_names(code) for path, code in sources(*GENERIC_LAYERS)}
        self.assertEqual({path: names for path, names in found.items() if names}, KNOWN_LEAKS)

    def test_each_kind_of_leak_is_noticed(self):
        one, other = FAMILIES[:2]
        for code in (f'#include "theory/{one}/{one}.h"', f'#include "../{one}/{one}.h"', f"x = &{one}_marking;"):
            self.assertEqual(foreign_families(f"theory/{other}/a.c", code), {one})
            self.assertEqual(foreign_families("view/a.c", code), {one})
            self.assertEqual(foreign_families(f"theory/{one}/a.c", code), set())
        self.assertTrue(questions_about_theory("table->theory == &words_theory"))
        self.assertTrue(questions_about_theory('strcmp(table->theory->name, "words")'))
        self.assertEqual(family_names('f(SYMBOL_SORT, "length", "mixed", "free")'), {"SYMBOL_SORT", "length", "mixed"})


class Layout(unittest.TestCase):
    def test_a_folder_includes_only_folders_above_it(self):
        order = folders_in_order()
        self.assertEqual(order, "base term syntax text engine view teach theory app os export tui web cli".split())
        for path in ROOT.glob("src/**/*.[ch]"):
            folder = path.relative_to(ROOT).parts[1]
            self.assertEqual(upward_includes(order, folder, path.read_text()), [], path)

    def test_an_include_from_below_is_noticed(self):
        self.assertEqual(upward_includes(folders_in_order(), "engine", '#include "view/scene.h"\n'), ["view"])

    def test_each_library_stays_behind_its_folder(self):
        for header, folder in (("curses.h", "tui"), ("gvc.h", "export"), ("cgraph.h", "export")):
            users = {path.relative_to(ROOT).parts[1] for path in ROOT.glob("src/**/*.[ch]")
                     if re.search(rf"#include <.*{header}>", path.read_text())}
            self.assertLessEqual(users, {folder}, header)

    def test_the_terminal_reaches_a_trace_only_through_app(self):
        for path in ROOT.glob("src/tui/**/*.[ch]"):
            self.assertNotRegex(path.read_text(), r"\btrace->|\btraces\[\w+\]->|\btrace_(?!new)\w+\(", path)

    def test_only_the_engine_sees_the_fields_of_a_trace(self):
        users = {path.parent.name for path in ROOT.glob("src/**/*.[ch]") if "trace_private.h" in path.read_text()}
        self.assertEqual(users, {"engine"})

    def test_links_in_the_docs_lead_somewhere(self):
        for page in [ROOT / "README.md", *ROOT.glob("doc/*.md")]:
            prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.S)
            for target in re.findall(r"\]\(([^)#:\s]+)(?:#[^)]*)?\)", prose):
                self.assertTrue((page.parent / target).exists(), f"{page.name} links to {target}")
