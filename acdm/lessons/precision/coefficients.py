"""The recurrence for γ and β in a narrow format."""

import math

import numpy as np

from acdm.authoring.script import script
from acdm.composing.request import Request
from acdm.drawing.marks import Cursor
from acdm.drawing.scene import Axis, Fact, Scene
from acdm.drawing.series import Series, series_panel
from acdm.drawing.wording import number
from acdm.lessons.precision.settings import CoefficientSettings
from acdm.precision.formats import parse_format
from acdm.theory.coefficients import history

MOST_STEPS = 3_000_000


def compose(request: Request[CoefficientSettings]) -> Scene:
    """γ_k and 1 − β_k as the format computes them, against float64."""
    precision = request.settings.precision
    plan = request.plan("acdm", precision=precision, rounding=request.settings.rounding)
    assert plan.schedule is not None
    length = min(MOST_STEPS, max(100, math.ceil(30 / plan.rate)))
    steps = np.union1d(np.arange(60), np.geomspace(60, length, 240).astype(int))
    exact, narrow = (
        history(plan.schedule, steps),
        history(plan.schedule, steps, plan.settings.make_rounding()),
    )
    with np.errstate(all="ignore"):
        error = np.abs(narrow.reach / exact.reach - 1)
    epsilon, times, name = parse_format(precision).epsilon, steps + 1, request.settings.format_name
    x = Axis("steps + 1", 0.9, 1.2 * times[-1], log=True)
    is_one = narrow.keep == 1
    leading, marks = int(np.argmin(is_one)), []
    is_finite = np.isfinite(narrow.reach)
    # Only some steps are sampled, and a stochastic β may be anything between them.
    if request.settings.rounding == "stochastic" or not is_finite.all():
        story = f"β is exactly 1 at {is_one.sum()} of the {len(steps)} steps shown."
    elif is_one.all():
        story = "β rounds to 1 at every step, so v never forgets."
    elif is_one[leading:].any():
        story = f"β rounds to 1 at some steps, and last at about step {steps[is_one][-1]:,}."
    elif leading:
        story = f"β rounds to 1 up to about step {steps[leading - 1]:,}; till then v never forgets."
        marks = [
            Cursor([times[leading - 1]], colour="alert", dash="dash", label="β = 1 until here")
        ]
    else:
        story = "β never rounds to 1."
    fate = (
        f"γ ends at {number(narrow.reach[-1])}, where it should be {number(exact.reach[-1])}"
        if error[-1] > 0.5
        else f"γ ends {number(100 * error[-1], 2)}% from its exact value"
    )
    if not is_finite.all():
        fate = f"the recurrence for γ overflows by step {steps[np.argmin(is_finite)]:,}"
    forgetting = [
        Series("rounded", np.where(is_one, np.nan, 1 - narrow.keep), "alert"),
        Series("exact", exact.reach * plan.ratio, "ink", "dash", True),
        Series("rounds to 0 below", np.array(epsilon / 4), "muted", "dot", True),
    ]
    reaches = [
        Series("rounded", narrow.reach, "alert"),
        Series("exact", exact.reach, "ink", "dash", True),
    ]
    errors = [
        Series("", np.where(error > 0, error, np.nan), "alert"),
        Series("machine precision", np.array(epsilon), "muted", "dot", True),
    ]
    return Scene(
        [
            series_panel("The reach", x, "γ", times, times, reaches, columns=4),
            series_panel("Its error", x, "relative error", times, times, errors, columns=4),
            series_panel(
                "What v forgets", x, "1 − β", times, times, forgetting, columns=4, marks=marks
            ),
        ],
        [f"k = {step:,}" for step in steps],
        f"In {name}, {fate}. {story}",
        moments=steps,
        facts=[
            Fact("θ∞ = 1 − β∞", number(plan.rate)),
            Fact(
                "Bits for β∞ < 1",
                str(max(2, math.floor(-math.log2(4 * plan.rate)) + 1)),
                "With fewer mantissa bits, β's limit rounds to 1. If rounding stops γ short of "
                "its own limit, β stays nearer to 1, and may need more bits than this.",
            ),
        ],
        notes=request.built.notes,
        curves={
            "gamma, exact": (steps, exact.reach),
            "gamma, rounded": (steps, narrow.reach),
            "beta, exact": (steps, exact.keep),
            "beta, rounded": (steps, narrow.keep),
        },
        script=script(request.built, [(plan.settings, length)]),
    )
