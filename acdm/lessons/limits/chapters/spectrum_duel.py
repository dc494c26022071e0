"""The shape of the spectrum decides the race between CD, ACDM and CG."""

import math

import numpy as np

from acdm import authoring as a
from acdm.drawing.palette import LOOKS
from acdm.experiments.work_map import DUEL, MOST_PASSES, TARGET, gaps_by_pass
from acdm.methods.families import METHODS
from acdm.theory.cg_polynomial import roots_by_pass

SIZE, KAPPA = 625, 1000
RANKS = np.linspace(1, SIZE, SIZE)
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
    """The spectrum with its handles and CG's roots, above a race until ACDM and CG are home."""
    held = sorted([high, middle, low], reverse=True)
    knots = np.log([1, *HELD.values(), SIZE]), np.log([KAPPA, *held, 1])
    values = np.exp(np.interp(np.log(RANKS), *knots))
    problem = a.definite.with_eigenpairs(values, a.definite.rotation(SIZE, 0))
    gaps = {method: gaps_by_pass(problem, method, MOST_PASSES) for method in DUEL}
    acdm, cg = (len(run) - 1 for run in gaps.values())
    passes = np.arange(max(acdm, cg) + 1)
    gaps = {"cd": gaps_by_pass(problem, "cd", passes[-1])} | gaps
    roots = roots_by_pass(problem, a.iterates_after(a.plan(problem, "cg"), np.arange(cg + 1)))
    mean = float(values.mean())
    result = "A tie" if acdm == cg else "ACDM wins" if acdm < cg else "CG wins"
    plain = f"needs {len(gaps['cd']) - 1}" if gaps["cd"][-1] <= TARGET else "is not done by then"
    costs = a.numbers([mean, math.sqrt(2 * mean), math.sqrt(KAPPA) / 4])
    return a.Scene(
        [_spectrum(values, held, roots[np.minimum(passes, cg)]), _track(gaps, passes)],
        a.pass_captions(passes),
        f"{result}: ACDM needs {acdm} passes, and CG {cg}. The mean eigenvalue is "
        f"{a.number(mean, 2)}, and CD {plain}. This counts passes, not seconds.",
        numbers=dict(zip(gaps, costs, strict=True)),
        goal=a.Goal(
            min(acdm / cg / 3, 1), f"ACDM needs {acdm / cg:.1f} times as many.", acdm >= 3 * cg
        ),
        seconds=14,
    )


def _spectrum(values: a.Floats, held: list[float], roots: a.Floats) -> a.Panel:
    mean, foot = float(values.mean()), 0.6
    ticks = a.ticks([1, *HELD.values(), SIZE])
    x = a.Axis("eigenvalue number, largest first (log scale)", 0.85, 1.15 * SIZE, True, ticks)
    places = np.exp(np.interp(np.log(roots), np.log(values[::-1]), np.log(RANKS[::-1])))
    return a.Panel(
        f"The {SIZE} eigenvalues",
        x,
        a.Axis("size (log scale)", foot, 2 * KAPPA, True, a.ticks([1, 10, 100, 1000])),
        marks=[
            a.wash([1, *RANKS, SIZE], [foot, *values, foot], "level", 0.1),
            a.level(mean, [x.low, x.high], dash="dash", width=1.5, terms="mean-eigenvalue"),
            a.Dots(RANKS, values, np.clip(9 / RANKS**0.3, 2, 5), colour="level", terms="spectrum"),
            _ticks_across(places, roots),
        ],
        keys=[
            a.Key("their mean", "ink", "dash"),
            a.Key("the roots that CG has placed", "cg"),
        ],
        handles=[
            a.Handle(key, rank, height, f"Eigenvalue {rank}: drag it up or down", "", "ring", "y")
            for (key, rank), height in zip(HELD.items(), held, strict=True)
        ],
        columns=12,
        rows=4,
    )


def _ticks_across(places: a.Floats, roots: a.Floats) -> a.Line:
    """A short upright stroke through the spectrum at each root."""
    ends = (roots[..., None] * [1 / 1.5, 1.5, np.nan]).reshape(len(roots), -1)
    return a.Line(np.repeat(places, 3, axis=1), ends, colour="cg", width=1.5, terms="cg-root")


def _track(gaps: dict[str, a.Floats], passes: a.Ints) -> a.Panel:
    marks: list[a.Mark] = []
    lanes = np.arange(len(gaps))[::-1]
    for lane, (method, run) in zip(lanes, gaps.items(), strict=True):
        done = np.minimum(passes, len(run) - 1)
        digits = -np.log10(np.clip(run[done, None], TARGET, 1))
        bar = np.hstack([0 * digits, digits])
        counts = [str(count) if run[count] <= TARGET else "" for count in done]
        marks += [
            a.Line(bar, [lane, lane], colour=method, width=7, opacity=0.55, glides=True),
            a.Dots(digits, [lane], 8, LOOKS[method].symbol, colour=method, glides=True),
            a.text(FINISH, lane, counts, 15, (15, 0), colour=method, anchor=0),
        ]
    ticks = a.ticks([*range(0, int(FINISH), 2), FINISH], lambda at: a.number(10.0**-at))
    names = [[METHODS[method].name for method in gaps]]
    return a.Panel(
        "The race, and the passes that it took",
        a.Axis("share of the gap left", -1.3, FINISH + 1.1, ticks=ticks, reading=None),
        a.Axis("", -0.6, len(gaps) - 0.4),
        backdrop=[
            a.Line([FINISH, FINISH], [-0.6, len(gaps) - 0.4], colour="muted", width=2),
            a.Words(0 * lanes, lanes, names, 15, (-12, 0), anchor=1),
        ],
        marks=marks,
        columns=12,
        rows=2,
    )
