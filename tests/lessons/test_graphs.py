"""What /graphs claims, held against the cases most likely to refute it."""

import networkx as nx
import numpy as np
import pytest

import acdm
from acdm.drawing.marks import Line, Wires
from acdm.problems.gallery import graphs


def test_the_graph_page_finds_the_known_resistance_and_lights_real_cycles(scene, facts, find_marks):
    assert facts(scene("graphs", side=3))["Effective resistance"].value == "1.5"
    slow = scene("graphs", "One cycle at a time")
    lit, wires = find_marks(slow, Line, colour="lit"), find_marks(slow, Wires)[0]
    cell = np.ptp([wires.x, wires.y], axis=1) / 5
    for x, y in (row for mark in lit for row in zip(mark.x[1:-1], mark.y[1:-1], strict=True)):
        ring = np.column_stack([x, y])[~np.isnan(x)]
        assert np.all(np.abs(np.diff(ring, axis=0) / cell).sum(axis=1) == 1)
        assert np.all(ring[0] == ring[-1])


def test_a_tree_is_solved_at_once(scene, facts):
    tree = scene("graphs", problem="graph-typed", edges="a b 2\nb c 4")
    assert facts(tree)["Effective resistance"].value == "0.75"


@pytest.mark.parametrize("method", ["cd", "acdm"])
def test_acdm_repairs_a_cycle_of_low_stretch_only_in_part(steps_of, method):
    problem = acdm.LaplacianProblem(nx.grid_2d_graph(6, 6), {(0, 0): 1, (5, 5): -1}, "bfs")
    curvatures = problem.stretch[problem.off_tree] + 1
    raised = np.maximum(curvatures, curvatures.mean()) if method == "acdm" else curvatures
    for step in steps_of(problem, None, 60, method):
        left = step.slope * (1 - curvatures[step.index] / raised[step.index])
        assert problem.partial(step.next_x, step.index) == pytest.approx(left, abs=1e-12)


def test_the_certificate_is_the_energy_of_both_errors(steps_of):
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


@pytest.mark.parametrize("preset", ["The error that is left", "A bad tree", "A good tree"])
def test_the_error_view_shows_a_bare_tree_and_ends_darker_for_acdm(scene, find_marks, preset):
    cd, fast = find_marks(scene("graphs", preset), Wires)
    assert not cd.currents.any()
    assert (cd.voltages[0] == fast.voltages[0]).all()
    assert cd.voltages[-1].mean() > fast.voltages[-1].mean() + 20
