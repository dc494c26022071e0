"""A method's record is obeyed, and tells the truth about the method."""

from dataclasses import replace

import numpy as np
import pytest

import acdm
from acdm.drawing.palette import COLOURS, LOOKS
from acdm.methods.families import METHODS
from acdm.methods.record import GradientRule, Sigma

each_method = pytest.mark.parametrize("method", METHODS.values(), ids=list(METHODS))


@pytest.fixture
def iterate(make_problem):
    """A method's x after a few steps, too few for any method to have converged."""
    problem = make_problem("spd")

    def run(method, **options):
        steps = 30 if method.is_coordinate else 3
        return acdm.solve(problem, method.key, rtol=0, max_steps=steps, **options).x

    return run


def test_a_new_full_gradient_record_runs_its_own_rule(monkeypatch):
    def short_steps(plan, products, x):
        while True:
            x = x - 0.01 * products.push(products.gradient(x))
            yield x

    rule = GradientRule(short_steps, can_finish_at_once=False)
    monkeypatch.setitem(METHODS, "short", replace(METHODS["gd"], key="short", rule=rule))
    matrix, rhs, expected = np.array([[4.0, 1], [1, 3]]), np.array([1.0, 2]), np.zeros(2)
    for _ in range(5):
        expected -= 0.01 * (matrix @ expected - rhs)
    run = acdm.solve(acdm.SPDProblem(matrix, rhs), "short", rtol=0, max_steps=5)
    np.testing.assert_allclose(run.x, expected, rtol=1e-13)


@each_method
def test_a_method_has_its_own_look_a_citation_and_a_sentence(method):
    assert LOOKS[method.key].colour in COLOURS
    assert [key for key in METHODS if LOOKS[key] == LOOKS[method.key]] == [method.key]
    assert method.citation.strip()
    assert method.about[0].isupper()
    assert method.about.endswith(".")
    assert [other for other in METHODS.values() if other.about == method.about] == [method]


@each_method
def test_sigma_changes_the_iterates_unless_it_is_declared_unused(iterate, method):
    is_same = np.array_equal(iterate(method, sigma=0.01), iterate(method, sigma=0.1))
    assert is_same == (method.sigma is Sigma.UNUSED)


@each_method
def test_a_sigma_of_zero_is_refused_only_where_it_must_be_positive(iterate, method):
    if method.sigma is Sigma.POSITIVE:
        with pytest.raises(acdm.InputError, match="needs sigma > 0"):
            iterate(method, sigma=0)
    else:
        x = iterate(method, sigma=0)
        assert np.all(np.isfinite(x))
        assert np.any(x)


@each_method
def test_alpha_changes_the_iterates_exactly_where_declared(iterate, method):
    is_same = np.array_equal(iterate(method, alpha=0), iterate(method, alpha=1))
    assert is_same != method.uses_alpha


@each_method
def test_the_seed_changes_the_iterates_exactly_where_declared(iterate, method):
    is_same = np.array_equal(iterate(method, seed=0), iterate(method, seed=1))
    assert is_same != method.is_randomised


@each_method
def test_a_smooth_function_is_solved_unless_a_quadratic_is_needed(method):
    bowl = acdm.SmoothProblem(
        value=lambda x: np.sum(np.logaddexp(0, -x) + x**2 / 2),
        partial=lambda x, i: x[i] - 1 / (1 + np.exp(x[i])),
        lipschitz=[1.25, 1.25],
        sigma=1,
    )
    if method.needs_quadratic:
        with pytest.raises(acdm.InputError, match="needs a quadratic"):
            acdm.solve(bowl, method.key)
    else:
        assert acdm.solve(bowl, method.key).converged
