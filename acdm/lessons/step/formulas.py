"""The formulas of one iteration, filled with its numbers."""

import math
from collections.abc import Sequence
from itertools import accumulate

from acdm.arrays import Floats
from acdm.drawing.scene import SheetRow
from acdm.drawing.wording import number
from acdm.methods.plan import Plan
from acdm.methods.stepper import Step

X, Y, V = (f"[{name}|{name}]" for name in "xyv")


def formula_rows(
    plan: Plan, steps: Sequence[Step], frames: Sequence[tuple[int, str]], beats: str
) -> list[SheetRow]:
    """A row for each beat; its numbers appear once the iteration has reached it."""
    at = Y if plan.schedule else X
    numbers: dict[int, list[str]] = {k: [] for k, _ in frames}
    b_values = accumulate(
        (step.coefficients.keep for step in steps),
        lambda b, keep: b / math.sqrt(keep or 1),
        initial=2.0,
    )
    books = list(b_values)[1:]
    for k, filled in numbers.items():
        step, b = steps[k], books[k]
        mix, keep, reach = map(number, step.coefficients)
        filled.append(f"α_{{k}} = {mix},  β = {keep},  γ = {reach}")
        filled.append(
            f"{Y} = {mix}·[v|{_pair(step.v)}] + "
            f"{number(1 - step.coefficients.mix)}·[x|{_pair(step.x)}]\n   = [y|{_pair(step.y)}]"
        )
        if step.index is None:
            slope = f"∇f = {_pair(plan.problem.gradient(step.y))},  L = {number(plan.sigma_scale)}"
        else:
            chance, curvature = plan.probabilities[step.index], plan.curvatures[step.index]
            # Whole percents would call a rare draw impossible, and its rival certain.
            percent = f"{chance:.0%}" if 0.01 < chance < 0.99 else f"{chance:.2%}"
            slope = (
                f"i = {step.index + 1} (chance {percent}),  d = {number(step.slope)} / "
                f"{number(curvature)} = {number(step.slope / curvature)}"
            )
        filled.append(slope)
        moved_v = f",  {V} = [v|{_pair(step.next_v)}]" if plan.schedule else ""
        filled.append(f"{X} = [x|{_pair(step.next_x)}]{moved_v}")
        filled.append(f"b = {number(b)},  a = {number(b * step.coefficients.reach)}")

    tilde, span, total = ("L̃", "/(2n)", "S̃") if plan.method.has_lazy_form else ("L", "", "L")
    move = "d e_{i}" if plan.is_coordinate else "d"
    texts = {
        "a": ("Choose the coefficients", f"γ² − γ{span} = β (a/b)²,  β = 1 − γσ/{total}"),
        "b": ("Lean from x towards v", f"{Y} = α_{{k}} {V} + (1 − α_{{k}}) {X}"),
        "c": ("Draw a coordinate; read its slope", f"d = ∂_{{i}} f({at}) / {tilde}_{{i}}")
        if plan.is_coordinate
        else ("Read the whole gradient", f"d = ∇f({at}) / L"),
        "d": (
            "Step x; v goes γ times as far",
            f"{X} ← {Y} − {move}\n{V} ← β {V} + (1 − β) {Y} − γ {move}",
        )
        if plan.schedule
        else ("Step downhill", f"{X} ← {X} − {move}"),
        "e": ("Keep the books", "b ← b/√β,  a ← γ b"),
    }
    return [
        SheetRow(
            f"3{beat} · {texts[beat][0]}" if plan.method.has_lazy_form else texts[beat][0],
            texts[beat][1],
            [numbers[k]["abcde".index(beat)] if beat <= now else "" for k, now in frames],
        )
        for beat in beats
    ]


def _pair(point: Floats) -> str:
    return "({}, {})".format(*(f"{value:.2f}".replace("-", "−") for value in point))
