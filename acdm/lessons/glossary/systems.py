"""The glossary's terms for linear systems and scans."""

from acdm.player.story import Term

_HERE = ("kaczmarz",)

TERMS: list[Term] = [
    Term(
        "kaczmarz",
        "Kaczmarz's method",
        "Kaczmarz(?:'s method)?",
        "It solves a system by moving, again and again, to the nearest point at which one "
        "equation holds. That is CD with a coordinate for each equation.",
    ),
    Term(
        "row",
        "row",
        "[Rr]ows?",
        "One equation of the system Ax = b. With two unknowns, it holds along a line.",
        pages=_HERE,
    ),
    Term(
        "column",
        "column",
        "[Cc]olumns?",
        "The numbers that multiply one unknown, in all the equations. A step by columns changes "
        "only that unknown.",
        pages=_HERE,
    ),
    Term("unknown", "x_{1}, x_{2}", "x_[12i]", "The unknowns, one by one.", pages=_HERE),
    Term(
        "measurements",
        "b, the measurements",
        "b",
        "The right-hand sides of the equations. In a scan, how much each ray was dimmed.",
        pages=_HERE,
    ),
    Term(
        "push",
        "push",
        "[Pp]ush(?:es)?",
        "A move at right angles to one equation's line. The start and the total push to each "
        "line say exactly where the guess is.",
        pages=_HERE,
    ),
    Term(
        "ct",
        "CT",
        "CT",
        "Computed tomography: working out a slice of a body from X-rays sent through it at many "
        "angles.",
    ),
    Term(
        "ray",
        "ray",
        "(?:X-)?[Rr]ays?",
        "One straight beam through the image. It measures the sum of the pixels that it crosses, "
        "each weighted by the length crossed.",
        pages=_HERE,
    ),
    Term(
        "image-error",
        "error of an image",
        "[Ee]rrors?",
        "The answer so far, less the right one. A pixel's is given as a share of the densest "
        "value, and a whole image's as a share of the true image's size.",
        pages=_HERE,
    ),
    Term(
        "sinogram",
        "sinogram",
        "[Ss]inogram",
        "All that a scanner measures, as a picture with one pixel for each ray.",
    ),
    Term(
        "least-squares",
        "least squares",
        "[Ll]east[- ]squares",
        "When no answer satisfies every equation, the one with the smallest sum of squared misses.",
    ),
    Term(
        "noise",
        "noise",
        "[Nn]ois[ey]",
        "Random errors in the measurements. They can make the equations contradict each other.",
        pages=_HERE,
    ),
]
