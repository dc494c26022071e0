"""Marks are what a panel draws: in its backdrop once, or afresh in every frame.

An array of shape (frames, …) holds one row for each frame; a single row serves all frames.
Colours are names from the palette. NaN leaves a gap.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

DASHES = ("solid", "dash", "dot", "dashdot")
SYMBOLS = ("circle", "square", "diamond", "triangle", "ring", "cross", "star")


@dataclass(frozen=True, eq=False, kw_only=True)
class Mark:
    """Every kind of mark has these fields, which mostly set its look."""

    colour: str = "ink"
    group: str | None = None
    """The legend's keys with these groups, separated by spaces, show and hide the mark."""
    width: float = 2
    dash: str = "solid"
    opacity: float = 1
    label: str = ""
    """The label is written beside the mark, in the markup that `Sheet` describes."""
    name: str = ""
    """Pointing at a path, a line or dots with a name shows it, with the value there."""
    terms: str = ""
    """Pointing at one of these glossary terms, given by key with spaces between, lights it."""
    glides: bool = False
    """If this is true, points move smoothly from one frame to the next, and pictures blend."""
    is_instruction: bool = False
    """If this is true, the mark only tells or shows what the user can do, and figures omit it."""
    holds_last_row: bool = field(default=False, metadata={"is_packed": False})
    """If this is true, the mark may have fewer rows than frames, and its last row then stays."""


@dataclass(frozen=True, eq=False)
class Path(Mark):
    """A path grows: frame f shows it up to point ``upto[f]``, or by default up to point f."""

    x: ArrayLike
    y: ArrayLike
    upto: ArrayLike | None = None
    symbol: str | None = "circle"
    failure: str = ""
    """A run that blew up shows this word and a cross once its path reaches the end."""
    has_dots: bool = False
    """If this is true, each point leaves a small dot behind."""


@dataclass(frozen=True, eq=False)
class Line(Mark):
    """A line is drawn afresh in each frame, from x and y of shape (frames, points)."""

    x: ArrayLike
    y: ArrayLike
    fill: float = 0
    """The inside of the line is filled at this opacity."""
    arrow: bool = False
    clearance: float = 0
    """An arrow stops short by this many pixels, to leave room for a symbol at its end."""


@dataclass(frozen=True, eq=False)
class Dots(Mark):
    """Dots are symbols at x and y of shape (frames, points); ``size`` is a radius in pixels."""

    x: ArrayLike
    y: ArrayLike
    size: ArrayLike = 5.0
    symbol: str = "circle"
    side: tuple[int, int] = (1, 1)
    """The label goes to the right (1) or left (-1) of the first dot, and above (1) or below."""


@dataclass(frozen=True, eq=False)
class Cursor(Mark):
    """A cursor is a vertical line that stands at ``x[f]`` in frame f."""

    x: ArrayLike


@dataclass(frozen=True, eq=False)
class Bars(Mark):
    """Bars at ``x`` rise from the foot of the panel to ``y``; ``thickness`` is in x's units."""

    x: ArrayLike
    y: ArrayLike
    thickness: float = 0.8


@dataclass(frozen=True, eq=False)
class Picture(Mark):
    """A picture stretches its pixels over the ``extent`` (left, right, foot, top).

    The pixels have shape (frames, rows, columns), with the top row first.
    """

    pixels: NDArray[np.uint8]
    extent: tuple[float, float, float, float]
    ramp: str | None = "grey"
    """The pixels are places in this ramp or, if it is None, opacities of the mark's colour."""
    is_smooth: bool = False
    """If this is true, the pixels sample a smooth field and are blurred into each other."""


@dataclass(frozen=True, eq=False)
class Wires(Mark):
    """Wires draw a graph whose nodes are at x and y.

    Currents are the signed widths of the edges, and voltages are places in the ``heat`` ramp.
    """

    x: ArrayLike
    y: ArrayLike
    tails: ArrayLike
    heads: ArrayLike
    in_tree: NDArray[np.uint8]
    currents: NDArray[np.int8]
    voltages: NDArray[np.uint8]


@dataclass(frozen=True, eq=False)
class Readout(Mark):
    """A readout shows a line of text for each frame in a top corner of the panel."""

    texts: Sequence[str]
    row: int = 0
    is_left: bool = False


@dataclass(frozen=True, eq=False)
class MatrixReadout(Mark):
    """A small matrix in brackets, at the panel's top left. ``cells`` is (frames, rows, columns)."""

    heading: str
    cells: Sequence[Sequence[Sequence[str]]]
    row: int = 0


@dataclass(frozen=True, eq=False)
class Words(Mark):
    """Words are texts that stand at x and y. All three have the shape (frames, points)."""

    x: ArrayLike
    y: ArrayLike
    texts: Sequence[Sequence[str]]
    font_size: float = 12
    offset: tuple[float, float] = (0, 0)
    """Each text stands so many pixels to the right of its point, and above it.

    In a small picture the offset shrinks with the type.
    """
    is_plain: bool = False
    """If this is true, nothing in the texts is markup. A user's words need that."""
    has_halo: bool = True
    anchor: float = 0.5
    """The place in each text that stands at its point: 0 for its left end, 0.5 or 1."""
    room: float | None = None
    """If given, a text shrinks and wraps to be no wider than this length along x."""
    coarsest: float | None = None
    """If given, the texts are left out of a picture in which a pixel is longer than this."""


def instruction(words: str) -> str:
    """Markup for the part of a panel's title that tells the user what to do.

    A figure omits it, with the colon before it. If it is the whole title, the panel is omitted.
    """
    return f"[grab|{words}]"


def quantised(values: ArrayLike, low: float, high: float) -> NDArray[np.uint8]:
    """Map the values from ``low`` to ``high`` onto the bytes 0 to 255."""
    shares = (np.nan_to_num(np.asarray(values, dtype=float)) - low) / ((high - low) or 1.0)
    return np.asarray(np.rint(np.clip(shares, 0, 1) * 255), dtype=np.uint8)
