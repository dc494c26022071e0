import mpmath
import numpy as np
import pytest

from acdm.methods.families.coordinate_descent import sublinear_guarantee
from acdm.methods.outset import Outset
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.problems.gallery import definite
from acdm.theory.expectation import exact_expectation
from acdm.theory.trace_bound import trace_bound


@pytest.mark.parametrize("alpha", [0, 0.5, 1])
@pytest.mark.parametrize("seed", range(4))
def test_cds_bound_of_order_one_over_k_holds_for_the_exact_mean(problem, alpha, seed):
    for one in (problem, definite.spectrum("geometric", 8, 1e8, 0, seed)):
        plan, start = Plan(one, RunSettings("cd", alpha)), one.start()
        bound = sublinear_guarantee(Outset(plan, start), np.arange(301.0))
        assert (exact_expectation(plan, start, 300) <= bound).all()


def exact_cg_gaps(values, errors, count):
    with mpmath.workdps(200):
        values, errors = (np.array([mpmath.mpf(x) for x in part]) for part in (values, errors))
        gaps, direction = [values @ errors**2], values * errors
        for _ in range(count):
            gradient = values * errors
            errors = errors - (gradient @ direction) / (values @ direction**2) * direction
            following = values * errors
            direction = following + (following @ following) / (gradient @ gradient) * direction
            gaps.append(values @ errors**2)
        return np.array([float(gap / gaps[0]) for gap in gaps])


@pytest.mark.parametrize("shape", ["power", "even", "geometric", "outliers"])
@pytest.mark.parametrize("kappa", [3, 100, 1e4])
def test_the_trace_bound_holds_for_cg_in_exact_arithmetic(shape, kappa):
    values = definite.eigenvalues(shape, 80, kappa, 0)
    gaps = exact_cg_gaps(values, values**-0.5, 60)
    assert (gaps <= trace_bound(values.sum() / values.min(), np.arange(61.0))).all()


def test_its_count_grows_like_the_cube_root():
    small, large = (np.argmax(trace_bound(t, np.arange(2500.0)) < 1e-8) for t in (1e4, 1e7))
    assert large / small == pytest.approx(10, rel=0.05)
