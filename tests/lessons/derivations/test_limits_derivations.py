"""The formulas in the derivations of /limits, checked with numbers."""

import numpy as np
import pytest
from scipy.stats import binom

from acdm import authoring as a
from acdm.experiments import work_map
from acdm.theory.expectation import exact_expectation
from acdm.theory.lower_bound import binomial_lower_bound
from acdm.theory.trace_bound import trace_bound


def cg_errors(values, error, passes):
    """The derivation's recurrence, in the basis of the eigenvectors."""
    errors, direction = [error], -values * error
    for _ in range(passes):
        slope = values * errors[-1]
        errors.append(errors[-1] - slope @ direction / (values @ direction**2) * direction)
        after = values * errors[-1]
        direction = -after + after @ after / (slope @ slope) * direction
    return np.array(errors)


def chain_solution(n, stiffness):
    chain = a.definite.hard_function(n, stiffness)
    return chain, np.linalg.solve(chain.matrix.toarray(), chain.rhs)


def test_meet_cg():
    random = np.random.default_rng(0)
    values, first = np.linspace(1, 25, 30), random.standard_normal(30)
    gaps = cg_errors(values, first, 6) ** 2 @ values / 2
    for k in range(1, 7):
        weights = np.sqrt(values / 2) * first
        powers = weights[:, None] * (values[:, None] / 25) ** np.arange(1, k + 1)
        assert gaps[k] == pytest.approx(np.linalg.lstsq(powers, weights)[1][0])
        assert gaps[k] / gaps[0] <= 4 * (4 / 6) ** (2 * k) <= 4 * np.exp(-4 * k / 5)
    assert cg_errors(np.repeat([1.0, 7, 300], 10), first, 3)[-1] == pytest.approx(0, abs=1e-8)


def test_spectrum_duel():
    problem = a.definite.spectrum("tilted", 300, 1000, -0.5, 0)
    mean = np.linalg.eigvalsh(problem.matrix).mean()
    assert problem.lipschitz.mean() == pytest.approx(mean)
    passes = 1 / (300 * a.plan(problem, "acdm-simple", sigma=1.0).rate)
    assert np.sqrt(2 * mean) <= passes <= 1.1 * np.sqrt(2 * mean)
    assert np.sqrt(2 * 1000 / 32) == pytest.approx(np.sqrt(1000) / 4)


@pytest.mark.parametrize("stiffness", [10, 50, 200])
def test_frontier(stiffness):
    n, k = 120, 500
    chain, solution = chain_solution(n, stiffness)
    q, trace = solution[0], chain.lipschitz.sum()
    assert solution == pytest.approx(q ** np.arange(1, n + 1))
    assert 1 - q**2 <= 2 * np.sqrt(2 * n / trace)
    assert solution[7:] @ solution[7:] == pytest.approx(q**14 * solution @ solution, rel=1e-6)
    reached = np.arange(k + 1)
    mean = binom.pmf(reached, k, 1 / n) @ q ** (2 * reached)
    assert mean == pytest.approx((1 - (1 - q**2) / n) ** k)
    assert mean >= (1 - np.sqrt(8 / (n * trace))) ** k
    rate = a.plan(chain, "acdm-simple", sigma=1.0).rate
    assert 1 / rate == pytest.approx(4 * np.sqrt(n * trace / 8))


def test_whole_story():
    problem = a.definite.skewed_diagonal(12, 100, 0)
    sigma, curvatures = np.linalg.eigvalsh(problem.matrix)[0], problem.lipschitz
    raised = np.maximum(curvatures, curvatures.mean()).sum()
    rate = np.sqrt(sigma / (2 * 12 * raised))
    gaps = exact_expectation(a.plan(problem, "acdm-simple", sigma=sigma), problem.start(), 600)
    assert np.all(gaps <= 2 * (1 - rate) ** np.arange(601) * gaps[0])
    later = np.sqrt(sigma) / np.sqrt(curvatures).sum()
    assert a.plan(problem, "nu-acdm", sigma=sigma).rate == pytest.approx(later, rel=0.05)
    assert 1 / later <= np.sqrt(12 * curvatures.sum() / sigma) <= 1 / rate
    assert 1 / rate <= 2 * np.sqrt(12 * curvatures.sum() / sigma)


def test_race_map():
    ratios = {}
    for row, column in work_map.CELLS:
        values = a.definite.eigenvalues("tilted", 400, work_map.KAPPAS[column], work_map.TILTS[row])
        ratios[row, column] = np.sqrt(2 * values.mean()) / (np.sqrt(values.max()) / 4)
        assert ratios[row, column] == pytest.approx(np.sqrt(32 * values.mean() / values.max()))
    assert min(ratios, key=ratios.get) == (0, 6)
    corner = a.definite.spectrum("tilted", 400, work_map.KAPPAS[6], work_map.TILTS[0], 0)
    acdm, cg = (work_map.passes_needed(corner, method, 400) for method in work_map.DUEL)
    assert cg < acdm


def test_fair_bound():
    values = np.sort(1 + np.random.default_rng(0).pareto(0.7, 200))[::-1]
    assert np.all(values <= values.sum() / np.arange(1, 201))
    spent, passes, needed = np.arange(1, 2000), np.arange(2000.0), []
    for trace in (1e4, 1e7):
        needed.append(np.min(spent + np.sqrt(trace / spent) / 4 * np.log(4e8)))
        assert np.argmax(trace_bound(trace, passes) <= 1e-8) == pytest.approx(needed[-1], rel=0.03)
    assert needed[1] / needed[0] == pytest.approx(10, rel=0.01)
    assert np.sqrt(200**3 / 200) == pytest.approx((200**3) ** (1 / 3))


@pytest.mark.parametrize("stiffness", [10, 200, 2000])
def test_two_bounds(stiffness):
    n = 400
    chain, solution = chain_solution(n, stiffness)
    q, allowed = solution[0], np.sqrt(2 * stiffness)
    assert q + 1 / q == pytest.approx(2 * stiffness / (stiffness - 1))
    assert 1 / (n * a.plan(chain, "acdm-simple", sigma=1.0).rate) == pytest.approx(allowed)
    lower = binomial_lower_bound(n, stiffness, np.array([0.0, n]))
    assert lower[0] == pytest.approx(solution @ solution / 2)
    assert np.log(lower[0] / lower[1]) == pytest.approx(1 - q**2, rel=0.01)
    assert 4 - 8 / np.sqrt(stiffness) < allowed * (1 - q**2) < 4
