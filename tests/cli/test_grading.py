"""From a roster to a gradebook. The submissions are model-written."""
import csv
import io
import json
import os
import re

from program import RELEASE, ROOT, UNISTEP, InFolder, unistep

SAMPLE = ROOT / "tests/formats/1/assignment"
ROSTER = 'id,name\n12,Student One\n123,"Two, Student"\n007,=Zoë_& <b>\n../up,Student Four\n'
PROBLEMS = "f(X, g(Y)) = f(h(Y), g(a))  % answer: X = h(a)\nf(X, X) = f(Y, g(Y))\nX = f(Y)\n"


class Class(InFolder):
    program = UNISTEP

    def run_here(self, *arguments, status=0):
        done = unistep(*arguments, program=self.program, cwd=self.folder)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def assign(self, *options, roster=ROSTER, folder="hw"):
        self.write("roster.csv", roster)
        self.write("problems.txt", PROBLEMS)
        self.run_here("generate", "--roster", "roster.csv", "-o", folder, *options)
        saved = json.loads((self.folder / folder / "assignment.json").read_text())
        return {student["id"]: student["problems"] for student in saved["students"]}

    def hand_in(self, files):
        for name, content in files.items():
            (self.folder / "in" / name).parent.mkdir(parents=True, exist_ok=True)
            self.write(f"in/{name}", content)

    def grade(self, assignment, submissions):
        """Each row's cells between the name and the review, by id."""
        self.summary = self.run_here("grade", assignment, submissions, "-o", "grades.csv", "--feedback", "notes").stdout
        with open(self.folder / "grades.csv", newline="", encoding="utf-8") as file:
            self.header, *self.rows = csv.reader(file)
        self.review = {row[0]: row[-1] for row in self.rows}
        return {row[0]: row[2:-1] for row in self.rows}

    def same_for_all(self, ids, problems):
        (self.folder / "hw").mkdir()
        self.write("hw/assignment.json", json.dumps({"format": "unistep-assignment", "version": 1,
                                                     "students": [{"id": id, "problems": problems} for id in ids]}))

    def snapshot(self):
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}


def in_own_names(text, problem, model):
    """The text, which is about the model, with the letters that the problem has in place of the model's."""
    letters = dict(zip(re.findall(r"\w", model.split("  %")[0]), re.findall(r"\w", problem)))
    return re.sub(r"<(\w)>", lambda match: letters[match[1]], text)


class FromRosterToGradebook(Class):
    def test_sloppy_submissions_right_and_wrong(self):
        problems = self.assign("--problems", "problems.txt")

        def own(id, *texts):
            return [in_own_names(*each) for each in zip(texts, problems[id], PROBLEMS.splitlines())]

        form = (self.folder / "hw/handouts/12_answers.txt").read_text()
        for problem, answer in zip(problems["12"], own("12", "The mgu is {<X> ↦ <h>(<a>), <Y> ↦ <a>}.", "FAIL - occurs check", "<X> = <f>(<Y>)")):
            form = form.replace(f"% {problem}\n", f"% {problem}\n{answer}\n")
        self.hand_in({
            "Student One_88_assignsubmission_file_/homework.txt": form.replace("\n", "\r\n").encode("utf-16"),
            "twostudent_123_90001_hw-1.txt": "Two, Student\n1) {}\n2. {}\nExercise 3: {}\n".format(
                *own("123", "mgu: <X> := <h>(<Y>)", "σ = {<X>/<g>(<Y>), <Y>/<g>(<Y>)}", "I ran out of time")),
            "hw_007_attempt_2030-01-12-09-00-00_a.txt": "Q1\n1. {}\n2. {}\n3. {}\nQ3\ndoes not unify".format(
                *(own("007", line)[0] for line in ("<X> = <h>(<Y>), <g>(<Y>) = <g>(<a>)", "<X> = <h>(<Y>), <Y> = <a>",
                                                   "<X> = <h>(<a>), <Y> = <a>"))),
            "%2E%2E%2Fup_answers.txt": (self.folder / "hw/handouts/%2E%2E%2Fup_answers.txt").read_text(),
            "1234.txt": "1. unsolvable"})
        self.assertEqual(self.grade("hw", "in"), {"12": ["1", "1", "1", "3"], "123": ["0", "0", "", "0"],
                                                  "007": ["1", "", "0", "1"], "../up": ["", "", "", ""]})
        self.assertEqual(self.header, "id name 1 2 3 total review".split())
        self.assertEqual([row[1] for row in self.rows], ["Student One", "Two, Student", "'=Zoë_& <b>", "Student Four"])
        self.assertEqual(self.review["12"], "")
        self.assertIn("exercise 3: cannot be read", self.review["123"])
        self.assertEqual(self.review["../up"].count("no answer"), 3)
        self.assertIn("unknown id: 1234.txt", self.summary)
        self.assertIn("exercise 2: 1 of 2 right", self.summary)
        self.assertIn("(gave-up), in exercise 3", self.summary)
        self.assertIn("(missed-occurs-check), in exercise 2", self.summary)
        feedback = (self.folder / "notes/123_feedback.txt").read_text()
        for words in ("a missed occurs check", "there is no solution", "I ran out of time", problems["123"][0]):
            self.assertIn(words, feedback)
        self.assertEqual(len(list((self.folder / "notes").iterdir())), 4)
        self.assertEqual({path.name for path in self.folder.iterdir()},
                         {"roster.csv", "problems.txt", "hw", "in", "notes", "grades.csv"})

    def test_the_saved_sample_is_graded_without_options(self):
        self.assertEqual(self.grade(SAMPLE, SAMPLE / "answers.csv"), {"s1": ["1", "1", "2"], "s2": ["0", "1", "1"]})


class Variants(Class):
    def test_they_differ_and_take_the_same_steps(self):
        for options in (("--count", 2), ("-c", "sets", "--count", 1), ("--style", "ml", "--count", 1)):
            with self.subTest(options):
                sheets = self.assign(*options, folder=options[1] if options[0] != "--count" else "hw")
                self.assertEqual(len({tuple(sheet) for sheet in sheets.values()}), 4)
                models = self.run_here("generate", *options).stdout.splitlines()
                lines = models + [problem for sheet in sheets.values() for problem in sheet]
                results = unistep("solve", "--each", "--json", "-", stdin="\n".join(lines)).stdout.splitlines()
                runs = [(run["calculus"], run["status"], run["steps"], len(run["answers"])) for run in map(json.loads, results)]
                self.assertEqual(runs, runs[:len(models)] * 5)

    def test_a_sheet_stays_when_the_roster_changes(self):
        first = self.assign("--problems", "problems.txt")
        self.write("hw/handouts/12_answers.txt", "filled in")
        grown = "id\n5\n../up\n007\n123\n12\n"
        for folder in ("hw", "other"):
            self.assertLess(first.items(), self.assign("--problems", "problems.txt", roster=grown, folder=folder).items())
        self.assertEqual((self.folder / "hw/handouts/12_answers.txt").read_text(), "filled in")
        self.assertNotIn("answer:", (self.folder / "other/handouts/12_answers.txt").read_text())

    def test_even_a_small_problem_gives_each_a_sheet_of_their_own(self):
        self.write("small.txt", "X = f(X)\n")
        sheets = self.assign("--problems", "small.txt", roster="id\n" + "\n".join(map(str, range(30))))
        self.assertEqual(len({sheet[0] for sheet in sheets.values()}), 30)

    def test_the_name_is_on_the_sheet_as_text(self):
        for format, name in (("tex", r"=Zo{\"{e}}\texttt{\symbol{95}}\& $<$b$>$"), ("html", "=Zoë_&amp; &lt;b&gt; (007)")):
            self.assign("--count", 1, "--format", format)
            for path in (f"handouts/007_sheet.{format}", f"keys/007_key.{format}"):
                self.assertIn(name, (self.folder / "hw" / path).read_text())

    def test_a_refused_run_changes_nothing(self):
        self.assign("--count", 1)
        self.write("fewer.csv", "id\n12\n")
        self.write("bad.txt", "X = a\nf(X = \n")
        self.write("form.csv", "id,1\n12,no\n")
        before = self.snapshot()
        for arguments, message in (("generate --roster roster.csv -o hw --count 1 --seed 2", "another assignment"),
                                   ("generate --roster fewer.csv -o hw --count 1", "`123`"),
                                   ("generate --roster roster.csv -o new --problems bad.txt", "bad.txt:2:"),
                                   ("grade hw form.csv -o form.csv", "would be lost"),
                                   ("grade hw roster.csv -o fewer.csv", "no column is an exercise's")):
            self.assertIn(message, self.run_here(*arguments.split(), status=2).stderr)
        self.assertEqual(self.snapshot(), before)


class Submissions(Class):
    def test_no_bad_file_stops_the_rest_or_scores_0(self):
        self.same_for_all("binary huge pipe link pdf twice pair1 pair2 escape absent parts typed".split(), ["f(X) = f(a)", "a = b"])
        self.hand_in({"binary.txt": bytes(range(256)) * 4, "huge.txt": "1. X = a\n" + "x" * (1 << 20), "pdf.pdf": "%PDF-1.4\n1. X = a",
                      "twice.txt": "1. X = a\n2. unsolvable", "twice (1).txt": "1. X = b\n2. unsolvable", "pair1+pair2.txt": "1. X = a",
                      "escape.txt": "1. \x1b[2J=cmd()\n2. unsolvable", "\x1b[2J.txt": "", "parts/a.txt": "1. X = a", "parts/b.txt": "2. unsolvable",
                      "typed/onlinetext.html": "<p>1. {X -&gt; a}<br>2.&nbsp;unsolvable</p>"})
        os.mkfifo(self.folder / "in/pipe.txt")
        os.symlink("twice.txt", self.folder / "in/link.txt")
        grades = self.grade("hw", "in")
        self.assertEqual({id: cells for id, cells in grades.items() if any(cells)},
                         {"twice": ["", "1", "1"], "escape": ["", "1", "1"], "parts": ["1", "1", "2"], "typed": ["1", "1", "2"]})
        self.assertEqual([id for id in grades if not self.review[id]], ["typed"])
        self.assertIn("duplicate id", self.review["twice"])
        self.assertNotIn("\x1b", self.summary + str(self.review) + (self.folder / "notes/escape_feedback.txt").read_text())

    def test_an_endless_search_goes_to_review(self):
        self.program = RELEASE
        self.same_for_all(["s1"], ["p(X) :- p(f(X)). ?- p(Y), Y in {a}.", "a = b"])
        self.write("form.csv", "id,1,2\ns1,unsolvable,unsolvable\n")
        self.assertEqual(self.grade("hw", "form.csv"), {"s1": ["", "1", "1"]})
        self.assertIn("exercise 1: undecided", self.review["s1"])

    def test_a_name_stands_in_for_a_missing_id(self):
        students = [{"id": id, "name": name, "problems": ["a = b"]} for id, name in (("s1", "Zoë One"), ("s2", "Al Two"), ("s3", "Al Two"))]
        self.write("hw.json", json.dumps({"format": "unistep-assignment", "version": 1, "students": students}))
        self.write("names.csv", "Your name,1\nzoe one,no\nAl Two,no\n")
        self.write("both.csv", "id,name,1\n,Zoë One,no\ns9,Zoë One,{}\n")
        self.hand_in({"homework.txt": "Name: One, Zoë\n1. no\n", "Al Two.txt": "1. no\n"})
        for submissions in ("names.csv", "both.csv", "in"):
            self.assertEqual(self.grade("hw.json", submissions), {"s1": ["1", "1"], "s2": ["", ""], "s3": ["", ""]})
        self.assertIn("also names s3", self.review["s2"])

    def test_a_form_is_read_as_spreadsheets_save_it(self):
        self.same_for_all(["007", "12", "13"], ["f(X, Y) = f(a, é)", "a = b"])
        table = [["Timestamp", "ID", " Student Id ", "Exercise 2", "1"], ["9:00", "12", "7", "unsolvable", "X = a,\nY = é"], [],
                 ["9:01", "13", "12", "", "X = a"], ["9:02", "14", "99", "unsolvable", ""], ["9:03", "15", "13", "unsolvable", ""],
                 ["9:04", "16", "13", "{}", ""]]
        for separator, encoding in ((",", "utf-8-sig"), (";", "cp1252"), ("\t", "utf-16")):
            text = io.StringIO()
            csv.writer(text, delimiter=separator).writerows(table)
            self.write("form.csv", text.getvalue().encode(encoding))
            self.assertEqual(self.grade("hw", "form.csv"), {"007": ["1", "1", "2"], "12": ["0", "", "0"], "13": ["", "", ""]})
            self.assertIn("duplicate id: line 7, line 8", self.review["13"])
            self.assertIn("unknown id: line 6 has `99`", self.summary)
