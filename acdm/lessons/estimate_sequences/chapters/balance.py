"""With y at the balance point of x and v, the proof's cross term is 0 for every slope."""

import math

import numpy as np

from acdm import authoring as a

RATE, X, V = 0.25, 0.0, 5.0
BALANCE = (X + RATE * V) / (1 + RATE)
ENDS = np.array([-1.2, 6.2])
SLOPES = 0.6 * np.cos(np.linspace(0, 2 * np.pi, 61))


@a.chapter("balance")
def balance(
    lean: float = a.slider(
        "The lean α_{k}",
        0.5,
        "The share of the way from x to v at which y lies.",
        stops=(0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6),
    ),
) -> a.Scene:
    """The tangent at y rocks through every slope, and stops at the worst."""
    y = X + lean * (V - X)
    slopes = SLOPES if y >= BALANCE else -SLOPES
    at_x, at_v = slopes * (X - y), slopes * (V - y)
    cross = (at_x + RATE * at_v).round(12) + 0.0
    numbers = {
        "iterate": a.numbers(at_x.round(2)),
        "scout": a.numbers((RATE * at_v).round(2)),
        "cross": a.numbers(cross.round(2)),
    }
    captions = [f"If the slope is {a.number(round(slope, 1) + 0.0)}" for slope in slopes]
    verdict = "y is at the balance point, θ/(1 + θ) of the way, so every slope's two parts cancel."
    if cross.any():
        verdict = (
            "The see-saw is out of balance, so one sign of the slope makes the cross term a loss: "
            f"here {a.number(cross.min(), 2)}."
        )
    panels = [_seesaw(y, slopes), _sum(at_x, RATE * at_v, cross)]
    loss = abs(float(cross.min()))
    goal = a.Goal(1 / (1 + 3 * loss), f"The worst loss is {a.number(loss, 2)}.", not loss)
    return a.Scene(panels, captions, verdict, numbers=numbers, goal=goal, seconds=12)


def _seesaw(y: float, slopes: a.Floats) -> a.Panel:
    def weight(name: str, place: float, size: float, label: str) -> list[a.Mark]:
        heights = slopes * (place - y)
        return [
            a.stems([place], heights[:, None], colour=name, width=4, glides=True),
            a.point(name, a.xy(place, heights), (-1, 1), label, size),
        ]

    backdrop: list[a.Mark] = [a.level(0, ENDS, colour="muted", width=1)]
    if math.isclose(y, BALANCE):  # Finding it is the challenge.
        backdrop += [
            a.Line([y, y], [-2.7, 0], colour="muted", dash="dot", width=1.5),
            a.text(y, -2.7, "balance point", 13, (0, -10), colour="muted"),
        ]
    marks = [
        a.Line(ENDS, np.outer(slopes, ENDS - y), width=2.5, glides=True, terms="slope"),
        *weight("x", X, 12, "x: weight 1"),
        *weight("v", V, 6, "v: weight θ"),
        a.point("y", a.xy(y, 0), (1, -1)),
    ]
    return a.Panel(
        "A see-saw",
        a.Axis("", *ENDS),
        a.Axis("height, from f(y)", -3.4, 3.4),
        backdrop=backdrop,
        marks=marks,
        keys=[a.Key("the tangent at y", "ink")],
        columns=7,
    )


def _sum(from_x: a.Floats, from_v: a.Floats, cross: a.Floats) -> a.Panel:
    parts = {"x": from_x, "v": from_v, "muted": np.maximum(cross, 0), "alert": np.minimum(cross, 0)}
    marks: list[a.Mark] = [
        a.columns([min(at, 3)], 0, part[:, None], 0.6, colour=colour, glides=True, terms=terms)
        for at, (colour, part) in enumerate(parts.items(), 1)
        for terms in ["cross-term" * (at > 2)]
    ]
    words = ["a loss" if part < 0 else "a gain" if part else "none" for part in cross]
    marks.append(a.text(3, np.maximum(cross, 0), words, 14, (0, 13), glides=True))
    x = a.Axis("weighted heights", 0.4, 3.6, ticks={1: "at x", 2: "at v", 3: "their sum"})
    backdrop = [a.level(0, [x.low, x.high], colour="muted", width=1)]
    y = a.Axis("height", -2.1, 2.1)
    return a.Panel("The cross term", x, y, backdrop=backdrop, marks=marks, columns=5)
