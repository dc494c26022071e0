"""The mean gap on the chain lies between a guarantee and a lower bound with the same root."""

import math

import numpy as np

from acdm import authoring as a
from acdm.experiments.hard_chain import ChainRun, run_on_chain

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
    """The error of each mass in one run, above the exact mean gap and its two bounds."""
    run = run_on_chain(MASSES, stiffness, METHOD, seed=0)
    passes, rate = run.steps / MASSES, 1 / (MASSES * math.sqrt(2 * stiffness))
    upper, mean, lower = (
        2 * (1 - rate) ** run.steps,
        run.mean / run.mean[0],
        run.lower / run.mean[0],
    )
    end = passes[-1]
    allowed, demanded = (end / math.log(bound[0] / bound[-1]) for bound in (upper, lower))

    def region(bound: a.Floats, edge: float, colour: str) -> a.Line:
        outline = np.append(passes, [end, 0]), np.append(bound, [edge, edge])
        return a.wash(*outline, colour, 0.1)

    y = a.Axis("gap ÷ the first gap", LEAST_SHOWN, 8, log=True)
    bounds = a.Panel(
        "The gap, averaged over all runs",
        a.Axis(f"passes of {MASSES} steps", 0, 1.01 * end),
        y,
        backdrop=[
            region(upper, y.high, "muted"),
            region(lower, y.low, "alert"),
            a.Line(passes, upper, colour="muted", dash="dash", terms="chain-upper"),
            a.Line(passes, lower, colour="alert", dash="dash", terms="chain-lower"),
        ],
        marks=[a.Path(passes, mean, colour="acdm", width=3.5)],
        keys=[
            a.Key("guarantee", "muted", "dash"),
            a.Key("ACDM", "acdm"),
            a.Key("lower bound", "alert", "dash"),
        ],
        columns=12,
        rows=3,
    )
    return a.Scene(
        [_errors(run), bounds],
        [f"{time:.1f} passes" for time in passes],
        f"For each factor e, the guarantee takes {a.number(allowed, 2)} passes and the lower "
        f"bound {a.number(demanded, 2)}: a ratio of {a.number(allowed / demanded, 2)}.",
        moments=run.steps,
        numbers={
            "allowed": f"{a.number(allowed, 2)} passes",
            "demanded": f"{a.number(demanded, 2)} passes",
        },
        seconds=16,
    )


def _errors(run: ChainRun) -> a.Panel:
    places, errors = np.arange(1, MASSES + 1), np.abs(run.states - run.built.optimum)
    is_reached = places <= run.frontier[:, None]
    return a.Panel(
        "One run: the error of each mass",
        a.Axis("mass, from the left", 0.3, MASSES + 0.7),
        a.Axis("error (log scale)", LEAST_SHOWN, 2, log=True),
        marks=[
            a.Bars(places, a.only(is_reached, errors), colour="acdm"),
            a.Bars(places, a.only(~is_reached, errors), colour="alert", terms="frontier"),
        ],
        keys=[
            a.Key("reached", "acdm", None, "square"),
            a.Key("past the frontier", "alert", None, "square"),
        ],
        columns=12,
        rows=3,
    )
