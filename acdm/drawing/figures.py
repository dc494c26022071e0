"""The static part of a panel is plain plotly JSON, because a ``go.Figure`` would cost 100 ms."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from acdm.drawing.scene import Axis, Panel, PlotlyTrace
from acdm.drawing.wording import number


def line(
    x: ArrayLike,
    y: ArrayLike,
    colour: str,
    name: str = "",
    *,
    dash: str = "solid",
    width: float = 1.5,
    group: str | None = None,
    fill: str | None = None,
) -> PlotlyTrace:
    """Return the trace of a fixed polyline, which answers to hovering if it has a ``name``."""
    trace = _scatter(x, y, "lines", name, group)
    trace["line"] = {"color": f"@{colour}", "dash": dash, "width": width}
    return trace | ({"fill": "toself", "fillcolor": f"@{fill}"} if fill else {})


def points(
    x: ArrayLike,
    y: ArrayLike,
    colour: str,
    name: str = "",
    *,
    symbol: str = "circle",
    size: float = 8,
    group: str | None = None,
) -> PlotlyTrace:
    """Return a trace with a fixed symbol at each point."""
    symbol = "triangle-up" if symbol == "triangle" else symbol
    marker = {"color": f"@{colour}", "symbol": symbol, "size": size}
    return _scatter(x, y, "markers", name, group) | {"marker": marker}


def texts(x: ArrayLike, y: ArrayLike, words: list[str]) -> PlotlyTrace:
    """Return a trace of fixed labels. plotly reads tags in them, so no user may supply them."""
    return _scatter(x, y, "text", "", None) | {"text": words, "textfont": {"color": "@ink"}}


def level(value: float, axis: Axis, colour: str, name: str = "", dash: str = "dot") -> PlotlyTrace:
    """Return the trace of a horizontal line at ``value`` across the whole of ``axis``."""
    return line([axis.low, axis.high], [value, value], colour, name, dash=dash)


def log_axis(title: str, *series: ArrayLike, floor: float = 1e-34, roof: float = 1e30) -> Axis:
    """Return a logarithmic axis that holds the positive, finite values of all the series."""
    values = np.concatenate([np.ravel(part) for part in series]).astype(float)
    values = np.clip(values[np.isfinite(values) & (values > 0)], floor, roof)
    low, high = (values.min(), values.max()) if len(values) else (0.1, 1.0)
    margin = max(1.25, (high / low) ** 0.04)
    return Axis(title, low / margin, high * margin, log=True)


def linear_axis(title: str, *series: ArrayLike, margin: float = 0.08) -> Axis:
    """Return a linear axis that holds the finite values of all the series."""
    values = np.concatenate([np.ravel(part) for part in series]).astype(float)
    values = values[np.isfinite(values)]
    low, high = (values.min(), values.max()) if len(values) else (0.0, 1.0)
    room = margin * ((high - low) or abs(high) or 1.0)
    return Axis(title, low - room, high + room)


def figure(panel: Panel) -> dict[str, Any]:
    """Return the panel's traces and axes as plotly JSON. The player adds the theme and the size."""
    x, y = _axis(panel.x), _axis(panel.y)
    if panel.to_scale:
        y["scaleanchor"] = "x"
        x["showgrid"] = y["showgrid"] = False
    # plotly draws no axes for a figure with no trace.
    return {"data": list(panel.traces) or [line([], [], "ink")], "layout": {"xaxis": x, "yaxis": y}}


def _scatter(x: ArrayLike, y: ArrayLike, mode: str, name: str, group: str | None) -> PlotlyTrace:
    trace: PlotlyTrace = {"type": "scatter", "mode": mode, "meta": group}
    trace |= {"x": np.asarray(x, dtype=float), "y": np.asarray(y, dtype=float)}
    hover = {"hovertemplate": f"{name}<br>%{{x:.4~g}}, %{{y:.3~e}}<extra></extra>"}
    return trace | (hover if name else {"hoverinfo": "skip"})


def _axis(axis: Axis) -> dict[str, Any]:
    ends = [float(axis.low), float(axis.high)]
    if not axis.title:
        return {"range": ends, "visible": False}
    layout: dict[str, Any] = {"title": {"text": axis.title}, "range": ends}
    is_plain = not axis.log and 1e-3 < max(map(abs, ends)) < 1e6
    layout |= {"exponentformat": "none" if is_plain else "power", "separatethousands": True}
    ticks = axis.ticks
    if axis.log:
        low, high = (math.log10(end) for end in ends)
        layout |= {"type": "log", "range": [low, high], "minexponent": 0}
        if high - low < 2.2:  # Too few powers of ten to read a value by.
            powers = range(math.floor(low), math.ceil(high))
            ticks = ticks or {at: number(at) for p in powers for at in (10.0**p, 3 * 10.0**p)}
        elif high - low < 8:
            layout["dtick"] = 1
    if ticks is not None:
        layout |= {"tickvals": [float(at) for at in ticks], "ticktext": [*ticks.values()]}
        layout |= {"tickmode": "array", "tickangle": 0}
    return layout
