"""Short ways to make a backdrop's marks, and axes that fit their data."""

import numpy as np
from numpy.typing import ArrayLike

from acdm.arrays import Floats
from acdm.drawing.marks import Dots, Line, Words
from acdm.drawing.scene import Axis


def line(
    x: ArrayLike,
    y: ArrayLike,
    colour: str,
    name: str = "",
    *,
    dash: str = "solid",
    width: float = 1.5,
    group: str | None = None,
    fill: float = 0,
) -> Line:
    """Return a fixed polyline. ``colour`` may end in ``/opacity``, which its ``fill`` ignores."""
    colour, _, opacity = colour.partition("/")
    shown = float(opacity or 1) if width else 0
    return Line(
        x, y, fill, colour=colour, opacity=shown, name=name, dash=dash, width=width, group=group
    )


def strokes(ends: Floats) -> Floats:
    """Return the x and the y of a line through pairs of points, with a gap after each pair."""
    return np.concatenate([ends, np.full((len(ends), 1, 2), np.nan)], axis=1).reshape(-1, 2).T


def points(
    x: ArrayLike,
    y: ArrayLike,
    colour: str,
    name: str = "",
    *,
    symbol: str = "circle",
    size: float = 8,
) -> Dots:
    """Return fixed symbols, each ``size`` pixels across."""
    return Dots(x, y, size / 2, symbol, colour=colour, name=name)


def texts(x: ArrayLike, y: ArrayLike, words: list[str]) -> Words:
    """Return fixed texts, one centred on each point."""
    return Words(x, y, [words], has_halo=False)


def level(value: float, axis: Axis, colour: str, name: str = "", dash: str = "dot") -> Line:
    """Return a horizontal line across the whole of ``axis``."""
    return line([axis.low, axis.high], [value, value], colour, name, dash=dash)


def log_axis(title: str, *series: ArrayLike, floor: float = 1e-34, roof: float = 1e30) -> Axis:
    """Return a logarithmic axis that holds the positive, finite values of all the series."""
    values = np.concatenate([np.ravel(part) for part in series]).astype(float)
    values = np.clip(values[np.isfinite(values) & (values > 0)], floor, roof)
    low, high = (values.min(), values.max()) if len(values) else (0.1, 1.0)
    margin = max(1.25, (high / low) ** 0.04)
    return Axis(title, low / margin, high * margin, log=True)


def linear_axis(title: str, *series: ArrayLike, margin: float = 0.08) -> Axis:
    """Return a linear axis that holds the finite values of all the series."""
    values = np.concatenate([np.ravel(part) for part in series]).astype(float)
    values = values[np.isfinite(values)]
    low, high = (values.min(), values.max()) if len(values) else (0.0, 1.0)
    room = margin * ((high - low) or abs(high) or 1.0)
    return Axis(title, low - room, high + room)
