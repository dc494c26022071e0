"""All four lines of ACDM on one step, and what the run does if nothing reins the scout in."""

import numpy as np

from acdm import authoring as a

VALLEY, STEPS, SHOWN, SEED = a.Valley(24, 45), 70, 8, 12
"""The step after the first ``SHOWN`` is taken apart."""
BEATS = ("lean to y", "read the slope", "x steps from y", "rein v in", "v steps")
LINES = (0, 1, 2, 3, 3)
"""The line of the formula that each beat carries out."""
PAUSE = 14
"""The frames that a beat lasts."""
NEAR, SOON = 0.03, 25
"""x has arrived within this share of the way. The challenge is to arrive by that step."""
TUNED = next(VALLEY.plan("acdm-simple").coefficients())


def run(keep: float, seed: int = SEED) -> list[a.Step]:
    """ACDM with its own lean and reach, and with this β."""
    plan = VALLEY.plan("cd", seed)
    return a.steered(plan, VALLEY.start, a.draws(plan, STEPS), TUNED._replace(keep=keep))


@a.chapter("whole-iteration")
def whole_iteration(
    keep: float = a.slider(
        "The share β that the scout keeps",
        0.9,
        "At 1 nothing reins the scout in.",
        stops=(0.2, 0.5, 0.7, 0.8, 0.9, 0.95, 1.0),
    ),
) -> a.Scene:
    """One step line by line, and then the rest of the run."""
    steps = run(keep)
    x, v = a.tracks(VALLEY.start, steps)
    slow, rest = np.repeat(np.arange(len(BEATS)), PAUSE), np.arange(SHOWN + 2, STEPS + 1)
    beat = np.append(slow, np.full(len(rest), len(BEATS)))
    x_done, v_done = (np.append(SHOWN + (slow >= at), rest) for at in (2, 4))
    marks = [
        a.trail(v, v_done, "v", 1.5),
        a.trail(x, x_done, "x", 3),
        a.point("v", v[v_done], (-1, 1)),
        a.point("x", x[x_done], (1, -1)),
    ]
    keys = [a.Key("path of x", "x"), a.Key("of v", "v")]
    whole = VALLEY.panel("The whole run", (0.15, 0.55), marks, keys, columns=5)
    captions = [f"Step {SHOWN + 1}: {BEATS[at]}" for at in slow] + a.step_captions(rest)
    numbers = {
        "lean": a.number(TUNED.mix, 2),
        "slope": a.number(steps[SHOWN].slope, 2),
        "keep": a.number(keep),
        "reach": a.number(TUNED.reach, 2),
    }
    return a.Scene(
        [_close_up(steps[SHOWN], beat), whole],
        captions,
        _verdict(VALLEY.left(x), VALLEY.left(v)),
        numbers=numbers,
        lit_lines=[LINES[at] for at in slow] + [-1] * len(rest),
        goal=_goal(VALLEY.left(x)),
        seconds=22,
    )


def _close_up(step: a.Step, beat: a.Ints) -> a.Panel:
    keep = step.coefficients.keep
    reined = keep * step.v + (1 - keep) * step.y
    places = np.array([step.x, step.y, step.v, step.next_x, step.next_v])
    low, high = places.min(axis=0), places.max(axis=0)
    margin = 0.22 * (high - low).max()

    def since(first: int, place: a.Floats) -> a.Floats:
        return a.only(beat[:, None] >= first, place)

    def move(first: int, tail: a.Floats, head: a.Floats, colour: str, terms: str) -> a.Line:
        ends = a.link(since(first, tail), since(first, head))
        return a.arrow(ends, 5, colour=colour, width=3.5, terms=terms)

    drawn = np.eye(2)[step.index or 0] * np.array([[-0.9], [0.9]]) * margin
    marks = [
        a.through(a.link(step.x, step.v), colour="muted", width=1, dash="dash"),
        a.through(since(1, step.y)[:, None] + drawn, width=1.5, dash="dot", terms="slope partial"),
        move(0, step.x, step.y, "y", "lean"),
        move(2, step.y, step.next_x, "x", "lipschitz"),
        move(3, step.v, reined, "lit", "beta"),
        move(4, reined, step.next_v, "v", "gamma"),
        a.dot(step.x, 5, colour="x", opacity=0.45, label="old x", side=(-1, -1)),
        a.dot(step.v, 5, "square", colour="v", opacity=0.45, label="old v"),
        a.point("y", since(0, step.y), (1, -1), size=6),
        a.point("x", since(2, step.next_x), (-1, 1), "new x", 6),
        a.point("v", since(4, step.next_v), (-1, 1), "new v", 6),
    ]
    keys = [
        a.Key("lean", "y"),
        a.Key("drawn coordinate", "ink", "dot"),
        a.Key("safe step", "x"),
        a.Key("rein", "lit"),
        a.Key("γ × the step", "v"),
    ]
    x, y = (a.Axis("", low[at] - margin, high[at] + margin) for at in range(2))
    title = f"Step {SHOWN + 1}, close up"
    return a.Panel(title, x, y, marks=marks, keys=keys, columns=7, to_scale=True)


def _verdict(x_left: a.Floats, v_left: a.Floats) -> str:
    if x_left.min() < -NEAR:
        return (
            f"The rein is too slack: v runs {-v_left.min():.0%} of the way past the bottom, and "
            f"drags x {-x_left.min():.0%} past it."
        )
    if x_left[-1] > NEAR:
        return f"The rein is too tight: after {STEPS} steps, {x_left[-1]:.0%} of the way is left."
    return f"x glides in: it is within {NEAR:.0%} of the bottom by step {np.argmax(x_left < NEAR)}."


def _goal(x_left: a.Floats) -> a.Goal:
    settled = int(np.flatnonzero(np.abs(x_left) > NEAR)[-1]) + 1
    words = f"x settles at step {settled}." if settled <= STEPS else "x has not settled by the end."
    return a.Goal(min(SOON / settled, 1), words, settled <= SOON)
