"""The edits of a table's text that `audit` should notice."""
import re
from typing import Iterator

Edits = Iterator[tuple[str, str]]


def rows(source: str) -> Iterator[re.Match[str]]:
    return re.finditer(r"^rule (\S+).*\n(?: .*\n)*", source, re.M)


def deletions(source: str) -> Edits:
    """Each row, and each alternative with the lines that belong to it."""
    for row in rows(source):
        yield row[1], source[:row.start()] + source[row.end():]
        for alt in re.finditer(r'^  alt +(\S+).*\n(?: +(?:then|label|say|show|").*\n)*', row[0], re.M):
            yield f"{row[1]} ({alt[1]})", source[:row.start() + alt.start()] + source[row.start() + alt.end():]


def items(text: str) -> list[str]:
    """Split at the commas outside brackets."""
    parts, depth = [""], 0
    for letter in text:
        depth += (letter in "([{") - (letter in ")]}")
        if letter == "," and not depth:
            parts.append("")
        else:
            parts[-1] += letter
    return [part.strip() for part in parts]


def slips(source: str) -> Edits:
    """Each side condition or result dropped, and each two metavariables of a line's results swapped."""
    for row in rows(source):
        for line in re.finditer(r"^  (when|then|alt +\S+) +(.*[^,\n])\n", row[0], re.M):
            before, after = source[:row.start() + line.start()], source[row.start() + line.end():]
            head, parts = " ".join(line[1].split()), items(line[2])
            for i, part in enumerate(parts):
                rest = ", ".join(parts[:i] + parts[i + 1:]) or ("" if head == "when" else "nothing")
                yield f"{row[1]} {head}: no {part}", before + (f"  {head} {rest}\n" if rest else "") + after
            names = sorted(set(re.findall(r"\b[A-MO-Z]\b", line[2]))) if head != "when" else []
            for one, other in ((one, other) for one in names for other in names if one < other):
                swapped = re.sub(rf"\b[{one}{other}]\b", lambda name: one if name[0] == other else other, line[2])
                yield f"{row[1]} {head}: {one} and {other} swapped", f"{before}  {head} {swapped}\n{after}"
