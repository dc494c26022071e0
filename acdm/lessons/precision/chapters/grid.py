"""With few bits the plane is a visible grid, and CD sticks on it short of the solution."""

from dataclasses import replace

import numpy as np

from acdm import authoring as a
from acdm.precision.formats import Format
from acdm.precision.rounding import rounded

# Four bits hold these numbers exactly, so it is the steps that are rounded and not the problem.
MATRIX, RHS = np.array([[1, -0.875], [-0.875, 1]]), np.array([0.25, 0.125])
PROBLEM, START = a.SPDProblem(MATRIX, RHS), np.array([0.5, 0.75])
SOLUTION = PROBLEM.optimum(START)
LOW, HIGH, MOST_STEPS = 0.4, 1.8, 60


def floats(bits: int) -> a.Floats:
    """Every number from ¼ to 4 that has a mantissa of so many bits."""
    return np.unique(rounded(np.arange(0.25, 4, 2.0 ** -(bits + 3)), Format(bits).rounding()))


def walk(bits: int) -> a.Floats:
    """CD's points, with the two coordinates taken in turn, up to the last that is new."""
    plan = a.plan(PROBLEM, "cd", precision=bits)
    points, _ = a.sampled(plan, np.arange(MOST_STEPS + 1), START, np.arange(MOST_STEPS) % 2)
    return points[: np.flatnonzero(np.diff(points, axis=0).any(axis=1))[-1] + 2]


@a.chapter("grid")
def grid(
    grid_bits: int = a.slider(
        "Bits of precision", 4, "Each bit halves the grid's spacing.", between=(4, 7)
    ),
) -> a.Scene:
    """The whole walk, and a close-up of each step's aim and of where it is rounded to."""
    bits = grid_bits
    points, numbers, spacing = walk(bits), floats(bits), Format(bits).epsilon
    moves = len(points) - 1
    # Each step has two frames of aiming and one of landing. The last two steps go nowhere.
    step, beat = np.divmod(np.arange(3 * (moves + 2)), 3)
    before, upto = points[np.minimum(step, moves)], np.minimum(step + (beat == 2), moves)
    here = points[upto]
    aims = before - (before @ MATRIX - RHS) / PROBLEM.lipschitz * np.eye(2)[step % 2]
    arrows = np.stack([before, aims], axis=1)
    failed = a.only((step > moves)[:, None, None], np.roll(arrows, 3, axis=0))
    lines = np.array([[at, at, np.nan] for at in numbers]).ravel()
    ends = np.tile([numbers[0], numbers[-1], np.nan], len(numbers))
    grid = a.Line(np.append(lines, ends), np.append(ends, lines), colour="muted", width=1)
    walker: list[a.Mark] = [
        a.Path(points[:, 0], points[:, 1], upto, None, colour="cd", width=3),
        a.goal(SOLUTION, side=(1, 1)),
    ]
    x = a.point("x", here, (-1, 1), size=6)
    ticks = a.ticks([0.5, 1, 1.5])
    whole = a.Panel(
        "The plane, as the computer sees it",
        a.Axis("first unknown", LOW, HIGH, ticks=ticks),
        a.Axis("second unknown", LOW, HIGH, ticks=ticks),
        backdrop=[replace(grid, opacity=0.4 if bits < 6 else 0.2)],
        marks=[*walker, x],
        to_scale=True,
    )
    half = np.maximum(1.7 * spacing, 1.5 * np.abs(aims - before).max(axis=1))
    half = np.maximum.accumulate(half[::-1])[::-1, None] * [-1, 1]
    close = a.Panel(
        "Close-up of x",
        a.Axis("", LOW, HIGH),
        a.Axis("", LOW, HIGH),
        marks=[
            replace(grid, opacity=0.4),
            a.wash(*_catchment(numbers, here), "x", 0.2),
            walker[0],
            replace(walker[1], label=""),
            replace(x, size=5),
            *(a.arrow(ends, terms="slope") for ends in (arrows, failed)),
        ],
        camera=np.hstack([before[:, :1] + half, before[:, 1:] + half]),
        to_scale=True,
    )
    moved = np.arange(len(step)), step % 2
    lengths = (aims - before)[moved]
    neighbours = numbers[np.searchsorted(numbers, before[moved]) + np.where(lengths < 0, -1, 1)]
    return a.Scene(
        [whole, close],
        [
            f"Step {k + 1}: {'aim' if at < 2 else 'round' if k < moves else 'still stuck'}"
            for k, at in zip(step, beat, strict=True)
        ],
        f"With {bits} bits, x sticks after {moves} steps, "
        f"{a.number(float(np.linalg.norm(points[-1] - SOLUTION)), 2)} from the solution. "
        "Along either axis, the next step is rounded back to where it began.",
        legend=[
            a.Key("CD's path", "cd"),
            a.Key("a step, before rounding", "ink"),
            a.Key("all this rounds to x", "x/0.3", None, "square"),
            a.Key("numbers that can be stored", "muted/0.5"),
        ],
        numbers={
            "step": a.numbers(np.abs(lengths)),
            "half": a.numbers(np.abs(neighbours - before[moved]) / 2),
        },
        seconds=18,
    )


def _catchment(numbers: a.Floats, points: a.Floats) -> tuple[a.Floats, a.Floats]:
    """For each point of the grid, the outline of all that is nearer to it than to another."""
    at = np.searchsorted(numbers, points)
    edges = np.stack([numbers[at - 1] + points, numbers[at + 1] + points], axis=-1) / 2
    return edges[:, 0, [0, 1, 1, 0, 0]], edges[:, 1, [0, 0, 1, 1, 0]]
