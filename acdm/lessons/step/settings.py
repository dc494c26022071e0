"""The settings of /step."""

from dataclasses import dataclass

from acdm.authoring.options import method_choice
from acdm.composing.run_options import Seeded
from acdm.specs.options import Number, setting


@dataclass(frozen=True)
class StepSettings(Seeded):
    """Which method is taken apart, and for how long."""

    method: str = setting(
        method_choice(
            "acdm",
            "ACDM joins CD's single coordinate with AGD's momentum.",
            "gd",
            "cd",
            "agd",
            "acdm",
        )
    )
    iterations: int = setting(
        Number(
            "iterations", "Iterations", 36, "How many iterations are played, stage by stage.", 4, 60
        )
    )
