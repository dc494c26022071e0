"""The settings of /spd."""

from dataclasses import dataclass

from acdm.lessons.common.race_settings import RaceSettings
from acdm.specs.options import Choice, Number, setting

_PLANE = ("iterates", ("eigenvectors", "coordinates"))


@dataclass(frozen=True)
class SpdSettings(RaceSettings):
    """A race, and the way its iterates are shown."""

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
