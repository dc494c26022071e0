"""A race on a problem that was built in Python, not from a page's settings."""

import numpy as np

from acdm.lessons import races
from acdm.problems.base import Problem
from acdm.problems.laplacian import LaplacianProblem
from acdm.problems.rectangular import RectangularProblem
from acdm.player.export import to_html
from acdm.lessons.request import Request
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
        lesson = races.GRAPHS
    else:
        lesson = races.KACZMARZ if isinstance(problem, RectangularProblem) else races.SPD_RACE
    choices = lesson.resolve({})
    defaults = {option.key: option.default for option in choices.view.options}
    values = defaults | {"methods": methods, "seed": seed, "alpha": alpha}
    with np.errstate(all="ignore"):
        scene = choices.view.compose(Request(values, given=BuiltProblem(problem, "", x0)))
    return to_html(scene, lesson.title)
