"""What a sweep shows: its chart, its result in sentences, and the race behind each point."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import compress, groupby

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
    """The result of a finished sweep: one for the map, or one for each method and any crossing."""
    trends = grid.trends(results)
    if grid.is_map:
        return [_about_map(grid, trends)]
    swept = grid.dimensions[0].swept
    each = [" ".join(filter(None, [_shape(t, swept), *_failures(t, swept)])) for t in trends]
    return each + (_crossing(trends[0], trends[1], swept) if len(trends) == 2 else [])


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
        is_done = np.isfinite(medians)
        where = "throughout" if is_done.all() else f"at {_stretches(swept, is_done)}"
        span = f"{number(least)} to " * (number(least) != number(most))
        return f"{name} needs {span}{with_unit(most, 'passes')} {where}."
    worst = int(np.nanargmax(medians))
    return (
        f"{name} is fastest at {swept.symbol} = {swept.labels[best]}, with "
        f"{with_unit(least, 'passes')}, and slowest at {swept.labels[worst]}, with {number(most)}."
        + " No power law fits."
        * (swept.may_be_power and int(np.isfinite(medians).sum()) > 2)
    )


def _failures(trend: Trend, swept: Swept) -> list[str]:
    """Where half the seeds or more did not finish, and why; then how many other runs did not."""
    name, has_median = METHODS[trend.method].name, np.isfinite(trend.medians)
    failed = [[run.outcome for run in seeds if run.outcome in _WHY_NOT] for seeds in trend.runs]
    causes = np.array([max(each, key=each.count, default="") for each in failed])
    told = [
        f"{name} does not finish at {_stretches(swept, is_so)}: {why}."
        for cause, why in _WHY_NOT.items()
        if (is_so := (causes == cause) & ~has_median).any()
    ]
    if strays := sum(map(len, compress(failed, has_median))):
        told.append(f"Among the other values, {with_unit(strays, 'runs')} did not finish.")
    return told


def _crossing(first: Trend, second: Trend, swept: Swept) -> list[str]:
    """Where each of two methods is the faster, if each is somewhere."""
    wins = {
        first.method: first.medians < second.medians,
        second.method: second.medians < first.medians,
    }
    if not all(is_so.any() for is_so in wins.values()):
        return []
    parts = [f"{METHODS[key].name} at {_stretches(swept, is_so)}" for key, is_so in wins.items()]
    return [f"The faster of the two: {'; '.join(parts)}."]


def _stretches(swept: Swept, is_chosen: Iterable[bool]) -> str:
    """The chosen values, with neighbours joined: κ = 1 to 30 and 1,000."""
    groups = groupby(zip(is_chosen, swept.labels, strict=True), key=lambda pair: pair[0])
    runs = [[label for _, label in group] for is_so, group in groups if is_so]
    spans = [f"{run[0]} to {run[-1]}" if run[1:] else run[0] for run in runs]
    return f"{swept.symbol} = {listed(spans)}"
