"""Problems that several tests of the exports share."""

FAMILIES = {
    "trees": "f(X, g(Y)) = f(h(Y), g(a)), X != Z",
    "dag": ":- calculus(dag). f(X, Y, X) = f(g(Y), a, Z), Z != W",
    "features": "X[f]Y, X[f]Z, Y : a, Z : b",
    "aggregates": "{X | S} = {a, b}",
    "clpset": "p(a). ?- not p(X), X in {a, b}.",
    "words": '"abX" = "Xba", "abaX" = "Xaba"',
    "inclusions": "X = a, Z <= X, Z <= Y, Y = b",
}
HOSTILE_NAMES = ["'<b>&amp;{x|y}$%_#'", "'</script>'", "'`~^\"--]'"]
HOSTILE_PROBLEM = f"f(X, Y, Z) = f({', '.join(HOSTILE_NAMES)})"
