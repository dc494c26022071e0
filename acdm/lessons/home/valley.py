"""CD and ACDM in a valley, by the readable stepper, so that nothing waits for the compiler."""

from dataclasses import replace

import numpy as np

from acdm.arrays import Floats
from acdm.authoring import plane, race_words, swarm
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.marks import Dots, Mark, Path, Readout
from acdm.drawing.scene import Panel, Scene
from acdm.drawing.wording import listed, percent
from acdm.experiments import budget, first_kernel
from acdm.experiments.course import Course
from acdm.experiments.race import Entrant, Lane, Race, run_race
from acdm.lessons.home.settings import HomeSettings

VIEW = ((-3.4, -2.3), (0.55, 0.5))
"""Two corners of what is always in sight."""
TITLES = {"cd": "CD: one axis at a time", "acdm": "ACDM: the same, with momentum"}
_LAND = figures.line([-99, 99, 99, -99], [-99, -99, 99, 99], "level", width=0, fill=0.04)


def compose(request: Request[HomeSettings]) -> Scene:
    """The same valley twice, with a method in each."""
    built, entrants = (
        request.built,
        [Entrant.of(request.run_settings(m)) for m in request.settings.methods],
    )
    steps = min(900, 6.5 / request.plan("acdm").rate)  # About when ACDM arrives.
    # Each frame of a swarm is 400 points, so it gets fewer; the paths still show every step.
    frames = 600 if swarm.is_wanted(request) else 900
    # A short run may end in rounding noise, where the kernel and the stepper would differ.
    is_compiled = budget.is_draft() and first_kernel.IS_LOADED.is_set() and steps > 100
    course = Course(
        0, max(steps, 40) // 2, "steps", frames, trail_steps=900, compile_it=is_compiled
    )
    race = run_race(built, entrants, course, lambda states: {"plane": states})
    both = swarm.with_swarm(plane.valley_panel(race, np.eye(2), plane.UNKNOWNS), race, request)
    panels = [_own_lane(both, race, lane) for lane in race.lanes]
    notes = swarm.swarm_notes(race, request)
    scene = race_words.race_scene(race, panels, _verdict(race), notes=notes, switches=())
    return replace(scene, legend=[], standings=[], loops=True, seconds=14)


def _own_lane(both: Panel, race: Race, lane: Lane) -> Panel:
    """The valley with one method's path, a dot a step, and how far it has still to go."""
    key, is_first = lane.entrant.key, lane is race.lanes[0]
    marks: list[Mark] = [
        replace(mark, has_dots=True, width=1.1, label="") if isinstance(mark, Path) else mark
        for mark in both.marks
        if mark.group == key
    ]
    readings = [_reading(left) for left in _way_left(race, lane)[lane.at_frame]]
    marks.append(Readout(readings, is_left=True, colour=key))
    lowest = replace(plane.star(race.built.optimum), label="lowest point")
    held = np.array([*VIEW, 1.1 * race.built.start])
    x, y = (figures.linear_axis("", ends, margin=0) for ends in held.T)
    return replace(
        both,
        title=TITLES[key],
        x=x,
        y=y,
        backdrop=[_LAND, *(mark for mark in both.backdrop if not isinstance(mark, Dots)), lowest],
        marks=marks,
        handles=both.handles if is_first else (),
        columns=12 // len(race.lanes),
        name=f"valley of {key}",
        lane=key,
    )


def _way_left(race: Race, lane: Lane) -> Floats:
    """Each sample's distance from the minimum, as a share of the start's."""
    distances = np.linalg.norm(lane.views["plane"] - race.built.optimum, axis=1)
    return np.asarray(distances / (distances[0] or 1))


def _has_strayed(share: float) -> bool:
    return round(share, 2) > 1


def _reading(share: float) -> str:
    if _has_strayed(share):
        return f"{share - 1:.0%} further off than at the start"
    return f"{percent(share, 0.001)} of the way to go"


def _verdict(race: Race) -> str:
    left = {lane.entrant.name: _way_left(race, lane)[-1] for lane in race.lanes}
    ways = [f"{name} has {percent(share, 0.001)}" for name, share in left.items()]
    verdict = f"After {race.ticks[-1]:,} steps, {listed(ways)} of the way still to go."
    if any(map(_has_strayed, left.values())):
        verdict += " The way can grow, since a step downhill may lead away from the lowest point."
    return verdict
