"""The glossary's terms for the problem, the methods and the race."""

import re

from acdm.drawing.palette import LOOKS
from acdm.methods.families import METHODS
from acdm.player.story import Term

_LONGEST_FIRST = sorted(METHODS.values(), key=lambda method: -len(method.name))
_METHODS = [
    Term(
        method.key,
        method.name,
        re.sub(r"([()])", r"\\\1", method.name),
        method.about,
        LOOKS[method.key].colour,
    )
    for method in _LONGEST_FIRST
]

TERMS: list[Term] = [
    *_METHODS,
    Term("f-star", "f*", r"f\*", "The lowest value that f takes."),
    Term("x-star", "x*", r"x\*", "The solution: the point at which f is lowest."),
    Term("f", "f", "f", "The function to be minimised. Think of its value as a height."),
    Term(
        "gap",
        "gap",
        "[Gg]aps?",
        "How far f still is above its lowest value. It is 0 at the solution.",
    ),
    Term(
        "coordinate",
        "coordinate",
        "[Cc]oordinates?(?! descent)",
        "One of the unknowns. Changing only that one moves the point along one axis.",
    ),
    Term("n", "n", "n", "The number of coordinates."),
    Term("k", "k", "k", "The number of steps taken so far."),
    Term(
        "pass",
        "pass",
        "[Pp]ass(?:es)?(?! through)",
        "A unit of work: as many steps as there are coordinates, or one whole gradient.",
    ),
    Term(
        "curvature",
        "curvature",
        "[Cc]urvatures?",
        "How fast the slope changes along a direction: the second derivative. A stiff direction "
        "has much of it, and a flat one little.",
    ),
    Term(
        "kappa",
        "κ",
        "κ",
        "The condition number, kappa: the greatest curvature of f divided by the least. A valley "
        "is √κ times as long as it is wide.",
    ),
    Term(
        "sigma",
        "σ",
        "σ",
        "Sigma: the curvature of f in its flattest direction. ACDM must be told it, or a lower "
        "guess.",
    ),
    Term(
        "spectrum",
        "spectrum",
        "[Ss]pectrum|[Ee]igenvalues?",
        "The matrix's eigenvalues are the curvatures of f along the axes of its bowl. Together "
        "they are its spectrum.",
    ),
    Term(
        "seed",
        "seed",
        "[Ss]eeds?",
        "The number that fixes a run's random choices. Another seed is another roll of the dice.",
    ),
    Term(
        "iterate",
        "iterate",
        "[Ii]terates?",
        "A method's answer so far, which each step tries to improve.",
    ),
    Term(
        "contour",
        "contour",
        "[Cc]ontours?",
        "A line along which the value is the same, as on a map of hills.",
    ),
    Term(
        "definite-system",
        "Ax = b",
        "Ax = b",
        "A system of linear equations, with matrix A, right-hand side b and unknowns x. Here A is "
        "symmetric and positive definite.",
        pages=("spd",),
    ),
    Term(
        "positive-definite",
        "positive definite (SPD)",
        "[Pp]ositive definite|SPD",
        "A symmetric matrix is positive definite if all its eigenvalues are above 0. Then f curves "
        "upwards in every direction, and has one lowest point.",
    ),
    Term(
        "definite-rhs",
        "b, the load",
        "b",
        "The right-hand side of Ax = b: the load on a string, or the heaters of a plate.",
        pages=("spd",),
    ),
    Term(
        "eigenvector",
        "eigenvector",
        "[Ee]igenvectors?",
        "The direction of one axis of f's bowl. The curvature along it is its eigenvalue.",
    ),
    Term(
        "warm-front",
        "front",
        "front",
        "The edge of the warm patch: where the answer so far is 1% of the solution's highest "
        "temperature. The plate's rim is held at 0°.",
        pages=("", "spd"),
    ),
    Term(
        "thresholding",
        "thresholding",
        "[Tt]hreshold(?:ing|ed|s)",
        "Before it draws, ACDM raises every coordinate's weight to at least the mean weight. So "
        "each has at least half the chance that it would have in an even draw.",
    ),
]
