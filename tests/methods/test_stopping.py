"""No stopping test asks for more than the arithmetic can give, and no unit fools one."""

import networkx as nx
import numpy as np
import pytest
from scipy import sparse, special

import acdm
from acdm.methods import driver
from acdm.problems.gallery.definite import spectrum

METHODS = ["acdm", "cd", "nu-acdm", "agd"]


@pytest.fixture(autouse=True)
def _short_cap(monkeypatch):
    monkeypatch.setattr(driver, "WORK_CAP", 3e9)


def quadratic(matrix, rhs, sigma, dtype=float):
    matrix, rhs = matrix.astype(dtype), rhs.astype(dtype)
    return acdm.SmoothProblem(
        lambda x: x @ matrix @ x / 2 - rhs @ x,
        lambda x, i: float(matrix[i] @ x.astype(dtype) - rhs[i]),
        matrix.diagonal(),
        sigma,
    )


def outcomes(features, weights, seed):
    return np.random.default_rng(seed).random(len(features)) < special.expit(features @ weights)


def newton(features, labels, ridge):
    """The least logistic loss and the loss itself, by Newton's method on columns of size 1."""
    signed = features * np.where(labels, 1, -1)[:, None]
    sizes = np.sqrt((features**2).mean(axis=0))
    scaled, best = signed / sizes, np.zeros(len(sizes))
    for _ in range(50):
        pull = special.expit(-scaled @ best)
        slope = ridge * best / sizes**2 - scaled.T @ pull / len(labels)
        bend = (scaled.T * pull * (1 - pull)) @ scaled / len(labels) + np.diag(ridge / sizes**2)
        best -= np.linalg.solve(bend, slope)
    return best / sizes, lambda x: np.logaddexp(0, -signed @ x).mean() + ridge / 2 * x @ x


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("first", "second"), [(1e-8, 1e-12), (1e-12, 1e-12), (1e-6, 1e-15)])
def test_a_logistic_fit_can_be_restarted_with_any_tolerance(method, first, second):
    features = np.random.default_rng(1).normal(size=(90, 4)) * [1, 3, 0.5, 1]
    labels = outcomes(features, [1, -1, 2, 0], 2)
    problem = acdm.SmoothProblem.logistic(features, labels, 0.02)
    run = acdm.solve(problem, method, rtol=second, x0=acdm.solve(problem, rtol=first).x)
    assert run.converged
    assert "pin down" not in run.message
    np.testing.assert_allclose(run.x, newton(features, labels, 0.02)[0], atol=1e-11)


@pytest.mark.parametrize("method", ["acdm", "agd"])
@pytest.mark.parametrize(("kappa", "size", "sigma"), [(10, 1, 1), (1e3, 1e6, 1), (10, 1e-9, 0)])
def test_a_function_of_ones_own_can_be_restarted(method, kappa, size, sigma):
    matrix, wanted = spectrum("geometric", 4, kappa, 0, 0).matrix, size * np.array([1, -2, 3, 4.1])
    problem = quadratic(matrix, matrix @ wanted, sigma * np.linalg.eigvalsh(matrix)[0])
    run = acdm.solve(problem, method, x0=wanted * (1 + 1e-9 * np.arange(4)), rtol=1e-13)
    assert run.converged
    np.testing.assert_allclose(run.x, wanted, rtol=1e-10)


def test_a_gradient_in_single_precision_can_be_restarted():
    matrix = spectrum("geometric", 4, 10, 0, 0).matrix
    problem = quadratic(matrix, np.arange(1.0, 5), np.linalg.eigvalsh(matrix)[0], np.float32)
    run = acdm.solve(problem, x0=acdm.solve(problem, rtol=1e-4).x, rtol=1e-5)
    assert run.converged
    np.testing.assert_allclose(run.x, np.linalg.solve(matrix, np.arange(1.0, 5)), rtol=1e-4)


def test_a_warm_start_that_is_merely_slow_is_not_called_converged():
    matrix = spectrum("geometric", 4, 1e9, 0, 0).matrix
    values, vectors = np.linalg.eigh(matrix)
    problem = quadratic(matrix, matrix @ vectors[:, 0], values[0])
    assert not acdm.solve(problem, "cd", x0=2 * vectors[:, 0], max_steps=2000).converged


def test_a_warm_start_still_gains_all_that_rtol_asks():
    matrix, wanted = spectrum("geometric", 4, 1e3, 0, 0).matrix, np.full(4, 1e3)
    problem = quadratic(matrix, matrix @ wanted, np.linalg.eigvalsh(matrix)[0])
    run = acdm.solve(problem, x0=wanted + np.arange(4), rtol=1e-6)
    assert run.converged
    assert run.trace.residuals[-1] <= 1e-6


@pytest.mark.parametrize("method", [*METHODS, "cg"])
@pytest.mark.parametrize("scale", [1e-30, 1, 1e30])
@pytest.mark.parametrize("store", [np.array, sparse.csr_array])
def test_a_fits_own_residuals_are_fitted_by_zero(method, scale, store):
    random = np.random.default_rng(0)
    matrix, rhs = random.normal(size=(30, 4)) * [1, 10, 0.3, 2], scale * random.normal(size=30)
    left_over = rhs - matrix @ np.linalg.lstsq(matrix, rhs)[0]
    run = acdm.solve(acdm.LeastSquaresProblem(store(matrix), left_over), method)
    assert run.converged
    assert "pin down" not in run.message
    assert np.abs(run.x).max() < 1e-13 * scale


def test_the_same_refit_converges_as_a_function_of_ones_own():
    random = np.random.default_rng(0)
    matrix, rhs = random.normal(size=(30, 3)), random.normal(size=30)
    rhs -= matrix @ np.linalg.lstsq(matrix, rhs)[0]
    problem = acdm.SmoothProblem(
        lambda x: np.sum((matrix @ x - rhs) ** 2) / 2,
        lambda x, i: matrix[:, i] @ (matrix @ x - rhs),
        (matrix**2).sum(axis=0),
        np.linalg.svd(matrix)[1][-1] ** 2,
    )
    run = acdm.solve(problem)
    assert run.converged
    assert np.abs(run.x).max() < 1e-13


SINGULAR = np.array([[1.0, 2, 3], [0.3, 1, 1.3], [2, -1, 1], [0.7, 0.1, 0.8]])
HOMOGENEOUS = {
    "columns": lambda: acdm.LeastSquaresProblem(SINGULAR[:, :2], np.zeros(4)),
    "dependent columns": lambda: acdm.LeastSquaresProblem(SINGULAR, np.zeros(4)),
    "wide columns": lambda: acdm.LeastSquaresProblem(SINGULAR[:2], np.zeros(2)),
    "rows": lambda: acdm.KaczmarzProblem(SINGULAR, np.zeros(4)),
    "semidefinite": lambda: acdm.SPDProblem(SINGULAR.T @ SINGULAR, np.zeros(3)),
    "laplacian": lambda: acdm.SPDProblem(0.3 * nx.laplacian_matrix(nx.path_graph(3)), np.zeros(3)),
}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", HOMOGENEOUS)
def test_b_may_be_zero_however_often_the_run_is_restarted(name, method):
    problem = HOMOGENEOUS[name]()
    x = np.array([1.1, 2.3, -0.7])[: problem.matrix.shape[1]]
    for rtol in (1e-8, 1e-12, 1e-14):
        run = acdm.solve(problem, method, x0=x, rtol=rtol)
        assert run.converged
        x = problem.answer(run.state) if "columns" in name else run.state
    assert np.abs(problem.matrix @ x).max() < 1e-11


def test_a_tolerance_on_b_that_is_out_of_reach_is_named_and_not_called_met():
    problem = acdm.SPDProblem(spectrum("geometric", 20, 1e4, 0, 0).matrix, np.ones(20))
    run = acdm.solve(problem, rtol=1e-17)
    assert run.status == "max-steps"
    assert "raise rtol" in run.message
    assert "raise rtol" not in acdm.solve(problem, max_steps=100).message


def with_awkward_column(offset, spread, seed):
    random = np.random.default_rng(seed)
    dose = random.normal(size=80)
    features = np.column_stack([np.ones(80), dose, offset + spread * random.random(80)])
    return features, outcomes(dose[:, None], [2], seed)


@pytest.mark.parametrize("store", [np.array, sparse.csr_array])
@pytest.mark.parametrize("alpha", [None, "auto", 0])
@pytest.mark.parametrize(("offset", "spread"), [(1.7e9, 3e7), (1.7e12, 1e5), (0, 1e8), (2e3, 20)])
def test_a_logistic_fit_is_right_in_any_units_and_not_warned_of(store, alpha, offset, spread):
    features, labels = with_awkward_column(offset, spread, 3)
    run = acdm.solve(acdm.SmoothProblem.logistic(store(features), labels, 0.01), alpha=alpha)
    best, loss = newton(features, labels, 0.01)
    assert run.converged
    assert loss(run.x) == pytest.approx(loss(best), rel=2e-8)
    assert "pin down" not in run.message


@pytest.mark.parametrize("method", METHODS)
def test_a_logistic_fit_that_its_units_hold_back_says_so(method):
    problem = acdm.SmoothProblem.logistic(*with_awkward_column(1.7e12, 3e10, 4), 0.01)
    run = acdm.solve(problem, method, alpha=1, max_steps=3000)
    assert not run.converged
    assert "centre and scale" in run.message


@pytest.mark.parametrize("sigma", [0, 1])
def test_no_unit_fools_a_function_of_ones_own(sigma):
    problem = quadratic(np.diag([1e18, 1.0]), np.array([1e9, 1.0]), sigma)
    assert not acdm.solve(problem, "gd", max_steps=300).converged
    run = acdm.solve(problem, alpha="auto", max_steps=100_000)
    assert run.converged
    np.testing.assert_allclose(run.x, [1e-9, 1], rtol=1e-3)


@pytest.mark.parametrize("family", ["spd", "rows", "columns", "function"])
@pytest.mark.parametrize("rtol", [1e-2, 1e-4, 1e-6])
def test_the_warning_comes_exactly_when_x_is_off(family, rtol):
    matrix, wanted = spectrum("geometric", 5, 300, 0, 0).matrix, np.arange(1.0, 6)
    problem = {
        "spd": acdm.SPDProblem,
        "rows": acdm.KaczmarzProblem,
        "columns": acdm.LeastSquaresProblem,
        "function": lambda *system: quadratic(*system, np.linalg.eigvalsh(matrix)[0] / 100),
    }[family](matrix, matrix @ wanted)
    run = acdm.solve(problem, rtol=rtol)
    is_off = np.linalg.norm(run.x - wanted) > 1e-3 * np.linalg.norm(run.x)
    assert ("pin down" in run.message) == is_off


@pytest.mark.parametrize("options", [{}, {"alpha": 1}, {"sigma": 1e8}, {"method": "agd"}])
@pytest.mark.parametrize("diagonal", [[1e10, 1], [3e12, 2e12, 50], [1, 1e-11, 1, 1]])
@pytest.mark.parametrize("check", [False, True])
def test_an_impossible_sigma_hides_no_warning(diagonal, options, check):
    problem = acdm.SPDProblem(np.diag(diagonal), diagonal, check=check)
    run = acdm.solve(problem, **{"sigma": "adaptive", "max_steps": 10_000} | options)
    assert np.allclose(run.x, 1, atol=1e-3) or "pin down" in run.message or not run.converged
