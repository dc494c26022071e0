"""How many mantissa bits an accuracy costs, and how that grows with n."""

import math
from functools import lru_cache

import numpy as np

from acdm.arrays import Floats
from acdm.methods.cost import step_cost
from acdm.problems.gallery import definite
from acdm.experiments import budget
from acdm.drawing import figures
from acdm.lessons.common import race_words
from acdm.lessons.precision.formats import FORM_LOOKS, floor_caveats
from acdm.drawing.marks import Path
from acdm.lessons.request import Request
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.experiments.floors import bits_needed, floor_of, sampled_gaps

BITS = np.array([4, 7, 10, 14, 18, 23, 28, 34, 40, 46, 52])
SIZES = np.array([4, 6, 8, 12, 16, 24, 32, 48, 64])
FORMS = ("plain", "lazy-literal", "lazy")


def compose(request: Request) -> Scene:
    """Left, the user's problem at each mantissa length; right, a family that grows."""
    built, problem, target = request.built, request.linear_problem, request["accuracy"]
    plan = request.plan("acdm", form="plain", precision=23)
    wanted = math.ceil(42 / plan.rate)
    steps = int(min(wanted, budget.WORK / len(BITS) / len(FORMS) / step_cost(plan)))
    bests = {form: np.empty(len(BITS)) for form in FORMS}
    levels: dict[int, float] = {}
    for done, bits in enumerate(BITS.tolist()):
        request.report(done / len(BITS), f"Running with {bits} bits")
        for form in FORMS:
            settings = request.settings("acdm", form=form, precision=bits)
            curve = sampled_gaps(problem, built.start, settings, steps)
            bests[form][done] = max(np.nanmin(curve[1]), 1e-40)
            # Under 10 bits the coefficients give out too, which is another effect.
            if form == "lazy" and bits >= 10 and (level := floor_of(curve, plan.rate)):
                levels[bits] = level
    needs = {form: _needs(form, target) for form in FORMS[1:]}

    slope, offset = np.polyfit(np.log2(SIZES), needs["lazy"], 1)
    middle = len(BITS) // 2
    guide = figures.line(
        BITS, bests["lazy"][middle] * 4.0 ** (BITS[middle] - BITS), "muted", dash="dot"
    )
    fit = figures.line(SIZES, offset + slope * np.log2(SIZES), "muted", dash="dot")
    x = Axis(
        "unknowns n of the 1-D Poisson problem",
        3.5,
        80,
        True,
        {n: str(n) for n in (4, 8, 16, 32, 64)},
    )
    caveats = floor_caveats(built)
    if steps < wanted:
        caveats.append("The runs stop at this app's limit on work, so some may still be falling.")
    own = ""
    if len(levels) >= 4 and not caveats:
        factor = 2 ** -np.polyfit(list(levels), np.log2(list(levels.values())), 1)[0]
        own = f"On this problem a bit lowers the rebased form's floor about {factor:.1f} times. "
    return Scene(
        [
            Panel(
                "Accuracy reached",
                Axis("mantissa bits", 2, 54),
                figures.log_axis("best relative gap", *bests.values()),
                traces=[guide],
                marks=_paths(BITS, bests),
                keys=[Key("4× per bit", "muted", "dot")],
            ),
            Panel(
                f"Bits needed for a gap of {number(target)}",
                x,
                Axis("mantissa bits", 0, 56),
                traces=[fit],
                marks=_paths(SIZES, needs),
                keys=[Key(f"{offset:.1f} + {slope:.1f} log₂ n", "muted", "dot")],
            ),
        ],
        [f"{bits} bits" for bits in BITS],
        f"{own}On the Poisson family the rebased form needs {slope:.1f} more bits each time n "
        "doubles, in line with the paper's O(log n); "
        f"the literal form needs {np.nanmean(needs['lazy-literal'] - needs['lazy']):.0f} more "
        "than that on average.",
        legend=[
            Key(look.name, colour, look.dash, look.symbol, form)
            for form in FORMS
            for _, look, colour in [FORM_LOOKS[form]]
        ],
        seconds=4,
        notes=[*built.notes, *caveats],
        curves={f"best gap against bits, {form}": (BITS, values) for form, values in bests.items()}
        | {f"bits against n, {form}": (SIZES, values) for form, values in needs.items()},
        curve_axes=("x", "y"),
        script=race_words.script(
            built, [(request.settings("acdm", precision=bits), steps) for bits in BITS.tolist()]
        ),
    )


@lru_cache(maxsize=32)
def _needs(form: str, target: float) -> Floats:
    return np.array([bits_needed(definite.poisson_line(n), form, target) for n in SIZES.tolist()])


def _paths(x: Floats, curves: dict[str, Floats]) -> list[Path]:
    return [
        Path(
            x,
            values,
            symbol=look.symbol,
            colour=colour,
            dash=look.dash,
            group=form,
            label=look.name,
            width=2.2,
        )
        for form, values in curves.items()
        for _, look, colour in [FORM_LOOKS[form]]
    ]
