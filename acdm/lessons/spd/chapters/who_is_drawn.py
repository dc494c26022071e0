"""Stiff coordinates need more draws, and ACDM keeps a floor under the others' chances."""

import numpy as np

from acdm import authoring as a

STIFF_COUNT, SOFT_COUNT, STIFFNESS = 3, 27, 300
COUNT, PASSES = STIFF_COUNT + SOFT_COUNT, 60
TIMES = np.linspace(0, PASSES, 121)
PLACES = np.arange(COUNT) + 1.5 * (np.arange(COUNT) >= STIFF_COUNT)
GROUPS = {
    f"{STIFF_COUNT} stiff": PLACES[:STIFF_COUNT],
    f"{SOFT_COUNT} soft coordinates, with {STIFFNESS} times less curvature": PLACES[STIFF_COUNT:],
}
SHIFTS = {"cd": -0.2, "acdm": 0.2}
ACROSS = a.Axis("", -0.9, PLACES[-1] + 0.9)


def springs() -> a.SPDProblem:
    """Beads on weak springs, of which the first few are also tied stiffly to each other.

    Each belongs at 1. The tied ones hold each other back, while one step settles any other.
    """
    matrix, ties = np.eye(COUNT), np.eye(STIFF_COUNT) - 1 / STIFF_COUNT
    matrix[:STIFF_COUNT, :STIFF_COUNT] += (STIFFNESS - 1) * ties / ties[0, 0]
    return a.SPDProblem(matrix, np.ones(COUNT))


@a.chapter("who-is-drawn")
def who_is_drawn(
    alpha: float = a.slider(
        "Favour for the stiff, α",
        1.0,
        "A coordinate's weight in the draw is its curvature to the power α.",
        between=(0, 1.5),
        step=0.05,
    ),
) -> a.Scene:
    """Each coordinate's chance, over its error."""
    problem = springs()
    plans = {key: a.plan(problem, key, alpha=alpha) for key in a.RIVALS}
    errors = {key: np.abs(1 - a.iterates_after(plan, TIMES)) for key, plan in plans.items()}
    undrawn = int((errors["cd"][-1, STIFF_COUNT:] == 1).sum())
    worst = {key: [f"{error:.0%}" for error in run.max(axis=1)] for key, run in errors.items()}
    picked = f"never picked {undrawn} of the" if undrawn else "picked all"
    verdict = (
        f"By step {PASSES * COUNT:,}, CD has {picked} {SOFT_COUNT} soft coordinates. "
        f"Its worst error is {worst['cd'][-1]}, and ACDM's {worst['acdm'][-1]}."
    )
    return a.Scene(
        [_chances_panel(plans), _errors_panel(errors)],
        [f"step {time * COUNT:,.0f}" for time in TIMES],
        verdict,
        moments=TIMES,
        standings=[
            f"Worst error: [cd|{cd}] and [acdm|{acdm}]"
            for cd, acdm in zip(*worst.values(), strict=True)
        ],
        legend=[a.Key(name, key, None, "square", key) for key, name in a.RIVALS.items()],
        seconds=16,
    )


def _bars(heights: dict[str, a.Floats]) -> list[a.Mark]:
    return [
        a.Bars(PLACES + SHIFTS[key], height, 0.38, colour=key, group=key, glides=True)
        for key, height in heights.items()
    ]


def _chances_panel(plans: dict[str, a.Plan]) -> a.Panel:
    ticks = {10.0**-power: f"{100 / 10**power:g}%" for power in range(1, 5)}
    floor = 1 / (2 * COUNT)
    return a.Panel(
        "The chance that a step picks each coordinate",
        ACROSS,
        a.Axis("chance", 2e-5, 2.5, log=True, ticks=ticks),
        backdrop=[a.texts({name: (places.mean(), 0.9) for name, places in GROUPS.items()})],
        marks=[
            *_bars({key: plan.probabilities for key, plan in plans.items()}),
            a.level(floor, (ACROSS.low, ACROSS.high), name="ACDM's floor", dash="dash", width=1.5),
        ],
        keys=[a.Key(f"ACDM's floor, 1 in {2 * COUNT}", "ink", "dash")],
        columns=12,
        rows=3,
    )


def _errors_panel(errors: dict[str, a.Floats]) -> a.Panel:
    return a.Panel(
        "The error left in each coordinate (no bar: solved)",
        ACROSS,
        a.Axis("error left", 0, 1.08, ticks={0: "0", 0.5: "50%", 1: "100%"}),
        marks=_bars(errors),
        columns=12,
        rows=3,
    )
