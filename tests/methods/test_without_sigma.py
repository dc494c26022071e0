"""``sigma="adaptive"``, ``check=False`` and ``callback``."""

import numpy as np
import pytest
from scipy import sparse

import acdm
from acdm.methods.families import METHODS
from acdm.problems.gallery import definite


@pytest.fixture
def no_eigenvalues(monkeypatch):
    def forbid(problem):
        monkeypatch.setattr(type(problem), "convexity", None)
        return problem

    return forbid


@pytest.mark.parametrize("method", METHODS)
def test_every_method_solves_every_family_with_no_sigma(problem, no_eigenvalues, method):
    exact = problem.answer(problem.optimum(problem.start()))
    run = acdm.solve(no_eigenvalues(problem), method, sigma="adaptive", alpha="auto", rtol=1e-10)
    assert run.converged
    np.testing.assert_allclose(run.x, exact, atol=1e-7)


HARD = {
    "string": lambda: definite.poisson_line(200),
    "plate": lambda: definite.poisson_square(30),
    "geometric": lambda: definite.spectrum("geometric", 100, 1e5, 0, 0),
    "outliers": lambda: definite.spectrum("outliers", 100, 1e4, 0, 0),
    "logistic": lambda: definite.logistic_regression(10, 1e-4, 0),
    "rows": lambda: acdm.KaczmarzProblem(definite.spectrum("even", 40, 50, 0, 0).matrix),
}


@pytest.mark.parametrize("method", ["acdm", "nu-acdm", "agd", "chebyshev"])
@pytest.mark.parametrize("name", HARD)
def test_it_needs_at_most_two_and_a_half_times_the_steps_of_a_run_that_knows(name, method):
    problem = HARD[name]()
    method = "acdm-simple" if (name, method) == ("logistic", "chebyshev") else method
    for seed in range(3 if method == "acdm" else 1):
        known, blind = (
            acdm.solve(problem, method, alpha=0, sigma=sigma, seed=seed)
            for sigma in (None, "adaptive")
        )
        assert blind.converged
        assert blind.steps <= 2.5 * known.steps


def test_a_goal_below_rounding_ends_long_before_the_cap_on_work():
    run = acdm.solve(definite.poisson_line(30), sigma="adaptive", rtol=1e-30)
    assert run.status == "max-steps"
    assert run.steps < 1e8


def test_an_unchecked_matrix_is_neither_factored_nor_copied(monkeypatch):
    source = definite.spectrum("power", 300, 300, 0, 0)
    monkeypatch.setattr("acdm.problems.definite.factor", None)
    problem = acdm.SPDProblem(source.matrix, source.rhs, check=False)
    run = acdm.solve(problem)
    assert np.shares_memory(problem.matrix, source.matrix)
    assert "σ was guessed" in run.message
    np.testing.assert_allclose(run.x, np.linalg.solve(source.matrix, source.rhs), atol=1e-5)


@pytest.mark.parametrize(("value", "words"), [(np.inf, "not finite"), (7.0, "not symmetric")])
def test_a_large_unchecked_matrix_must_still_be_finite_and_symmetric(value, words):
    for place in [(299, 3), (280, 280)][: 1 + np.isinf(value)]:
        matrix = np.eye(300)
        matrix[place] = value
        with pytest.raises(acdm.InputError, match=words):
            acdm.SPDProblem(matrix, check=False)


def indefinite(least):
    vectors = definite.rotation(40, 0)
    return (vectors * np.append(least, np.linspace(1, 10, 39))) @ vectors.T


@pytest.mark.parametrize("sigma", [None, 0.5])
@pytest.mark.parametrize("method", ["acdm", "cd", "agd"])
@pytest.mark.parametrize(
    "matrix",
    [[[1, 2], [2, 1]], [[1, 0], [0, -1]], [[0, 1], [1, 0]], indefinite(-1), indefinite(-1e-3)],
)
def test_an_indefinite_matrix_ends_in_a_status_that_says_so(matrix, method, sigma):
    for store in (np.array, sparse.csr_array):
        problem = acdm.SPDProblem(store(matrix), np.arange(len(matrix)) + 0.7, check=False)
        run = acdm.solve(problem, method, sigma=sigma)
        assert (run.status, run.converged) == ("indefinite", False)
        assert "The proof" in run.message


def test_a_definite_matrix_is_never_called_indefinite():
    problem = acdm.SPDProblem(indefinite(1e-13), np.ones(40), check=False)
    assert acdm.solve(problem, sigma=1e-9, max_steps=50_000).status == "max-steps"


@pytest.mark.parametrize("method", ["acdm", "cg"])
def test_the_callback_sees_every_pass_and_changes_nothing(problem, method):
    seen, length = [], problem.n if method == "acdm" else 1

    def spoil(x):
        seen.append(x.copy())
        x[:] = np.nan

    options = {"rtol": 0, "max_steps": 3 * length + 1}
    run = acdm.solve(problem, method, callback=spoil, **options)
    assert len(seen) == 4
    np.testing.assert_array_equal(run.x, acdm.solve(problem, method, **options).x)
    np.testing.assert_array_equal(seen[-1], run.x)
    np.testing.assert_array_equal(seen[0], acdm.solve(problem, method, rtol=0, max_steps=length).x)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"sigma": "auto"}, "adaptive"),
        ({"sigma": "adaptive", "indices": [0]}, "no indices"),
        ({"callback": 3}, "must be a function"),
    ],
)
def test_bad_options_are_named(make_problem, options, words):
    with pytest.raises(acdm.InputError, match=words):
        acdm.solve(make_problem("spd"), **options)


def test_an_unchecked_stiff_matrix_gets_the_even_exponent_by_its_diagonal_alone():
    problem = acdm.SPDProblem([[1e18, 1e8], [1e8, 1]], [1, 1], check=False)
    run = acdm.solve(problem)
    assert run.converged
    assert "α = 0 was chosen" in run.message
    assert "_direct" not in vars(problem)


def test_an_unchecked_run_that_fails_says_what_may_be_wrong():
    run = acdm.solve(acdm.SPDProblem([[1, 1], [1, 1]], [1, 0], check=False), max_steps=1000)
    assert "may be singular" in run.message


@pytest.mark.parametrize("scale", [1e-200, 1e200])
def test_greedy_choices_survive_any_scale_of_b(scale):
    run = acdm.solve(
        acdm.SPDProblem([[4, 1], [1, 3]], [scale, 2 * scale], check=False), "cd-greedy"
    )
    np.testing.assert_allclose(run.x / scale, [1 / 11, 7 / 11], rtol=1e-6)
