"""On a chain of springs, the pull advances only when the next mass is drawn."""

import math

import numpy as np

from acdm import authoring as a
from acdm.experiments.hard_chain import frontier_after, grounded_chain
from acdm.lessons.limits import springs

STIFFNESS, SEED = 200.0, 0
OUTCOMES = {-1: "behind the frontier", 0: "the frontier advances", 1: "no slope there"}
"""What a draw does, by whether it is before, at or after the first mass past the frontier."""


@a.chapter("frontier")
def frontier(
    masses: int = a.slider("Masses n", 10, "The length of the chain.", between=(6, 16)),
) -> a.Scene:
    """ACDM on the chain for n²/2 steps, with the error that it cannot yet touch."""
    n = masses
    problem, steps, start = grounded_chain(n, STIFFNESS), np.arange(n * n // 2 + 1), np.zeros(n)
    plan = a.plan(problem, "acdm", sigma=1.0, form="plain")
    draws = np.array(a.draws(a.plan(problem, "cd", alpha=0, seed=SEED), steps[-1]))
    frontier, rest = frontier_after(draws), problem.optimum(start)
    heights, drawn = a.sampled(plan, steps, start, draws)
    untouched = (np.arange(n) >= frontier[:, None]) @ rest**2 / 2
    captions = ["The left end is lifted"] + [
        f"Step {step}: {OUTCOMES[np.sign(draw - at)]}"
        for step, draw, at in zip(steps[1:], draws, frontier, strict=False)
    ]
    return a.Scene(
        [springs.panel("ACDM on the chain", heights, frontier, rest, "acdm", rows=6, drawn=drawn)],
        captions,
        f"After {steps[-1]} steps the frontier has passed {frontier[-1]} of the {n} masses. "
        f"One draw in {n} advances it, so about {steps[-1] / n:.0f} is typical.",
        numbers={
            "gap": a.numbers(problem.gaps(heights, rest)),
            "untouched": a.numbers(untouched),
            "wait": f"{n} steps",
            "distance": f"{math.sqrt(STIFFNESS / 8):.0f} masses",
        },
        seconds=20,
    )
