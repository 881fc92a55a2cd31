"""Compares answers without the program's help.

A variable is a str, a set is Set(elements, tail), and any other term is a tuple (symbol, arguments ...).
"""
import itertools
import re
from typing import NamedTuple

TOKEN = re.compile(r"'(?:[^'\\]|\\.)*'|[\w']+|\S")
EMPTY = ("[]",)


class Set(NamedTuple):
    elements: frozenset
    tail: object


def make_set(elements, tail):
    if isinstance(tail, Set):
        return Set(frozenset(elements) | tail.elements, tail.tail)
    return Set(frozenset(elements), tail) if elements else tail


def is_variable_name(name):
    return name[0].isupper() or name[0] == "_"


def read_terms(tokens, closer):
    terms = []
    while tokens[-1] not in (closer, "|"):
        terms.append(read_term(tokens))
        if tokens[-1] == ",":
            tokens.pop()
    return terms


def read_term(tokens):
    token = tokens.pop()
    if token in ("[", "{"):
        elements, tail = read_terms(tokens, "]" if token == "[" else "}"), EMPTY
        if tokens.pop() == "|":
            tail = read_term(tokens)
            tokens.pop()
        if token == "{":
            return make_set(elements, tail)
        for element in reversed(elements):
            tail = ("[|]", element, tail)
        return tail
    if tokens and tokens[-1] == "(":
        tokens.pop()
        term = (token, *read_terms(tokens, ")"))
        tokens.pop()
        return term
    return token if is_variable_name(token) else (token,)


def parse(text):
    tokens = TOKEN.findall(text)[::-1]
    term = read_term(tokens)
    assert not tokens, f"cannot read {text}"
    return term


def variables_of(problem):
    return sorted({name for name in re.findall(r"\b[A-Z][\w']*(?![\w'(])", problem)})


def follow(term, bindings):
    while isinstance(term, str) and term in bindings:
        term = bindings[term]
    return term


def same_trees(variables, first, second):
    """Do two systems of bindings, cyclic or not, differ only in the names of their free variables?"""
    first, second = ({name: parse(value) for name, value in system.items()} for system in (first, second))
    waiting, assumed, there, back = [(name, name) for name in variables], set(), {}, {}
    while waiting:
        left, right = waiting.pop()
        left, right = follow(left, first), follow(right, second)
        if isinstance(left, str) and isinstance(right, str):
            if there.setdefault(left, right) != right or back.setdefault(right, left) != left:
                return False
        elif isinstance(left, str) or isinstance(right, str) or (left[0], len(left)) != (right[0], len(right)):
            return False
        elif (left, right) not in assumed:
            assumed.add((left, right))
            waiting += zip(left[1:], right[1:])
    return True


def unfold(term, bindings):
    term = follow(term, bindings)
    if isinstance(term, Set):
        return make_set([unfold(element, bindings) for element in term.elements], unfold(term.tail, bindings))
    return term if isinstance(term, str) else (term[0], *(unfold(argument, bindings) for argument in term[1:]))


def set_matchings(general, special):
    """Each way to share out the special set: pairs for the general one's elements and its tail."""
    for images in itertools.product(special.elements, repeat=len(general.elements)):
        for count in range(len(set(images)) + 1):
            for again in itertools.combinations(set(images), count):
                rest = make_set(special.elements - set(images) | set(again), special.tail)
                yield [*zip(general.elements, images), (general.tail, rest)]


def matches(pairs, values):
    """Can the left sides be made equal to the right sides, modulo the set axioms?"""
    if not pairs:
        return True
    (general, special), rest = pairs[0], pairs[1:]
    if isinstance(general, str):
        return values.get(general, special) == special and matches(rest, {**values, general: special})
    if type(general) is not type(special):
        return False
    if isinstance(general, Set):
        return any(matches(way + rest, values) for way in set_matchings(general, special))
    return (general[0], len(general)) == (special[0], len(special)) and matches(
        [*zip(general[1:], special[1:]), *rest], values)


def covers(variables, general, special):
    """Is one system of bindings without cycles at least as general as another?"""
    general, special = ({name: parse(value) for name, value in system.items()} for system in (general, special))
    return matches([(unfold(name, general), unfold(name, special)) for name in variables], {})
