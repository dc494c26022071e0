"""The valley by hand: one of its ellipses can be stretched and turned."""

import math
from dataclasses import replace

import numpy as np

from acdm.arrays import Floats
from acdm.authoring import plane
from acdm.composing.editor import Changes, Edit, Editor
from acdm.drawing import figures
from acdm.drawing.handles import Handle
from acdm.drawing.marks import MatrixReadout, Readout
from acdm.drawing.scene import Panel, Scene
from acdm.drawing.wording import number
from acdm.specs.build import build
from acdm.specs.options import SettingValues
from acdm.specs.uploads import OwnData

RADIUS = 0.55
"""The ellipse keeps the area of a circle of this radius, so either axis alone fixes κ."""
MOST_KAPPA = 1e4
VIEW_CENTRE = np.array([-1.1, -0.65])


def with_handles(panel: Panel, values: SettingValues, *, shows_matrix: bool = True) -> Panel:
    """The panel with one contour of the valley, and the handles that turn and stretch it."""
    kappa, floor = values["kappa"], _floor(values["angle"])
    across = np.array([-floor[1], floor[0]])
    long, short = RADIUS * kappa**0.25 * floor, RADIUS * kappa**-0.25 * across
    turns = np.linspace(0, 2 * np.pi, 97)[:, None]
    ellipse = long * np.cos(turns) + short * np.sin(turns)
    handles = [
        Handle(
            "turn",
            long[0],
            long[1],
            "The valley's end: drag it to turn and stretch the valley",
            "turn",
        ),
        Handle(
            "stretch", short[0], short[1], "The valley's side: drag it to widen the valley", "widen"
        ),
    ]
    marks = list(panel.marks)
    if shows_matrix:
        matrix = np.outer(floor, floor) + kappa * np.outer(across, across)
        cells = [[number(entry) for entry in row] for row in matrix.round(10)]
        eigenvalues = Readout(
            [f"eigenvalues 1 and {number(kappa)}"], 3, is_left=True, colour="muted"
        )
        marks += [MatrixReadout("A =", [cells]), eigenvalues]
    outline = figures.line(ellipse[:, 0], ellipse[:, 1], "grab/0.5", width=1.3)
    backdrop = [*panel.backdrop, replace(outline, is_instruction=True)]
    return replace(panel, backdrop=backdrop, marks=marks, handles=[*panel.handles, *handles])


def _floor(angle: float) -> Floats:
    """The direction of the valley's floor, towards the middle of the picture."""
    direction = np.array([math.cos(math.radians(angle)), math.sin(math.radians(angle))])
    return direction if direction @ VIEW_CENTRE > 0 else -direction


def _apply(values: SettingValues, own: OwnData | None, edit: Edit) -> Changes:
    if edit.key not in ("turn", "stretch") or not edit.points:
        return {}
    x, y = edit.points[-1]
    if edit.key == "turn":
        angle, kappa = round(math.degrees(math.atan2(y, x))) % 180, (math.hypot(x, y) / RADIUS) ** 4
    else:
        floor = _floor(angle := values["angle"])
        kappa = (RADIUS / max(floor[0] * y - floor[1] * x, 0.01)) ** 4
    return {"kappa": f"{min(max(kappa, 1), MOST_KAPPA):.3g}", "angle": str(angle)}


def _sketch(values: SettingValues, own: OwnData | None) -> Scene:
    return Scene([with_handles(plane.bare_panel(build(values), "The valley"), values)], [""], "")


EDITOR = Editor(_apply, _sketch, ("kappa", "angle"), with_handles=with_handles)
