"""Who needs the least work, measured over conditioning and the shape of the spectrum (§5.1)."""

import math

import numpy as np

from acdm.arrays import Floats
from acdm.experiments.progress import Report
from acdm.methods.driver import Goal
from acdm.methods.families import METHODS
from acdm.methods.settings import RunSettings
from acdm.methods.solve import run_to
from acdm.problems.gallery import definite
from acdm.problems.spd import SPDProblem
from acdm.specs.built import BuiltProblem

RIVALS = ("cd", "acdm", "agd", "cg")
TARGET = 1e-8
"""The relative gap that counts as solved."""
KAPPAS = np.array([3.0, 10, 30, 100, 300, 1000, 3000])
TILTS = np.array([-2.0, -1.5, -1, -0.5, 0, 0.5, 1])
MOST_PASSES = 400
"""The limit on a run's passes, which is enough for the winner of any cell."""


def passes_needed(problem: SPDProblem, method: str, most_passes: float, seed: int = 0) -> float:
    """Passes to the target gap, or ∞ if ``most_passes`` are not enough. λ_min must be 1."""
    limit = int(most_passes * (problem.n if METHODS[method].is_coordinate else 1))
    goal = Goal(math.sqrt(TARGET), limit, BuiltProblem(problem, "").relative_error)
    run = run_to(problem, RunSettings(method, sigma=1.0, seed=seed), goal)
    return float(run.trace.passes[-1]) if run.converged else math.inf


def measure_map(n: int, seed: int, report: Report) -> Floats:
    """Each rival's passes on every cell of the map, with shape (rivals, tilts, κ)."""
    passes, turn = np.empty((len(RIVALS), len(TILTS), len(KAPPAS))), definite.rotation(n, 0)
    for done, (row, column) in enumerate(np.ndindex(passes.shape[1:])):
        report(done / passes[0].size, f"Race {done + 1} of {passes[0].size}")
        values = definite.eigenvalues("tilted", n, KAPPAS[column], TILTS[row])
        problem = definite.with_eigenpairs(values, turn)
        passes[:, row, column] = [passes_needed(problem, m, MOST_PASSES, seed) for m in RIVALS]
    return passes


def worst_case_passes(kappas: Floats, seed: int) -> Floats:
    """Each rival's passes on an even spectrum, shape (rivals, κ), with the worst kind of b.

    b has an equal part along each eigenvector, which puts most of the gap in the flattest one.
    """
    turn, passes = definite.rotation(100, 0), []
    for kappa in kappas:
        matrix = definite.with_eigenpairs(np.linspace(1, kappa, 100), turn).matrix
        problem = SPDProblem(matrix, turn.sum(axis=1))
        passes.append([passes_needed(problem, method, 20 * kappa + 50, seed) for method in RIVALS])
    return np.array(passes).T


def predicted_boundary(n: int, kappas: Floats, tilts: Floats, rival: str) -> Floats:
    """For each κ, the tilt at which ACDM's guaranteed rate equals the rival's; NaN if none does.

    With m the mean eigenvalue over σ, the passes per factor e of the gap are m for CD, √(2m) for
    ACDM, √κ for AGD and √κ/4 for CG.
    """
    boundary = []
    for kappa in kappas:
        means = [definite.eigenvalues("tilted", n, kappa, tilt).mean() for tilt in tilts]
        tie = {"cd": 2, "agd": kappa / 2, "cg": kappa / 32}[rival]
        boundary.append(np.interp(math.log(tie), np.log(means), tilts, math.nan, math.nan))
    return np.array(boundary)


def fitted_slope(sizes: Floats, values: Floats) -> float:
    """The exponent of the power law nearest to the finite values."""
    kept = np.isfinite(values)
    return (
        float(np.polyfit(np.log(sizes[kept]), np.log(values[kept]), 1)[0])
        if kept.sum() > 1
        else math.nan
    )
