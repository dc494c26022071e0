"""A Plotly figure in a page.

``st.plotly_chart`` is not used: it can lose the camera on a rerun, and has no dark palette of ours.
"""

from typing import Any

import plotly.graph_objects as go
from streamlit.components import v2

from acdm.charts.style import ON_DARK
from acdm.player import source
from acdm.ui import routes

_STYLE = """
.acdm-chart { height: clamp(340px, 100vh - 350px, 640px); color: var(--st-text-color); }
.acdm-chart.can-pick .nsewdrag { cursor: pointer !important; }
"""


def plotting() -> dict[str, Any]:
    """What the browser needs to draw any figure: the ``Plotting`` of ``plotly-chart.js``."""
    return {"script": routes.plotly_address(), "onDark": ON_DARK}


def show(figure: go.Figure, description: str, key: str, address: str | None = None) -> object:
    """Show a figure, and return the ``customdata`` of a point that was just clicked, or None.

    ``address`` is a query string for the browser to show in place of its own.
    """
    component = v2.component(
        "acdm_chart", js=source.script("chart"), css=_STYLE, isolate_styles=False
    )
    data = plotting() | {"figure": figure.to_json(), "description": description, "address": address}
    return component(key=key, data=data, on_pick_change=lambda: None).get("pick")
