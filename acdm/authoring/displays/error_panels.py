"""Each method's error, magnified from frame to frame so that it stays in sight as it shrinks."""

from collections.abc import Sequence

import numpy as np

from acdm.arrays import Floats
from acdm.authoring import plane
from acdm.authoring.race_panels import look_of
from acdm.drawing import figures
from acdm.drawing.marks import Line, Mark, Readout, Words
from acdm.drawing.scene import Axis, Panel
from acdm.drawing.wording import number
from acdm.experiments.race import Lane, Race

STRIP = 2.5
"""The distance between two strips, of which the largest error fills 1 on either side."""


def magnified(lanes: Sequence[Lane], exact: Floats) -> tuple[list[Floats], Floats]:
    """Each lane's x − x* in each frame, over the largest entry in that frame; and that entry.

    A lane that blows up is clipped, and sets the scale only if all do.
    """
    errors = [np.nan_to_num(lane.views["solution"][lane.at_frame] - exact) for lane in lanes]
    sound = [error for error, lane in zip(errors, lanes, strict=True) if not lane.failure]
    largest = np.abs(sound or errors).max(axis=(0, 2))
    scale = np.where(largest > 0, largest, 1)[:, None]
    return [np.clip(error, -scale, scale) / scale for error in errors], largest


def strips_panel(race: Race, x: Axis, places: Floats, exact: Floats) -> Panel:
    """A strip for each lane, from its ``solution`` view, whose entries lie at ``places``."""
    errors, largest = magnified(race.lanes, exact)
    levels = -STRIP * np.arange(len(errors))
    outline, margin = np.r_[places[0], places, places[-1]], 0.3 * (x.high - x.low)
    marks: list[Mark] = []
    for lane, error, level in zip(race.lanes, errors, levels, strict=True):
        colour, key = look_of(lane).colour, lane.entrant.key
        heights = level + np.pad(error, [(0, 0), (1, 1)])
        marks += [
            Line(outline, heights, 0.25, colour=colour, group=key, width=1.5, glides=True),
            Words([x.high + margin / 2], [level], _names(race, lane), colour=colour, group=key),
        ]
    texts = [f"largest error {number(size, 2)}" for size in largest]
    return Panel(
        f"The error {x.title}, on one shrinking scale",
        Axis("", x.low, x.high + margin, is_steady=False),
        Axis("", levels[-1] - 1.1, 1.2 + 0.3 * len(levels)),
        backdrop=[figures.level(level, x, "muted/0.4", dash="solid") for level in levels],
        marks=[*marks, Readout(texts, is_left=True, colour="muted")],
        name="errors",
    )


def _names(race: Race, lane: Lane) -> list[list[str]]:
    """The lane's name in each frame, with its place once it has finished."""
    finish = lane.finish or np.inf
    earlier = sum((other.finish or np.inf) < finish for other in race.lanes)
    place = ("1st", "2nd", "3rd")[earlier] if earlier < 3 else f"{earlier + 1}th"
    return [[lane.entrant.name + f": {place}" * bool(time >= finish)] for time in race.times]


def plate_panels(lanes: Sequence[Lane], exact: Floats) -> list[Panel]:
    """A picture for each lane, all on one colour scale."""
    panels = []
    for lane, error in zip(lanes, magnified(lanes, exact)[0], strict=True):
        title = f"[{look_of(lane).colour}|{lane.entrant.name}]'s error, magnified"
        picture = plane.picture_panel(title, error, (-1, 1), "signed", lane.entrant.key)
        panels.append(plane.with_colour_bar(picture, "signed", {0: "cold", 0.5: "right", 1: "hot"}))
    return panels
