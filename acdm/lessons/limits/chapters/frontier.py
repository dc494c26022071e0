"""On a chain of springs, the pull advances only when the next mass is drawn."""

from dataclasses import replace

import numpy as np

from acdm import authoring as a
from acdm.experiments.hard_chain import frontier_after, grounded_chain
from acdm.lessons.limits import springs

STIFFNESS, SEED = 200.0, 0
OUTCOMES = {-1: "behind the frontier", 0: "the right pick", 1: "no pull there"}
"""What a draw does, by whether it is before, at or after the first mass past the frontier."""


@a.chapter("frontier")
def frontier(
    masses: int = a.slider("Masses n", 10, "The length of the chain.", between=(6, 16)),
) -> a.Scene:
    """CD and ACDM, a lane each, on the same draws for n²/2 steps."""
    n = masses
    problem, steps, start = grounded_chain(n, STIFFNESS), np.arange(n * n // 2 + 1), np.zeros(n)
    draws = np.array(a.draws(a.plan(problem, "cd", alpha=0, seed=SEED), steps[-1]))
    frontier, rest, lanes = frontier_after(draws), problem.optimum(start), []
    for method, title in (("cd", "no momentum"), ("acdm-simple", "momentum, same picks")):
        plan = a.plan(problem, method, sigma=1.0, form="plain")
        heights, drawn = a.sampled(plan, steps, start, draws)
        heading = f"{plan.method.name}: {title}"
        lane = springs.panel(heading, heights, frontier, rest, method, rows=3, drawn=drawn)
        lanes.append(replace(lane, lane=method))
    captions = ["The left end is lifted"] + [
        f"Step {step}: {OUTCOMES[np.sign(draw - at)]}"
        for step, draw, at in zip(steps[1:], draws, frontier, strict=False)
    ]
    return a.Scene(
        lanes,
        captions,
        f"After {steps[-1]} steps the pull has reached {frontier[-1]} of the {n} masses, in both "
        f"lanes. One pick in {n} is the right one, so about {steps[-1] / n:.0f} is typical.",
        seconds=20,
    )
