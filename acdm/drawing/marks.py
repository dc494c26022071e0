"""What moves in a scene. The player draws each on a canvas over its panel's static figure.

An array of shape (frames, …) holds one row for each frame; a single row serves all frames.
Colours are names from the palette. NaN leaves a gap.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray


@dataclass(frozen=True, eq=False, kw_only=True)
class Mark:
    """The look that all marks share."""

    colour: str = "ink"
    group: str | None = None
    """The legend entry that shows and hides it."""
    width: float = 2
    dash: str = "solid"
    opacity: float = 1
    label: str = ""
    """Written beside it; see `Sheet` for the markup."""


@dataclass(frozen=True, eq=False)
class Path(Mark):
    """A trail or a curve that grows: frame f shows it up to point ``upto[f]``."""

    x: ArrayLike
    y: ArrayLike
    upto: ArrayLike | None = None
    symbol: str | None = "circle"
    failure: str = ""
    """If it blew up: the word to show, with a cross, once it reaches its end."""


@dataclass(frozen=True, eq=False)
class Line(Mark):
    """A polyline that is different in each frame, shapes (frames, points)."""

    x: ArrayLike
    y: ArrayLike
    fill: float = 0
    """The opacity of its inside."""
    arrow: bool = False
    clearance: float = 0
    """Pixels by which an arrow stops short, to leave room for a symbol at its end."""


@dataclass(frozen=True, eq=False)
class Dots(Mark):
    """Symbols, shapes (frames, points); ``size`` is a radius in pixels."""

    x: ArrayLike
    y: ArrayLike
    size: ArrayLike = 5.0
    symbol: str = "circle"
    side: tuple[int, int] = (1, 1)
    """Where the label goes: right or left, and above or below."""


@dataclass(frozen=True, eq=False)
class Cursor(Mark):
    """A vertical line at ``x[f]``."""

    x: ArrayLike


@dataclass(frozen=True, eq=False)
class Bars(Mark):
    """Bars from the foot of the panel, at ``x`` with heights ``y``; ``thickness`` in x's units."""

    x: ArrayLike
    y: ArrayLike
    thickness: float = 0.8


@dataclass(frozen=True, eq=False)
class Picture(Mark):
    """Pixels, shape (frames, rows, columns), the top row first, over (left, right, foot, top)."""

    pixels: NDArray[np.uint8]
    extent: tuple[float, float, float, float]
    ramp: str | None = "grey"
    """With None, the pixels are the opacity of the mark's colour."""


@dataclass(frozen=True, eq=False)
class Wires(Mark):
    """A graph: signed widths of its edges, and places in the ``signed`` ramp for its nodes."""

    x: ArrayLike
    y: ArrayLike
    tails: ArrayLike
    heads: ArrayLike
    in_tree: NDArray[np.uint8]
    currents: NDArray[np.int8]
    voltages: NDArray[np.uint8]


@dataclass(frozen=True, eq=False)
class Readout(Mark):
    """A line of text for each frame, in a top corner of the panel."""

    texts: Sequence[str]
    row: int = 0
    is_left: bool = False


def quantised(values: ArrayLike, low: float, high: float) -> NDArray[np.uint8]:
    """Values from ``low`` to ``high`` as 0 to 255."""
    shares = (np.nan_to_num(np.asarray(values, dtype=float)) - low) / ((high - low) or 1.0)
    return np.asarray(np.rint(np.clip(shares, 0, 1) * 255), dtype=np.uint8)
