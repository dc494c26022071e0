"""The settings of /spd."""

from dataclasses import dataclass

from acdm.authoring.options import error_switch
from acdm.authoring.race_settings import RaceSettings
from acdm.specs.kinds.kind import SPD
from acdm.specs.options import Choice, Number, setting

_PLANE = ("iterates", ("eigenvectors", "coordinates"))


@dataclass(frozen=True)
class SpdSettings(RaceSettings):
    """A race, and the way its iterates are shown."""

    errors: bool = setting(error_switch(SPD))
    iterates: str = setting(
        Choice(
            "iterates",
            "Show the iterates as",
            "solution",
            "How each method's x is drawn. With two unknowns it is always a path in the plane.",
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
            "The eigenvector or coordinate on the horizontal axis. Eigenvector 1 is the flattest.",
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
            "The eigenvector or coordinate on the vertical axis. Eigenvector 1 is the flattest.",
            1,
            10**6,
            typed=True,
            only_if=_PLANE,
        )
    )
