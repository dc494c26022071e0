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
        f"{-means[worst]:.1f}%. This run still falls, but the proof is void."
        if len(broken)
        else f"The futures' average keeps it in all {STEPS} steps, with cuts of "
        f"{-means[worst]:.1f}% or more."
    )
    panels = [_run_panel(run, shown, broken), _step_panel(run, shown, changes[shown], promise)]
    return a.Scene(panels, captions, verdict, seconds=20)


def _run_panel(run: EstimateSequence, shown: a.Ints, broken: a.Ints) -> a.Panel:
    futures = 100 * run.futures.potential / run.potential[0]
    taken = np.append(100, futures[np.arange(STEPS), run.draws])
    steps, reached = np.arange(STEPS + 1), np.minimum(np.arange(len(shown)), STEPS - 1)[:, None]
    # A twig is its root, its tip and a gap.
    owner = np.repeat(steps[:-1], COORDINATES)
    twig_x = (owner[:, None] + [0, 1, np.nan]).ravel()
    twig_y = np.column_stack([taken[owner], futures.ravel(), np.nan * owner]).ravel()
    is_crossed = np.isin(steps[:-1], broken) & (steps[:-1] <= reached)
    promised = 100 * np.cumprod(np.append(1, 1 - run.progress))
    return a.Panel(
        "One run",
        a.Axis("steps taken", 0, STEPS + 0.5),
        a.Axis("the potential V, as % of its start", 0, 106),
        backdrop=[a.Line(steps, promised, dash="dash", terms="promise")],
        marks=[
            a.wash(shown[:, None] + [0, 1, 1, 0], [0, 0, 106, 106], "muted", 0.14),
            a.Line(twig_x, a.only(owner.repeat(3) <= reached, twig_y), colour="muted", width=1),
            a.Dots(owner + 1, a.only(owner <= reached, futures.ravel()), 3, colour="muted"),
            a.Path(
                steps, taken, reached[:, 0] + 1, None, colour="acdm", width=3, terms="potential"
            ),
            a.Dots(steps[:-1] + 0.5, a.only(is_crossed, 3), 5, "cross", colour="alert"),
        ],
        keys=[
            a.Key("V in this run", "acdm"),
            a.Key("futures", "muted", None, "circle"),
            a.Key("promised, on average", "ink", "dash"),
            *[a.Key("broken", "alert", None, "cross")] * bool(len(broken)),
        ],
        columns=7,
    )


def _step_panel(run: EstimateSequence, shown: a.Ints, changes: a.Floats, promise: float) -> a.Panel:
    places, drawn = np.arange(1, COORDINATES + 1), run.draws[shown, None]
    mean = (changes @ run.probabilities)[:, None]
    x = a.Axis("coordinate", 0.3, COORDINATES + 0.7, ticks=a.ticks(places.tolist()))
    edge = COORDINATES + 0.5
    return a.Panel(
        "The shaded step",
        x,
        CHANGE,
        backdrop=[
            a.level(0, [x.low, x.high], colour="muted", width=1),
            a.level(promise, [0.5, edge], dash="dash", terms="promise"),
        ],
        marks=[
            a.stems(places, changes, colour="muted", width=1.5, glides=True),
            a.level(mean, [0.5, edge], colour="lit", width=4, glides=True),
            a.Dots(places, changes, 8, colour="muted", glides=True, terms="future"),
            a.Dots(drawn + 1, np.take_along_axis(changes, drawn, 1), 12, "ring", glides=True),
        ],
        keys=[
            a.Key("picked", "ink", None, "ring"),
            a.Key("average", "lit"),
            a.Key("promise", "ink", "dash"),
        ],
        columns=5,
    )
