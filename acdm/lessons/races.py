"""The pages on which methods race."""

from dataclasses import replace

from acdm.lessons.common.options import METHODS, RACE, SEED, kinds_of, method_choice
from acdm.lessons.lesson import Lesson, View
from acdm.lessons.graphs import race as graphs
from acdm.lessons.kaczmarz import race as kaczmarz
from acdm.lessons.spd import race as spd
from acdm.lessons.step import iteration as step
from acdm.specs.catalogue import GRAPH, SPD, SYSTEM
from acdm.specs.options import Choice, Number

HOME = Lesson(
    "",
    "Accelerated coordinate descent",
    "",
    {
        "main": View(
            spd.compose_welcome,
            "Both methods read one slope per step, along one axis. CD creeps down the valley; "
            "ACDM carries momentum.",
            (replace(METHODS, choices={m: METHODS.choices[m] for m in ("cd", "acdm")}), SEED),
            ("valley",),
            {"problem": "valley", "kappa": 120.0, "start": (-3.0, -1.95)},
        )
    },
    shares_problem=False,
)

STEP = Lesson(
    "step",
    "One iteration, taken apart",
    "§4.2",
    {
        "main": View(
            step.compose,
            "With momentum, y leans towards v, and what is read there moves both x and v. The "
            "arrow keys go stage by stage.",
            (
                method_choice(
                    "acdm",
                    "ACDM joins CD's single coordinate with AGD's momentum.",
                    "gd",
                    "cd",
                    "agd",
                    "acdm",
                ),
                Number("iterations", "Iterations", 36, "How many to show.", 4, 60),
                SEED,
            ),
            ("valley",),
            {"problem": "valley", "kappa": 50.0, "angle": 30, "start": (-3.0, -1.55)},
        )
    },
    shares_problem=False,
)

_PLANE = ("iterates", ("eigenvectors", "coordinates"))
_WITH_CG = {"methods": "cd,acdm,cg", "target": "1e-8"}
SPD_RACE = Lesson(
    "spd",
    "Positive definite systems",
    "§5.1",
    {
        "main": View(
            spd.compose,
            "Watch whose gap falls faster, and which part of the solution arrives last.",
            (
                *RACE,
                Choice(
                    "iterates",
                    "Show the iterates as",
                    "solution",
                    "With two unknowns they are always shown in the plane.",
                    {
                        "solution": "A curve or an image",
                        "eigenvectors": "A plane of two eigenvectors",
                        "coordinates": "A plane of two coordinates",
                    },
                ),
                Number(
                    "across",
                    "Direction across",
                    1,
                    "Eigenvector 1 is the flattest.",
                    1,
                    10**6,
                    typed=True,
                    only_if=_PLANE,
                ),
                Number(
                    "up",
                    "Direction up",
                    2,
                    "Eigenvector 1 is the flattest.",
                    1,
                    10**6,
                    typed=True,
                    only_if=_PLANE,
                ),
            ),
            kinds_of(SPD),
            {"problem": "poisson-1d", "n": 50},
            {
                "A loaded string": {},
                "A narrow valley": {"problem": "valley", "band": "1", "mean": "1"},
                "A heated plate": {"problem": "poisson-2d"},
                "ACDM beats CG in passes": {
                    "problem": "spectrum",
                    "shape": "power",
                    "n": "1000",
                    "kappa": "1000",
                    **_WITH_CG,
                },
                "ACDM loses to CG": {
                    "problem": "spectrum",
                    "shape": "even",
                    "n": "200",
                    "kappa": "1000",
                    **_WITH_CG,
                },
                "Outliers hurt ACDM, not CG": {
                    "problem": "spectrum",
                    "shape": "outliers",
                    "n": "1000",
                    "kappa": "1e5",
                    **_WITH_CG,
                    "methods": "acdm,cg",
                },
                "ACDM loses to CD": {
                    "problem": "spectrum",
                    "shape": "even",
                    "n": "100",
                    "kappa": "1.5",
                },
                "Thresholding": {"problem": "skewed", "methods": "cd,acdm,nu-acdm"},
                "Not a quadratic": {"problem": "logistic"},
            },
        )
    },
)

KACZMARZ = Lesson(
    "kaczmarz",
    "Kaczmarz and least squares",
    "§5.2",
    {
        "main": View(
            kaczmarz.compose,
            "A coordinate step looks at one row of A, or at one column for least squares. Watch "
            "how far each method gets on the same number of them.",
            RACE,
            kinds_of(SYSTEM),
            {"problem": "lines"},
            {
                "Two lines: a zig-zag": {},
                "A CT scan": {"problem": "scan"},
                "A noisy CT scan": {"problem": "scan", "noise": "0.03"},
                "Uneven rows": {"problem": "random", "uneven": "10", "methods": "cd,acdm,nu-acdm"},
                "Noise: the floors": {"problem": "random", "noise": "0.01"},
                "Noise, by least squares": {"problem": "random", "noise": "0.01", "by": "columns"},
            },
        )
    },
)

GRAPHS = Lesson(
    "graphs",
    "Electrical flows",
    "§5.3",
    {
        "main": View(
            graphs.compose,
            "The current starts on a tree, and a coordinate step works on one cycle. Wider edges "
            "carry more current and colour is voltage; click a node to move a source or sink.",
            (
                Choice(
                    "pace",
                    "Play",
                    "run",
                    "One update at a time lights up each cycle that CD or ACDM draws.",
                    {"run": "The whole run", "updates": "One update at a time"},
                ),
                Choice(
                    "click",
                    "A click moves the",
                    "source",
                    "Click any node in the picture.",
                    {"source": "Source", "sink": "Sink"},
                    only_if=("problem", tuple(k for k in kinds_of(GRAPH) if k != "sdd")),
                    in_sight=True,
                ),
                replace(METHODS, in_sight=False),
                *RACE[1:],
            ),
            kinds_of(GRAPH),
            {"problem": "grid", "side": 10, "tree": "bfs"},
            {
                "A grid": {},
                "One cycle at a time": {"side": "6", "pace": "updates"},
                "A bad tree": {"side": "20", "tree": "dfs"},
                "A good tree": {"side": "20", "tree": "low-stretch"},
                "The karate club": {"problem": "real"},
                "5,000 edges": {"side": "50", "tree": "low-stretch", "target": "1e-8"},
                "An SDD matrix": {"problem": "sdd"},
            },
        )
    },
)
