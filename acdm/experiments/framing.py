"""The box in which a descent is shown. It is the same in every frame."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats
from acdm.experiments.descent import Descent

WALLS = 25
"""A valley's walls are cut off at so many times the height of its floor."""
NARROW = 6
"""A valley that is so many times longer than wide is turned and stretched."""


class Box(NamedTuple):
    """The limits of the three axes."""

    corners: Floats
    """The least and the greatest point in the plane."""
    floor: float
    top: float


def framed(descent: Descent) -> tuple[Descent, Box]:
    """The box, and the descent in the box's own axes."""
    terrain, (floor, top) = descent.terrain, _heights(descent)
    if terrain.region is not None:
        return descent, Box(terrain.region, floor, top)
    offsets = np.vstack([path.points for path in descent.paths]) - terrain.lowest
    lengths = np.linalg.norm(offsets, axis=1)
    offsets = offsets[lengths <= 3 * lengths[0]]  # A run that blows up is not followed.
    halves = np.full(2, 1.3 * np.abs(offsets).max())
    if terrain.hessian is not None:
        curvatures, axes = np.linalg.eigh(terrain.hessian)
        length, width = 1.3 * np.abs(offsets @ axes[:, 0]).max(), np.sqrt(2 * top / curvatures[1])
        if NARROW * width < length:
            note = "The valley is narrow, so the axes follow it, and are not to one scale."
            descent = replace(descent.turned(axes), notes=[note, *descent.notes])
            halves = np.array([length, 2 * width])
    lowest = descent.terrain.lowest
    return descent, Box(np.array([lowest - halves, lowest + halves]), floor, top)


def _heights(descent: Descent) -> tuple[float, float]:
    """Room for the whole run, unless a start high on a wall would flatten all that follows."""
    terrain = descent.terrain
    gaps = [terrain.heights(path.points[path.at_frame]) for path in descent.paths]
    bottoms = descent.bowls.bottoms[descent.bowl_steps] if descent.bowls else 0 * gaps[0]
    top = 1.3 * min(float(np.nanmax(gaps)), 2 * terrain.built.first_gap)
    if terrain.floor_height and top > 2 * WALLS * terrain.floor_height:
        later = np.array([*gaps, bottoms])[:, len(bottoms) // 3 :]
        top = min(top, max(WALLS * terrain.floor_height, 1.3 * float(np.nanmax(later))))
    return float(np.clip(np.nanmin(bottoms), -top / 2, 0)) - 0.04 * top, top
