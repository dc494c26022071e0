"""The settings from which a request makes the settings of its runs: the seed, α, σ and bits."""

from dataclasses import dataclass

from acdm.specs.options import Ladder, Number, NumberOrAuto, setting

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
BITS = Number(
    "bits",
    "Mantissa bits",
    52,
    "Every operation is rounded to so many binary digits after the leading one. float64 has 52.",
    2,
    52,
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


@dataclass(frozen=True)
class Rounded:
    """The setting of a view whose runs may have fewer digits than float64."""

    bits: int = setting(BITS)

    @property
    def precision(self) -> str | int:
        """The format as `acdm.solve` takes it."""
        return self.bits if self.bits < BITS.default else "float64"
