"""The repository keeps the shape that doc/architecture.md describes."""
import re
import unittest

from program import ROOT


def folders_in_order():
    return re.findall(r"^\| `src/(\w+)`", (ROOT / "doc/architecture.md").read_text(), re.M)


def upward_includes(order, folder, text):
    return [name for name in re.findall(r'^#include "(\w+)/', text, re.M) if order.index(name) > order.index(folder)]


class Layout(unittest.TestCase):
    def test_a_folder_includes_only_folders_above_it(self):
        order = folders_in_order()
        self.assertEqual(order, "base term syntax text engine theory teach view app os export tui cli".split())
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
