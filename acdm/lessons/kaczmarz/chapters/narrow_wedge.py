"""Between nearly parallel lines, projections crawl and momentum helps."""

from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Dots, Readout
from acdm.drawing.scene import Axis, Panel, Scene
from acdm.drawing.wording import number
from acdm.experiments.iterations import iterations
from acdm.lessons.kaczmarz.chapters import two_lines
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.player.story import Story
from acdm.specs.options import Number, setting

START, STEPS = np.array([-8.0, 0.0]), 100
TITLES = {"cd": "[cd|Kaczmarz]: no momentum", "acdm": "[acdm|ACDM]: the same picks, with momentum"}
ARRIVED = 0.01
"""The share of the first distance within which a method looks as if it were there."""


@dataclass(frozen=True)
class Settings:
    """How nearly parallel the lines are."""

    angle: int = setting(
        Number("angle", "Angle, in degrees", 9, "Between the lines. Small is hard.", 2, 30)
    )


def places(method: str, angle: float, seed: int = 0) -> Floats:
    """The start, and x after each step."""
    plan = Plan(two_lines.wedge(angle), RunSettings(method, seed=seed))
    return np.array([START, *(step.next_x for step in iterations(plan, START, STEPS))])


def compose(request: Request[Settings]) -> Scene:
    """A lane for each method, with a dot for each step."""
    angle, frames, origin = request.settings.angle, np.arange(STEPS + 1), np.zeros(2)
    paths = {method: places(method, angle) for method in TITLES}
    left = {key: np.linalg.norm(path, axis=1) / -START[0] for key, path in paths.items()}
    reach = max(1.0, 1.15 * np.abs([path[:, 1] for path in paths.values()]).max())
    panels = [
        Panel(
            TITLES[key],
            Axis("", -8.6, 1.2),
            Axis("", -reach, reach),
            backdrop=[
                *two_lines.equation_lines(two_lines.wedge(angle).matrix, origin),
                Dots(START[:1], START[1:], 4, side=(-1, 1), colour="muted", label="start"),
                two_lines.solution_star(origin),
            ],
            marks=[
                two_lines.walked(path, frames, key, 1.8),
                two_lines.walker(path, key),
                Readout([f"{_percent(share)} still to go" for share in left[key]], colour=key),
            ],
            columns=12,
            rows=3,
            to_scale=True,
            name=f"wedge of {key}",
            lane=key,
        )
        for key, path in paths.items()
    ]
    return Scene(panels, [f"Step {k}" for k in frames], _verdict(left), seconds=18)


def _percent(share: float) -> str:
    return "under 0.1%" if share < 0.001 else f"{number(100 * share, 2)}%"


def _verdict(left: dict[str, Floats]) -> str:
    slow, fast = left["cd"], left["acdm"]
    if max(slow[-1], fast[-1]) < ARRIVED:
        plain, helped = (int(np.argmax(shares < ARRIVED)) for shares in (slow, fast))
        return f"Both arrive: Kaczmarz has under 1% left after {plain} steps, ACDM after {helped}."
    return (
        f"After {STEPS} steps Kaczmarz has {_percent(slow[-1])} of the way left, and ACDM "
        f"{_percent(fast[-1])}."
    )


CHAPTER = chapter(
    "Nearly parallel lines",
    Story(
        "Nearly parallel lines are slow, unless you add momentum",
        "Each step picks one of two [level|equations] at random and lands on its line. When the "
        "two say almost the same, [cd|Kaczmarz's method] only hops across, and stands still if a "
        "line is picked twice. Accelerated coordinate descent (ACDM) keeps sliding even then, so "
        "its hops gain more ground.",
        "Widen the angle. How wide must it be for Kaczmarz to arrive without help?",
    ),
    compose,
    Settings,
    knob="angle",
)
