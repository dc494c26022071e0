"""The spectrum by hand: its eigenvalues can be drawn with a brush, or pulled one at a time."""

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.editors import strokes
from acdm.authoring.race_panels import whole_ticks
from acdm.composing.editor import Changes, Edit, Editor
from acdm.drawing import figures
from acdm.drawing.handles import Brush, Handle
from acdm.drawing.marks import Bars, Readout, instruction
from acdm.drawing.scene import Axis, Panel, Scene
from acdm.drawing.wording import number
from acdm.problems.gallery import definite, drawn
from acdm.specs.kinds.definite import DRAWN_SPECTRUM
from acdm.specs.options import SettingValues
from acdm.specs.uploads import OwnData

DECADES = 6
MOST_HANDLES = 12
"""More handles would leave no room to draw. A click on any other eigenvalue gives it one."""


def eigenvalues(values: SettingValues) -> Floats:
    """The eigenvalues as drawn. They are not sorted, so each stays under the hand that moved it."""
    generated = definite.eigenvalues(*(values[key] for key in ("shape", "n", "kappa", "tilt")))
    return drawn.drawn_eigenvalues(generated, values["spectrum"])


def panel(values: SettingValues) -> Panel:
    """The eigenvalues, with a brush and handles, on axes that no drawing moves."""
    heights, n = eigenvalues(values), values["n"]
    places = np.arange(1, n + 1)
    dabs = [points[0][0] * n + 0.5 for _, points in values["spectrum"] if len(points) == 1]
    wanted = np.append(np.linspace(1, n, MOST_HANDLES), dabs[-MOST_HANDLES:])
    held = np.unique(np.clip(np.rint(wanted), 1, n).astype(int))
    handles = [
        Handle(
            f"eigenvalue-{at}",
            at,
            heights[at - 1],
            f"Eigenvalue {at}: drag it up or down",
            moves="y",
        )
        for at in held.tolist()
    ]
    room = max(0.5, n / 40)  # Or the first handle would lie on the names of the ticks.
    x = Axis("eigenvalue's number", 1 - room, n + room, ticks=whole_ticks(n), is_steady=False)
    mean = float(heights.mean())
    summary = f"largest ÷ smallest = {number(heights.max() / heights.min())}, mean {number(mean)}"
    return Panel(
        f"The eigenvalues: {instruction('draw them, or pull one out')}",
        x,
        Axis("eigenvalue", 0.4, 10 ** (DECADES + 0.7), log=True),
        backdrop=[
            figures.level(mean, x, "muted", "Mean eigenvalue"),
            figures.points(places, heights, "level", "Eigenvalue", size=4),
        ],
        marks=[
            Bars(places, heights, min(0.7, n / 60), colour="level", opacity=0.3),
            Readout([summary], is_left=True, colour="muted"),
        ],
        handles=handles,
        brush=Brush("spectrum", "Draw the eigenvalues."),
        rows=3,
        name="eigenvalues",
    )


def _apply(values: SettingValues, own: OwnData | None, edit: Edit) -> Changes:
    verb, _, label = edit.key.partition("-")
    if not edit.points:
        return {}
    if verb == "eigenvalue" and label.isdecimal() and 1 <= int(label) <= values["n"]:
        points = np.array([(int(label), edit.points[-1][1])])
    elif edit.key == "spectrum":
        points = np.array(edit.points)
    else:
        return {}
    across, up = (points[:, 0] - 0.5) / values["n"], np.log10(np.maximum(points[:, 1], 1)) / DECADES
    return strokes.with_curve(DRAWN_SPECTRUM, values["spectrum"], np.column_stack([across, up]))


def _sketch(values: SettingValues, own: OwnData | None) -> Scene:
    return Scene([panel(values)], [""], "")


EDITOR = Editor(_apply, _sketch, ("spectrum",))
