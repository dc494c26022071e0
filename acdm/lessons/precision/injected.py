"""The stability theorem of §4.2 against runs that are kicked at every step."""

import numpy as np

from acdm.authoring.script import script
from acdm.composing.request import Request
from acdm.drawing.marks import Cursor
from acdm.drawing.scene import Axis, Fact, Key, Scene
from acdm.drawing.series import Series, series_panel
from acdm.drawing.wording import number
from acdm.experiments.floors import floor_of
from acdm.experiments.injected_error import SEEDS, run_with_kicks
from acdm.lessons.precision.settings import InjectedSettings


def compose(request: Request[InjectedSettings]) -> Scene:
    """The measured error under δ_k, and the averaged gradient under its bound."""
    built, size = request.built, request.settings.epsilon
    plan = request.plan("acdm", error=size, error_kind=request.settings.error)
    measured = run_with_kicks(plan, built.start, request.report)
    theorem, steps = measured.theorem, measured.steps

    # δ_k bounds step k + 1, and only from the theorem's first step on.
    applies = steps > theorem.first_step
    delta = np.where(applies, theorem.delta(steps.astype(float) - 1), np.nan)
    gradient_bound = np.where(applies, theorem.gradient_bound(steps.astype(float)), np.nan)
    x = Axis("step k", 0, 1.02 * steps[-1])
    marks = [Cursor([theorem.first_step], colour="muted", dash="dash", width=1)]
    errors = [
        Series(f"mean of {SEEDS} runs", measured.error, "acdm"),
        Series("bound δ_{k}", delta, "alert", "dash", True),
        Series(
            "the kicks' part of it",
            np.where(steps > 0, theorem.noise_floor(steps.astype(float)), np.nan),
            "alert",
            "dot",
            True,
        ),
    ]
    gradients = [
        Series("measured", measured.gradient, "acdm"),
        Series("the theorem's bound", gradient_bound, "alert", "dash", True),
    ]
    floor = floor_of((steps, measured.error), plan.rate)
    ending = (
        Fact("Error at the end", number(measured.error[-1], 2), "The runs show no clear floor.")
        if floor is None
        else Fact("Floor reached", number(floor, 2))
    )
    is_small = size < theorem.largest_error
    verdict = (
        f"ε = {number(size)} {'meets' if is_small else 'breaks'} the theorem's condition ε < "
        f"{number(theorem.largest_error, 2)}. "
    )
    if applies.any():
        worst = float(np.nanmax(measured.error / delta))
        verdict += (
            f"From k = {theorem.first_step:,} on, where its condition on k holds, the measured "
            f"error is at most {number(worst, 2)} times "
            f"δ{'' if is_small else ', though nothing is promised'}."
        )
    else:
        verdict += f"The run ends before k = {theorem.first_step:,}, where the theorem starts."
    return Scene(
        [
            series_panel(
                "The error", x, "gap + σ × squared error of v", steps, steps, errors, marks=marks
            ),
            series_panel(
                "The gradient",
                x,
                "its square, averaged over steps k to 2k",
                steps,
                steps,
                gradients,
                marks=marks,
            ),
        ],
        [f"step {step:,}" for step in steps],
        verdict,
        moments=steps,
        legend=[Key("the step from which the theorem applies", "muted", "dash")],
        facts=[
            Fact("Largest ε allowed", number(theorem.largest_error, 2), "σ²/(8 S̃² n)"),
            Fact("First k allowed", f"{theorem.first_step:,}", "√(2 S̃ n/σ)"),
            ending,
        ],
        notes=[
            *built.notes,
            f"The gradient's mean over j is sampled every {steps[1]:,} steps.",
            *["The runs stop at this app's limit on work."] * measured.is_cut_short,
        ],
        curves={
            "measured error": (steps, measured.error),
            "delta": (steps, delta),
            "mean gradient": (steps, measured.gradient),
            "gradient bound": (steps, gradient_bound),
        },
        script=script(built, [(plan.settings, int(steps[-1]))]),
    )
