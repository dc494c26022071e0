"""On a chain of springs, the pull advances only when the next mass is drawn."""

from dataclasses import dataclass, replace

import numpy as np

from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.scene import Scene
from acdm.experiments.hard_chain import frontier_after, grounded_chain
from acdm.lessons.limits import springs
from acdm.methods.engines import make_engine
from acdm.methods.families import METHODS
from acdm.methods.plan import Plan
from acdm.methods.sampling import Drawn
from acdm.methods.settings import RunSettings
from acdm.player.story import Story
from acdm.specs.options import Number, setting

STIFFNESS, SEED = 200.0, 0
OUTCOMES = {-1: "behind the frontier", 0: "the right pick", 1: "no pull there"}
"""What a draw does, by whether it is before, at or after the first mass past the frontier."""


@dataclass(frozen=True)
class Settings:
    """The length of the chain."""

    masses: int = setting(Number("masses", "Masses n", 10, "The length of the chain.", 6, 16))


def compose(request: Request[Settings]) -> Scene:
    """CD and ACDM, a lane each, on the same draws for n²/2 steps."""
    n = request.settings.masses
    problem, steps, start = grounded_chain(n, STIFFNESS), np.arange(n * n // 2 + 1), np.zeros(n)
    draws = Drawn(np.full(n, 1 / n), SEED, compile_it=False).take(steps[-1])
    frontier, rest, lanes = frontier_after(draws), problem.optimum(start), []
    for method, title in (("cd", "no momentum"), ("acdm-simple", "momentum, same picks")):
        plan = Plan(problem, RunSettings(method, sigma=1.0, form="plain"))
        heights, drawn = make_engine(plan, start, draws).sample(steps)
        heading = f"{METHODS[method].name}: {title}"
        lane = springs.panel(heading, heights, frontier, rest, method, rows=3, drawn=drawn)
        lanes.append(replace(lane, lane=method))
    captions = ["The left end is lifted"] + [
        f"Step {step}: {OUTCOMES[np.sign(draw - at)]}"
        for step, draw, at in zip(steps[1:], draws, frontier, strict=False)
    ]
    return Scene(
        lanes,
        captions,
        f"After {steps[-1]} steps the pull has reached {frontier[-1]} of the {n} masses, in both "
        f"lanes. One pick in {n} is the right one, so about {steps[-1] / n:.0f} is typical.",
        seconds=20,
    )


CHAPTER = chapter(
    "The waiting frontier",
    Story(
        "Even momentum must wait for the right pick",
        "Each mass's height is a coordinate, and f is the springs' energy. Coordinate descent "
        "(CD) and its accelerated form (here Simple ACDM) pick one mass at random and move it by "
        "the pull it feels. Past the frontier only the first mass feels any, so both must wait "
        "until it is picked: a speed limit.",
        "Lengthen the chain. Does ACDM's frontier ever get ahead?",
    ),
    compose,
    Settings,
    knob="masses",
)
