"""Lower bowls are blended into one estimate, whose centre is ACDM's point v."""

from dataclasses import dataclass

import numpy as np

from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Dots, Line, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number, with_unit
from acdm.lessons.estimate_sequences.chapters.trough import (
    ACROSS,
    UNKNOWN,
    Trough,
    blends,
    bottoms,
    outlines,
)
from acdm.player.story import Story
from acdm.specs.options import Ladder, setting

STAGES = ("a lower bowl", "its centre pulls v", "blend it in")


@dataclass(frozen=True)
class Settings:
    """How many steps are taken."""

    blends: int = setting(
        Ladder(
            "blends",
            "Lower bowls blended in",
            4,
            "Each step of the method reads one slope, and so brings one lower bowl.",
            (1, 2, 3, 4, 5, 6, 8, 10, 12),
        )
    )


def compose(request: Request[Settings]) -> Scene:
    """Each step in three stages, with the earlier estimates left faint."""
    trough, count = Trough(), request.settings.blends
    run = blends(trough, count)
    step, stage = np.divmod(np.arange(len(STAGES) * count), len(STAGES))
    shown = step + (stage == 2)
    estimates, (v, bottom) = outlines(run.estimates), bottoms(run.estimates)
    aim, depth = bottoms(run.lower)
    pull = np.where(stage[:, None] > 0, np.hstack([v[step], aim[step]]), np.nan)
    passed = np.where(np.arange(count) <= step[:, None], v[:-1, 0], np.nan)
    earlier = [
        Line(
            ACROSS,
            np.where(step[:, None] >= at, estimates[at], np.nan),
            colour="v",
            opacity=0.35,
            width=1.5,
        )
        for at in range(1, count)
    ]
    y, excess = run.y[step, None], estimates[shown][:, [len(ACROSS) // 2]]
    panel = Panel(
        "Blending",
        UNKNOWN,
        Axis("height", -2, 6),
        backdrop=[
            *trough.backdrop(),
            Line(ACROSS, estimates[0], colour="v", dash="dash", width=1.5, opacity=0.7),
        ],
        marks=[
            *earlier,
            Line(ACROSS, outlines(run.lower)[step], colour="y", width=2.5, glides=True),
            Line(
                pull,
                np.hstack([bottom[step], depth[step]]),
                arrow=True,
                clearance=7,
                colour="muted",
                dash="dot",
            ),
            Dots(aim[step], depth[step], 4, colour="y", glides=True),
            Line(ACROSS, estimates[shown], colour="v", width=3.5, glides=True),
            Line([0, 0], excess * [0, 1], colour="alert", width=5, glides=True),
            Words(
                [[0]],
                excess / 2,
                [[f"excess {number(left, 2)}"] for left in excess[:, 0]],
                14,
                (-46, 0),
                colour="alert",
                glides=True,
            ),
            Dots(passed, bottom[:-1, 0], 4, "square", colour="v", opacity=0.5),
            Dots(
                y, trough.height(y), 8, "diamond", colour="y", label="y", side=(-1, -1), glides=True
            ),
            Dots(v[shown], bottom[shown], 8, "square", colour="v", label="centre v", glides=True),
        ],
        keys=[
            Key("f", "level"),
            Key("first guess", "v", "dash"),
            Key("estimate φ, now and earlier", "v"),
            Key("lower bowl", "y"),
            Key("its pull on v", "muted", "dot"),
        ],
        columns=12,
    )
    captions = [f"Step {k + 1}: {STAGES[at]}" for k, at in zip(step, stage, strict=True)]
    left = (1 - run.share) ** count
    verdict = (
        f"Here θ is {run.share:.0%}, so after {with_unit(count, 'steps')} at most {left:.0%} of "
        f"the first excess can be left. It went from {number(excess[0, 0], 2)} to "
        f"{number(excess[-1, 0], 2)}."
    )
    return Scene([panel], captions, verdict, seconds=min(4.5 * count, 24))


CHAPTER = chapter(
    "Blend the bowls",
    Story(
        "Each slope shrinks a bound on the error",
        "Accelerated coordinate descent (ACDM) keeps f at its answer below the bottom of a bowl "
        "φ, which starts as a guess. So its error is at most φ's [alert|excess], its height above "
        "the minimum of f. Each step mixes into φ a share θ of a lower bowl, which lies under "
        "the minimum, so the excess loses at least that share.",
        "Blend in more bowls. How soon is the excess gone?",
    ),
    compose,
    Settings,
    knob="blends",
)
