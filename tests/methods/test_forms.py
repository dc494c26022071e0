"""The stepper, the plain kernel and the lazy kernel are one method."""

import numpy as np
import pytest

import acdm
from acdm.methods.driver import visit
from acdm.methods.engines import make_engine
from acdm.methods.families import METHODS
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.methods.stepper import Stepper
from acdm.problems.gallery import definite

COORDINATE_METHODS = [key for key, method in METHODS.items() if method.is_coordinate]


@pytest.mark.parametrize("alpha", [0, 0.5, 1, 2])
@pytest.mark.parametrize("method", COORDINATE_METHODS)
def test_lazy_plain_and_stepper_agree(problem, method, alpha):
    indices = np.random.default_rng(1).integers(problem.n, size=150)
    stepper = Stepper(Plan(problem, RunSettings(method, alpha)), problem.start())
    for index in indices:
        stepper.step(index)
    for form in ("lazy", "plain"):
        run = acdm.solve(problem, method, alpha=alpha, indices=indices, rtol=0, form=form)
        np.testing.assert_allclose(run.x, problem.answer(stepper.x), rtol=1e-10, atol=1e-12)


@pytest.mark.parametrize("method", COORDINATE_METHODS)
def test_a_seed_draws_the_same_coordinates_with_and_without_the_compiler(problem, method):
    states = []
    for compile_it in (True, False):
        engine = make_engine(
            Plan(problem, RunSettings(method, seed=3)), problem.start(), None, compile_it
        )
        list(visit(engine, [25]))
        states.append(engine.state())
    np.testing.assert_allclose(*states, rtol=1e-9, atol=1e-11)


def test_agd_is_the_stepper_with_the_whole_gradient(problem):
    stepper = Stepper(Plan(problem, RunSettings("agd")), problem.start())
    for _ in range(20):
        stepper.step(None)
    run = acdm.solve(problem, "agd", rtol=0, max_steps=20)
    np.testing.assert_allclose(run.x, problem.answer(stepper.x), rtol=1e-10, atol=1e-13)


def test_rebasing_keeps_full_accuracy_where_the_literal_form_breaks(relative_gap):
    problem = definite.spectrum("geometric", 20, 300, 0, 0)
    rate = Plan(problem, RunSettings()).rate
    for method in ("acdm", "acdm-simple"):
        rebased, literal = (
            acdm.solve(problem, method, rtol=0, max_steps=int(2000 / rate), form=form)
            for form in ("lazy", "lazy-literal")
        )
        assert relative_gap(problem, rebased.x) < 1e-28
        assert relative_gap(problem, literal.x) > 1e-20
        # With constant coefficients B can freeze instead, and the run merely stalls.
        assert method == "acdm-simple" or literal.status.is_failure


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "options", [{}, {"precision": "float16", "rounding": "stochastic"}], ids=["exact", "rounded"]
)
def test_recording_does_not_alter_a_run(make_problem, method, options):
    problem = make_problem("spd")
    steps = 300 if method in COORDINATE_METHODS else 5
    engine = make_engine(Plan(problem, RunSettings(method, seed=7, **options)), problem.start())
    for _ in visit(engine, range(steps + 1)):
        engine.state()
    run = acdm.solve(problem, method, seed=7, rtol=0, max_steps=steps, **options)
    np.testing.assert_array_equal(engine.state(), run.x)


def test_prefetching_on_a_large_matrix_changes_nothing():
    problem = definite.poisson_square(160)
    indices = np.random.default_rng(0).integers(problem.n, size=400)
    lazy, plain = (
        acdm.solve(problem, sigma=1e-4, indices=indices, rtol=0, form=form).x
        for form in ("lazy", "plain")
    )
    np.testing.assert_allclose(lazy, plain, atol=1e-13)


@pytest.mark.parametrize("n", [7, 8, 31, 32, 33, 61, 64])
def test_a_dense_row_is_read_whole_however_it_divides_into_cache_lines(n):
    problem = definite.spectrum("even", n, 10, 0, 0)
    indices = np.random.default_rng(0).integers(n, size=200)
    stepper = Stepper(Plan(problem, RunSettings()), problem.start())
    for index in indices:
        stepper.step(index)
    np.testing.assert_allclose(
        acdm.solve(problem, indices=indices, rtol=0).x, stepper.x, atol=1e-12
    )
