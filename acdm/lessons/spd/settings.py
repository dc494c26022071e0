"""The settings of /spd."""

from dataclasses import dataclass, replace

from acdm.authoring.race_settings import SHOW_ERROR, RaceSettings
from acdm.specs.options import Choice, Number, setting

_PLANE = ("iterates", ("eigenvectors", "coordinates"))
_NOT_VALLEY_OR_FIT = (
    "problem",
    ("poisson-1d", "poisson-2d", "spectrum", "skewed", "logistic", "spd-typed", "spd-file"),
)


@dataclass(frozen=True)
class SpdSettings(RaceSettings):
    """A race, and the way its iterates are shown."""

    errors: bool = setting(replace(SHOW_ERROR, only_if=_NOT_VALLEY_OR_FIT))
    iterates: str = setting(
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
        )
    )
    across: int = setting(
        Number(
            "across",
            "Direction across",
            1,
            "Eigenvector 1 is the flattest.",
            1,
            10**6,
            typed=True,
            only_if=_PLANE,
        )
    )
    up: int = setting(
        Number(
            "up",
            "Direction up",
            2,
            "Eigenvector 1 is the flattest.",
            1,
            10**6,
            typed=True,
            only_if=_PLANE,
        )
    )
