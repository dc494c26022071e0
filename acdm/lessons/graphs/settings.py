"""The settings of /graphs."""

from dataclasses import dataclass, replace
from typing import ClassVar

from acdm.authoring.editors.graph import EDITABLE_KINDS
from acdm.authoring.race_settings import METHOD_PICKER, SHOW_ERROR, RaceSettings
from acdm.specs.options import Choice, setting


@dataclass(frozen=True)
class GraphSettings(RaceSettings):
    """A race, what is drawn of it, its pace, and what a click on a node does."""

    methods: tuple[str, ...] = setting(replace(METHOD_PICKER, in_sight=False))
    swarm: ClassVar[bool] = False  # type: ignore[misc]
    """A graph has no plane for a swarm, so here this is no setting."""
    errors: bool = setting(SHOW_ERROR)
    pace: str = setting(
        Choice(
            "pace",
            "Play",
            "run",
            "One update at a time lights up each cycle that CD or ACDM draws.",
            {"run": "The whole run", "updates": "One update at a time"},
        )
    )
    click: str = setting(
        Choice(
            "click",
            "A click moves the",
            "source",
            "Which end of the current moves to a node that you click in the picture.",
            {"source": "Source", "sink": "Sink"},
            only_if=("problem", EDITABLE_KINDS),
            in_sight=True,
        )
    )
