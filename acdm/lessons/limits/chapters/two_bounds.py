"""The mean gap on the chain lies between a guarantee and a speed limit with the same root."""

import math
from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Line, Path, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.experiments.hard_chain import run_on_chain
from acdm.lessons.limits import springs
from acdm.player.story import Story
from acdm.specs.options import Ladder, setting

MASSES, METHOD, LEAST_SHOWN = 30, "acdm-simple", 1e-5


@dataclass(frozen=True)
class Settings:
    """How much stiffer the chain is than the springs that tie it to the floor."""

    stiffness: float = setting(
        Ladder(
            "stiffness",
            "Stiffness of the chain",
            50.0,
            "A stiffer chain carries the pull further, and takes longer to settle.",
            (10.0, 20.0, 30.0, 50.0, 100.0, 200.0),
        )
    )


def compose(request: Request[Settings]) -> Scene:
    """One run on the springs, above the exact mean of all runs and its two bounds."""
    run = run_on_chain(MASSES, request.settings.stiffness, METHOD, seed=0)
    passes = run.steps / MASSES
    upper, mean, lower = (gaps / run.mean[0] for gaps in (run.upper, run.mean, run.lower))
    end = passes[-1]
    allowed, demanded = (end / math.log10(bound[0] / bound[-1]) for bound in (upper, lower))

    def region(bound: Floats, edge: float, colour: str) -> Line:
        outline = np.append(passes, [end, 0]), np.append(bound, [edge, edge])
        return Line(*outline, 0.1, colour=colour, width=0, opacity=0)

    x, y = (
        Axis(f"work, in passes of {MASSES} steps", 0, 1.01 * end),
        Axis("error ÷ the first error", LEAST_SHOWN, 8, log=True),
    )
    above = f"ACDM's guarantee: {number(allowed, 2)} passes for each further tenfold"
    below = f"Speed limit: {number(demanded, 2)} passes for each further tenfold"
    bounds = Panel(
        "The error in f, averaged over all runs",
        x,
        y,
        backdrop=[
            region(upper, y.high, "muted"),
            region(lower, y.low, "alert"),
            Line(passes, upper, colour="muted", dash="dash", terms="chain-upper"),
            Line(passes, lower, colour="alert", dash="dash", terms="chain-lower"),
            Words([0.72 * end], [2.6], [[above]], 15, has_halo=False),
            Words([0.29 * end], [6 * y.low], [[below]], 15, colour="alert", has_halo=False),
        ],
        marks=[Path(passes, mean, colour=METHOD, width=3.5)],
        keys=[
            Key("Simple ACDM", METHOD),
            Key("upper bound: the guarantee", "muted", "dash"),
            Key("lower bound: the speed limit", "alert", "dash"),
        ],
        columns=12,
        rows=4,
    )
    return Scene(
        [
            springs.hard_chain_panel("One run: what lies past the frontier is still error", run),
            bounds,
        ],
        [f"{time:.1f} passes" for time in passes],
        f"To cut the error tenfold, ACDM's guarantee takes {number(allowed, 2)} passes and the "
        f"speed limit {number(demanded, 2)}: a ratio of {number(allowed / demanded, 2)}.",
        moments=run.steps,
        seconds=16,
    )


CHAPTER = chapter(
    "Between two bounds",
    Story(
        "On this chain, ACDM is near the best possible speed",
        "The springs' energy f cannot settle past the frontier, so on average no method that "
        "picks evenly and follows slopes enters the red zone, and ACDM stays out of the grey. "
        "Compare the slopes of the two borders, not the space between them. However stiff the "
        "chain, the guarantee needs only a few times the work of the limit.",
        "Stiffen the chain. Both borders flatten, but does the ratio of their paces ever reach 6?",
    ),
    compose,
    Settings,
    knob="stiffness",
)
