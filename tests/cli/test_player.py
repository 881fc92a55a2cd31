"""The HTML player, in a real browser."""
import json
import re
import tempfile

from browser import Browser
from program import RELEASE, ROUNDS, InFolder, unistep
from samples import FAMILIES, HOSTILE_NAMES, HOSTILE_PROBLEM

FIRST = "f(X, g(Y)) = f(h(Y), g(a))"
BAGS = "bag{X, Y, Z} = bag{a, b, c}"


def steps_in(page):
    return [int(number) for number in re.findall(r'<section id="step-(\d+)"', page)]


def answers_of(*arguments):
    """For each answer of the whole search, the steps that lead to it."""
    lines = map(json.loads, unistep("trace", *arguments, program=RELEASE).stdout.splitlines()[1:])
    ways, answers = {0: [0]}, []
    for line in lines:
        ways[line["step"]] = ways[line["parent"]] + [line["step"]]
        if "answer" in line:
            answers.append(ways[line["step"]])
    return answers


class Player(InFolder):
    @classmethod
    def setUpClass(cls):
        profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        cls.addClassCleanup(profile.cleanup)
        cls.browser = Browser(profile.name)
        cls.addClassCleanup(cls.browser.close)

    def play(self, problem, *options, link="", **screen):
        self.page = self.folder / f"player-{len(list(self.folder.iterdir()))}.html"
        done = unistep("export", *(["-e", problem] if problem else []), *options, "-o", self.page,
                       **({} if problem else {"program": RELEASE}))
        self.assertEqual(done.returncode, 0, done.stderr)
        self.browser.open(self.page.as_uri() + link, **screen)
        return done.stderr

    def tearDown(self):
        self.assertEqual(self.browser.seen("Runtime.exceptionThrown"), [])
        self.assertEqual([event["request"]["url"].split(":")[0] for event in self.browser.seen("Network.requestWillBeSent")], ["file"])

    def each(self, selector, question="part.innerText"):
        return self.browser.value(f"[...document.querySelectorAll({json.dumps(selector)})].map(part => {question})")

    def text(self, selector=".step"):
        return "\n".join(self.each(selector))

    def press(self, *keys):
        for key in keys:
            self.browser.press(key)

    def step(self):
        """The counter and the tree must agree on it."""
        number = int(self.text(".counter").split()[1].replace(",", ""))
        self.assertEqual(self.each(".tree [aria-current]", "part.dataset.node"), [str(number)])
        return number

    def go(self, script):
        self.browser.value(f"new Promise(done => {{ addEventListener('hashchange', done); {script} }})")

    def test_keys_and_buttons_step_and_no_answer_shows_early(self):
        self.play(FIRST)
        self.assertNotRegex(self.text("body"), "Decompose|↦|solvable")
        self.browser.value("document.querySelector('[data-action=back]').focus()")
        for key, step in [("ArrowLeft", 0), ("Tab", 0), ("Enter", 1), ("n", 2), ("p", 1), ("End", 3), ("n", 3), ("Home", 0), ("a", 3)]:
            self.press(key)
            self.assertEqual(self.step(), step, key)
        self.assertIn("X ↦ h(a), Y ↦ a", self.text())
        self.browser.click("[data-action=back]")
        self.assertIn("Both sides start with g", self.text())
        self.assertEqual([self.text(".counter"), self.browser.value("location.hash")], ["step 2 of 3", "#step-2"])
        self.assertNotIn("measure", self.text())
        self.press("m")
        self.assertIn("measure", self.text())
        self.press("m")
        self.assertEqual([self.text().count(words) for words in ("⟹ Decompose", "Both sides", "mgu")], [2, 0, 0])
        self.press("n")
        self.assertIn("mgu", self.text())

    def test_back_undoes_a_click_in_the_tree_and_enter_keeps_the_focus(self):
        self.play(FIRST)
        self.browser.click(".tree [data-node='3']")
        self.assertEqual(self.step(), 3)
        self.go("history.back()")
        self.assertEqual([self.step(), self.browser.value("location.hash")], [0, ""])
        self.browser.value("document.querySelector(`.tree [data-node='2']`).focus()")
        self.press("Enter")
        self.assertEqual([self.step(), self.browser.value("document.activeElement.dataset.node")], [2, "2"])
        self.go("location.hash = '#step-9'")
        self.assertEqual(self.step(), 0)
        self.assertIn("does not have the step", self.text(".message"))

    def test_a_link_opens_its_step_and_choices_lead_on(self):
        self.play("bag{X, Y} = bag{a, b}", link="#step-2")
        self.assertEqual(self.step(), 2)
        self.assertNotIn("✓", self.text(".tree"))
        self.press("Home", "2")
        self.assertIn("alternative 2 of 2", self.text())
        self.press("u")
        self.assertEqual(self.step(), 0)
        self.press("End")
        self.assertIn("solvable: 2 answers", self.text())
        self.browser.click(".links button")
        self.assertIn("Answer 1", self.text())
        self.press("z")
        self.assertEqual([self.step(), self.text(".tree").count("✓")], [2, 1])

    def test_the_way_to_one_step_has_no_link_that_leads_out(self):
        self.play(BAGS, "--step", 42)
        way, links = [0], set()
        while way[-1] != 42:
            self.press("n")
            self.assertGreater(self.step(), way[-1])
            way.append(self.step())
            links.update(self.each(".tree .node", "Number(part.dataset.node)"))
            self.assertLessEqual(len(self.each(".links button")), 1)
        self.assertEqual(way, steps_in(self.page.read_text()))
        self.assertLessEqual(links, set(way))
        self.assertEqual([self.text(".counter"), self.text(".message")], ["step 42", "This page has only the way to step 42."])
        self.press("Home")
        self.assertEqual(self.each(".links li", "!!part.querySelector('button')").count(True), 1)
        self.assertIn("Not in this page", self.text(".links"))
        self.browser.click(".links button")
        self.assertEqual(self.step(), way[1])

    def test_a_page_that_is_cut_short_keeps_the_ways_to_the_answers(self):
        problem = "bag{X, Y, a} = bag{b, c, Z}"
        ways = answers_of("-e", problem)
        needed = {step for way in ways for step in way}
        self.assertRegex(self.play(problem, "--max-nodes", len(needed)), r"^note: The page is cut short.*--max-nodes")
        self.assertLessEqual(needed, set(steps_in(self.page.read_text())))
        self.assertEqual(len(steps_in(self.page.read_text())), len(needed) + 1)
        for way in ways:
            self.press("a")
            self.assertEqual(self.step(), way[-1])
        self.press("End")
        self.assertIn("cut short", self.text())
        self.assertEqual(steps_in(unistep("export", "-e", problem, "--max-nodes", 1, "--format", "html").stdout), [0, ways[0][-1]])
        self.assertEqual(unistep("export", "-e", FIRST, "--format", "html").stderr, "")

    def test_a_long_run_is_small_and_has_every_answer(self):
        self.assertIn("5 of the 5 answers", self.play(None, "--demo", "three-sat-sets", "--max-nodes", 3000 if ROUNDS > 1 else 500))
        self.assertLess(self.page.stat().st_size, 3e6 if ROUNDS > 1 else 1e6)
        self.press("End")
        self.assertEqual(len(self.each(".links button")), 5)
        self.press("Home", "a")
        self.assertIn("Answer 1", self.text())
        self.assertTrue(self.each(".stage svg text"))
        self.press("n")
        self.assertRegex(self.text(".message"), r"leaves out the [\d,]+ steps before")

    def test_pictures_and_marks_are_legible(self):
        self.play("X = f(Y), X = f(Z), U <= Y, U <= Z, Y = a", height=720)
        self.assertGreater(self.each(".stage", "part.clientWidth")[0], 450)
        new_edges = []
        for _ in range(int(self.text(".counter").split()[-1])):
            self.press("n")
            self.assertGreaterEqual(min(self.each(".stage text", "parseFloat(getComputedStyle(part).fontSize) * part.getScreenCTM().a")), 12)
            new_edges += self.each(".edge.is-new.dotted path", "parseFloat(getComputedStyle(part).strokeWidth)")
        self.assertGreater(min(new_edges), 2.5)
        self.play("f(_3) = f(a)", link="#step-1")
        self.assertIn("_3", self.each(".step .mark"))
        self.assertEqual(set(self.each(".step .mark", "getComputedStyle(part).textDecorationLine")), {"none"})
        self.assertRegex(self.text(".legend"), r"(?s)gone.*new.*worked on")
        self.assertIn("blue: new", self.text(".key"))

    def test_a_program_is_listed_and_a_new_step_comes_into_view(self):
        self.play("p(a). p(b) :- q. q. ?- p(X), p(Y).", "--fold", width=390, height=500)
        self.assertEqual(self.each(".clauses li"), ["p(a).", "p(b) :- q.", "q."])
        self.browser.value("scrollTo(0, 10000)")
        self.assertLess(self.each(".step", "part.getBoundingClientRect().bottom")[0], 0)
        self.press("n")
        self.assertEqual(self.each(".step h2", "part.getBoundingClientRect().top >= 0"), [True])
        self.assertEqual(self.each(".clauses [aria-current]"), ["p(a)."])
        self.press("End", "Home", "2")
        self.assertEqual(self.each(".clauses [aria-current]"), ["p(b) :- q."])

    def test_the_families_have_their_pictures_and_fit_a_phone(self):
        for problem in map(FAMILIES.get, FAMILIES if ROUNDS > 1 else ["features", "words"]):
            self.play(problem, link="#step-1", width=360, height=700)
            self.assertTrue(self.each(".stage svg text"), problem)
            self.press("End")
            self.assertLessEqual(self.browser.value("document.documentElement.scrollWidth"), 360, problem)

    def test_names_stay_text_with_and_without_scripts(self):
        self.play(HOSTILE_PROBLEM, link="#step-1&view=<b>&detail=<b>")
        for name in HOSTILE_NAMES:
            self.assertIn(name, self.text())
        self.assertEqual([len(self.each(selector)) for selector in ("script", "b:not(.sign)")], [2, 0])
        self.browser.call("Emulation.setScriptExecutionDisabled", value=True)
        self.addCleanup(self.browser.call, "Emulation.setScriptExecutionDisabled", value=False)
        self.browser.open(self.page.as_uri(), width=390)
        self.assertEqual([self.each(".viewer"), self.each("b"), self.each("html", "part.scrollWidth")], [[], [], [390]])
        for words in [*HOSTILE_NAMES, "Step 1: Decompose", "solvable"]:
            self.assertIn(words, self.text("body"))
