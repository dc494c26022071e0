"""The coordinate with the least p_i/√L_i sets the rate, which explains thresholding and √L_i."""

import numpy as np

from acdm import authoring as a

CURVATURES, SIGMA = np.array([100.0, 9, 4, 1]), 1.0
PLACES = np.arange(1, len(CURVATURES) + 1)
THRESHOLDED, BEST = np.maximum(CURVATURES, CURVATURES.mean()), np.sqrt(CURVATURES)
CLOSE = 0.95
"""A rate of this share of a rule's counts as having found that rule."""
LEAD = 1.16
"""The challenge is to reach this multiple of thresholding's rate, which only level bars do."""
TOP = 0.1
"""Rates are drawn up to here."""
COORDINATES = a.ticks(PLACES.tolist(), lambda at: f"{CURVATURES[int(at) - 1]:g}")
RULES = {"As CD draws": CURVATURES, "Even": np.ones(len(PLACES)), "Threshold": THRESHOLDED}


def allowed(weights: a.Floats) -> a.Floats:
    """The greatest rate θ that each coordinate allows, for chances in these proportions."""
    return np.asarray(weights / weights.sum() * np.sqrt(SIGMA / CURVATURES))


@a.chapter("chances")
def chances(
    odds: a.Shares = a.shares(
        "The chances",
        "The chance of coordinate",
        presets=RULES,
        offline={"Level the bars": BEST},
    ),
) -> a.Scene:
    """The chances to drag, beside the rate that each allows."""
    rates = allowed(odds.values)
    worst = int(rates.argmin())
    numbers = {
        "rate": a.number(rates[worst], 2),
        "chance": a.number(odds.values[worst], 2),
        "curvature": a.number(CURVATURES[worst]),
    }
    panels = [_chances(odds), _rates(rates)]
    share = float(rates.min() / allowed(THRESHOLDED).min())
    goal = a.Goal(
        min(share / LEAD, 1), f"Your rate is {share:.0%} of thresholding's.", share >= LEAD
    )
    verdict = _verdict(odds.values, rates)
    return a.Scene(panels, ["Your chances"], verdict, numbers=numbers, goal=goal)


def _chances(odds: a.Shares) -> a.Panel:
    x, least = a.Axis("each coordinate's curvature L_{i}", 0.4, 4.6, ticks=COORDINATES), 1 / 8
    shares = [[a.percent(share) for share in odds.values]]
    return a.Panel(
        "How often each is drawn",
        x,
        a.Axis(
            "chance p_{i}", -0.08, 1.08, ticks=a.ticks([0, 0.25, 0.5, 0.75, 1], "{:.0%}".format)
        ),
        backdrop=[a.level(least, [x.low, x.high], colour="muted", dash="dash", width=1.2)],
        marks=[
            a.columns(PLACES, 0, odds.values, 0.6, 0.6, colour="level", terms="chance"),
            a.Words(PLACES, odds.values, shares, 13, (0, 34)),
        ],
        keys=[a.Key("1/(2n)", "muted", "dash")],
        handles=odds.rings,
    )


def _rates(rates: a.Floats) -> a.Panel:
    x = a.Axis("each coordinate's curvature L_{i}", 0.4, 6.3, ticks=COORDINATES)
    is_worst, drawn = rates <= rates.min() * (1 + 1e-9), np.minimum(rates, TOP)
    backdrop: list[a.Mark] = []
    for name, weights, side in (("best possible", BEST, 1), ("thresholded", THRESHOLDED, -1)):
        rate = allowed(weights).min()
        backdrop += [
            a.level(rate, [x.low, x.high], colour="muted", dash="dash", width=1.2),
            a.text(x.high, rate, name, 13, (-3, 9 * side), anchor=1, colour="muted"),
        ]
    marks = [
        a.Bars(PLACES, a.only(~is_worst, drawn), 0.6, colour="acdm", opacity=0.35),
        a.Bars(PLACES, a.only(is_worst, drawn), 0.6, colour="alert"),
        a.Words(PLACES, drawn, [["↑" * int(rate > TOP) for rate in rates]], 14, (0, 9)),
        a.level(rates.min(), [x.low, 4.5], colour="alert", width=2.5, terms="rate"),
    ]
    y = a.Axis("p_{i} √(σ/L_{i})", 0, 1.1 * TOP)
    keys = [a.Key("the lowest is θ", "alert")]
    return a.Panel("The rate that each allows", x, y, backdrop=backdrop, marks=marks, keys=keys)


def _verdict(chances: a.Floats, rates: a.Floats) -> str:
    rate, paper = rates.min(), allowed(THRESHOLDED).min()
    steps = f"{a.number(1 / rate, 2)} steps for each factor e"
    if rate >= CLOSE * allowed(BEST).min():
        return f"The bars are level, at {steps}: your chances go like √L. That is NU-ACDM, of 2016."
    if rate > 1.001 * paper:
        return f"{steps}: you have beaten thresholding. Now make all four bars level."
    if rate >= CLOSE * paper and chances.min() >= 1 / (2 * len(PLACES)):
        return (
            f"{steps}. Lifting all the rare chances is the paper's thresholding. Can you beat it?"
        )
    cause = "The stiffest is drawn too seldom" if rates.argmin() == 0 else "A soft one is starved"
    return f"{cause}, and holds all the others to {steps}."
