"""Accelerated coordinate descent, after Lee and Sidford."""

from importlib import import_module
from typing import TYPE_CHECKING

from acdm.errors import InputError

if TYPE_CHECKING:
    from acdm.animation import animate
    from acdm.charts.runs import plot
    from acdm.experiments.homework.marking import check_rule
    from acdm.io import read_graph, read_matrix, read_rhs
    from acdm.methods.solve import solve
    from acdm.problems.laplacian import LaplacianProblem
    from acdm.problems.rectangular import KaczmarzProblem, LeastSquaresProblem
    from acdm.problems.sdd import SDDProblem
    from acdm.problems.smooth import SmoothProblem
    from acdm.problems.spd import SPDProblem
    from acdm.sweeping import sweep

__version__ = "0.2.0"
__all__ = [
    "InputError",
    "KaczmarzProblem",
    "LaplacianProblem",
    "LeastSquaresProblem",
    "SDDProblem",
    "SPDProblem",
    "SmoothProblem",
    "animate",
    "check_rule",
    "plot",
    "read_graph",
    "read_matrix",
    "read_rhs",
    "solve",
    "sweep",
]

_HOMES = {
    "KaczmarzProblem": "problems.rectangular",
    "LaplacianProblem": "problems.laplacian",
    "LeastSquaresProblem": "problems.rectangular",
    "SDDProblem": "problems.sdd",
    "SPDProblem": "problems.spd",
    "SmoothProblem": "problems.smooth",
    "animate": "animation",
    "check_rule": "experiments.homework.marking",
    "plot": "charts.runs",
    "read_graph": "io",
    "read_matrix": "io",
    "read_rhs": "io",
    "solve": "methods.solve",
    "sweep": "sweeping",
}


def __getattr__(name: str) -> object:
    """Import on first use, so that the server can listen before SciPy and numba have loaded."""
    if name not in _HOMES:
        raise AttributeError(f"module 'acdm' has no attribute {name!r}")
    globals()[name] = value = getattr(import_module(f"acdm.{_HOMES[name]}"), name)
    return value


def __dir__() -> list[str]:
    return list(__all__)
