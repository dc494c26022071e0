"""`acdm.plot`: the residuals of finished runs."""

from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import cycle

import plotly.graph_objects as go

from acdm.charts import style
from acdm.drawing.palette import LOOKS, Look
from acdm.errors import InputError
from acdm.methods.families import METHODS
from acdm.methods.run import Run, Status

_DASHES = ("solid", "dash", "dot", "dashdot", "longdash", "longdashdot")


def plot(runs: Run | Iterable[Run] | Mapping[object, Run]) -> go.Figure:
    """Plot the relative residual against passes.

    Parameters
    ----------
    runs : Run, list of Run, or {label: Run}
        What `acdm.solve` returned. Without labels, each is named after its method.

    Returns
    -------
    plotly.graph_objects.Figure
        A trace for each run, with a point wherever `solve` measured it. The residual between
        those points is not known, and need not follow the line.
    """
    labelled = _labelled(runs)
    figure = style.new_figure(
        xaxis=style.axis("passes") | {"rangemode": "tozero"},
        yaxis=style.axis("relative residual", is_log=True),
        showlegend=True,
    )
    for (label, run), look in zip(labelled, _looks([run for _, run in labelled]), strict=True):
        is_ordinary = run.status in (Status.CONVERGED, Status.MAX_STEPS)
        figure.add_scatter(
            x=run.trace.passes,
            y=run.trace.residuals,
            name=style.literal(label),
            mode="lines+markers",
            line=style.line(look),
            marker=style.marker(look, 6),
            hovertemplate="%{y:.2e} after %{x:,.4~r} passes"
            + f"<br>The run ends as: {run.status}" * (not is_ordinary),
        )
    return figure


def _labelled(runs: object) -> list[tuple[str, Run]]:
    if isinstance(runs, Mapping):
        listed = list(runs.values())
    else:
        listed = list(runs) if isinstance(runs, Iterable) else [runs]
    if not listed:
        raise InputError("plot needs at least one run.")
    for run in listed:
        if not isinstance(run, Run):
            raise InputError(
                "plot takes a run from acdm.solve, a list of them, or {label: run}; it was given "
                f"a {type(run).__name__}."
            )
    if isinstance(runs, Mapping):
        return [(str(label), run) for label, run in runs.items()]
    totals, seen, labelled = Counter(run.method for run in listed), Counter[str](), []
    for run in listed:
        seen[run.method] += 1
        count = f" {seen[run.method]}" * (totals[run.method] > 1)
        labelled.append((METHODS[run.method].name + count, run))
    return labelled


def _looks(runs: list[Run]) -> list[Look]:
    """Each method's own look. Its further runs keep the colour, and change the dash."""
    dashes = {
        key: cycle(sorted(_DASHES, key=LOOKS[key].dash.__ne__)) for key in {r.method for r in runs}
    }
    return [LOOKS[run.method]._replace(dash=next(dashes[run.method])) for run in runs]
