"""A second point that magnifies every step of CD runs ahead along the valley."""

import numpy as np

from acdm import authoring as a

VALLEY, STEPS = a.Valley(80, 30), 12


@a.chapter("scout")
def scout(
    reach: float = a.slider(
        "The scout's reach γ", 3.5, "At 1 it stays with x.", between=(1, 4), step=0.25
    ),
) -> a.Scene:
    """Two staircases of one shape. The coordinates take turns, so that no step is wasted."""
    held = a.Coefficients(mix=0.0, keep=1.0, reach=reach)
    steps = a.steered(VALLEY.plan("cd"), VALLEY.start, [0, 1] * (STEPS // 2), held)
    x, v = a.tracks(VALLEY.start, steps)
    frames = range(STEPS + 1)
    marks = [
        *a.withheld([a.trail(v, frames, "v"), a.point("v", v, (-1, 1), "scout v")]),
        a.trail(x, frames, "x", 3),
        a.point("x", x),
    ]
    keys = [
        VALLEY.KEY,
        a.Key("steps of x", "x"),
        a.Key("the same steps, times γ", "v", group=a.WITHHELD),
    ]
    panel = VALLEY.panel("A valley seen from above", (0.1, 0.36), marks, keys)
    walked, scouted = 1 - VALLEY.left(x[-1]), 1 - VALLEY.left(v[-1])
    verdict = f"In {STEPS} steps x comes {walked:.0%} of the way, and v {scouted:.0%}. "
    if scouted > 1:
        verdict += "Nothing tells v to stop, so it sails past the bottom."
    else:
        verdict += "So far x gains nothing: it never looks at v."
    short, long = (["", *a.numbers(np.diff(-path, axis=0).sum(axis=1))] for path in (x, v))
    captions = ["The start", *a.step_captions(frames[1:])]
    return a.Scene(
        [panel],
        captions,
        verdict,
        numbers={"short": short, "long": long},
        posed_at=-1,
        truth=a.Truth(0, v[-1, 0], v[-1, 1], "xy"),
        seconds=13,
    )
