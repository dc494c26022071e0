"""The palette and the methods' looks, as Plotly spells them.

Figures are made for a light page. The app swaps each colour for its twin in `ON_DARK`, so use
`colour`, and give transparency by a trace's ``opacity``.
"""

import html
from typing import Any

import plotly.graph_objects as go

from acdm.drawing.palette import COLOURS, Look

ON_DARK = {light: dark for name, (light, dark) in COLOURS.items() if name != "glow"}
"""For each colour of a light page, the one that replaces it on a dark page."""
_SYMBOLS = {"triangle": "triangle-up"}


def colour(name: str) -> str:
    """The palette's colour of this name, for a light page."""
    return COLOURS[name][0]


def literal(text: str) -> str:
    """Text that Plotly shows as it is. Otherwise it would read tags, templates and TeX in it."""
    return html.escape(text, quote=False).replace("$", "&#36;").replace("%{", "%&#123;")


def line(look: Look, width: float = 2) -> dict[str, Any]:
    """The ``line`` of a trace in a method's look."""
    return {"color": colour(look.colour), "dash": look.dash, "width": width}


def marker(look: Look, size: float, is_open: bool = False) -> dict[str, Any]:
    """The ``marker`` of a trace in a method's look."""
    symbol = _SYMBOLS.get(look.symbol, look.symbol) + "-open" * is_open
    return {"color": colour(look.colour), "symbol": symbol, "size": size}


def axis(title: str, is_log: bool = False) -> dict[str, Any]:
    """An axis with a faint grid."""
    return {
        "title": {"text": title, "standoff": 8},
        "type": "log" if is_log else "linear",
        "gridcolor": colour("grid"),
        "linecolor": colour("muted"),
        "zeroline": False,
        "exponentformat": "power",
        "automargin": True,
    }


def new_figure(**layout: Any) -> go.Figure:
    """An empty figure on the page's colours, with the legend above it."""
    figure = go.Figure(
        layout={
            "template": "none",
            "font": {"color": colour("ink"), "size": 14},
            "paper_bgcolor": colour("page"),
            "plot_bgcolor": colour("page"),
            "margin": {"l": 10, "r": 10, "t": 30, "b": 10},
            "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
            "hovermode": "closest",
            "hoverlabel": {"bgcolor": colour("page"), "font": {"color": colour("ink")}},
        }
    )
    return figure.update_layout(layout)
