"""One slope and the least curvature give a bowl that lies under f."""

import numpy as np

from acdm import authoring as a
from acdm.lessons.estimate_sequences.chapters.shading import POKE_KEY, poke
from acdm.lessons.estimate_sequences.chapters.trough import ACROSS, ENDS, SIGMA, Bowls, Trough
from acdm.theory.estimate_sequence import Bowl

# From the left flank to the right and back, slowing where the bowl swings across.
_SWING = -np.cos(np.linspace(0, 2 * np.pi, 81))
PLACES = (_SWING + 2 * _SWING**3)[:, None]


@a.chapter("lower-bowl")
def lower_bowl(
    bend: float = a.slider(
        "The bowl's curvature ÷ σ",
        1.0,
        "At 1 the bowl curves as gently as f does where it is flattest.",
        stops=(0.7, 1.0, 1.5, 2.0, 3.0, 5.0),
    ),
) -> a.Scene:
    """The point y slides along f, and carries its bowl with it."""
    trough = Trough()
    curves, lowest = Bowls.of(
        [Bowl.touching(y, trough.height(y)[0], trough.slope(y), bend * SIGMA) for y in PLACES]
    )
    f, bottoms = trough.height(ACROSS), lowest[:, 1]
    marks = [
        poke(ACROSS, f, curves),
        a.level(bottoms, ENDS, colour="y", dash="dot", glides=True),
        a.Line(ACROSS, curves, colour="y", width=2.5, glides=True, terms="sigma"),
        a.dot(lowest, 4, colour="y", glides=True),
        a.point("y", trough.on_f(PLACES), size=9),
        a.text(-4.3, bottoms, "the lower bound", 14, (0, -14), colour="y", glides=True),
    ]
    keys = [a.Key("its minimum", "ink", None, "star"), a.Key("the lower bowl", "y")]
    keys += [POKE_KEY] * bool((curves > f + 1e-9).any())
    panel = trough.panel(
        "What one slope says about all of f", a.Axis("height", -2.6, 6), marks, keys
    )
    numbers = {
        "height": a.numbers(trough.height(PLACES[:, 0]).round(2)),
        "slope": a.numbers(trough.slope(PLACES[:, 0]).round(2)),
        "curvature": a.number(bend * SIGMA),
    }
    captions = [f"Slope at y: {a.number(round(slope, 1))}" for slope in trough.slope(PLACES[:, 0])]
    return a.Scene([panel], captions, _verdict(bend, bottoms[-1]), numbers=numbers, seconds=18)


def _verdict(bend: float, bottom: float) -> str:
    claim = f"At the last y, the bowl claims that f never goes below {a.number(bottom, 2)}"
    if bend <= 1:
        return f"The bowl stays under f, wherever y is. {claim}. True: the minimum is 0."
    if bottom > 0:
        return f"The bowl pokes through f. {claim}. False: the minimum is 0."
    return f"The bowl is too curved to be sure of staying under f. {claim}: true, but by luck."
