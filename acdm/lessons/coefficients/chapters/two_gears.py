"""While γ grows the error bound falls like 1/k², and once γ is level it falls at a steady rate."""

import math

import numpy as np

from acdm import authoring as a
from acdm.lessons.coefficients.schedule import remainder
from acdm.methods.schedule import Schedule
from acdm.theory.coefficients import history

COORDINATES, TOTAL, LENGTH = 10, 1000.0, 5000
STEPS = np.rint(LENGTH * np.linspace(0, 1, 201) ** 1.4).astype(int)


@a.chapter("two-gears")
def two_gears(
    flattest: float = a.slider(
        "The least curvature σ",
        0.1,
        "The smaller it is, the flatter the valley's floor.",
        stops=(0.0, 0.02, 0.05, 0.1, 0.2, 0.3),
    ),
) -> a.Scene:
    """The reach above the bound, each against what it would be with σ = 0."""
    schedule = Schedule.growing(COORDINATES, flattest / TOTAL)
    run, flat = history(schedule, STEPS), history(Schedule.growing(COORDINATES, 0), STEPS)
    # γ is near γ∞ tanh(kθ∞/2), whose first tangent meets its limit here.
    turn = 2 / schedule.final_progress if schedule.ratio else math.inf

    def panel(
        title: str, y: a.Axis, values: a.Floats, without: a.Floats, key: a.Key, words: str
    ) -> a.Panel:
        marks: list[a.Mark] = [a.Path(STEPS, values, colour=key.colour, width=3.5, name=key.label)]
        keys = [key, a.Key(words, "muted", "dash")]
        if schedule.ratio:
            marks.insert(0, a.Cursor([turn], colour="muted", dash="dot", width=1.2))
            marks += [
                a.text(turn, 0.2, name, 13, (shift, 0), colour="muted", anchor=int(shift < 0))
                for name, shift in [("slowing", -7), ("steady", 7)]
                if y.log
            ]
            keys.append(a.Key("γ at ¾ of its cap", "muted", "dot"))
        return a.Panel(
            title,
            a.Axis("steps taken, k", 0, 1.02 * LENGTH),
            y,
            backdrop=[a.Line(STEPS, without, colour="muted", dash="dash", width=1.5)],
            marks=marks,
            keys=keys,
            columns=12,
            rows=3,
        )

    panels = [
        panel(
            "How far the scout reaches",
            a.Axis("reach γ", 0, 55),
            run.reach,
            flat.reach,
            a.Key("γ", "v"),
            "a flat floor, σ = 0: no cap",
        ),
        panel(
            "The most error that can be left, on average",
            a.Axis("bound ÷ its start", remainder(run)[-1] / 10, 3, log=True),
            remainder(run),
            remainder(flat),
            a.Key("ACDM's guarantee", "acdm"),
            "a flat floor: only like 1/k²",
        ),
    ]
    captions = [f"Step {k:,}: γ {'grows' if k < turn else 'levels off'}" for k in STEPS]
    return a.Scene(panels, captions, _verdict(schedule, turn), seconds=14)


def _verdict(schedule: Schedule, turn: float) -> str:
    if not schedule.ratio:
        return (
            "With σ = 0, γ grows for ever. Late on, cutting the bound tenfold means running about "
            "three times as long."
        )
    tenfold = -math.log(10) / math.log1p(-schedule.final_progress)
    return (
        f"Near step {round(turn, -2):,.0f}, γ bends towards its cap of "
        f"{a.number(schedule.final_reach, 2)}. Once it is level, the bound falls tenfold about "
        f"every {round(tenfold, -1):,.0f} steps."
    )
