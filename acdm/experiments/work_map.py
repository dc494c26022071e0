"""Who needs the least work, measured over conditioning and the shape of the spectrum (§5.1)."""

import functools
import math
from collections.abc import Sequence

import numpy as np

from acdm.arrays import Floats
from acdm.experiments.progress import Report
from acdm.methods.driver import Goal, visit
from acdm.methods.engines import make_engine
from acdm.methods.families import METHODS
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.methods.solve import run_to
from acdm.problems.gallery import definite
from acdm.problems.spd import SPDProblem
from acdm.specs.built import BuiltProblem

RIVALS = ("cd", "acdm", "agd", "cg")
DUEL = ("acdm", "cg")
SIZES = (50, 100, 200, 300, 400, 700, 1000)
TARGET = 1e-8
"""The relative gap that counts as solved."""
KAPPAS = np.array([3.0, 10, 30, 100, 300, 1000, 3000])
TILTS = np.array([-2.0, -1.5, -1, -0.5, 0, 0.5, 1])
CELLS = [(row, column) for row in range(len(TILTS)) for column in range(len(KAPPAS))]
MOST_PASSES = 400
"""The limit on a run's passes, which is enough for the winner of any cell."""


def gaps_by_pass(problem: SPDProblem, method: str, most_passes: float, seed: int = 0) -> Floats:
    """The relative gap at the start and after every pass, until the target. λ_min must be 1."""
    built = BuiltProblem(problem, "")
    plan = Plan(problem, RunSettings(method, sigma=1.0, seed=seed))
    engine, gaps = make_engine(plan, built.start), []
    for _ in visit(engine, plan.pass_length * np.arange(int(most_passes) + 1)):
        gaps.append(built.relative_gaps(engine.state()[None])[0])
        if gaps[-1] <= TARGET:
            break
    return np.array(gaps)


def passes_needed(problem: SPDProblem, method: str, most_passes: float, seed: int = 0) -> float:
    """Passes to the target gap, or ∞ if ``most_passes`` are not enough. λ_min must be 1."""
    limit = int(most_passes * (problem.n if METHODS[method].is_coordinate else 1))
    goal = Goal(math.sqrt(TARGET), limit, BuiltProblem(problem, "").relative_error)
    run = run_to(problem, RunSettings(method, sigma=1.0, seed=seed), goal)
    return float(run.trace.passes[-1]) if run.converged else math.inf


def measure_map(n: int, seed: int, report: Report, methods: Sequence[str] = RIVALS) -> Floats:
    """Each method's passes on every cell of the map, with shape (methods, tilts, κ)."""
    passes = np.empty((len(methods), len(TILTS), len(KAPPAS)))
    for done, (row, column) in enumerate(CELLS):
        report(done / len(CELLS), f"Race {done + 1} of {len(CELLS)}")
        passes[:, row, column] = [_cell_passes(n, row, column, m, seed) for m in methods]
    return passes


def next_winning_size(size: int, seed: int, report: Report) -> int | None:
    """The least of `SIZES` above ``size`` at which ACDM beats CG in some cell, if any."""
    ratios, larger = dict.fromkeys(CELLS, math.inf), [n for n in SIZES if n > size]
    for done, n in enumerate(larger):
        # The closest races of the size before come first, so a win is found at once.
        for cell in sorted(CELLS, key=ratios.__getitem__):
            report(done / len(larger), f"Looking for a win over CG at n = {n}")
            acdm, cg = (_cell_passes(n, *cell, method, seed) for method in DUEL)
            if acdm < cg:
                return n
            ratios[cell] = acdm / cg
    return None


@functools.lru_cache(maxsize=20_000)
def _cell_passes(n: int, row: int, column: int, method: str, seed: int) -> float:
    return passes_needed(_cell_problem(n, row, column), method, MOST_PASSES, seed)


@functools.lru_cache(maxsize=1)
def _cell_problem(n: int, row: int, column: int) -> SPDProblem:
    return definite.spectrum("tilted", n, KAPPAS[column], TILTS[row], 0)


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
