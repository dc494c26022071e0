"""The pages that show the proof, and its limits."""

from dataclasses import replace

from acdm.lessons.common.options import ALPHA, LINEAR_KINDS, SEED, SIGMA_FACTOR, method_choice
from acdm.lessons.lesson import Lesson, View
from acdm.lessons.coefficients import schedule as coefficients
from acdm.lessons.estimate_sequences import proof as estimate
from acdm.lessons.limits import chain as hard_function
from acdm.lessons.limits import map as who_wins
from acdm.specs.catalogue import KINDS
from acdm.specs.options import Ladder, Number, decades

ESTIMATE_SEQUENCES = Lesson(
    "estimate-sequences",
    "Estimate sequences",
    "§3.2, §4.1, Appendix A",
    {
        "main": View(
            estimate.compose,
            "The bowl φ, centred on v, learns f from random slopes. One run's potential V may "
            "rise; its average over all draws cannot, unless σ is overstated.",
            (
                method_choice(
                    "acdm-simple",
                    "Simple ACDM has constant coefficients, ACDM has growing ones, and AGD draws "
                    "nothing.",
                    "acdm-simple",
                    "acdm",
                    "agd",
                ),
                replace(SIGMA_FACTOR, in_sight=True),
                ALPHA,
                SEED,
            ),
            LINEAR_KINDS,
            {"problem": "valley", "kappa": 30.0, "angle": 30},
            {
                "Constant coefficients": {},
                "Growing coefficients": {"method": "acdm"},
                "AGD, for contrast": {"method": "agd"},
                "σ overstated": {"sigma_factor": "2"},
                "Twenty futures": {"problem": "spectrum", "n": "20", "kappa": "20"},
                "Kaczmarz": {"problem": "lines", "angle": "30", "count": "5"},
                "A graph": {"problem": "grid", "side": "6"},
            },
        )
    },
)

_SCHEDULE = (
    Ladder(
        "length",
        "Steps",
        0,
        "Nothing overflows: a and b are kept as logarithms.",
        (0, *(10**power for power in range(2, 8))),
        zero="to fit",
    ),
    Number(
        "kick",
        "Perturbed γ ÷ its limit",
        2.0,
        "Where the second web starts.",
        0.1,
        3,
        0.1,
        in_sight=True,
    ),
)
_WATCH_GAMMA = (
    "Watch γ climb. If σ > 0 it levels off after k = 1/θ∞, and the error bound turns from 1/k² "
    "into a steady rate."
)
COEFFICIENTS = Lesson(
    "coefficients",
    "The coefficients",
    "§4.2, Appendices B and C",
    {
        "sliders": View(
            coefficients.compose_from_sliders,
            _WATCH_GAMMA,
            (
                Ladder(
                    "coordinates",
                    "Coordinates n",
                    10,
                    "How many there are.",
                    (1, 2, 5, 10, 30, 100, 1000, 10**4, 10**5, 10**6),
                    in_sight=True,
                ),
                Ladder(
                    "total",
                    "Total curvature S̃",
                    1000.0,
                    "The sum of the thresholded L_i.",
                    decades(0, 9, (1,)),
                    in_sight=True,
                ),
                Ladder(
                    "sigma",
                    "Strong convexity σ",
                    0.1,
                    "With 0 the method still runs, at the rate 1/k².",
                    (0.0, *decades(-6, 1, (1,))),
                    in_sight=True,
                ),
                *_SCHEDULE,
            ),
            presets={
                "Both regimes": {},
                "σ = 0": {"sigma": "0"},
                "Ten million steps": {"length": "10000000"},
            },
            label="From sliders",
        ),
        "problem": View(
            coefficients.compose_from_problem,
            _WATCH_GAMMA,
            (*_SCHEDULE, ALPHA, SIGMA_FACTOR),
            tuple(KINDS),
            {"problem": "poisson-1d"},
            label="From your problem",
        ),
    },
)

LIMITS = Lesson(
    "limits",
    "The limits of acceleration",
    "§5.1, §6",
    {
        "hard": View(
            hard_function.compose,
            "On this chain a coordinate learns nothing until its neighbour has moved, so news "
            "from the left end travels only as fast as the draws allow.",
            (
                method_choice(
                    "acdm-simple",
                    "All three draw uniformly here, so the lower bound covers them for k ≤ n²/2.",
                    "cd",
                    "acdm-simple",
                    "acdm",
                ),
                Number(
                    "links",
                    "Coordinates n",
                    40,
                    "The length of the chain.",
                    10,
                    60,
                    5,
                    in_sight=True,
                ),
                Ladder(
                    "stiffness",
                    "Stiffness L/σ",
                    20.0,
                    "The theorem needs more than 4.",
                    (5.0, 10.0, 20.0, 50.0, 100.0, 200.0),
                    in_sight=True,
                ),
                SEED,
            ),
            label="The hard function",
        ),
        "map": View(
            who_wins.compose,
            "Each cell is a real race, and lights up when it is won. Click one to watch it.",
            (
                Ladder(
                    "size",
                    "Unknowns n",
                    200,
                    "Larger n takes longer, and narrows CG's lead over ACDM in most cells.",
                    (50, 100, 200, 400, 700),
                    in_sight=True,
                ),
                SEED,
            ),
            label="Who wins where",
        ),
    },
)
