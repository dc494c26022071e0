"""Parallel-beam tomography of the square [−1, 1]², with pixels numbered row by row from the top."""

import numpy as np
from scipy import sparse

from acdm.arrays import Floats
from acdm.problems.gallery.systems import System, measured


def ray_geometry(angles: int, rays: int) -> tuple[Floats, Floats]:
    """Each ray's point nearest the centre, and its direction. Rays span the square's diagonal."""
    turn = np.repeat(np.pi * np.arange(angles) / angles, rays)
    offset = np.tile(np.sqrt(2) * ((2 * np.arange(rays) + 1) / rays - 1), angles)
    normal = np.column_stack([np.cos(turn), np.sin(turn)])
    return offset[:, None] * normal, np.column_stack([-normal[:, 1], normal[:, 0]])


def ray_matrix(side: int, angles: int, rays: int) -> "sparse.csr_array":
    """Entry (i, j) is the exact length of ray i inside pixel j."""
    points, directions = ray_geometry(angles, rays)
    # A few rays at a time: tracing needs many times the memory of the entries that it finds.
    batches = [slice(first, first + 500) for first in range(0, len(points), 500)]
    blocks = [traced_rays(side, points[batch], directions[batch]) for batch in batches]
    return sparse.csr_array(sparse.vstack(blocks))


def traced_rays(side: int, points: Floats, directions: Floats) -> "sparse.csr_array":
    """The rows of `ray_matrix` for the rays through these points."""
    directions = np.where(np.abs(directions) < 1e-12, 1e-300, directions)
    # Where each ray meets every grid line; between two such meetings it lies in one pixel.
    meetings = (np.linspace(-1, 1, side + 1) - points[:, :, None]) / directions[:, :, None]
    meetings = np.sort(np.clip(meetings.reshape(len(points), -1), -2, 2), axis=1)
    lengths, middles = np.diff(meetings), (meetings[:, 1:] + meetings[:, :-1]) / 2
    column = np.floor((1 + points[:, :1] + middles * directions[:, :1]) * side / 2).astype(int)
    row = np.floor((1 - points[:, 1:] - middles * directions[:, 1:]) * side / 2).astype(int)
    inside = (lengths > 1e-12) & (np.minimum(row, column) >= 0) & (np.maximum(row, column) < side)
    places = (np.nonzero(inside)[0], (row * side + column)[inside])
    return sparse.csr_array((lengths[inside], places), shape=(len(points), side * side))


def head_phantom(side: int) -> Floats:
    """Shepp and Logan's ten ellipses, with the usual raised contrast, averaged over each pixel."""
    ellipses = [  # density, half-axes, centre, tilt in degrees
        (1.0, 0.69, 0.92, 0, 0, 0),
        (-0.8, 0.6624, 0.874, 0, -0.0184, 0),
        (-0.2, 0.11, 0.31, 0.22, 0, -18),
        (-0.2, 0.16, 0.41, -0.22, 0, 18),
        (0.1, 0.21, 0.25, 0, 0.35, 0),
        (0.1, 0.046, 0.046, 0, 0.1, 0),
        (0.1, 0.046, 0.046, 0, -0.1, 0),
        (0.1, 0.046, 0.023, -0.08, -0.605, 0),
        (0.1, 0.023, 0.023, 0, -0.606, 0),
        (0.1, 0.023, 0.046, 0.06, -0.605, 0),
    ]
    centres = (2 * np.arange(4 * side) + 1) / (4 * side) - 1
    plane = centres - 1j * centres[:, None]
    fine = np.zeros(plane.shape)
    for density, wide, high, right, up, tilt in ellipses:
        local = (plane - right - 1j * up) * np.exp(-1j * np.radians(tilt))
        fine += density * ((local.real / wide) ** 2 + (local.imag / high) ** 2 <= 1)
    return np.asarray(fine.reshape(side, 4, side, 4).mean(axis=(1, 3)))


def scan(picture: Floats, angles: int, rays: int, noise: float, draw: int) -> System:
    """The line integrals of a square picture."""
    return measured(ray_matrix(len(picture), angles, rays), picture.ravel(), noise, draw)


def head_scan(side: int, angles: int, rays: int, noise: float, draw: int) -> System:
    """A scan of the head phantom."""
    return scan(head_phantom(side), angles, rays, noise, draw)
