"""Our methods against other libraries and against published figures."""

import kaczmarz
import numpy as np
import pyamg
import pytest
from pyamg.relaxation.relaxation import gauss_seidel, gauss_seidel_indexed, sor
from scipy.sparse.linalg import cg

import acdm
from acdm.methods.driver import Goal
from acdm.methods.settings import RunSettings
from acdm.methods.solve import run_to
from acdm.problems.gallery import definite


@pytest.fixture
def poisson():
    matrix = pyamg.gallery.poisson((9, 9), format="csr")
    return matrix, acdm.SPDProblem(matrix)


def test_cd_is_indexed_gauss_seidel(poisson):
    matrix, problem = poisson
    indices = np.random.default_rng(0).integers(81, size=2000).astype(np.int32)
    x = np.zeros(81)
    gauss_seidel_indexed(matrix, x, problem.rhs, indices)
    np.testing.assert_allclose(acdm.solve(problem, "cd", indices=indices, rtol=0).x, x, atol=1e-13)


def test_cyclic_cd_is_gauss_seidel(poisson):
    matrix, problem = poisson
    x = np.zeros(81)
    gauss_seidel(matrix, x, problem.rhs, iterations=3)
    run = acdm.solve(problem, "cd-cyclic", rtol=0, max_steps=3 * 81)
    np.testing.assert_allclose(run.x, x, atol=1e-13)


@pytest.mark.parametrize("shape", [(50,), (9, 9)], ids=["string", "plate"])
def test_sor_follows_pyamg_with_youngs_factor_sweep_by_sweep(shape):
    matrix = pyamg.gallery.poisson(shape, format="csr")
    problem, sweeps = acdm.SPDProblem(matrix), []
    acdm.solve(problem, "sor", rtol=0, max_steps=30 * problem.n, callback=sweeps.append)
    assert len(sweeps) == 30
    x = np.zeros(problem.n)
    for ours in sweeps:
        sor(matrix, x, problem.rhs, omega=2 / (1 + np.sin(np.pi / (shape[0] + 1))))
        np.testing.assert_allclose(ours, x, atol=1e-7)


@pytest.mark.parametrize(("sigma", "factor"), [(0.2, 1.25), (0.4, 1 / 0.9), (1, 1), (50, 1)])
def test_a_given_sigma_sets_sors_factor(make_problem, sigma, factor):
    problem, x = make_problem("sparse-spd"), np.zeros(6)
    sor(problem.matrix, x, problem.rhs, omega=factor, iterations=4)
    run = acdm.solve(problem, "sor", sigma=sigma, rtol=0, max_steps=4 * 6)
    np.testing.assert_allclose(run.x, x, rtol=1e-12)


def test_cg_follows_scipy(poisson):
    matrix, problem = poisson
    iterates = []
    cg(matrix, problem.rhs, rtol=1e-9, callback=lambda x: iterates.append(x.copy()))
    for steps, x in enumerate(iterates, 1):
        np.testing.assert_allclose(
            acdm.solve(problem, "cg", rtol=0, max_steps=steps).x, x, atol=1e-9
        )


def test_chebyshev_applies_the_chebyshev_polynomial():
    values = np.linspace(1, 50, 12)
    problem = acdm.SPDProblem(np.diag(values), values)
    polynomial = np.polynomial.Chebyshev.basis(9, domain=[1, 50])
    run = acdm.solve(problem, "chebyshev", rtol=0, max_steps=9)
    np.testing.assert_allclose(1 - run.x, polynomial(values) / polynomial(0), atol=1e-13)


def test_greedy_takes_the_coordinate_that_gains_most(make_problem):
    problem = make_problem("spd")
    x = np.zeros(problem.n)
    for _ in range(40):
        gradient = problem.matrix @ x - problem.rhs
        best = np.argmax(gradient**2 / problem.lipschitz)
        x[best] -= gradient[best] / problem.lipschitz[best]
    np.testing.assert_allclose(acdm.solve(problem, "cd-greedy", rtol=0, max_steps=40).x, x)


def test_kaczmarz_replays_against_kaczmarz_algorithms(make_problem):
    problem = make_problem("kaczmarz")
    rows = np.random.default_rng(0).integers(9, size=60)
    theirs = kaczmarz.Cyclic.solve(problem.matrix[rows], problem.rhs[rows], tol=None, maxiter=60)
    np.testing.assert_allclose(acdm.solve(problem, "cd", indices=rows, rtol=0).x, theirs)


def passes_to(problem, method, measure, target, seed=0):
    return run_to(
        problem, RunSettings(method, seed=seed), Goal(target, measure=measure)
    ).trace.passes[-1]


@pytest.mark.parametrize(
    ("long_rows", "expected"),
    [
        (300, (102, 62, 45)),
        (236, (142, 79, 47)),
        (167, (314, 133, 53)),
        (115, (861, 246, 88)),
        (61, (1261, 307, 94)),
        (25, (811, 258, 74)),
    ],
)
def test_the_experiment_of_allen_zhu_and_others(long_rows, expected):
    passes = []
    for seed in range(5):
        matrix = np.random.default_rng(seed).uniform(size=(300, 100))
        matrix /= np.linalg.norm(matrix, axis=1, keepdims=True)
        matrix[:long_rows] *= 10
        truth = np.random.default_rng(seed + 10).standard_normal(100)
        problem = acdm.KaczmarzProblem(matrix, matrix @ truth)

        def squared_error(x, truth=truth):
            return np.sum((x - truth) ** 2) / np.sum(truth**2)

        passes.append(
            [passes_to(problem, m, squared_error, 1e-14, seed) for m in ("cd", "acdm", "nu-acdm")]
        )
    np.testing.assert_allclose(np.median(passes, axis=0), expected, rtol=0.3)


@pytest.mark.parametrize(
    ("shape", "n", "kappa", "expected"),
    [("power", 200, 200, (44, 35, 27)), ("power", 1000, 1000, (58, 42, 57))],
)
def test_passes_on_dense_spectra(relative_gap, shape, n, kappa, expected):
    problem = definite.spectrum(shape, n, kappa, 0, 0)
    passes = [
        passes_to(problem, m, lambda x: relative_gap(problem, x), 1e-8)
        for m in ("cd", "acdm", "cg")
    ]
    np.testing.assert_allclose(passes, expected, rtol=0.3)
