"""The general sentences of the race pages, each held against the case most likely to refute it."""

import re

import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import cg

import acdm
from acdm.lessons.step.formulas import formula_rows
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.methods.stepper import Stepper
from acdm.problems.gallery import definite, graphs, systems

OUTLIERS = "Outliers hurt ACDM, not CG"
UNEVEN_ROWS = np.array([[3.0, 1], [1, 2], [2, -1]])


def fact(scene, label):
    return next(fact for fact in scene.facts if fact.label == label)


def steps_of(problem, start, count, method="acdm", alpha=1.0, seed=0):
    plan = Plan(problem, RunSettings(method, alpha))
    stepper = Stepper(plan, problem.start(start))
    draws = np.random.default_rng(seed).choice(problem.n, count, p=plan.probabilities)
    return [stepper.step(int(draw)) for draw in draws]


@pytest.mark.parametrize(
    ("n", "kappa", "expected"),
    [(6, 100, [1, 1.2, 1.4, 100, 100, 100]), (2, 100, [1, 100]), (5, 1, [1] * 5)],
)
def test_outliers_run_from_one_to_kappa(n, kappa, expected):
    hessian = definite.spectrum("outliers", n, kappa, -1.0, 0).hessian()
    np.testing.assert_allclose(np.linalg.eigvalsh(hessian), expected)


@pytest.mark.parametrize("seed", [0, 1])
def test_outliers_hurt_acdm_and_not_cg(scene, time_to, seed):
    raised, level = (scene("spd", OUTLIERS, seed=seed, **more) for more in ({}, {"kappa": 2}))
    hard, easy = time_to(raised, 1e-8), time_to(level, 1e-8)
    assert hard["ACDM"] > 8 * easy["ACDM"]
    assert hard["CG"] <= easy["CG"] + 4
    assert hard["ACDM"] > 20 * hard["CG"]
    assert float(fact(raised, "Numerical rank").value) < 4


def test_outliers_hurt_acdm_by_the_residual_too_against_scipys_cg():
    matrix = definite.spectrum("outliers", 400, 1e5, -1.0, 0).hessian()
    rhs, iterates = np.random.default_rng(0).standard_normal(400), []
    assert cg(matrix, rhs, rtol=1e-8, callback=iterates.append)[1] == 0
    run = acdm.solve(acdm.SPDProblem(matrix, rhs), rtol=1e-8)
    assert run.converged
    assert run.steps / 400 > 20 * len(iterates)


def test_the_power_law_favours_acdm_only_when_n_is_large(scene, time_to):
    small = time_to(scene("spd", "ACDM beats CG in passes", n=100), 1e-8)
    assert small["CG"] < small["ACDM"]


def test_a_pass_costs_one_product_only_if_rows_are_about_equally_long():
    def cost(graph):
        matrix = sparse.csr_array(nx.laplacian_matrix(graph) + sparse.eye_array(len(graph)) / 1e3)
        chances = Plan(acdm.SPDProblem(matrix), RunSettings("acdm")).probabilities
        return len(graph) * chances @ np.diff(matrix.indptr) / matrix.nnz

    assert cost(nx.grid_2d_graph(20, 20)) == pytest.approx(1, abs=0.05)
    assert cost(nx.wheel_graph(400)) > 10


def test_the_loaded_string_hides_its_gap_in_the_flattest_directions():
    problem = definite.poisson_line(50)
    values, vectors = np.linalg.eigh(problem.hessian())
    exact, flattest = problem.optimum(problem.start(None)), {}
    for method in ("cd", "acdm"):
        x = acdm.solve(problem, method, rtol=0, max_steps=50 * 300).x
        shares = values * ((x - exact) @ vectors) ** 2
        flattest[method] = shares[:5].sum()
        assert flattest[method] > 0.5 * shares.sum()
    assert flattest["acdm"] < flattest["cd"] / 100


def test_a_valley_ten_times_narrower_costs_cd_a_hundred_times_the_steps_and_acdm_ten():
    def steps(method, kappa):
        problem = definite.valley(kappa, 35)
        runs = (acdm.solve(problem, method, x0=(-3, -1.95), rtol=1e-10, seed=s) for s in range(3))
        return np.mean([run.steps for run in runs])

    # Length over width is √κ.
    assert 70 < steps("cd", 12_000) / steps("cd", 120) < 140
    assert 7 < steps("acdm", 12_000) / steps("acdm", 120) < 14


def test_the_error_in_x_names_what_it_is_relative_to(scene):
    assert "/‖x₀‖" in fact(scene("spd", problem="valley"), "Error in x").help
    assert "/‖x*‖" in fact(scene("spd", n=10), "Error in x").help


def test_the_ridge_is_only_a_lower_bound_on_sigma():
    few, many = (np.linalg.eigvalsh(definite.kernel_ridge(n, 0.01, 0).hessian()) for n in (2, 100))
    assert few[0] > 1
    assert many[0] == pytest.approx(0.01)


def test_gamma_starts_under_one_and_grows_to_a_limit_that_rises_with_kappa():
    limits = []
    for kappa in (1, 5, 50, 1000):
        steps = steps_of(definite.valley(kappa, 30), (-3, -1.55), 1000)
        gamma = np.array([step.coefficients.reach for step in steps])
        assert gamma[0] < 1
        assert np.all(np.diff(gamma) >= 0)
        assert gamma[-1] == pytest.approx(gamma[-100], rel=1e-3)
        limits.append(gamma[-1])
    assert np.all(np.diff(limits) > 0)


def test_cd_draws_the_flat_axis_once_in_kappa_plus_one_steps():
    chances = Plan(definite.valley(50, 0), RunSettings("cd")).probabilities
    assert chances[0] == pytest.approx(1 / 51)


def test_a_rare_draw_is_not_called_impossible():
    plan = Plan(definite.valley(10_000, 0), RunSettings("cd"))
    steps = [Stepper(plan, np.ones(2)).step(index) for index in (0, 1)]
    text = str(formula_rows(plan, steps, [(0, "c"), (1, "c")], "c"))
    assert re.findall(r"chance ([\d.]+)%", text) == ["0.01", "99.99"]


def test_the_step_page_counts_late_rises_but_not_rounding(scene):
    easy = scene("step", kappa=1, iterations=60)
    gaps = easy.curves["ACDM"][1]
    assert np.any((np.diff(gaps) > 0) & (gaps[1:] < 1e-15))
    assert int(re.search(r"rose in (\d+)", easy.verdict)[1]) == np.sum(np.diff(gaps) > 0)
    for kappa in (1, 2, 50, 10_000):
        for method in ("cd", "gd"):
            assert "never rose" in scene("step", method=method, kappa=kappa, iterations=60).verdict


@pytest.mark.parametrize(
    ("matrix", "alpha", "left"),
    [
        (systems.lines(16, 2, 0, 0)[0], 1, [0, 0]),
        (systems.lines(40, 5, 0, 0)[0], 3, [0] * 5),
        (UNEVEN_ROWS, 0, [0, 0, 0]),
        # Squared norms 10, 5 and 5 have the mean 20/3, so the short rows go 3/4 of the way.
        (UNEVEN_ROWS, 1, [0, 0.25, 0.25]),
    ],
)
def test_acdm_lands_on_a_line_unless_its_row_is_thresholded(matrix, alpha, left):
    rhs = matrix @ np.ones(2)
    steps = steps_of(acdm.KaczmarzProblem(matrix, rhs), (-2.2, 0.9), 40, alpha=alpha)
    assert {step.index for step in steps} == set(range(len(matrix)))
    for step in steps:
        before, after = ((matrix @ point - rhs)[step.index] for point in (step.y, step.next_x))
        assert after == pytest.approx(left[step.index] * before, abs=1e-13)


@pytest.mark.parametrize("method", ["cd", "acdm"])
def test_acdm_repairs_a_cycle_of_low_stretch_only_in_part(method):
    problem = acdm.LaplacianProblem(nx.grid_2d_graph(6, 6), {(0, 0): 1, (5, 5): -1}, "bfs")
    curvatures = problem.stretch[problem.off_tree] + 1
    raised = np.maximum(curvatures, curvatures.mean()) if method == "acdm" else curvatures
    for step in steps_of(problem, None, 60, method):
        left = step.slope * (1 - curvatures[step.index] / raised[step.index])
        assert problem.partial(step.next_x, step.index) == pytest.approx(left, abs=1e-12)


def test_the_certificate_is_the_energy_of_both_errors():
    graph = graphs.grid(5, 100, 0)
    problem = acdm.LaplacianProblem(graph, {"1": 1, "25": -1}, "dfs")
    network, state = problem.network, steps_of(problem, None, 30)[-1].next_x
    exact = np.linalg.pinv(nx.laplacian_matrix(graph).toarray()) @ problem.demands

    def currents(voltages):
        return network.weights * (voltages[network.tails] - voltages[network.heads])

    errors = np.array([problem.flows(state), currents(problem.voltages(state))]) - currents(exact)
    assert problem.duality_gap(state) == pytest.approx(np.sum(errors**2 / network.weights))


def test_stretch_and_not_the_length_of_cycles_sets_the_pace():
    graph, demands = graphs.grid(10, 1e4, 0), {"1": 1, "100": -1}
    good, bad = (acdm.LaplacianProblem(graph, demands, tree) for tree in ("low-stretch", "bfs"))
    lengths = [np.mean([len(one.cycle(at)) for at in range(one.n)]) for one in (good, bad)]
    assert lengths[1] < 1.1 * lengths[0]
    assert acdm.solve(bad).steps > 10 * acdm.solve(good).steps
    assert acdm.solve(good, "cd").steps < acdm.solve(good).steps


def test_thresholding_nearly_doubles_s_only_among_many_coordinates():
    def growth(problem):
        return Plan(problem, RunSettings("acdm")).sigma_scale / np.trace(problem.hessian())

    for n in (2, 100):
        lopsided = acdm.SPDProblem(np.diag([1e9] + [1] * (n - 1)))
        assert growth(lopsided) == pytest.approx(2 - 1 / n)
    assert growth(definite.skewed_diagonal(50, 1e3, 0)) == pytest.approx(1.75, abs=0.005)
