"""Converged means solved, inconsistent means proved, and a doubtful x is said to be doubtful."""

import math
import pickle
from fractions import Fraction

import numpy as np
import pytest
from scipy import linalg, sparse

import acdm
from acdm.methods import driver
from acdm.problems import definite, pseudoinverse
from acdm.problems.gallery import tomography
from acdm.problems.gallery.definite import rotation, spectrum

PEAKS = np.array([1.0, 2, 3])


def barrier(**changes):
    """Σ(x_i − c_i log x_i), which is not defined at 0."""
    functions = {
        "value": lambda x: sum(x - PEAKS * np.log(x)),
        "partial": lambda x, i: 1 - PEAKS[i] / x[i],
    }
    return acdm.SmoothProblem(lipschitz=[12] * 3, **functions | changes)


@pytest.mark.parametrize("method", ["cd", "acdm", "agd"])
def test_a_smooth_problem_is_measured_from_its_start_and_not_from_zero(method):
    run = acdm.solve(barrier(), method, x0=[5, 5, 5])
    assert run.converged
    np.testing.assert_allclose(run.x, PEAKS, atol=1e-6)
    np.testing.assert_allclose(barrier().optimum(np.full(3, 5.0)), PEAKS)


def test_a_smooth_problem_may_start_at_its_minimum():
    assert acdm.solve(barrier(), x0=PEAKS * (1 + 2e-16)).steps == 0


def test_a_column_shaped_gradient_is_a_vector():
    run = acdm.solve(barrier(gradient=lambda x: (1 - PEAKS / x)[:, None]), "gd", x0=[5, 5, 5])
    np.testing.assert_allclose(run.x, PEAKS, atol=1e-6)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"partial": lambda x, i: 1 - PEAKS / x}, r"partial.* one real number.* shape \(3,\)"),
        ({"partial": lambda x, i: None}, "partial.* returned None"),
        ({"partial": lambda x, i: 1j}, "partial.* returned 1j"),
        ({"partial": lambda x, i: "1"}, "partial.* one real number"),
        ({"partial": lambda x, i: math.nan}, "i = 0 is nan"),
        ({"gradient": lambda x: np.ones((3, 3))}, r"gradient.* 3 real numbers.* \(3, 3\)"),
        ({"gradient": lambda x: 1.0}, "gradient.* 3 real numbers"),
        ({"gradient": lambda x: 0 * x}, "derivatives of the same f"),
    ],
)
def test_what_the_functions_return_is_checked(changes, words):
    with pytest.raises(acdm.InputError, match=words):
        acdm.solve(barrier(**changes), x0=[5, 5, 5])


def test_a_start_outside_the_domain_asks_for_another():
    with pytest.raises(acdm.InputError, match="Give an x0"):
        acdm.solve(barrier())


def least_sum_of_squares(matrix, rhs):
    """By Gram and Schmidt's method in rational arithmetic."""
    done = []
    for vector in np.vectorize(Fraction)(np.column_stack([matrix, rhs]).T.astype(object)):
        for other in done:
            vector = vector - other * (other @ vector) / (other @ other)
        done.append(vector)
    return float(done[-1] @ done[-1])


FITS = {
    "timestamps": (np.vander(1.7e9 + 600 * np.arange(6), 2), [20, 20.6, 20.9, 21.6, 22, 22.4]),
    "days": (np.vander(1.6e9 + 86400 * np.arange(5), 2), [3, 5.2, 6.9, 9.1, 11]),
    "years": (
        np.column_stack([np.ones(6), np.arange(2015, 2021), [9e4, 41e3, 77e3, 23e3, 58e3, 12e3]]),
        [7400, 10900, 9900, 13600, 12600, 15900],
    ),
    "cubic": (
        np.vander(np.linspace(-300, -200, 9), 4),
        [27.01, 22.424, 18.156, 14.061, 9.99, 5.897, 1.594, -3.006, -7.99],
    ),
}


@pytest.mark.parametrize("name", ["days", "years", "cubic"])
def test_the_default_finds_the_least_sum_of_squares_whatever_the_units(name):
    matrix, rhs = FITS[name]
    run = acdm.solve(acdm.LeastSquaresProblem(matrix, rhs))
    assert run.converged
    found = np.sum((matrix @ run.x - rhs) ** 2)
    assert found == pytest.approx(least_sum_of_squares(matrix, rhs), rel=1e-6)


@pytest.mark.parametrize("route", ["svd", "gram", "iteration"])
@pytest.mark.parametrize("alpha", [0, 1])
@pytest.mark.parametrize("method", ["cd", "acdm", "agd", "cg"])
@pytest.mark.parametrize("name", FITS)
def test_a_wrong_fit_is_never_called_converged(monkeypatch, route, alpha, method, name):
    monkeypatch.setattr(driver, "WORK_CAP", 1e7)
    if route != "svd":
        monkeypatch.setattr(pseudoinverse, "SVD_OPERATIONS", 0)
        monkeypatch.setattr(pseudoinverse, "LAST_RESORT_SVD_OPERATIONS", 0)
    if route == "iteration":
        monkeypatch.setattr(definite, "SMALL_ENOUGH_FOR_DENSE", 0)
    matrix, rhs = FITS[name]
    run = acdm.solve(acdm.LeastSquaresProblem(matrix, rhs), method, alpha=alpha)
    if run.converged:
        found = np.sum((matrix @ run.x - rhs) ** 2)
        assert found == pytest.approx(least_sum_of_squares(matrix, rhs), rel=1e-6)
    else:
        assert "centre and scale" in run.message


def test_a_wide_fit_is_checked_in_any_units(monkeypatch):
    monkeypatch.setattr(driver, "WORK_CAP", 1e7)
    problem = acdm.LeastSquaresProblem([[1e17, 1, 0], [1e17, 0, 1]], [1, 2])
    assert not acdm.solve(problem, alpha=1).converged
    np.testing.assert_allclose(problem.matrix @ acdm.solve(problem, alpha=0).x, [1, 2])


@pytest.mark.parametrize("method", ["cd", "acdm"])
def test_a_small_residual_that_hides_a_large_error_is_flagged(method):
    matrix = np.array([[1, 1], [1, 1 + 1e-11]])
    run = acdm.solve(acdm.SPDProblem(matrix, matrix @ [5, -3]), method)
    assert run.converged
    assert np.linalg.norm(run.x - [5, -3]) > 1
    assert "condition number of 4.0e+11" in run.message
    assert pickle.loads(pickle.dumps(run)).message == run.message


@pytest.mark.parametrize(
    "family", [acdm.SPDProblem, acdm.KaczmarzProblem, acdm.LeastSquaresProblem]
)
@pytest.mark.parametrize("kappa", [10, 1e3, 1e5])
@pytest.mark.parametrize("rtol", [1e-3, 1e-6, 1e-9])
def test_with_no_warning_x_has_three_digits(family, kappa, rtol):
    matrix = spectrum("geometric", 6, kappa, 0, 0).matrix
    run = acdm.solve(family(matrix, matrix @ np.ones(6)), rtol=rtol)
    assert run.converged
    assert "pin down" in run.message or np.linalg.norm(run.x - 1) < 1e-3 * 6**0.5
    assert "pin down" not in run.message or kappa * rtol > 1e-3


def with_singular_values(values, rows):
    return rotation(rows, 1)[:, : len(values)] * values @ rotation(len(values), 2)


@pytest.mark.parametrize(
    ("matrix", "rhs"),
    [
        (with_singular_values(np.geomspace(1, 1e-8, 60), 60), np.ones(60)),
        (with_singular_values(np.geomspace(1, 1e-14, 60), 60), np.ones(60)),
        (linalg.hilbert(20), np.cos(np.arange(20))),
        ([[1, 1], [1e-20, 2e-20]], [1, 1]),
        ([[1, 1e-20], [1, 2e-20]], [1, 2]),
        tomography.head_scan(32, 24, 48, 0, 0)[:2],
    ],
    ids=["to 1e-8", "to 1e-14", "Hilbert", "short row", "short column", "scan"],
)
def test_a_system_that_has_a_solution_is_never_called_inconsistent(matrix, rhs):
    assert acdm.solve(acdm.KaczmarzProblem(matrix, rhs), max_steps=20_000).status == "max-steps"


def test_an_inner_solver_that_stalls_proves_nothing(monkeypatch):
    monkeypatch.setattr(definite, "SMALL_ENOUGH_FOR_DENSE", 0)
    matrix = with_singular_values(np.geomspace(1, 1e-8, 60), 60)
    assert not acdm.KaczmarzProblem(matrix, np.ones(60)).is_inconsistent(1e-8)


@pytest.mark.parametrize("storage", [np.array, sparse.csr_array])
@pytest.mark.parametrize(
    ("matrix", "rhs"),
    [
        *FITS.values(),
        (with_singular_values(np.geomspace(1, 1e-8, 20), 60), np.ones(60)),
        ([[1, 0], [0, 0]], [1, 1]),
        ([[1, 0], [0, 1], [0, 1]], [5, 1, 2]),
    ],
)
def test_the_proof_of_inconsistency_gives_the_least_residual(storage, matrix, rhs):
    problem = acdm.KaczmarzProblem(storage(matrix), rhs)
    least = least_sum_of_squares(np.array(matrix, float)[:, np.any(matrix, axis=0)], rhs) ** 0.5
    assert problem.best_fit.proven_misfit == pytest.approx(least, rel=1e-6)
    assert "inconsistent" in acdm.solve(problem).status
