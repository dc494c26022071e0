"""Settings that several pages share."""

from dataclasses import replace

from acdm.drawing.palette import LOOKS
from acdm.specs.catalogue import KINDS
from acdm.specs.options import Choice, Flag, Ladder, Number, NumberOrAuto, Several


def kinds_of(*families: str) -> tuple[str, ...]:
    """The problems of these families."""
    return tuple(name for name, kind in KINDS.items() if kind.family in families)


def method_choice(default: str, about: str, *methods: str) -> Choice:
    """A choice of one method."""
    return Choice(
        "method", "Method", default, about, {m: LOOKS[m].name for m in methods}, in_sight=True
    )


LINEAR_KINDS = tuple(name for name in KINDS if name != "logistic")

SEED = Number("seed", "Seed", 0, "Picks the sequence of drawn coordinates.", 0, 10**6, typed=True)
ALPHA = NumberOrAuto(
    "alpha",
    "Sampling exponent α",
    1.0,
    "CD draws coordinate i in proportion to L_i to this power; ACDM first raises the small ones. 0 "
    "is uniform, and auto takes 0 or 1, whichever is predicted to be faster. NU-ACDM ignores it.",
    0,
    3,
    0.25,
)
SIGMA_FACTOR = Ladder(
    "sigma_factor",
    "σ assumed ÷ true σ",
    1.0,
    "Accelerated methods must be told σ. Under 1 is safe but slower; over 1 voids the guarantee.",
    (0.0, 0.001, 0.01, 0.1, 0.3, 1.0, 2.0, 5.0, 10.0, 30.0, 100.0),
)
METHODS = Several(
    "methods",
    "Methods",
    ("cd", "acdm"),
    "GD, AGD, Chebyshev and CG use the whole gradient, which costs as much as n coordinate steps "
    "if the rows are about equally long.",
    {method: look.name for method, look in LOOKS.items()},
    in_sight=True,
)
RACE = (
    METHODS,
    Choice(
        "clock",
        "Race against",
        "passes",
        "Passes and steps count a full gradient as n coordinate steps; iterations count it as one.",
        {"passes": "Work, in passes", "steps": "Coordinate steps", "iterations": "Iterations"},
    ),
    Ladder(
        "target",
        "Finish at a relative gap of",
        1e-12,
        "The gap is f − f*, which falls like the square of the error.",
        tuple(float(f"1e-{power}") for power in (24, 20, 16, 12, 10, 8, 6, 4, 2)),
    ),
    Ladder(
        "passes",
        "Length, in passes",
        0,
        "A pass is n coordinate steps.",
        (0, 1, 3, 10, 30, 100, 300, 1000, 10_000, 100_000),
        zero="to fit",
    ),
    ALPHA,
    SIGMA_FACTOR,
    SEED,
    Flag("band", "Band over many seeds", False, "Shades the middle 80% of up to 20 seeds."),
    Flag("mean", "Exact mean", False, "The mean over every sequence of draws, for n up to 50."),
)
SCHEDULE = replace(
    method_choice(
        "acdm", "§4.2's coefficients change with k; §4.1's are constant.", "acdm", "acdm-simple"
    ),
    in_sight=False,
)
REBASE = Ladder(
    "rebase",
    "Rebase when det B is under",
    0.1,
    "A rebase costs one sweep over the stored vectors. Waiting longer costs digits.",
    (1e-12, 1e-9, 1e-6, 1e-4, 0.001, 0.01, 0.1, 0.5),
    in_sight=True,
)
