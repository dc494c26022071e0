"""The lazy form's matrix B, drawn as what it makes of a square."""

import numpy as np

from acdm.arrays import Floats
from acdm.drawing.marks import Line

SQUARE = np.array([[-1.0, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]])


def mapped(bases: Floats, points: Floats) -> tuple[Floats, Floats]:
    """Where each frame's B sends the points, which may also differ from frame to frame."""
    images = points @ bases.transpose(0, 2, 1)
    return images[..., 0], images[..., 1]


def parallelogram(bases: Floats, colour: str) -> list[Line]:
    """The image of `SQUARE`, filled, with the image of a mesh inside it."""
    gap = (np.nan, np.nan)
    inner = np.linspace(-1, 1, 5)[1:-1]
    mesh = np.array([[(at, -1), (at, 1), gap, (-1, at), (1, at), gap] for at in inner])
    inside = mapped(bases, mesh.reshape(-1, 2))
    return [
        Line(*inside, colour=colour, width=1, opacity=0.4, glides=True, terms="basis"),
        Line(*mapped(bases, SQUARE), 0.14, colour=colour, width=2.2, glides=True, terms="basis"),
    ]
