"""A measured map of which method finishes first."""

from collections.abc import Sequence

import numpy as np

from acdm.arrays import Floats
from acdm.drawing import figures
from acdm.drawing.marks import Line, Mark, Readout
from acdm.drawing.palette import LOOKS
from acdm.drawing.scene import Axis, Key, Panel, Scene, Targets
from acdm.drawing.wording import listed, number, with_unit
from acdm.experiments.work_map import (
    KAPPAS,
    MOST_PASSES,
    RIVALS,
    TARGET,
    TILTS,
    fitted_slope,
    measure_map,
    predicted_boundary,
    worst_case_passes,
)
from acdm.lessons.common.script import script
from acdm.lessons.limits.settings import MapSettings
from acdm.lessons.request import Request
from acdm.methods.families import METHODS
from acdm.methods.settings import RunSettings
from acdm.specs.build import build
from acdm.specs.catalogue import KINDS

TILT_NAMES = {-2.0: "−2", -1.0: "−1", 0.0: "0", 1.0: "1"}


def compose(request: Request[MapSettings]) -> Scene:
    """Each cell lights up, in the winner's colour, when its first method finishes."""
    n, seed = request.settings.size, request.settings.seed
    passes = measure_map(n, seed, request.report)

    clock = np.geomspace(
        passes.min() * 0.8, np.minimum(passes[:3].min(axis=0), MOST_PASSES).max() * 1.05, 80
    )
    wins = [np.bincount(passes[:count].argmin(axis=0).ravel(), minlength=count) for count in (3, 4)]
    tallies = [
        listed(
            [f"{won} for {METHODS[m].name}" for m, won in zip(RIVALS, tally, strict=False) if won]
        )
        for tally in wins
    ]
    worst = worst_case_passes(KAPPAS, seed)
    slopes = {m: fitted_slope(KAPPAS[1:], worst[at, 1:]) for at, m in enumerate(RIVALS)}
    usual = {option.key: option.default for option in KINDS["spectrum"].options}
    corner = build(
        usual | {"problem": "spectrum", "shape": "tilted", "tilt": 1.0, "n": n, "kappa": 100.0}
    )
    steps = [
        int(min(passes[at, -1, 3], MOST_PASSES) * (n if METHODS[m].is_coordinate else 1))
        for at, m in enumerate(RIVALS)
    ]
    return Scene(
        [
            _map(
                "Without CG: the winner's passes", n, seed, passes, RIVALS[:3], ("cd", "agd"), clock
            ),
            _map("With CG: ACDM's passes ÷ CG's", n, seed, passes, RIVALS, ("cg",), clock),
            _slopes_panel(worst, slopes),
        ],
        [with_unit(time, "passes") for time in clock],
        f"Of {passes[0].size} races to a gap of {number(TARGET)} at n = {n}, the wins without CG "
        f"are {tallies[0]}; with CG, {tallies[1]}. "
        f"With the worst kind of b, CD's work grows like κ to the power {slopes['cd']:.2f}, and "
        f"ACDM's to the power {slopes['acdm']:.2f}.",
        legend=[Key(METHODS[m].name, m, None, LOOKS[m].symbol) for m in RIVALS]
        + [Key("where that method's guarantee ties with ACDM's", "muted", "dash", group="ties")],
        seconds=5,
        notes=[
            "The slopes are fitted from κ = 10 on, for an even spectrum with n = 100 and a b that "
            "puts most of the error in the flattest direction. CG's is lower, since it adapts to "
            "the spectrum: here it never needs as many as n iterations."
        ],
        curves={
            f"{METHODS[m].name}, tilt {tilt:g}": (KAPPAS, passes[at, row])
            for at, m in enumerate(RIVALS)
            for row, tilt in enumerate(TILTS)
        }
        | {f"{METHODS[m].name}, worst case": (KAPPAS, worst[at]) for at, m in enumerate(RIVALS)},
        curve_axes=("kappa", "passes"),
        script=script(
            corner,
            [(RunSettings(m, seed=seed), count) for m, count in zip(RIVALS, steps, strict=True)],
        ),
    )


def _map(
    title: str,
    n: int,
    seed: int,
    passes: Floats,
    methods: Sequence[str],
    ties: Sequence[str],
    clock: Floats,
) -> Panel:
    least, winners = (
        passes[: len(methods)].min(axis=0).ravel(),
        passes[: len(methods)].argmin(axis=0).ravel(),
    )
    rows, columns = (index.ravel() for index in np.indices(passes.shape[1:]))
    corners = 0.47 * np.array([[-1, 1, 1, -1, -1, np.nan], [-1, -1, 1, 1, -1, np.nan]])
    marks: list[Mark] = []
    backdrop: list[Mark] = []
    for at, method in enumerate(methods):
        won = winners == at
        if won.any():
            xs = np.where(
                clock[:, None, None] >= least[won, None], columns[won, None] + corners[0], np.nan
            )
            marks.append(
                Line(
                    xs.reshape(len(clock), -1),
                    (rows[won, None] + corners[1]).ravel(),
                    fill=0.3,
                    colour=method,
                    width=0.6,
                )
            )
            backdrop.append(
                figures.points(
                    columns[won], rows[won] + 0.2, method, symbol=LOOKS[method].symbol, size=7
                )
            )
    shown, digits = ((passes[1] / passes[3]).ravel(), 1) if "cg" in methods else (least, 0)
    texts = [f"{value:.{digits}f}" if np.isfinite(value) else "–" for value in shown]
    backdrop.append(figures.texts(columns, rows - 0.15, texts))
    fine = np.linspace(-0.5, len(KAPPAS) - 0.5, 40)
    kappas = np.exp(np.polyval(np.polyfit(np.arange(len(KAPPAS)), np.log(KAPPAS), 1), fine))
    for rival in ties:
        tilts = predicted_boundary(n, kappas, np.linspace(-2.25, 1.25, 29), rival)
        tied = ~np.isnan(tilts)
        border = fine[tied], (tilts[tied] - TILTS[0]) / 0.5
        marks.append(Line(*border, colour=rival, dash="dash", width=2, group="ties"))

    names = [
        f"κ = {number(KAPPAS[column])}, tilt {number(TILTS[row])}\n"
        + "\n".join(
            f"{METHODS[m].name}: "
            + (with_unit(cost, "passes") if np.isfinite(cost) else "did not finish")
            for m, cost in zip(RIVALS, passes[:, row, column], strict=True)
        )
        for row, column in zip(rows, columns, strict=True)
    ]
    fixed = {
        "problem": "spectrum",
        "shape": "tilted",
        "n": n,
        "methods": ",".join(RIVALS),
        "target": TARGET,
        "seed": seed,
    }
    changes = {key: [str(value)] for key, value in fixed.items()}
    changes |= {
        "kappa": [f"{KAPPAS[at]:g}" for at in columns],
        "tilt": [f"{TILTS[at]:g}" for at in rows],
    }
    return Panel(
        title,
        Axis(
            "condition number κ",
            -0.5,
            len(KAPPAS) - 0.5,
            ticks={at: f"{kappa:g}" for at, kappa in enumerate(KAPPAS)},
        ),
        Axis(
            "few large eigenvalues ← tilt → even",
            -0.5,
            len(TILTS) - 0.5,
            ticks={at: TILT_NAMES.get(tilt, "") for at, tilt in enumerate(TILTS)},
        ),
        backdrop=backdrop,
        marks=marks,
        targets=Targets(columns, rows, names, changes, page="spd"),
        columns=4,
    )


def _slopes_panel(passes: Floats, slopes: dict[str, float]) -> Panel:
    backdrop, marks = [], list[Mark]()
    for row, (method, costs) in enumerate(zip(RIVALS, passes, strict=True)):
        look, finite = LOOKS[method], np.where(np.isfinite(costs), costs, np.nan)
        backdrop += [
            figures.line(KAPPAS, finite, method, dash=look.dash),
            figures.points(KAPPAS, finite, method, METHODS[method].name, symbol=look.symbol),
        ]
        marks.append(
            Readout(
                [f"{METHODS[method].name}: slope {slopes[method]:.2f}"],
                row,
                colour=method,
                is_left=True,
            )
        )
    for power, name in ((1, "κ"), (0.5, "√κ")):
        guide = KAPPAS[[3, -1]]
        marks.append(
            Line(
                guide,
                passes.min() * (guide / guide[0]) ** power,
                colour="muted",
                dash="dot",
                label=name,
            )
        )
    x = figures.log_axis("condition number κ", KAPPAS)
    return Panel(
        "Worst case: κ against √κ",
        x,
        figures.log_axis("passes", passes),
        backdrop=backdrop,
        marks=marks,
        columns=4,
    )
