"""--search fair: the tree of a depth-first search, in turns."""
import json
import random
import re

from program import RELEASE, ROOT, ROUNDS, InFolder, solve, unistep

FAIR = ("--search", "fair")
PROLOG = ("-c", "prolog")
NAT = "nat(0). nat(s(N)) :- nat(N). "
LEFT = "path(X, Y) :- path(X, Z), edge(Z, Y). path(X, Y) :- edge(X, Y). edge(a, b). edge(b, c). ?- path(a, W)."


def values(result, name):
    return [answer["bindings"][name] for answer in result["answers"]]


def summary(result):
    return (result["status"], result["complete"], sorted(json.dumps(each, sort_keys=True) for each in result["answers"]))


def random_program(chance):
    """A predicate calls only earlier ones, so the tree is finite."""
    def term():
        return chance.choice(["X", "Y", "Z", "a", "b", "c"])

    def goal(level, depth):
        simple = [f"{term()} = {term()}", f"member({term()}, [a, b, c])", f"memberchk({term()}, [b, c])",
                  f"dif({term()}, {term()})"] + [f"p{i}({term()}, {term()})" for i in range(level)] * 2
        if not depth or chance.random() < 0.4:
            return chance.choice(simple)
        form = chance.choice(["({}, {})", "({} ; {})", "({} -> {} ; {})", "\\+ {}", "once({})",
                              "(findall(a, {}, L), length(L, N), N > 1)"])
        return form.format(*(goal(level, depth - 1) for _ in range(3)))

    return "".join(f"p{level}({term()}, {term()}) :- {goal(level, 2)}.\n"
                   for level in range(3) for _ in range(3)) + "?- p2(A, B)."


class Fair(InFolder):
    def verified(self, problem, *options):
        log = unistep("trace", *FAIR, *options, "-", stdin=problem).stdout
        done = unistep("verify", "-", stdin=log)
        self.assertEqual(done.returncode, 0, done.stderr + problem)
        return [json.loads(line) for line in log.splitlines()]

    def test_a_finite_demo_has_the_same_answers(self):
        compared = 0
        for path in sorted(ROOT.glob("demos/*/*.uni")):
            text = path.read_text()
            if "% expect: sat\n" in text or "unknown, loop" in text or re.search(r"(?m)^[^%].*, !", text):
                continue
            depth = solve(text, "--max-steps", 3000, program=RELEASE)
            if depth["steps"] < 3000:
                compared += 1
                self.assertEqual(summary(solve(text, *FAIR)), summary(depth), path.name)
        self.assertGreater(compared, 100)

    def test_a_finite_program_has_the_same_tree(self):
        chance = random.Random(1)
        for _ in range(40 * ROUNDS):
            program = random_program(chance)
            depth, fair = solve(program, *PROLOG), solve(program, *PROLOG, *FAIR)
            self.assertEqual((summary(fair), fair["steps"]), (summary(depth), depth["steps"]), program)
            self.assertEqual(self.verified(program, *PROLOG)[-1]["end"]["steps"], depth["steps"], program)

    def test_it_gets_past_a_left_recursion(self):
        for calculus in ["prolog", "clpset"]:
            options = ("-c", calculus, "--max-steps", 2000)
            depth, fair = solve(LEFT, *options), solve(LEFT, *options, *FAIR)
            self.assertEqual(depth["answers"], [])
            self.assertIn("--search fair", " ".join(depth["notes"]))
            self.assertEqual((values(fair, "W"), fair["complete"]), (["b", "c"], False))
            self.assertNotIn("--search fair", " ".join(fair["notes"]))

    def test_every_pair_comes_once(self):
        result = solve(NAT + "?- nat(X), nat(Y).", *PROLOG, *FAIR, "--max-answers", 21)
        pairs = [(x.count("s"), y.count("s")) for x, y in zip(values(result, "X"), values(result, "Y"))]
        self.assertEqual(pairs, [(x, total - x) for total in range(6) for x in range(total + 1)])

    def test_an_endless_condition_or_inner_search_holds_up_no_other_branch(self):
        for goal in ["loop", "\\+ loop", "findall(a, loop, _)", "once(loop)", "(loop -> X = no ; X = no)"]:
            result = solve(f"loop :- loop. p(X) :- {goal}. p(yes). ?- p(X).", *PROLOG, *FAIR, "--max-steps", 500)
            self.assertEqual(values(result, "X"), ["yes"], goal)

    def test_an_inner_search_keeps_its_order(self):
        program = "p(1) :- q, q, q. p(2). q. ?- findall(X, p(X), L), once(p(Y))."
        result = solve(program, *PROLOG, *FAIR)
        self.assertEqual((values(result, "L"), values(result, "Y")), (values(solve(program, *PROLOG), "L"), ["1"]))

    def test_an_error_ends_its_branch_and_output_comes_once(self):
        program = "p(X) :- true, true, X is a. p(2) :- write(hi). ?- p(X)."
        result = solve(program, *PROLOG, *FAIR)
        self.assertEqual((values(result, "X"), result["complete"], result["output"]), (["2"], False, "hi"))
        self.verified(program, *PROLOG)

    def test_what_it_cannot_do_is_refused(self):
        saved = self.write("depth.jsonl", unistep("trace", "-e", "X = a").stdout)
        for arguments, words in [(["solve", *FAIR, "-e", "p.\nq :- p, !.\n?- q."], ":2:1: error: --search fair cannot"),
                                 (["trace", *FAIR, "-e", "p. ?- (p, ! ; p)."], "this query has one"),
                                 (["solve", "--search", "wide", "-e", "X = a"], "depth or fair"),
                                 (["practice", *FAIR, "-e", "X = a"], "no option --search"),
                                 (["step", *FAIR, saved], "not made with --search fair")]:
            done = unistep(*arguments)
            self.assertEqual(done.returncode, 2, arguments)
            self.assertIn(words, done.stderr)

    def test_a_trace_and_what_shows_it_reach_the_answers(self):
        short = (*PROLOG, "--max-steps", 25)
        lines = self.verified(LEFT, *short)
        self.assertEqual([line["answer"]["bindings"]["W"] for line in lines if "answer" in line], ["b", "c"])
        for command in [["step"], ["step", "--detail", "steps"], ["export", "--view", "tree", "--format", "dot"]]:
            self.assertRegex(unistep(*command, *short, *FAIR, "--ascii", "-e", LEFT).stdout, r"(?i)answer 2", command)
