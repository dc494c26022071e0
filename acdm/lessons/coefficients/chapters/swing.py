"""A short reach creeps and a long one swings past the bottom. ACDM's cap lies between."""

from functools import cache

import numpy as np

from acdm import authoring as a

VALLEY, STEPS = a.Valley(300, 45), 260
TIMES = np.arange(STEPS + 1)
GUIDES = {
    0.25: ("γ = ¼ of the cap", 210, 52),
    1.0: ("γ = the cap", 128, 20),
    4.0: ("γ = 4 × the cap", 105, -45),
}
"""For some multiples of the cap, a name and where it is written."""


def plan(stride: float, seed: int = 0) -> a.Plan:
    """ACDM with a constant γ, which goes as 1/√σ for the σ that it is told."""
    return VALLEY.plan("acdm-simple", seed, VALLEY.plan("acdm-simple").sigma / stride**2)


@cache
def _guides() -> list[a.Mark]:
    lines, names = [], []
    for stride, (name, step, height) in GUIDES.items():
        left = 100 * VALLEY.left(a.mean_path(plan(stride), VALLEY.start, STEPS))
        colour = "acdm" if stride == 1 else "muted"
        lines.append(a.Line(TIMES, left, colour=colour, dash="dash", width=1.3))
        names.append(a.text(step, height, name, 13, colour=colour))
    return [*lines, *names]


@a.chapter("swing")
def swing(
    stride: float = a.slider(
        "The reach γ ÷ ACDM's cap",
        3.0,
        "The lean and β are set to match it.",
        stops=(0.25, 0.5, 1.0, 1.5, 2.0, 3.0, 4.0),
    ),
) -> a.Scene:
    """One run in the valley, and its way along it against three average runs."""
    steps = a.iterations(plan(stride), VALLEY.start, STEPS)
    x, v = a.tracks(VALLEY.start, steps)
    left = 100 * VALLEY.left(x)
    marks = [
        a.Path(v[:, 0], v[:, 1], symbol=None, colour="v", width=1.2, opacity=0.55, terms="gamma"),
        a.Path(x[:, 0], x[:, 1], symbol=None, colour="x", width=2.5),
        a.point("v", v, (-1, 1), "scout v"),
        a.point("x", x, (-1, -1)),
    ]
    margins = 0.3, 0.3 - min(VALLEY.left(v).min(), 0)
    keys = [a.Key("path of x", "x"), a.Key("of v", "v")]
    valley = VALLEY.panel("A valley, from above", margins, marks, keys, columns=6)
    along = a.Panel(
        "Along the valley",
        a.Axis("steps taken", 0, 1.03 * STEPS),
        a.Axis("% of the way still to go", -60, 105),
        backdrop=[a.level(0, [0, 2 * STEPS], width=1), *a.withheld(_guides())],
        marks=[a.Path(TIMES, left, colour="x", width=3.5, name="x")],
        keys=[a.Key("x", "x"), a.Key("average runs", "muted", "dash", group=a.WITHHELD)],
    )
    reach = steps[0].coefficients.reach
    verdict = f"With γ at {a.number(reach, 2)}, "
    if left.min() < -2:
        verdict += f"x swings past the bottom by {-left.min():.0f}% of the way, and must turn back."
    elif left[-1] > 2:
        verdict += f"x creeps: after {STEPS} steps, {left[-1]:.0f}% of the way is still to go."
    else:
        verdict += f"x glides in: by step {np.argmax(left < 2)} it is within 2% of the bottom."
    numbers = {
        "rate": a.number(2 * (1 - steps[0].coefficients.keep), 2),
        "reach": a.number(reach, 2),
        "cap": a.number(reach / stride, 2),
    }
    return a.Scene(
        [valley, along],
        a.step_captions(TIMES),
        verdict,
        numbers=numbers,
        truth=a.Truth(1, TIMES, left, "curve"),
        seconds=18,
    )
