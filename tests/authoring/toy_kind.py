"""A script that adds a toy kind of problem by its two records, and prints what its page shows.

Pages list their kinds when they are imported, so it needs a process of its own.
"""

import json

import numpy as np

from acdm import SPDProblem
from acdm.specs.kinds import definite
from acdm.specs.kinds.kind import SPD, Kind
from acdm.specs.options import Number


def ladder(rungs):
    return SPDProblem(np.diag(np.arange(1.0, rungs + 1)) + 0.5, np.ones(rungs))


def add_records():
    rungs = Number("rungs", "Rungs", 5, "The number of unknowns.", 3, 50)
    definite.KINDS["ladder"] = Kind(
        "Ladder", SPD, (rungs,), ladder, knobs=("rungs",), heavy_from=("rungs", 40)
    )

    from acdm.authoring.displays import DISPLAYS
    from acdm.authoring.displays.record import Display
    from acdm.drawing.scene import Axis, Panel

    def first_screen(parts):
        title = f"A ladder of {parts.values['rungs']} rungs"
        return [Panel(title, Axis("", 0, 1), Axis("", 0, 1)), parts.gap]

    DISPLAYS["ladder"] = Display(first_screen=first_screen, can_show_error=False)


def describe_page():
    from acdm.composing.gestures import toolbar_state
    from acdm.composing.staging import stage
    from acdm.lessons.index import LESSONS
    from acdm.specs.sizing import is_heavy

    def page(rungs):
        return LESSONS["spd"].resolve({"problem": "ladder", "rungs": str(rungs)})

    scene = stage(page(7)).scene
    return {
        "notices": [page(7).notices, page(51).notices],
        "first_panel": scene.panels[0].title,
        "knobs": [knob["key"] for knob in toolbar_state(page(7))["knobs"]],
        "script": scene.script,
        "is_heavy": [is_heavy(page(rungs).values) for rungs in (39, 40)],
    }


if __name__ == "__main__":
    add_records()
    print(json.dumps(describe_page()))
