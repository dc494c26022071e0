"""Equations in two unknowns by hand: each is a line, to slide, turn, add or remove."""

import math
from dataclasses import replace

import numpy as np

from acdm.arrays import Floats
from acdm.authoring import plane
from acdm.composing.editor import Changes, Edit, Editor
from acdm.drawing import figures
from acdm.drawing.handles import Handle, Tool
from acdm.drawing.marks import Readout, Words
from acdm.drawing.scene import Panel, Scene
from acdm.errors import InputError
from acdm.problems.gallery import systems
from acdm.specs.build import build
from acdm.specs.kinds.systems import DRAWN_LINES
from acdm.specs.options import SettingValues
from acdm.specs.uploads import OwnData

TOOLS = (
    Tool("move", "Move", "Drag a line to slide it, or its outer dot to turn it"),
    Tool("remove", "Remove", "Click a line to remove it"),
)
BUTTONS = (Tool("add-line", "Add a line", "Add an equation that misses the present solution"),)
ARM = 1.0
"""How far the dot that turns a line lies from the dot that slides it."""


def with_handles(panel: Panel, values: SettingValues) -> Panel:
    """The panel with each line's handles and equation."""
    lines = _lines(values)
    normals, offsets, _ = systems.drawn_lines(tuple(map(tuple, lines)))
    along = normals[:, ::-1] * [1, -1]
    handles, equations = [], []
    for at, ((x, y, _), (dx, dy)) in enumerate(zip(lines, along, strict=True), 1):
        span = (x - 12 * dx, y - 12 * dy, x + 12 * dx, y + 12 * dy)
        held = Handle(f"line-{at}", x, y, f"Line {at}: drag it to slide it", span=span)
        about = f"Line {at}: drag this to turn it"
        handles += [
            held._replace(tools=("move",), is_removable=True),
            Handle(f"turn-{at}", x - ARM * dx, y - ARM * dy, about, tools=("move",)),
            held._replace(
                key=f"remove-{at}",
                about=f"Remove line {at}",
                moves="",
                tools=("remove",),
                is_tappable=True,
            ),
        ]
        text = f"({at})  {_equation(normals[at - 1], offsets[at - 1])}"
        equations.append(Readout([text], at - 1, is_left=True, colour="muted"))
    tags = lines[:, :2] - (ARM + 1.1) * along
    names = Words(
        tags[:, 0], tags[:, 1], [[f"({at + 1})" for at in range(len(lines))]], colour="muted"
    )
    marks = [*panel.marks, names, *equations]
    return replace(panel, marks=marks, handles=[*panel.handles, *handles])


def _equation(row: Floats, offset: float) -> str:
    terms = f"{row[0]:.2f} x_{{1}} {'−' if row[1] < 0 else '+'} {abs(row[1]):.2f} x_{{2}}"
    return f"{terms} = {offset:.2f}".replace("-0.00", "0.00").replace("-", "−")


def _lines(values: SettingValues) -> Floats:
    """A point and the angle of each line, whether it was drawn or comes from the sliders."""
    if values["lines"]:
        return np.array(values["lines"])
    normals, offsets, _ = systems.lines(*(values[k] for k in ("angle", "count", "noise", "draw")))
    feet = 1 + normals * (offsets - normals.sum(axis=1))[:, None]
    points = feet - 1.3 * normals[:, ::-1] * [1, -1]
    return np.column_stack([points, np.degrees(np.arctan2(-normals[:, 0], normals[:, 1]))])


def _apply(values: SettingValues, own: OwnData | None, edit: Edit) -> Changes:
    lines = _lines(values).tolist()
    verb, _, label = edit.key.rpartition("-")
    at = int(label) - 1 if label.isdecimal() else -1
    if edit.key == "add-line":
        if len(lines) == DRAWN_LINES.most:
            raise InputError(f"There is room for {DRAWN_LINES.most} lines.")
        lines.append([-0.3 - 0.25 * (len(lines) % 5), 1.0, (41 + 37 * len(lines)) % 180])
    elif not 0 <= at < len(lines) or not edit.points:
        return {}
    elif verb == "remove" or edit.action == "remove":
        if len(lines) == 1:
            raise InputError("A system needs at least one equation, so the last line stays.")
        del lines[at]
    elif verb == "line":
        lines[at][:2] = edit.points[-1]
    elif verb == "turn":
        x, y = edit.points[-1]
        lines[at][2] = round(math.degrees(math.atan2(lines[at][1] - y, lines[at][0] - x)), 1)
    return {"lines": DRAWN_LINES.spell(tuple(map(tuple, lines)))}


def _sketch(values: SettingValues, own: OwnData | None) -> Scene:
    panel = with_handles(plane.bare_panel(build(values), "Each row is a line"), values)
    spans = [handle.span for handle in panel.handles if handle.span]
    drawn = [figures.line(span[::2], span[1::2], "muted", width=1.2) for span in spans]
    return Scene([replace(panel, backdrop=drawn)], [""], "", tools=TOOLS, buttons=BUTTONS)


EDITOR = Editor(
    _apply, _sketch, ("lines",), tools=TOOLS, buttons=BUTTONS, with_handles=with_handles
)
