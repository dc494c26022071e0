"""A towering eigenvalue wrecks CG's usual guarantee, harms its fairer one less, and CG hardly."""

import numpy as np

from acdm import authoring as a
from acdm.experiments.work_map import TARGET, gaps_by_pass
from acdm.lessons.limits import work_bars
from acdm.theory.trace_bound import trace_bound

SIZE, PASSES = 200, np.arange(6001.0)


def _bar(name: str, colour: str, gaps: a.Floats, is_guarantee: bool) -> work_bars.Bar:
    passes = int(np.flatnonzero(gaps <= TARGET)[0])
    return work_bars.Bar(name, colour, passes, f"{passes:,}", is_guarantee)


@a.chapter("fair-bound")
def fair_bound(
    tower: float = a.slider(
        "The largest eigenvalue",
        1e5,
        "The other 199 lie between 1 and 2.",
        stops=(10.0, 100.0, 1e3, 1e4, 1e5, 1e6),
    ),
) -> a.Scene:
    """The spectrum, and the passes that three guarantees allow and two runs take."""
    values = np.append(tower, np.linspace(2, 1, SIZE - 1))
    problem = a.definite.with_eigenpairs(values, a.definite.rotation(SIZE, 0))
    bars = usual, fairer, cg, promised, acdm = (
        _bar("CG's guarantee from κ", "cg", a.guarantee(a.plan(problem, "cg"), PASSES), True),
        _bar("CG's guarantee from the trace", "cg", trace_bound(values.sum(), PASSES), True),
        _bar("CG's run", "cg", gaps_by_pass(problem, "cg", PASSES[-1]), False),
        _bar("ACDM's guarantee", "acdm", a.guarantee(a.plan(problem), SIZE * PASSES), True),
        _bar("ACDM's run", "acdm", gaps_by_pass(problem, "acdm", PASSES[-1]), False),
    )
    ranks, times = np.arange(1, SIZE + 1), work_bars.clock(bars)
    spectrum = a.Panel(
        f"The {SIZE} eigenvalues",
        a.Axis("largest first", -12, SIZE + 8),
        a.Axis("size (log scale)", 0.5, 3e6, log=True),
        marks=[a.Dots(ranks, values, np.where(ranks == 1, 8, 2), colour="level", terms="spectrum")],
        columns=4,
    )
    axis = a.Axis("passes (log scale)", 1, PASSES[-1], log=True)
    work = work_bars.panel(f"Passes to a gap of {a.number(TARGET)}", axis, bars, times, 8)
    verdict = f"CG takes {cg.result} passes, and ACDM {acdm.result}."
    if usual.passes < fairer.passes:
        verdict += " Here CG's guarantee from κ is the better one of its two."
    elif promised.passes < usual.passes:
        verdict += " Yet ACDM's guarantee beats the one that CG has from κ."
    numbers = {"usual": tower**0.5, "fairer": values.sum() ** (1 / 3), "acdm": values.mean() ** 0.5}
    return a.Scene(
        [spectrum, work],
        a.pass_captions(times),
        verdict,
        numbers={name: a.number(value, 2) for name, value in numbers.items()},
        seconds=10,
    )
