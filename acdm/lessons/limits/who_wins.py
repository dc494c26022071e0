"""A measured map of which method finishes first."""

from collections.abc import Sequence

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.script import script
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.arranging import opening_on
from acdm.drawing.marks import Line, Mark, Readout
from acdm.drawing.palette import LOOKS
from acdm.drawing.scene import Axis, Key, Panel, Scene, Targets
from acdm.drawing.wording import number, with_unit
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
from acdm.lessons.limits import cells
from acdm.lessons.limits.settings import MapSettings
from acdm.methods.families import METHODS
from acdm.methods.settings import RunSettings
from acdm.specs.build import build
from acdm.specs.catalogue import KINDS

NUMBER_DROP = 0.21
"""A cell's number stands so far under its middle, to leave room for the winner's symbol."""


def compose(request: Request[MapSettings]) -> Scene:
    """Each cell lights up, in the winner's colour, when its first method finishes."""
    n, seed = request.settings.size, request.settings.seed
    passes = measure_map(n, seed, request.report)
    duel = cells.against_cg(n, seed, request.report)
    clock = cells.clock(passes[:3].min(axis=0), passes.min(axis=0))
    tallies = [cells.tally(passes[:count], RIVALS[:count]) for count in (3, 4)]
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
    maps = [
        _map(n, seed, passes, RIVALS[:3], clock, "The winner, and its passes"),
        _map(n, seed, passes, RIVALS, clock, duel),
    ]
    scene = Scene(
        [*maps, _slopes_panel(worst, slopes)],
        [with_unit(time, "passes") for time in clock],
        f"{duel}. Of {passes[0].size} races to a gap of "
        f"{number(TARGET)} at n = {n}, without CG: {tallies[0]}. With CG: {tallies[1]}.",
        legend=[
            Key(f"{METHODS[m].name}'s guarantee = ACDM's", m, "dash", group=f"tie-{m}")
            for m in ("cd", "agd", "cg")
        ],
        seconds=12,
        notes=[
            f"With the worst kind of right-hand side, CD's work grows like κ to the power "
            f"{slopes['cd']:.2f}, and ACDM's to the power {slopes['acdm']:.2f}.",
            "The slopes are fitted from κ = 10 on, for an even spectrum with n = 100 and a b that "
            "puts most of the error in the flattest direction. CG's is lower, since it adapts to "
            "the spectrum: here it never needs as many as n iterations.",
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
            'for run in runs:\n    print(run.trace.passes[-1], "passes")\n',
        ),
    )
    return opening_on(scene, maps)


def _map(
    n: int, seed: int, passes: Floats, methods: Sequence[str], clock: Floats, heading: str
) -> Panel:
    has_cg, entered = "cg" in methods, passes[: len(methods)]
    rows, columns, winners = cells.ROWS, cells.COLUMNS, cells.winners(entered)
    marks: list[Mark] = [*cells.tiles(entered, methods, clock)]
    backdrop: list[Mark] = [
        figures.points(columns[won], rows[won] + 0.23, m, symbol=LOOKS[m].symbol, size=7)
        for at, m in enumerate(methods)
        if (won := winners == at).any()
    ]
    keys = [
        Key(f"{METHODS[m].name} wins", m, None, LOOKS[m].symbol)
        for at, m in enumerate(methods)
        if at in winners
    ]
    shown = (passes[1] / passes[3] if has_cg else entered.min(axis=0)).ravel()
    digits = np.where(shown < 1.05, 2, 1) * has_cg
    texts = [f"{v:.{d}f}" if np.isfinite(v) else "–" for v, d in zip(shown, digits, strict=True)]
    fine = np.linspace(-0.5, len(KAPPAS) - 0.5, 40)
    kappas = np.exp(np.polyval(np.polyfit(np.arange(len(KAPPAS)), np.log(KAPPAS), 1), fine))
    for rival in ("cg",) if has_cg else ("cd", "agd"):
        tilts = predicted_boundary(n, kappas, np.linspace(-2.25, 1.25, 29), rival)
        tied = ~np.isnan(tilts)
        border = _clear_of_numbers(fine[tied], (tilts[tied] - TILTS[0]) / 0.5)
        marks.append(Line(*border, colour=rival, dash="dash", opacity=0.7, group=f"tie-{rival}"))
    marks += [figures.texts(columns, rows - NUMBER_DROP, texts), Readout([heading], is_left=True)]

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
        "With CG: ACDM's passes ÷ CG's" if has_cg else "Without CG",
        cells.kappa_axis(),
        Axis(
            "how many eigenvalues are large",
            -0.5,
            len(TILTS) + 0.3,
            ticks={0: "a few", len(TILTS) // 2: "some", len(TILTS) - 1: "many"},
        ),
        backdrop=backdrop,
        marks=marks,
        keys=keys + [Key("grey: a tie", "muted/0.3", None, "square")] * (len(methods) in winners),
        targets=Targets(columns, rows, names, changes, page="spd"),
    )


def _clear_of_numbers(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """A line over the map, with a gap wherever it would strike through a cell's number."""
    if not len(x):
        return x, y
    along = np.linspace(0, len(x) - 1, 12 * len(x))
    x, y = (np.interp(along, np.arange(len(x)), values) for values in (x, y))
    across, up = (np.abs(values - np.rint(values)) for values in (x, y + NUMBER_DROP))
    return x, np.where((across < 0.24) & (up < 0.15), np.nan, y)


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
    )
