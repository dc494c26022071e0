"""Many runs at once, as a swarm of dots under a race's paths."""

from dataclasses import replace
from typing import Protocol

from acdm.authoring.race_panels import look_of
from acdm.authoring.race_settings import SWARM
from acdm.composing.request import Request
from acdm.drawing.marks import Dots
from acdm.drawing.scene import Key, Panel
from acdm.experiments import swarm
from acdm.experiments.race import Race


class Swarming(Protocol):
    """Settings that have the switch for many runs."""

    @property
    def swarm(self) -> bool:
        """Whether the switch is on."""


def with_swarm(panel: Panel, race: Race, request: Request[Swarming]) -> Panel:
    """The plane's panel with a dot for each seed; unchanged if no swarm is wanted or possible."""
    swarms = swarm.run_swarms(race, request.report) if is_wanted(request) else []
    if not swarms:
        return panel
    dots = [
        Dots(
            points[..., 0],
            points[..., 1],
            3,
            colour=look_of(lane).colour,
            group=lane.entrant.key,
            opacity=0.3,
            width=0,
            glides=True,
        )
        for lane, points in swarms
    ]
    key = Key(f"{swarms[0].points.shape[1]} seeds", "muted/0.5", None, "circle")
    return replace(panel, marks=[*dots, *panel.marks], keys=[*panel.keys, key])


def swarm_notes(race: Race, request: Request[Swarming]) -> list[str]:
    """Why a swarm that is wanted is missing or small, if it is."""
    if not is_wanted(request):
        return []
    if not swarm.is_planar(race):
        return ["Many runs are drawn in the plane, so they need a problem in two unknowns."]
    if not swarm.randomised_lanes(race):
        return ["None of these methods draws at random, so many runs would all be the same."]
    if race.is_rounded:
        return ["Many runs need all 52 mantissa bits."]
    count = swarm.seed_count(race)
    if not count:
        return ["These runs are too long to repeat with many seeds."]
    is_small = count < swarm.MOST_SEEDS
    return [f"The swarm has {count} seeds, to stay within this app's limits."] * is_small


def is_wanted(request: Request[Swarming]) -> bool:
    """Whether the switch is on and in sight. It keeps its value while another problem hides it."""
    values = request.problem_values
    return request.settings.swarm and ("problem" not in values or SWARM.matters(values))
