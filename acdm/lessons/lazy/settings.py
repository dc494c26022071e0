"""The settings of /lazy."""

from dataclasses import dataclass, replace

from acdm.authoring.options import REBASE, SCHEDULE
from acdm.composing.run_options import Seeded
from acdm.specs.options import Choice, Number, setting


@dataclass(frozen=True)
class LazySettings(Seeded):
    """Which lazy form runs beside the plain one, and for how long."""

    form: str = setting(
        Choice(
            "form",
            "Lazy form",
            "lazy",
            "The lazy form stores two vectors and a 2 × 2 matrix B that mixes them. A rebase "
            "applies B to them and resets it; the paper's form never does.",
            {"lazy": "Rebased", "lazy-literal": "Literal, as printed"},
            in_sight=True,
        )
    )
    rebase: float = setting(replace(REBASE, only_if=("form", ("lazy",))))
    length: int = setting(
        Number(
            "length",
            "Length, in units of 1/θ",
            4,
            "θ is the method's rate per step. In the long run, det B loses almost a digit in "
            "every 1/θ steps.",
            1,
            30,
        )
    )
    method: str = setting(SCHEDULE)
