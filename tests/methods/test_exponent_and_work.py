"""The choice of α, and the count of work that it and the budgets rest on."""

import networkx as nx
import numpy as np
import pytest
from scipy import linalg, sparse

import acdm
from acdm.methods import driver
from acdm.methods.cost import products_per_pass, step_cost
from acdm.methods.families import METHODS
from acdm.methods.plan import Plan
from acdm.methods.sampling import Drawn
from acdm.methods.settings import RunSettings
from acdm.problems.gallery import definite


def stiff(skew=1e16):
    """Easy once scaled to a unit diagonal."""
    return acdm.SPDProblem(definite.skewed_diagonal(30, skew, 0).matrix, np.ones(30))


def wheel(size):
    matrix = nx.laplacian_matrix(nx.wheel_graph(size)) + 1e-3 * sparse.eye_array(size)
    return acdm.SPDProblem(matrix)


def test_auto_takes_the_exponent_with_the_better_rate_and_says_why():
    problem = stiff(1e6)
    roots = np.sqrt(problem.lipschitz)
    passes = np.sqrt(2 / linalg.eigvalsh(problem.matrix / roots / roots[:, None])[0])
    run = acdm.solve(problem, alpha="auto")
    assert f"α = 0 was chosen: theory predicts the work of {passes:.2g} passes" in run.message
    np.testing.assert_array_equal(run.x, acdm.solve(problem, alpha=0).x)
    assert run.steps < acdm.solve(problem, alpha=1).steps / 10


def test_auto_keeps_one_where_that_is_better_or_no_worse():
    rows = np.vstack([np.eye(2), np.tile([1e-3, 1e-3], (200, 1))])
    run = acdm.solve(acdm.KaczmarzProblem(rows), "cd", alpha="auto")
    assert "α = 1 was chosen: theory predicts the work of" in run.message
    assert "no better rate" in acdm.solve(definite.poisson_line(5), alpha="auto").message


@pytest.mark.parametrize("method", METHODS)
def test_auto_serves_every_method_and_family(problem, method):
    assert acdm.solve(problem, method, alpha="auto").converged


def test_the_default_leaves_one_only_if_it_would_miss_the_cap_and_nothing_was_asked(monkeypatch):
    run = acdm.solve(stiff(), rtol=1e-6)
    assert run.converged
    assert "α = 1 would miss the limit on work, so α = 0 was chosen" in run.message
    np.testing.assert_array_equal(acdm.solve(stiff(1e4)).x, acdm.solve(stiff(1e4), alpha=1).x)
    assert "α" not in acdm.solve(stiff(1e4)).message
    monkeypatch.setattr(driver, "WORK_CAP", 1e6)
    for asked in ({"alpha": 1}, {"sigma": 0.01}, {"max_steps": 9999}, {"indices": [0, 1]}):
        run = acdm.solve(stiff(), **asked)
        assert not run.converged
        assert "α" not in run.message


def test_another_word_for_alpha_is_refused():
    with pytest.raises(acdm.InputError, match='or "auto"'):
        acdm.solve(stiff(), alpha="best")


@pytest.mark.parametrize("method", ["cd", "acdm", "nu-acdm"])
def test_a_step_costs_the_rows_that_are_really_drawn(method):
    problem = wheel(2000)
    plan = Plan(problem, RunSettings(method))
    touched = np.diff(problem.matrix.indptr) + 1
    drawn = touched[Drawn(plan.probabilities, 0).take(2_000_000)].mean()
    assert step_cost(plan) - 20 == pytest.approx(drawn, rel=0.02)
    assert products_per_pass(plan) == pytest.approx(drawn / touched.mean(), rel=0.02)
    assert products_per_pass(
        Plan(problem, RunSettings(method.replace("nu-", ""), 0))
    ) == pytest.approx(1)


def test_the_cap_counts_the_entries_that_are_touched(monkeypatch):
    monkeypatch.setattr(driver, "WORK_CAP", 1e8)
    problem = wheel(2000)
    run = acdm.solve(problem, "cd", alpha=1)
    draws = Drawn(Plan(problem, RunSettings("cd")).probabilities, 0).take(run.steps)
    assert not run.converged
    assert 0.9e8 < np.diff(problem.matrix.indptr)[draws].sum() < 1.02e8


def test_a_pass_costs_one_product_only_if_rows_are_about_equally_long():
    def cost(graph):
        matrix = sparse.csr_array(nx.laplacian_matrix(graph) + sparse.eye_array(len(graph)) / 1e3)
        chances = Plan(acdm.SPDProblem(matrix), RunSettings("acdm")).probabilities
        return len(graph) * chances @ np.diff(matrix.indptr) / matrix.nnz

    assert cost(nx.grid_2d_graph(20, 20)) == pytest.approx(1, abs=0.05)
    assert cost(nx.wheel_graph(400)) > 10
