"""With few bits the plane is a visible grid, and CD sticks on it short of the solution."""

from dataclasses import dataclass, replace

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Dots, Line, Mark, Path
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.methods.engines import make_engine
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.player.story import Story
from acdm.precision.formats import Format
from acdm.precision.rounding import rounded
from acdm.problems.spd import SPDProblem
from acdm.specs.options import Number, setting

# Four bits hold these numbers exactly, so it is the steps that are rounded and not the problem.
MATRIX, RHS = np.array([[1, -0.875], [-0.875, 1]]), np.array([0.25, 0.125])
PROBLEM, START = SPDProblem(MATRIX, RHS), np.array([0.5, 0.75])
SOLUTION = PROBLEM.optimum(START)
LOW, HIGH, MOST_STEPS = 0.4, 1.8, 60


@dataclass(frozen=True)
class Settings:
    """How fine the grid is."""

    grid_bits: int = setting(
        Number("grid_bits", "Bits of precision", 4, "Each bit halves the grid's spacing.", 4, 7)
    )


def floats(bits: int) -> Floats:
    """Every number from ¼ to 4 that has a mantissa of so many bits."""
    return np.unique(rounded(np.arange(0.25, 4, 2.0 ** -(bits + 3)), Format(bits).rounding()))


def walk(bits: int) -> Floats:
    """CD's points, with the two coordinates taken in turn, up to the last that is new."""
    plan = Plan(PROBLEM, RunSettings("cd", precision=bits))
    engine = make_engine(plan, START, np.arange(MOST_STEPS) % 2)
    points, _ = engine.sample(np.arange(MOST_STEPS + 1))
    return points[: np.flatnonzero(np.diff(points, axis=0).any(axis=1))[-1] + 2]


def compose(request: Request[Settings]) -> Scene:
    """The whole walk, and a close-up of each step's aim and of where it is rounded to."""
    bits = request.settings.grid_bits
    points, numbers, spacing = walk(bits), floats(bits), Format(bits).epsilon
    moves = len(points) - 1
    # Each step has two frames of aiming and one of landing. The last two steps go nowhere.
    step, stage = np.divmod(np.arange(3 * (moves + 2)), 3)
    before, upto = points[np.minimum(step, moves)], np.minimum(step + (stage == 2), moves)
    here = points[upto]
    aims = before - (before @ MATRIX - RHS) / PROBLEM.lipschitz * np.eye(2)[step % 2]
    arrows = np.stack([before, aims], axis=1)
    failed = np.where((step > moves)[:, None, None], np.roll(arrows, 3, axis=0), np.nan)
    lines = np.array([[at, at, np.nan] for at in numbers]).ravel()
    ends = np.tile([numbers[0], numbers[-1], np.nan], len(numbers))
    grid = Line(np.append(lines, ends), np.append(ends, lines), colour="muted", width=1)
    walker: list[Mark] = [
        Path(points[:, 0], points[:, 1], upto, None, colour="cd", width=3),
        Dots(SOLUTION[0], SOLUTION[1], 9, "star", label="solution"),
    ]
    x = Dots(here[:, :1], here[:, 1:], 6, colour="x", label="x", side=(-1, 1), glides=True)
    ticks: dict[float, str] = {0.5: "0.5", 1: "1", 1.5: "1.5"}
    whole = Panel(
        "The plane, as the computer sees it",
        Axis("first unknown", LOW, HIGH, ticks=ticks),
        Axis("second unknown", LOW, HIGH, ticks=ticks),
        backdrop=[replace(grid, opacity=0.4 if bits < 6 else 0.2)],
        marks=[*walker, x],
        to_scale=True,
    )
    half = np.maximum(1.7 * spacing, 1.5 * np.abs(aims - before).max(axis=1))
    half = np.maximum.accumulate(half[::-1])[::-1, None] * [-1, 1]
    close = Panel(
        "Close-up of x",
        Axis("", LOW, HIGH),
        Axis("", LOW, HIGH),
        marks=[
            replace(grid, opacity=0.4),
            Line(*_catchment(numbers, here), 0.2, colour="x", width=0, opacity=0),
            walker[0],
            replace(walker[1], label=""),
            replace(x, size=5),
            *(Line(ends[..., 0], ends[..., 1], arrow=True) for ends in (arrows, failed)),
        ],
        camera=np.hstack([before[:, :1] + half, before[:, 1:] + half]),
        to_scale=True,
    )
    return Scene(
        [whole, close],
        [
            f"Step {k + 1}: {'aim' if at < 2 else 'round' if k < moves else 'still stuck'}"
            for k, at in zip(step, stage, strict=True)
        ],
        f"With {bits} bits, x sticks after {moves} steps, "
        f"{number(float(np.linalg.norm(points[-1] - SOLUTION)), 2)} from the solution. "
        "Along either axis, the next step is rounded back to where it began.",
        legend=[
            Key("CD's path", "cd"),
            Key("a step, before rounding", "ink"),
            Key("all this rounds to x", "x/0.3", None, "square"),
            Key("numbers that can be stored", "muted/0.5"),
        ],
        seconds=18,
    )


def _catchment(numbers: Floats, points: Floats) -> tuple[Floats, Floats]:
    """For each point of the grid, the outline of all that is nearer to it than to another."""
    at = np.searchsorted(numbers, points)
    edges = np.stack([numbers[at - 1] + points, numbers[at + 1] + points], axis=-1) / 2
    return edges[:, 0, [0, 1, 1, 0, 0]], edges[:, 1, [0, 0, 1, 1, 0]]


CHAPTER = chapter(
    "A grid of numbers",
    Story(
        "A step too short for the grid goes nowhere",
        "A computer's numbers have only so many bits, so the answer x can stand only where grid "
        "lines cross, and larger numbers lie further apart. Coordinate descent (CD) changes one "
        "unknown at a time, and aims ever shorter as it nears the solution. Once rounding "
        "swallows its steps, x is stuck, however long you wait.",
        "Add bits. The grid gets finer; does x ever arrive?",
    ),
    compose,
    Settings,
    knob="grid_bits",
)
