"""The answer is caught between the minimum and a ceiling that falls at a known rate."""

import math
from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Dots, Line, Path, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.lessons.estimate_sequences.chapters.trough import (
    ACROSS,
    UNKNOWN,
    Blends,
    Trough,
    blends,
    bottoms,
    outlines,
)
from acdm.methods.schedule import decay
from acdm.player.story import Story
from acdm.specs.options import Ladder, setting

HEIGHT = Axis("height above the minimum", -0.4, 6)
LAST_CEILING = 0.2
"""The film stops once the ceiling is down to this share, while there is still room under it."""


@dataclass(frozen=True)
class Settings:
    """How hard the problem is."""

    kappa: float = setting(
        Ladder(
            "kappa",
            "κ: greatest ÷ least curvature",
            32.0,
            "A larger κ sharpens the bottom of f, which forces shorter steps everywhere.",
            (8.0, 16.0, 32.0, 64.0, 128.0, 256.0, 512.0),
        )
    )


def compose(request: Request[Settings]) -> Scene:
    """The picture of the bowls, beside the same heights step by step."""
    trough = Trough(request.settings.kappa)
    share, plain_share = trough.plan().rate, trough.plan("cd").rate
    run = blends(trough, _steps_to(LAST_CEILING, share))
    steps = np.arange(len(run.x))
    ceiling = run.estimates[0].at(np.zeros((1, 1))) * decay(share, steps.astype(float))
    plain = trough.height(run.x[:1]) * decay(plain_share, steps.astype(float))
    verdict = (
        f"The ceiling loses θ = {100 * share:.3g}% a step, and is down to a thousandth in "
        f"{_steps_to(1e-3, share):,} steps. CD's guarantee starts lower, but needs "
        f"{_steps_to(1e-3, plain_share):,}. A real run, like this one, may beat its guarantee."
    )
    panels = [_bowl_panel(trough, run, ceiling), _history_panel(trough, run, steps, ceiling, plain)]
    return Scene(panels, [f"Step {step}" for step in steps], verdict, seconds=16)


def _steps_to(remainder: float, share: float) -> int:
    return math.ceil(math.log(remainder) / math.log1p(-share))


def _bowl_panel(trough: Trough, run: Blends, ceiling: Floats) -> Panel:
    (v, bottom), x, top = bottoms(run.estimates), run.x[:, None], ceiling[:, None]
    ends = ACROSS[[0, -1]]
    return Panel(
        "The squeeze",
        UNKNOWN,
        HEIGHT,
        backdrop=trough.backdrop(),
        marks=[
            Line(
                ends[[0, 1, 1, 0]], top * [1, 1, 0, 0], 0.1, colour="acdm", opacity=0, glides=True
            ),
            Line([0, 0], top * [0, 1], colour="muted", width=1, dash="dash", glides=True),
            Line(ends, top * [1, 1], colour="acdm", width=3, glides=True, terms="ceiling"),
            Words([[4.7]], top, [["ceiling"]], 14, (0, 13), colour="acdm", glides=True),
            Line(ACROSS, outlines(run.estimates), colour="v", width=3, glides=True),
            Line(ends, bottom * [1, 1], colour="v", dash="dot", width=1.5, glides=True),
            Dots([[0]], outlines(run.estimates)[:, [len(ACROSS) // 2]], 4, colour="v", glides=True),
            Dots(v, bottom, 7, "square", colour="v", glides=True),
            Dots(x, trough.height(x), 8, colour="x", label="x", side=(-1, -1), glides=True),
        ],
        keys=[
            Key("f", "level"),
            Key("estimate φ", "v"),
            Key("its bottom", "v", "dot", "square"),
            Key("φ above the star", "v", None, "circle"),
        ],
        columns=7,
    )


def _history_panel(
    trough: Trough, run: Blends, steps: Ints, ceiling: Floats, plain: Floats
) -> Panel:
    _, bottom = bottoms(run.estimates)
    return Panel(
        "Step by step",
        Axis("steps taken", 0, 1.25 * steps[-1], is_steady=False),
        HEIGHT,
        marks=[
            Path(steps, plain, symbol=None, colour="cd", dash="dash", label="CD's guarantee"),
            Path(steps, ceiling, symbol=None, colour="acdm", width=3, label="ceiling"),
            Path(steps, bottom[:, 0], symbol="square", colour="v", dash="dot", label="bottom of φ"),
            Path(steps, trough.height(run.x), colour="x", width=2.5, label="f at x"),
        ],
        keys=[Key("the ceiling is ACDM's guarantee", "acdm")],
        columns=5,
    )


CHAPTER = chapter(
    "The squeeze",
    Story(
        "A falling ceiling presses the answer down",
        "The ceiling is the most that the excess can be, and it loses a share θ each step. So the "
        "estimate φ always dips under it, and ACDM keeps its answer x under the bottom of φ. "
        "Thus x is pressed down to the minimum at least as fast as the ceiling falls.",
        "Make the problem harder: κ four times as large. How many more steps does each guarantee "
        "need?",
    ),
    compose,
    Settings,
    knob="kappa",
)
