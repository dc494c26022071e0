"""Lower bowls are blended into one estimate, whose centre is ACDM's point v."""

import numpy as np

from acdm import authoring as a
from acdm.lessons.estimate_sequences.chapters.trough import ACROSS, ENDS, Trough

BEATS = ("a lower bowl", "its centre pulls v", "blend it in, and step")


@a.chapter("blend")
def blend(
    blends: int = a.slider(
        "Lower bowls blended in",
        4,
        "Each step of the method reads one slope, and so brings one lower bowl.",
        stops=(1, 2, 3, 4, 5, 6, 8, 10, 12),
    ),
) -> a.Scene:
    """Each step in three beats, with the earlier estimates left faint."""
    trough = Trough()
    run, (step, beat, captions) = trough.blends(blends), a.in_beats(blends, BEATS)
    shown, (estimates, v), (lower, aim) = step + (beat == 2), run.estimates, run.lower
    pull, excess = a.link(v[step], aim[step]), run.estimates.excess[shown]
    pull[beat == 0, :, 0] = np.nan
    excesses = [f"excess {a.number(left, 2)}" for left in excess]
    marks = [
        *a.left_faint(ACROSS, estimates[1:-1], step, "v", 0.18),
        a.Line(ACROSS, lower[step], colour="y", width=2.5, glides=True),
        a.arrow(pull, 7, colour="muted", dash="dot"),
        a.dot(aim[step], 4, colour="y", glides=True),
        a.Line(ACROSS, estimates[shown], colour="v", width=3.5, glides=True),
        a.Line([0, 0], excess[:, None] * [0, 1], colour="alert", width=5, glides=True),
        a.text(0, excess / 2, excesses, 14, (8, 0), colour="alert", glides=True, anchor=0),
        a.point("y", run.y[step], (-1, -1)),
        a.level(v[shown, 1], ENDS, colour="v", dash="dot", width=1.5, glides=True),
        a.point("v", v[shown], label="scout v"),
        a.point("x", run.x[shown], (1, 1)),
    ]
    keys = [
        a.Key("first guess", "v", "dash"),
        a.Key("estimate φ", "v"),
        a.Key("its bottom", "v", "dot"),
        a.Key("lower bowl ℓ", "y"),
        a.Key("its pull on v", "muted", "dot"),
    ]
    first = a.Line(ACROSS, estimates[0], colour="v", dash="dash", width=1.5, opacity=0.7)
    panel = trough.panel("Blending", a.Axis("height", -2, 6), marks, keys, [first])
    left = (1 - trough.rate) ** blends
    verdict = (
        f"After {a.with_unit(blends, 'steps')}, at most {left:.0%} of the first excess can be "
        f"left. It went from {a.number(excess[0], 2)} to {a.number(excess[-1], 2)}, and x was "
        f"{'never' if (run.x[:, 1] <= v[:, 1] + 1e-12).all() else 'sometimes'} above the bottom."
    )
    numbers = {"rate": a.number(trough.rate), "centre": a.numbers(aim[step, 0])}
    return a.Scene(
        [panel],
        captions,
        verdict,
        numbers=numbers,
        posed_at=-len(BEATS),
        truth=a.Truth(0, v[-1, 0], v[-1, 1], "xy"),
        seconds=min(4.5 * blends, 24),
    )
