"""`acdm.sweep`: the work that methods need, over a family of problems and several seeds."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field
from numbers import Integral, Real
from typing import Any

import numpy as np
import plotly.graph_objects as go

from acdm.arrays import Floats
from acdm.charts.sweeps import Swept, work_figure
from acdm.drawing.wording import number
from acdm.errors import InputError
from acdm.experiments.crew import Crew
from acdm.experiments.finishes import Finish, with_defaults
from acdm.experiments.trends import Trend, passes_of
from acdm.methods.settings import RunSettings
from acdm.problems.base import Problem


@dataclass(frozen=True, eq=False)
class Sweep:
    """The outcome of `acdm.sweep`."""

    values: Sequence[Any]
    passes: Mapping[str, Floats]
    """For each method, values × seeds: the passes to the first step that met ``rtol``, or NaN."""
    slopes: Mapping[str, float]
    """For each method, the exponent of a power law through the medians; NaN if under two."""
    _trends: Sequence[Trend] = field(repr=False)
    _rtol: float = field(repr=False)

    def figure(self) -> go.Figure:
        """Every run, the medians, and each method's power law or, if none fits, its best value."""
        places = self._trends[0].places
        is_numeric = bool(np.isfinite(places).all())
        is_log = is_numeric and bool((places > 0).all())
        labels = [number(place, 4) for place in places] if is_numeric else map(str, self.values)
        shown = places if is_numeric else np.arange(len(places), dtype=float)
        swept = Swept("value", "value", list(labels), shown, is_log, may_be_power=is_log)
        return work_figure(self._trends, swept, self._rtol)


def sweep(
    build: Callable[[Any], Problem],
    values: Iterable[Any],
    methods: Iterable[str] = ("cd", "acdm"),
    seeds: int = 5,
    **options: Any,
) -> Sweep:
    """Solve ``build(value)`` for each value, by each method, with several seeds.

    Parameters
    ----------
    build : callable
        From a value to a problem. It is called once for each value, in order.
    values : iterable
        Usually numbers, such as condition numbers or sizes.
    methods : iterable of str
        As for `solve`.
    seeds : int
        The runs have ``seed=0``, 1, …, or count up from a given ``seed``.
    **options
        `solve`'s options, such as ``rtol``, ``alpha``, ``x0`` or ``max_steps``.

    Returns
    -------
    Sweep
        With ``passes[method]``, ``slopes[method]`` and ``figure()``. A run that stopped at
        ``max_steps`` or at a rounding floor has NaN passes. It ranks as the slowest among its
        seeds, and a value at which half or more did so stays out of the fit.

    Notes
    -----
    Runs share the cores, with the same results as in turn. Those that call a function of yours,
    a ``callback`` or a `SmoothProblem`'s, are made in turn.
    """
    values, methods = _checked(build, values, methods, seeds, options)
    first_seed, rtol = options.pop("seed", 0), with_defaults(options)["rtol"]
    runs: dict[str, list[list[Future[Finish]]]] = {method: [] for method in methods}
    with Crew(len(values) * len(methods) * seeds) as crew:
        for value in values:
            problem = _built(build, value)
            for method in methods:
                seed_range = range(first_seed, first_seed + seeds)
                runs[method].append(crew.start(problem, method, seed_range, options))
            crew.wait_for_room()
        crew.wait_for_all()
    places = np.array([float(value) if isinstance(value, Real) else math.nan for value in values])
    trends = [
        Trend(method, places, [[run.result() for run in row] for row in rows])
        for method, rows in runs.items()
    ]
    passes = {trend.method: np.array([passes_of(row) for row in trend.runs]) for trend in trends}
    slopes = {trend.method: law.exponent if (law := trend.law) else math.nan for trend in trends}
    return Sweep(values, passes, slopes, trends, rtol)


def _checked(
    build: object, values: object, methods: object, seeds: object, options: Mapping[str, Any]
) -> tuple[list[Any], list[str]]:
    if not callable(build):
        raise InputError(
            f"build must be a function from a value to a problem, not a {type(build).__name__}."
        )
    listed = list(values) if isinstance(values, Iterable) and not isinstance(values, str) else []
    if not listed:
        raise InputError(f"values must be a list with at least one value; it is {values!r}.")
    named: list[Any] = (
        list(methods)
        if isinstance(methods, Iterable) and not isinstance(methods, str)
        else [methods]
    )
    if not named:
        raise InputError("methods must name at least one method.")
    given = with_defaults(options)
    keys = [RunSettings(method, seed=given["seed"]).method for method in named]
    if not isinstance(seeds, Integral) or isinstance(seeds, bool) or seeds < 1:
        raise InputError(f"seeds must be a whole number, 1 or more; it is {seeds!r}.")
    if isinstance(given["rtol"], Real) and given["rtol"] == 0:
        raise InputError("A sweep counts the passes to rtol, so rtol must be more than 0.")
    return listed, list(dict.fromkeys(keys))


def _built(build: Callable[[Any], Problem], value: Any) -> Problem:
    try:
        problem: object = build(value)
    except Exception as error:
        error.add_note(f"The sweep was building the problem for the value {value!r}.")
        raise
    if not isinstance(problem, Problem):
        raise InputError(
            f"build({value!r}) must return a problem, such as acdm.SPDProblem(A, b); it returned "
            f"a {type(problem).__name__}."
        )
    return problem
