"""The six kinds of spanning forest."""

from itertools import cycle, islice

import numpy as np
from scipy.sparse import csgraph

from acdm.arrays import Floats, Ints
from acdm.errors import InputError
from acdm.trees.clustering import Recipe, cluster_and_contract
from acdm.trees.forest import Forest, depth_first
from acdm.trees.graph import Graph, Links
from acdm.trees.petals import carve_petals

TREES = ("low-stretch", "max-weight", "bfs", "dfs", "random", "petal")
_SIMPLE_TREES = TREES[1:5]

RECIPES = (Recipe(2.0, 2.0, 0.03), Recipe(3.0, 1.0, 0.03), Recipe(1.5, 4.0, 0.05))
"""The clusterings to try. Wide ones suit expanders and spread weights, and narrow ones meshes."""
CLUSTERING_BUDGET = 200_000
"""The most tries times edges, so small graphs, whose trees vary most, get the most tries."""
FEWEST_TRIES, MOST_TRIES = 3, 12


def spanning_forest(graph: Graph, kind: str = "low-stretch", seed: int = 0) -> Forest:
    """A spanning tree of each component. ``kind`` is one of `TREES`; the seed fixes the result."""
    if kind not in TREES:
        raise InputError(f"There is no tree called {kind!r}; choose from {', '.join(TREES)}.")
    if graph.edge_count == graph.node_count - len(graph.centres):
        return Forest.of(graph, np.arange(graph.edge_count))
    generator = np.random.default_rng(seed)
    match kind:
        case "low-stretch":
            return _least_stretched(graph, seed)
        case "max-weight":
            edges = _kruskal(graph, graph.resistances)
        case "random":
            # Exponential clocks: each next edge is drawn in proportion to its weight.
            edges = _kruskal(graph, generator.exponential(graph.resistances))
        case "petal":
            edges = carve_petals(graph).edges
        case "bfs":
            edges = _edges_to(graph, _breadth_first_parents(graph))
        case _:
            _, parents = depth_first(graph, np.arange(graph.edge_count), graph.centres)
            edges = _edges_to(graph, parents)
    return Forest.of(graph, edges)


def completed_forest(graph: Graph, edges: Ints) -> Forest:
    """The spanning forest of greatest weight that holds ``edges``, which must close no cycle."""
    keys = graph.resistances.copy()
    keys[edges] = 0
    return Forest.of(graph, _kruskal(graph, keys))


def _least_stretched(graph: Graph, seed: int) -> Forest:
    """The best of a few clusterings and of the simple kinds, so never worse than any of those."""
    generator = np.random.default_rng(seed)
    tries = int(np.clip(CLUSTERING_BUDGET // graph.edge_count, FEWEST_TRIES, MOST_TRIES))
    forests = [
        Forest.of(graph, cluster_and_contract(graph, recipe, generator))
        for recipe in islice(cycle(RECIPES), tries)
    ]
    forests += [spanning_forest(graph, kind, seed) for kind in _SIMPLE_TREES]
    return min(forests, key=lambda forest: forest.average_stretch)


def _kruskal(graph: Graph, keys: Floats) -> Ints:
    """Take the edges in the order of their keys, but for those that would close a cycle."""
    order = np.argsort(keys, kind="stable")
    ranks = np.arange(1.0, graph.edge_count + 1)
    links = Links(graph.node_count, graph.tails[order], graph.heads[order], ranks)
    return np.asarray(order[csgraph.minimum_spanning_tree(links.matrix).data.astype(np.int64) - 1])


def _breadth_first_parents(graph: Graph) -> Ints:
    """Each node's lowest-numbered neighbour among those one hop nearer to the centre."""
    hops = graph.hops(graph.centres)
    pairs = graph.adjacency.tocoo()
    nearer = hops[pairs.col] < hops[pairs.row]
    parents = np.full(graph.node_count, graph.node_count)
    np.minimum.at(parents, pairs.row[nearer], pairs.col[nearer])
    parents[graph.centres] = graph.centres
    return parents


def _edges_to(graph: Graph, parents: Ints) -> Ints:
    """The heaviest edge from each node to its parent."""
    children = np.flatnonzero(parents != np.arange(graph.node_count))
    links = Links(graph.node_count, graph.tails, graph.heads, graph.resistances)
    return links.between(children, parents[children])
