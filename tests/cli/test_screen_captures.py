"""Each screen capture in the docs is what the program shows.

A capture is a text block with a frame. The comment before it says how it is made:
<!-- screen: unistep ARGUMENTS | KEY ... -->, with the keys by tmux's names. The window has 80 columns, and as many rows as
the capture, unless that starts with a frame: then it is the foot of a window of 24 rows.
"""
import re
import shlex

from program import ROOT
from screen import OnScreen

CAPTURE = re.compile(r"(?:^<!-- screen: unistep (.*) \|(.*)-->\n)?^```text\n((?:(?!```).*\n)*)```", re.M)


def lines_of(screen):
    return [line.rstrip() for line in screen.splitlines()]


def checker(place, arguments, keys, capture):
    def test(self):
        self.assertTrue(arguments, f"{place} has no comment that says how it is made")
        expected = lines_of(capture)
        self.start(*shlex.split(arguments), size=(80, 24 if capture.startswith("╭") else len(expected)))
        for key in shlex.split(keys):
            self.press(key)
        self.wait(lambda screen: lines_of(screen)[-len(expected):] == expected, f"{place}:\n{capture}")
    return test


class Captures(OnScreen):
    def test_the_captures_are_found(self):
        self.assertGreaterEqual(sum(name.startswith("test_stepper") for name in dir(self)), 4)


for page in [ROOT / "README.md", *sorted(ROOT.glob("doc/*.md"))]:
    for number, found in enumerate(found for found in CAPTURE.findall(page.read_text()) if "╭" in found[2]):
        setattr(Captures, f"test_{page.stem}_{number + 1}", checker(f"capture {number + 1} of {page.name}", *found))
