"""The estimate sinks like θ², the safe step drops by a fixed amount, and so θ ≤ √(σ/L)."""

import math

import numpy as np

from acdm import authoring as a
from acdm.theory.estimate_sequence import Bowl

SIGMA, GREATEST, SLOPE = 1.0, 16.0, -4.0
"""The step begins with x = y = v at 0, where f and the estimate's bottom are both at height 0."""
ACROSS, RATES = np.linspace(-0.5, 2.5, 151), np.linspace(0, 0.56, 57)
OTHER_KAPPAS = (4, 64)
BEATS = ("read the slope", "blend the lower bowl in", "take the safe step")
BEAT = np.repeat([0, 1, 2], [4, 12, 8])
BLENDED = np.concatenate([np.zeros(4), np.linspace(0, 1, 8), np.ones(12)])
STEPPED = np.concatenate([np.zeros(16), np.linspace(0, 1, 5), np.ones(3)])
"""How far the blend and the safe step have got in each frame."""
ORIGIN = np.zeros(1)
LOWER = Bowl.touching(ORIGIN, 0, np.array([SLOPE]), SIGMA)
UPPER = Bowl.touching(ORIGIN, 0, np.array([SLOPE]), GREATEST)


def estimate(rate: float) -> Bowl:
    """The first guess, with this share of the lower bowl blended in."""
    return Bowl(ORIGIN, 0, SIGMA).blended(LOWER, rate)


SINKS = np.array([-estimate(rate).bottom for rate in RATES])


@a.chapter("square-root")
def square_root(
    rate: float = a.slider(
        "The rate θ",
        0.15,
        "The share of the lower bowl that is blended in, and of the excess that goes.",
        between=(0.05, 0.5),
        step=0.025,
    ),
) -> a.Scene:
    """One step in its worst case, beside its two sides for every θ."""
    sink, drop = -estimate(rate).bottom, -UPPER.bottom
    numbers = {
        "cross": "0, by the lean",
        "sink": a.number(sink, 2),
        "drop": a.number(drop, 2),
        "edge": a.number(math.sqrt(SIGMA / GREATEST)) if sink >= drop - 1e-9 else "find it",
    }
    holds = sink <= drop + 1e-9
    panels = [_step(rate, holds), _sides(rate, sink)]
    captions = [BEATS[beat].capitalize() for beat in BEAT]
    used = f"The blend costs {sink / drop:.0%} of the safe step's drop."
    return a.Scene(
        panels,
        captions,
        _verdict(rate, sink, drop),
        numbers=numbers,
        posed_at=-1,
        truth=a.Truth(1, RATES, SINKS, "curve"),
        goal=a.Goal(min(sink / drop, drop / sink), used, math.isclose(sink, drop)),
        seconds=9,
    )


def _step(rate: float, holds: bool) -> a.Panel:
    bowls = [estimate(rate * share) for share in BLENDED]
    v = np.array([[bowl.centre[0], bowl.bottom] for bowl in bowls])
    along = STEPPED * UPPER.centre[0]
    x, ends = a.xy(along, UPPER.at(along[:, None])), ACROSS[[0, -1]]
    outcome = "x is under the bottom" if holds else "[alert|x is left above: the proof breaks]"
    backdrop = [
        a.Line(ACROSS, estimate(0).at(ACROSS[:, None]), colour="v", dash="dash", width=1.5),
        a.Line(ACROSS, LOWER.at(ACROSS[:, None]), colour="y", width=2, terms="sigma"),
        a.Line(ACROSS, UPPER.at(ACROSS[:, None]), colour="x", terms="greatest-curvature"),
    ]
    marks = [
        a.Line(
            ACROSS, [bowl.at(ACROSS[:, None]) for bowl in bowls], colour="v", width=3.5, glides=True
        ),
        a.level(v[:, 1], ends, colour="v", dash="dot", width=1.5, glides=True),
        a.level(x[:, 1], ends, colour="x", dash="dot", width=1.5, glides=True),
        a.point("y", np.zeros((1, 2)), (-1, -1), size=7),
        a.point("v", v, (1, -1), "bottom φ*"),
        a.point("x", x, (-1, -1)),
        a.text(ACROSS[-1], -2.4, [outcome * int(done) for done in STEPPED], 14, (-4, 12), anchor=1),
    ]
    keys = [
        a.Key("bound on f", "x"),
        a.Key("lower bowl", "y"),
        a.Key("old φ", "v", "dash"),
        a.Key("new φ", "v"),
    ]
    across, up = a.Axis("", *ends), a.Axis("height, from f(y)", -2.4, 0.7)
    return a.Panel("One step", across, up, backdrop=backdrop, marks=marks, keys=keys)


def _sides(rate: float, sink: float) -> a.Panel:
    edge, last, top = math.sqrt(SIGMA / GREATEST), RATES[-1], 2.4
    sinks = a.Line(RATES, SINKS, colour="v", width=3)
    backdrop: list[a.Mark] = [
        a.wash([edge, last, last, edge], [0, 0, top, top], "alert", 0.08),
        a.text((edge + last) / 2, top, "proof breaks", 13, (0, -11), colour="alert"),
    ]
    if rate < edge - 1e-9:  # Finding the edge is the challenge.
        backdrop = []
    for kappa in (GREATEST / SIGMA, *OTHER_KAPPAS):
        is_ours = kappa not in OTHER_KAPPAS
        drop, meeting = SLOPE**2 / (2 * kappa * SIGMA), 1 / math.sqrt(kappa)
        name = f"κ = {kappa:g}" if is_ours else f"if κ were {kappa}"
        place, side = (0, 1) if meeting > 0.4 else (last, -1)
        backdrop += [
            a.level(drop, [0, last], colour="x", width=3 if is_ours else 1),
            a.Line([meeting] * 2, [0, drop], colour="muted", dash="dot", width=1.2),
            a.text(place, drop, name, 13, (5 * side, 10), anchor=(1 - side) / 2, colour="x"),
        ]
    return a.Panel(
        "Both sides",
        a.Axis("the rate θ", 0, last, ticks={0: "0", 1 / 8: "1/8", 1 / 4: "1/4", 1 / 2: "1/2"}),
        a.Axis("height lost", 0, top),
        backdrop=a.withheld([*backdrop, sinks]),
        marks=[a.dot(a.xy(rate, sink), 8, "square", (-1, 1), colour="v", label="your θ")],
        keys=[a.Key("the bottom sinks", "v"), a.Key("the safe step drops", "x", group=a.WITHHELD)],
    )


def _verdict(rate: float, sink: float, drop: float) -> str:
    reach = a.number(float(estimate(rate).centre[0] / UPPER.centre[0]), 2)
    if math.isclose(sink, drop):
        return f"The edge: θ = 1/√κ. The scout moves √κ = {reach} times as far as x: that is γ."
    if sink < drop:
        return f"The proof holds with room to spare. The scout moves {reach} times as far as x."
    return (
        "The bottom sinks further than a safe step can follow. A run may still converge, unproved."
    )
