"""B flattens, which makes the stored numbers swell, unless it is reset in time."""

from dataclasses import dataclass, replace

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Line, Path, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number, with_unit
from acdm.experiments.lazy_forms import memory_at
from acdm.lessons.lazy.parallelogram import SQUARE, mapped, parallelogram
from acdm.methods.settings import RunSettings
from acdm.methods.snapshots import Snapshots
from acdm.player.story import Story
from acdm.problems.gallery import definite
from acdm.specs.options import Ladder, setting

PROBLEM = definite.poisson_line(12)
STEPS, STRIDE = 720, 3


@dataclass(frozen=True)
class Settings:
    """How flat B may become."""

    flattest: float = setting(
        Ladder(
            "flattest",
            "Rebase when the area is under",
            0.1,
            "A share of the square's area. The library's own choice is 0.1.",
            (1e-6, 1e-5, 1e-4, 0.001, 0.01, 0.1, 0.5),
        )
    )


def run(settings: RunSettings) -> Snapshots:
    """What a lazy form holds after every step."""
    return memory_at(PROBLEM, settings, np.arange(STEPS + 1), PROBLEM.start())


def compose(request: Request[Settings]) -> Scene:
    """B and the largest stored number, with rebasing and without."""
    settings = RunSettings("acdm-simple", rebase_below=request.settings.flattest)
    rebased, literal = run(settings), run(replace(settings, form="lazy-literal"))
    steps = np.arange(STEPS + 1)
    frames = steps[::STRIDE]
    swollen, tame = _largest(literal), _largest(rebased)
    side = Axis("", -1.12, 1.12)
    shapes = Panel(
        "What B makes of a square",
        side,
        replace(side, high=1.5),
        backdrop=[Line(*SQUARE.T, colour="muted", dash="dash", width=1.2)],
        marks=[
            *parallelogram(rebased.bases[frames], "acdm"),
            Line(*mapped(literal.bases[frames], SQUARE), colour="alert", glides=True),
            _area("rebased", rebased.determinants[frames], 1.36, "acdm"),
            _area("never rebased", literal.determinants[frames], 1.18, "alert"),
        ],
        keys=[Key("the square, area 1", "muted", "dash"), Key("squashed flat", "alert")],
        to_scale=True,
    )
    sizes = Panel(
        "The largest number in memory",
        Axis("steps", 0, 1.25 * STEPS, ticks={at: str(at) for at in range(0, STEPS, 200)}),
        Axis("its size", 0.1, 3 * swollen.max(), log=True),
        marks=[
            Path(steps, swollen, frames, "diamond", colour="alert", label="never rebased"),
            Path(steps, tame, frames, colour="acdm", width=2.5, label="rebased"),
        ],
    )
    return Scene(
        [shapes, sizes],
        [f"Step {step} · {with_unit(rebased.rebases[step], 'rebases')}" for step in frames],
        f"With {with_unit(rebased.rebases[-1], 'rebases')} in {STEPS} steps, the stored numbers "
        f"reach {number(tame.max(), 2)}. With none they reach {number(swollen.max(), 2)}, for an "
        f"answer whose largest entry is {number(np.abs(rebased.states[-1]).max(), 2)}.",
        seconds=20,
    )


def _area(name: str, areas: Floats, height: float, colour: str) -> Words:
    texts = [[f"{name}: area {number(area, 2)}"] for area in areas]
    return Words([0], [height], texts, 16, colour=colour)


def _largest(held: Snapshots) -> Floats:
    return np.asarray(np.abs(held.stored).max(axis=1))


CHAPTER = chapter(
    "Reset a flat B",
    Story(
        "B flattens, so reset it now and then",
        "Lazy ACDM saves up its blends in the matrix B, and each one squeezes B's parallelogram. "
        "The stored numbers [alert|swell] to make up for it, and large numbers lose digits to "
        "rounding. The cure is to [acdm|rebase]: multiply B into memory and start again from the "
        "square, which rewrites every cell and so must be rare.",
        "Let B get flatter first. Rebases become rarer, but what is the price?",
    ),
    compose,
    Settings,
    knob="flattest",
)
