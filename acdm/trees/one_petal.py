"""One petal at every radius, to be watched as it grows. `petals` carves whole trees."""

from itertools import pairwise
from typing import NamedTuple

import networkx as nx
import numpy as np

from acdm.arrays import Bools, Floats, Ints


class GrowingPetal(NamedTuple):
    """The petal round the node farthest from a root. Edges need a ``length``."""

    way_back: list[int]
    """A shortest path from that node, the tip, to the root."""
    radii: Floats
    """Each radius at which nodes join, up to the one that is chosen."""
    members: Bools
    """For each radius, whether each node is inside."""
    cuts: Floats
    """For each radius, the conductance of the edges that cross the border."""
    volumes: Ints
    """For each radius, the number of edges with an end inside."""
    choices: Floats
    """A row for each radius that could have been chosen: itself, and its cut ÷ its volume."""


def grow_petal(graph: nx.Graph, places: Floats, root: int) -> GrowingPetal:
    """Grow the petal as round a cluster's target: to between ⅜ and ½ of the graph's radius.

    The nodes are 0, 1, …. Their ``places`` only choose among equally short ways back.
    """
    parents, distances = nx.dijkstra_predecessor_and_distance(graph, root, weight="length")
    way_back = [max(graph, key=distances.__getitem__)]
    while (node := way_back[-1]) != root:
        way_back.append(min(parents[node], key=lambda p: np.hypot(*places[p] - places[root])))
    halved = set(pairwise(way_back))

    def toll(tail: int, head: int, edge: dict[str, float]) -> float:
        if (tail, head) in halved:
            return edge["length"] / 2
        return max(edge["length"] - float(distances[head] - distances[tail]), 0)

    costs = nx.single_source_dijkstra_path_length(graph, way_back[0], weight=toll)
    joins_at = np.round([2 * costs[node] for node in range(len(graph))], 9)
    radius = distances[way_back[0]]
    radii = np.unique(joins_at[joins_at <= radius / 2])
    members = joins_at <= radii[:, None]
    ends, lengths = members[:, np.array(graph.edges)], nx.get_edge_attributes(graph, "length")
    cuts = (ends[..., 0] != ends[..., 1]) @ (1 / np.array([*lengths.values()]))
    volumes = ends.any(axis=2).sum(axis=1)
    first = np.searchsorted(radii, 3 * radius / 8, "right") - 1
    kept = slice(first + np.argmin((cuts / volumes)[first:]) + 1)
    choices = np.column_stack([radii, cuts / volumes])[first:]
    return GrowingPetal(way_back, radii[kept], members[kept], cuts[kept], volumes[kept], choices)


def tree_through(graph: nx.Graph, petal: GrowingPetal) -> list[tuple[int, int]]:
    """The petal's tie, and then the shortest paths within the petal and within the rest."""
    is_inside = petal.members[-1]
    tie = next(edge for edge in pairwise(petal.way_back) if not is_inside[edge[1]])
    edges, way = [tie], set(petal.way_back)

    def length(tail: int, head: int, edge: dict[str, float]) -> float:
        # Among equally short paths, the way back must win.
        return edge["length"] * (1 - 1e-9 * ({tail, head} <= way))

    for root, is_in_piece in ((tie[0], is_inside), (petal.way_back[-1], ~is_inside)):
        piece = graph.subgraph(np.flatnonzero(is_in_piece).tolist())
        paths = nx.single_source_dijkstra_path(piece, root, weight=length)
        edges += [(path[-2], path[-1]) for path in paths.values() if len(path) > 1]
    return edges
