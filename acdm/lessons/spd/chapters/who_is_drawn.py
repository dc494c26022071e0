"""Stiff coordinates need more draws, and ACDM keeps a floor under the others' chances."""

from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.marks import Bars, Mark, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.lessons.spd.chapters.sampled_run import NAMES, iterates_after
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.player.story import Story
from acdm.problems.spd import SPDProblem
from acdm.specs.options import Number, setting

COUNT, STIFF_COUNT, STIFFNESS = 30, 3, 300
PASSES = 60
TIMES = np.linspace(0, PASSES, 121)
PLACES = np.arange(COUNT) + 1.5 * (np.arange(COUNT) >= STIFF_COUNT)
SHIFTS = {"cd": -0.2, "acdm": 0.2}
ACROSS = Axis("", -0.9, PLACES[-1] + 0.9)


@dataclass(frozen=True)
class Settings:
    """How strongly the draws favour stiff coordinates."""

    alpha: float = setting(
        Number(
            "alpha",
            "Favour for the stiff, α",
            1.0,
            "A coordinate's weight in the draw is its curvature to the power α.",
            0,
            1.5,
            0.05,
        )
    )


def springs() -> SPDProblem:
    """Beads on weak springs, of which the first few are also tied stiffly to each other.

    Each belongs at 1. The tied ones hold each other back, while one step settles any other.
    """
    matrix, ties = np.eye(COUNT), np.eye(STIFF_COUNT) - 1 / STIFF_COUNT
    matrix[:STIFF_COUNT, :STIFF_COUNT] += (STIFFNESS - 1) * ties / ties[0, 0]
    return SPDProblem(matrix, np.ones(COUNT))


def compose(request: Request[Settings]) -> Scene:
    """Each coordinate's chance, over its error."""
    problem = springs()
    plans = {key: Plan(problem, RunSettings(key, request.settings.alpha)) for key in NAMES}
    errors = {key: np.abs(1 - iterates_after(plan, TIMES)) for key, plan in plans.items()}
    undrawn = int((errors["cd"][-1, STIFF_COUNT:] == 1).sum())
    worst = {key: [f"{error:.0%}" for error in run.max(axis=1)] for key, run in errors.items()}
    picked = f"never picked {undrawn} of the" if undrawn else "picked all"
    verdict = (
        f"By step {PASSES * COUNT:,}, CD has {picked} {COUNT - STIFF_COUNT} soft coordinates. "
        f"Its worst error is {worst['cd'][-1]}, and ACDM's {worst['acdm'][-1]}."
    )
    return Scene(
        [_chances_panel(plans), _errors_panel(errors)],
        [f"step {time * COUNT:,.0f}" for time in TIMES],
        verdict,
        moments=TIMES,
        standings=[
            f"Worst error: [cd|{cd}] and [acdm|{acdm}]"
            for cd, acdm in zip(*worst.values(), strict=True)
        ],
        legend=[Key(name, key, None, "square", key) for key, name in NAMES.items()],
        seconds=16,
    )


def _bars(heights: dict[str, Floats]) -> list[Mark]:
    return [
        Bars(PLACES + SHIFTS[key], height, 0.38, colour=key, group=key, glides=True)
        for key, height in heights.items()
    ]


def _group_names(height: float) -> Words:
    places = PLACES[:STIFF_COUNT].mean(), PLACES[STIFF_COUNT:].mean()
    names = [
        f"{STIFF_COUNT} stiff",
        f"{COUNT - STIFF_COUNT} soft coordinates, with {STIFFNESS} times less curvature",
    ]
    return Words(places, [height, height], [names], 14)


def _chances_panel(plans: dict[str, Plan]) -> Panel:
    ticks = {10.0**-power: f"{100 / 10**power:g}%" for power in range(1, 5)}
    floor = 1 / (2 * COUNT)
    return Panel(
        "The chance that a step picks each coordinate",
        ACROSS,
        Axis("chance", 2e-5, 2.5, log=True, ticks=ticks),
        backdrop=[_group_names(0.9)],
        marks=[
            *_bars({key: plan.probabilities for key, plan in plans.items()}),
            figures.level(floor, ACROSS, "ink", "ACDM's floor", "dash"),
        ],
        keys=[Key(f"ACDM's floor, 1 in {2 * COUNT}", "ink", "dash")],
        columns=12,
        rows=3,
    )


def _errors_panel(errors: dict[str, Floats]) -> Panel:
    return Panel(
        "The error left in each coordinate (no bar: solved)",
        ACROSS,
        Axis("error left", 0, 1.08, ticks={0: "0", 0.5: "50%", 1: "100%"}),
        marks=_bars(errors),
        columns=12,
        rows=3,
    )


CHAPTER = chapter(
    "Who gets picked",
    Story(
        "Pick stiff coordinates more often, but starve none",
        "Three stiff coordinates hold each other back and need many picks, so CD favours them. "
        "One pick by CD settles a soft one, but some wait very long, and an answer is only as "
        "good as its worst part. Besides momentum, ACDM has a floor of half an even chance: soft "
        "ones are picked often, and in return move only a little each time.",
        "Slide to 0, where all chances are equal, and then to 1.5. Which bars are left standing?",
    ),
    compose,
    Settings,
    knob="alpha",
)
