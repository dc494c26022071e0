import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, stats

import acdm
from acdm.methods.families import METHODS
from acdm.methods.importance import importance
from acdm.methods.sampling import Drawn
from acdm.problems.gallery import definite


@pytest.mark.parametrize("method", METHODS)
def test_every_method_solves_every_family(problem, method):
    run = acdm.solve(problem, method, rtol=1e-10)
    assert run.converged
    assert run.trace.residuals[-1] <= 1e-10
    assert run.trace.steps[-1] == run.steps
    if isinstance(problem, acdm.LaplacianProblem):
        expected = problem.answer(problem.optimum(problem.start()))
    else:
        dense = (
            problem.matrix if isinstance(problem.matrix, np.ndarray) else problem.matrix.toarray()
        )
        expected = np.linalg.lstsq(dense, problem.rhs)[0]
    np.testing.assert_allclose(run.x, expected, atol=1e-6)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "family", [acdm.SPDProblem, acdm.KaczmarzProblem, acdm.LeastSquaresProblem]
)
def test_one_unknown(family, method):
    run = acdm.solve(family([[4]], [2]), method)
    assert run.converged
    assert run.x == pytest.approx([0.5])


@settings(max_examples=60)
@given(
    st.sampled_from(list(METHODS)),
    st.integers(-120, 120),
    st.sampled_from([0, 0.3, 1, 3]),
    st.integers(0, 99),
)
def test_rescaling_a_and_b_changes_nothing(method, exponent, alpha, seed):
    base = definite.skewed_diagonal(5, 30, seed)
    scaled = acdm.SPDProblem(base.matrix * 10.0**exponent, base.rhs * 10.0**exponent)
    runs = [
        acdm.solve(p, method, alpha=alpha, seed=seed, rtol=0, max_steps=4 if method == "cg" else 30)
        for p in (base, scaled)
    ]
    np.testing.assert_allclose(runs[0].x, runs[1].x, rtol=1e-7, atol=1e-9)


@pytest.mark.parametrize("alpha", [0, 1e-12, 0.5, 2, 400])
def test_any_sampling_exponent_converges(make_problem, alpha):
    assert acdm.solve(make_problem("spd"), alpha=alpha).converged


def test_a_wrong_sigma_only_slows_acdm():
    problem = definite.spectrum("geometric", 20, 1000, 0, 0)
    runs = {sigma: acdm.solve(problem, sigma=sigma) for sigma in (0, 1e-3, 1, 50, 1e12)}
    assert all(run.converged for run in runs.values())
    assert min(runs, key=lambda sigma: runs[sigma].steps) == 1


def test_no_eigenvalue_or_solution_is_computed_when_sigma_is_given(make_problem, monkeypatch):
    problem = make_problem("kaczmarz")
    for name in ("convexity", "optimum"):
        monkeypatch.setattr(type(problem), name, None)
    assert acdm.solve(problem, sigma=0.01).converged


def test_thresholding_keeps_every_probability_above_half_of_uniform():
    lipschitz = np.array([100, 1, 1, 0.01])
    probabilities, raised, log_total = importance(lipschitz, 0.5, thresholded=True)
    np.testing.assert_allclose(raised, np.maximum(lipschitz, (12.1 / 4) ** 2))
    np.testing.assert_allclose(probabilities, raised**0.5 / np.exp(log_total))
    assert probabilities.min() >= 1 / 8


def test_the_alias_table_draws_with_the_right_frequencies():
    probabilities = np.array([0.5, 0, 0.3, 0.15, 0.049, 0.001])
    counts = np.bincount(Drawn(probabilities, seed=0).take(400_000), minlength=6)
    assert counts[1] == 0
    assert (
        stats.chisquare(np.delete(counts, 1), 400_000 * np.delete(probabilities, 1)).pvalue > 0.01
    )


def test_statuses(make_problem):
    problem = make_problem("spd")
    short = acdm.solve(problem, max_steps=7)
    assert (short.status, short.steps, short.converged) == ("max-steps", 7, False)
    assert acdm.solve(problem, x0=problem.optimum(None)).steps == 0
    assert acdm.solve(problem, rtol=0, max_steps=5000).steps == 5000
    assert acdm.solve(problem, rtol=1e-30).status == "max-steps"
    too_flat = acdm.SmoothProblem(lambda x: 5 * x @ x, lambda x, i: 10 * x[i], [1, 1], 1)
    assert acdm.solve(too_flat, x0=[1, 1]).status == "diverged"


def test_a_zero_right_hand_side_is_measured_against_the_start():
    run = acdm.solve(definite.valley(50, 30), x0=[1e6, 0])
    assert run.converged
    assert np.abs(run.x).max() < 1


@pytest.mark.parametrize("method", [m for m in METHODS if m not in ("cg", "chebyshev")])
def test_logistic_regression_reaches_scipys_minimum(method):
    problem = definite.logistic_regression(5, 0.05, 0)
    expected = optimize.minimize(problem.value, np.zeros(5), tol=1e-12).x
    np.testing.assert_allclose(acdm.solve(problem, method).x, expected, atol=1e-5)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"method": "newton"}, "method must be one of"),
        ({"alpha": -1}, "alpha"),
        ({"sigma": float("nan")}, "sigma"),
        ({"method": "acdm-simple", "sigma": 0}, "needs sigma > 0"),
        ({"rtol": 0}, "never stops"),
        ({"max_steps": 1.5}, "max_steps"),
        ({"seed": -1}, "seed"),
        ({"indices": [0, 6]}, r"indices\[1\] is 6"),
        ({"indices": [0.5]}, "whole numbers"),
        ({"method": "cg", "indices": [0]}, "no indices"),
        ({"x0": [1]}, "x0 has 1 entry, but 6"),
        ({"precision": 53}, "precision"),
        ({"form": "eager"}, "form"),
        ({"method": "cd", "error": 1e-3}, "needs ACDM"),
    ],
)
def test_bad_arguments_are_named(make_problem, options, words):
    with pytest.raises(acdm.InputError, match=words):
        acdm.solve(make_problem("spd"), **options)
