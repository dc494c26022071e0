"""A short reach creeps and a long one swings past the bottom. ACDM's cap lies between."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Line, Path, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.experiments.iterations import iterations, mean_path
from acdm.lessons.step.chapters.landscape import Valley, point, tracks
from acdm.methods.plan import Plan
from acdm.player.story import Story
from acdm.specs.options import Ladder, setting

VALLEY, STEPS = Valley(300, 45), 260
TIMES = np.arange(STEPS + 1)
GUIDES = {
    0.25: ("γ = ¼ of the cap", 210, 52),
    1.0: ("γ = the cap", 128, 20),
    4.0: ("γ = 4 × the cap", 105, -45),
}
"""For some multiples of the cap, a name and where it is written."""


@dataclass(frozen=True)
class Settings:
    """The reach at which the scout is held."""

    stride: float = setting(
        Ladder(
            "stride",
            "The reach γ ÷ ACDM's cap",
            3.0,
            "The lean and the scout's memory are set to match it.",
            (0.25, 0.5, 1.0, 1.5, 2.0, 3.0, 4.0),
        )
    )


def plan(stride: float, seed: int = 0) -> Plan:
    """ACDM with a constant γ, which goes as 1/√σ for the σ that it is told."""
    return VALLEY.plan("acdm-simple", seed, VALLEY.plan("acdm-simple").sigma / stride**2)


@cache
def _guide(stride: float) -> Floats:
    return 100 * VALLEY.left(mean_path(plan(stride), VALLEY.start, STEPS))


def _colour(stride: float) -> str:
    return "acdm" if stride == 1 else "muted"


def compose(request: Request[Settings]) -> Scene:
    """One run in the valley, and its way along the floor against three average runs."""
    steps = iterations(plan(request.settings.stride), VALLEY.start, STEPS)
    x, v = tracks(VALLEY.start, steps)
    left = 100 * VALLEY.left(x)
    valley = Panel(
        "A valley, from above",
        *VALLEY.axes(0.3, 0.3 - min(VALLEY.left(v).min(), 0)),
        backdrop=VALLEY.ground(),
        marks=[
            Path(v[:, 0], v[:, 1], symbol=None, colour="v", width=1.2, opacity=0.55),
            Path(x[:, 0], x[:, 1], symbol=None, colour="x", width=2.5),
            point("v", v, (-1, 1), "scout v"),
            point("x", x, (-1, -1)),
        ],
        keys=[Key("path of x", "x"), Key("of v", "v")],
        to_scale=True,
    )
    floor = Panel(
        "Along the floor",
        Axis("steps taken", 0, 1.03 * STEPS),
        Axis("% of the way still to go", -60, 105),
        backdrop=[
            Line([0, 2 * STEPS], [0, 0], width=1),
            *(Line(TIMES, _guide(at), colour=_colour(at), dash="dash", width=1.3) for at in GUIDES),
            *(
                Words([k], [height], [[name]], 13, colour=_colour(at))
                for at, (name, k, height) in GUIDES.items()
            ),
        ],
        marks=[Path(TIMES, left, colour="x", width=3.5, name="x")],
        keys=[Key("x", "x"), Key("average runs", "muted", "dash")],
    )
    reach = steps[0].coefficients.reach
    verdict = f"This valley's cap is {number(reach / request.settings.stride, 2)}. "
    verdict += f"With γ at {number(reach, 2)}, "
    if left.min() < -2:
        verdict += f"x swings past the bottom by {-left.min():.0f}% of the way, and must turn back."
    elif left[-1] > 2:
        verdict += f"x creeps: after {STEPS} steps, {left[-1]:.0f}% of the way is still to go."
    else:
        verdict += f"x glides in: by step {np.argmax(left < 2)} it is within 2% of the bottom."
    return Scene([valley, floor], [f"Step {k}" for k in TIMES], verdict, seconds=18)


CHAPTER = chapter(
    "Creep or swing",
    Story(
        "Too short a reach creeps, and too long a one swings",
        "The scout v takes steps γ times as long as those of x, the answer so far, and tows x "
        "along. A larger γ means more momentum and less braking. The cap that ACDM sets on γ is "
        "about the most at which x, on average, does not swing past the bottom.",
        "Here γ is held fixed. Find the reach at which x glides in.",
    ),
    compose,
    Settings,
    knob="stride",
)
