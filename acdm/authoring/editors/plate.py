"""The plate by hand: heat and cold can be painted on it."""

from dataclasses import replace

import numpy as np

from acdm.arrays import Floats
from acdm.authoring import plane
from acdm.authoring.editors import strokes
from acdm.composing.editor import Changes, Edit, Editor
from acdm.drawing.handles import Brush, Tool
from acdm.drawing.marks import instruction
from acdm.drawing.scene import Panel, Scene
from acdm.specs.build import drawn_vector
from acdm.specs.kinds.definite import PAINTED_HEAT
from acdm.specs.options import SettingValues
from acdm.specs.uploads import OwnData

TOOLS = (
    Tool("heat", "Heat", "Paint heaters on the plate"),
    Tool("cold", "Cold", "Paint coolers on the plate"),
    Tool("erase", "Erase", "Rub out heaters and coolers"),
)
BUTTONS = (Tool("clear", "Clear", "Remove every heater and cooler"),)
HALF_COLOUR = 0.4
"""The temperature that is drawn half-way to full red."""


def panel(values: SettingValues) -> Panel:
    """The heaters and coolers, with a brush."""
    heat = drawn_vector(values) * (values["side"] + 1) ** 2 / 100
    picture = plane.picture_panel(
        f"Heaters b: {instruction('paint here')}", heat[None], (-1, 1), "signed"
    )
    barred = plane.with_colour_bar(picture, "signed", {0: "cold", 0.5: "off", 1: "heat"})
    brush = Brush("heat", "Paint heat or cold on the plate.", radius=0.12)
    return replace(barred, brush=brush, columns=4, rows=3, name="heaters")


def temperature_panel(title: str, frames: Floats, group: str | None = None) -> Panel:
    """Temperatures, on one colour scale for every painting, from a dab to a plate full of heat."""
    picture = plane.picture_panel(title, _shade(frames), (0, 1), "signed", group)
    marked = np.array([-3, -0.4, 0, 0.4, 3])
    ticks = {float(_shade(value)): f"{value:g}°".replace("-", "−") for value in marked}
    return plane.with_colour_bar(picture, "signed", ticks)


def draft_passes(values: SettingValues) -> int | None:
    """Ample passes for a painted plate: ACDM needs about ten for each node along a side."""
    return 30 * values["side"] if values["heat"] else None


def _shade(temperatures: Floats) -> Floats:
    return np.asarray(0.5 + 0.5 * temperatures / (np.abs(temperatures) + HALF_COLOUR))


def _apply(values: SettingValues, own: OwnData | None, edit: Edit) -> Changes:
    letters = {tool.key: tool.key[0] for tool in TOOLS}
    return strokes.with_paint(PAINTED_HEAT, values["heat"], edit, letters)


def _sketch(values: SettingValues, own: OwnData | None) -> Scene:
    return Scene([panel(values)], [""], "", tools=TOOLS, buttons=BUTTONS)


EDITOR = Editor(_apply, _sketch, ("heat",), tools=TOOLS, buttons=BUTTONS)
