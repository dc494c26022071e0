"""A descent's surfaces and lines, as points in space: the last axis holds x, y and the height."""

from typing import NamedTuple

import contourpy
import numpy as np

from acdm.arrays import Floats, Ints
from acdm.experiments.descent import Descent, Path
from acdm.experiments.framing import Box
from acdm.experiments.progress import Report, silent

GROUND_SIDE, BOWL_SIDE, RING_POINTS = 61, 15, 33
CONTOURS = (np.arange(1, 9) / 8) ** 2 * 0.995
"""Shares of the box's height. On a quadratic these lie evenly apart."""
RINGS = np.array([0.15, 0.4, 0.7])
"""The radii of a bowl's rings, as shares of the bowl's."""
BREAK = np.full((1, 3), np.nan)
"""The row that parts two lines."""


class Trail(NamedTuple):
    """A path laid on f."""

    points: Floats
    counts: Ints
    """How many of the points are drawn in each frame."""


class BowlMesh(NamedTuple):
    """One estimate."""

    sheet: Floats
    rings: Floats
    bottom: Floats
    over_lowest: Floats
    """Its point above or below x*."""


class Meshes(NamedTuple):
    """All that is drawn of a descent."""

    ground: Floats
    contours: Floats
    trails: list[Trail]
    bowls: list[BowlMesh]
    """One for each frame, or none."""


def meshes_of(descent: Descent, box: Box, report: Report = silent) -> Meshes:
    """Sample f, the paths and the bowls. Whatever passes the box is left for the viewer to cut."""
    terrain, top = descent.terrain, box.top
    if terrain.hessian is None:
        sides = np.linspace(box.corners[0], box.corners[1], GROUND_SIDE).T
        grid = np.stack(np.meshgrid(*sides), axis=-1)
    else:
        grid = _grid(box, terrain.lowest, terrain.hessian, top, GROUND_SIDE)
    ground = _lifted(grid, terrain.heights(grid, report))
    bowls = [_bowl(descent, box, step) for step in descent.bowl_steps] if descent.bowls else []
    trails = [_trail(descent, box, path, report) for path in descent.paths]
    return Meshes(ground, _contours(ground, top), trails, bowls)


def _lifted(points: Floats, heights: Floats) -> Floats:
    return np.concatenate([points, heights[..., None]], axis=-1)


def _semi_axes(box: Box, hessian: Floats, rise: float, reach: Floats) -> Floats:
    """In rows, the semi-axes of a quadratic's level set, each cut to the reach in its direction.

    They are found in the box's own units, which may differ by orders of magnitude.
    """
    units = box.corners[1] - box.corners[0]
    curvatures, axes = np.linalg.eigh(hessian * units * units[:, None])
    radii = np.sqrt(2 * rise / np.maximum(curvatures, 1e-12 * rise))
    return np.asarray(
        np.minimum(radii, np.abs(reach / units @ axes).max(0))[:, None] * axes.T * units
    )


def _grid(box: Box, centre: Floats, hessian: Floats, rise: float, side: int) -> Floats:
    """A grid along a quadratic's own axes, so that however narrow it is, it is sampled well."""
    (left, near), (right, far) = box.corners - centre
    reach = np.array([[left, near], [left, far], [right, near], [right, far]])
    ticks = np.linspace(-1, 1, side)
    square = np.stack(np.meshgrid(ticks, ticks), axis=-1)
    return np.asarray(centre + square @ _semi_axes(box, hessian, 1.02 * rise, reach))


def _contours(ground: Floats, top: float) -> Floats:
    x, y, heights = np.moveaxis(ground, -1, 0)
    tracer = contourpy.contour_generator(x, y, heights, line_type="Separate")
    parts = [
        np.vstack([_lifted(np.asarray(line), np.full(len(line), level)), BREAK])
        for level in top * CONTOURS
        for line in tracer.lines(level)
    ]
    return np.vstack([BREAK, *parts])


def _bowl(descent: Descent, box: Box, step: int) -> BowlMesh:
    bowls, lowest = descent.bowls, descent.terrain.lowest
    assert bowls is not None
    centre, hessian = bowls.centres[step], bowls.hessian(step)
    rise = max(box.top - bowls.bottoms[step], 0.01 * box.top)
    curvatures, axes = np.linalg.eigh(hessian)
    units = box.corners[1] - box.corners[0]
    # A flat bowl's rings would lie outside the box, if they rose as far as a steep one's.
    ring_rise = min(rise, np.max(np.diag(hessian) * units**2) / 8)
    turns = np.linspace(0, 2 * np.pi, RING_POINTS)
    ring = np.column_stack([np.cos(turns), np.sin(turns)]) * np.sqrt(2 * ring_rise / curvatures)

    def on_bowl(points: Floats) -> Floats:
        return _lifted(points, bowls.heights(step, points))

    rings = [np.vstack([on_bowl(centre + size * ring @ axes.T), BREAK]) for size in RINGS]
    sheet = on_bowl(_grid(box, centre, hessian, rise, BOWL_SIDE))
    return BowlMesh(sheet, np.vstack(rings), on_bowl(centre), on_bowl(lowest))


def _trail(descent: Descent, box: Box, path: Path, report: Report) -> Trail:
    """A straight line between two iterates would pass above f, so long ones are cut in pieces."""
    terrain, points = descent.terrain, path.points[: path.at_frame[-1] + 1]
    heights = terrain.heights(points, report)
    middles = terrain.heights((points[1:] + points[:-1]) / 2, report)
    sags = np.nan_to_num(np.abs((heights[1:] + heights[:-1]) / 2 - middles) / box.top)
    pieces = np.clip(np.ceil(np.sqrt(sags / 0.002)), 1, 12).astype(int)
    places = np.append(0, np.cumsum(pieces))
    fine = np.column_stack([np.interp(np.arange(places[-1] + 1), places, z) for z in points.T])
    return Trail(_lifted(fine, terrain.heights(fine, report)), places[path.at_frame] + 1)
