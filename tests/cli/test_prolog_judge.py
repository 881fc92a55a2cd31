"""The calculus `prolog` against SWI-Prolog: the same answers in the same order, and the same output."""
import itertools
import json
import random
import re
import subprocess

from program import RELEASE, ROUNDS, UNISTEP, InFolder, unistep

MOST_ANSWERS = 12
MOST_STEPS = 5000
MANY_QUERIES = 12  # the sanitizers would take too long over more

DRIVER = r"""
ask(Module, R, Goal) :-
    nb_setval(found, []),
    with_output_to(string(Output), catch(
        call_with_inference_limit(
            forall(limit(%d, Module:Goal), (format(string(S), "~q", [R]), keep(S))), 5000, Result),
        _, Result = error)),
    nb_getval(found, Found), reverse(Found, Answers),
    ( Result == error -> End = error ; Result == inference_limit_exceeded -> End = limit ; End = done ),
    json_write_dict(current_output, _{answers: Answers, end: End, output: Output}, [width(0)]), nl.
keep(S) :- nb_getval(found, Found), nb_setval(found, [S|Found]).
ask_all(Module) :-
    load_files(Module:Module, []), atom_concat(Module, '.queries', File), read_file_to_terms(File, Qs, []),
    forall(member((R = T, Goal), Qs), ask(Module, R, (R = T, Goal))).
:- use_module(library(http/json)), use_module(library(lists)), use_module(library(apply)).
:- use_module(library(solution_sequences)), use_module(library(aggregate)), use_module(library(pairs)).
:- use_module(library(dif)), use_module(library(backcomp)), use_module(library(error)).
:- use_module(library(ordsets)), use_module(library(yall), []), use_module(library(sort)), use_module(library(statistics)).
:- use_module(library(edinburgh), []), use_module(library(quintus), []), once(time(true)), maplist([_]>>true, [a]).
:- style_check(-singleton), set_prolog_flag(optimise_unify, false).
""" % MOST_ANSWERS
VARIABLE = re.compile(r"(?<![\w'\"])[A-Z_]\w*")


def plain(text):
    """Without spaces, and with the variables numbered as they come."""
    numbers = {}
    return VARIABLE.sub(lambda found: f"_{numbers.setdefault(found[0], len(numbers))}", text).replace(" ", "")


def with_result(goal):
    variables = dict.fromkeys(name for name in VARIABLE.findall(goal) if name != "_")
    return f"R = t({', '.join(['r', *variables])}), ({goal})"


class Programs:
    """A predicate calls those before it, and itself on the tail of a list."""

    def __init__(self, seed):
        self.random = random.Random(seed)

    def term(self, depth=2):
        pick = self.random.choice
        shape = pick(["V"] * 6 + ["c"] * 4 + (["f(T)", "[T|V]", "[T,T]", "T-T"] if depth else []))
        fill = {"V": lambda: pick("XXYYZ_"), "c": lambda: pick(["a", "b", "1", "2", "3", "[]"]),
                "T": lambda: f"({self.term(depth - 1)})"}
        return re.sub("[VcT]", lambda found: fill[found[0]](), shape)

    def number(self, depth=2):
        pick = self.random.choice
        if not depth or self.random.random() < 0.5:
            return pick(["1", "2", "3", "(-2)", "7", "N", "N", "1.5"] if depth < 2 else "N123")
        return f"({self.number(depth - 1)} {pick(['+', '-', '*', '//', 'mod', '/'])} {self.number(depth - 1)})"

    def goal(self, below, depth=2):
        pick = self.random.choice
        shapes = ["P(T, T)"] * (8 if below else 0) + [
            "!", "!", "T = T", "V = T", "T \\= T", "T == T", "var(V)", "nonvar(V)", "member(V, [T, T, T])",
            "member(V, [1, 2, 3])", "between(1, 3, N), V is E", "between(1, 3, N), E < E", "write(c)", "fail"]
        if depth:
            shapes += ["(G ; G)", "(G, G ; G)", "(G -> G ; G)", "(G, G -> G, G ; G)", "(G -> G)", "\\+ (G)",
                       "\\+ (G, G)", "call((G, G))", "once((G))", "findall(T, (G, G), Z)", "forall((G), (G))",
                       "bagof(X, (G), Z)", "setof(N, (between(1, 3, N), G), Z)", "bagof(T, Y^(G), Z)",
                       "W = (G, G), W"]
        fill = {"V": lambda: pick("XYZ"), "T": lambda: f"({self.term(1)})", "E": self.number,
                "G": lambda: self.goal(below, depth - 1), "P": lambda: f"p{self.random.randrange(below)}",
                "c": lambda: pick("abc")}
        return re.sub(r"\b[VTEGPc]\b", lambda found: fill[found[0]](), pick(shapes))

    def clause(self, number):
        goals = [self.goal(number) for _ in range(self.random.choice([0, 0, 1, 1, 2, 3]))]
        if self.random.random() < 0.15:
            return f"p{number}([X|L], Y) :- {', '.join(['is_list(L)', *goals, f'p{number}(L, Y)'])}."
        return f"p{number}({self.term()}, {self.term()}) :- {', '.join(goals) or 'true'}."

    def case(self):
        clauses = [self.clause(number) for number in range(4) for _ in range(self.random.randint(2, 4))]
        queries = [f"p{number}({self.term(1)}, Y)" for number in range(4)]
        return "\n".join(clauses), queries + [f"{self.goal(4)}, {self.goal(4)}" for _ in range(6)]


LISTS = ["L", "[]", "[a]", "[b,a,b]", "[a|T]", "[X,b]"]
SAMPLES = {
    "l": LISTS, "m": [name.replace("L", "M").replace("T", "U").replace("X", "Y") for name in LISTS],
    "k": ["K", "[]", "[a,b]"], "e": ["E", "a", "b"], "i": ["I", "0", "1", "2", "4"], "j": ["J", "-1", "1", "3"],
    "n": ["[]", "[2]", "[3,1.5,2]", "[1,2,2]"], "p": ["[]", "[b-1,a-2,b-0]", "[X-1,Y-2]", "P"],
    "t": ["V", "a", "1", "1.0", "[]", '"s"', "f(A,B,A)", "[a,[b,[]],C]", "g(b)", "'B c'"],
    "u": ["W", "a", "2", "1", "f(a,D,D)", "[a]", "z", '"a"'], "a": ["A", "ab", "''", "12", "a"],
    "b": ["B", "b", "ab", "2"], "c": ["C", "ab", "'12'", "abab"], "s": ["S", "[a,b]", "['1','2']", "[49,50]", '"ab"'],
    "g": ["=(a)", "\\==(b)", "member(Z)"], "h": ["=", "succ", "two"], "f": ["three", "atom_concat"],
    "d": ["z", "'Q'", "'7'", "'_'", "' '", "'.'", "10"], "q": ['"/1 /2//3 /"', '" 1,  2 "', '""'],
    "r": ['""', '"/"', '", "'], "o": ['""', '" "', '"/ "'],
    "w": "alpha alnum digit digit(W) upper lower upper(W) lower(W) space white punct graph csym csymf".split(),
    "v": ["1", "abc", "abcdefgh"],
    "x": ["0", "1", "-1", "7", "-7", "2", "2.0", "-0.5", "2.5", "9223372036854775807"],
    "y": ["0", "1", "-1", "3", "-2", "0.0", "2.0", "62"],
}
HELPERS = """two(a, 1). two(b, 2). two(b, 3). three(X, Y, X-Y).
s --> []. s --> [a], s, ([b] ; "c", !), {true}. any(X) --> [X], \\+ [b].
pair --> word, word. word --> [a, b]. word --> []. by_key(O, A-_, B-_) :- compare(O, A, B)."""
LIBRARY = """
member(e,l) memberchk(e,l) append(l,m,k) append([l,m],k) length(l,i) reverse(l,m) last(l,e) nextto(e,F,l)
same_length(l,m) nth0(i,l,e) nth1(i,l,e) nth0(i,l,e,k) nth1(i,l,e,k) select(e,l,m) select(e,l,z,m)
selectchk(e,l,m) permutation(l,m) delete(l,e,m) subtract(l,m,k) intersection(l,m,k) union(l,m,k) subset(l,m)
flatten(t,m) list_to_set(l,m) is_set(l) is_list(l) sort(l,m) msort(l,m) msort([t,u,1],M) sort([t,u,a],M)
keysort(p,M) sort(0,@>=,n,M) sort(1,@<,p,M) max_member(e,l) min_member(e,l) sum_list(n,i) sumlist(n,i)
max_list(n,i) min_list(n,i) pairs_keys_values(p,K,M) pairs_keys(p,k) pairs_values(p,M) between(j,3,i)
between(1,inf,i) numlist(j,2,M) succ(i,j) plus(i,j,3) plus(i,j,S) maplist(g,l) maplist(h,l,m) maplist(f,l,m,k)
foldl(f,l,z,O) include(g,l,m) exclude(g,l,m) partition(g,l,m,k) var(t) nonvar(t) atom(t) number(t) integer(t)
float(t) atomic(t) compound(t) callable(t) string(t) ground(t) t==u t\\==u t\\=u t=@=u t@<u t@>=u compare(O,t,u)
unify_with_occurs_check(t,u) functor(t,e,i) arg(i,t,e) t=..l copy_term(t,u) term_variables(t,M)
dif(t,u),t=u dif(e,F),member(F,[a,b]),e\\=a atom_chars(a,s) atom_codes(a,s) atom_length(a,i) atom_string(a,S)
char_code(b,N) number_codes(N,s) number_chars(i,S) atom_number(c,N) atom_concat(a,b,c) string_concat(a,b,S)
string_concat(A,b,c) string_chars(a,s) string_codes(a,S) string_to_atom(a,B) string_length(a,i) upcase_atom(a,B)
downcase_atom(t,D) atomic_list_concat([a,b],c) atomic_list_concat(l,b,c) clause(two(e,i),B)
phrase(s,l) phrase(any(e),l,m) phrase(([e],s),l) once(member(e,l)) ignore(member(e,l)) not(member(e,l))
forall(member(Z,n),Z>1) findall(Z,two(e,Z),m) bagof(Z,two(e,Z),M) setof(Z-e,member(Z,n),M)
bagof(Z,member(Z-W,p),M) setof(W,Z^member(W-Z,[b-1,a-2,b-0]),m) aggregate_all(count,two(e,_),i)
aggregate_all(sum(Z),member(Z,n),S) aggregate_all(max(Z),member(Z,n),S) aggregate_all(set(Z),member(Z,n),S)
write(t) print(t) writeq(t) writeln(t) tab(i),nl format("~w~~~q~n",[t,u]) format("~a:~d",[a,i]) format("~2f",[x])
format("~s",[s]) format("~w",t) x<y x=<y x=:=y x=\\=y x>y x>=y
""".split()
RARER = """
findall(Z,two(e,Z),m,k) apply(two,[e,i]) time(two(e,i)) abs(-2,i) subsumes_term(t,u) prefix(l,m) clumped([e,a,a,b],M)
aggregate_all(max(Z,W),two(W,Z),S) aggregate_all(min(Z,W),member(Z-W,[2-z,1-zz,1-ww]),S) concat(a,b,c)
sub_atom(abab,i,I2,J2,a) sub_atom(abc,I1,i,I2,S) sub_atom(abc,i,I1,2,S) sub_atom(abc,I1,i,1,S) sub_string(abab,I1,I2,i,S)
name(a,S) name(N,[49,50]) name(N,[49,97]) number_string(N,"12") number_string(12,S) string_upper(ab,S) string_lower("Ab",S)
term_to_atom(1+'B'*[z],S) split_string(q,r,o,S) char_type(d,w) code_type(d,w) put_char(d) put(d) write_ln(t)
ord_union([1,3],[j],S) ord_subtract([1,2],[j],S) ord_intersection([1,2],[j],S) ord_memberchk(i,[1,2]) ord_subset([j],[1,2])
predsort(by_key,[2-z,1-zz,2-zz,0-z,1-z],S) predsort(compare,n,S) map_list_to_pairs(two,l,S) (two(e,i)|e=z)
maplist([Z,W]>>two(Z,W),l,M) maplist([Z]>>(Z=W),[1,2]) maplist({W}/[Z]>>(Z=W),l) maplist([Z]>>two(Z),l,M)
clause(pair(Z,W),S) format(atom(S),"~w~t~4|.",[y]) format("~c~2c~*|~N~N",[97,98,5])
format("~D;~2d;~1e;~0f",[x,x,x,x]) format("~2d",[j]) tab(i),format("~w~t~6|~w~n",[v,1]) tab(i),format("~t~w~t~7+~45t~t~w~5+~n",[v,1])
format("~w~3+~w~3+~w~n~w~+|",[v,v,1,2]) tab(i),format("~w~|~t~w~4+",[v,1])
catch(two(e,i),_,true) otherwise foreach(member(Z,n),write(Z)) foreach(member(Z,[1,2]),member(W,[Z,3]))
aggregate(count,two(e,Z),i) aggregate(sum(Z),two(e,Z),S) aggregate(max(Z,W),two(W,Z),S) aggregate(set(W),Z^two(W,Z),S)
divmod(j,-2,Q,S) transpose_pairs([z-2,zz-1,ww-2],S) group_pairs_by_key([z-2,z-1,zz-2],S) convlist(two,l,M)
current_predicate(two/2) current_predicate(two/1) predicate_property(two(_,_),built_in) predicate_property(nl,built_in)
predicate_property(missing,built_in) \\+((numbervars(t,25,N),print(t-N),fail)) string_to_list(S,[97])
write_canonical(['B'+1,"s",-(1),(z,-1)|z]) is(Z,"z"+[1]) y<inf is(Z,max(-inf,y))
""".split()
BINARY = "+ - * / // mod rem div ** ^ >> << /\\ \\/ xor min max gcd atan2".split()
UNARY = ("- + \\ abs sign sqrt exp log log10 sinh cosh tanh sin cos tan asin acos atan float integer round truncate floor "
         "ceiling").split()
ARITHMETIC = [f"is(Z,'{name}'(x,y))".replace("\\", "\\\\") for name in BINARY] + [
    f"is(Z,'{name}'(x))".replace("\\", "\\\\") for name in UNARY]


def modes(pattern):
    letter = re.compile(r"(?<![\w~\"])([%s])(?![\w(])" % "".join(SAMPLES))
    letters = list(dict.fromkeys(letter.findall(pattern)))
    for values in itertools.product(*(SAMPLES[name] for name in letters)):
        yield letter.sub(lambda found: f" {values[letters.index(found[1])]} ", pattern)


class Judge(InFolder):
    def ask_swi(self, cases):
        for number, (program, queries) in enumerate(cases):
            self.write(f"m{number}.pl", ":- style_check(-singleton), style_check(-no_effect).\n" + program)
            self.write(f"m{number}.queries", "".join(f"{with_result(query)}.\n" for query in queries))
        goal = "set_prolog_flag(occurs_check, true)" + "".join(f", ask_all(m{n})" for n in range(len(cases)))
        done = subprocess.run(["swipl", "-q", "-f", "none", "-g", goal, "-t", "halt", self.write("driver.pl", DRIVER)],
                              cwd=self.folder, capture_output=True, encoding="utf-8", stdin=subprocess.DEVNULL)
        self.assertEqual(done.returncode, 0, done.stderr[-2000:])
        return [json.loads(line) for line in done.stdout.splitlines()]

    def ask_unistep(self, program, queries, *options):
        text = program + "".join(f"\n?- {with_result(query)}." for query in queries)
        program_file = UNISTEP if len(queries) < MANY_QUERIES else RELEASE
        done = unistep("solve", "--json", "--max-answers", MOST_ANSWERS, "--max-steps", MOST_STEPS, *options,
                       self.write("asked.pl", text), program=program_file)
        self.assertNotEqual(done.returncode, 2, done.stderr)
        return [json.loads(line) for line in done.stdout.splitlines()]

    def judge(self, cases, least_share, *options):
        """No answer may differ, and so many of the queries that end in SWI-Prolog must get a verdict."""
        theirs = self.ask_swi(cases)
        ours = [(program, query, result) for program, queries in cases
                for query, result in zip(queries, self.ask_unistep(program, queries, *options), strict=True)]
        undecided, ended = [], 0
        for (program, query, result), expected in zip(ours, theirs, strict=True):
            with self.subTest(query=query, program=program):
                found = [plain(answer["bindings"]["R"]) for answer in result["answers"]]
                wanted = [plain(answer) for answer in expected["answers"]]
                is_decided = result["complete"] or len(found) == MOST_ANSWERS
                ended += expected["end"] == "done"
                if expected["end"] == "limit":
                    self.assertEqual(found[:len(wanted)], wanted[:len(found)])
                elif is_decided:
                    self.assertEqual((found, "done"), (wanted, expected["end"]))
                    self.assertEqual(plain(result["output"]), plain(expected["output"]))
                else:
                    self.assertEqual(found, wanted[:len(found)])
                    self.assertTrue(result["notes"])
                    if expected["end"] == "done" and "does not fit in 64 bits" not in result["notes"][-1]:
                        undecided.append((query, result["notes"][-1]))
        self.assertGreater(ended, len(ours) / 2)
        self.assertLessEqual(len(undecided), (1 - least_share) * ended, "\n".join(map(str, undecided)))

    def test_random_programs(self):
        self.judge([Programs(seed).case() for seed in range(100 * ROUNDS)], 0.99)

    def test_random_programs_with_every_unifier_applied_at_once_as_in_a_trace(self):
        table = self.write("copy.rules", unistep("rules", "prolog", "--source").stdout)
        self.judge([Programs(-seed).case() for seed in range(1, 40 * ROUNDS)], 0.99, "--rules", table)

    def test_the_library_in_every_mode(self):
        self.judge([(HELPERS, list(modes(pattern))) for pattern in LIBRARY], 0.99)

    def test_the_rarer_predicates_in_every_mode(self):
        self.judge([(HELPERS, [query for pattern in RARER for query in modes(pattern)])], 0.99)

    def test_arithmetic(self):
        self.judge([("", list(modes(pattern))) for pattern in ARITHMETIC], 0.99)
