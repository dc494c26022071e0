"""Electrical flows, against sparse LU, NetworkX and exact arithmetic."""

from collections.abc import Iterator
from typing import Any

import networkx as nx
import numpy as np
import pytest
from scipy.sparse.linalg import spsolve

from acdm import solve
from acdm.arrays import Floats
from acdm.errors import InputError
from acdm.problems import electrical
from acdm.problems.laplacian import LaplacianProblem
from acdm.trees import TREES
from tests.trees.samples import exact_error, exact_solution, rational, untidy_graph, weighted

UNTIDY_DEMANDS = {0: 2.0, 7: -1.5, 4: -0.5, 11: 1.0, 12: -1.0, 17: 3.0, 20: -3.0}


def across(graph: Any, tree: str = "low-stretch", current: float = 1.0) -> LaplacianProblem:
    """A current from the first node to the last."""
    source, *_, sink = graph
    return LaplacianProblem(graph, {source: current, sink: -current}, tree)


def incidence(problem: LaplacianProblem) -> Floats:
    nodes = np.eye(problem.network.node_count)
    return np.asarray(nodes[problem.network.tails] - nodes[problem.network.heads])


def exact_system(problem: LaplacianProblem) -> tuple[Any, Any]:
    """The Laplacian and a solution, in fractions."""
    network = problem.network
    laplacian = rational(np.zeros((network.node_count,) * 2))
    for *ends, weight in zip(network.tails, network.heads, rational(network.weights), strict=True):
        laplacian[np.ix_(ends, ends)] += weight * np.array([[1, -1], [-1, 1]], dtype=object)
    return laplacian, exact_solution(laplacian, rational(problem.demands))


def cycle_updates(problem: LaplacianProblem, steps: int) -> Iterator[Floats]:
    """The states of plain coordinate descent."""
    state = problem.start()
    yield state
    for index in np.random.default_rng(0).integers(problem.n, size=steps).tolist():
        length = problem.partial(state, index) / problem.lipschitz[index]
        state = state - length * problem.writes.row(index)
        yield state


@pytest.mark.parametrize("method", ["cd", "acdm"])
@pytest.mark.parametrize("tree", TREES)
def test_voltages_agree_with_sparse_lu(tree: str, method: str) -> None:
    graph = weighted(nx.grid_2d_graph(9, 7), 1)
    problem = across(graph, tree)
    expected = np.r_[0, spsolve(nx.laplacian_matrix(graph)[1:, 1:], problem.demands[1:])]
    run = solve(problem, method, rtol=1e-11)
    assert run.converged
    np.testing.assert_allclose(run.x, expected - expected.mean(), atol=1e-9)


@pytest.mark.parametrize("tree", TREES)
def test_each_component_is_solved_on_its_own(tree: str) -> None:
    graph = untidy_graph()
    problem = LaplacianProblem(graph, UNTIDY_DEMANDS, tree)
    expected = np.linalg.pinv(nx.laplacian_matrix(graph).toarray(), 1e-10) @ problem.demands
    np.testing.assert_allclose(solve(problem, rtol=1e-11).x, expected, atol=1e-9)


def test_resistance_agrees_with_networkx() -> None:
    graph = nx.les_miserables_graph()
    problem = LaplacianProblem(graph, {"Cosette": 1, "Javert": -1})
    expected = nx.resistance_distance(graph, "Cosette", "Javert", "weight", invert_weight=False)
    assert problem.demands @ solve(problem).x == pytest.approx(expected, rel=1e-7)
    assert problem.energy(problem.optimum(problem.start())) == pytest.approx(expected, rel=1e-11)


@pytest.mark.parametrize("tree", TREES)
def test_hessian_has_stretch_plus_one_on_its_diagonal_and_sigma_at_least_one(tree: str) -> None:
    problem = LaplacianProblem(untidy_graph(), UNTIDY_DEMANDS, tree)
    hessian = problem.hessian()
    np.testing.assert_allclose(hessian.diagonal(), problem.stretch[problem.off_tree] + 1)
    np.testing.assert_allclose(hessian.diagonal(), problem.lipschitz)
    for weights in (np.ones(problem.n), problem.lipschitz):
        least = np.linalg.eigvalsh(hessian / np.sqrt(np.outer(weights, weights)))[0]
        assert 0 < problem.convexity(weights) <= least * (1 + 1e-12)


@pytest.mark.parametrize("tree", TREES)
def test_every_step_conserves_flow_and_keeps_the_identities_of_duality(tree: str) -> None:
    problem = LaplacianProblem(untidy_graph(), UNTIDY_DEMANDS, tree)
    edges, weights = incidence(problem), problem.network.weights
    best = np.linalg.pinv(edges.T * weights @ edges, 1e-10) @ problem.demands
    states = np.array(list(cycle_updates(problem, 40)))
    gaps = problem.gaps(states, problem.optimum(states[0]))
    for state, gap in zip(states, gaps, strict=True):
        flows = problem.flows(state)
        np.testing.assert_allclose(edges.T @ flows, problem.demands, atol=1e-13)
        assert problem.energy(state) == pytest.approx(flows**2 @ (1 / weights))
        assert 2 * gap == pytest.approx(problem.energy(state) - best @ problem.demands)
        voltage_error = weights @ (edges @ (problem.voltages(state) - best)) ** 2
        assert problem.duality_gap(state) == pytest.approx(2 * gap + voltage_error)
        assert problem.duality_gap(state) == pytest.approx(np.sum(problem.gradient(state) ** 2))


def test_refreshing_mends_the_slots_and_keeps_the_flow() -> None:
    problem = LaplacianProblem(untidy_graph(), UNTIDY_DEMANDS)
    *_, state = cycle_updates(problem, 30)
    drifted = state + 0.1 * (np.arange(len(state)) < len(state) - problem.n)
    fresh = problem.refreshed(drifted)
    assert np.array_equal(problem.flows(fresh), problem.flows(state))
    np.testing.assert_allclose(problem.gradient(fresh), problem.gradient(state), atol=1e-13)


def test_a_step_changes_the_flow_on_its_cycle_and_nowhere_else() -> None:
    problem = LaplacianProblem(untidy_graph(), UNTIDY_DEMANDS)
    network, start = problem.network, problem.start()
    for index, edge in enumerate(problem.off_tree):
        change = problem.flows(start + problem.writes.row(index)) - problem.flows(start)
        moved, cycle = np.abs(change) > 1e-12, problem.cycle(index)
        assert (cycle[0], cycle[-1]) == (network.heads[edge], network.tails[edge])
        assert sorted(
            map(sorted, zip(network.tails[moved], network.heads[moved], strict=True))
        ) == (sorted(map(sorted, zip(cycle, np.roll(cycle, 1), strict=True))))


@pytest.mark.parametrize("decades", [0, 10, 60])
@pytest.mark.parametrize("tree", TREES)
def test_certificate_bounds_the_exact_error_down_to_rounding(tree: str, decades: int) -> None:
    problem = across(weighted(nx.circular_ladder_graph(6), decades), tree)
    system = exact_system(problem)
    for state in [*list(cycle_updates(problem, 900))[::30], problem.optimum(problem.start())]:
        assert exact_error(*system, problem.answer(state)) <= problem.residual(state)


@pytest.mark.parametrize("tree", ["low-stretch", "max-weight", "random"])
@pytest.mark.parametrize("method", ["cd", "acdm"])
def test_ten_decades_reach_the_tolerance(tree: str, method: str) -> None:
    problem = across(weighted(nx.grid_2d_graph(5, 6), 10), tree)
    run = solve(problem, method, rtol=1e-10)
    assert run.converged
    assert exact_error(*exact_system(problem), run.x) <= 1e-10


@pytest.mark.parametrize("tree", TREES)
@pytest.mark.parametrize("sink", [8, -1])
def test_good_conductors_behind_large_resistances(tree: str, sink: int) -> None:
    """Ten decades on which every tree converges, with tiny cycles far from the root."""
    graph = nx.disjoint_union_all(
        weighted(nx.circular_ladder_graph(12), 1, seed) for seed in range(7)
    )
    graph.add_edges_from(((24 * k + 5, 24 * k + 30) for k in range(6)), weight=1e-10)
    problem = LaplacianProblem(graph, {2: 1, list(graph)[sink]: -1}, tree)
    assert solve(problem, rtol=1e-9).converged


@pytest.mark.parametrize(("weight", "current"), [(1e-90, 1e-200), (1e90, 1e200), (1e-90, 1e90)])
def test_units_do_not_matter(weight: float, current: float) -> None:
    graph = nx.grid_2d_graph(5, 5)
    expected = solve(across(graph), rtol=1e-12).x
    nx.set_edge_attributes(graph, weight, "weight")
    run = solve(across(graph, current=current))
    np.testing.assert_allclose(run.x * (weight / current), expected, atol=1e-7)


def test_a_long_path_is_solved_at_once() -> None:
    problem = across(nx.path_graph(100_000))
    run = solve(problem)
    assert (problem.n, problem.average_stretch, run.steps, run.converged) == (0, 1, 0, True)
    np.testing.assert_allclose(np.diff(run.x), -1)


@pytest.mark.parametrize("tree", TREES)
def test_a_long_ring_takes_one_step(tree: str) -> None:
    run = solve(across(nx.cycle_graph(20_000), tree), "cd")
    assert run.steps == 1
    assert run.x[0] - run.x[-1] == pytest.approx(1 - 1 / 20_000)


@pytest.mark.parametrize("graph", [nx.empty_graph(1), nx.empty_graph(3), nx.complete_graph(4)])
def test_no_demands_give_no_voltages(graph: Any) -> None:
    problem = LaplacianProblem(graph, {})
    run, start = solve(problem), problem.start()
    assert run.converged
    assert not run.x.any()
    assert problem.gaps(start[None], problem.optimum(start)).tolist() == [0]


def test_the_right_voltages_are_a_finished_start() -> None:
    problem = LaplacianProblem(untidy_graph(), UNTIDY_DEMANDS)
    assert solve(problem, x0=solve(problem, rtol=1e-12).x + 5).steps == 0


def test_other_demands_reuse_the_rows_and_leave_the_first_problem_alone() -> None:
    graph = nx.karate_club_graph()
    first = across(graph)
    before = first.optimum(first.start())
    second = first.with_demands({5: 1, 9: -1})
    assert second.reads is first.reads
    assert np.array_equal(solve(second).x, solve(LaplacianProblem(graph, {5: 1, 9: -1})).x)
    assert second.residual(second.optimum(second.start())) < 1e-13
    assert first.residual(before) < 1e-13


@pytest.mark.parametrize("decades", [0, 10])
@pytest.mark.parametrize("wide_band", [0, 10_000])
def test_optimum_where_lu_would_fill_in(
    decades: int, wide_band: int, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr(electrical, "NARROW_BAND", 0)
    monkeypatch.setattr(electrical, "WIDE_BAND", wide_band)
    problem = across(weighted(nx.random_regular_graph(4, 600, seed=0), decades))
    assert problem.residual(problem.optimum(problem.start())) < 1e-11


def test_a_given_tree_is_kept_and_completed_by_the_heaviest_edges():
    graph = nx.Graph()
    graph.add_weighted_edges_from([(0, 1, 1), (0, 3, 4), (1, 2, 2), (2, 3, 3)])
    problem = LaplacianProblem(graph, {0: 1, 2: -1}, tree=[(1, 0)])
    assert problem.in_tree.tolist() == [True, True, False, True]


@pytest.mark.parametrize(
    ("tree", "message"),
    [
        (3, "a name or a list of edges"),
        ([0], "not a pair"),
        ([(0, 2)], "0–2 is not in the graph"),
        ([(0, 9)], "0–9 is not in the graph"),
        ([(0, 1), (1, 0)], "listed twice"),
        ([(0, 1), (1, 2), (2, 3), (3, 0)], "3–0 closes a cycle"),
    ],
)
def test_a_wrong_tree_is_refused(tree, message):
    with pytest.raises(InputError, match=message):
        LaplacianProblem(nx.cycle_graph(4), {}, tree)
