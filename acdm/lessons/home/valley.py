"""CD and ACDM in a valley, by the readable stepper, so that nothing waits for the compiler."""

from dataclasses import replace

import numpy as np

from acdm.drawing.scene import Scene
from acdm.experiments.course import Course
from acdm.experiments.race import Entrant, run_race
from acdm.lessons.building import valley
from acdm.lessons.common import plane, race_panels, race_words
from acdm.lessons.common.race_panels import sized
from acdm.lessons.home.settings import HomeSettings
from acdm.lessons.request import Request


def compose(request: Request[HomeSettings]) -> Scene:
    """The two paths over the contours, and their gaps."""
    built, entrants = (
        request.built,
        [Entrant.of(request.run_settings(m)) for m in request.settings.methods],
    )
    steps = min(900, 10 / request.plan("acdm").rate)
    course = Course(0, max(steps, 40) // 2, "steps", frames=900, compile_it=False)
    race = run_race(built, entrants, course, lambda states: {"plane": states})
    panels = [
        sized(
            valley.with_handles(
                plane.valley_panel(race, np.eye(2), plane.UNKNOWNS), request.problem_values
            ),
            7,
        )
    ]
    gaps = {lane.entrant.key: lane.drawn_gaps for lane in race.lanes}
    title = "How far above the lowest point"
    panels.append(sized(race_panels.curves_panel(race, title, race_panels.gap_axis(race), gaps), 5))
    scene = race_words.race_scene(race, panels, race_words.who_won(race), switches=())
    return replace(scene, loops=True, seconds=9)
