"""Settings that several pages share."""

from dataclasses import dataclass, replace

from acdm.methods.families import METHODS
from acdm.specs.catalogue import KINDS
from acdm.specs.options import Choice, Ladder, Number, NumberOrAuto, setting


def kinds_of(*families: str) -> tuple[str, ...]:
    """The names of all kinds of problem in the given families."""
    return tuple(name for name, kind in KINDS.items() if kind.family in families)


def method_choice(default: str, about: str, *methods: str) -> Choice:
    """The setting ``method``, which picks one of the given methods."""
    each = [f"{METHODS[key].name}. {METHODS[key].about}" for key in methods]
    return Choice(
        "method",
        "Method",
        default,
        "\n\n".join([about, *each]),
        {m: METHODS[m].name for m in methods},
        in_sight=True,
    )


LINEAR_KINDS = tuple(name for name, kind in KINDS.items() if kind.is_quadratic)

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


@dataclass(frozen=True)
class Seeded:
    """The setting of a view whose runs draw coordinates."""

    seed: int = setting(SEED)


@dataclass(frozen=True)
class Tuned:
    """The settings of a view that lets the user tune, or mistune, the methods."""

    alpha: float | str = setting(ALPHA)
    sigma_factor: float = setting(SIGMA_FACTOR)
