"""From a gesture's points to a short stroke, in a drawing that a link can carry."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from acdm.arrays import Floats
from acdm.composing.editor import Changes, Edit
from acdm.specs.drawings import Stroke, Strokes

CLEARED: Stroke = ("x", ())
"""The stroke that wipes out the generated problem, and so every stroke before it."""
CURVE_TOLERANCE, PAINT_TOLERANCE = 0.004, 0.008
"""How far a kept stroke may stray from the hand's, as a share of the panel: a pixel or two."""


def stroke_of(tool: str, shares: ArrayLike, tolerance: float = CURVE_TOLERANCE) -> Stroke:
    """The stroke through these points of the unit square, less those that it can do without."""
    points = np.clip(np.asarray(shares, dtype=float), 0, 1)
    return tool, tuple((float(x), float(y)) for x, y in points[_corners(points, tolerance)])


def with_curve(option: Strokes, strokes: Sequence[Stroke], shares: ArrayLike) -> Changes:
    """The drawing of a function with one more stroke, and without those that it draws over."""
    stroke = stroke_of("d", shares)
    (stroke,) = option.parse(option.spell((stroke,)))  # Compare it as it will be stored.
    left, right = min(stroke[1])[0], max(stroke[1])[0]
    kept = [
        old for old in strokes if old == CLEARED or not all(left <= x <= right for x, _ in old[1])
    ]
    return {option.key: option.spell((*kept, stroke))}


def with_paint(
    option: Strokes, strokes: Sequence[Stroke], edit: Edit, letters: dict[str, str]
) -> Changes:
    """The painting on the square [−1, 1]² after an edit. ``letters`` gives each tool's letter."""
    if edit.key == "clear":
        return cleared(option)
    if edit.key != option.key or edit.tool not in letters or not edit.points:
        return {}
    stroke = stroke_of(letters[edit.tool], (np.array(edit.points) + 1) / 2, PAINT_TOLERANCE)
    return {option.key: option.spell((*strokes, stroke))}


def cleared(option: Strokes) -> Changes:
    """The change that leaves a blank drawing."""
    return {option.key: option.spell((CLEARED,))}


def _corners(points: Floats, tolerance: float) -> list[int]:
    """The places of the points that Douglas and Peucker's simplification keeps."""
    path = points[:, 0] + 1j * points[:, 1]
    kept, spans = {0, len(path) - 1}, [(0, len(path) - 1)]
    while spans:
        first, last = spans.pop()
        chord, offsets = path[last] - path[first], path[first : last + 1] - path[first]
        misses = np.abs(offsets - np.clip((offsets / (chord or 1)).real, 0, 1) * chord)
        if misses.max() > tolerance:
            worst = first + int(misses.argmax())
            kept.add(worst)
            spans += [(first, worst), (worst, last)]
    return sorted(kept)
