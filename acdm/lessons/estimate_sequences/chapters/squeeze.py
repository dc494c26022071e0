"""The iterate is caught between the minimum and a ceiling that falls at a known rate."""

import math

import numpy as np

from acdm import authoring as a
from acdm.lessons.estimate_sequences.chapters.trough import ACROSS, ENDS, Blends, Trough
from acdm.methods.schedule import decay

HEIGHT = a.Axis("height above the minimum", -0.4, 6)
LAST_CEILING = 0.2
"""The film stops once the ceiling is down to this share, while there is still room under it."""


@a.chapter("squeeze")
def squeeze(
    kappa: float = a.slider(
        "The condition number κ",
        32.0,
        "A larger κ sharpens the bottom of f, which forces shorter steps everywhere.",
        stops=(8.0, 16.0, 32.0, 64.0, 128.0, 256.0, 512.0),
    ),
) -> a.Scene:
    """The picture of the bowls, beside the same heights step by step."""
    trough = Trough(kappa)
    share, plain_share = trough.rate, trough.plain.rate
    run = trough.blends(_steps_to(LAST_CEILING, share))
    steps = np.arange(len(run.x))
    ceiling = run.estimates.excess[0] * decay(share, steps.astype(float))
    plain = run.x[0, 1] * decay(plain_share, steps.astype(float))
    verdict = (
        f"At θ = 1/√κ = {a.number(share)}, the ceiling is down to a thousandth in "
        f"{_steps_to(1e-3, share):,} steps. Without momentum, the guarantee needs "
        f"{_steps_to(1e-3, plain_share):,}."
    )
    heights = {
        "gap": run.x[:, 1],
        "bottom": run.estimates.lowest[:, 1],
        "excess": run.estimates.excess,
        "ceiling": ceiling,
    }
    numbers = {name: a.numbers(values) for name, values in heights.items()}
    panels = [_bowl_panel(trough, run, ceiling), _history_panel(run, steps, ceiling, plain)]
    return a.Scene(panels, a.step_captions(steps), verdict, numbers=numbers, seconds=16)


def _steps_to(remainder: float, share: float) -> int:
    return math.ceil(math.log(remainder) / math.log1p(-share))


def _bowl_panel(trough: Trough, run: Blends, ceiling: a.Floats) -> a.Panel:
    (estimates, v), top = run.estimates, ceiling[:, None]
    marks = [
        a.wash([*ENDS, *ENDS[::-1]], top * [1, 1, 0, 0], "acdm", 0.1, glides=True),
        a.stems([0], run.estimates.excess[:, None], colour="alert", width=4, glides=True),
        a.level(ceiling, ENDS, colour="acdm", width=3, glides=True, terms="ceiling"),
        a.text(4.7, ceiling, "ceiling", 14, (0, 13), colour="acdm", glides=True),
        a.Line(ACROSS, estimates, colour="v", width=3, glides=True),
        a.level(v[:, 1], ENDS, colour="v", dash="dot", width=1.5, glides=True),
        a.dot(v, 7, "square", colour="v", glides=True),
        a.point("x", run.x, (-1, -1)),
    ]
    keys = [
        a.Key("estimate φ", "v"),
        a.Key("its bottom", "v", "dot", "square"),
        a.Key("excess", "alert"),
    ]
    return trough.panel("The squeeze", HEIGHT, marks, keys, columns=7)


def _history_panel(run: Blends, steps: a.Ints, ceiling: a.Floats, plain: a.Floats) -> a.Panel:
    bottom = run.estimates.lowest[:, 1]
    return a.Panel(
        "Step by step",
        a.Axis("steps taken", 0, 1.25 * steps[-1], is_steady=False),
        HEIGHT,
        marks=[
            a.Path(steps, plain, symbol=None, colour="cd", dash="dash", label="no momentum"),
            a.Path(steps, ceiling, symbol=None, colour="acdm", width=3, label="ceiling"),
            a.Path(steps, bottom, symbol="square", colour="v", dash="dot", label="φ*"),
            a.Path(steps, run.x[:, 1], colour="x", width=2.5, label="f(x)"),
        ],
        keys=[a.Key("ACDM's guarantee", "acdm"), a.Key("CD's", "cd", "dash")],
        columns=5,
    )
