"""The recurrence for γ draws a wrong value back to the limit."""

from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Line, Path, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.methods.schedule import Schedule
from acdm.player.story import Story
from acdm.specs.options import Ladder, setting
from acdm.theory.coefficients import reach_map

SCHEDULE = Schedule.constant(10, 1e-4)
FACTORS = (0.1, 0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0)
HOP = 20
BEFORE, AFTER = np.arange(-300, 1, HOP), np.arange(0, 2401, HOP)


@dataclass(frozen=True)
class Settings:
    """The mistake that is made."""

    knock: float = setting(
        Ladder("knock", "Multiply γ by", 2.5, "This happens once, at step 0.", FACTORS)
    )


def compose(request: Request[Settings]) -> Scene:
    """The chosen mistake among the others, all of which funnel into the limit."""
    limit, knock = SCHEDULE.final_reach, request.settings.knock
    reaches = [limit * np.array([knock, *FACTORS])]
    for _ in AFTER[1:]:
        reaches.append(reach_map(SCHEDULE, reaches[-1], HOP))
    chosen, *others = np.transpose(reaches)
    times, values = np.append(BEFORE, AFTER), np.append(np.full(len(BEFORE), limit), chosen)
    panel = Panel(
        "The scout's reach, after one wrong value",
        Axis("steps since the mistake", BEFORE[0], 1.02 * AFTER[-1]),
        Axis("reach γ", 0, 3.1 * limit),
        backdrop=[
            *(Line(AFTER, other, colour="v", opacity=0.25, width=1.3) for other in others),
            Line(times[[0, -1]], [limit, limit], colour="muted", dash="dash", width=1.5),
            Words(
                [1500, 1500],
                [2 * limit, 0.4 * limit],
                [["too long: the rule shrinks it", "too short: the rule grows it"]],
                15,
                colour="muted",
            ),
        ],
        marks=[Path(times, values, colour="v", width=4, name="γ")],
        keys=[Key("γ; faintly, after other mistakes", "v"), Key("its cap", "muted", "dash")],
        columns=12,
    )
    captions = ["Before the mistake"] * len(BEFORE)
    captions += [
        f"{k:,} steps on: {abs(now / limit - 1):.1%} off"
        for k, now in zip(AFTER, chosen, strict=True)
    ]
    return Scene([panel], captions, _verdict(np.abs(chosen / limit - 1)), seconds=13)


def _verdict(mistakes: Floats) -> str:
    if mistakes[0] <= 0.01:
        return "γ starts within 1% of its cap, and stays there."
    return (
        f"γ starts {mistakes[0]:.0%} off its cap. After {AFTER[np.argmax(mistakes < 0.01)]:,} "
        "steps it is back within 1%, though nothing told it of the mistake."
    )


CHAPTER = chapter(
    "A wrong γ heals",
    Story(
        "Knock γ off course, and it finds its way back",
        "ACDM works out each γ, its scout's reach, from the one before, so a rounding error could "
        "haunt a whole run. But the rule adds a little to γ and takes away a share that grows "
        "with γ, and the two balance at the cap. So old mistakes fade by themselves, even with "
        "the usual clipping at the cap switched off, as here.",
        "Make the mistake larger, or make γ too small. Does it always return?",
    ),
    compose,
    Settings,
    knob="knock",
)
