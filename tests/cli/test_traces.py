"""Trace logs: written, verified, forged, cut short, and saved by earlier releases."""
import json

from program import ROOT, InFolder, solve, unistep

PROBLEM = "f(X, g(Y)) = f(h(Y), g(a)), Y != Z"


def log_of(problem, *options):
    return [json.loads(line) for line in unistep("trace", *options, "-e", problem).stdout.splitlines()]


def verify(lines, *options):
    return unistep("verify", *options, "-", stdin="".join(json.dumps(line) + "\n" for line in lines))


class Traces(InFolder):
    def test_a_log_has_the_promised_keys_and_the_same_bytes_each_time(self):
        header, *steps = log_of("{X, a} = {b, Y}")
        self.assertEqual([header[key] for key in ("format", "version", "calculus", "problem")],
                         ["unistep-trace", 1, "sets", "{X, a} = {b, Y}"])
        self.assertEqual([step["step"] for step in steps], list(range(1, len(steps) + 1)))
        self.assertEqual([step["alt"] for step in steps if step["parent"] == 0], ["i", "ii", "iii", "iv"])
        self.assertEqual(unistep("trace", "-e", PROBLEM).stdout, unistep("trace", "-e", PROBLEM).stdout)

    def test_steps_of_a_trial_are_marked_and_its_leaf_is_no_answer(self):
        steps = log_of("f(X) != f(a)")[1:]
        self.assertEqual([(step["rule"], step.get("inner"), "answer" in step) for step in steps],
                         [("try", None, False), ("decompose", 1, False), ("eliminate", 1, False), ("suspend", None, True)])

    def test_a_forged_step_is_named(self):
        self.assertEqual(verify(log_of(PROBLEM)).returncode, 0)
        forgeries = [
            (2, lambda step: step.update(rule="orient")), (2, lambda step: step.update(rule="magic")),
            (2, lambda step: step["added"][0].update(constraint="Y = b")), (2, lambda step: step.pop("removed")),
            (2, lambda step: step.update(matched=[3])), (2, lambda step: step.update(parent=0)),
            (2, lambda step: step["values"].update(F="h")), (3, lambda step: step["rewritten"].pop()),
            (3, lambda step: step.update(outcome="failure")), (-1, lambda step: step["answer"]["bindings"].update(Y="b")),
            (-1, lambda step: step["end"].update(status="unsat")),
        ]
        for index, forge in forgeries:
            lines = log_of(PROBLEM)
            forge(lines[index])
            done = verify(lines)
            self.assertEqual(done.returncode, 1, lines[index])
            self.assertIn(f"step {lines[index]['step']} is wrong", done.stderr)

    def test_a_dropped_branch_cannot_pass_for_a_whole_search(self):
        lines = log_of("bag{X, Y} = bag{a, b}")
        first = lines[:[line.get("parent") for line in lines].index(0, 2)]
        first[-1]["end"] = dict(lines[-1]["end"], steps=len(first) - 1)
        self.assertEqual(verify(first).returncode, 1)

    def test_a_log_of_another_table_says_so_and_fails_against_the_real_one(self):
        lines = log_of("X = f(X)", "--rules", self.write("cut.rules", "calculus finite\ninclude finite without occurs\n"))
        self.assertIn("its own table", verify(lines).stdout)
        real = self.write("real.rules", unistep("rules", "finite", "--source").stdout)
        self.assertEqual(verify(lines, "--rules", real).returncode, 1)

    def test_a_log_cut_short_opens_as_far_as_it_goes(self):
        lines = unistep("trace", "-e", PROBLEM).stdout.splitlines(keepends=True)
        path = self.write("cut.jsonl", "".join(lines[:3]) + lines[3][:25])
        self.assertIn("cut short: it ends after step 2", unistep("step", path).stdout)
        self.assertIn("cut short", unistep("verify", path).stdout)

    def test_what_is_no_log_is_bad_input(self):
        header = log_of(PROBLEM)[0]
        for lines in [[], [[1]], [dict(header, version=99)], [header, {"step": "one"}, {}]]:
            self.assertEqual(verify(lines).returncode, 2, lines)

    def test_a_log_of_huge_terms_stays_small(self):
        done = unistep("trace", "-e", ", ".join(f"X{i + 1} = f(X{i}, X{i})" for i in range(80)))
        self.assertLess(len(done.stdout), 500_000)
        self.assertEqual(unistep("verify", "-", stdin=done.stdout).returncode, 0)


class EarlierReleases(InFolder):
    """tests/formats/VERSION holds files as that format version saved them. They are never made anew."""

    def test_each_trace_verifies_whole_and_opens(self):
        paths = sorted(ROOT.glob("tests/formats/*/*.jsonl"))
        self.assertTrue(paths)
        for path in paths:
            steps = len(path.read_text().splitlines()) - 1
            done = unistep("verify", path)
            self.assertRegex(done.stdout, rf"^verified: {steps} step", path)
            self.assertNotIn("cut short", done.stdout)
            self.assertIn(f"Step {steps}: ", unistep("step", path).stdout)

    def test_a_trace_with_no_style_is_read_as_the_first_release_read_it(self):
        path = ROOT / "tests/formats/1/first-capitalised-words.jsonl"
        header, *steps = map(json.loads, path.read_text().splitlines())
        self.assertIn("variables Mary, Tom · constant x", unistep("step", path).stdout)
        header["options"]["style"] = "guess"
        self.assertEqual(verify([header, *steps]).returncode, 1)

    def test_such_a_trace_can_be_saved_again(self):
        for path in ROOT.glob("tests/formats/1/first-*.jsonl"):
            again = unistep("trace", path).stdout
            self.assertEqual(again.splitlines()[1:], path.read_text().splitlines()[1:], path)
            self.assertEqual(unistep("verify", "-", stdin=again).returncode, 0, path)

    def test_the_verdict_does_not_speak_for_constraints_that_were_added(self):
        ending = unistep("step", ROOT / "tests/formats/1/assumed.jsonl").stdout.split("Failure: there is no solution")[1]
        self.assertIn("solvable before constraints were added", ending)

    def test_each_problem_table_and_style_gives_its_saved_result(self):
        paths = sorted(ROOT.glob("tests/formats/*/*.uni"))
        self.assertTrue(paths)
        for path in paths:
            saved = json.loads(path.with_suffix(".json").read_text())
            files = {kind: path.with_suffix(f".{kind}") for kind in ("rules", "style")}
            result = solve(path.read_text(), *(f"--{kind}={file}" for kind, file in files.items() if file.exists()))
            self.assertLessEqual(set(saved), set(result))
            for key in ("calculus", "status", "complete", "answers"):
                self.assertEqual(result[key], saved[key], path)
