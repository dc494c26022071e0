"""The pages on what a step costs, in time and in bits."""

from dataclasses import replace

from acdm.lessons.common.options import LINEAR_KINDS, REBASE, SCHEDULE, SEED
from acdm.lessons.lesson import Lesson, View
from acdm.precision.formats import FORMATS
from acdm.lessons.precision import bits
from acdm.lessons.precision import formats
from acdm.lessons.precision import injected
from acdm.lessons.lazy import forms as lazy
from acdm.lessons.precision import coefficients as rounded_coefficients
from acdm.specs.options import Choice, Ladder, Number, decades

LAZY = Lesson(
    "lazy",
    "The O(1) trick",
    "§4.3",
    {
        "main": View(
            lazy.compose,
            "Plain ACDM rewrites every entry at every step. Lazy ACDM writes one row's worth, "
            "and lets a 2×2 matrix B do the mixing.",
            (
                Choice(
                    "form",
                    "Lazy form",
                    "lazy",
                    "The paper never rebases.",
                    {"lazy": "Rebased", "lazy-literal": "Literal, as printed"},
                    in_sight=True,
                ),
                replace(REBASE, only_if=("form", ("lazy",))),
                Number(
                    "length",
                    "Length, in units of 1/θ",
                    4,
                    "In the long run det B loses almost a digit in each.",
                    1,
                    30,
                ),
                SCHEDULE,
                SEED,
            ),
            LINEAR_KINDS,
            {"problem": "poisson-1d", "n": 14},
            {
                "Rebased": {},
                "Literal: B collapses": {"form": "lazy-literal", "length": "24"},
                "A graph's cycles": {"problem": "grid", "side": "4"},
            },
        )
    },
)


def _format_options(default: str) -> tuple[Choice, Number, Choice]:
    return (
        Choice(
            "format",
            "Format",
            default,
            "A named format has its own overflow and subnormals; a custom one has float64's range.",
            {name: name for name in FORMATS} | {"custom": "Custom"},
            in_sight=True,
            implies=lambda name: (
                {"bits": str(FORMATS[name].mantissa_bits)} if name in FORMATS else {}
            ),
        ),
        Number(
            "bits",
            "Mantissa bits",
            FORMATS[default].mantissa_bits,
            "Moving this makes the format custom.",
            2,
            52,
            in_sight=True,
            implies=lambda _: {"format": "custom"},
        ),
        Choice(
            "rounding",
            "Rounding",
            "nearest",
            "Stochastic rounding is right on average, so small updates still add up.",
            {"nearest": "To nearest", "stochastic": "Stochastic"},
        ),
    )


_EXAMPLE = {"problem": "spectrum", "shape": "geometric", "n": 20, "kappa": 300.0}
PRECISION = Lesson(
    "precision",
    "Finite precision",
    "§4.2, §4.3, Appendix C",
    {
        "formats": View(
            formats.compose,
            "Every operation is rounded. Watch the literal lazy form blow up or stall as det B "
            "shrinks, and compare the rebased one.",
            (*_format_options("float32"), REBASE, SCHEDULE, SEED),
            LINEAR_KINDS,
            _EXAMPLE,
            {
                "float32: blow-up": {},
                "float64: only later": {"format": "float64", "bits": "52"},
                "float16": {"format": "float16", "bits": "10"},
                "Rebasing too late": {"rebase": "1e-12"},
                "Constant coefficients": {"method": "acdm-simple"},
            },
            "Formats",
        ),
        "injected": View(
            injected.compose,
            "Each step kicks x and v by ε. The error heads for a floor that ε sets. Where the "
            "theorem applies, its mean stays under δ.",
            (
                Ladder(
                    "epsilon",
                    "Size of each kick ε",
                    1e-9,
                    "Its norm, on x and on v.",
                    decades(-14, -1, (1,)),
                    in_sight=True,
                ),
                Choice(
                    "error",
                    "Kicks",
                    "random",
                    "A constant kick adds up; random ones partly cancel.",
                    {"random": "Random", "constant": "Constant"},
                    in_sight=True,
                ),
                SEED,
            ),
            LINEAR_KINDS,
            _EXAMPLE,
            label="Injected error",
        ),
        "bits": View(
            bits.compose,
            "Each mantissa bit buys about the same factor of accuracy. On the Poisson family, "
            "doubling n costs the rebased form a bit or two.",
            (
                Ladder(
                    "accuracy",
                    "Gap to reach",
                    1e-6,
                    "For the right-hand panel.",
                    (1e-10, 1e-8, 1e-6, 1e-4),
                    in_sight=True,
                ),
                SEED,
            ),
            LINEAR_KINDS,
            _EXAMPLE,
            label="Bits needed",
        ),
        "coefficients": View(
            rounded_coefficients.compose,
            "γ grows by small increments and β sits just under 1. A short mantissa can lose both.",
            (*_format_options("float16"), SEED),
            LINEAR_KINDS,
            _EXAMPLE,
            label="Coefficients",
        ),
    },
)
