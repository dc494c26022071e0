"""The shape of the spectrum decides the race between ACDM and CG."""

import math

import numpy as np

from acdm import authoring as a
from acdm.drawing.palette import LOOKS
from acdm.experiments.work_map import DUEL, MOST_PASSES, TARGET, gaps_by_pass
from acdm.methods.families import METHODS

SIZE, KAPPA = 625, 1000
HELD = {"high": 5, "middle": 25, "low": 125}
"""The settings, and the rank of the eigenvalue that each one holds."""
FINISH = -math.log10(TARGET)


def _eigenvalue(key: str, default: float, offline: tuple[float, ...] = ()) -> float:
    label, about = f"Eigenvalue number {HELD[key]}", "Between the handles, they follow a power law."
    return a.in_picture(label, default, about, between=(1, KAPPA), step=0.01, offline=offline)


def _move(values: a.SettingValues, change: a.Edit) -> a.Changes:
    """Move one eigenvalue, and push the others along so that they stay in order."""
    if change.key not in HELD or not change.points:
        return {}
    height, changes = min(max(change.points[-1][1], 1), KAPPA), {}
    for key, rank in HELD.items():
        kept = height if key == change.key else values[key]
        changes[key] = f"{(max if rank < HELD[change.key] else min)(kept, height):.4g}"
    return changes


@a.chapter("spectrum-duel", edit=_move)
def spectrum_duel(
    high: float = _eigenvalue("high", 400.0),
    middle: float = _eigenvalue("middle", 100.0),
    low: float = _eigenvalue("low", 10.0, offline=(1.0, 3.0, 10.0, 30.0, 100.0)),
) -> a.Scene:
    """The spectrum with its handles, above a race that stops when the winner is home."""
    held = sorted([high, middle, low], reverse=True)
    ranks = np.linspace(1, SIZE, SIZE)
    knots = np.log([1, *HELD.values(), SIZE]), np.log([KAPPA, *held, 1])
    values = np.exp(np.interp(np.log(ranks), *knots))
    problem = a.definite.with_eigenpairs(values, a.definite.rotation(SIZE, 0))
    gaps = [gaps_by_pass(problem, method, MOST_PASSES) for method in DUEL]
    acdm, cg = (len(run) - 1 for run in gaps)
    frames = min(acdm, cg) + 1
    result = "A tie" if acdm == cg else "ACDM wins" if acdm < cg else "CG wins"
    return a.Scene(
        [_spectrum(ranks, values, held), _track(gaps, frames)],
        a.pass_captions(range(frames)),
        f"{result}: ACDM needs {acdm} passes, and CG {cg}. The mean eigenvalue is "
        f"{a.number(values.mean(), 2)}. This counts passes, not seconds.",
        seconds=12,
    )


def _spectrum(ranks: a.Floats, values: a.Floats, held: list[float]) -> a.Panel:
    mean, foot = float(values.mean()), 0.6
    ticks = a.ticks([1, *HELD.values(), SIZE])
    x = a.Axis("eigenvalue number, largest first (log scale)", 0.85, 1.15 * SIZE, True, ticks)
    return a.Panel(
        f"The {SIZE} eigenvalues of the matrix",
        x,
        a.Axis("size (log scale)", foot, 2 * KAPPA, True, a.ticks([1, 10, 100, 1000])),
        marks=[
            a.wash([1, *ranks, SIZE], [foot, *values, foot], "level", 0.1),
            a.level(mean, [x.low, x.high], colour="acdm", dash="dash", width=1.5),
            a.text(1, mean, "their mean", 14, (0, 12), colour="acdm", anchor=0),
            a.Dots(ranks, values, np.clip(9 / ranks**0.3, 2, 5), colour="level", terms="spectrum"),
        ],
        handles=[
            a.Handle(key, rank, height, f"Eigenvalue {rank}: drag it up or down", "", "ring", "y")
            for (key, rank), height in zip(HELD.items(), held, strict=True)
        ],
        columns=12,
        rows=4,
    )


def _track(gaps: list[a.Floats], frames: int) -> a.Panel:
    marks: list[a.Mark] = []
    for lane, method, run in zip((1, 0), DUEL, gaps, strict=True):
        digits = np.minimum(-np.log10(np.clip(run[:frames, None], TARGET, 1)), FINISH)
        bar = np.hstack([0 * digits, digits])
        marks += [
            a.Line(bar, [lane, lane], colour=method, width=7, opacity=0.55, glides=True),
            a.Dots(digits, [lane], 9, LOOKS[method].symbol, colour=method, glides=True),
        ]
    ticks = a.ticks([*range(0, int(FINISH), 2), FINISH], lambda at: a.number(10.0**-at))
    names = [[METHODS[method].name for method in DUEL]]
    return a.Panel(
        "The race: further right is less error",
        a.Axis("share of the gap left", -0.3, FINISH + 0.4, ticks=ticks, reading=None),
        a.Axis("", -0.6, 1.6),
        backdrop=[
            a.Line([FINISH, FINISH], [-0.6, 1.6], width=2),
            a.text(FINISH, 0.5, "finish", 13, (-6, 0), colour="muted", anchor=1),
            a.Words([0, 0], [1, 0], names, 15, (0, 20), anchor=0),
        ],
        marks=marks,
        columns=12,
        rows=2,
    )
