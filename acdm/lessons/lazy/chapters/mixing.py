"""One 2×2 matrix moves every coordinate's pair of numbers, while the stored pairs stand still."""

from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Dots, Line, Mark, MatrixReadout
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import with_unit
from acdm.experiments.lazy_forms import memory_at
from acdm.lessons.lazy.parallelogram import mapped, parallelogram
from acdm.methods.settings import RunSettings
from acdm.methods.snapshots import Snapshots
from acdm.player.story import Story
from acdm.problems.gallery import definite
from acdm.problems.spd import SPDProblem
from acdm.specs.options import Number, setting

SIDE = 4
PAIRS = np.stack(np.meshgrid(*2 * [np.linspace(-1, 1, SIDE)]), axis=-1).reshape(-1, 2)
"""The first x and v of each coordinate. They lie on a mesh, so that any move from it shows."""
STAGES = ("B blends all", "write one pair", "write one pair")


@dataclass(frozen=True)
class Settings:
    """How long the run is."""

    blends: int = setting(
        Number("blends", "Steps to take", 8, "Each step blends x and v once.", 1, 12)
    )


def run(steps: int, form: str) -> Snapshots:
    """What a form holds at the start and after each step, on a chain of 16 coupled unknowns."""
    n = len(PAIRS)
    problem = SPDProblem(definite.second_difference(n).toarray() + 8 * np.eye(n), np.zeros(n))
    settings = RunSettings("acdm-simple", form=form)
    return memory_at(problem, settings, np.arange(steps + 1), PAIRS[:, 0], PAIRS[:, 1])


def compose(request: Request[Settings]) -> Scene:
    """Each step in two stages: B changes, and then one stored pair does."""
    steps = request.settings.blends
    held = run(steps, "lazy-literal")
    pairs = held.stored.reshape(steps + 1, -1, 2)
    step = np.append(0, np.repeat(np.arange(1, steps + 1), len(STAGES)))
    stage = np.append(0, np.tile(np.arange(len(STAGES)), steps))
    bases, stored = held.bases[step], pairs[np.maximum(step - (stage == 0), 0)]
    drawn = np.maximum(held.indices[step], 0)
    move = np.stack([pairs[np.maximum(step - 1, 0), drawn], stored[np.arange(len(step)), drawn]], 1)
    move[stage == 0] = np.nan

    is_moved = (stored != pairs[0]).any(axis=2, keepdims=True)

    def panel(title: str, axes: tuple[str, str], through: Floats, colour: str) -> Panel:
        across, up = mapped(through, move)
        marks: list[Mark] = [
            *parallelogram(through, colour, SIDE - 1),
            Dots(*mapped(through, stored), 6, glides=True),
            Dots(
                *mapped(through, np.where(is_moved, stored, np.nan)), 3, colour="lit", glides=True
            ),
            Line(across, up, arrow=True, clearance=12, colour="lit"),
            Dots(across[:, 1:], up[:, 1:], 11, "ring", colour="lit", width=2.5),
        ]
        ticks: dict[float, str] = {-1: "−1", 0: "0", 1: "1"}
        x, y = Axis(axes[0], -1.2, 1.2, ticks=ticks), Axis(axes[1], -1.9, 1.9, ticks=ticks)
        if colour == "acdm":
            cells = [[[f"{entry:.2f}" for entry in row] for row in basis] for basis in through]
            marks.append(MatrixReadout("B =", cells, colour=colour))
        return Panel(title, x, y, marks=marks, to_scale=True)

    unchanged = np.broadcast_to(np.eye(2), bases.shape)
    untouched = int((pairs[-1] == pairs[0]).all(axis=1).sum())
    return Scene(
        [
            panel("What is stored", ("first list", "second list"), unchanged, "muted"),
            panel("What it means: B × stored", ("answer x", "scout v"), bases, "acdm"),
        ],
        ["Start", *(f"Step {k + 1}: {words}" for k in range(steps) for words in STAGES)],
        f"After {with_unit(steps, 'steps')}, {untouched} of the {len(PAIRS)} stored pairs have "
        f"never been written. B has squeezed the square to {held.determinants[-1]:.0%} of its "
        "area.",
        legend=[
            Key("one coordinate's pair of numbers", "ink", None, "circle"),
            Key("written in this step", "lit", None, "ring"),
            Key("moved off the grid earlier", "lit", None, "circle"),
        ],
        seconds=float(np.clip(2 * steps, 4, 20)),
    )


CHAPTER = chapter(
    "B does the mixing",
    Story(
        "Four numbers move every coordinate at once",
        "Each dot is one coordinate, placed by its two numbers. Blending x with v is the same "
        "linear map for every dot, so lazy ACDM only updates the map: the 2×2 matrix B, which "
        "turns the square into a [acdm|parallelogram]. In memory, just [lit|one dot] moves in a "
        "step.",
        "Take more steps. What becomes of the parallelogram?",
    ),
    compose,
    Settings,
    knob="blends",
)
