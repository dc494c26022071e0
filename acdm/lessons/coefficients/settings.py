"""The settings of /coefficients."""

from dataclasses import dataclass

from acdm.composing.run_options import Tuned
from acdm.specs.options import Ladder, Number, decades, setting


@dataclass(frozen=True)
class ScheduleSettings:
    """How long the recurrence runs, and how far γ is pushed off it."""

    length: int = setting(
        Ladder(
            "length",
            "Steps",
            0,
            "For how many steps the coefficients are computed. No length overflows, since a and "
            "b are kept as logarithms.",
            (0, *(10**power for power in range(2, 8))),
            zero="to fit",
        )
    )
    kick: float = setting(
        Number(
            "kick",
            "Perturbed γ ÷ its limit",
            2.0,
            "The cobweb plot follows a second γ from this multiple of the limit, to show that it "
            "is drawn back there.",
            0.1,
            3,
            0.1,
            in_sight=True,
        )
    )


@dataclass(frozen=True)
class FromSliders(ScheduleSettings):
    """The three constants that the coefficients depend on, set by hand."""

    coordinates: int = setting(
        Ladder(
            "coordinates",
            "Coordinates n",
            10,
            "The number of coordinates of the problem that the coefficients are for.",
            (1, 2, 5, 10, 30, 100, 1000, 10**4, 10**5, 10**6),
            in_sight=True,
        )
    )
    total: float = setting(
        Ladder(
            "total",
            "Total curvature S̃",
            1000.0,
            "The sum of the coordinates' curvatures L_i, after those below the mean are raised "
            "to it.",
            decades(0, 9, (1,)),
            in_sight=True,
        )
    )
    sigma: float = setting(
        Ladder(
            "sigma",
            "Strong convexity σ",
            0.1,
            "The least curvature of f in any direction. With 0 the method still runs, and its "
            "bound falls like 1/k².",
            (0.0, *decades(-6, 1, (1,))),
            in_sight=True,
        )
    )


@dataclass(frozen=True)
class FromProblem(Tuned, ScheduleSettings):
    """The constants come from the user's problem."""
