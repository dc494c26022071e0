"""Where σ is too small to help, CD's gap falls as 1/k and ACDM's as 1/k²."""

import numpy as np

from acdm import authoring as a
from acdm.methods.families.coordinate_descent import sublinear_guarantee
from acdm.methods.outset import Outset

SIZE, PASSES = 30, np.unique(np.geomspace(1, 3000, 130).round())


def bowl(flattest: float) -> tuple[a.SPDProblem, a.Floats, a.Floats]:
    """The problem, its eigenvalues and its eigenvectors. Its first error is 1 along each."""
    values, vectors = np.geomspace(flattest, 1, SIZE), a.definite.rotation(SIZE, 0)
    matrix = (vectors * values) @ vectors.T
    return a.SPDProblem((matrix + matrix.T) / 2, vectors @ values), values, vectors


@a.chapter("no-floor")
def no_floor(
    flattest: float = a.slider(
        "The flattest curvature σ",
        1e-10,
        "The 30 curvatures are spread evenly, on a log scale, from this up to 1.",
        stops=tuple(10.0**power for power in range(-10, -2)),
    ),
) -> a.Scene:
    """The error along each direction, and the gaps under the two bounds that need no σ."""
    problem, values, vectors = bowl(flattest)
    start, answer, steps = problem.start(), vectors.sum(axis=1), PASSES * SIZE
    first, left, gaps, bounds = values.sum() / 2, {}, {}, {}
    for method in a.RIVALS:
        plan = a.plan(problem, method, sigma=0.0)
        errors, outset = (a.iterates_after(plan, PASSES) - answer) @ vectors, Outset(plan, start)
        left[method] = errors**2 * values / 2 / first
        gaps[method] = left[method].sum(axis=1)
        bound = outset.bound(steps) if plan.schedule else sublinear_guarantee(outset, steps)
        bounds[method] = np.asarray(bound) / first
    dots: list[a.Mark] = []
    for method, symbol in zip(a.RIVALS, ("square", "circle"), strict=True):
        dots += [
            a.Line(values, left[method], colour=method, width=1.5, opacity=0.5, glides=True),
            a.Dots(values, left[method], 4, symbol, colour=method, glides=True),
        ]
        # The gap is as if all stiffer directions were cleared, and the flatter ones untouched.
        worked = np.searchsorted(np.cumsum(values) / 2 / first, gaps[method]).clip(0, SIZE - 1)
        dots.append(a.Cursor(values[worked], colour=method, width=2, opacity=0.6))
    panels = [
        a.Panel(
            "A dot for each direction",
            a.Axis("the direction's curvature, flat to stiff", 3e-11, 3, log=True),
            a.Axis("its part of the gap ÷ the first gap", 1e-13, 3, log=True),
            backdrop=[a.Line(values, values / 2 / first, colour="muted", dash="dash", width=1.3)],
            marks=dots,
            keys=[a.Key("at first", "muted", "dash"), a.Key("a method has got this far", "ink")],
            columns=5,
        ),
        a.Panel(
            "One run each, on log scales",
            a.Axis(f"passes (1 pass = {SIZE} steps)", 1, 4 * PASSES[-1], log=True),
            a.Axis("gap ÷ the first gap", 1e-9, 300, log=True),
            backdrop=[a.Line(PASSES, bounds[m], colour=m, dash="dot", width=1.6) for m in a.RIVALS],
            marks=[a.curve(PASSES, gaps[m], m, n) for m, n in a.RIVALS.items()],
            keys=[a.Key("CD's bound: 1/k", "cd", "dot"), a.Key("ACDM's: 1/k²", "acdm", "dot")],
            columns=7,
        ),
    ]
    at = int(np.searchsorted(PASSES, PASSES[-1] / 100))
    cd, acdm = (a.roughly(run[at] / run[-1]) for run in gaps.values())
    verdict = (
        f"From {PASSES[at]:.0f} passes to {PASSES[-1]:,.0f}, about 100 times the work, CD's gap "
        f"falls {cd} times and ACDM's {acdm} times."
    )
    return a.Scene(panels, a.pass_captions(PASSES), verdict, seconds=14)
