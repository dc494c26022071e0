"""What a sweep shows: its chart, its result in sentences, and the race behind each point."""

import math
import re
from collections.abc import Sequence
from itertools import groupby

import numpy as np
import plotly.graph_objects as go

from acdm.arrays import Floats
from acdm.authoring.options import RACE_PAGES
from acdm.charts import sweeps
from acdm.charts.sweeps import Swept
from acdm.composing.view import Texts
from acdm.drawing.wording import listed, number, with_unit
from acdm.experiments.finishes import Outcome
from acdm.experiments.trends import Trend
from acdm.lessons import glossary
from acdm.lessons.lab.grid import Grid, Results
from acdm.methods.families import METHODS
from acdm.player.story import Term

HINT = "Click to watch this race."
_WHY_NOT = {
    Outcome.CAP: "it stops at the cap",
    Outcome.FLOOR: "it sticks at a rounding floor",
    Outcome.BLEW_UP: "it blows up",
    Outcome.UNSOLVABLE: "the system has no solution",
}


def figure(grid: Grid, results: Results) -> go.Figure:
    """The chart of the runs that are done."""
    trends, (across, *up) = grid.trends(results), (one.swept for one in grid.dimensions)
    if not up:
        return sweeps.work_figure(trends, across, grid.settings.values["rtol"], HINT)
    first, second = trends
    is_run = np.reshape(
        [all(pair) for pair in zip(first.runs, second.runs, strict=True)], grid.shape
    )
    methods = first.method, second.method
    return sweeps.ratio_figure(methods, across, up[0], _ratios(grid, trends), is_run, HINT)


def sentences(grid: Grid, results: Results) -> list[str]:
    """The result of a finished sweep: one for the map, or one for each method."""
    trends = grid.trends(results)
    if grid.is_map:
        return [_about_map(grid, trends)]
    swept = grid.dimensions[0].swept
    return [" ".join(filter(None, [_shape(t, swept), *_failures(t, swept)])) for t in trends]


def introduction(grid: Grid) -> str:
    """What the chart shows, and what a click does."""
    kind = grid.settings.kind
    assert kind is not None
    each = (
        "A cell compares the work of two methods. Click it"
        if grid.is_map
        else "A small mark is the work of one random run, and a large one the median. Click one"
    )
    return f"The problem: {kind.label}. {each} to watch the race."


def terms(grid: Grid, results: Results) -> list[Term]:
    """The glossary's terms for the words on the chart and in the result."""
    names = [one.option.label for one in grid.dimensions]
    found = sentences(grid, results) if len(results) == len(list(grid.jobs())) else []
    words = " ".join(["passes residual", *names, *found])
    return [
        term
        for term in glossary.terms_on(grid.settings.lesson.path)
        if re.search(rf"(?<!\w)(?:{term.pattern})(?!\w)", words)
    ]


def race_at(grid: Grid, results: Results, picked: object) -> tuple[str, Texts] | None:
    """The page and the settings of the race behind a clicked point; None if it is no such point.

    A race ends at a gap and not at a residual, so it is given the gap at which that run finished.
    """
    match picked:
        case [int(at)]:
            method, seed = grid.methods[-1], 0
        case [int(at), str(method), int(seed)]:
            pass
        case _:
            return None
    done = results.get((at, method))
    if done is None or seed not in range(len(done.finishes)):
        return None
    point, run = grid.point(at), done.finishes[seed]
    shared = {key: point.texts[key] for key in ("methods", "alpha", "sigma_factor", "bits")}
    texts = point.problem_texts | shared | {"seed": str(seed), "clock": "passes", "passes": "0"}
    if run.outcome is Outcome.FINISHED:
        texts["target"] = f"{min(max(1.005 * done.gaps[seed], 1e-24), 0.01):.3g}"
    else:
        texts |= {"target": "1e-24", "passes": str(min(max(math.ceil(run.passes), 1), 100_000))}
    assert point.kind is not None
    return RACE_PAGES[point.kind.family], texts


def _ratios(grid: Grid, trends: Sequence[Trend]) -> Floats:
    first, second = (np.where(trend.medians > 0, trend.medians, np.nan) for trend in trends)
    return np.asarray(first / second).reshape(grid.shape)


def _about_map(grid: Grid, trends: Sequence[Trend]) -> str:
    first, second = (METHODS[trend.method].name for trend in trends)
    ratios = _ratios(grid, trends).ravel()
    missing = int(np.isnan(ratios).sum())
    if missing == len(ratios):
        return f"At no point did both {first} and {second} finish."
    low, high = int(np.nanargmin(ratios)), int(np.nanargmax(ratios))
    return (
        f"{second} needs fewer passes in {(ratios > 1).sum()} of the {len(ratios)} cells, and "
        f"{first} in {(ratios < 1).sum()} of them. The ratio {first} ÷ {second} runs from "
        f"{number(ratios[low], 2)} ({grid.where(low)}) to {number(ratios[high], 2)} "
        f"({grid.where(high)})."
        + f" In {with_unit(missing, 'cells')}, a method did not finish."
        * bool(missing)
    )


def _shape(trend: Trend, swept: Swept) -> str:
    name, medians = METHODS[trend.method].name, trend.medians
    if np.isnan(medians).all():
        return ""
    if law := sweeps.shown_law(trend, swept):
        theorem = trend.theorem
        promise = (
            f"For its proven bound, the power is {sweeps.exponent_words(theorem, is_exact=True)}."
            if theorem
            else "No theorem gives it a rate here."
        )
        return (
            f"The passes of {name} go like {swept.symbol} to the power "
            f"{sweeps.exponent_words(law)}: ten times {swept.symbol} takes "
            f"{number(10**law.exponent, 2)} times the work. {promise}"
        )
    least, most = np.nanmin(medians), np.nanmax(medians)
    if (best := trend.best) is None:
        where = "wherever it finishes" if np.isnan(medians).any() else "throughout"
        span = f"{number(least)} to " * (number(least) != number(most))
        return f"{name} needs {span}{with_unit(most, 'passes')} {where}."
    worst = int(np.nanargmax(medians))
    return (
        f"{name} is fastest at {swept.symbol} = {swept.labels[best]}, with "
        f"{with_unit(least, 'passes')}, and slowest at {swept.labels[worst]}, with {number(most)}."
        + " No power law fits."
        * (swept.may_be_power and np.isfinite(medians).sum() > 2)
    )


def _failures(trend: Trend, swept: Swept) -> list[str]:
    """Where half the seeds or more did not finish, and why; then how many other runs did not."""
    name, told, strays = METHODS[trend.method].name, [], 0
    spans: dict[Outcome, list[str]] = {}
    causes: list[Outcome | None] = []
    for seeds, median in zip(trend.runs, trend.medians, strict=True):
        failed = [run.outcome for run in seeds if run.outcome is not Outcome.FINISHED]
        causes.append(max(failed, key=failed.count) if math.isnan(median) else None)
        strays += 0 if math.isnan(median) else len(failed)
    for cause, group in groupby(zip(causes, swept.labels, strict=True), key=lambda pair: pair[0]):
        first, *rest = (label for _, label in group)
        if cause:
            spans.setdefault(cause, []).append(f"{first} to {rest[-1]}" if rest else first)
    for cause, where in spans.items():
        told.append(
            f"{name} does not finish at {swept.symbol} = {listed(where)}: {_WHY_NOT[cause]}."
        )
    if strays:
        told.append(f"Among the other values, {with_unit(strays, 'runs')} did not finish.")
    return told
