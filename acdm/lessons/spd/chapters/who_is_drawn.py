"""Stiff coordinates need many draws, and thresholding keeps the soft ones from starving."""

import numpy as np

from acdm import authoring as a

STIFF_COUNT, SOFT_COUNT, STIFFNESS = 3, 27, 300
COUNT, PASSES = STIFF_COUNT + SOFT_COUNT, 60
TIMES = np.linspace(0, PASSES, 121)
PLACES = np.append(2.5 * np.arange(STIFF_COUNT), 9 + np.arange(SOFT_COUNT))
ACROSS = (-2.5, PLACES[-1] + 1)
COILS = 0.22 * np.array([0, 1, -1, 1, -1, 1, -1, 0, np.nan])
"""How far each corner of a drawn spring lies to the side."""
TITLES = {"cd": "[cd|CD], with no threshold", "acdm": "[acdm|ACDM], with thresholding"}


def springs() -> a.SPDProblem:
    """Beads that weak springs pull towards 1. The first few are also tied stiffly to each other."""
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
    """The beads under each method, with their chances beneath them."""
    problem = springs()
    plans = {key: a.plan(problem, key, alpha=alpha) for key in a.RIVALS}
    heights = {key: a.iterates_after(plan, TIMES) for key, plan in plans.items()}
    undrawn = int((heights["cd"][-1, STIFF_COUNT:] == 0).sum())
    worst = {key: [f"{e:.0%}" for e in np.abs(1 - x).max(axis=1)] for key, x in heights.items()}
    drawn = f"never drawn {undrawn} of the" if undrawn else "drawn all"
    return a.Scene(
        [_lane(key, heights[key], plan.probabilities) for key, plan in plans.items()],
        [f"Step {time * COUNT:,.0f}" for time in TIMES],
        f"By step {PASSES * COUNT:,}, CD has {drawn} {SOFT_COUNT} soft beads. "
        f"Its worst error is {worst['cd'][-1]}, and ACDM's {worst['acdm'][-1]}.",
        moments=TIMES,
        standings=[
            f"Worst error: [cd|{cd}] and [acdm|{acdm}]"
            for cd, acdm in zip(*worst.values(), strict=True)
        ],
        legend=[
            a.Key("solution", "level", "dash"),
            a.Key("weak spring", "muted"),
            a.Key("stiff tie", "ink"),
            a.Key("never drawn", "alert", None, "ring"),
        ],
        numbers={key: _percent(plan.probabilities[-1]) for key, plan in plans.items()}
        | {"least": _percent(1 / (2 * COUNT))},
        seconds=16,
    )


def _percent(chance: float) -> str:
    return f"{a.number(100 * chance, 3)}%"


def _lane(method: str, heights: a.Floats, chances: a.Floats) -> a.Panel:
    stiff, soft = PLACES[:STIFF_COUNT], PLACES[STIFF_COUNT:]
    along = np.append(np.linspace(0, 1, len(COILS) - 1), np.nan)
    corners = (1 + (heights[..., None] - 1) * along).reshape(len(heights), -1)
    # A soft bead is coupled to no other, so it stays at 0 until it is first drawn.
    waiting = a.only(heights[:, STIFF_COUNT:] == 0, 0.0)
    labels = {
        f"stiff: p_{{i}} = {_percent(chances[0])}": (stiff.mean() + 1, -0.24),
        f"soft: p_{{i}} = {_percent(chances[-1])}": (soft.mean(), -0.24),
    }
    return a.lane(
        method,
        TITLES[method],
        ACROSS,
        (-0.42, max(1.15, heights.max() + 0.1)),
        backdrop=[
            a.level(1, ACROSS, colour="level", dash="dash", width=1.5),
            a.texts(labels, 15, colour=method, terms="chance"),
        ],
        marks=[
            a.Line(
                (PLACES[:, None] + COILS).ravel(), corners, colour="muted", width=1, glides=True
            ),
            a.Line(stiff, heights[:, :STIFF_COUNT], width=5, glides=True),
            a.Dots(PLACES, heights, 5, colour=method, glides=True),
            a.Dots(soft, waiting, 7, "ring", colour="alert", width=1.5),
        ],
        is_stacked=True,
    )
