"""Where σ is too small to help, CD's gap falls as 1/k and ACDM's as 1/k²."""

from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Cursor, Dots, Line, Mark, Path
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import roughly, with_unit
from acdm.lessons.spd.chapters.sampled_run import NAMES, iterates_after
from acdm.methods.families.coordinate_descent import sublinear_guarantee
from acdm.methods.outset import Outset
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.player.story import Story
from acdm.problems.gallery import definite
from acdm.problems.spd import SPDProblem
from acdm.specs.options import Ladder, setting

SIZE, PASSES = 30, np.unique(np.geomspace(1, 3000, 130).round())


@dataclass(frozen=True)
class Settings:
    """The least curvature. The greatest is 1."""

    flattest: float = setting(
        Ladder(
            "flattest",
            "The flattest curvature σ",
            1e-10,
            "The 30 curvatures are spread evenly, on a log scale, from this up to 1.",
            tuple(10.0**power for power in range(-10, -2)),
        )
    )


def bowl(flattest: float) -> tuple[SPDProblem, Floats, Floats]:
    """The problem, its eigenvalues and its eigenvectors. Its first error is 1 along each."""
    values, vectors = np.geomspace(flattest, 1, SIZE), definite.rotation(SIZE, 0)
    matrix = (vectors * values) @ vectors.T
    return SPDProblem((matrix + matrix.T) / 2, vectors @ values), values, vectors


def compose(request: Request[Settings]) -> Scene:
    """The error along each direction, and the gaps under the two bounds that need no σ."""
    problem, values, vectors = bowl(request.settings.flattest)
    start, answer, steps = problem.start(), vectors.sum(axis=1), PASSES * SIZE
    first, left, gaps, bounds = values.sum() / 2, {}, {}, {}
    for method in NAMES:
        plan = Plan(problem, RunSettings(method, sigma=0.0))
        errors, outset = (iterates_after(plan, PASSES) - answer) @ vectors, Outset(plan, start)
        left[method] = errors**2 * values / 2 / first
        gaps[method] = left[method].sum(axis=1)
        bound = outset.bound(steps) if plan.schedule else sublinear_guarantee(outset, steps)
        bounds[method] = np.asarray(bound) / first
    dots: list[Mark] = []
    for method, symbol in zip(NAMES, ("square", "circle"), strict=True):
        dots += [
            Line(values, left[method], colour=method, width=1.5, opacity=0.5, glides=True),
            Dots(values, left[method], 4, symbol, colour=method, glides=True),
        ]
        # The gap is as if all stiffer directions were cleared, and the flatter ones untouched.
        worked = np.searchsorted(np.cumsum(values) / 2 / first, gaps[method]).clip(0, SIZE - 1)
        dots.append(Cursor(values[worked], colour=method, width=2, opacity=0.6))
    panels = [
        Panel(
            "A dot for each direction",
            Axis("the direction's curvature, flat to stiff", 3e-11, 3, log=True),
            Axis("its part of the gap ÷ the first gap", 1e-13, 3, log=True),
            backdrop=[Line(values, values / 2 / first, colour="muted", dash="dash", width=1.3)],
            marks=dots,
            keys=[Key("at first", "muted", "dash"), Key("a method has got this far", "ink")],
            columns=5,
        ),
        Panel(
            "One run each, on log scales",
            Axis(f"passes (1 pass = {SIZE} steps)", 1, 4 * PASSES[-1], log=True),
            Axis("gap ÷ the first gap", 1e-9, 300, log=True),
            backdrop=[Line(PASSES, bounds[m], colour=m, dash="dot", width=1.6) for m in NAMES],
            marks=[
                Path(PASSES, gaps[m], colour=m, width=3, label=n, name=n) for m, n in NAMES.items()
            ],
            keys=[Key("CD's bound: 1/k", "cd", "dot"), Key("ACDM's: 1/k²", "acdm", "dot")],
            columns=7,
        ),
    ]
    at = int(np.searchsorted(PASSES, PASSES[-1] / 100))
    cd, acdm = (roughly(run[at] / run[-1]) for run in gaps.values())
    verdict = (
        f"From {PASSES[at]:.0f} passes to {PASSES[-1]:,.0f}, about 100 times the work, CD's gap "
        f"falls {cd} times and ACDM's {acdm} times."
    )
    return Scene(panels, [with_unit(done, "passes") for done in PASSES], verdict, seconds=14)


CHAPTER = chapter(
    "A nearly flat bowl",
    Story(
        "When σ is tiny, momentum turns 1/k into 1/k²",
        "This bowl's σ is so small that guarantees built on it are useless, and here ACDM is "
        "always told σ = 0. On the left, each method clears the stiff end first, noisily, and "
        "ACDM reaches far flatter directions. After k steps the gap, averaged over all runs, must "
        "still fall like 1/k for CD, and like 1/k² for ACDM.",
        "Raise the true σ. When does CD begin to dive?",
    ),
    compose,
    Settings,
    knob="flattest",
)
