"""One 2×2 matrix moves every coordinate's pair of numbers, while the stored pairs stand still."""

import numpy as np

from acdm import authoring as a
from acdm.lessons.lazy.parallelogram import mapped, parallelogram

SIDE = 4
PAIRS = np.stack(np.meshgrid(*2 * [np.linspace(-1, 1, SIDE)]), axis=-1).reshape(-1, 2)
"""The first x and v of each coordinate. They lie on a mesh, so that any move from it shows."""
BEATS = ("B blends all", "write one pair", "write one pair")


def run(steps: int, form: str) -> a.Snapshots:
    """What a form holds at the start and after each step, on a chain of 16 coupled unknowns."""
    n = len(PAIRS)
    problem = a.SPDProblem(a.definite.second_difference(n).toarray() + 8 * np.eye(n), np.zeros(n))
    x, v = PAIRS.T
    return a.memory(problem, np.arange(steps + 1), "acdm-simple", x, v, form=form)


@a.chapter("mixing")
def mixing(
    blends: int = a.slider("Steps to take", 8, "Each step blends x and v once.", between=(1, 12)),
) -> a.Scene:
    """Each step in two beats: B changes, and then one stored pair does."""
    steps = blends
    held = run(steps, "lazy-literal")
    pairs = held.stored.reshape(steps + 1, -1, 2)
    step = np.append(0, np.repeat(np.arange(1, steps + 1), len(BEATS)))
    beat = np.append(0, np.tile(np.arange(len(BEATS)), steps))
    bases, stored = held.bases[step], pairs[np.maximum(step - (beat == 0), 0)]
    drawn = np.maximum(held.indices[step], 0)
    move = np.stack([pairs[np.maximum(step - 1, 0), drawn], stored[np.arange(len(step)), drawn]], 1)
    move[beat == 0] = np.nan

    is_moved = (stored != pairs[0]).any(axis=2, keepdims=True)

    def panel(title: str, axes: tuple[str, str], through: a.Floats, colour: str) -> a.Panel:
        across, up = mapped(through, move)
        marks: list[a.Mark] = [
            *parallelogram(through, colour, SIDE - 1),
            a.Dots(*mapped(through, stored), 6, glides=True),
            a.Dots(*mapped(through, a.only(is_moved, stored)), 3, colour="lit", glides=True),
            a.Line(across, up, arrow=True, clearance=12, colour="lit"),
            a.Dots(across[:, 1:], up[:, 1:], 11, "ring", colour="lit", width=2.5),
        ]
        ticks = a.ticks([-1, 0, 1], a.number)
        x, y = a.Axis(axes[0], -1.2, 1.2, ticks=ticks), a.Axis(axes[1], -1.9, 1.9, ticks=ticks)
        if colour == "acdm":
            cells = [[[f"{entry:.2f}" for entry in row] for row in basis] for basis in through]
            marks.append(a.MatrixReadout("B =", cells, colour=colour))
        return a.Panel(title, x, y, marks=marks, to_scale=True)

    unchanged = np.broadcast_to(np.eye(2), bases.shape)
    untouched = int((pairs[-1] == pairs[0]).all(axis=1).sum())
    return a.Scene(
        [
            panel("What is stored", ("first list", "second list"), unchanged, "muted"),
            panel("What it means: B × stored", ("answer x", "scout v"), bases, "acdm"),
        ],
        ["Start", *(f"Step {k + 1}: {words}" for k in range(steps) for words in BEATS)],
        f"After {a.with_unit(steps, 'steps')}, {untouched} of the {len(PAIRS)} stored pairs have "
        f"never been written. B has squeezed the square to {held.determinants[-1]:.0%} of its "
        "area.",
        legend=[
            a.Key("one coordinate's pair of numbers", "ink", None, "circle"),
            a.Key("written in this step", "lit", None, "ring"),
            a.Key("moved off the grid earlier", "lit", None, "circle"),
        ],
        seconds=float(np.clip(2 * steps, 4, 20)),
    )
