"""`site` tries a lecturer's files, and puts them into the page. tests/web/site.js runs the result."""
import json
import os
import unittest.mock

from program import InFolder, unistep

OPENING = '<script type="application/json" id="site">'


class Site(InFolder):
    def site(self):
        page = self.write("page.txt", f"before{OPENING}{{}}</script>after")
        with unittest.mock.patch.dict(os.environ, UNISTEP_PAGE=str(page)):
            return unistep("site", self.folder, "-o", self.folder / "site.html")

    def test_each_kind_of_file_goes_in_and_stays_text(self):
        text = "% title: </script><!--\n:- calculus(own).\nf(x) = f('\"')\n"
        self.write("a.uni", text)
        self.write("b.pl", "p(1).\n")
        self.write("quiz.uni", "% predict verdict: f(x) = g(x)\n")
        self.write("own.rules", 'calculus own "Ours"\ninclude finite\n')
        self.write("book.style", unistep("styles", "textbook", "--source").stdout)
        done = self.site()
        self.assertEqual(done.returncode, 0, done.stderr)
        data, rest = (self.folder / "site.html").read_text().removeprefix(f"before{OPENING}").split("<", 1)
        self.assertEqual(rest, "/script>after")
        site = json.loads(data)
        self.assertEqual([[each["name"] for each in site[kind]] for kind in ("problems", "lessons", "tables")], [["a", "b"], ["quiz"], ["own"]])
        self.assertEqual(site["problems"][0]["text"], text)
        self.assertIn("textbook", site["style"])

    def test_a_mistake_in_any_file_is_placed_and_nothing_is_written(self):
        self.write("good.uni", "X = a")
        for name, text, complaint in [("bad.uni", "X = a,\nf(X = b", "bad.uni:2"), ("bad.rules", "calculus\n", "bad.rules:1"),
                                      ("bad.style", "nonsense\n", "bad.style:1"), ("good.pl", "p.", "two files")]:
            path = self.write(name, text)
            done = self.site()
            self.assertEqual(done.returncode, 2, name)
            self.assertIn(complaint, done.stderr)
            self.assertFalse((self.folder / "site.html").exists())
            path.unlink()
