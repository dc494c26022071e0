"""A problem in two unknowns as ground: its points in a plane, and the height of f over each."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from acdm.arrays import Floats
from acdm.caching import cached_property
from acdm.experiments.progress import Report, silent
from acdm.problems.base import LinearProblem
from acdm.problems.laplacian import LaplacianProblem
from acdm.problems.rectangular import KaczmarzProblem
from acdm.specs.built import BuiltProblem


def has_two_unknowns(built: BuiltProblem) -> bool:
    """Whether f lives on a plane. Kaczmarz's unknowns are x; a graph's are its cycles' flows."""
    problem = built.problem
    return (len(built.start) if isinstance(problem, KaczmarzProblem) else problem.n) == 2


@dataclass(frozen=True, eq=False)
class Terrain:
    """The plane of the two unknowns. Heights are measured from f*."""

    built: BuiltProblem
    titles: tuple[str, str]
    lowest: Floats
    """The point x*."""
    reader: Floats
    """A move of the state, times this, is the move in the plane."""
    hessian: Floats | None
    """The Hessian of f in the plane; None if f is not a quadratic, and its states are points."""
    region: Floats | None = None
    """The only corners between which f was surveyed, if its curvatures are such estimates."""
    note: str = ""
    """What a reader must know about this plane."""

    @classmethod
    def of(cls, built: BuiltProblem) -> Self:
        """The terrain of a problem that `has_two_unknowns`."""
        problem = built.problem
        hessian, note = None, ""
        if isinstance(problem, LaplacianProblem):
            cycles = np.array([problem.writes.row(0), problem.writes.row(1)])
            reader: Floats = np.linalg.pinv(cycles).astype(float)
            titles = "flow added round cycle 1", "flow added round cycle 2"
            return cls(
                built, titles, (built.optimum - built.start) @ reader, reader, problem.hessian()
            )
        if isinstance(problem, KaczmarzProblem):
            hessian, note = (
                np.eye(2),
                "For Kaczmarz's method, f − f* is half the squared distance to x*.",
            )
        elif isinstance(problem, LinearProblem):
            hessian = problem.hessian()
        width = len(built.start)
        reader = np.eye(width, 2, 2 - width)  # Least squares keeps its residual before x.
        return cls(built, ("x₁", "x₂"), built.optimum @ reader, reader, hessian, note=note)

    @cached_property
    def start(self) -> Floats:
        """The point x_0."""
        return self.points(self.built.start)

    @cached_property
    def floor_height(self) -> float:
        """How high the valley's floor is, as far from x* as the start; 0 if level or not known."""
        if self.hessian is None:
            return 0.0
        least, most = np.linalg.eigvalsh(self.hessian)
        offset = self.start - self.lowest
        return float(least * (offset @ offset) / 2) if least > 1e-14 * most else 0.0

    def points(self, states: Floats) -> Floats:
        """Where in the plane each row of ``states`` lies."""
        return np.asarray(self.lowest + (states - self.built.optimum) @ self.reader)

    def heights(self, points: Floats, report: Report = silent) -> Floats:
        """The gap f − f* at each point, along the last axis."""
        if self.hessian is not None:
            return quadratic(self.hessian, points - self.lowest)
        rows, gaps = points.reshape(-1, 2), []
        for at in range(0, len(rows), 256):
            report(at / len(rows), "Measuring f")
            gaps.append(self.built.problem.gaps(rows[at : at + 256], self.built.optimum))
        return np.concatenate([[], *gaps]).reshape(points.shape[:-1])

    def turned(self, axes: Floats) -> Self:
        """A quadratic's terrain, measured from x* along the orthonormal columns of ``axes``."""
        assert self.hessian is not None
        return replace(
            self,
            titles=("along the valley", "across it"),
            lowest=np.zeros(2),
            reader=self.reader @ axes,
            hessian=axes.T @ self.hessian @ axes,
        )


def quadratic(hessian: Floats, offsets: Floats) -> Floats:
    """½ zᵀ H z for each offset z, along the last axis."""
    return np.asarray(np.sum(offsets @ hessian * offsets, axis=-1) / 2)
