"""The formulas in the derivations of /graphs's chapters, checked with numbers."""

import networkx as nx
import numpy as np
import pytest
from scipy.sparse import csgraph

from acdm import authoring as a
from acdm.experiments.graph_growth import costs_on_grid
from acdm.lessons.graphs.chapters import growth, petals, repair
from acdm.lessons.graphs.chapters.grids import grid
from acdm.trees.one_petal import grow_petal


def test_repair():
    before, after = repair.currents_after("l")
    signs, ohms = repair.WALKS[0], repair.OHMS
    slope, curvature = signs @ (ohms * before), signs**2 @ ohms
    assert (slope, curvature, before**2 @ ohms / 2) == pytest.approx((3, 5, 2))
    for t in (-1, 0.3):
        assert (before + t * signs) ** 2 @ ohms / 2 == pytest.approx(
            2 + t * slope + t**2 * curvature / 2
        )
    assert after == pytest.approx(before - 0.6 * signs)
    assert after**2 @ ohms / 2 == pytest.approx(1.1)


@pytest.mark.parametrize("tree", ["random", "dfs", "low-stretch"])
def test_stretch(tree):
    graph, rng = nx.complete_graph(7), np.random.default_rng(0)
    nx.set_edge_attributes(graph, {edge: rng.lognormal() for edge in graph.edges}, "weight")
    problem = a.LaplacianProblem(graph, {0: 1, 1: -1}, tree)
    network, in_tree = problem.network, problem.in_tree
    incidence, ohms = np.eye(7)[network.tails] - np.eye(7)[network.heads], network.resistances
    cycles = np.eye(len(ohms))[:, problem.off_tree]
    cycles[in_tree] = np.linalg.lstsq(incidence[in_tree].T, -incidence[problem.off_tree].T)[0]
    own = ohms[problem.off_tree]
    scaled = cycles / np.sqrt(own)
    hessian = scaled.T @ (ohms[:, None] * scaled)
    assert np.diag(hessian) == pytest.approx(ohms[in_tree] @ np.abs(cycles[in_tree]) / own + 1)
    assert np.diag(hessian) == pytest.approx(problem.lipschitz)
    assert np.linalg.eigvalsh(hessian)[0] >= 1 - 1e-9


@pytest.mark.parametrize("tree", ["low-stretch", "max-weight", "dfs"])
def test_fading_error(tree):
    problem = grid(8, tree).problem
    n, total = problem.n, problem.lipschitz.sum()
    raised = np.maximum(problem.lipschitz, total / n).sum()
    assert 1 / a.plan(problem, "cd").rate == pytest.approx(total)
    assert 1 / a.plan(problem, "acdm").rate == pytest.approx(np.sqrt(2 * n * raised))
    assert np.sqrt(2 * n * raised) <= 2 * np.sqrt(n * total)
    assert total / n == pytest.approx(1 + problem.stretch[~problem.in_tree].mean())


@pytest.mark.parametrize("tree", ["low-stretch", "dfs"])
def test_two_trees(tree):
    mesh = grid(6, tree)
    problem, start = mesh.problem, mesh.problem.start()
    ends = np.column_stack([problem.network.tails, problem.network.heads])
    path = nx.shortest_path_length(nx.Graph(ends[problem.in_tree].tolist()), 0, 35)
    gap = (path - nx.resistance_distance(nx.Graph(ends.tolist()), 0, 35)) / 2
    assert mesh.built.first_gap == pytest.approx(gap)
    repaired = np.array([a.walk(problem, start, [i])[1] for i in range(problem.n)])
    total = problem.lipschitz.sum()
    mean = problem.lipschitz @ problem.gaps(repaired, mesh.built.optimum) / total
    assert gap - mean == pytest.approx(problem.duality_gap(start) / (2 * total))
    assert mean <= (1 - 1 / total) * gap


@pytest.mark.parametrize("mesh", petals.MESHES)
def test_petals(mesh):
    layout = petals.MESHES[mesh][1]()
    graph, root = layout.graph(), int(np.argmin(layout.places[:, 0]))
    petal, lengths = (
        grow_petal(graph, layout.places, root),
        nx.to_numpy_array(graph, weight="length"),
    )
    d, way = csgraph.dijkstra(lengths, indices=root), petal.way_back
    tolls = np.where(lengths > 0, np.maximum(lengths - (d - d[:, None]), 1e-14), np.inf)
    tolls[way[:-1], way[1:]] = lengths[way[:-1], way[1:]] / 2
    costs = csgraph.dijkstra(csgraph.csgraph_from_dense(tolls, np.inf), indices=way[0])

    def ratio(inside):
        border = lengths[inside][:, ~inside]
        return np.sum(1 / border[border > 0]) / len(graph.edges(np.flatnonzero(inside)))

    for radius, inside in zip(petal.radii, petal.members, strict=True):
        assert (inside == (costs <= radius / 2 + 1e-8)).all()
        rest = lengths * np.outer(~inside, ~inside)
        assert csgraph.dijkstra(rest, indices=root)[~inside] == pytest.approx(d[~inside])
    least = min(ratio(costs <= r / 2 + 1e-8) for r in d.max() * np.linspace(3 / 8, 1 / 2, 200))
    assert petal.cuts[-1] / petal.volumes[-1] == pytest.approx(least)


def test_growth():
    for side in (8, 27):
        problem, cost = grid(side, "low-stretch").problem, costs_on_grid(side, "low-stretch")["cd"]
        passes = growth.passes_for_factor_e(side, "low-stretch", "cd")
        assert passes / problem.lipschitz.mean() == pytest.approx(cost.steps / cost.promised_steps)
        chances = problem.lipschitz / problem.lipschitz.sum()
        touched = chances @ (problem.reads.lengths + problem.writes.lengths)
        assert 1 < touched / np.log2(side**2) < 4
