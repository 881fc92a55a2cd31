"""Runs each `$ command` of the docs' console blocks. In what follows one, a line `...` stands for any lines."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from program import ROOT, UNISTEP, InFolder


def examples(page):
    """Pairs of a command, with its continuations and here-documents, and its output."""
    for block in re.findall(r"^```console\n(.*?)^```", page.read_text(), re.M | re.S):
        for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command = re.match(r"[^\n]*<<'?(\w+)'?[^\n]*\n.*?^\1\n|(?:[^\n]*[\\|]\n)*[^\n]*\n", example, re.M | re.S)[0]
            yield command, example[len(command):]


def matches(expected, output):
    lines = (r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line.rstrip()) + r" *\n"
             for line in expected.rstrip("\n").splitlines())
    return re.fullmatch("".join(lines) + r"\n*", output) is not None


def anchors(page):
    headings = re.findall(r"^#+ (.*)", re.sub(r"(?ms)^```.*?^```", "", page.read_text()), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Links(InFolder):
    def test_every_link_leads_to_a_file_and_a_heading(self):
        dead = []
        for page in [ROOT / "README.md", *sorted(ROOT.glob("doc/*.md"))]:
            for name, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", re.sub(r"(?s)```.*?```|`[^`\n]*`", "", page.read_text())):
                target = page.parent / name if name else page
                if not target.exists() or (anchor and anchor not in anchors(target)):
                    dead.append((page.name, name, anchor))
        self.assertEqual(dead, [])


class Examples(InFolder):
    def test_every_example_prints_what_its_page_says(self):
        environment = dict(os.environ, PATH=f"{Path(UNISTEP).parent}:{os.environ['PATH']}", LC_ALL="C.UTF-8")
        count = 0
        for page in [ROOT / "README.md", *sorted(ROOT.glob("doc/*.md"))]:
            folder = self.folder / page.stem
            shutil.copytree(ROOT / "doc/examples", folder / "doc/examples")
            for command, expected in examples(page):
                count += 1
                with self.subTest(page=page.name, command=command):
                    done = subprocess.run(["sh", "-c", command], cwd=folder, env=environment, stdin=subprocess.DEVNULL,
                                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
                    self.assertLessEqual(done.returncode, 3, done.stdout)
                    self.assertTrue(matches(expected, done.stdout), f"it prints\n{done.stdout[:3000]}")
        self.assertGreater(count, 40)

    def test_other_output_is_noticed(self):
        self.assertTrue(matches("a\n...\nd\n", "a\nb\nc\nd\n"))
        self.assertFalse(matches("a\n...\nd\n", "a\nb\nd\ne\n"))
        self.assertFalse(matches("", "a\n"))
