"""The work that methods need along one swept setting, and their ratio over two."""

import math
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
import plotly.graph_objects as go

from acdm.arrays import Floats
from acdm.charts import style
from acdm.drawing.palette import LOOKS
from acdm.drawing.wording import number, with_unit
from acdm.experiments.finishes import Finish, Outcome
from acdm.experiments.trends import PowerLaw, Trend
from acdm.methods.families import METHODS

_FAILURES = {
    Outcome.CAP: ("triangle-up-open", "stopped at the cap"),
    Outcome.FLOOR: ("x-thin-open", "stuck at a rounding floor"),
    Outcome.BLEW_UP: ("asterisk-open", "blew up"),
    Outcome.UNSOLVABLE: ("circle-x-open", "has no solution to reach"),
}
_AT_THEIR_WORK = (Outcome.FINISHED, Outcome.CAP)
_HEADROOM = 2.0
"""The map's colours run this far past its ratios, so that every cell is pale enough to write on."""
_MOST_TICKS = 12


class Swept(NamedTuple):
    """A swept setting, as an axis shows it."""

    title: str
    symbol: str
    labels: Sequence[str]
    """Each of its values, in words."""
    places: Floats
    """Where each lies on the axis."""
    is_log: bool
    may_be_power: bool
    """Whether it makes sense to fit a power of it."""


def exponent_words(law: PowerLaw, is_exact: bool = False) -> str:
    """An exponent with its uncertainty, such as 0.53 ± 0.02, unless it comes from a formula."""
    margin = "" if is_exact or math.isnan(law.margin) else f" ± {max(law.margin, 0.01):.2f}"
    return f"{round(law.exponent, 2) + 0:.2f}{margin}".replace("-", "−")


def shown_law(trend: Trend, swept: Swept) -> PowerLaw | None:
    """The trend's power law, if one makes sense and describes the medians."""
    law = trend.law if swept.may_be_power else None
    return law if law and law.is_straight else None


def work_figure(trends: Sequence[Trend], swept: Swept, rtol: float, hint: str = "") -> go.Figure:
    """Every seed's passes, the medians, and each method's power law or best value.

    A point's ``customdata`` is its number, its method and its seed's number. ``hint`` ends the
    words that show on pointing at it.
    """
    figure = style.new_figure(
        xaxis=_axis(swept),
        yaxis=style.axis(f"passes until the residual is {number(rtol)} (log scale)", is_log=True),
        showlegend=True,
    )
    for trend in trends:
        _add_medians(figure, trend, swept)
    passes = [
        run.passes
        for trend in trends
        for seeds in trend.runs
        for run in seeds
        if run.passes and run.outcome in _AT_THEIR_WORK
    ]
    top, span = max(passes, default=1), max(passes, default=1) / min(passes, default=1)
    gap = max(span, 10) ** 0.07
    for row, trend in enumerate(trends):
        _add_runs(figure, trend, swept, hint, never=top * gap ** (3 + row))
    ended = {run.outcome for trend in trends for seeds in trend.runs for run in seeds}
    for outcome, (symbol, words) in _FAILURES.items():
        if outcome in ended:
            marker = {"symbol": symbol, "color": style.colour("muted"), "size": 10}
            figure.add_scatter(x=[None], y=[None], mode="markers", marker=marker, name=words)
    if ended.difference(_AT_THEIR_WORK):
        figure.add_hrect(
            top * gap**2,
            top * gap ** (3 + len(trends)),
            fillcolor=style.colour("grid"),
            line_width=0,
            layer="below",
            label={"text": "never finishes", "textposition": "middle right"},
        )
    ticks = [tick for tick in _ticks(span) if top / span / 2 <= tick <= top * gap**1.5]
    figure.update_yaxes(tickvals=ticks, ticktext=[number(tick) for tick in ticks])
    return figure


def _ticks(span: float) -> list[float]:
    """Round numbers for a logarithmic axis whose ends differ by this factor."""
    leads = (1,) if span > 300 else (1, 2, 5) if span > 4 else (1, 1.5, 2, 3, 4, 5, 7)
    return [lead * 10.0**power for power in range(-6, 13) for lead in leads]


def _axis(swept: Swept) -> dict[str, object]:
    every = math.ceil(len(swept.places) / _MOST_TICKS)
    low, high = (np.log10 if swept.is_log else np.asarray)([min(swept.places), max(swept.places)])
    room = 0.05 * (high - low) or 0.5
    return style.axis(style.literal(swept.title) + " (log scale)" * swept.is_log, swept.is_log) | {
        "tickvals": swept.places[::every].tolist(),
        "ticktext": [style.literal(label) for label in swept.labels[::every]],
        "range": [low - room, high + room],
    }


def _add_medians(figure: go.Figure, trend: Trend, swept: Swept) -> None:
    look, name, medians = LOOKS[trend.method], METHODS[trend.method].name, trend.medians
    order, law = np.argsort(swept.places), shown_law(trend, swept)
    figure.add_scatter(
        x=swept.places[order].tolist(),
        y=medians[order].tolist(),
        name=name + _slope_words(trend, law),
        legendgroup=trend.method,
        mode="markers" if law else "lines+markers",
        line=style.line(look),
        marker=style.marker(look, 15, is_open=True) | {"line": {"width": 2}},
        hoverinfo="skip",
    )
    if law:
        fitted = swept.places[medians > 0]
        ends = np.array([fitted.min(), fitted.max()])
        figure.add_scatter(
            x=ends.tolist(),
            y=(law.factor * ends**law.exponent).tolist(),
            name=f"{name}, fitted",
            legendgroup=trend.method,
            showlegend=False,
            mode="lines",
            line=style.line(look),
            hoverinfo="skip",
        )
    elif (best := trend.best) is not None and medians[best] > 0 and all(trend.runs):
        place = swept.places[best]
        figure.add_annotation(
            x=math.log10(place) if swept.is_log else place,
            y=math.log10(medians[best]),
            text=f"{name}: best",
            font={"color": style.colour(look.colour)},
            arrowcolor=style.colour(look.colour),
            standoff=10,
            ax=30 if best < len(medians) / 2 else -30,
            ay=20,
            xanchor="left" if best < len(medians) / 2 else "right",
        )


def _slope_words(trend: Trend, law: PowerLaw | None) -> str:
    theorem = law and trend.theorem
    promised = f"; its bound has {exponent_words(theorem, is_exact=True)}" if theorem else ""
    return f": slope {exponent_words(law)}{promised}" if law else ""


def _add_runs(figure: go.Figure, trend: Trend, swept: Swept, hint: str, never: float) -> None:
    """A mark for each run. One that no further work would finish lies at the height ``never``."""
    look, name = LOOKS[trend.method], METHODS[trend.method].name
    for outcome in Outcome:
        runs = [
            (at, seed, run)
            for at, seeds in enumerate(trend.runs)
            for seed, run in enumerate(seeds)
            if run.outcome is outcome
        ]
        if not runs:
            continue
        marker = style.marker(look, 6)
        if outcome in _FAILURES:
            marker |= {"symbol": _FAILURES[outcome][0], "size": 10, "line": {"width": 1.5}}
        figure.add_scatter(
            x=[float(swept.places[at]) for at, _, _ in runs],
            y=[run.passes if outcome in _AT_THEIR_WORK else never for _, _, run in runs],
            customdata=[[at, trend.method, seed] for at, seed, _ in runs],
            text=[
                f"{name}, {style.literal(f'{swept.symbol} = {swept.labels[at]}')}"
                f"<br>{_run_words(run)}{hint and '<br>'}{hint}"
                for at, _, run in runs
            ],
            name=f"{name}, {outcome}",
            legendgroup=trend.method,
            showlegend=False,
            mode="markers",
            marker=marker,
            opacity=0.7,
            hoverinfo="text",
        )


def _run_words(run: Finish) -> str:
    passes = with_unit(run.passes, "passes")
    if run.outcome is Outcome.FINISHED:
        return f"{passes}, at step {run.steps:,}"
    return f"{_FAILURES[run.outcome][1]}: {number(run.residual, 2)} at best, in {passes}"


def ratio_figure(
    methods: tuple[str, str], across: Swept, up: Swept, ratios: Floats, is_run: Floats, hint: str
) -> go.Figure:
    """The first method's median passes over the second's, with a row for each value of ``up``.

    A cell that ``is_run`` but has no ratio is marked as unfinished. A cell's ``customdata`` is its
    number, counted along the rows.
    """
    slow, fast = (METHODS[key].name for key in methods)
    logs = np.log10(ratios)
    reach = max(float(np.abs(logs[np.isfinite(logs)]).max(initial=0)), math.log10(2))
    ticks = {-1.6 * reach: f"{slow} wins", 0: "a tie", 1.6 * reach: f"{fast} wins"}
    figure = style.new_figure(xaxis=_cell_axis(across), yaxis=_cell_axis(up))
    cells = list(product(range(len(up.labels)), range(len(across.labels))))
    words = [
        style.literal(f"{across.symbol} = {across.labels[x]}, {up.symbol} = {up.labels[y]}")
        + "<br>"
        + (
            f"{slow} needs {number(ratios[y, x], 2)} times the passes of {fast}"
            if np.isfinite(logs[y, x])
            else "A method did not finish"
        )
        + f"<br>{hint}"
        for y, x in cells
    ]
    numbers = [number(ratios[cell], 2) if np.isfinite(logs[cell]) else "" for cell in cells]
    hues = [LOOKS[methods[0]].colour, "page", LOOKS[methods[1]].colour]
    figure.add_heatmap(
        z=logs.tolist(),
        zmin=-_HEADROOM * reach,
        zmax=_HEADROOM * reach,
        colorscale=[[at / 2, style.colour(hue)] for at, hue in enumerate(hues)],
        xgap=2,
        ygap=2,
        customdata=[
            [[y * len(across.labels) + x] for x in range(len(row))] for y, row in enumerate(ratios)
        ],
        text=np.reshape(numbers, ratios.shape).tolist(),
        texttemplate="%{text}",
        textfont={"color": style.colour("ink")},
        hovertext=np.reshape(words, ratios.shape).tolist(),
        hoverinfo="text",
        hoverongaps=False,
        colorbar={
            "title": {
                "text": f"passes of {slow} ÷ passes of {fast}",
                "side": "top",
                "font": {"size": 13},
            },
            "orientation": "h",
            "lenmode": "pixels",
            "len": 300,
            "tickvals": list(ticks),
            "ticktext": list(ticks.values()),
            "thickness": 12,
            "outlinewidth": 0,
        },
    )
    # A heat map writes nothing in a cell that has no value.
    unfinished = [cell for cell in cells if is_run[cell] and not np.isfinite(logs[cell])]
    figure.add_scatter(
        x=[x for _, x in unfinished],
        y=[y for y, _ in unfinished],
        customdata=[[y * len(across.labels) + x] for y, x in unfinished],
        hovertext=[words[cells.index(cell)] for cell in unfinished],
        marker={"symbol": "x-thin-open", "color": style.colour("muted"), "size": 10},
        mode="markers",
        hoverinfo="text",
        showlegend=False,
    )
    return figure


def _cell_axis(swept: Swept) -> dict[str, object]:
    return style.axis(style.literal(swept.title)) | {
        "tickvals": list(range(len(swept.labels))),
        "ticktext": [style.literal(label) for label in swept.labels],
        "range": [-0.5, len(swept.labels) - 0.5],
        "showgrid": False,
        "fixedrange": True,
    }
