"""One slope and the least curvature give a bowl that lies under f."""

from dataclasses import dataclass

import numpy as np

from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Dots, Line, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.lessons.estimate_sequences.chapters.shading import POKE_KEY, poke
from acdm.lessons.estimate_sequences.chapters.trough import (
    ACROSS,
    SIGMA,
    UNKNOWN,
    Trough,
    bottoms,
    outlines,
)
from acdm.player.story import Story
from acdm.specs.options import Ladder, setting
from acdm.theory.estimate_sequence import Bowl

# From the left flank to the right and back, slowing where the bowl swings across.
_SWING = -np.cos(np.linspace(0, 2 * np.pi, 81))
PLACES = (_SWING + 2 * _SWING**3)[:, None]


@dataclass(frozen=True)
class Settings:
    """How sharply the bowl is bent."""

    bend: float = setting(
        Ladder(
            "bend",
            "The bowl's curvature ÷ σ",
            1.0,
            "At 1 the bowl curves as gently as f does where it is flattest.",
            (0.7, 1.0, 1.5, 2.0, 3.0, 5.0),
        )
    )


def compose(request: Request[Settings]) -> Scene:
    """The point y slides along f, and carries its bowl with it."""
    trough, bend = Trough(), request.settings.bend
    heights, f = trough.height(PLACES), trough.height(ACROSS)
    bowls = [
        Bowl.touching(y, height, trough.slope(y), bend * SIGMA)
        for y, height in zip(PLACES, heights[:, 0], strict=True)
    ]
    curves, (centres, floors) = outlines(bowls), bottoms(bowls)
    panel = Panel(
        "What one slope says about all of f",
        UNKNOWN,
        Axis("height", -2.6, 6),
        backdrop=trough.backdrop(),
        marks=[
            poke(ACROSS, f, curves),
            Line(ACROSS[[0, -1]], floors * [1, 1], colour="y", dash="dot", glides=True),
            Line(ACROSS, curves, colour="y", width=2.5, glides=True, terms="sigma"),
            Dots(centres, floors, 4, colour="y", glides=True),
            Dots(PLACES, heights, 9, "diamond", colour="y", label="y", glides=True),
            Words(
                [[-4.7]],
                floors,
                [["the claimed floor"]],
                14,
                (0, -14),
                colour="y",
                glides=True,
            ),
        ],
        keys=[
            Key("f", "level"),
            Key("its minimum", "ink", None, "star"),
            Key("the lower bowl", "y"),
            *[POKE_KEY] * bool((curves > f + 1e-9).any()),
        ],
        columns=12,
    )
    captions = [f"Slope at y: {number(round(slope, 1))}" for slope in trough.slope(PLACES[:, 0])]
    return Scene([panel], captions, _verdict(bend, floors[-1, 0]), seconds=18)


def _verdict(bend: float, floor: float) -> str:
    claim = f"At the last y, the bowl claims that f never goes below {number(floor, 2)}"
    if bend <= 1:
        return f"The bowl stays under f, wherever y is. {claim}. True: the minimum is 0."
    if floor > 0:
        return f"The bowl pokes through f. {claim}. False: the minimum is 0."
    return f"The bowl is too curved to be sure of staying under f. {claim}: true, but by luck."


CHAPTER = chapter(
    "A bowl under f",
    Story(
        "One slope puts a bowl under the whole function",
        "To prove a method fast, we need a floor for the function f that it minimises, to tell how "
        "far is left to fall. Read the slope at a point y, and fit a lower bowl there with "
        "curvature σ, the least that f has. Since f bends up at least as fast, it can never get "
        "under the bowl.",
        "Bend the bowl more than σ allows. Can you still trust its floor?",
    ),
    compose,
    Settings,
    knob="bend",
)
