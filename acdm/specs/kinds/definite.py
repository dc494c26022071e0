"""Positive definite systems, smooth functions, and a table's fit."""

from dataclasses import replace

from acdm.problems.gallery import definite, drawn, formula
from acdm.problems.notation.characters import MOST_CHARACTERS
from acdm.problems.notation.grammar import spelled_out
from acdm.specs.drawings import Strokes
from acdm.specs.kinds.kind import (
    DRAW,
    MATRIX,
    MESH_SIDE,
    RHS,
    SPD,
    START,
    Input,
    Kind,
    kappa_option,
    size_option,
)
from acdm.specs.options import Choice, Flag, Ladder, Number, Text, decades

DRAWN_SPECTRUM = Strokes("spectrum", "Eigenvalues as drawn", (), "Strokes over the spectrum.", "d")
DRAWN_LOAD = Strokes("load", "Load as drawn", (), "Strokes over the string's load.", "dx")
PAINTED_HEAT = Strokes("heat", "Heat as painted", (), "Strokes of heat and cold.", "hcex")
EDITED_POINTS = Strokes("points", "Data as edited", (), "Points added, moved, removed.", "amrx")


def _unknowns(default: int, most: int = 2000) -> Ladder[int]:
    rungs = (2, 3, 5, 10, 20, 30, 50, 100, 200, 400, 700, 1000, 2000)
    about = "The number of unknowns, and so of coordinates."
    return size_option("n", "Unknowns n", default, about, *(rung for rung in rungs if rung <= most))


def _ridge(default: float) -> Ladder[float]:
    about = (
        "The weight of a penalty ½‖x‖² that is added to f. The least curvature σ is at least this, "
        "so less tends to make the problem harder."
    )
    return Ladder("ridge", "Ridge", default, about, decades(-5, 1), in_sight=True)


SHAPE = Choice(
    "shape",
    "Spectrum",
    "power",
    "How the eigenvalues lie between 1 and κ. ACDM likes a low mean. CG likes clusters, and "
    "hardly minds a few outliers.",
    {
        "power": "Power law",
        "even": "Even",
        "geometric": "Geometric",
        "clustered": "Four clusters",
        "outliers": "Three outliers",
        "tilted": "Tilted: λ^t evenly spaced",
    },
    implies=lambda _: {"spectrum": ""},
)

TILT = Number(
    "tilt",
    "Tilt t",
    -1.0,
    "At 1 the eigenvalues are evenly spaced, and at 0 their logarithms are. The lower t, the "
    "fewer of them are large.",
    -3,
    1,
    0.25,
    only_if=("shape", ("tilted",)),
)

FORMULA = Text(
    "formula",
    "f(x, y)",
    "(x-y)^2 + log(1+exp(x+y))/4 + y^2/30",
    "The function to minimise, as on paper, in LaTeX or in a program: 2x² + sin(xy), say. It may "
    "use exp, log, sqrt, sin, cos, sinh, cosh, tanh, atan and softplus.",
    in_sight=True,
    longest=MOST_CHARACTERS,
)
REACH = Ladder(
    "reach",
    "Half-width of the region",
    4.0,
    "f is drawn, and its curvatures are estimated, where x and y lie within this distance of 0.",
    (0.5, 1.0, 2.0, 4.0, 10.0, 20.0),
)
MODELS = {"least-squares": "Least squares", "ridge": "Ridge", "logistic": "Logistic"}
MODEL = Choice(
    "model",
    "Model",
    "least-squares",
    "How the target column is predicted from the others. Logistic needs a target with two values.",
    MODELS,
    in_sight=True,
)
STANDARDISE = Flag(
    "standardise",
    "Standardise the columns",
    True,
    "Give each column mean 0 and spread 1. This changes the way to the best fit, not the fit.",
)

KINDS = {
    "valley": Kind(
        "Valley in the plane",
        SPD,
        (
            kappa_option(100.0, "The valley is √κ times longer than it is wide.", 4),
            Number(
                "angle",
                "Angle",
                35,
                "The direction of the valley's floor. At 0° or 90° it lies along an axis.",
                0,
                180,
                in_sight=True,
            ),
            START,
        ),
        definite.valley,
        {"clock": "steps"},
        knobs=("kappa", "angle"),
        usual_start=lambda _: (-2.6, -0.6),
        usual_view=(-3.5, -2.5, 1.3, 1.2),
    ),
    "spectrum": Kind(
        "Chosen spectrum",
        SPD,
        (
            SHAPE,
            TILT,
            _unknowns(100),
            kappa_option(
                1000.0, "The largest eigenvalue divided by the smallest, until you redraw them.", 6
            ),
            DRAW,
            DRAWN_SPECTRUM,
        ),
        definite.spectrum,
        when_drawn=("spectrum", drawn.drawn_spectrum),
        knobs=("kappa", "n"),
        heavy_from=("n", 1500),
    ),
    "skewed": Kind(
        "Skewed diagonal",
        SPD,
        (
            _unknowns(50),
            Ladder(
                "skew",
                "Skew",
                1e3,
                "The largest diagonal entry L_i of A, divided by the smallest.",
                decades(0, 6),
                in_sight=True,
            ),
            DRAW,
        ),
        definite.skewed_diagonal,
        knobs=("skew", "n"),
        heavy_from=("n", 1500),
    ),
    "sun-ye": Kind(
        "Sun and Ye's matrix",
        SPD,
        (
            _unknowns(50, 1000),
            Number(
                "coupling",
                "Coupling c",
                0.8,
                "Every entry of A off the diagonal is c, and every entry on it is 1.",
                0,
                0.99,
                0.01,
                in_sight=True,
            ),
            DRAW,
        ),
        definite.sun_ye,
        knobs=("coupling", "n"),
    ),
    "poisson-1d": Kind(
        "Poisson, 1-D",
        SPD,
        (_unknowns(50, 1000), DRAWN_LOAD),
        definite.poisson_line,
        knobs=("n",),
        repaints=("load", drawn.drawn_load),
        when_blank="With no load the string is already at rest. Draw a load.",
    ),
    "poisson-2d": Kind(
        "Poisson, 2-D",
        SPD,
        (replace(MESH_SIDE, default=30, rungs=(*MESH_SIDE.rungs[:-1], 128)), PAINTED_HEAT),
        definite.poisson_square,
        knobs=("side",),
        repaints=("heat", drawn.painted_heat),
        when_blank="With no heat or cold the plate stays at 0°. Paint some.",
        image_side="side",
    ),
    "kernel": Kind(
        "Kernel ridge",
        SPD,
        (
            # Edits refer to the generated points, so a new n or seed must discard them.
            replace(_unknowns(100), implies=lambda _: {"points": ""}),
            _ridge(0.01),
            replace(DRAW, implies=lambda _: {"points": ""}),
            EDITED_POINTS,
        ),
        definite.kernel_ridge,
        when_drawn=("points", drawn.drawn_kernel_ridge),
        when_blank="There are no points to fit. Choose Add, and click in the plot.",
        knobs=("ridge", "n"),
        heavy_from=("n", 1500),
    ),
    "logistic": Kind(
        "Logistic regression",
        SPD,
        (_unknowns(10, 50), _ridge(0.003), DRAW, START),
        definite.logistic_regression,
        {"methods": ("cd", "acdm", "agd"), "target": 1e-6},
        is_quadratic=False,
        knobs=("ridge", "n"),
    ),
    "formula": Kind(
        "Your formula f(x, y)",
        SPD,
        (FORMULA, REACH, START),
        formula.typed_function,
        {"clock": "steps", "target": 1e-8, "rtol": 1e-4, "cap": 1000},
        knobs=("reach",),
        respells=("formula", spelled_out),
        usual_start=lambda values: (-0.85 * values["reach"], 0.6 * values["reach"]),
        is_quadratic=False,
    ),
    "table-file": Kind(
        "Your data table",
        SPD,
        (MODEL, replace(_ridge(0.01), only_if=("model", ("ridge", "logistic"))), STANDARDISE),
        Input.TABLE,
        suggests={"target": 1e-10},
        knobs=("model", "ridge", "standardise"),
        is_quadratic=False,
    ),
    "spd-typed": Kind("Typed in", SPD, (MATRIX, RHS, START), Input.TYPED_MATRIX, {"target": 1e-20}),
    "spd-file": Kind("Your file", SPD, (START,), Input.FILE, {"target": 1e-20, "alpha": "auto"}),
}
