"""Two equations in two unknowns, and the marks that the chapters draw them with."""

import numpy as np

from acdm import authoring as a

CIRCLE = np.array([np.cos(turn := np.linspace(0, 2 * np.pi, 121)), np.sin(turn)]).T


def wedge(degrees: float) -> a.KaczmarzProblem:
    """Two lines that cross at the origin at this angle, with the horizontal between them."""
    half = np.radians(degrees) / 2
    return a.KaczmarzProblem(
        np.array([[1, 1], [1, -1]]) * [np.sin(half), np.cos(half)], np.zeros(2)
    )


def line_ends(rows: a.Floats, crossing: a.Floats) -> a.Floats:
    """Two far points of each equation's line, as (lines, 2 ends, 2)."""
    along = rows[:, ::-1] * [1, -1] / np.linalg.norm(rows, axis=1, keepdims=True)
    return np.asarray(crossing + along[:, None] * np.array([[-60], [60]]))


def equation_lines(rows: a.Floats, crossing: a.Floats) -> list[a.Line]:
    """A line for each row, through the point at which they all hold."""
    return [
        a.through(ends, colour="level", width=2, terms="row") for ends in line_ends(rows, crossing)
    ]
