"""The reader picks CD's coordinates, and finds that no choice is fast in a narrow valley."""

import numpy as np

from acdm import authoring as a

KAPPA = 60
VALLEY = a.Valley(KAPPA, 30)
LETTERS, ROLLS, ALLOWED = "hv", 10, 17
BUTTONS = [
    a.Tool("h", "↔ Step sideways", "Change only the first coordinate."),
    a.Tool("v", "↕ Step up or down", "Change only the second coordinate."),
    a.Tool("roll", f"Roll {ROLLS} times", "Let fair dice choose."),
]


def _roll(picks: str) -> str:
    return "".join(LETTERS[at] for at in a.draws(VALLEY.plan("cd", len(picks)), ROLLS))


@a.chapter("dice")
def dice(
    picks: str = a.buttons(
        "Picks",
        "hvhvhv",
        BUTTONS,
        most=100,
        shortcuts={"roll": _roll},
        offline=["hv" * pairs for pairs in (1, 3, 6, 12, 25, 50)],
    ),
) -> a.Scene:
    """The staircase so far, with the contour that x is on and the line that it last searched."""
    axes = [LETTERS.index(letter) for letter in picks]
    x = a.walk(VALLEY.problem, VALLEY.start, axes)
    is_wasted = np.diff(axes, prepend=1) == 0  # The start is lowest on its vertical.
    lines = x[:, None] + np.array([[-3], [3]]) * np.eye(2)[[axes[0], *axes], None]
    marks = [
        a.through(VALLEY.rings(x), 0.08, colour="muted", width=1.5, glides=True),
        a.through(lines, colour="muted", dash="dash", width=1.2),
        a.trail(x, range(len(x)), "x", 3),
        a.point("x", x, (-1, 1)),
    ]
    keys = [
        VALLEY.KEY,
        a.Key("steps of x", "x"),
        a.Key("the line searched", "muted", "dash"),
        a.Key("as high as x", "muted"),
    ]
    moves = [
        "no move" if idle else ("sideways", "up")[at]
        for at, idle in zip(axes, is_wasted, strict=True)
    ]
    verdict = f"After step {len(picks)}, x has come {1 - VALLEY.left(x[-1]):.0%} of the way. "
    if is_wasted.any():
        verdict += f"Steps wasted: {is_wasted.sum()}. x was already lowest on that line."
    elif len(picks) == 1:
        verdict += "Only the other arrow can move it now."
    else:
        verdict += "These choices alternate, and no order does better."
    return a.Scene(
        [VALLEY.panel("A valley of f, from above", (0.1, 0.1), marks, keys)],
        ["The start", *(f"Step {k}: {move}" for k, move in enumerate(moves, 1))],
        verdict,
        numbers={"kappa": str(KAPPA), "gain": a.percent(KAPPA / VALLEY.problem.lipschitz.prod())},
        goal=_goal(1 - VALLEY.left(x)),
        seconds=min(0.8 * len(picks), 20),
    )


def _goal(come: a.Floats) -> a.Goal:
    """Half the way, within the steps that are allowed."""
    best, spare = float(come[: ALLOWED + 1].max()), ALLOWED + 1 - len(come)
    rest = f"{a.with_unit(spare, 'steps')} left" if spare > 0 else "no step left"
    return a.Goal(min(2 * best, 1), f"{best:.0%} of the way, with {rest}.", best >= 0.5)
