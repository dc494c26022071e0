import networkx as nx
import numpy as np
import pytest

from acdm.problems.network import Network
from acdm.trees import spanning_forest
from acdm.trees.petals import carve_petals

SHAPES = {
    "grid": lambda seed: nx.grid_2d_graph(9 + seed, 14),
    "ring": lambda seed: nx.cycle_graph(50 + seed),
    "ladder": lambda seed: nx.circular_ladder_graph(30 + seed),
    "wheel": lambda seed: nx.wheel_graph(40 + seed),
    "expander": lambda seed: nx.random_regular_graph(4, 150, seed),
    "small world": lambda seed: nx.connected_watts_strogatz_graph(150, 4, 0.05, seed=seed),
}


def network_of(shape, seed, decades):
    graph, random = SHAPES[shape](seed), np.random.default_rng(seed)
    for edge in graph.edges:
        graph.edges[edge]["weight"] = 10 ** random.uniform(-decades / 2, decades / 2)
    return Network.of(graph)


def with_lengths(network, edges):
    graph = nx.empty_graph(network.node_count)
    parts = network.tails[edges], network.heads[edges], network.resistances[edges]
    graph.add_weighted_edges_from(zip(*parts, strict=True))
    return graph


@pytest.mark.parametrize("decades", [0, 1, 6, 60])
@pytest.mark.parametrize("shape", SHAPES)
def test_it_spans_within_four_times_the_radius_and_every_petal_hangs_by_one_edge(shape, decades):
    for seed in range(4):
        network = network_of(shape, seed, decades)
        petals, centre = carve_petals(network), network.centres[0]
        tree, whole = with_lengths(network, petals.edges), with_lengths(network, slice(None))
        assert nx.is_tree(tree)
        ours, least = (nx.eccentricity(one, centre, weight="weight") for one in (tree, whole))
        assert ours <= 4 * least
        for petal in np.flatnonzero(petals.rounds < 2):
            members, edge = set(petals.members(petal)), petals.edges[petal]
            assert nx.is_connected(tree.subgraph(members))
            assert (network.tails[edge] in members) != (network.heads[edge] in members)


def test_on_a_grid_it_loses_to_our_heuristic_and_beats_breadth_first():
    grid = Network.of(nx.grid_2d_graph(100, 100))
    ours, petal, plain = (
        spanning_forest(grid, kind).average_stretch for kind in ("low-stretch", "petal", "bfs")
    )
    assert ours < petal < plain
