"""Every problem that the app can build, with its settings."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from acdm.problems.gallery import definite, graphs, systems, tomography
from acdm.specs.options import Choice, Ladder, Number, Option, Point, Text, decades

SPD, SYSTEM, GRAPH = "spd", "system", "graph"
FAMILIES = {SPD: "SPD", SYSTEM: "Kaczmarz", GRAPH: "Graph"}


@dataclass(frozen=True)
class Kind:
    """A way to make a problem."""

    label: str
    family: str
    options: tuple[Option[Any], ...]
    generator: Callable[..., Any] | None = None
    """Takes its arguments from the settings of the same names. None for the user's own data."""
    suggests: Mapping[str, Any] = field(default_factory=dict)
    """Defaults for a page's settings that suit this problem better than the page's own."""


def _size(key: str, label: str, default: int, about: str, *rungs: int) -> Ladder[int]:
    return Ladder(key, label, default, about, rungs, in_sight=True)


def _unknowns(default: int, most: int = 2000) -> Ladder[int]:
    rungs = (2, 3, 5, 10, 20, 30, 50, 100, 200, 400, 700, 1000, 2000)
    about = "The number of unknowns, and so of coordinates."
    return _size("n", "Unknowns n", default, about, *(rung for rung in rungs if rung <= most))


def _kappa(default: float, about: str, top: int) -> Ladder[float]:
    rungs = decades(0, top, (1, 2, 5))
    return Ladder("kappa", "Condition number κ", default, about, rungs, in_sight=True)


def _ridge(default: float) -> Ladder[float]:
    about = "The weight of ½‖x‖². σ is at least this, so less tends to make the problem harder."
    return Ladder("ridge", "Ridge", default, about, decades(-5, 1), in_sight=True)


def _nodes(default: int) -> Ladder[int]:
    rungs = (10, 20, 40, 60, 100, 150, 300, 600, 1200, 2500, 10_000)
    about = "The size of the graph. A geometric one keeps only its largest connected piece."
    return _size("nodes", "Nodes", default, about, *rungs)


DRAW = Number("draw", "Problem seed", 0, "Picks the problem's random parts.", 0, 10**6, typed=True)
START = Point(
    "start", "Start point", None, "Used when there are two unknowns. Or drag the ring in the plane."
)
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
)
TILT = Number(
    "tilt",
    "Tilt t",
    -1.0,
    "1 is even and 0 is geometric. The lower t, the fewer eigenvalues are large.",
    -3,
    1,
    0.25,
    only_if=("shape", ("tilted",)),
)
MATRIX = Text(
    "matrix",
    "Matrix A",
    "4 1 0\n1 3 -1\n0 -1 2",
    "Rows on lines, or as MATLAB, NumPy, Mathematica or LaTeX print them. Fractions work.",
    lines=5,
    in_sight=True,
)
RHS = Text(
    "rhs", "Right-hand side b", "", "Leave it empty for one with a seeded solution.", lines=2
)

BY = Choice(
    "by",
    "Coordinates",
    "rows",
    "Kaczmarz needs a consistent system. Column descent finds a least-squares answer of any.",
    {"rows": "Rows (Kaczmarz)", "columns": "Columns (least squares)"},
)
NOISE = Ladder(
    "noise",
    "Noise in b",
    0.0,
    "The length of the noise over that of b. Any noise makes a tall system inconsistent.",
    (0.0, 1e-6, 1e-4, 0.001, 0.003, 0.01, 0.03, 0.1),
    in_sight=True,
)


def _enough_rays(side: str) -> dict[str, str]:
    pixels = int(side) if side.isdecimal() else 48
    return {"angles": str(round(1.5 * pixels)), "rays": str(round(2**0.5 * pixels))}


SCAN = (
    Number(
        "side",
        "Pixels a side",
        48,
        "Angles and rays follow, so that the scan sees every pixel.",
        8,
        64,
        4,
        implies=_enough_rays,
    ),
    Number("angles", "Angles", 72, "Directions of the beam.", 2, 120, in_sight=True),
    Number("rays", "Rays per angle", 68, "They span the image's diagonal.", 4, 96),
    NOISE,
    BY,
    DRAW,
)

TREE = Choice(
    "tree",
    "Spanning tree",
    "low-stretch",
    "Each edge outside the tree closes one cycle. Less stretch tends to make CD and ACDM faster.",
    {
        "low-stretch": "Low stretch",
        "max-weight": "Maximum weight",
        "bfs": "Breadth-first",
        "dfs": "Depth-first",
        "random": "Random",
    },
    in_sight=True,
)
TERMINALS = (
    TREE,
    Text("source", "Source", "", "The node where a unit of current enters. Or click a node."),
    Text("sink", "Sink", "", "The node where it leaves. Empty picks one far from the source."),
)
SPREAD = Ladder(
    "spread", "Spread of weights", 1.0, "Weights are drawn over this factor.", decades(0, 10, (1,))
)
DRAWN_GRAPH = (*TERMINALS, SPREAD, DRAW)
MESH_SIDE = _size(
    "side", "Nodes a side", 10, "Of the mesh.", 3, 4, 6, 8, 10, 14, 20, 30, 50, 100, 200
)

KINDS = {
    "valley": Kind(
        "Valley in the plane",
        SPD,
        (
            _kappa(100.0, "The valley is √κ times longer than it is wide.", 4),
            Number(
                "angle",
                "Angle",
                35,
                "Of the valley floor. At 0° or 90° it lies along an axis.",
                0,
                180,
                in_sight=True,
            ),
            START,
        ),
        definite.valley,
        {"clock": "steps"},
    ),
    "spectrum": Kind(
        "Chosen spectrum",
        SPD,
        (SHAPE, TILT, _unknowns(100), _kappa(1000.0, "λ_max over λ_min.", 6), DRAW),
        definite.spectrum,
    ),
    "skewed": Kind(
        "Skewed diagonal",
        SPD,
        (
            _unknowns(50),
            Ladder("skew", "Skew", 1e3, "Largest L_i over smallest.", decades(0, 6), in_sight=True),
            DRAW,
        ),
        definite.skewed_diagonal,
    ),
    "poisson-1d": Kind("Poisson, 1-D", SPD, (_unknowns(50, 1000),), definite.poisson_line),
    "poisson-2d": Kind(
        "Poisson, 2-D",
        SPD,
        (replace(MESH_SIDE, default=30, rungs=MESH_SIDE.rungs[:-1]),),
        definite.poisson_square,
    ),
    "kernel": Kind(
        "Kernel ridge", SPD, (_unknowns(100), _ridge(0.01), DRAW), definite.kernel_ridge
    ),
    "logistic": Kind(
        "Logistic regression",
        SPD,
        (_unknowns(10, 50), _ridge(0.003), DRAW, START),
        definite.logistic_regression,
        {"methods": ("cd", "acdm", "agd"), "target": 1e-6},
    ),
    "spd-typed": Kind("Typed in", SPD, (MATRIX, RHS, START), suggests={"target": 1e-20}),
    "spd-file": Kind("Your file", SPD, (START,), suggests={"target": 1e-20, "alpha": "auto"}),
    "lines": Kind(
        "Lines in the plane",
        SYSTEM,
        (
            Number(
                "angle",
                "Angle between the lines",
                16,
                "In degrees, between the outermost two.",
                1,
                90,
                in_sight=True,
            ),
            Number("count", "Lines", 2, "They are the rows of A.", 2, 12, in_sight=True),
            replace(NOISE, in_sight=False),
            START,
            BY,
            DRAW,
        ),
        systems.lines,
        {"clock": "steps", "target": 1e-8},
    ),
    "scan": Kind("CT scan of a head", SYSTEM, SCAN, tomography.head_scan, {"passes": 30}),
    "scan-file": Kind("CT scan of your picture", SYSTEM, SCAN, suggests={"passes": 30}),
    "random": Kind(
        "Random system",
        SYSTEM,
        (
            _kappa(30.0, "Largest singular value over smallest, before rows are lengthened.", 3),
            Ladder(
                "uneven",
                "Uneven rows",
                3.0,
                "A tenth of the rows are multiplied by this.",
                decades(0, 2),
                in_sight=True,
            ),
            NOISE,
            Ladder("rows", "Rows m", 120, "Equations.", (2, 5, 10, 30, 60, 120, 300, 1000, 3000)),
            Ladder("columns", "Columns n", 30, "Unknowns.", (2, 5, 10, 30, 60, 100, 300)),
            BY,
            DRAW,
        ),
        systems.random_system,
    ),
    "system-typed": Kind(
        "Typed in",
        SYSTEM,
        (replace(MATRIX, default="3 1\n1 2\n2 -1"), RHS, START, BY),
        suggests={"target": 1e-20},
    ),
    "system-file": Kind(
        "Your file", SYSTEM, (START, BY), suggests={"target": 1e-20, "alpha": "auto"}
    ),
    "grid": Kind("Grid", GRAPH, (MESH_SIDE, *DRAWN_GRAPH), graphs.grid),
    "geometric": Kind("Random geometric", GRAPH, (_nodes(100), *DRAWN_GRAPH), graphs.geometric),
    "small-world": Kind("Small world", GRAPH, (_nodes(60), *DRAWN_GRAPH), graphs.small_world),
    "expander": Kind("Expander", GRAPH, (_nodes(40), *DRAWN_GRAPH), graphs.expander),
    "barbell": Kind(
        "Barbell",
        GRAPH,
        (
            Number("bell", "Nodes a bell", 9, "Each is complete.", 3, 60, in_sight=True),
            *DRAWN_GRAPH,
        ),
        graphs.barbell,
    ),
    "real": Kind(
        "A real network",
        GRAPH,
        (
            Choice(
                "network",
                "Network",
                "karate",
                "Classic data sets, as NetworkX ships them.",
                {
                    "karate": "Karate club (Zachary)",
                    "miserables": "Les Misérables (Knuth)",
                    "florentine": "Florentine families (Padgett)",
                    "davis": "Southern women (Davis)",
                },
                in_sight=True,
            ),
            *TERMINALS,
        ),
        graphs.real_network,
    ),
    "sdd": Kind(
        "SDD matrix",
        GRAPH,
        (
            replace(MESH_SIDE, default=6, rungs=MESH_SIDE.rungs[:-2]),
            Number(
                "positive",
                "Positive couplings",
                0.05,
                "Their share. Each becomes a pair of edges between two copies of the mesh.",
                0,
                1,
                0.05,
                in_sight=True,
            ),
            TREE,
            DRAW,
        ),
        graphs.dominant_matrix,
    ),
    "graph-typed": Kind(
        "Typed in",
        GRAPH,
        (
            Text(
                "edges",
                "Edges",
                "a b 1\nb c 2\nc d 1\nd a 1\na c 3\nb e 1\ne d 2",
                "An edge on each line: two names and, if you like, a conductance.",
                lines=7,
                in_sight=True,
            ),
            *TERMINALS,
        ),
    ),
    "graph-file": Kind("Your file", GRAPH, TERMINALS, suggests={"alpha": "auto"}),
}

PROBLEM_KEYS = frozenset({"problem"} | {o.key for kind in KINDS.values() for o in kind.options})
