"""What the workers do for the lab: weigh a sweep, and run one method at one of its points."""

from itertools import product
from operator import getitem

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
    points = {
        corner: int(np.ravel_multi_index(list(map(getitem, marks, corner)), grid.shape))
        for corner in np.ndindex(works.shape)
    }
    is_heavy = {corner: sizing.is_heavy(grid.point(at).values) for corner, at in points.items()}
    # The greatest values are the likeliest to settle it alone, but a heavy one is slow to build.
    in_turn = sorted(points, key=lambda corner: (is_heavy[corner], -points[corner]))
    for done, corner in enumerate(in_turn):
        report(done / works.size, "Weighing the sweep")
        if corner == (2,) and done == 2:  # Even a tenth of the trend so far may be too much.
            _refuse_if_over(float(works[1] ** 2 / works[0] / 10), grid, points[corner])
        works[corner] = work = _work_at(grid, points[corner], own)
        _refuse_if_over(work, grid, points[corner])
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
            f"This sweep is expected to need {roughly(max(work / MOST_WORK, 1.1))} times the lab's "
            f"limit on work or more, most of all at {grid.where(costliest)}. Narrow the values, "
            "use fewer seeds or methods, or give up after fewer passes."
        )


def _order(method: str, point: PageSettings, own: OwnData | None) -> Order:
    request = point.request(own)
    chosen = request.settings
    return Order(request.built, request.run_settings(method), chosen.seeds, chosen.rtol, chosen.cap)
