"""A table's best fit by a direct solve, and how far rounding can have moved each coefficient.

The doubts are first-order perturbation bounds, doubled. They cover the solve's own rounding and
that of reading decimals into doubles, and are infinite where first order cannot be trusted.
"""

from typing import NamedTuple

import numpy as np
from scipy import linalg, special

from acdm.arrays import Floats
from acdm.problems.definite import EPSILON
from acdm.problems.gallery import regression

MOST_OPERATIONS, MOST_FACTORED = 1e11, 2000
NEWTON_STEPS = 200
CLEAR_GAP = 1e3
"""A rank is clear if the singular values that are kept exceed their rounding by this factor."""


class ReferenceFit(NamedTuple):
    """The coefficients in the table's own units, with the intercept last."""

    coefficients: Floats
    doubts: Floats
    unknowns: Floats
    """The coefficients of the standardised columns."""
    free: Floats
    """Orthonormal columns, along which the unknowns can move and leave the fit as good."""


class _Solved(NamedTuple):
    unknowns: Floats
    doubts: Floats
    """One for each row of the map to the table's units."""
    free: Floats


def reference_fit(
    features: Floats, target: Floats, model: str, ridge: float, moves: Floats
) -> ReferenceFit | None:
    """The minimiser of `regression.regression`, the shortest if many are; None if too dear.

    ``moves`` is how far each column was moved from the table's, as a root mean square.
    """
    rows, columns = len(features), features.shape[1] + 1
    height = rows + columns * (model != "least-squares")
    if min(height, columns) > MOST_FACTORED or height * columns**2 > MOST_OPERATIONS:
        return None
    change, design = regression.to_standard(features), regression.design_of(features, True)
    used, spreads = design.any(axis=0), change.diagonal()
    design, offsets = design[:, used], (change[-1] / spreads)[used]
    to_own = np.eye(len(offsets))
    to_own[-1, :-1] = -offsets[:-1]
    # Centring leaves a column's rounding as it is, and so magnifies it beside the spread.
    blurs = _rounding(rows) + EPSILON * np.abs(offsets) + (np.append(moves, 0) / spreads)[used]
    baseline = regression.baseline(target, model, True)
    with np.errstate(all="ignore"):
        if model == "logistic":
            blurs[:-1] += np.abs(design[:, :-1].mean(axis=0))  # The penalty feels the centring.
            design *= np.where(target == target.max(), 1.0, -1.0)[:, None]
            solved = _logistic(design, ridge, blurs, to_own)
        else:
            penalty = ridge * (model == "ridge")
            solved = _linear(design, target, baseline, penalty, blurs, to_own)
        unknowns, doubts = np.zeros(columns), np.zeros(columns)
        free = np.zeros((columns, solved.free.shape[1]))
        unknowns[used], free[used] = solved.unknowns, solved.free
        in_converting = _rounding(columns) * (np.abs(to_own) @ np.abs(solved.unknowns))
        doubts[used] = 2 * solved.doubts + in_converting
        doubts[-1] += EPSILON * abs(baseline)
        coefficients = regression.in_own_units(features, unknowns, True)
        coefficients[-1] += baseline
        return ReferenceFit(coefficients, doubts / spreads, unknowns, free)


def _rounding(terms: int) -> float:
    """The relative error allowed to a sum or a factorisation over this many terms."""
    return float((8 + terms**0.5) * EPSILON)


def _linear(
    design: Floats, target: Floats, baseline: float, ridge: float, blurs: Floats, to_own: Floats
) -> _Solved:
    rows, columns = design.shape
    system = np.column_stack([design, target - baseline]) / rows**0.5
    if ridge:
        system = np.vstack([system, ridge**0.5 * np.eye(columns - 1, columns + 1)])
    lengths = np.append(np.full(columns - 1, (1 + ridge) ** 0.5), 1)
    system[:, :-1] /= lengths
    triangle = np.asarray(np.linalg.qr(system, mode="r"))
    matrix, rhs = triangle[:, :-1], triangle[:, -1]
    left, singular, right = np.linalg.svd(matrix, full_matrices=len(matrix) < columns)
    singular = np.append(singular, np.zeros(columns - len(singular)))
    noises = np.abs(right) @ blurs + _rounding(columns) * singular[0]
    kept = singular > noises
    half, free = right[kept].T / singular[kept], right[~kept].T
    shares = left[:, np.flatnonzero(kept)].T @ rhs
    x, to_own = half @ shares, to_own / lengths

    margin = (singular / noises)[kept].min(initial=np.inf)
    is_clear = kept.all() or (kept.any() and not ridge and margin > CLEAR_GAP)
    if not is_clear or margin < 4:
        return _Solved(x / lengths, np.full(columns, np.inf), free[:, :0])
    in_target = _rounding(rows) * linalg.norm(rhs) + EPSILON * np.abs(target).max()
    gains = to_own @ half
    doubts = np.linalg.norm(gains, axis=1) * (in_target + blurs @ np.abs(x))
    doubts += np.abs(gains @ half.T) @ blurs * linalg.norm(rhs - matrix @ x)
    # Rounding also turns the free directions, and with them the shortest solution.
    turned = linalg.norm(shares / singular[kept] ** 2) + 2 * np.abs(x)
    doubts += np.abs(to_own @ free @ free.T) @ (blurs * turned)
    return _Solved(x / lengths, doubts, free)


def _logistic(signed: Floats, ridge: float, blurs: Floats, to_own: Floats) -> _Solved:
    """Damped Newton steps. Each row of ``signed`` is times the sign of its class."""
    rows, columns = signed.shape
    x, no_freedom = np.zeros(columns), np.zeros((columns, 0))

    def loss(point: Floats) -> float:
        return float(np.logaddexp(0, -(signed @ point)).mean() + ridge * (point @ point) / 2)

    was_near = False
    for _ in range(NEWTON_STEPS):
        margins = signed @ x
        pulls = special.expit(-margins)
        weights = pulls * special.expit(margins)
        hessian = (signed.T * weights) @ signed / rows + ridge * np.eye(columns)
        try:
            factors = linalg.cho_factor(hessian)
        except linalg.LinAlgError:
            break
        step = linalg.cho_solve(factors, signed.T @ pulls / rows - ridge * x)
        # No weight changes by more than the factor exp(reach) along the step.
        reach = float(np.abs(signed @ step).max())
        if was_near and reach < 1e-6:
            inverse = linalg.cho_solve(factors, np.eye(columns))
            if _rounding(rows) * hessian.trace() * inverse.trace() > 0.25:
                break
            gains = to_own @ inverse
            in_slopes = blurs * (linalg.norm(pulls) / rows**0.5 + ridge * np.abs(x))
            in_margins = weights.max() ** 0.5 * (blurs @ np.abs(x))
            doubts = np.abs(to_own) @ np.abs(step) + np.abs(gains) @ in_slopes
            doubts += np.sqrt(np.abs(np.sum(gains * to_own, axis=1))) * in_margins
            return _Solved(x + step, doubts, no_freedom)
        was_near, before = reach < 1e-6, loss(x)
        while reach > 0.5 and not loss(x + step) < before:
            step, reach = step / 2, reach / 2
        x = x + step
    return _Solved(x, np.full(columns, np.inf), no_freedom)
