"""What every picture of a scan needs: where its rays run, and a scale for its error."""

import numpy as np
from numpy.typing import NDArray

from acdm.arrays import Floats, Ints
from acdm.drawing.marks import quantised
from acdm.problems.gallery.tomography import ray_geometry


def ray_ends(angles: int, rays: int) -> Floats:
    """Where each ray enters and leaves the square, as (rays, 2 ends, 2); NaN if it misses."""
    points, directions = ray_geometry(angles, rays)
    with np.errstate(divide="ignore", invalid="ignore"):
        crossings = (np.array([-1, 1])[:, None, None] - points) / directions
    enter, leave = crossings.min(axis=0).max(axis=1), crossings.max(axis=0).min(axis=1)
    spans = np.where(enter < leave, [enter, leave], np.nan).T
    return np.asarray(points[:, None] + spans[..., None] * directions[:, None])


def segments_of(rows: Ints, ends: Floats) -> tuple[Floats, Floats]:
    """The x and y of both ends of each of these rows. The row −1 is none, and leaves a gap."""
    drawn = np.append(ends, np.full((1, 2, 2), np.nan), axis=0)[rows]
    return drawn[..., 0], drawn[..., 1]


def error_shades(errors: Floats, least: float) -> NDArray[np.uint8]:
    """The size of each error on a logarithmic scale, from ``least`` to 100 times that."""
    return quantised(np.log10(np.maximum(np.abs(errors) / least, 1)), 0, 2)
