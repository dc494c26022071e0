"""Two equations in two unknowns, and the marks that the chapters draw them with."""

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.drawing.marks import Dots, Line
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.methods.stepper import Stepper
from acdm.problems.base import Problem
from acdm.problems.rectangular import KaczmarzProblem

CIRCLE = np.array([np.cos(turn := np.linspace(0, 2 * np.pi, 121)), np.sin(turn)]).T


def wedge(degrees: float) -> KaczmarzProblem:
    """Two lines that cross at the origin at this angle, with the horizontal between them."""
    half = np.radians(degrees) / 2
    return KaczmarzProblem(np.array([[1, 1], [1, -1]]) * [np.sin(half), np.cos(half)], np.zeros(2))


def in_turn(problem: Problem, start: Floats, count: int) -> Floats:
    """The start, and the point after each step of CD that takes the two coordinates in turn."""
    stepper = Stepper(Plan(problem, RunSettings("cd")), start)
    return np.array([start, *(stepper.step(k % 2).next_x for k in range(count))])


def line_ends(rows: Floats, crossing: Floats) -> Floats:
    """Two far points of each equation's line, as (lines, 2 ends, 2)."""
    along = rows[:, ::-1] * [1, -1] / np.linalg.norm(rows, axis=1, keepdims=True)
    return np.asarray(crossing + along[:, None] * np.array([[-60], [60]]))


def equation_lines(rows: Floats, crossing: Floats) -> list[Line]:
    """A line for each row, through the point at which they all hold."""
    return [
        Line(ends[:, 0], ends[:, 1], colour="level", width=2, terms="row")
        for ends in line_ends(rows, crossing)
    ]


def solution_star(point: Floats, side: tuple[int, int] = (1, -1)) -> Dots:
    """The labelled star at which the lines cross."""
    return Dots(point[:1], point[1:], 9, "star", side, label="solution")


def walker(places: Floats, colour: str, label: str = "") -> Dots:
    """A large dot that glides through one of these places in each frame."""
    return Dots(
        places[:, :1], places[:, 1:], 8, side=(1, -1), colour=colour, label=label, glides=True
    )


def walked(places: Floats, upto: Ints, colour: str, width: float = 2.5) -> Line:
    """The path through the places as far as number ``upto[f]``, whose end glides with a walker."""
    shown = places[np.minimum(np.arange(len(places)), upto[:, None])]
    return Line(shown[..., 0], shown[..., 1], colour=colour, width=width, glides=True)
