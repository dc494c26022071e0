"""Layouts are repeatable, keep the graph's distances, and keep components apart."""

from itertools import combinations
from typing import Any

import networkx as nx
import numpy as np
import pytest
from scipy import spatial

from acdm.arrays import Floats
from acdm.drawing.graph_layout import layout
from acdm.problems.network import Network


def stress(graph: Any, positions: Floats) -> float:
    """The mean squared relative error of all distances, at the best scale."""
    hops = spatial.distance.squareform(nx.floyd_warshall_numpy(graph, weight=None))
    ratios = spatial.distance.pdist(positions) / hops
    return float(1 - ratios.mean() ** 2 / (ratios**2).mean())


@pytest.mark.parametrize("shape", [(8, 12), (40, 50)])
def test_a_grid_looks_like_a_grid_with_its_long_side_level(shape: tuple[int, int]) -> None:
    graph = nx.grid_2d_graph(*shape)
    positions = layout(Network.of(graph))
    assert spatial.procrustes(np.array(graph.nodes, float), positions)[2] < 0.01
    assert abs(np.corrcoef(positions[:, 0], np.array(graph.nodes)[:, 1])[0, 1]) > 0.99
    assert spatial.distance.pdist(positions).min() > 0.7


@pytest.mark.parametrize("graph", [nx.karate_club_graph(), nx.les_miserables_graph()])
def test_social_networks_are_drawn_as_well_as_by_kamada_and_kawai(graph: Any) -> None:
    reference = np.array(list(nx.kamada_kawai_layout(graph, weight=None).values()))
    assert stress(graph, layout(Network.of(graph))) < 1.1 * stress(graph, reference)


@pytest.mark.parametrize(
    "graph",
    [
        nx.empty_graph(1),
        nx.empty_graph(7),
        nx.path_graph(3),
        nx.complete_graph(6),
        nx.star_graph(900),
    ],
)
def test_no_two_nodes_coincide(graph: Any) -> None:
    positions = layout(Network.of(graph))
    assert positions.shape == (len(graph), 2)
    assert np.isfinite(positions).all()
    assert (spatial.distance.pdist(positions) > 1e-4).all()


@pytest.mark.parametrize("large", [nx.grid_2d_graph(9, 9), nx.path_graph(15), nx.empty_graph(1)])
def test_components_do_not_overlap(large: Any) -> None:
    graph = nx.disjoint_union_all([large, *(nx.wheel_graph(1 + size % 9) for size in range(40))])
    positions = layout(Network.of(graph))
    parts = [positions[list(nodes)] for nodes in nx.connected_components(graph)]
    for first, second in combinations(parts, 2):
        assert ((first.max(0) + 0.5 < second.min(0)) | (second.max(0) + 0.5 < first.min(0))).any()
    width, height = np.ptp(positions, axis=0)
    assert 0.7 < width / height < 2.5


def test_seed_fixes_the_layout() -> None:
    network = Network.of(nx.watts_strogatz_graph(700, 4, 0.05, seed=0))
    assert np.array_equal(layout(network), layout(network))
    assert not np.array_equal(layout(network), layout(network, seed=1))
