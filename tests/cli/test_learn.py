"""The course on the screen and without one, and its progress. tests/unit/course.c plays every lesson."""
import json
import os
import re
import shutil

from program import ROOT, InFolder, unistep
from screen import OnScreen

SAMPLE = ROOT / "tests/formats/1/progress.json"
LESSONS = "\n".join(path.read_text() for path in sorted(ROOT.glob("demos/course/*/*.uni")))


def subst(*arguments):
    return json.loads(unistep("subst", *arguments, "--json").stdout)["result"]


class OwnWords(InFolder):
    """What the lessons say in their own words, where no page has the engine work it out."""

    def test_the_examples_of_applying_hold(self):
        examples = re.findall(r"(\{[^{}]*\}) +turns +(\S.*?\)) +into +(.*\))", LESSONS)
        self.assertGreaterEqual(len(examples), 4)
        for substitution, term, result in examples:
            self.assertEqual(subst("apply", substitution, term).replace(" ", ""), result.replace(" ", ""))

    def test_the_engine_agrees_with_each_question_that_has_its_own_choices(self):
        def variables(choice):
            solved = json.loads(unistep("solve", "--json", "-e", "f(X, g(a, Y), X) = a").stdout)
            return choice == ["One", "Two", "Three", "Four"][len(solved["variables"]) - 1]

        def unifies(choice):
            sides = [unistep("subst", "apply", choice, side, "--json") for side in ("f(X, g(X))", "f(a, Y)")]
            return not sides[0].returncode and len({json.loads(side.stdout)["result"] for side in sides}) == 1

        one, other = subst("compose", "{X ↦ Y}", "{Y ↦ a}"), subst("compose", "{Y ↦ a}", "{X ↦ Y}")
        differing = [name for name in "XY" if one.get(name) != other.get(name)]
        swapped = subst("apply", "{X ↦ Y, Y ↦ X}", "f(X, Y)").replace(" ", "")
        judges = {"How many different variables has this term?": variables,
                  "What does {X ↦ Y, Y ↦ X} make of f(X, Y)?": lambda choice: choice.replace(" ", "") == swapped,
                  "Which substitution is a unifier of f(X, g(X)) = f(a, Y)?": unifies,
                  "Do {X ↦ Y} and then {Y ↦ a}. Is that the same as doing them the other way round?":
                      lambda choice: [choice.removeprefix("No, they differ on ")] == differing}
        questions = re.findall(r"(?m)^% predict: (.*)\n(?:%(?:  .*)?\n)*((?:% (?:right|wrong): .*\n)+)", LESSONS)
        self.assertEqual(len(questions), LESSONS.count("% predict:"))
        for question, choices in questions:
            for kind, choice in re.findall(r"% (\w+): (.*)", choices):
                self.assertEqual(judges[question](choice), kind == "right", choice)


class Printed(InFolder):
    def learn(self, *arguments):
        return unistep("learn", *arguments, cwd=self.folder, env=dict(os.environ, XDG_STATE_HOME=str(self.folder)))

    def test_the_list_shows_the_saved_progress(self):
        (self.folder / "unistep").mkdir()
        shutil.copy(SAMPLE, self.folder / "unistep")
        listing = self.learn().stdout
        for line in [r"terms .*\(done, 2 missed\)", r"applying .*\(page 3 of 5\)", r"misapplied .*more exercises"]:
            self.assertRegex(listing, f"(?m)^{line}")
        self.assertNotIn("gave-up", listing)
        self.assertEqual(len(re.findall("(?m)^  Beyond the basics", listing)), 5)

    def test_a_lesson_is_found_by_name_or_number(self):
        self.assertRegex(self.learn("cut", "--ascii").stdout, r"(?s)\A[\0-\x7f]*The basics end here.*Solutions[\0-\x7f]*\Z")
        self.assertTrue(self.learn(5).stdout.startswith("Clash\n"))
        done = self.learn("clahs")
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn("did you mean `clash`?", done.stderr)

    def test_a_saved_course_opens(self):
        done = self.learn(ROOT / "tests/formats/1/course", "every-page")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual("".join(re.findall(r"(?m)^\d+\. ([RPWD])\w+$", done.stdout)), "RPPPPPPWDDDDR")

    def test_a_bad_lesson_stops_the_course_before_it_starts(self):
        self.write("1.uni", "X = a")
        self.write("2.uni", "% title: Two\n% predict verdict:\n% answer: yes\na = b")
        done = self.learn(".")
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn("2.uni:3:3: error: this answer is wrong", done.stderr)


class Played(OnScreen):
    def run_twice(self, first, second):
        self.shell(f'export XDG_STATE_HOME="$PWD"; "$UNISTEP" {first} && "$UNISTEP" {second}')

    def answer(self, text):
        self.see("Your answer")
        self.press("C-x")
        self.type(text)
        self.press("Enter")

    def saved(self):
        return {path.name: json.loads(path.read_text()) for path in self.folder.glob("unistep/*")}

    def test_a_lesson_with_a_wrong_reply_is_resumed_and_leads_to_more_exercises(self):
        self.run_twice("", "learn")
        self.see("▶    1 Terms", "d demos", "e type a problem")
        self.press("Enter", "Enter")
        self.see("How many different variables", without=["They are X and Y"])
        self.press("3")
        self.see("✗ 3  Three", "✓ 2  Two", "They are X and Y")
        self.press("Enter", "Enter")
        self.answer("f(b, g(")
        self.see("error: ")
        self.answer("f(b, g(Y))")
        self.see("You left one Y as it was", without=["f(b, g(a))"])
        self.press("q")
        self.see("page 4 of 5", "Your answer", without=["Not quite"])
        self.answer("f(b, g(a))")
        self.see("✓ Right.")
        self.press("Enter", "Enter")
        self.see("step 0", "Esc lesson")
        self.press("Escape", "Enter")
        self.see("1 of 26 done", "✓  1 Terms", "▶    2 Applying", "More on what you got wrong")
        self.press("m", "Enter")
        self.see("More exercises", "Apply the substitution")
        self.press("Escape", "s")
        self.see("The result is")
        self.press("q")
        self.see("exit 0.")
        progress = self.saved()["progress.json"]
        self.assertEqual((progress["lessons"], progress["mistakes"]),
                         ({"terms": {"page": 0, "missed": 2, "done": True}}, {"misapplied": True}))

    def test_a_wrong_answer_is_not_told_the_solution(self):
        self.shell('export XDG_STATE_HOME="$PWD"; "$UNISTEP" learn 3')
        self.see("page 1 of")
        self.press(*["Right"] * 4)
        self.answer("no")
        self.see("There is a solution.", without=["X ≐ a"])

    def test_a_folder_of_plain_problems_is_a_course_with_progress_of_its_own(self):
        (self.folder / "week").mkdir()
        self.write("week/1-loop.uni", "X = f(X)")
        self.run_twice("learn week", "")
        self.see("Lesson 1 · loop", "Is there a solution?")
        self.press("w")
        self.see("Answer first")
        self.press("y")
        self.see("Not quite", "X occurs inside f(X)")
        self.press("Enter", "Right", "Enter")
        self.see("Occurs check", without=["Lesson 1"])
        self.press("q", "Right")
        self.see("1 of 1 done", "Remembering the occurs check")
        self.press("q")
        self.see("0 of 26 done", without=["Remembering"])
        self.press("d")
        self.see("--demo first-steps")
        self.press("q", "q")
        self.see("exit 0.")
        self.assertRegex(" ".join(self.saved()), r"\Aprogress-week-\w+\.json\Z")

    def test_what_another_run_saves_meanwhile_is_kept(self):
        self.start("learn", "clash", before='XDG_STATE_HOME="$PWD"')
        (self.folder / "unistep").mkdir()
        shutil.copy(SAMPLE, self.folder / "unistep")
        self.press("Enter")
        self.see("page 2 of")
        self.assertEqual(set(self.saved()["progress.json"]["lessons"]), {"terms", "applying", "clash"})

    def test_it_works_where_nothing_can_be_saved(self):
        cases = {"newer": SAMPLE.read_text().replace('"version": 1', '"version": 2'), "damaged": SAMPLE.read_text()[:90]}
        for name, text in cases.items():
            (self.folder / name / "unistep").mkdir(parents=True)
            self.write(f"{name}/unistep/progress.json", text)
        self.write("file", "")
        self.shell('for state in newer damaged file; do XDG_STATE_HOME="$PWD/$state" "$UNISTEP" learn || exit; done; '
                   'env -u HOME -u XDG_STATE_HOME "$UNISTEP" learn', size=(200, 24))
        for reason in ["is from a newer unistep", "is damaged", "cannot write", "nor HOME"]:
            if reason == "cannot write":
                self.see("page 1 of")
                self.press("Enter")
            self.see("Progress is not saved", reason)
            self.press("Right", "Escape")
            self.see("·  1 Terms")
            self.press("q")
        self.see("exit 0.")
        for name, text in cases.items():
            self.assertEqual([path.read_text() for path in self.folder.glob(f"{name}/unistep/*")], [text])
