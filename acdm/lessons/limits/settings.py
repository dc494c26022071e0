"""The settings of /limits."""

from dataclasses import dataclass

from acdm.authoring.options import method_choice
from acdm.composing.run_options import Seeded
from acdm.experiments.work_map import SIZES
from acdm.specs.options import Ladder, Number, setting


@dataclass(frozen=True)
class ChainSettings(Seeded):
    """The chain of springs, and the method that runs on it."""

    method: str = setting(
        method_choice(
            "acdm-simple",
            "All three draw uniformly here, so the lower bound covers them for k ≤ n²/2.",
            "cd",
            "acdm-simple",
            "acdm",
        )
    )
    links: int = setting(
        Number(
            "links",
            "Coordinates n",
            40,
            "The number of masses in the chain of springs. Each is one coordinate.",
            10,
            60,
            5,
            in_sight=True,
        )
    )
    stiffness: float = setting(
        Ladder(
            "stiffness",
            "Stiffness L/σ",
            20.0,
            "The greatest curvature over the least. The lower bound's theorem needs it to exceed "
            "4.",
            (5.0, 10.0, 20.0, 50.0, 100.0, 200.0),
            in_sight=True,
        )
    )


@dataclass(frozen=True)
class MapSettings(Seeded):
    """The size of every matrix on the map."""

    size: int = setting(
        Ladder(
            "size",
            "Unknowns n",
            200,
            "Larger n takes longer, and narrows CG's lead over ACDM in most cells.",
            SIZES,
            in_sight=True,
        )
    )
