"""How many mantissa bits an accuracy costs, and how that grows with n."""

from collections.abc import Mapping

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.script import script
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.marks import Path
from acdm.drawing.palette import LOOKS
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.experiments.narrow_formats import BITS, FORM_NAMES, SIZES, bits_against_size, sweep_bits
from acdm.lessons.precision.formats import floor_caveats
from acdm.lessons.precision.settings import BitsSettings


def compose(request: Request[BitsSettings]) -> Scene:
    """Left, the user's problem at each mantissa length; right, a family that grows."""
    built, target, _ = request.built, request.settings.accuracy, request.linear_problem
    sweep = sweep_bits(built, request.settings.seed, request.report)
    bests, levels = sweep.best_gaps, sweep.floors
    needs = {form: bits_against_size(form, target) for form in ("lazy-literal", "lazy")}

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
    if sweep.is_cut_short:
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
                backdrop=[guide],
                marks=_paths(BITS, bests),
                keys=[Key("4× per bit", "muted", "dot")],
            ),
            Panel(
                f"Bits needed for a gap of {number(target)}",
                x,
                Axis("mantissa bits", 0, 56),
                backdrop=[fit],
                marks=_paths(SIZES, needs),
                keys=[Key(f"{offset:.1f} + {slope:.1f} log₂ n", "muted", "dot")],
            ),
        ],
        [f"{bits} bits" for bits in BITS],
        f"{own}On the Poisson family the rebased form needs {slope:.1f} more bits each time n "
        "doubles, in line with the paper's O(log n); "
        f"the literal form needs {np.nanmean(needs['lazy-literal'] - needs['lazy']):.0f} more "
        "than that on average.",
        legend=[Key(name, *LOOKS[form], form) for form, name in FORM_NAMES.items()],
        moments=BITS,
        seconds=4,
        notes=[*built.notes, *caveats],
        curves={f"best gap against bits, {form}": (BITS, values) for form, values in bests.items()}
        | {f"bits against n, {form}": (SIZES, values) for form, values in needs.items()},
        curve_axes=("x", "y"),
        script=script(
            built,
            [(request.run_settings("acdm", precision=bits), sweep.steps) for bits in BITS.tolist()],
        ),
    )


def _paths(x: Floats, curves: Mapping[str, Floats]) -> list[Path]:
    return [
        Path(
            x,
            values,
            symbol=symbol,
            colour=colour,
            dash=dash,
            group=form,
            label=FORM_NAMES[form],
            width=2.2,
        )
        for form, values in curves.items()
        for colour, dash, symbol in [LOOKS[form]]
    ]
