"""Rules as students write them, from the paper's formulas and with nothing from the package."""

import functools
import math
import sys

import numpy as np

NOTEBOOK_A = np.array([[33.6, -46.5], [-46.5, 67.4]])

CD = "s.x[s.i] -= s.partial(s.x) / s.L[s.i]"
GROWTH = """c = 1 / (2 * n) - s.gamma**2 * s.sigma / S
g = (c + np.sqrt(c**2 + 4 * s.gamma**2)) / 2"""
ACDM = f"""n, S, L = s.n, s.S, s.L[s.i]
cap = np.sqrt(S / (2 * n * s.sigma))
{GROWTH}
s.gamma = g
b = 1 - g * s.sigma / S
a = b / (b + 2 * n * g - 1)
y = a * s.v + (1 - a) * s.x
d = np.zeros(s.n)
d[s.i] = s.partial(y) / L
x = y - d
s.v = b * s.v + (1 - b) * y - g * d
s.x = x"""
SIMPLE = ACDM.replace(GROWTH, "g = cap")


def written(text, *edits, name="rule"):
    """The rule with this body, after each old piece of it is replaced by the new that follows."""
    for old, new in zip(edits[::2], edits[1::2], strict=True):
        assert old in text, old
        text = text.replace(old, new)
    names = {"np": np, "math": math, "sys": sys, "A": NOTEBOOK_A, "kept": {}}
    names["random"] = np.random.default_rng(0)
    exec(f"def {name}(s):\n    " + text.replace("\n", "\n    "), names)
    return names[name]


def with_a_and_b(s):
    if s.k == 0:
        s.a, s.b = 1 / (2 * s.n), 2
    old = s.a / s.b
    gamma = np.roots([1, old**2 * s.sigma / s.S - 1 / (2 * s.n), -(old**2)]).max()
    beta = 1 - gamma * s.sigma / s.S
    s.b /= math.sqrt(beta)
    s.a = gamma * s.b
    alpha = (2 * s.n - gamma * s.sigma * 2 * s.n / s.S) / (
        2 * s.n * gamma * (2 * s.n - s.sigma / s.S)
    )
    y = alpha * s.v + (1 - alpha) * s.x
    step = np.eye(s.n)[s.i] * s.partial(y) / s.L[s.i]
    s.x, s.v = y - step, beta * s.v + (1 - beta) * y - gamma * step


def with_theta_and_zeta(s):
    zeta = getattr(s, "zeta", 8 * s.n * s.S)
    square, linear = 2 * s.n * s.S, zeta - s.sigma
    theta = (math.sqrt(linear**2 + 4 * square * zeta) - linear) / (2 * square)
    s.zeta, s.alpha = (1 - theta) * zeta + theta * s.sigma, theta
    y = (theta * zeta * s.v + s.zeta * s.x) / (zeta + theta * s.sigma)
    slope = np.eye(s.n)[s.i] * s.partial(y)
    s.x = y - slope / s.L[s.i]
    s.v = ((1 - theta) * zeta * s.v + theta * (s.sigma * y - slope * s.S / s.L[s.i])) / s.zeta


def simple_with_theta(s):
    theta = math.sqrt(s.sigma / (2 * s.S * s.n))
    y = (s.x + theta * s.v) / (1 + theta)
    slope = np.eye(s.n)[s.i] * s.partial(y)
    s.x = y - slope / s.L[s.i]
    s.v = (1 - theta) * s.v + theta * y - theta * slope / (s.sigma * s.L[s.i] / s.S)


class WithItsOwnScout:
    def __call__(self, s):
        if s.k == 0:
            self.scout, self.step = s.x.copy(), written(ACDM)
        given, s.v = s.v, self.scout
        self.step(s)
        self.scout, s.v = s.v, given


def relaxed(s, factor):
    s.x[s.i] -= factor * s.partial(s.x) / s.L[s.i]


ENDING = "x = y - d\ns.v = b * s.v + (1 - b) * y - g * d\ns.x = x"
IN_FLOAT32 = (
    "n, S, L = s.n, s.S, s.L[s.i]",
    "f = np.float32\nn, S, L = s.n, f(s.S), f(s.L[s.i])\n"
    "s.x, s.v, s.gamma, s.sigma = f(s.x), f(s.v), f(s.gamma), f(s.sigma)",
    "np.zeros(s.n)",
    "np.zeros(s.n, f)",
)
IN_LISTS = (
    "y = a * s.v + (1 - a) * s.x",
    "y = [a * v + (1 - a) * x for v, x in zip(s.v, s.x)]",
    ENDING,
    "s.x = [y[j] - d[j] for j in range(n)]\n"
    "s.v = [b * s.v[j] + (1 - b) * y[j] - g * d[j] for j in range(n)]",
)
GAMMA_OUTSIDE = ("s.gamma**2", "kept.get('g', s.gamma)**2", "s.gamma = g", "kept['g'] = g")
MEASURED_L = "s.partial(y + abs(y).max() * np.eye(n)[s.i]) - s.partial(y)"
SLOPE_AT_X, FOUR = ("partial(y)", "partial(s.x)"), ("1 / (2 * n) -", "1 / 4 -")

RIGHT = {
    "cd": ("cd", written(CD)),
    "cd, a new array": ("cd", written("s.x = s.x - np.eye(s.n)[s.i] * s.partial(s.x) / s.L[s.i]")),
    "cd, float32": ("cd", written("s.x = np.float32(s.x)\n" + CD)),
    "cd, returning s": ("cd", written(CD + "\nreturn s")),
    "cd, a partial": ("cd", functools.partial(relaxed, factor=1)),
    "cd, v as scratch": ("cd", written(CD + "\ns.v = s.gamma = None")),
    "cd, named acdm": ("cd", written(CD, name="my_acdm")),
    "acdm": ("acdm", written(ACDM)),
    "capped": ("acdm", written(ACDM, "s.gamma = g", "s.gamma = g = min(g, cap)")),
    "a and b": ("acdm", with_a_and_b),
    "θ and ζ": ("acdm", with_theta_and_zeta),
    "float32": ("acdm", written(ACDM, *IN_FLOAT32)),
    "only d in float32": ("acdm", written(ACDM, "zeros(s.n)", "zeros(s.n, np.float32)")),
    "lists": ("acdm", written(ACDM, *IN_LISTS)),
    "in place": (
        "acdm",
        written(ACDM, ENDING, "s.v *= b\ns.v += (1 - b) * y - g * d\ns.x = s.y = y\ns.x -= d"),
    ),
    "S summed": ("acdm", written(ACDM, "s.n, s.S,", "len(s.x), sum(s.L),")),
    "spoils i and k": ("acdm", written(ACDM + "\ns.i = s.k = 0")),
    "a scout of its own": ("acdm", WithItsOwnScout()),
    "γ outside, reset": (
        "acdm",
        written("if s.k == 0: kept.clear()\n" + ACDM, *GAMMA_OUTSIDE),
    ),
    "constant γ": ("acdm-simple", written(SIMPLE)),
    "constant θ": ("acdm-simple", simple_with_theta),
    "constant γ, float32": ("acdm-simple", written(SIMPLE, *IN_FLOAT32)),
    "γ begun at its cap": (
        "acdm-simple",
        written(ACDM, GROWTH, "if s.k == 0: s.gamma = cap\n" + GROWTH),
    ),
}
"""The method and the rule."""

NAMED = [
    ("acdm", ACDM, SLOPE_AT_X, ["slope is read at x"]),
    ("acdm", ACDM, SLOPE_AT_X + IN_FLOAT32, ["slope is read at x"]),
    ("acdm", ACDM, SLOPE_AT_X + IN_LISTS, ["slope is read at x"]),
    ("acdm", ACDM, ("partial(y)", "partial(s.v)"), ["slope is read at v"]),
    ("acdm", ACDM, ("b * s.v + (1 - b) * y", "s.v"), ["β is missing from the update"]),
    ("acdm", ACDM, ("b * s.v +", "s.v +"), ["β is missing from the update"]),
    ("acdm", ACDM, ("b = 1 - g * s.sigma / S", "b = 1"), ["β is missing from the update"]),
    ("acdm", ACDM, ("b / (b + 2 * n * g - 1)", "1 / (2 * n * g)"), ["β is missing from α"]),
    ("acdm", ACDM, (" + (1 - b) * y", ""), ["the pull"]),
    ("acdm", ACDM, ("b * s.v + (1 - b) * y", "b * y + (1 - b) * s.v"), ["β and 1 − β"]),
    ("acdm", ACDM, ("a * s.v + (1 - a) * s.x", "a * s.x + (1 - a) * s.v"), ["α and 1 − α"]),
    ("acdm", ACDM, ("(1 - b) * y", "(1 - b) * x"), ["from the new x"]),
    ("acdm", ACDM, ("x = y - d", "x = y\nx -= d"), ["from the new x"]),
    ("acdm", ACDM, ("(1 - b) * y", "(1 - b) * s.x"), ["v is updated from the old x"]),
    ("acdm", ACDM, ("s.v = b", "v = b"), ["v is never updated"]),
    ("acdm", ACDM, ("x = y - d", "x = s.x - d"), ["x steps from the old x"]),
    ("acdm", ACDM, ("x = y - d", "x = s.x.copy()\nx[s.i] = y[s.i] - d[s.i]"), ["only the drawn"]),
    (
        "acdm",
        ACDM,
        (
            GROWTH,
            "c, old_beta = 1 / (2 * n), 1 - s.gamma * s.sigma / S\n"
            "g = (c + np.sqrt(c**2 + 4 * old_beta * s.gamma**2)) / 2",
        ),
        ["old γ stands"],
    ),
    ("acdm", ACDM, ("s.L[s.i]", "A[s.i, s.i]"), ["L is used for L̃"]),
    ("acdm", ACDM, ("/ L", f"/ ({MEASURED_L}) * abs(y).max()"), ["L is used for L̃"]),
    ("acdm", ACDM, ("s.S,", "np.trace(A),"), ["S is used for S̃"]),
    ("acdm", ACDM, ("s.L[s.i]", "max(s.L[s.i], s.S / s.n)"), ["thresholded twice"]),
    ("acdm", ACDM, (" / L", ""), ["not divided by L"]),
    ("acdm", ACDM, ("d[s.i] =", "d ="), ["every coordinate"]),
    ("acdm", ACDM, ("= s.partial", "= -s.partial"), ["the step has the wrong sign"]),
    ("acdm", ACDM, ("y - d", "y + d"), ["step of x has the wrong sign"]),
    ("acdm", ACDM, ("- g * d", "+ g * d"), ["step of v has the wrong sign"]),
    ("acdm", ACDM, FOUR, ["hard-coded"]),
    ("acdm", ACDM, (*FOUR, "s.gamma = g", "s.gamma = g = min(g, cap)"), ["hard-coded"]),
    ("acdm", ACDM, ("2 * n * g", "4 * g"), ["hard-coded"]),
    ("acdm", ACDM, ("= s.n,", "= 2,"), ["hard-coded"]),
    ("acdm", ACDM, ("2 * n", "n"), ["n is used for 2n"]),
    ("acdm", ACDM, (" - s.gamma**2 * s.sigma / S", ""), ["no cap"]),
    (
        "acdm",
        ACDM,
        (" - s.gamma**2 * s.sigma / S", "", "s.gamma = g", "s.gamma = g = min(g, cap)"),
        ["a cap does not replace it"],
    ),
    ("acdm", ACDM, ("s.gamma = g\n", ""), ["not kept"]),
    ("acdm", ACDM, ("s.gamma = g", "s.gamma, g = g, s.gamma"), ["the old γ"]),
    ("acdm", ACDM, (GROWTH, "g = s.gamma"), ["γ stays"]),
    ("acdm", ACDM, SLOPE_AT_X + FOUR, ["slope is read at x", "hard-coded"]),
    ("acdm", ACDM, (*SLOPE_AT_X, "- g * d", "+ g * d"), ["slope is read at x", "step of v"]),
    ("acdm-simple", SIMPLE, SLOPE_AT_X, ["slope is read at x"]),
    ("acdm-simple", SIMPLE, ("= s.n,", "= 2,"), ["hard-coded"]),
    ("acdm-simple", SIMPLE, ("(1 - b) * y", "(1 - b) * x"), ["from the new x"]),
    ("cd", CD, ("-=", "+="), ["the step has the wrong sign"]),
    ("cd", CD, ("/", "*"), ["multiplied by L"]),
    ("cd", CD, ("s.L[s.i]", "s.S"), ["divided by S"]),
    ("cd", CD, ("s.x[s.i]", "s.x"), ["every coordinate"]),
    ("cd", CD, ("s.L[s.i]", "max(s.L[s.i], s.L.mean())"), ["CD does not do"]),
]
"""The method, its right text, the edits that spoil it, and a phrase from each mistake made."""

AT_CAP = "g >= cap * (1 - 1e-13)"
UNNAMED = [
    ("acdm", CD, (), "a correct CD"),
    ("acdm", ACDM, ("g * d", "d"), "γ is left out"),
    ("acdm", SIMPLE, (), "a correct Simple ACDM"),
    ("acdm-simple", ACDM, (), "a correct ACDM"),
    ("cd", ACDM, (), "a correct ACDM"),
    ("acdm", ACDM, ("g * d", "1.001 * g * d"), "its v["),
    ("acdm", ACDM, ("partial(y)", "partial(0.99 * s.x + 0.01 * y)"), "k = 1"),
    ("acdm", ACDM, (*SLOPE_AT_X, "/ L", "/ (1.01 * L)"), "k = 0"),
    ("acdm", ACDM, ("s.gamma = g", "s.gamma = g = min(g, 0.99 * cap)"), "its gamma"),
    ("acdm", ACDM, ("g * d", f"(1 if {AT_CAP} else g) * d"), "a long run"),
    ("acdm", ACDM, ("s.gamma = g", f"s.gamma = 1 / (4 * n) if {AT_CAP} else g"), "a long run"),
    ("acdm", ACDM, ("/ L", "/ (L + 1e-12)"), "tiny numbers"),
    ("acdm", ACDM, ("x = y - d", "d[abs(d) < 1e-10] = 0\nx = y - d"), "tiny numbers"),
    ("acdm", ACDM, ("x = y - d", "d = d.clip(-1e6, 1e6)\nx = y - d"), "huge numbers"),
    ("acdm", ACDM, GAMMA_OUTSIDE, "between runs"),
    ("acdm", ACDM, ("s.S,", "kept.setdefault('S', s.S),"), "It was right on a valley"),
    ("acdm", ACDM, ("s.partial(y)", "A[s.i] @ y"), "raised"),
    ("acdm", ACDM, ("zeros(s.n)", "zeros(2)"), "5 unknowns"),
    ("acdm", ACDM, ("c**2 + 4", "c**2 - 40"), "gamma is nan"),
    ("acdm", ACDM, ("s.x = x", "s.x = x[:, None]"), "shape (2, 1)"),
    ("acdm", ACDM, ("s.x = x", "return x"), "must set s.x"),
    ("acdm", ACDM, ("s.x = x", "s.x = x + 0j"), "real numbers"),
    ("acdm", ACDM, ("\ns.x = x", ""), "never changes s.x"),
    ("acdm", ACDM + "\ns.L *= 1.01", (), "k = 1"),
    ("acdm", "pass", (), "never changes s.x"),
    ("acdm", "s.x = None", (), "real numbers"),
    ("acdm", "del s.x", (), "real numbers"),
    ("acdm", "s.x = [1, [2]]", (), "real numbers"),
    ("acdm", "yield s.x", (), "must set s.x"),
    ("acdm", "return math.nan", (), "returned a value, nan"),
    ("acdm", "sys.exit()", (), "SystemExit"),
    ("cd", CD + "\ns.x[0] += np.float64(0) / (s.k != 9)", (), "k = 9"),
    ("cd", CD + "\n1 / (s.k - 3)", (), "k = 3, on a valley in 2 unknowns: it raised ZeroDiv"),
    ("cd", "s.x[s.i] /= 2", (), "not called s.partial"),
    ("cd", "s.i = s.k % s.n\n" + CD, (), "departs"),
    ("cd", "s.i = random.integers(s.n)\n" + CD, (), "random numbers"),
    ("cd", "if abs(s.partial(s.x)) > 1e-14: " + CD, (), "tiny numbers"),
    ("cd", "if s.k < 450: " + CD, (), "a long run"),
]
"""As above, for faults that are none of the usual mistakes, with a phrase from the message."""
