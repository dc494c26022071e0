"""A race on a problem that was built in Python, not from a page's settings."""

import numpy as np

from acdm.lessons import graphs, kaczmarz, spd
from acdm.lessons.request import Request
from acdm.player.export import to_html
from acdm.problems.base import Problem
from acdm.problems.laplacian import LaplacianProblem
from acdm.problems.rectangular import RectangularProblem
from acdm.specs.built import BuiltProblem


def race_html(
    problem: Problem,
    methods: tuple[str, ...],
    x0: tuple[float, ...] | None,
    seed: int,
    alpha: float = 1.0,
) -> str:
    """The scene of the page that suits the problem, as one HTML file."""
    if isinstance(problem, LaplacianProblem):
        lesson = graphs.LESSON
    else:
        lesson = kaczmarz.LESSON if isinstance(problem, RectangularProblem) else spd.LESSON
    view = lesson.views["main"]
    settings = view.settings(methods=methods, seed=seed, alpha=alpha)
    with np.errstate(all="ignore"):
        scene = view.compose(Request(settings, given=BuiltProblem(problem, "", x0)))
    return to_html(scene, lesson.title)
