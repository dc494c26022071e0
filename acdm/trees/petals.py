"""A spanning forest by petal decomposition, after Abraham and Neiman (2012).

A cluster has a centre and a target. Petals are carved from its rim until what is left is within ¾
of its radius; each is joined to the rest by one edge, and all are then carved in turn. A path in
each petal is halved in length, so that later carving keeps it whole. That holds the tree's radius
to four times the graph's.

The authors' bound on stretch needs their rule for a petal's radius, and edges split at imaginary
nodes. Here a petal takes the radius with the least cut for its volume, and has no such bound.
"""

import heapq
from typing import NamedTuple

import numpy as np

from acdm.arrays import Bools, Floats, Ints
from acdm.compiling import compiled
from acdm.trees.graph import Graph

BEGIN, END, CENTRE, TARGET, ROUND, EDGE = range(6)
"""The columns of a cluster's row. Its nodes are a run in one array, which carving only permutes."""


class Petals(NamedTuple):
    """Every petal, round by round. Each gives the forest one edge."""

    nodes: Ints
    """All nodes, in an order in which each petal's stand together."""
    spans: Ints
    """For each petal, where its nodes begin and end in ``nodes``."""
    edges: Ints
    """The edge that joins each petal to what it was carved from."""
    rounds: Ints
    """0 for a petal of a whole component, 1 for one carved from the pieces of that, and so on."""

    def members(self, petal: int) -> Ints:
        """The nodes of one petal."""
        return self.nodes[slice(*self.spans[petal])]


class _Workspace(NamedTuple):
    """The graph as lists of arcs, and the arrays in which the searches keep their state."""

    starts: Ints
    heads: Ints
    edges: Ints
    lengths: Floats
    is_halved: Bools
    owners: Ints
    """The cluster that each node lies in."""
    distances: Floats
    """Each node's distance from the centre of its cluster."""
    parents: Ints
    parent_edges: Ints
    costs: Floats
    """Each node's distance from the target of the petal that is growing; ∞ between searches."""
    is_inside: Bools


def carve_petals(graph: Graph) -> Petals:
    """Decompose each component from its node in ``graph.centres``. A length is a resistance."""
    count, tails = graph.node_count, np.concatenate([graph.tails, graph.heads])
    by_tail = np.argsort(tails, kind="stable")
    space = _Workspace(
        np.searchsorted(tails[by_tail], np.arange(count + 1)).astype(np.int64),
        np.concatenate([graph.heads, graph.tails])[by_tail],
        (by_tail % max(graph.edge_count, 1)).astype(np.int64),
        graph.resistances.copy(),
        np.zeros(graph.edge_count, np.bool_),
        graph.components.astype(np.int64),
        np.zeros(count),
        np.zeros(count, np.int64),
        np.zeros(count, np.int64),
        np.full(count, np.inf),
        np.zeros(count, np.bool_),
    )
    nodes = np.argsort(space.owners, kind="stable").astype(np.int64)
    sizes = np.bincount(space.owners)
    # Each carving makes at least one petal, and one remainder.
    clusters = np.full((2 * count + len(sizes), 6), -1, np.int64)
    ends, centres = np.cumsum(sizes), graph.centres
    clusters[: len(sizes), :ROUND] = np.column_stack([ends - sizes, ends, centres, centres])
    _decompose(space, nodes, clusters, len(sizes))
    petals = clusters[clusters[:, EDGE] >= 0]
    return Petals(nodes, petals[:, :CENTRE], petals[:, EDGE], petals[:, ROUND])


@compiled
def _decompose(space: _Workspace, nodes: Ints, clusters: Ints, count: int) -> None:
    """Carve the clusters in turn, adding their pieces to the same table."""
    cluster = -1
    while (cluster := cluster + 1) < count:
        begin, end, centre, target, level, _ = clusters[cluster]
        if end - begin == 1:
            continue
        by_distance = _search_from_centre(space, cluster, centre, nodes[begin:end])
        radius = space.distances[by_distance[-1]]
        far = space.distances[target]
        for turn in range(len(by_distance) + 1):
            tip = target if turn == 0 else by_distance[-turn]
            if turn == 0 and far >= 5 * radius / 8:
                members = _grow(space, cluster, tip, far - 5 * radius / 8, far - radius / 2)
            elif turn and space.distances[tip] > 3 * radius / 4 and space.owners[tip] == cluster:
                members = _grow(space, cluster, tip, 0.0, radius / 8)
            else:
                continue
            for node in members:
                space.owners[node], nodes[begin] = count, node
                begin += 1
            stem = _stem(space, tip, turn > 0)
            edge = space.parent_edges[stem]
            clusters[count] = begin - len(members), begin, stem, tip, level + 1, edge
            count += 1
            target = space.parents[stem] if turn == 0 else target
        clusters[count] = begin, end, centre, target, level + 1, -1
        for node in by_distance:
            if space.owners[node] == cluster:
                space.owners[node], nodes[begin] = count, node
                begin += 1
        if space.owners[target] != count:  # Only rounding can carve a target away.
            clusters[count, TARGET] = centre
        count += 1


@compiled
def _search_from_centre(space: _Workspace, cluster: int, centre: int, members: Ints) -> Ints:
    """Dijkstra's search within a cluster. It returns the nodes, nearest first."""
    for node in members:
        space.distances[node] = np.inf
    space.distances[centre], space.parents[centre] = 0.0, -1
    heap, found, order = [(0.0, centre)], 0, np.empty_like(members)
    while heap:
        distance, node = heapq.heappop(heap)
        if distance > space.distances[node]:
            continue
        order[found] = node
        found += 1
        for arc in range(space.starts[node], space.starts[node + 1]):
            head, edge = space.heads[arc], space.edges[arc]
            further = distance + space.lengths[edge]
            if space.owners[head] == cluster and further < space.distances[head]:
                space.distances[head] = further
                space.parents[head], space.parent_edges[head] = node, edge
                heapq.heappush(heap, (further, head))
    return order


@compiled
def _grow(space: _Workspace, cluster: int, tip: int, least: float, most: float) -> list[int]:
    """The nodes of the petal round ``tip``, with its radius chosen between these two.

    An arc costs its length less the distance that it gains from the centre, or half its length on
    the tip's own way back. The petal of radius r is all that costs at most r/2 to reach.
    """
    heap, touched, members = [(0.0, tip)], [tip], [tip][:0]
    space.costs[tip], way_back = 0.0, tip
    cut, volume, best, best_size = 0.0, 0, np.inf, 0
    while heap and heap[0][0] <= most / 2:
        cost, node = heapq.heappop(heap)
        if not space.is_inside[node]:
            space.is_inside[node] = True
            members.append(node)
            for arc in range(space.starts[node], space.starts[node + 1]):
                head, edge = space.heads[arc], space.edges[arc]
                length = space.lengths[edge]
                if space.owners[head] != cluster:
                    continue
                cut += -1 / length if space.is_inside[head] else 1 / length
                volume += not space.is_inside[head]
                toll = max(length - (space.distances[head] - space.distances[node]), 0.0)
                if space.parents[head] == node:
                    toll = 0.0  # Exactly, or rounding could cut a node off from its way home.
                elif node == way_back and edge == space.parent_edges[node]:
                    toll = length / 2
                if cost + toll < space.costs[head]:
                    space.costs[head] = cost + toll
                    touched.append(head)
                    heapq.heappush(heap, (cost + toll, head))
            way_back = space.parents[node] if node == way_back else way_back
        following = heap[0][0] if heap else np.inf
        if following > max(cost, least / 2) and (cut / volume < best or not best_size):
            best, best_size = cut / volume, len(members)
    for node in touched:
        space.costs[node], space.is_inside[node] = np.inf, False
    return members[:best_size]


@compiled
def _stem(space: _Workspace, tip: int, halves: bool) -> int:
    """The petal's last node on its tip's way back to the centre. That way may be halved, once."""
    node = tip
    while space.owners[space.parents[node]] == space.owners[tip]:
        edge = space.parent_edges[node]
        if halves and not space.is_halved[edge]:
            space.lengths[edge] /= 2
            space.is_halved[edge] = True
        node = space.parents[node]
    return node
