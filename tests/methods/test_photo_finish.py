"""The first step that meets rtol, against a look at every step of the readable stepper."""

import networkx as nx
import numpy as np
import pytest

import acdm
from acdm.methods import photo_finish
from acdm.methods.driver import Goal
from acdm.methods.engines import make_engine
from acdm.methods.families import METHODS
from acdm.methods.photo_finish import PhotoFinish
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.methods.solve import run_to
from acdm.problems.gallery import definite

RTOL = 1e-6


def arrival(problem, settings, is_adaptive=False):
    photo = PhotoFinish()
    run = run_to(problem, settings, Goal(RTOL, photo_finish=photo), is_adaptive=is_adaptive)
    assert run.converged
    return photo.arrival(run).steps, run.steps


def residual_after(problem, steps, method, **options):
    run = acdm.solve(problem, method, rtol=0, max_steps=steps, alpha=1, **options)
    return run.trace.residuals[-1]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", [0, 1])
def test_a_small_run_is_counted_to_its_very_first_step_under_rtol(method, seed):
    problem, settings = definite.spectrum("geometric", 6, 80, 0, 0), RunSettings(method, seed=seed)
    first, last = arrival(problem, settings)
    engine = make_engine(Plan(problem, settings), np.zeros(6), compile_it=False)
    states, _ = engine.sample(np.arange(last + 1))
    residuals = np.linalg.norm(states @ problem.matrix - problem.rhs, axis=1)
    assert first == np.argmax(residuals <= RTOL * np.linalg.norm(problem.rhs))


def test_the_driver_does_overshoot_it():
    problem = definite.spectrum("geometric", 6, 80, 0, 0)
    counts = [arrival(problem, RunSettings(seed=seed)) for seed in range(10)]
    assert all(first <= last for first, last in counts)
    assert sum(first < last for first, last in counts) >= 7


def _problems():
    random = np.random.default_rng(0)
    tall = random.standard_normal((40, 10))
    return {
        "string": definite.poisson_line(30),
        "rows": acdm.KaczmarzProblem(tall, tall @ np.ones(10)),
        "columns": acdm.LeastSquaresProblem(tall, random.standard_normal(40)),
        "graph": acdm.LaplacianProblem(nx.grid_2d_graph(4, 4), {(0, 0): 1, (3, 3): -1}),
        "logistic": definite.logistic_regression(5, 0.1, 0),
    }


@pytest.mark.parametrize("name", _problems())
@pytest.mark.parametrize("method", ["cd", "acdm", "cd-greedy", "agd"])
def test_with_few_looks_it_is_a_step_that_meets_rtol_after_one_that_does_not(
    monkeypatch, name, method
):
    monkeypatch.setattr(photo_finish, "FREE_WORK", 0)
    monkeypatch.setattr(photo_finish, "WHOLE_WORK", 0)
    problem = _problems()[name]
    first, last = arrival(problem, RunSettings(method))
    assert first <= last
    assert (
        residual_after(problem, first, method) <= RTOL < residual_after(problem, first - 1, method)
    )


@pytest.mark.parametrize(
    "options",
    [
        {"precision": 30, "rounding": "stochastic"},
        {"error": 1e-10},
        {"form": "plain"},
        {"sigma": "adaptive"},
    ],
)
def test_the_repeat_is_the_same_run_whatever_else_is_random_in_it(monkeypatch, options):
    monkeypatch.setattr(photo_finish, "FREE_WORK", 0)
    monkeypatch.setattr(photo_finish, "WHOLE_WORK", 0)
    problem, is_adaptive = definite.poisson_line(12), "sigma" in options
    first, _ = arrival(problem, RunSettings(**({} if is_adaptive else options)), is_adaptive)
    before, after = (residual_after(problem, at, "acdm", **options) for at in (first - 1, first))
    assert after <= RTOL < before
