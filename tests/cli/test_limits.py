"""Past a limit, or with the system against it, unistep stops cleanly and says why."""
import os
import resource
import signal
import subprocess
import time

from program import RELEASE, UNISTEP, InFolder, solve, unistep

ENDLESS = "{" + ", ".join(f"X{i}" for i in range(14)) + "} = {" + ", ".join(f"a{i}" for i in range(14)) + "}"


def capped(limit, amount):
    return lambda: resource.setrlimit(limit, (amount, amount))


class Limits(InFolder):
    def test_too_large_an_input_is_refused_unread_also_under_a_cap_on_memory(self):
        path = self.write("huge.uni", "X = a\n")
        os.truncate(path, 300 << 20)
        for options, limit in [([path], "256 MiB"), (["--rules", path, "-e", "X = a"], "1 MiB")]:
            done = unistep("solve", *options, program=RELEASE, preexec_fn=capped(resource.RLIMIT_AS, 100 << 20))
            self.assertEqual(done.returncode, 2)
            self.assertIn(f"limit of {limit}", done.stderr)

    def test_lack_of_memory_is_no_verdict(self):
        path = self.write("deep.uni", "X = " + "f(" * 4_000_000 + "a" + ")" * 4_000_000)
        done = unistep("solve", "--quiet", path, program=RELEASE, preexec_fn=capped(resource.RLIMIT_AS, 100 << 20))
        self.assertEqual(done.returncode, 3)
        self.assertIn("out of memory", done.stderr)

    def test_no_calculus_needs_a_deep_stack(self):
        depth = 100_000
        nested = {"term": "f(" * depth + "Y" + ")" * depth, "list": "[" + "a, " * depth + "b]",
                  "set": "{" * depth + "Y" + "}" * depth, "arrow": "a -> " * depth + "Y"}
        small_stack = capped(resource.RLIMIT_STACK, 512 << 10)
        for calculus, shapes in [("finite", "term list arrow"), ("rational", "term"), ("dag", "term list"), ("lists", "term list"),
                                 ("mixed", "term set"), ("clpset", "term set"), ("words", "list"), ("ines", "term")]:
            for shape in shapes.split():
                path = self.write("deep.uni", f"X = {nested[shape]}, Z = X")
                for command in (["solve", "--json"], ["trace", "--max-steps", 3], ["step", "--max-steps", 3]):
                    done = unistep(*command, "-c", calculus, path, program=RELEASE, preexec_fn=small_stack)
                    self.assertIn(done.returncode, (0, 3), (calculus, shape, done.stderr))

    def test_an_answer_of_two_to_the_eighty_symbols_is_shared(self):
        result = solve(", ".join(f"X{i + 1} = f(X{i}, X{i})" for i in range(80)))
        self.assertEqual(result["answers"][0]["bindings"]["X80"], "f(X79, X79)")
        self.assertIn("shared parts named", result["notes"][0])


class Interruptions(InFolder):
    def assert_only_the_old_file_is_left(self, path):
        self.assertEqual(path.read_text(), "old")
        self.assertEqual(list(self.folder.iterdir()), [path])

    def test_a_signal_leaves_no_half_written_file(self):
        path = self.write("run.jsonl", "old")
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            with subprocess.Popen([UNISTEP, "trace", "-e", ENDLESS, "-o", path],
                                  preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as process:
                while process.poll() is None and not any(draft.stat().st_size for draft in self.folder.glob(".unistep-*")):
                    time.sleep(0.01)
                process.send_signal(number)
            self.assertEqual(process.returncode, -number)
            self.assert_only_the_old_file_is_left(path)

    def test_a_full_disk_leaves_no_half_written_file(self):
        path = self.write("out.tex", "old")
        for command in (["trace", "-e", ENDLESS], ["export", "--view", "derivation", "--demo", "first-steps"], ["rules", "finite"]):
            done = unistep(*command, "-o", path, preexec_fn=capped(resource.RLIMIT_FSIZE, 1000))
            self.assertEqual(done.returncode, 2)
            self.assertIn("cannot write", done.stderr)
            self.assert_only_the_old_file_is_left(path)

    def test_output_that_cannot_be_written_is_an_error(self):
        with open("/dev/full", "w") as full:
            done = subprocess.run([UNISTEP, "solve", "-e", "X = a"], stdout=full, stderr=subprocess.PIPE, text=True)
        self.assertEqual(done.returncode, 2)
        self.assertIn("cannot write", done.stderr)

    def test_an_answer_is_passed_on_while_the_search_goes_on(self):
        with subprocess.Popen([UNISTEP, "solve", "--max-steps", "0", "-e", ENDLESS], stdout=subprocess.PIPE, text=True) as process:
            self.assertRegex(process.stdout.readline(), "^answer 1: X0 = a0, ")
            process.stdout.close()
            self.assertEqual(process.wait(timeout=300), -signal.SIGPIPE)

    def test_a_closed_pipe_ends_an_endless_run(self):
        for command in ("solve", "trace"):
            for disposition, status in ((signal.SIG_DFL, -signal.SIGPIPE), (signal.SIG_IGN, 2)):
                with subprocess.Popen([UNISTEP, command, "--max-steps", "0", "-e", ENDLESS], stdout=subprocess.PIPE,
                                      stderr=subprocess.DEVNULL, preexec_fn=lambda: signal.signal(signal.SIGPIPE, disposition)) as process:
                    process.stdout.close()
                    self.assertEqual(process.wait(timeout=300), status)
