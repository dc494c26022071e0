"""The settings of /precision."""

from dataclasses import dataclass, replace

from acdm.authoring.options import REBASE, SCHEDULE
from acdm.composing.run_options import Seeded
from acdm.precision.formats import FORMATS
from acdm.specs.options import Choice, Ladder, Number, decades, setting

_FORMAT = Choice(
    "format",
    "Format",
    "float32",
    "A named format has its own overflow and subnormals; a custom one has float64's range.",
    {name: name for name in FORMATS} | {"custom": "Custom"},
    in_sight=True,
    implies=lambda name: {"bits": str(FORMATS[name].mantissa_bits)} if name in FORMATS else {},
)
_BITS = Number(
    "bits",
    "Mantissa bits",
    FORMATS["float32"].mantissa_bits,
    "The binary digits kept after a number's leading one. Changing this makes the format custom.",
    2,
    52,
    in_sight=True,
    implies=lambda _: {"format": "custom"},
)


@dataclass(frozen=True)
class Arithmetic(Seeded):
    """A number format, and its way of rounding."""

    format: str = setting(_FORMAT)
    bits: int = setting(_BITS)
    rounding: str = setting(
        Choice(
            "rounding",
            "Rounding",
            "nearest",
            "Stochastic rounding is right on average, so small updates still add up.",
            {"nearest": "To nearest", "stochastic": "Stochastic"},
        )
    )

    @property
    def precision(self) -> str | int:
        """The format as `acdm.solve` takes it: a name, or a number of mantissa bits."""
        return self.bits if self.format == "custom" else self.format

    @property
    def format_name(self) -> str:
        """The format as a sentence names it."""
        return f"a {self.bits}-bit mantissa" if self.format == "custom" else self.format


@dataclass(frozen=True)
class FormatSettings(Arithmetic):
    """A format, and the ACDM that runs in it."""

    rebase: float = setting(REBASE)
    method: str = setting(SCHEDULE)


@dataclass(frozen=True)
class InjectedSettings(Seeded):
    """The kicks that are added at every step."""

    epsilon: float = setting(
        Ladder(
            "epsilon",
            "Size of each kick ε",
            1e-9,
            "The length of the error that is added to x, and to v, at every step.",
            decades(-14, -1, (1,)),
            in_sight=True,
        )
    )
    error: str = setting(
        Choice(
            "error",
            "Kicks",
            "random",
            "A constant kick adds up; random ones partly cancel.",
            {"random": "Random", "constant": "Constant"},
            in_sight=True,
        )
    )


@dataclass(frozen=True)
class BitsSettings(Seeded):
    """The accuracy whose price in bits is sought."""

    accuracy: float = setting(
        Ladder(
            "accuracy",
            "Gap to reach",
            1e-6,
            "The right-hand panel shows the mantissa bits needed to reach this relative gap.",
            (1e-10, 1e-8, 1e-6, 1e-4),
            in_sight=True,
        )
    )


@dataclass(frozen=True)
class CoefficientSettings(Arithmetic):
    """A format that is short enough to lose the coefficients."""

    format: str = setting(replace(_FORMAT, default="float16"))
    bits: int = setting(replace(_BITS, default=FORMATS["float16"].mantissa_bits))
