"""Short ways to the marks that chapters draw again and again.

A point is a pair on an array's last axis, so ``places[f]`` is where something stands in frame f.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike

from acdm.arrays import Floats, Ints
from acdm.drawing.marks import Dots, Line, Path, Words
from acdm.drawing.palette import POINT_SYMBOLS

Side = tuple[int, int]
"""Where a label stands: right (1) or left (−1) of its mark, and above (1) or below."""


class Look(TypedDict, total=False):
    """The fields of `Mark` that these functions pass on."""

    colour: str
    width: float
    dash: str
    opacity: float
    label: str
    name: str
    terms: str
    group: str
    glides: bool


def only(is_shown: ArrayLike, values: ArrayLike) -> Floats:
    """The values where ``is_shown``, and elsewhere NaN, which draws nothing."""
    return np.where(is_shown, values, np.nan)


def xy(x: ArrayLike, y: ArrayLike) -> Floats:
    """Places from their two coordinates, each of which is one number or one for each frame."""
    return np.column_stack(np.broadcast_arrays(np.ravel(x), np.ravel(y)))


def through(points: Floats, fill: float = 0, **look: Unpack[Look]) -> Line:
    """A line through the points, or through each frame's own."""
    return Line(points[..., 0], points[..., 1], fill, **look)


def arrow(ends: Floats, clearance: float = 0, **look: Unpack[Look]) -> Line:
    """An arrow from the first point to the last, which stops ``clearance`` pixels short."""
    return Line(ends[..., 0], ends[..., 1], arrow=True, clearance=clearance, **look)


def level(height: ArrayLike, across: ArrayLike, **look: Unpack[Look]) -> Line:
    """A horizontal line between the two x in ``across``, at one height or at one for each frame."""
    return Line(across, np.multiply.outer(np.squeeze(height), [1.0, 1.0]), **look)


def link(tails: Floats, heads: Floats) -> Floats:
    """For each frame, the two ends of a line or an arrow."""
    return np.stack([tails, heads], axis=-2)


def stems(places: ArrayLike, heights: Floats, **look: Unpack[Look]) -> Line:
    """A vertical line at each place, from 0 to its height. ``heights`` has a row for each frame."""
    tips = np.stack([0 * heights, heights, np.nan * heights], axis=-1).reshape(len(heights), -1)
    return Line(np.repeat(places, 3), tips, **look)


def columns(
    places: ArrayLike,
    feet: ArrayLike,
    tops: ArrayLike,
    thickness: float,
    fill: float = 0.85,
    **look: Unpack[Look],
) -> Line:
    """A rectangle at each place, from its foot to its top, which may be lower and vary by frame."""
    feet, tops = np.broadcast_arrays(feet, np.atleast_2d(tops))
    feet = only(np.isfinite(tops), feet)
    x = np.add.outer(places, thickness / 2 * np.array([-1, -1, 1, 1, -1, np.nan])).ravel()
    y = np.stack([feet, tops, tops, feet, feet, np.nan * feet], axis=-1).reshape(len(tops), -1)
    outline: Look = {"width": 0.5}
    return Line(x, y, fill, **(outline | look))


def wash(x: ArrayLike, y: ArrayLike, colour: str, opacity: float, glides: bool = False) -> Line:
    """A filled shape with no outline."""
    return Line(x, y, opacity, colour=colour, width=0, opacity=0, glides=glides)


def curve(times: ArrayLike, values: ArrayLike, colour: str, name: str, width: float = 3) -> Path:
    """A curve that grows by a point in each frame, with its name at its tip."""
    return Path(times, values, colour=colour, width=width, label=name, name=name)


def trail(places: Floats, upto: Iterable[int], colour: str, width: float = 2.5) -> Line:
    """The path as far as ``places[upto[f]]`` in frame f. Its tip keeps up with a gliding dot."""
    shown = places[np.minimum(np.arange(len(places)), np.array([*upto])[:, None])]
    return through(shown, colour=colour, width=width, glides=True)


def left_faint(
    across: Floats, curves: Floats, step: Ints, colour: str, opacity: float
) -> list[Line]:
    """Each of the curves, faintly, in the frames whose ``step`` is past that curve's number."""
    return [
        Line(across, only(step[:, None] > at, curve), colour=colour, opacity=opacity, width=1.5)
        for at, curve in enumerate(curves)
    ]


def dot(
    places: Floats, size: float, symbol: str = "circle", side: Side = (1, 1), **look: Unpack[Look]
) -> Dots:
    """One symbol, ``size`` pixels in radius: at one place, or at one for each frame."""
    return Dots(places[..., :1], places[..., 1:], size, symbol, side, **look)


def point(name: str, places: Floats, side: Side = (1, 1), label: str = "", size: float = 8) -> Dots:
    """The point x, y or v in its own colour and shape, which glides from place to place."""
    symbol = POINT_SYMBOLS[name]
    return dot(places, size, symbol, side, colour=name, label=label or name, glides=True)


def walker(places: Floats, colour: str, label: str = "") -> Dots:
    """A large dot that glides from place to place."""
    return dot(places, 8, side=(1, -1), colour=colour, label=label, glides=True)


def start(place: Floats, side: Side = (-1, -1)) -> Dots:
    """The small dot at which a run begins."""
    return dot(place, 4, side=side, colour="muted", label="start")


def goal(place: Floats, label: str = "solution", side: Side = (1, -1)) -> Dots:
    """The labelled star at which a run should end."""
    return dot(place, 9, "star", side, label=label)


def text(
    x: ArrayLike,
    y: ArrayLike,
    words: str | Sequence[str],
    size: float = 14,
    offset: tuple[float, float] = (0, 0),
    *,
    has_halo: bool = True,
    anchor: float = 0.5,
    **look: Unpack[Look],
) -> Words:
    """One text, ``offset`` pixels from x and y. Each of the three may change by frame."""
    texts = [[one] for one in ([words] if isinstance(words, str) else words)]
    across, up = (np.reshape(part, (-1, 1)) for part in (x, y))
    return Words(across, up, texts, size, offset, has_halo=has_halo, anchor=anchor, **look)


def texts(
    placed: Mapping[str, tuple[float, float]], size: float = 14, **look: Unpack[Look]
) -> Words:
    """Several fixed texts, each centred on its own x and y."""
    x, y = np.transpose([*placed.values()])
    return Words(x, y, [[*placed]], size, **look)
