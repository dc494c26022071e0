"""The exact expectation against brute force, and then every theorem against it."""

from itertools import islice, product

import numpy as np
import pytest

from acdm.methods.driver import visit
from acdm.methods.engines import make_engine
from acdm.methods.families import METHODS
from acdm.methods.outset import Outset
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.methods.stepper import take_step
from acdm.problems.gallery import definite
from acdm.theory import lower_bound
from acdm.theory.eigenmodel import Eigenmodel
from acdm.theory.expectation import exact_expectation, second_moments
from acdm.theory.stability import StabilityTheorem

FAMILIES = ["spd", "kaczmarz", "columns", "graph"]


@pytest.mark.parametrize("method", [key for key, m in METHODS.items() if m.draws_independently])
@pytest.mark.parametrize("family", FAMILIES)
def test_it_is_the_mean_over_every_sequence_of_draws(make_problem, family, method):
    problem = make_problem(family)
    plan, start = Plan(problem, RunSettings(method, alpha=0.5)), problem.start()
    coefficients, mean = list(islice(plan.coefficients(), 3)), 0
    for draws in product(range(problem.n), repeat=3):
        x = v = start
        for now, index in zip(coefficients, draws, strict=True):
            step = take_step(plan, x, v, now, index)
            x, v = step.next_x, step.next_v
        mean += (
            plan.probabilities[list(draws)].prod()
            * problem.gaps(x[None], problem.optimum(start))[0]
        )
    assert exact_expectation(plan, start, 3)[3] == pytest.approx(mean, rel=1e-9)


@pytest.mark.parametrize("alpha", [0, 0.5, 1])
@pytest.mark.parametrize("method", [key for key, m in METHODS.items() if m.draws_independently])
@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("seed", [0, 1])
def test_each_randomised_theorem_holds_in_exact_expectation(
    make_problem, family, method, alpha, seed
):
    problem = make_problem(family, seed)
    plan, start = Plan(problem, RunSettings(method, alpha)), problem.start()
    expected = exact_expectation(plan, start, 400)
    bound = Outset(plan, start).bound(np.arange(401))
    assert np.all(expected <= bound * (1 + 1e-9))
    assert bound[-1] < bound[0]


@pytest.mark.parametrize("sigma", [0, 0.01])
def test_acdm_keeps_its_guarantee_with_any_lower_bound_on_sigma(sigma):
    problem = definite.spectrum("geometric", 6, 1e4, 0, 0)
    plan, start = Plan(problem, RunSettings(sigma=sigma)), problem.start()
    bound = Outset(plan, start).bound(np.arange(2001))
    assert np.all(exact_expectation(plan, start, 2000) <= bound)
    assert bound[2000] <= bound[1000] / 3.99


def test_an_overstated_sigma_has_no_guarantee():
    problem = definite.valley(100, 30)
    outset = Outset(Plan(problem, RunSettings(sigma=2)), np.ones(2))
    assert outset.bound(np.arange(3)) is None


@pytest.mark.parametrize(
    "method", [*[key for key, m in METHODS.items() if not m.is_coordinate], "cd-greedy"]
)
def test_each_deterministic_theorem_holds_on_the_run(problem, method):
    plan, start = Plan(problem, RunSettings(method)), problem.start()
    engine = make_engine(plan, start)
    states = np.array([engine.state() for _ in visit(engine, range(25))])
    bound = Outset(plan, start).bound(np.arange(25))
    assert np.all(problem.gaps(states, problem.optimum(start)) <= bound * (1 + 1e-9) + 1e-28)


@pytest.mark.parametrize("alpha", [0, 0.5, 1])
def test_delta_bounds_the_exact_expectation(make_problem, alpha):
    problem = make_problem("spd")
    plan, start = Plan(problem, RunSettings(alpha=alpha)), problem.start()
    theorem = StabilityTheorem(Outset(plan, start))
    steps = np.arange(theorem.first_step, 8 * theorem.first_step)
    gaps = exact_expectation(plan, start, steps[-1] + 1)
    moments = second_moments(plan, Eigenmodel(plan, start), steps[-1] + 1)
    v_distances_squared = np.array([vv.trace() for _, vv in moments])
    assert np.all((plan.sigma * v_distances_squared + gaps)[steps + 1] <= theorem.delta(steps))


@pytest.mark.parametrize(("n", "stiffness"), [(12, 5), (30, 20), (40, 100)])
@pytest.mark.parametrize("method", ["cd", "acdm", "acdm-simple"])
def test_the_hard_function_holds_every_method_between_the_bounds(n, stiffness, method):
    problem = definite.hard_function(n, stiffness)
    plan, start, steps = (
        Plan(problem, RunSettings(method, sigma=1)),
        problem.start(),
        np.arange(n * n // 2 + 1),
    )
    np.testing.assert_allclose(
        problem.optimum(start), lower_bound.decay_factor(stiffness) ** np.arange(1, n + 1)
    )
    exact = exact_expectation(plan, start, steps[-1])
    lower = lower_bound.binomial_lower_bound(n, stiffness, steps)
    assert np.all(lower > 0)
    assert np.all(lower_bound.printed_lower_bound(n, stiffness, steps) <= lower)
    assert np.all(lower <= exact)
    assert np.all(exact <= Outset(plan, start).bound(steps) * (1 + 1e-12))
