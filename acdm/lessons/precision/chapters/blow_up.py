"""The lazy form as printed destroys an answer that it had nearly found; rebasing cures that."""

from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Dots, Line, Mark, Readout, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.experiments.lazy_forms import memory_at
from acdm.methods.settings import RunSettings
from acdm.player.story import Story
from acdm.problems.gallery import definite
from acdm.specs.options import Ladder, setting

PROBLEM = definite.poisson_line(12)
SOLUTION = PROBLEM.optimum(PROBLEM.start())
MOST_STEPS, SLOW_STEPS, AFTERMATH = 4000, 55, 14
RUIN = float(np.abs(SOLUTION).max())
"""An answer that is this far out is worse than the flat string that the run began with."""


@dataclass(frozen=True)
class Settings:
    """The format of both runs."""

    run_bits: int = setting(
        Ladder(
            "run_bits",
            "Bits of precision",
            23,
            "The length of the mantissa: 23 in float32, and 52 in float64.",
            (20, 23, 30, 36, 44, 52),
        )
    )


def run(form: str, bits: int, seed: int = 0) -> tuple[Floats, Floats]:
    """The iterate and det B after every step. Both are NaN once a step was not finite."""
    settings = RunSettings(form=form, precision=bits, seed=seed)
    held = memory_at(PROBLEM, settings, np.arange(MOST_STEPS + 1), PROBLEM.start())
    states, areas = np.full((MOST_STEPS + 1, PROBLEM.n), np.nan), np.full(MOST_STEPS + 1, np.nan)
    with np.errstate(all="ignore"):
        states[: len(held.indices)], areas[: len(held.indices)] = held.states, held.determinants
    return states, areas


def step_of_ruin(states: Floats) -> int:
    """The first step, after the best, at which the answer is `RUIN` out or is no number."""
    errors = np.abs(states - SOLUTION).max(axis=1)
    best = int(np.nanargmin(errors))
    return best + int(np.argmin(errors[best:] <= RUIN))


def compose(request: Request[Settings]) -> Scene:
    """The string in each form, with the last steps before the ruin in slow motion."""
    bits = request.settings.run_bits
    literal, rebased = run("lazy-literal", bits), run("lazy", bits)
    ruin = step_of_ruin(literal[0])
    still_finite = int(np.isfinite(literal[0][ruin : ruin + AFTERMATH]).all(axis=1).sum())
    end = ruin + max(still_finite - 1, 0)
    approach = (end - SLOW_STEPS) * np.linspace(0, 1, 70) ** 2
    frames = np.union1d(approach.astype(int), np.arange(end - SLOW_STEPS, end + 1))
    best, floor = (np.nanmin(np.abs(x - SOLUTION).max(axis=1)) for x, _ in (literal, rebased))
    fate = "blows up" if still_finite else "divides by zero"
    return Scene(
        [
            _lane("Literal: B is never reset", "alert", *literal, frames),
            _lane("Rebased: B is reset in time", "acdm", *rebased, frames),
        ],
        [f"Step {step:,}{', slow motion' * int(step > end - SLOW_STEPS)}" for step in frames],
        f"With {bits} bits the literal form comes within {number(best, 1)} of the solution, then "
        f"{fate} at step {ruin:,}. Left to run, the rebased form comes within {number(floor, 1)}.",
        moments=frames,
        legend=[Key("the solution", "muted/0.3")],
        seconds=16,
    )


def _lane(title: str, colour: str, states: Floats, areas: Floats, frames: Ints) -> Panel:
    places, ends = np.arange(PROBLEM.n + 2), ((0, 0), (1, 1))
    string, areas = np.pad(states[frames], ends), areas[frames]
    readings = [f"det B = {number(np.nan_to_num(area), 1)}" for area in areas]
    notices = [["Division by zero: no answer" * int(np.isnan(area))] for area in areas]
    marks: list[Mark] = [
        Line(places, string, colour=colour, width=2.5, glides=True),
        Dots(places[1:-1], string[:, 1:-1], 5, colour=colour, glides=True),
        Readout(readings, colour=colour),
        Words([places.mean()], [-1.2], notices, 20, colour=colour),
    ]
    return Panel(
        title,
        Axis("place along the string", -0.3, places[-1] + 0.3),
        Axis("height", -1.9, 2.7),
        backdrop=[Line(places, np.pad(SOLUTION, 1), colour="muted", opacity=0.3, width=10)],
        marks=marks,
        name=title,
    )


CHAPTER = chapter(
    "A blow-up, and the cure",
    Story(
        "Left alone, the lazy form wrecks a good answer",
        "Both sides seek the shape of a loaded string with lazy ACDM, which keeps steps cheap by "
        "saving up work in a 2×2 matrix B. Each step divides by det B, B's area, which shrinks "
        "until rounding swamps it if the trick is taken [alert|literally]. [acdm|Rebasing] resets "
        "B long before that.",
        "Add bits. Do they prevent the wreck, or only put it off?",
    ),
    compose,
    Settings,
    knob="run_bits",
)
