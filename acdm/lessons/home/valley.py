"""CD and ACDM in a valley, by the readable stepper, so that nothing waits for the compiler."""

import threading
from dataclasses import replace

import numpy as np

from acdm.drawing.scene import Scene
from acdm.experiments import budget
from acdm.experiments.course import Course
from acdm.experiments.race import Entrant, run_race
from acdm.lessons.building import valley
from acdm.lessons.common import plane, race_panels, race_words, swarm
from acdm.lessons.common.race_panels import sized
from acdm.lessons.home.settings import HomeSettings
from acdm.lessons.request import Request
from acdm.methods.solve import solve
from acdm.problems.spd import SPDProblem

_KERNEL_IS_LOADED = threading.Event()


def load_kernel() -> None:
    """Load the compiled methods, which may take seconds, so that later drafts can use them."""
    for method in ("cd", "acdm"):
        solve(SPDProblem(np.diag([1.0, 2.0]), np.ones(2)), method, rtol=0, max_steps=2)
    _KERNEL_IS_LOADED.set()


def compose(request: Request[HomeSettings]) -> Scene:
    """The two paths over the contours, and their gaps."""
    built, entrants = (
        request.built,
        [Entrant.of(request.run_settings(m)) for m in request.settings.methods],
    )
    steps = min(900, 10 / request.plan("acdm").rate)
    # Each frame of a swarm is 400 points, so it gets fewer; the paths still show every step.
    frames = 600 if swarm.is_wanted(request) else 900
    # A short run may end in rounding noise, where the kernel and the stepper would differ.
    is_compiled = budget.is_draft() and _KERNEL_IS_LOADED.is_set() and steps > 100
    course = Course(
        0, max(steps, 40) // 2, "steps", frames, trail_steps=900, compile_it=is_compiled
    )
    race = run_race(built, entrants, course, lambda states: {"plane": states})
    paths = swarm.with_swarm(plane.valley_panel(race, np.eye(2), plane.UNKNOWNS), race, request)
    panels = [sized(valley.with_handles(paths, request.problem_values), 7)]
    gaps = {lane.entrant.key: lane.drawn_gaps for lane in race.lanes}
    title = "How far above the lowest point"
    panels.append(sized(race_panels.curves_panel(race, title, race_panels.gap_axis(race), gaps), 5))
    verdict, notes = race_words.who_won(race), swarm.swarm_notes(race, request)
    scene = race_words.race_scene(race, panels, verdict, notes=notes, switches=())
    return replace(scene, loops=True, seconds=9)
