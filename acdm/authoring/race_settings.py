"""The settings of every page on which methods race."""

from dataclasses import dataclass
from typing import Any

from acdm.composing.request import Request
from acdm.composing.run_options import Rounded, Seeded, Tuned
from acdm.experiments.course import Course
from acdm.experiments.race import Entrant
from acdm.methods.families import METHODS
from acdm.specs.catalogue import KINDS
from acdm.specs.options import Choice, Flag, Ladder, Several, setting

METHOD_PICKER = Several(
    "methods",
    "Methods",
    ("cd", "acdm"),
    "GD, AGD, Chebyshev and CG use the whole gradient, which costs as much as n coordinate steps "
    "if the rows are about equally long.",
    {key: method.name for key, method in METHODS.items()},
    in_sight=True,
)
SHOW_ERROR = Flag(
    "errors",
    "Show the error",
    False,
    "Draw what each answer still gets wrong, in place of the answer.",
)
_WITH_SWARM = tuple(
    name for name, kind in KINDS.items() if kind.is_quadratic and kind.has_option("start")
)
"""The quadratic kinds that are meant to be seen in the plane, as their start point shows."""
SWARM = Flag(
    "swarm",
    "Many runs",
    False,
    "Shows where 200 seeds have got to, as dots in the plane.",
    only_if=("problem", _WITH_SWARM),
)


@dataclass(frozen=True)
class RaceSettings(Rounded, Seeded, Tuned):
    """Who races, against which clock, and how far."""

    methods: tuple[str, ...] = setting(METHOD_PICKER)
    clock: str = setting(
        Choice(
            "clock",
            "Race against",
            "passes",
            "Passes and steps count a full gradient as n coordinate steps; iterations count it "
            "as one.",
            {"passes": "Work, in passes", "steps": "Coordinate steps", "iterations": "Iterations"},
        )
    )
    target: float = setting(
        Ladder(
            "target",
            "Finish at a relative gap of",
            1e-12,
            "The gap is f − f*, which falls like the square of the error.",
            tuple(float(f"1e-{power}") for power in (24, 20, 16, 12, 10, 8, 6, 4, 2)),
        )
    )
    passes: int = setting(
        Ladder(
            "passes",
            "Length, in passes",
            0,
            "A pass is n coordinate steps.",
            (0, 1, 3, 10, 30, 100, 300, 1000, 10_000, 100_000),
            zero="to fit",
        )
    )
    band: bool = setting(
        Flag("band", "Band over many seeds", False, "Shades the middle 80% of up to 20 seeds.")
    )
    mean: bool = setting(
        Flag("mean", "Exact mean", False, "The mean over every sequence of draws, for n up to 50.")
    )
    swarm: bool = setting(SWARM)

    def course(self, **sampling: Any) -> Course:
        """The race's length and clock. ``sampling`` gives the course's other fields."""
        return Course(self.target, self.passes, self.clock, **sampling)


def entrants_of(request: Request[RaceSettings]) -> list[Entrant]:
    """The methods that the page races, then any students' rules."""
    ours = [Entrant.of(request.run_settings(method)) for method in request.settings.methods]
    return [*ours, *request.rules]
