"""The mean gap on the chain lies between a guarantee and a speed limit with the same root."""

import math
from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.drawing.marks import Line, Path, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.experiments.hard_chain import run_on_chain
from acdm.lessons.chapter import chapter
from acdm.lessons.limits import springs
from acdm.lessons.request import Request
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

    def region(bound: Floats, edge: float, colour: str) -> Line:
        outline = np.append(passes, [end, 0]), np.append(bound, [edge, edge])
        return Line(*outline, 0.1, colour=colour, width=0, opacity=0)

    x, y = (
        Axis("passes", 0, 1.01 * end),
        Axis("gap, as a share of the first", LEAST_SHOWN, 8, log=True),
    )
    above, below = (
        "Upper bound: Simple ACDM is never up here",
        "Lower bound: no such method gets down here",
    )
    bounds = Panel(
        "The gap, averaged over every possible run",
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
            Key("upper bound", "muted", "dash"),
            Key("lower bound", "alert", "dash"),
        ],
        columns=12,
        rows=4,
    )
    allowed, demanded = (end / math.log10(bound[0] / bound[-1]) for bound in (upper, lower))
    return Scene(
        [
            springs.hard_chain_panel("One run: what lies past the frontier is still error", run),
            bounds,
        ],
        [f"{time:.1f} passes" for time in passes],
        f"The upper bound falls tenfold in {number(allowed, 2)} passes, and the lower bound in "
        f"{number(demanded, 2)}: only {number(allowed / demanded, 2)} times as fast.",
        moments=run.steps,
        seconds=16,
    )


CHAPTER = chapter(
    "Between two bounds",
    Story(
        "ACDM's pace is within a constant factor of the limit",
        "The waiting frontier gives a lower bound on the gap, for any method that draws evenly "
        "and moves only along slopes it has read. ACDM's guarantee is an upper bound. Both slow "
        "down as the square root of the stiffness, so no such method can escape that root.",
        "Stiffen the chain. Both bounds flatten, but one is never 6 times as steep as the other.",
    ),
    compose,
    Settings,
    knob="stiffness",
)
