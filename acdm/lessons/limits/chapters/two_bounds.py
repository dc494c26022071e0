"""The mean gap on the chain lies between a guarantee and a speed limit with the same root."""

import math

import numpy as np

from acdm import authoring as a
from acdm.experiments.hard_chain import run_on_chain
from acdm.lessons.limits import springs

MASSES, METHOD, LEAST_SHOWN = 30, "acdm-simple", 1e-5


@a.chapter("two-bounds")
def two_bounds(
    stiffness: float = a.slider(
        "Stiffness of the chain",
        50.0,
        "A stiffer chain carries the pull further, and takes longer to settle.",
        stops=(10.0, 20.0, 30.0, 50.0, 100.0, 200.0),
    ),
) -> a.Scene:
    """One run on the springs, above the exact mean of all runs and its two bounds."""
    run = run_on_chain(MASSES, stiffness, METHOD, seed=0)
    passes = run.steps / MASSES
    upper, mean, lower = (gaps / run.mean[0] for gaps in (run.upper, run.mean, run.lower))
    end = passes[-1]
    allowed, demanded = (end / math.log10(bound[0] / bound[-1]) for bound in (upper, lower))

    def region(bound: a.Floats, edge: float, colour: str) -> a.Line:
        outline = np.append(passes, [end, 0]), np.append(bound, [edge, edge])
        return a.wash(*outline, colour, 0.1)

    y = a.Axis("error ÷ the first error", LEAST_SHOWN, 8, log=True)
    above = f"ACDM's guarantee: {a.number(allowed, 2)} passes for each further tenfold"
    below = f"Speed limit: {a.number(demanded, 2)} passes for each further tenfold"
    bounds = a.Panel(
        "The error in f, averaged over all runs",
        a.Axis(f"work, in passes of {MASSES} steps", 0, 1.01 * end),
        y,
        backdrop=[
            region(upper, y.high, "muted"),
            region(lower, y.low, "alert"),
            a.Line(passes, upper, colour="muted", dash="dash", terms="chain-upper"),
            a.Line(passes, lower, colour="alert", dash="dash", terms="chain-lower"),
            a.text(0.72 * end, 2.6, above, 15, has_halo=False),
            a.text(0.29 * end, 6 * y.low, below, 15, colour="alert", has_halo=False),
        ],
        marks=[a.Path(passes, mean, colour=METHOD, width=3.5)],
        keys=[
            a.Key("Simple ACDM", METHOD),
            a.Key("upper bound: the guarantee", "muted", "dash"),
            a.Key("lower bound: the speed limit", "alert", "dash"),
        ],
        columns=12,
        rows=4,
    )
    return a.Scene(
        [
            springs.hard_chain_panel("One run: what lies past the frontier is still error", run),
            bounds,
        ],
        [f"{time:.1f} passes" for time in passes],
        f"To cut the error tenfold, ACDM's guarantee takes {a.number(allowed, 2)} passes and the "
        f"speed limit {a.number(demanded, 2)}: a ratio of {a.number(allowed / demanded, 2)}.",
        moments=run.steps,
        seconds=16,
    )
