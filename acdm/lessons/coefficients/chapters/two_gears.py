"""While γ grows the error bound falls like 1/k², and once γ is level it falls at a steady rate."""

import math
from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Cursor, Line, Mark, Path, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.lessons.coefficients.schedule import remainder
from acdm.methods.schedule import Schedule
from acdm.player.story import Story
from acdm.specs.options import Ladder, setting
from acdm.theory.coefficients import history

COORDINATES, TOTAL, LENGTH = 10, 1000.0, 5000
STEPS = np.rint(LENGTH * np.linspace(0, 1, 201) ** 1.4).astype(int)


@dataclass(frozen=True)
class Settings:
    """The curvature in the flattest direction."""

    flattest: float = setting(
        Ladder(
            "flattest",
            "The least curvature σ",
            0.1,
            "The smaller it is, the flatter the valley's floor.",
            (0.0, 0.02, 0.05, 0.1, 0.2, 0.3),
        )
    )


def compose(request: Request[Settings]) -> Scene:
    """The reach above the bound, each against what it would be with σ = 0."""
    schedule = Schedule.growing(COORDINATES, request.settings.flattest / TOTAL)
    run, flat = history(schedule, STEPS), history(Schedule.growing(COORDINATES, 0), STEPS)
    # γ is near γ∞ tanh(kθ∞/2), whose first tangent meets its limit here.
    turn = 2 / schedule.final_progress if schedule.ratio else math.inf

    def panel(title: str, y: Axis, values: Floats, without: Floats, key: Key, words: str) -> Panel:
        marks: list[Mark] = [Path(STEPS, values, colour=key.colour, width=3.5, name=key.label)]
        keys = [key, Key(words, "muted", "dash")]
        if schedule.ratio:
            marks.insert(0, Cursor([turn], colour="muted", dash="dot", width=1.2))
            marks += [
                Words([turn], [0.2], [[name]], 13, (shift, 0), colour="muted")
                for name, shift in [("slowing", -34), ("steady", 32)]
                if y.log
            ]
            keys.append(Key("γ at ¾ of its cap", "muted", "dot"))
        return Panel(
            title,
            Axis("steps taken, k", 0, 1.02 * LENGTH),
            y,
            backdrop=[Line(STEPS, without, colour="muted", dash="dash", width=1.5)],
            marks=marks,
            keys=keys,
            columns=12,
            rows=3,
        )

    panels = [
        panel(
            "How far the scout reaches",
            Axis("reach γ", 0, 55),
            run.reach,
            flat.reach,
            Key("γ", "v"),
            "a flat floor, σ = 0: no cap",
        ),
        panel(
            "The most error that can be left, on average",
            Axis("bound ÷ its start", remainder(run)[-1] / 10, 3, log=True),
            remainder(run),
            remainder(flat),
            Key("ACDM's guarantee", "acdm"),
            "a flat floor: only like 1/k²",
        ),
    ]
    captions = [f"Step {k:,}: γ {'grows' if k < turn else 'levels off'}" for k in STEPS]
    return Scene(panels, captions, _verdict(schedule, turn), seconds=14)


def _verdict(schedule: Schedule, turn: float) -> str:
    if not schedule.ratio:
        return (
            "With σ = 0, γ grows for ever. Late on, cutting the bound tenfold means running about "
            "three times as long."
        )
    tenfold = -math.log(10) / math.log1p(-schedule.final_progress)
    return (
        f"Near step {round(turn, -2):,.0f}, γ bends towards its cap of "
        f"{number(schedule.final_reach, 2)}. Once it is level, the bound falls tenfold about every "
        f"{round(tenfold, -1):,.0f} steps."
    )


CHAPTER = chapter(
    "Grow, then hold",
    Story(
        "The reach grows to a cap, and then progress is steady",
        "Accelerated coordinate descent (ACDM) sends a scout ahead, with steps γ times as long as "
        "its own, and raises γ a little in each step. Meanwhile its guarantee on the error "
        "improves ever more slowly. Once γ meets a cap, each step removes a steady share; a "
        "flatter valley needs a higher cap, and is slower.",
        "Flatten the valley by lowering σ. When does γ reach its cap?",
    ),
    compose,
    Settings,
    knob="flattest",
)
