"""The string by hand: its load can be drawn."""

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.editors import strokes
from acdm.authoring.race_panels import look_of, spread_entries
from acdm.composing.editor import Changes, Edit, Editor
from acdm.drawing import figures
from acdm.drawing.handles import Brush, Tool
from acdm.drawing.marks import Line, Mark, instruction
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.experiments.race import Race
from acdm.specs.build import drawn_vector
from acdm.specs.kinds.definite import DRAWN_LOAD
from acdm.specs.options import SettingValues
from acdm.specs.uploads import OwnData

BUTTONS = (Tool("clear", "Clear", "Take all the load off the string"),)
MOST_LOAD = 1.5
SNAP = 0.07
"""A load drawn this near to zero is zero, which no hand could hit."""
PLACE = Axis("place along the string", 0, 1)


def panel(values: SettingValues) -> Panel:
    """The load, with a brush."""
    n = values["n"]
    places, load = np.arange(1, n + 1) / (n + 1), drawn_vector(values) * (n + 1) ** 2 / 60
    backdrop: list[Mark] = [
        figures.level(0, PLACE, "muted", dash="solid"),
        figures.line(np.r_[0, places, 1], _pinned(load), "grab", "Load", width=2, fill=0.16),
    ]
    return Panel(
        f"The load b: {instruction('draw here to push the string up or down')}",
        PLACE,
        Axis("load", -1.05 * MOST_LOAD, 1.05 * MOST_LOAD),
        backdrop=backdrop,
        brush=Brush("load", "Draw the load on the string."),
        rows=3,
    )


def string_panel(race: Race) -> Panel:
    """Each lane's ``solution`` view as a string between two pins, over the string at rest."""
    n = race.built.problem.n
    shown = spread_entries(n)
    places, exact = np.r_[0, (shown + 1) / (n + 1), 1], _pinned(race.built.optimum[shown])
    marks = [
        Line(
            places,
            _pinned(lane.views["solution"][lane.at_frame]),
            colour=look_of(lane).colour,
            dash=look_of(lane).dash,
            group=lane.entrant.key,
            width=1.8,
        )
        for lane in race.lanes
    ]
    # The axis stands still while a load is drawn, so it leaves room on both sides.
    reach = 1.3 * float(np.abs(exact).max())
    return Panel(
        "The string x",
        PLACE,
        Axis("height", -reach, reach),
        backdrop=[
            figures.line(places, exact, "muted/0.3", "At rest", width=6),
            figures.points([0, 1], [0, 0], "ink"),
        ],
        marks=marks,
        keys=[Key("at rest, x*", "muted/0.35")],
    )


def _pinned(heights: Floats) -> Floats:
    """The heights, with a zero at each end of their last axis."""
    return np.pad(heights, [(0, 0)] * (heights.ndim - 1) + [(1, 1)])


def _apply(values: SettingValues, own: OwnData | None, edit: Edit) -> Changes:
    if edit.key == "clear":
        return strokes.cleared(DRAWN_LOAD)
    if edit.key != "load" or not edit.points:
        return {}
    shares = [(x, 0.5 + (abs(y) > SNAP) * y / (2 * MOST_LOAD)) for x, y in edit.points]
    return strokes.with_curve(DRAWN_LOAD, values["load"], shares)


def _sketch(values: SettingValues, own: OwnData | None) -> Scene:
    return Scene([panel(values)], [""], "", buttons=BUTTONS)


EDITOR = Editor(_apply, _sketch, ("load",), buttons=BUTTONS)
