"""A run's estimate sequence over the plane of two unknowns."""

from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats
from acdm.experiments.iterations import iterations, tracks
from acdm.experiments.terrain import Terrain, quadratic
from acdm.methods.plan import Plan
from acdm.theory.eigenmodel import Eigenmodel
from acdm.theory.estimate_sequence import EstimateSequence


class Bowls(NamedTuple):
    """The estimates φ_k(z) = φ*_k + (ζ_k/2)‖z − v_k‖², with a row for each step k."""

    plan: Plan
    centres: Floats
    """The points v_k."""
    bottoms: Floats
    """The heights φ*_k − f*."""
    curvatures: Floats
    """The curvatures ζ_k."""
    metric: Floats
    """The matrix of the method's norm in the plane."""

    def hessian(self, step: int) -> Floats:
        """The Hessian of φ_k in the plane."""
        return np.asarray(self.curvatures[step] * self.metric)

    def heights(self, step: int, points: Floats) -> Floats:
        """The height φ_k − f* at each point, along the last axis."""
        offsets = points - self.centres[step]
        return np.asarray(self.bottoms[step] + quadratic(self.hessian(step), offsets))


def why_no_bowls(terrain: Terrain, plan: Plan) -> str:
    """Why the estimates of a method that has them cannot be drawn; empty if they can."""
    if terrain.region is not None:
        return "it rests on the curvatures of f, and a formula's are only estimated"
    if terrain.hessian is not None and len(Eigenmodel(plan, terrain.built.start).eigenvalues) < 2:
        return "the problem has a whole line of solutions, so no one point is the bowl's bottom"
    return ""


def bowls_of(terrain: Terrain, plan: Plan, steps: int) -> Bowls:
    """The estimates at the start and after each of so many steps of a plan with a `Schedule`."""
    if terrain.hessian is None:
        return _under_smooth(terrain, plan, steps)
    run = EstimateSequence(plan, terrain.built.start, steps + 1)
    moves = eigenmoves(terrain, plan, run.model)
    back = np.linalg.inv(moves)
    return Bowls(plan, terrain.lowest + run.v @ moves, run.minimum, run.curvature, back @ back.T)


def eigenmoves(terrain: Terrain, plan: Plan, model: Eigenmodel) -> Floats:
    """A state of the plan's model, times this, is its offset from x* in the plane."""
    coordinates = model.directions.T / plan.weights
    return np.array([plan.problem.writes.combine(row) for row in coordinates]) @ terrain.reader


def _under_smooth(terrain: Terrain, plan: Plan, steps: int) -> Bowls:
    """The centre and the curvature come from the method, so the height at x* fixes the rest."""
    schedule, problem, metric = plan.schedule, plan.problem, np.diag(plan.weights)
    assert schedule is not None
    taken = iterations(plan, terrain.start, steps)
    centres = tracks(terrain.start, taken)[1]
    reaches = np.array([schedule.first_reach, *(step.coefficients.reach for step in taken)])
    curvatures = plan.sigma_scale / (schedule.span * reaches**2)
    rises = curvatures * quadratic(metric, terrain.lowest - centres)
    at_lowest = [terrain.built.first_gap + rises[0]]
    for step, height in zip(taken, terrain.heights(np.array([s.y for s in taken])), strict=True):
        offset, index = terrain.lowest - step.y, step.index
        if index is None:
            tilt = problem.gradient(step.y) @ offset
        else:
            tilt = step.slope / plan.probabilities[index] * offset[index]
        share = schedule.progress(step.coefficients.reach)
        lower_model = height + tilt + plan.sigma * quadratic(metric, offset)
        at_lowest.append((1 - share) * at_lowest[-1] + share * lower_model)
    return Bowls(plan, centres, np.array(at_lowest) - rises, curvatures, metric)
