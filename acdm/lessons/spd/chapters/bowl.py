"""Two equations cross where a bowl is lowest, and a step of CD solves one of them."""

from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.authoring import plane
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.marks import Dots, Line, Mark, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.methods.stepper import Stepper
from acdm.player.story import Story
from acdm.problems.spd import SPDProblem
from acdm.specs.options import Ladder, setting
from acdm.theory.spectrum import level_sets

STEPS, FRAMES_A_STEP = 12, 8
SOLUTION, START = np.array([3.0, 3.0]), np.array([0.3, 1.2])
RINGS = 7
BEARING, TILT, DEPTH = np.radians(33), 0.75, 0.95
"""From where the bowl is seen, and its depth over its half-width."""


@dataclass(frozen=True)
class Settings:
    """How narrow the bowl is."""

    kappa: float = setting(
        Ladder(
            "kappa",
            "Narrowness: the condition number",
            12.0,
            "The matrix's larger eigenvalue divided by its smaller one.",
            (1.0, 3.0, 10.0, 30.0, 100.0),
        )
    )


def system(kappa: float) -> SPDProblem:
    """Two equations with this condition number, which `SOLUTION` solves."""
    coupling = (kappa - 1) / (kappa + 1)
    matrix = np.array([[1, -coupling], [-coupling, 1]])
    return SPDProblem(matrix, matrix @ SOLUTION)


def corners(problem: SPDProblem) -> Floats:
    """The start, and x after each step of CD on the two unknowns in turn."""
    stepper = Stepper(Plan(problem, RunSettings("cd")), START)
    return np.array([START, *(stepper.step(k % 2).next_x for k in range(STEPS))])


def compose(request: Request[Settings]) -> Scene:
    """The same descent from the side and from above."""
    problem = system(request.settings.kappa)
    visited = corners(problem)
    times = np.arange(STEPS * FRAMES_A_STEP + 1) / FRAMES_A_STEP
    path = np.column_stack([np.interp(times, np.arange(STEPS + 1), part) for part in visited.T])
    heights = problem.gaps(path, SOLUTION)
    levels = 1.15 * heights[0] * (np.arange(RINGS, 0, -1) / RINGS) ** 2
    rings = level_sets(problem, SOLUTION, np.eye(2), levels)
    captions = [
        f"Step {k}: equation {2 - k % 2}" if k else "The first guess"
        for k in np.ceil(times).astype(int)
    ]
    left = np.linalg.norm(visited[-1] - SOLUTION) / np.linalg.norm(START - SOLUTION)
    verdict = (
        f"After {STEPS} steps, x is {number(100 * left, 2)}% as far from the solution as it began."
        if left > 1e-3
        else f"Within {STEPS} steps, x is at the solution, to 0.1% of its first distance."
    )
    panels = [_from_the_side(rings, levels, path, heights), _from_above(problem, rings, path)]
    return Scene(panels, captions, verdict, moments=times, seconds=16)


def _descent(across: Floats, up: Floats) -> list[Mark]:
    """The path so far, and x at its head."""
    reached = np.minimum(np.arange(len(up)), np.arange(len(up))[:, None])
    return [
        Line(across[reached], up[reached], colour="cd", width=3, glides=True),
        Dots(across[:, None], up[:, None], 7, colour="x", label="x", glides=True, side=(-1, 1)),
    ]


def _from_the_side(rings: Floats, levels: Floats, path: Floats, heights: Floats) -> Panel:
    right = np.array([np.cos(BEARING), np.sin(BEARING)])
    away = np.array([-right[1], right[0]])
    half_width = np.abs(rings[0] @ right).max()

    def seen(offsets: Floats, height: Floats) -> tuple[Floats, Floats]:
        rise = DEPTH * height / levels[0]
        return offsets @ right / half_width, TILT * offsets @ away / half_width + rise

    across, up = seen(rings, levels[:, None])
    shares = np.linspace(0, 1, 25)
    ribs = [seen(np.outer(shares, end), levels[0] * shares**2) for end in rings[0, :-1:6]]
    return Panel(
        "The bowl: the height f of every guess",
        Axis("", -1.1, 1.1),
        Axis("", up.min() - 0.25, up.max() + 0.2),
        backdrop=[
            *(figures.line(*rib, "level/0.25", width=0.8) for rib in ribs),
            *plane.contour_lines(np.stack([across, up], axis=-1)),
            figures.line(across[0], up[0], "level", width=2),
            plane.star(np.zeros(2), "Solution"),
            Words([0], [up.min()], [["the solution is at the bottom"]], 14, (0, -26)),
        ],
        marks=_descent(*seen(path - SOLUTION, heights)),
        name="bowl from the side",
    )


def _from_above(problem: SPDProblem, rings: Floats, path: Floats) -> Panel:
    coupling, reach = -problem.hessian()[0, 1], np.array([-9.0, 9.0])
    first, second = (SOLUTION + np.outer(reach, way) for way in ([coupling, 1], [1, coupling]))
    return Panel(
        "From above",
        Axis("the first unknown", 0, 4.4),
        Axis("the second unknown", 0, 4.4),
        backdrop=[
            *plane.contour_lines(rings + SOLUTION),
            figures.line(first[:, 0], first[:, 1], "ink/0.7", "Equation 1"),
            figures.line(second[:, 0], second[:, 1], "ink/0.7", "Equation 2", dash="dash"),
            plane.star(SOLUTION, "Solution"),
        ],
        marks=_descent(path[:, 0], path[:, 1]),
        keys=[
            Key("equation 1", "ink"),
            Key("equation 2", "ink", "dash"),
            Key("solution", "ink", None, "star"),
        ],
        to_scale=True,
        name="bowl from above",
    )


CHAPTER = chapter(
    "Equations as a bowl",
    Story(
        "To solve Ax = b, find the bottom of a bowl",
        "If the matrix is positive definite, Ax − b is the gradient of a bowl f, so the equations "
        "all hold at its bottom. Coordinate descent (CD) moves one unknown, here each in turn, "
        "until that unknown's equation holds. A step reads only one row of the matrix, so it is "
        "cheap even in a huge system.",
        "Each equation holds along one line. Narrow the bowl: what becomes of the lines, and of "
        "the steps?",
    ),
    compose,
    Settings,
    knob="kappa",
)
