"""An endless problem holds nobody up. tests/unit/work.c tests the limit of work itself."""
from program import InFolder, unistep
from screen import OnScreen

ENDLESS = "p :- q, p. q. ?- p."


class Commands(InFolder):
    def test_max_nodes_past_its_limit_is_lowered_with_a_note(self):
        for view, most in [("dag", 500), ("deps", 200), ("tree", 2000), ("proof", 2000), ("derivation", 500)]:
            for asked in (most, most + 1):
                done = unistep("export", "-e", "X = f(Y), Y = a, X = b", "--view", view, "--format", "dot", "--max-nodes", asked)
                self.assertEqual(f"--max-nodes is lowered to {most}," in done.stderr, asked > most, view)

    def test_a_saved_trace_goes_on_only_to_its_limit(self):
        saved = self.write("saved.jsonl", unistep("trace", "-e", ENDLESS, "--max-steps", 5).stdout)
        self.assertIn("stops after 20 steps", unistep("trace", saved, "--max-steps", 20).stderr)


class Export(OnScreen):
    def test_escape_stops_it_and_the_file_stays(self):
        kept = self.write("kept.jsonl", "kept")
        # Each line of this log holds a large term, so it takes long to write and little time to explore.
        wide = ", ".join(f"a{i}" for i in range(45))
        self.start("-e", f"p :- q(f({wide})), p. q(_). ?- p.", "--step", 40000)
        self.press("x", *["Down"] * 7, "Enter")
        self.see("problem-trace.jsonl")
        self.press("C-x")
        self.type("kept.jsonl")
        self.press("Enter")
        self.see("Overwrite it?")
        self.press("y")
        self.see("stops the export")
        self.press("Escape")
        self.see("export was stopped")
        self.assertEqual(kept.read_text(), "kept")
        self.assertEqual(list(self.folder.glob(".unistep-*")), [])
