"""What the workers do for the lab: weigh a sweep, and run one method at one of its points."""

from itertools import product

import numpy as np
from scipy.interpolate import interpn

from acdm.composing.page_settings import PageSettings
from acdm.drawing.wording import roughly
from acdm.errors import InputError
from acdm.experiments import lab_runs
from acdm.experiments.lab_runs import Measured, Order
from acdm.experiments.progress import Report
from acdm.lessons.lab.grid import Grid
from acdm.specs import sizing
from acdm.specs.uploads import OwnData

MOST_WORK = 6e10
"""The matrix entries that a sweep is expected to touch: about a minute's worth."""
HEAVY_BUILD = 3e9
"""What building a heavy problem counts as."""


def measure(method: str, point: PageSettings, own: OwnData | None, report: Report) -> Measured:
    """Run the method with every seed."""
    return lab_runs.measure(_order(method, point, own), report)


def check_size(settings: PageSettings, own: OwnData | None, report: Report) -> bool:
    """Refuse a sweep that would take too long, judged from its ends and its middle."""
    grid = Grid.of(settings)
    marks = [sorted({0, count // 2, count - 1}) for count in grid.shape]
    works = np.empty([len(mark) for mark in marks])
    # The greatest values are the likeliest to settle it alone.
    for done, corner in enumerate(list(np.ndindex(works.shape))[::-1]):
        place = [mark[at] for mark, at in zip(marks, corner, strict=True)]
        at = int(np.ravel_multi_index(place, grid.shape))
        report(done / works.size, "Weighing the sweep")
        works[corner] = work = _work_at(grid, at, own)
        _refuse_if_over(work, grid, at)
    every = list(product(*map(range, grid.shape)))
    logs = interpn(marks, np.log(works), every)
    _refuse_if_over(float(np.exp(logs).sum()), grid, int(logs.argmax()))
    return True


def _work_at(grid: Grid, at: int, own: OwnData | None) -> float:
    point = grid.point(at)
    try:
        runs = sum(lab_runs.expected_work(_order(one, point, own)) for one in grid.methods)
    except InputError as error:
        raise InputError(f"At {grid.where(at)}: {error}") from None
    return 1 + runs + HEAVY_BUILD * sizing.is_heavy(point.values)


def _refuse_if_over(work: float, grid: Grid, costliest: int) -> None:
    if work > MOST_WORK:
        raise InputError(
            f"This sweep would need at least {roughly(max(work / MOST_WORK, 1.1))} times the lab's "
            f"limit on work, most of all at {grid.where(costliest)}. Narrow the values, use fewer "
            "seeds or methods, or give up after fewer passes. In Python, acdm.sweep has no limit."
        )


def _order(method: str, point: PageSettings, own: OwnData | None) -> Order:
    request = point.request(own)
    chosen = request.settings
    return Order(request.built, request.run_settings(method), chosen.seeds, chosen.rtol, chosen.cap)
