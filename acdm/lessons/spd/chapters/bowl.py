"""Two equations cross where a bowl is lowest, and a step of CD solves one of them."""

import numpy as np

from acdm import authoring as a

STEPS, FRAMES_A_STEP = 12, 8
SOLUTION, START = np.array([3.0, 3.0]), np.array([0.3, 1.2])
RINGS = 7
BEARING, TILT, DEPTH = np.radians(33), 0.75, 0.95
"""From where the bowl is seen, and its depth over its half-width."""


def system(kappa: float) -> a.SPDProblem:
    """Two equations with this condition number, which `SOLUTION` solves."""
    coupling = (kappa - 1) / (kappa + 1)
    matrix = np.array([[1, -coupling], [-coupling, 1]])
    return a.SPDProblem(matrix, matrix @ SOLUTION)


@a.chapter("bowl")
def bowl(
    kappa: float = a.slider(
        "The bowl's narrowness",
        12.0,
        "The condition number: the matrix's larger eigenvalue divided by its smaller one.",
        stops=(1.0, 3.0, 10.0, 30.0, 100.0),
    ),
) -> a.Scene:
    """The same descent from the side and from above."""
    problem = system(kappa)
    visited = a.in_turn(problem, START, STEPS)
    times, path = a.in_between(visited, FRAMES_A_STEP)
    heights = problem.gaps(path, SOLUTION)
    levels = 1.15 * heights[0] * (np.arange(RINGS, 0, -1) / RINGS) ** 2
    rings = a.level_sets(problem, SOLUTION, np.eye(2), levels)
    captions = [
        f"Step {k}: equation {2 - k % 2}" if k else "The first guess"
        for k in np.ceil(times).astype(int)
    ]
    left = np.linalg.norm(visited[-1] - SOLUTION) / np.linalg.norm(START - SOLUTION)
    verdict = (
        f"After {STEPS} steps, x is {a.percent(float(left))} as far from the solution as it began."
        if left > 1e-3
        else f"Within {STEPS} steps, x is at the solution, to 0.1% of its first distance."
    )
    panels = [_from_the_side(rings, levels, path, heights), _from_above(problem, rings, path)]
    slopes = [", ".join(a.numbers(problem.gradient(x).round(3))) for x in path]
    numbers = {"gradient": [f"({pair})" for pair in slopes]}
    return a.Scene(panels, captions, verdict, moments=times, numbers=numbers, seconds=16)


def _descent(path: a.Floats) -> list[a.Mark]:
    """The path so far, and x at its head."""
    return [a.trail(path, range(len(path)), "cd", 3), a.point("x", path, (-1, 1), size=7)]


def _from_the_side(rings: a.Floats, levels: a.Floats, path: a.Floats, heights: a.Floats) -> a.Panel:
    right = np.array([np.cos(BEARING), np.sin(BEARING)])
    away = np.array([-right[1], right[0]])
    half_width = np.abs(rings[0] @ right).max()

    def seen(offsets: a.Floats, height: a.Floats) -> tuple[a.Floats, a.Floats]:
        rise = DEPTH * height / levels[0]
        return offsets @ right / half_width, TILT * offsets @ away / half_width + rise

    across, up = seen(rings, levels[:, None])
    shares = np.linspace(0, 1, 25)
    ribs = [seen(np.outer(shares, end), levels[0] * shares**2) for end in rings[0, :-1:6]]
    return a.Panel(
        "The bowl: the height f of every guess",
        a.Axis("", -1.1, 1.1),
        a.Axis("", up.min() - 0.25, up.max() + 0.2),
        backdrop=[
            *(a.line(*rib, "level/0.25", width=0.8) for rib in ribs),
            *a.contour_lines(np.stack([across, up], axis=-1)),
            a.line(across[0], up[0], "level", width=2),
            a.star(np.zeros(2), "Solution"),
            a.text(0, up.min(), "the solution is at the bottom", 14, (0, -26)),
        ],
        marks=_descent(a.xy(*seen(path - SOLUTION, heights))),
        name="bowl from the side",
    )


def _from_above(problem: a.SPDProblem, rings: a.Floats, path: a.Floats) -> a.Panel:
    coupling, reach = -problem.hessian()[0, 1], np.array([-9.0, 9.0])
    first, second = (SOLUTION + np.outer(reach, way) for way in ([coupling, 1], [1, coupling]))
    return a.Panel(
        "From above",
        a.Axis("the first unknown", 0, 4.4),
        a.Axis("the second unknown", 0, 4.4),
        backdrop=[
            *a.contour_lines(rings + SOLUTION),
            a.line(first[:, 0], first[:, 1], "ink/0.7", "Equation 1"),
            a.line(second[:, 0], second[:, 1], "ink/0.7", "Equation 2", dash="dash"),
            a.star(SOLUTION, "Solution"),
        ],
        marks=_descent(path),
        keys=[
            a.Key("equation 1", "ink"),
            a.Key("equation 2", "ink", "dash"),
            a.Key("solution", "ink", None, "star"),
        ],
        to_scale=True,
        name="bowl from above",
    )
