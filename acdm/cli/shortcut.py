"""Where proving A definite needs a costly factorisation, the command first tries without it."""

from dataclasses import replace

import numpy as np
from scipy import linalg

from acdm.arrays import Floats, Matrix
from acdm.errors import InputError
from acdm.methods.caution import TRUSTED
from acdm.methods.cost import WORK_CAP, step_cost
from acdm.methods.driver import Goal
from acdm.methods.plan import Plan
from acdm.methods.run import Run
from acdm.methods.settings import RunSettings
from acdm.methods.solve import run_to
from acdm.problems.definite import passes_to_factor
from acdm.problems.eigenvalues import is_all_above
from acdm.problems.sdd import is_diagonally_dominant
from acdm.problems.spd import SPDProblem

WORTH_TRYING, PASSES_FOR_SIGMA = 30, 150
"""In passes: the least cost of a factorisation worth avoiding, and what finding σ adds to it."""
NOTE = (
    "A factorisation would have cost more than this solve, so A was not proved definite. A test "
    "with a random vector found no eigenvalue small enough to leave x in doubt."
)
CLEAR_OF_ZERO = 1e-9
"""With a unit diagonal, an eigenvalue under this may be zero."""


def unchecked_problem(matrix: Matrix, rhs: Floats | None) -> SPDProblem | None:
    """The problem with no proof, if A is symmetric, dear to factor, and not plainly singular."""
    if matrix.shape[0] < 1000:
        return None
    try:
        problem = SPDProblem(matrix, rhs, check=False)
    except InputError:
        return None
    if problem.lipschitz.min() <= 0 or passes_to_factor(problem.matrix) < WORTH_TRYING:
        return None
    is_laplacian = np.abs(problem.matrix.sum(axis=1)).min() <= 1e-9 * problem.lipschitz.min()
    return None if is_laplacian and is_diagonally_dominant(problem.matrix) else problem


def attempt(problem: SPDProblem, settings: RunSettings, goal: Goal) -> Run | None:
    """A converged run whose x is beyond doubt, if that costs about the usual way's set-up.

    A small residual says nothing of directions in which A is nearly zero. If there are any, only
    the usual way can give the shortest solution, or say how far off x is.
    """
    plan = Plan(problem, replace(settings, sigma=1.0))
    passes = passes_to_factor(problem.matrix) + PASSES_FOR_SIGMA
    passes = min(passes, WORK_CAP / step_cost(plan) / plan.pass_length)
    steps = int(passes * plan.pass_length)
    run = run_to(problem, settings, replace(goal, max_steps=steps), is_adaptive=True)
    if not run.converged:
        return None
    roots = np.sqrt(problem.lipschitz)
    # With D the diagonal, ‖x − x*‖ is at most this over the least eigenvalue of D^(−½) A D^(−½).
    doubt = float(linalg.norm(problem.gradient(run.state) / roots) / roots.min())
    needed = max(doubt / (TRUSTED * float(linalg.norm(run.x)) or 1.0), CLEAR_OF_ZERO)
    is_clear = is_all_above(
        lambda z: problem.matrix @ (z / roots) / roots, problem.n, needed, int(passes)
    )
    return replace(run, notes=(NOTE,)) if is_clear else None
