"""Averaged over every possible draw, each step cuts the potential by a promised share."""

import numpy as np

from acdm import authoring as a
from acdm.composing.run_options import SIGMA_FACTOR
from acdm.theory.estimate_sequence import EstimateSequence

COORDINATES, STEPS = 5, 16
CHANGE = a.Axis(
    "change in V", -43, 5, ticks={at: f"{a.number(at)}%" for at in (-40, -30, -20, -10, 0)}
)


def experiment(sigma_factor: float, seed: int = 0) -> EstimateSequence:
    """Simple ACDM on a string of beads, started along its flattest direction."""
    springs = 2 * np.eye(COORDINATES) - np.eye(COORDINATES, k=1) - np.eye(COORDINATES, k=-1)
    problem = a.SPDProblem(springs, np.zeros(COORDINATES))
    sigma = sigma_factor * a.plan(problem, "acdm-simple").sigma
    plan = a.plan(problem, "acdm-simple", sigma=sigma, seed=seed)
    arch = np.sin(np.pi * np.arange(1, COORDINATES + 1) / (COORDINATES + 1))
    return EstimateSequence(plan, arch, STEPS)


@a.chapter("futures")
def futures(
    sigma_factor: float = a.slider(
        SIGMA_FACTOR.label, 1.0, SIGMA_FACTOR.help, stops=(0.1, 0.3, 1.0, 2.0, 3.0, 5.0, 10.0)
    ),
) -> a.Scene:
    """Every step, then the one that breaks the promise most, or else the unluckiest."""
    run = experiment(sigma_factor)
    changes = 100 * (run.futures.potential / run.potential[:, None] - 1)
    means, promise = changes @ run.probabilities, -100 * run.progress[0]
    worst, broken = int(means.argmax()), np.flatnonzero(means > promise)
    unluckiest = int(changes[np.arange(STEPS), run.draws].argmax())
    last, why = (worst, "weakest") if len(broken) else (unluckiest, "unluckiest")
    shown = np.array([*range(STEPS), last])
    captions = [*(f"Step {step + 1}" for step in range(STEPS)), f"The {why} step: {last + 1}"]
    verdict = f"The promise is a cut of {-promise:.1f}% a step. " + (
        f"It is broken in {len(broken)} of {STEPS} steps: the weakest averages only "
        f"{-means[worst]:.1f}%. The proof is void."
        if len(broken)
        else f"The futures' average keeps it in all {STEPS} steps, with cuts of "
        f"{-means[worst]:.1f}% or more."
    )
    start = run.potential[0] / 100
    parts = {"potential": run.potential, "gap": run.gap, "distance": run.distance_term}
    numbers = {name: a.numbers(part[shown] / start) for name, part in parts.items()}
    panels = [_bowl_panel(run, shown), _step_panel(run, shown, changes[shown], promise)]
    return a.Scene(panels, captions, verdict, numbers=numbers, seconds=20)


def _bowl_panel(run: EstimateSequence, shown: a.Ints) -> a.Panel:
    """The estimate along the line from v to x*, lowered until its bottom is at the height f(x)."""
    start, first_distance = run.potential[0] / 100, np.linalg.norm(run.v[0])
    gap, potential = run.gap[shown] / start, run.potential[shown] / start
    places = -np.linalg.norm(run.v, axis=1) / first_distance
    across, steepness = np.linspace(-1.25, 0.4, 67), run.distance_term[0] / start
    bowls = run.gap[:, None] / start + steepness * (across - places[:, None]) ** 2
    marks = [
        a.Line(across, bowls[shown], colour="v", width=3, glides=True, terms="estimate"),
        a.level(gap, across[[0, -1]], colour="x", dash="dot", width=1.5, glides=True),
        a.columns([0], 0, gap[:, None], 0.07, colour="x", glides=True, terms="potential"),
        a.columns(
            [0], gap[:, None], potential[:, None], 0.07, colour="v", glides=True, terms="potential"
        ),
        a.point("v", a.xy(places[shown], gap), (-1, -1)),
        a.text(0.05, potential, "V", 16, (2, -4), anchor=0, glides=True),
    ]
    return a.Panel(
        "V, read off the bowl",
        a.Axis("the line from the scout to the solution", -1.25, 0.4, ticks={0: "x*"}),
        a.Axis("height above f*, as % of the first V", 0, 112),
        backdrop=[a.Line(across, bowls[0], colour="v", dash="dash", width=1.2, opacity=0.6)],
        marks=marks,
        keys=[
            a.Key("height f(x)", "x", "dot"),
            a.Key("the estimate, lowered", "v"),
            a.Key("at the start", "v", "dash"),
        ],
    )


def _step_panel(run: EstimateSequence, shown: a.Ints, changes: a.Floats, promise: float) -> a.Panel:
    places, drawn = np.arange(1, COORDINATES + 1), run.draws[shown, None]
    mean = (changes @ run.probabilities)[:, None]
    x = a.Axis(
        "if this coordinate is drawn", 0.3, COORDINATES + 0.7, ticks=a.ticks(places.tolist())
    )
    edge = COORDINATES + 0.5
    return a.Panel(
        "The five futures",
        x,
        CHANGE,
        backdrop=[
            a.level(0, [x.low, x.high], colour="muted", width=1),
            a.level(promise, [0.5, edge], dash="dash", terms="promise", group=a.WITHHELD),
        ],
        marks=a.withheld(
            [
                a.stems(places, changes, colour="muted", width=1.5, glides=True),
                a.level(mean, [0.5, edge], colour="lit", width=4, glides=True),
                a.Dots(places, changes, 8, colour="muted", glides=True, terms="future"),
                a.Dots(drawn + 1, np.take_along_axis(changes, drawn, 1), 12, "ring", glides=True),
            ]
        ),
        keys=[
            a.Key("drawn", "ink", None, "ring"),
            a.Key("average", "lit"),
            a.Key("promise", "ink", "dash", group=a.WITHHELD),
        ],
    )
