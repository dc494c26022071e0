"""Electrical flows in NetworkX graphs, and diagonally dominant systems."""

from typing import Any

import networkx as nx
import numpy as np

import acdm
from compare import data, judges
from compare.case import Random, Trial, grid
from compare.running import call

TREES = ("low-stretch", "max-weight", "bfs", "dfs", "random")


def _flow(network: Any, current: float = 1, tree: str = "low-stretch", **options: Any) -> Trial:
    demands = {0: current, len(network) - 1: -current}
    return Trial(
        call(lambda: acdm.LaplacianProblem(network, demands, tree), **options),
        judges.shortest_solution(data.laplacian(network), current * data.end_to_end(len(network))),
    )


def _method(random: Random, method: str) -> Trial:
    return _flow(data.graph(random, "grid"), method=method)


def _shaped(random: Random, shape: str, spread: float) -> Trial:
    return _flow(data.graph(random, shape, spread))


def _on_tree(random: Random, tree: str) -> Trial:
    return _flow(data.graph(random, "small-world"), tree=tree)


def _current(random: Random, size: float) -> Trial:
    return _flow(data.graph(random, "grid"), size)


def _attribute(random: Random, name: str) -> Trial:
    """Only ``weight`` is documented to count, so the judge ignores any other too."""
    return _flow(data.graph(random, "grid", attribute=name))


def _odd_graph(random: Random, oddity: str) -> Trial:
    network = data.graph(random, "barbell")
    match oddity:
        case "parallel-edges":
            network = nx.MultiGraph(network)
            network.add_edge(0, 1, weight=2.0)
        case "directed":
            network = nx.DiGraph(network)
        case "loop":
            network.add_edge(1, 1, weight=2.0)
        case "two-components":
            network.remove_edge(6, 7)
        case "one-weight-missing":
            del network.edges[0, 1]["weight"]
        case "negative-weight":
            network.edges[0, 1]["weight"] = -1.0
    return _flow(network)


def _dominant(random: Random, signs: str, excess: float, storage: str) -> Trial:
    matrix = data.laplacian(data.graph(random, "grid"))
    if signs == "mixed":
        flips = np.triu(random.choice([-1.0, 1.0], matrix.shape), 1)
        matrix = matrix * (flips + flips.T + np.eye(len(matrix)))
    matrix += excess * np.eye(len(matrix))
    rhs = matrix @ random.normal(size=len(matrix))
    run = call(lambda: acdm.SDDProblem(data.stored(matrix, storage), rhs))
    return Trial(run, judges.shortest_solution(matrix, rhs))


ODDITIES = (
    "parallel-edges",
    "directed",
    "loop",
    "two-components",
    "one-weight-missing",
    "negative-weight",
)
CASES = [
    *grid("graph/method", _method, data.METHODS),
    *grid("graph/shape", _shaped, data.GRAPHS, (1.0, 1e3, 1e9)),
    *grid("graph/tree", _on_tree, TREES),
    *grid("graph/current", _current, (0.0, 1e-60, 1e60)),
    *grid("graph/attribute", _attribute, ("resistance", "Weight", "conductance", "length")),
    *grid("graph/odd", _odd_graph, ODDITIES),
    *grid("sdd/signs", _dominant, ("negative", "mixed"), (0.0, 1e-6, 1.0), data.STORAGES),
]
