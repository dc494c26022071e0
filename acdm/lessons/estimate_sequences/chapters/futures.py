"""Averaged over every possible draw, each step cuts the potential by a promised share."""

from dataclasses import dataclass, replace

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.composing.run_options import SIGMA_FACTOR
from acdm.drawing.marks import Dots, Line, Path
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.player.story import Story
from acdm.problems.spd import SPDProblem
from acdm.specs.options import setting
from acdm.theory.estimate_sequence import EstimateSequence

COORDINATES, STEPS = 5, 16
CHANGE = Axis("change in V", -43, 5, ticks={at: f"{number(at)}%" for at in (-40, -30, -20, -10, 0)})


@dataclass(frozen=True)
class Settings:
    """Which σ the method is told."""

    sigma_factor: float = setting(replace(SIGMA_FACTOR, rungs=(0.1, 0.3, 1.0, 2.0, 3.0, 5.0, 10.0)))


def experiment(sigma_factor: float, seed: int = 0) -> EstimateSequence:
    """Simple ACDM on a string of beads, started along its flattest direction."""
    springs = 2 * np.eye(COORDINATES) - np.eye(COORDINATES, k=1) - np.eye(COORDINATES, k=-1)
    problem = SPDProblem(springs, np.zeros(COORDINATES))
    settings = RunSettings("acdm-simple", seed=seed)
    sigma = sigma_factor * Plan(problem, settings).sigma
    plan = Plan(problem, replace(settings, sigma=sigma))
    arch = np.sin(np.pi * np.arange(1, COORDINATES + 1) / (COORDINATES + 1))
    return EstimateSequence(plan, arch, STEPS)


def compose(request: Request[Settings]) -> Scene:
    """Every step, then the one that breaks the promise most, or else the unluckiest."""
    run = experiment(request.settings.sigma_factor)
    changes = 100 * (run.futures.potential / run.potential[:, None] - 1)
    means, promise = changes @ run.probabilities, -100 * run.progress[0]
    worst, broken = int(means.argmax()), np.flatnonzero(means > promise)
    unluckiest = int(changes[np.arange(STEPS), run.draws].argmax())
    last, why = (worst, "weakest") if len(broken) else (unluckiest, "unluckiest")
    shown = np.array([*range(STEPS), last])
    captions = [*(f"Step {step + 1}" for step in range(STEPS)), f"The {why} step: {last + 1}"]
    verdict = f"The promise is a cut of {-promise:.1f}% a step. " + (
        f"It is broken in {len(broken)} of {STEPS} steps: the weakest averages only "
        f"{-means[worst]:.1f}%. This run still falls, but the proof is void."
        if len(broken)
        else f"The futures' average keeps it in all {STEPS} steps, with cuts of "
        f"{-means[worst]:.1f}% or more."
    )
    panels = [_run_panel(run, shown, broken), _step_panel(run, shown, changes[shown], promise)]
    return Scene(panels, captions, verdict, seconds=20)


def _run_panel(run: EstimateSequence, shown: Ints, broken: Ints) -> Panel:
    futures = 100 * run.futures.potential / run.potential[0]
    taken = np.append(100, futures[np.arange(STEPS), run.draws])
    steps, reached = np.arange(STEPS + 1), np.minimum(np.arange(len(shown)), STEPS - 1)[:, None]
    # A twig is its root, its tip and a gap.
    owner = np.repeat(steps[:-1], COORDINATES)
    twig_x = (owner[:, None] + [0, 1, np.nan]).ravel()
    twig_y = np.column_stack([taken[owner], futures.ravel(), np.nan * owner]).ravel()
    promised = 100 * np.cumprod(np.append(1, 1 - run.progress))
    return Panel(
        "One run",
        Axis("steps taken", 0, STEPS + 0.5),
        Axis("the potential V, as % of its start", 0, 106),
        backdrop=[Line(steps, promised, dash="dash", terms="promise")],
        marks=[
            Line(shown[:, None] + [0, 1, 1, 0], [0, 0, 106, 106], 0.14, colour="muted", opacity=0),
            Line(
                twig_x,
                np.where(owner.repeat(3) <= reached, twig_y, np.nan),
                colour="muted",
                width=1,
            ),
            Dots(owner + 1, np.where(owner <= reached, futures.ravel(), np.nan), 3, colour="muted"),
            Path(steps, taken, reached[:, 0] + 1, None, colour="acdm", width=3, terms="potential"),
            Dots(
                steps[:-1] + 0.5,
                np.where(np.isin(steps[:-1], broken) & (steps[:-1] <= reached), 3, np.nan),
                5,
                "cross",
                colour="alert",
            ),
        ],
        keys=[
            Key("V in this run", "acdm"),
            Key("futures", "muted", None, "circle"),
            Key("promised, on average", "ink", "dash"),
            *[Key("broken", "alert", None, "cross")] * bool(len(broken)),
        ],
        columns=7,
    )


def _step_panel(run: EstimateSequence, shown: Ints, changes: Floats, promise: float) -> Panel:
    places, drawn = np.arange(1, COORDINATES + 1), run.draws[shown, None]
    mean = (changes @ run.probabilities)[:, None]
    x = Axis(
        "coordinate",
        0.3,
        COORDINATES + 0.7,
        ticks={int(place): str(place) for place in places},
    )
    stems = np.stack([0 * changes, changes, np.nan * changes], axis=2).reshape(len(shown), -1)
    edge = COORDINATES + 0.5
    return Panel(
        "The shaded step",
        x,
        CHANGE,
        backdrop=[
            Line([x.low, x.high], [0, 0], colour="muted", width=1),
            Line([0.5, edge], [promise] * 2, dash="dash", terms="promise"),
        ],
        marks=[
            Line(places.repeat(3), stems, colour="muted", width=1.5, glides=True),
            Line([0.5, edge], mean * [1, 1], colour="lit", width=4, glides=True),
            Dots(places, changes, 8, colour="muted", glides=True, terms="future"),
            Dots(drawn + 1, np.take_along_axis(changes, drawn, 1), 12, "ring", glides=True),
        ],
        keys=[
            Key("picked", "ink", None, "ring"),
            Key("average", "lit"),
            Key("promise", "ink", "dash"),
        ],
        columns=5,
    )


CHAPTER = chapter(
    "All futures",
    Story(
        "A step can be unlucky, but the average must fall",
        "With random picks, the proof tracks one score, the potential V: how high the answer is "
        "above the minimum, plus how far the scout is from it. A step picks one of five "
        "coordinates, so V has five futures, and any one may be bad. Their average must fall by a "
        "promised share, which is the speed that ACDM guarantees.",
        "Tell ACDM that the least curvature σ is larger than it is, for a bolder promise. Can the "
        "average keep it?",
    ),
    compose,
    Settings,
    knob="sigma_factor",
)
