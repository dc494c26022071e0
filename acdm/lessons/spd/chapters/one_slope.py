"""For the same work, many steps along single coordinates beat one along the gradient."""

from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.marks import Line, Readout
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number, with_unit
from acdm.lessons.spd.chapters.sampled_run import iterates_after
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.player.story import Story
from acdm.problems.gallery import definite
from acdm.problems.spd import SPDProblem
from acdm.specs.options import Ladder, setting

COUNT, SHOWN_PASSES, MOST_PASSES, GOAL = 100, 30, 5000, 0.01
TIMES = SHOWN_PASSES * np.linspace(0, 1, 161) ** 2.5
TITLES = {
    "gd": "GD: one step a pass, along every coordinate",
    "cd": f"CD: {COUNT} steps a pass, along one each",
}


@dataclass(frozen=True)
class Settings:
    """How much steeper the steepest direction is than the flattest."""

    kappa: float = setting(
        Ladder(
            "kappa",
            "The condition number",
            100.0,
            "The greatest eigenvalue over the least.",
            (10.0, 30.0, 100.0, 300.0, 1000.0),
        )
    )


def system(kappa: float) -> tuple[SPDProblem, Floats]:
    """A dense system with a few steep directions and many flat ones, and its solution."""
    values = definite.eigenvalues("power", COUNT, kappa, 0)
    matrix = definite.with_eigenpairs(values, definite.rotation(COUNT, 0)).hessian()
    solution = np.random.default_rng(0).uniform(-1, 1, COUNT)
    return SPDProblem(matrix, matrix @ solution), solution


def compose(request: Request[Settings]) -> Scene:
    """A lane each, with a stem for each unknown's error."""
    problem, solution = system(request.settings.kappa)
    panels, needed = [], {}
    for method, title in TITLES.items():
        plan = Plan(problem, RunSettings(method))
        panels.append(_lane(method, title, solution - iterates_after(plan, TIMES)))
        needed[method] = _passes_needed(plan, solution)
    verdict = (
        f"To cut the error to {GOAL:.0%}, CD needs {needed['cd']:,} passes and GD "
        f"{needed['gd']:,}: {number(needed['gd'] / needed['cd'], 2)} times as many."
    )
    captions = [f"after {with_unit(round(time, 2), 'passes')}" for time in TIMES]
    return Scene(panels, captions, verdict, moments=TIMES, seconds=16)


def _passes_needed(plan: Plan, solution: Floats) -> int:
    for most in (MOST_PASSES // 25, MOST_PASSES):
        errors = np.linalg.norm(solution - iterates_after(plan, np.arange(most)), axis=1)
        if (is_there := errors <= GOAL * errors[0]).any():
            return int(is_there.argmax())
    raise RuntimeError("The slider's range needs more passes.")


def _lane(method: str, title: str, errors: Floats) -> Panel:
    across = Axis("", 0, COUNT + 1)

    def stems(heights: Floats, colour: str, opacity: float) -> Line:
        tips = np.stack([0 * heights, heights, np.nan * heights], axis=-1).reshape(len(heights), -1)
        places = np.arange(1, COUNT + 1).repeat(3)
        return Line(places, tips, colour=colour, width=5, opacity=opacity)

    left = np.linalg.norm(errors, axis=1) / np.linalg.norm(errors[0])
    readings = [_reading(share) for share in left]
    return Panel(
        title,
        across,
        Axis("", -1.1, 1.4),
        backdrop=[
            stems(errors[:1], "muted", 0.18),
            figures.level(0, across, "muted", dash="solid"),
        ],
        marks=[stems(errors, method, 1), Readout(readings, colour=method)],
        keys=[Key("each unknown's error", method), Key("at the start", "muted/0.25")],
        columns=12,
        rows=3,
        name=f"errors of {method}",
        lane=method,
    )


def _reading(share: float) -> str:
    if round(share, 2) > 1:
        return f"error up {share - 1:.0%} for now: to fit its equation, an unknown can move astray"
    return f"{number(100 * share, 2)}% of the error is left"


CHAPTER = chapter(
    "One slope at a time",
    Story(
        "For the same work, many small steps can beat one big one",
        "Gradient descent (GD) reads the whole matrix, one pass, to take a single step, which must "
        "be safe in the steepest direction. Coordinate descent (CD) reads one row a step, and each "
        "step need only suit its own coordinate. With a few steep directions among many flat ones, "
        "as here, that wins.",
        "Make the steep directions steeper. Whom does that slow more?",
    ),
    compose,
    Settings,
    knob="kappa",
)
