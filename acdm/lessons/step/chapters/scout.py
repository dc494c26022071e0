"""A second point that magnifies every step of CD runs ahead along the valley."""

from dataclasses import dataclass

from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.scene import Key, Panel, Scene
from acdm.experiments.iterations import steered
from acdm.lessons.step.chapters.landscape import CONTOURS, Valley, point, tracks, trail
from acdm.methods.schedule import Coefficients
from acdm.player.story import Story
from acdm.specs.options import Number, setting

VALLEY, STEPS = Valley(80, 30), 12


@dataclass(frozen=True)
class Settings:
    """How much the scout magnifies a step."""

    reach: float = setting(
        Number("reach", "The scout's reach γ", 3.5, "At 1 it stays with x.", 1, 4, 0.25)
    )


def compose(request: Request[Settings]) -> Scene:
    """Two staircases of one shape. The coordinates take turns, so that no step is wasted."""
    held = Coefficients(mix=0.0, keep=1.0, reach=request.settings.reach)
    steps = steered(VALLEY.plan("cd"), VALLEY.start, [0, 1] * (STEPS // 2), held)
    x, v = tracks(VALLEY.start, steps)
    frames = range(STEPS + 1)
    panel = Panel(
        "A valley seen from above",
        *VALLEY.axes(0.1, 0.36),
        backdrop=VALLEY.ground(),
        marks=[
            trail("v", v, frames),
            trail("x", x, frames, 3),
            point("v", v, (-1, 1), "scout v"),
            point("x", x, (1, 1)),
        ],
        keys=[CONTOURS, Key("steps of x", "x"), Key("the same steps, times γ", "v")],
        to_scale=True,
        columns=12,
    )
    walked, scouted = 1 - VALLEY.left(x[-1]), 1 - VALLEY.left(v[-1])
    verdict = f"In {STEPS} steps x comes {walked:.0%} of the way, and v {scouted:.0%}. "
    if scouted > 1:
        verdict += "Nothing tells v to stop, so it sails past the bottom."
    else:
        verdict += "So far x gains nothing: it never looks at v."
    return Scene([panel], ["The start", *(f"Step {k}" for k in frames[1:])], verdict, seconds=13)


CHAPTER = chapter(
    "Send a scout",
    Story(
        "Magnify the small steps, and they show the way",
        "The point x zigzags down the valley, one coordinate at a time. Its steps are short, but "
        "together they lead along the valley. So a second point, the scout v, copies each step γ "
        "times as far: it runs ahead, and needs no slope of its own.",
        "Change the scout's reach. Does it know where to stop?",
    ),
    compose,
    Settings,
    knob="reach",
)
