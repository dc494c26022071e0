"""The eigenvectors of a problem whose state is x itself, and the error split among them."""

from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats
from acdm.problems.base import LinearProblem, Problem

MOST_UNKNOWNS = 2000


class Spectrum(NamedTuple):
    """The eigenvalues and eigenvectors of the Hessian at the optimum, flattest first."""

    values: Floats
    vectors: Floats
    """The eigenvectors, one in each column."""

    def gap_shares(self, errors: Floats, bins: int) -> Floats:
        """½ λ_j ⟨u_j, x − x*⟩² for each row of errors, summed over ``bins`` runs of j."""
        shares = (errors @ self.vectors) ** 2 * self.values / 2
        return np.add.reduceat(shares, np.arange(bins) * len(self.values) // bins, axis=1)


def spectrum_of(problem: Problem, optimum: Floats) -> Spectrum:
    """Exact for a quadratic, and by central differences otherwise."""
    spectrum: Spectrum | None = problem.memo.get("spectrum")
    if spectrum is None:
        if isinstance(problem, LinearProblem):
            hessian = problem.hessian()
        else:
            slope, nudges = problem.gradient, 1e-5 * np.eye(problem.n)
            hessian = np.array([slope(optimum + h) - slope(optimum - h) for h in nudges]) / 2e-5
        values, vectors = np.linalg.eigh(hessian)
        spectrum = problem.memo["spectrum"] = Spectrum(np.abs(values), vectors)
    return spectrum


def level_sets(problem: Problem, optimum: Floats, plane: Floats, levels: Floats) -> Floats:
    """Curves on which f − f* takes each level, in the plane through x* along two directions.

    ``plane`` has shape (2, state size); the result has shape (levels, points, 2).
    """
    # Probe the quadratic that fits f there, so that the points can be spread evenly round it.
    size = 1e-3 * (np.abs(optimum).max() or 1.0)
    probes = np.array([[1.0, 0.0], [0.0, 1.0], [1.0, 1.0], [1.0, -1.0]]) * size
    along = 2 * problem.gaps(optimum + probes @ plane, optimum) / size**2
    mixed = (along[2] - along[3]) / 4
    values, vectors = np.linalg.eigh([[along[0], mixed], [mixed, along[1]]])
    turns = np.linspace(0, 2 * np.pi, 121)
    rays = (
        np.column_stack([np.cos(turns), np.sin(turns)])
        / np.sqrt(np.maximum(values, 1e-14 * values[1]))
        @ vectors.T
    )
    radii = np.sqrt(2 * levels)[:, None] * np.ones(len(rays))
    if not isinstance(problem, LinearProblem):
        trials = np.geomspace(radii.min() / 2, 20 * radii.max(), 24)
        for at, ray in enumerate(rays):
            gaps = problem.gaps(optimum + np.outer(trials, ray) @ plane, optimum)
            radii[:, at] = np.exp(np.interp(np.log(levels), np.log(gaps), np.log(trials)))
    return np.asarray(radii[:, :, None] * rays)
