"""Leaning towards the scout before each step turns its lead into speed."""

from collections.abc import Sequence

import numpy as np

from acdm import authoring as a

VALLEY, REACH, STEPS, SEED = a.Valley(100, 45), 3.0, 30, 7
SLOW_STEPS, PAUSE = 4, 4
"""The last few steps are shown in two beats, each of which lasts so many frames."""


def runs(lean: float, seed: int) -> tuple[list[a.Step], a.Floats]:
    """The steps of a run with this lean, and CD's path on the same draws."""
    plan = VALLEY.plan("cd", seed)
    picks, held = a.draws(plan, STEPS), a.Coefficients(lean, 1.0, REACH)
    return a.steered(plan, VALLEY.start, picks, held), a.walk(VALLEY.problem, VALLEY.start, picks)


@a.chapter("lean")
def lean(
    lean: float = a.slider(
        "The lean α_{k}",
        0.2,
        "The share of the way from x to v.",
        stops=(0.0, 0.02, 0.05, 0.1, 0.2, 0.3),
    ),
) -> a.Scene:
    """The step close up, beside the race that it wins. The film slows down for its last steps."""
    steps, plain = runs(lean, SEED)
    frames = [(k, True) for k in range(STEPS - SLOW_STEPS)]
    for k in range(STEPS - SLOW_STEPS, STEPS):
        frames += [(k, False)] * PAUSE + [(k, True)] * PAUSE
    done = [k + has_stepped for k, has_stepped in frames]
    x, v = a.tracks(VALLEY.start, steps)
    racers = [
        a.trail(x, done, "x", 2),
        a.trail(plain, done, "cd", 2),
        a.walker(plain[done], "cd", "CD: no lean"),
        a.point("v", v[done], (-1, 1)),
        a.point("x", x[done], (1, -1)),
    ]
    race = VALLEY.panel("The whole valley", (0.18, 0.26), racers, columns=6)
    return a.Scene(
        [_close_up(steps, frames, x[done], v[done]), race],
        [f"Step {k + 1}: " + ("move from y" if moved else "lean towards v") for k, moved in frames],
        _verdict(lean, x[-1], plain[-1]),
        numbers={"lean": a.number(lean)},
        lit_lines=[int(moved) if k >= STEPS - SLOW_STEPS else -1 for k, moved in frames],
        seconds=20,
    )


def _close_up(
    steps: Sequence[a.Step], frames: Sequence[tuple[int, bool]], x: a.Floats, v: a.Floats
) -> a.Panel:
    every = np.array([[step.x, step.y, step.v, step.next_x, step.next_v] for step in steps])
    at = [k for k, _ in frames]
    old_x, y, old_v = every[at, 0], every[at, 1], every[at, 2]
    # The camera holds the neighbouring steps too, which keeps it from jerking.
    near = np.array([every[np.clip(np.arange(k - 1, k + 2), 0, STEPS - 1)] for k in at])
    low, high = near.min(axis=(1, 2)), near.max(axis=(1, 2))
    middle, half = (low + high) / 2, np.maximum(0.58 * (high - low).max(axis=1), 0.08)[:, None]

    def move(tail: a.Floats, head: a.Floats, colour: str, terms: str) -> a.Line:
        return a.arrow(a.link(tail, head), 9, colour=colour, width=3, glides=True, terms=terms)

    rings = VALLEY.rings(np.linspace(1.3, 0.1, 13)[:, None] * VALLEY.start)
    has_stepped = np.array([moved for _, moved in frames])[:, None]
    left_v = a.only(has_stepped, old_v)
    return a.Panel(
        "One step, close up",
        *VALLEY.axes(0, 0),
        backdrop=[a.through(ring, colour="level", width=0.8, opacity=0.45) for ring in rings],
        marks=[
            a.through(a.link(old_x, old_v), colour="muted", width=1.2, dash="dash", glides=True),
            move(old_x, y, "y", "lean"),
            move(a.only(has_stepped, y), x, "x", "slope"),
            move(left_v, v, "v", "gamma"),
            a.dot(old_x, 5, colour="x", opacity=0.45, label="old x", side=(-1, -1), glides=True),
            a.dot(left_v, 5, "square", (1, -1), colour="v", opacity=0.45, label="old v"),
            a.point("y", y, (1, -1)),
            a.point("v", v, (1, 1)),
            a.point("x", x, (-1, 1)),
        ],
        keys=[a.Key("lean", "y"), a.Key("step", "x"), a.Key(f"{REACH:g} times the step", "v")],
        camera=np.stack([middle - half, middle + half], axis=-1).reshape(-1, 4),
        to_scale=True,
    )


def _verdict(lean: float, x: a.Floats, plain: a.Floats) -> str:
    come = f"{1 - VALLEY.left(x):.0%} of the way"
    if not lean:
        return f"With no lean, y is x and the method is CD: {come} in {STEPS} steps."
    crawled = 1 - VALLEY.left(plain)
    return f"On the same {STEPS} random draws, x comes {come}, and CD {crawled:.0%}."
