"""The HTML player, in a real browser."""
import tempfile

from browser import Browser
from program import InFolder, unistep
from samples import FAMILIES, HOSTILE_NAMES, HOSTILE_PROBLEM

SHOWN = "[...document.querySelectorAll('section')].filter(step => step.offsetHeight)"


class Player(InFolder):
    @classmethod
    def setUpClass(cls):
        profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        cls.addClassCleanup(profile.cleanup)
        cls.browser = Browser(profile.name)
        cls.addClassCleanup(cls.browser.close)

    def play(self, problem, link="", **screen):
        path = self.folder / f"player-{len(list(self.folder.iterdir()))}.html"
        self.assertEqual(unistep("export", "--view", "derivation", "-e", problem, "-o", path).returncode, 0)
        self.browser.open(path.as_uri() + link, **screen)

    def tearDown(self):
        self.assertEqual(self.browser.seen("Runtime.exceptionThrown"), [])
        asked_for = [event["request"]["url"].split(":")[0] for event in self.browser.seen("Network.requestWillBeSent")]
        self.assertEqual([scheme for scheme in asked_for if scheme != "data"], ["file"])

    def assert_at(self, step):
        self.assertEqual(self.browser.value(f"{SHOWN}.map(step => step.id)"), [f"step-{step}"])
        self.assertEqual(self.browser.value("document.querySelector('#tree [aria-current]').hash"), f"#step-{step}")

    def text(self):
        return self.browser.value(f"{SHOWN}[0].innerText")

    def test_keys_and_buttons_step(self):
        self.play("f(X, g(Y)) = f(h(Y), g(a))")
        for key, step in [("ArrowLeft", 0), ("ArrowRight", 1), ("n", 2), ("p", 1), ("End", 3), ("n", 3), ("Home", 0), ("a", 3)]:
            self.browser.press(key)
            self.assert_at(step)
        self.assertIn("X ↦ h(a), Y ↦ a", self.text())
        self.browser.click("#back")
        self.assert_at(2)
        self.assertIn("Both sides start with g", self.text())
        self.assertEqual(self.browser.value("location.hash"), "#step-2")

    def test_one_key_goes_through_the_levels_of_detail(self):
        self.play("f(X, g(Y)) = f(h(Y), g(a))", "#step-2")
        self.assertNotIn("measure", self.text())
        self.browser.press("m")
        self.assertIn("measure", self.text())
        self.browser.press("m")
        self.assertEqual(self.browser.value("document.querySelector('#detail').value"), "chain")
        self.assertEqual([self.text().count(words) for words in ("⟹ Decompose", "Both sides", "mgu")], [2, 0, 0])
        self.browser.press("n")
        self.assertIn("mgu", self.text())

    def test_the_first_screen_gives_nothing_away(self):
        self.play("f(X, g(Y)) = f(h(Y), g(a))")
        self.assertNotRegex(self.browser.value("document.body.innerText"), "Decompose|↦|solvable")
        self.browser.press("End")
        self.assertIn("solvable", self.browser.value("document.body.innerText"))

    def test_the_keyboard_alone_reaches_the_buttons(self):
        self.play("f(X) = f(a)")
        for key in ("Tab", "Tab", "Tab", "Enter"):
            self.browser.press(key)
        self.assert_at(1)

    def test_a_link_opens_its_step_and_the_tree_leads_to_any(self):
        self.play("bag{X, Y} = bag{a, b}", "#step-2")
        self.assert_at(2)
        self.browser.click("#tree li:nth-child(5) a")
        self.assert_at(4)
        self.browser.press("Home")
        self.browser.press("2")
        self.assertIn("alternative 2 of 2", self.text())
        self.browser.press("u")
        self.assert_at(0)

    def test_each_family_has_its_pictures_and_fits_a_phone(self):
        for problem in FAMILIES.values():
            self.play(problem, width=360, height=700)
            for key in ("n", "End"):
                self.browser.press(key)
                self.assertTrue(self.browser.value(f"{{const image = {SHOWN}[0].querySelector('img'); image.loading = 'eager';"
                                                   "image.decode().then(() => image.naturalWidth > 0)}"), problem)
                self.assertLessEqual(self.browser.value("document.documentElement.scrollWidth"), 360, problem)

    def test_names_stay_text(self):
        self.play(HOSTILE_PROBLEM)
        self.browser.press("End")
        for name in HOSTILE_NAMES:
            self.assertIn(name, self.text())
        self.assertEqual(self.browser.value("[document.scripts.length, document.querySelectorAll('b').length]"), [1, 0])
