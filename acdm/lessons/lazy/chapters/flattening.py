"""B flattens, which makes the stored numbers swell, unless it is reset in time."""

from dataclasses import replace

import numpy as np

from acdm import authoring as a
from acdm.lessons.lazy.parallelogram import SQUARE, mapped, parallelogram

PROBLEM = a.definite.poisson_line(12)
RATE = a.plan(PROBLEM, "acdm-simple").rate
STEPS, STRIDE = 720, 3


def run(form: str, flattest: float = 0.1, seed: int = 0) -> a.Snapshots:
    """What a lazy form holds after every step."""
    stops = np.arange(STEPS + 1)
    return a.memory(PROBLEM, stops, "acdm-simple", form=form, rebase_below=flattest, seed=seed)


@a.chapter("flattening")
def flattening(
    flattest: float = a.slider(
        "The limit: rebase when det B is under",
        0.1,
        "det B is the share of the square's area that is left. The library's own choice is 0.1.",
        stops=(1e-6, 1e-5, 1e-4, 0.001, 0.01, 0.1, 0.5),
    ),
) -> a.Scene:
    """B and the largest stored number, with rebasing and without."""
    rebased, literal = run("lazy", flattest), run("lazy-literal")
    steps = np.arange(STEPS + 1)
    frames = steps[::STRIDE]
    swollen, tame = _largest(literal), _largest(rebased)
    side = a.Axis("", -1.12, 1.12)
    shapes = a.Panel(
        "What B makes of a square",
        side,
        replace(side, high=1.5),
        backdrop=[a.Line(*SQUARE.T, colour="muted", dash="dash", width=1.2)],
        marks=[
            *parallelogram(rebased.bases[frames], "acdm"),
            a.Line(*mapped(literal.bases[frames], SQUARE), colour="alert", glides=True),
            _area("rebased", rebased.determinants[frames], 1.36, "acdm"),
            _area("never rebased", literal.determinants[frames], 1.18, "alert"),
        ],
        keys=[
            a.Key("stored pairs", "muted", "dash"),
            a.Key("rebased", "acdm"),
            a.Key("never rebased", "alert"),
        ],
        to_scale=True,
    )
    sizes = a.Panel(
        "The largest number in memory",
        a.Axis("steps", 0, 1.25 * STEPS, ticks=a.ticks(range(0, STEPS, 200))),
        a.Axis("its size", 0.1, 3 * swollen.max(), log=True),
        marks=[
            a.Path(steps, swollen, frames, "diamond", colour="alert", label="never rebased"),
            a.Path(steps, tame, frames, colour="acdm", width=2.5, label="rebased"),
        ],
    )
    return a.Scene(
        [shapes, sizes],
        [f"Step {step} · {a.with_unit(rebased.rebases[step], 'rebases')}" for step in frames],
        f"With {a.with_unit(rebased.rebases[-1], 'rebases')} in {STEPS} steps, the stored numbers "
        f"reach {a.number(tame.max(), 2)}. With none they reach {a.number(swollen.max(), 2)}, "
        f"for an answer whose largest entry is {a.number(np.abs(rebased.states[-1]).max(), 2)}.",
        numbers={
            "determinant": a.numbers(rebased.determinants[frames]),
            "threshold": a.number(flattest),
            "wait": a.number(-np.log(flattest) / (2 * RATE)),
        },
        seconds=20,
    )


def _area(name: str, areas: a.Floats, height: float, colour: str) -> a.Words:
    return a.text(
        0, height, [f"{name}: det B = {a.number(area, 2)}" for area in areas], 16, colour=colour
    )


def _largest(held: a.Snapshots) -> a.Floats:
    return np.asarray(np.abs(held.stored).max(axis=1))
