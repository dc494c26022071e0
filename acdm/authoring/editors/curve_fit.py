"""Kernel ridge regression by hand: its data points can be added, dragged and removed."""

from dataclasses import replace

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.editors import strokes
from acdm.authoring.race_panels import look_of
from acdm.composing.editor import Changes, Edit, Editor
from acdm.drawing import figures
from acdm.drawing.handles import Brush, Handle, Tool
from acdm.drawing.marks import Line, instruction
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.errors import InputError
from acdm.experiments.race import Race
from acdm.problems.gallery import definite, drawn
from acdm.specs.kinds.definite import EDITED_POINTS
from acdm.specs.options import SettingValues
from acdm.specs.uploads import OwnData

TOOLS = (
    Tool("move", "Move", "Drag a data point"),
    Tool("add", "Add", "Click in the plot to add a data point"),
    Tool("remove", "Remove", "Click a data point to remove it"),
)
BUTTONS = (Tool("clear", "Clear", "Remove every data point"),)
GRID = np.linspace(0, 1, 161)
MOST_POINTS, MOST_HANDLES, HEIGHT = 2000, 400, 2


def samples(values: SettingValues) -> Floats:
    """The data as edited: a row (x, y) for each point."""
    generated = definite.sine_samples(values["n"], values["draw"])
    return drawn.edited_samples(generated, values["points"])


def bumps(values: SettingValues) -> Floats:
    """Each data point's kernel on the grid. A solution x times this matrix is its fitted curve."""
    return definite.gaussian_kernel(samples(values)[:, 0], GRID)


def panel(values: SettingValues) -> Panel:
    """The data, with a handle on each point and a brush that adds one."""
    data = samples(values)
    count, handles = len(data), []
    # Among many points, only an even sample get handles, and the last, which were added by hand.
    stride = 1 + (count - 1) // MOST_HANDLES
    for at, (x, y) in enumerate(data.tolist(), 1):
        if at % stride == 0 or at > count - 50:
            held = Handle(f"point-{at}", x, y, f"Point {at}: drag it", look="hidden")
            held = held._replace(tools=("move",), is_removable=True)
            removal = held._replace(key=f"remove-{at}", about=f"Remove point {at}", moves="")
            handles += [held, removal._replace(tools=("remove",), is_tappable=True)]
    size = 9 if count <= 30 else 6 if count <= 200 else 3
    dots = replace(figures.points(data[:, 0], data[:, 1], "grab", size=size), opacity=0.75)
    return Panel(
        f"The data and its fit: {instruction('drag, add or remove points')}",
        Axis("input", -0.02, 1.02),
        Axis("output", -1.03 * HEIGHT, 1.03 * HEIGHT),
        backdrop=[dots] if count else [],
        keys=[Key("data", "grab", None, "circle")],
        handles=handles,
        brush=Brush("points", "Add a data point.", is_straight=True, tools=("add",)),
    )


def fit_panel(race: Race, values: SettingValues) -> Panel:
    """The data under the exact fit, and each lane's ``curve`` view."""
    data = panel(values)
    exact = race.built.optimum @ bumps(values)
    marks = [
        Line(
            GRID,
            lane.views["curve"][lane.at_frame],
            colour=look_of(lane).colour,
            dash=look_of(lane).dash,
            group=lane.entrant.key,
        )
        for lane in race.lanes
    ]
    backdrop = [figures.line(GRID, exact, "muted/0.3", "Exact fit", width=7), *data.backdrop]
    keys = [*data.keys, Key("exact fit", "muted/0.35")]
    return replace(data, backdrop=backdrop, marks=marks, keys=keys)


def _apply(values: SettingValues, own: OwnData | None, edit: Edit) -> Changes:
    if edit.key == "clear":
        return strokes.cleared(EDITED_POINTS)
    data, edits = samples(values), list(values["points"])
    verb, _, label = edit.key.partition("-")
    if edit.key == "points" and edit.points:
        if len(data) >= MOST_POINTS:
            raise InputError(f"There is room for {MOST_POINTS:,} points.")
        return {"points": EDITED_POINTS.spell((*edits, ("a", (_shares(*edit.points[-1]),))))}
    is_point = verb in ("point", "remove") and label.isdecimal() and 1 <= int(label) <= len(data)
    if not is_point or not edit.points:
        return {}
    here = _shares(*data[int(label) - 1])
    # A point that was placed by hand has its stroke rewritten, so fiddling takes no more room.
    placed = (
        at
        for at, (tool, points) in enumerate(edits)
        if tool in "am" and points and np.allclose(points[-1], here, rtol=0, atol=1e-9)
    )
    at = next(placed, len(edits))
    tool, points = edits[at] if at < len(edits) else ("m", (here, here))
    if verb == "remove" or edit.action == "remove":
        edits[at : at + 1] = [("r", points[:1])] if tool == "m" else []
    else:
        edits[at : at + 1] = [(tool, (*points[:-1], _shares(*edit.points[-1])))]
    return {"points": EDITED_POINTS.spell(tuple(edits))}


def _shares(x: float, y: float) -> tuple[float, float]:
    return x, (y + HEIGHT) / (2 * HEIGHT)


def _sketch(values: SettingValues, own: OwnData | None) -> Scene:
    return Scene([panel(values)], [""], "", tools=TOOLS, buttons=BUTTONS)


EDITOR = Editor(_apply, _sketch, ("points",), tools=TOOLS, buttons=BUTTONS)
