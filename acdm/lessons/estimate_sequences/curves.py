"""The proof's quantities over a whole run, and how much room each of its inequalities has."""

import numpy as np

from acdm.arrays import Ints
from acdm.drawing import figures
from acdm.drawing.scene import Axis, Panel
from acdm.drawing.series import Series, series_panel
from acdm.drawing.wording import number
from acdm.theory.estimate_sequence import EstimateSequence


def curve_panels(run: EstimateSequence, every: Ints, frames: Ints) -> list[Panel]:
    """Four plots whose curves include the steps ``every``, with a cursor at each of ``frames``."""
    steps = np.union1d(every, np.arange(0, len(run.gap), 1 + len(run.gap) // 800))
    envelope = run.remainder * run.potential[0]
    groups = {
        ("The squeeze", "height above the minimum"): [
            Series("f at x", run.gap, "x"),
            Series("bottom of φ", np.where(run.minimum > 0, run.minimum, np.nan), "v"),
            Series(
                "its depth, if under the minimum",
                np.where(run.minimum < 0, -run.minimum, np.nan),
                "v",
                "dot",
            ),
            Series("ceiling, on average", envelope, "ink", "dash", is_fixed=True),
        ],
        ("The potential and its two parts", "value"): [
            Series("V", run.potential, "acdm"),
            Series("the gap", run.gap, "x", "dash"),
            Series("penalty for v's distance", run.distance_term, "v", "dashdot"),
        ],
        ("How the blend changes", "value"): [
            Series("share θ blended in", run.progress, "acdm"),
            Series("first guess left", run.remainder, "ink", "dash"),
            Series("curvature of φ", run.curvature, "v", "dashdot"),
        ],
    }
    x = Axis("steps taken", 0, 1.02 * steps[-1])
    panels = [
        series_panel(title, x, y_title, steps, frames, [one.at(steps) for one in series], rows=4)
        for (title, y_title), series in groups.items()
    ]
    by_name = run.margins()
    margins = [
        Series(name, np.arcsinh(100 * by_name[key][steps]), colour, dash)
        for key, name, colour, dash in [
            ("lower", "lower bowl under the minimum", "y", "dash"),
            ("upper", "φ above f at x", "v", "dashdot"),
            ("potential", "V falls as promised", "acdm", "solid"),
        ]
    ]
    ticks = {float(np.arcsinh(100 * at)): number(at) for at in (-100, -1, 0, 1, 100)}
    span = figures.linear_axis(
        "room to spare (below 0: broken)", *(one.values for one in margins), [-6, 6]
    )
    zero = Series("", np.zeros(len(steps)), "alert", is_fixed=True)
    y = Axis(span.title, span.low, span.high, ticks=ticks)
    return [
        *panels,
        series_panel(
            "The proof's three claims, on average", x, y, steps, frames, [*margins, zero], rows=4
        ),
    ]
