"""The shape of the spectrum decides the race between ACDM and CG."""

import math
from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.editor import Changes, Edit
from acdm.composing.request import Request
from acdm.drawing.handles import Handle
from acdm.drawing.marks import Dots, Line, Mark, Words
from acdm.drawing.palette import LOOKS
from acdm.drawing.scene import Axis, Panel, Scene
from acdm.drawing.wording import number, with_unit
from acdm.experiments.work_map import DUEL, MOST_PASSES, TARGET, gaps_by_pass
from acdm.methods.families import METHODS
from acdm.player.story import Story
from acdm.problems.gallery import definite
from acdm.specs.options import Ladder, Number, SettingValues, setting

SIZE, KAPPA = 625, 1000
HELD = {"high": 5, "middle": 25, "low": 125}
"""The settings, and the rank of the eigenvalue that each one holds."""
FINISH = -math.log10(TARGET)


def _eigenvalue(key: str, default: float) -> float:
    about = "The eigenvalues between the handles follow a power law."
    label = f"Eigenvalue number {HELD[key]}"
    return setting(Number(key, label, default, about, 1, KAPPA, 0.01, is_drawn=True))


@dataclass(frozen=True)
class Settings:
    """Three eigenvalues, through which the spectrum runs from κ down to 1."""

    high: float = _eigenvalue("high", 400.0)
    middle: float = _eigenvalue("middle", 100.0)
    low: float = _eigenvalue("low", 10.0)


def edit(values: SettingValues, change: Edit) -> Changes:
    """Move one eigenvalue, and push the others along so that they stay in order."""
    if change.key not in HELD or not change.points:
        return {}
    height, changes = min(max(change.points[-1][1], 1), KAPPA), {}
    for key, rank in HELD.items():
        kept = height if key == change.key else values[key]
        changes[key] = f"{(max if rank < HELD[change.key] else min)(kept, height):.4g}"
    return changes


def compose(request: Request[Settings]) -> Scene:
    """The spectrum with its handles, above a race that stops when the winner is home."""
    held = sorted((getattr(request.settings, key) for key in HELD), reverse=True)
    ranks = np.linspace(1, SIZE, SIZE)
    knots = np.log([1, *HELD.values(), SIZE]), np.log([KAPPA, *held, 1])
    values = np.exp(np.interp(np.log(ranks), *knots))
    problem = definite.with_eigenpairs(values, definite.rotation(SIZE, 0))
    gaps = [gaps_by_pass(problem, method, MOST_PASSES) for method in DUEL]
    acdm, cg = (len(run) - 1 for run in gaps)
    frames = min(acdm, cg) + 1
    result = "A tie" if acdm == cg else "ACDM wins" if acdm < cg else "CG wins"
    return Scene(
        [_spectrum(ranks, values, held), _track(gaps, frames)],
        [with_unit(done, "passes") for done in range(frames)],
        f"{result}: ACDM needs {acdm} passes, and CG {cg}. The mean eigenvalue is "
        f"{number(values.mean(), 2)}. This counts passes, not seconds.",
        seconds=12,
    )


def _spectrum(ranks: Floats, values: Floats, held: list[float]) -> Panel:
    mean, foot = float(values.mean()), 0.6
    ticks: dict[float, str] = {rank: str(rank) for rank in (1, *HELD.values(), SIZE)}
    x = Axis("eigenvalue number, largest first (log scale)", 0.85, 1.15 * SIZE, True, ticks)
    return Panel(
        f"The {SIZE} eigenvalues of the matrix",
        x,
        Axis("size (log scale)", foot, 2 * KAPPA, True, {10**at: f"{10**at:,}" for at in range(4)}),
        marks=[
            Line([1, *ranks, SIZE], [foot, *values, foot], 0.1, colour="level", width=0, opacity=0),
            Line([x.low, x.high], [mean, mean], colour="acdm", dash="dash", width=1.5),
            Words([1], [mean], [["their mean"]], 14, (42, 12), colour="acdm"),
            Dots(ranks, values, np.clip(9 / ranks**0.3, 2, 5), colour="level", terms="spectrum"),
        ],
        handles=[
            Handle(key, rank, height, f"Eigenvalue {rank}: drag it up or down", "", "ring", "y")
            for (key, rank), height in zip(HELD.items(), held, strict=True)
        ],
        columns=12,
        rows=4,
    )


def _track(gaps: list[Floats], frames: int) -> Panel:
    marks: list[Mark] = []
    for lane, method, run in zip((1, 0), DUEL, gaps, strict=True):
        digits = np.minimum(-np.log10(np.clip(run[:frames, None], TARGET, 1)), FINISH)
        bar = np.hstack([0 * digits, digits])
        marks += [
            Line(bar, [lane, lane], colour=method, width=7, opacity=0.55, glides=True),
            Dots(digits, [lane], 9, LOOKS[method].symbol, colour=method, glides=True),
        ]
    ticks: dict[float, str] = {at: number(10.0**-at) for at in range(0, int(FINISH), 2)}
    names = [[METHODS[method].name for method in DUEL]]
    return Panel(
        "The race: further right is less error",
        Axis(
            "share of the gap left",
            -0.8,
            FINISH + 0.4,
            ticks=ticks | {FINISH: number(TARGET)},
            reading=None,
        ),
        Axis("", -0.6, 1.6),
        backdrop=[
            Line([FINISH, FINISH], [-0.6, 1.6], width=2),
            Words([FINISH], [0.5], [["finish"]], 13, (-24, 0), colour="muted"),
            Words([-0.42, -0.42], [1, 0], names, 15),
        ],
        marks=marks,
        columns=12,
        rows=2,
    )


CHAPTER = chapter(
    "The spectrum decides",
    Story(
        "The spectrum decides between ACDM and CG",
        "On a quadratic, the rival to beat is conjugate gradients (CG), and a pass is one reading "
        "of the whole matrix for either. The bound on ACDM's work grows with the [acdm|mean] "
        "eigenvalue, though a real run need not follow it. CG adapts to the spectrum: it is quick "
        "if the eigenvalues bunch up, and slow if they are scattered over many sizes.",
        "Drag the [grab|left ring] to the bottom, or the right one to the top. Who wins now?",
    ),
    compose,
    Settings,
    edit=edit,
    stand_in=Ladder("low", "Eigenvalue number 125", 10.0, "", (1.0, 3.0, 10.0, 30.0, 100.0)),
)
