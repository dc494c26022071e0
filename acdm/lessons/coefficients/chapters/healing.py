"""The recurrence for γ draws a wrong value back to the limit."""

import numpy as np

from acdm import authoring as a
from acdm.methods.schedule import Schedule
from acdm.theory.coefficients import reach_map

SCHEDULE = Schedule.constant(10, 1e-4)
FACTORS = (0.1, 0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0)
ADDED = 1 / (2 * SCHEDULE.span)
"""About what a step adds to γ."""
HOP = 20
BEFORE, AFTER = np.arange(-300, 1, HOP), np.arange(0, 2401, HOP)


@a.chapter("healing")
def healing(
    knock: float = a.slider("Multiply γ by", 2.5, "This happens once, at step 0.", stops=FACTORS),
) -> a.Scene:
    """The chosen mistake among the others, all of which funnel into the limit."""
    limit = SCHEDULE.final_reach
    reaches = [limit * np.array([knock, *FACTORS])]
    for _ in AFTER[1:]:
        reaches.append(reach_map(SCHEDULE, reaches[-1], HOP))
    chosen, *others = np.transpose(reaches)
    times, values = np.append(BEFORE, AFTER), np.append(np.full(len(BEFORE), limit), chosen)
    panel = a.Panel(
        "The scout's reach, after one wrong value",
        a.Axis("steps since the mistake", BEFORE[0], 1.02 * AFTER[-1]),
        a.Axis("reach γ", 0, 3.1 * limit),
        backdrop=[
            *(
                a.Line(AFTER, other, colour="v", opacity=0.25, width=1.3, group=a.WITHHELD)
                for other in others
            ),
            a.level(limit, times[[0, -1]], colour="muted", dash="dash", width=1.5),
        ],
        marks=[a.Path(times, values, colour="v", width=4, name="γ")],
        keys=[a.Key("γ; faintly, after other mistakes", "v"), a.Key("its cap", "muted", "dash")],
        columns=7,
    )
    captions = ["Before the mistake"] * len(BEFORE)
    captions += [
        f"{k:,} steps on: {abs(now / limit - 1):.1%} off"
        for k, now in zip(AFTER, chosen, strict=True)
    ]
    numbers = {"added": a.number(ADDED), "taken": a.numbers(taken(values))}
    verdict = _verdict(np.abs(chosen / limit - 1))
    return a.Scene(
        [panel, _rule(values)],
        captions,
        verdict,
        numbers=numbers,
        posed_at=len(BEFORE),
        truth=a.Truth(0, AFTER, chosen, "curve"),
        seconds=13,
    )


def taken(reach: a.Floats) -> a.Floats:
    """About what a step takes away from this γ."""
    return reach**2 * SCHEDULE.ratio / 2


def _rule(reach: a.Floats) -> a.Panel:
    every = np.linspace(0, 3.1 * SCHEDULE.final_reach, 63)
    backdrop = [
        a.level(ADDED, every[[0, -1]], colour="acdm", width=2.5),
        a.Line(every, taken(every), colour="lit", width=2.5),
        a.Line([SCHEDULE.final_reach] * 2, [0, 1], colour="muted", dash="dash", width=1.5),
    ]
    return a.Panel(
        "What a step does to γ",
        a.Axis("reach γ", 0, every[-1]),
        a.Axis("amount", 0, taken(every)[-1]),
        backdrop=backdrop,
        marks=[a.dot(a.xy(reach, taken(reach)), 7, side=(-1, 1), colour="v", label="now")],
        keys=[a.Key("adds", "acdm"), a.Key("takes away", "lit"), a.Key("cap", "muted", "dash")],
        columns=5,
    )


def _verdict(mistakes: a.Floats) -> str:
    if mistakes[0] <= 0.01:
        return "γ starts within 1% of its cap, and stays there."
    return (
        f"γ starts {mistakes[0]:.0%} off its cap. After {AFTER[np.argmax(mistakes < 0.01)]:,} "
        "steps it is back within 1%, though nothing told it of the mistake."
    )
