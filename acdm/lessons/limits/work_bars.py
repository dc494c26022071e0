"""Bars that grow with the clock, each until it has reached its own number of passes."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from acdm import authoring as a


class Bar(NamedTuple):
    """The passes that a run took, or that a guarantee allows."""

    name: str
    colour: str
    passes: float
    result: str
    """What is written after the name once the bar is complete."""
    is_guarantee: bool = False


def clock(bars: Sequence[Bar]) -> a.Floats:
    """The whole passes shown in each frame. They quicken, so that an early finish can be seen."""
    return np.unique(np.geomspace(1, max(bar.passes for bar in bars), 120).round())


def panel(title: str, axis: a.Axis, bars: Sequence[Bar], times: a.Floats, columns: int) -> a.Panel:
    """The bars from the top down, each under its name. A guarantee's is hollow."""
    marks: list[a.Mark] = []
    for row, bar in enumerate(reversed(bars)):
        tips = np.minimum(times, bar.passes)[:, None]
        outline = np.where([False, True, True, False, False], tips, axis.low)
        heights = row + np.array([0.1, 0.1, 0.42, 0.42, 0.1])
        fill, dash = (0.08, "dash") if bar.is_guarantee else (0.75, "solid")
        texts = [bar.name + f": {bar.result}" * bool(time >= bar.passes) for time in times]
        marks += [
            a.Line(outline, heights, fill, colour=bar.colour, dash=dash, width=1.5, glides=True),
            a.text(axis.low, row + 0.68, texts, 16, (4, 0), anchor=0, colour=bar.colour),
        ]
    return a.Panel(title, axis, a.Axis("", 0, len(bars)), marks=marks, columns=columns)
