"""The scan by hand: its true picture can be painted on."""

from dataclasses import replace

from acdm.arrays import Floats
from acdm.authoring import plane
from acdm.authoring.editors import strokes
from acdm.composing.editor import Changes, Edit, Editor
from acdm.drawing.handles import Brush, Tool
from acdm.drawing.marks import instruction
from acdm.drawing.scene import Panel, Scene
from acdm.specs.build import drawn_vector
from acdm.specs.kinds.systems import PAINT
from acdm.specs.options import SettingValues
from acdm.specs.uploads import OwnData

TOOLS = (
    Tool("white", "White", "Paint something dense on the true image"),
    Tool("grey", "Grey", "Paint something half as dense"),
    Tool("black", "Black", "Paint empty space"),
)
BUTTONS = (Tool("clear", "Clear", "Make the whole image black"),)


def panel(truth: Floats) -> Panel:
    """The true picture, with a brush and the scale of greys that the reconstructions share."""
    picture = plane.picture_panel(
        f"The true image: {instruction('paint here')}", truth[None], (0, 1), "grey"
    )
    barred = plane.with_colour_bar(picture, "grey", {0: "empty", 0.5: "half", 1: "dense"})
    brush = Brush("paint", "Paint on the true image.", radius=0.08)
    return replace(barred, brush=brush, columns=4, rows=3, name="true image")


def _apply(values: SettingValues, own: OwnData | None, edit: Edit) -> Changes:
    letters = {tool.key: tool.key[0] for tool in TOOLS}
    return strokes.with_paint(PAINT, values["paint"], edit, letters)


def _sketch(values: SettingValues, own: OwnData | None) -> Scene:
    return Scene([panel(drawn_vector(values, own))], [""], "", tools=TOOLS, buttons=BUTTONS)


EDITOR = Editor(_apply, _sketch, ("paint",), tools=TOOLS, buttons=BUTTONS)
