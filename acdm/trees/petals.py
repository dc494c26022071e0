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


class _Ground(NamedTuple):
    """The graph as lists of arcs, with all that the searches note down."""

    starts: Ints
    heads: Ints
    edges: Ints
    lengths: Floats
    is_halved: Bools
    owners: Ints
    """The cluster that each node lies in."""
    distances: Floats
    """From the centre of that cluster."""
    parents: Ints
    parent_edges: Ints
    costs: Floats
    """From the target of the petal that is growing; ∞ between searches."""
    is_inside: Bools


def carve_petals(graph: Graph) -> Petals:
    """Decompose each component from its node in ``graph.centres``. A length is a resistance."""
    count, tails = graph.node_count, np.concatenate([graph.tails, graph.heads])
    by_tail = np.argsort(tails, kind="stable")
    ground = _Ground(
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
    nodes = np.argsort(ground.owners, kind="stable").astype(np.int64)
    sizes = np.bincount(ground.owners)
    # Each carving makes at least one petal, and one remainder.
    clusters = np.full((2 * count + len(sizes), 6), -1, np.int64)
    ends, centres = np.cumsum(sizes), graph.centres
    clusters[: len(sizes), :ROUND] = np.column_stack([ends - sizes, ends, centres, centres])
    _decompose(ground, nodes, clusters, len(sizes))
    petals = clusters[clusters[:, EDGE] >= 0]
    return Petals(nodes, petals[:, :CENTRE], petals[:, EDGE], petals[:, ROUND])


@compiled
def _decompose(ground: _Ground, nodes: Ints, clusters: Ints, count: int) -> None:
    """Carve the clusters in turn, adding their pieces to the same table."""
    cluster = -1
    while (cluster := cluster + 1) < count:
        begin, end, centre, target, level, _ = clusters[cluster]
        if end - begin == 1:
            continue
        by_distance = _search_from_centre(ground, cluster, centre, nodes[begin:end])
        radius = ground.distances[by_distance[-1]]
        far = ground.distances[target]
        for turn in range(len(by_distance) + 1):
            tip = target if turn == 0 else by_distance[-turn]
            if turn == 0 and far >= 5 * radius / 8:
                members = _grow(ground, cluster, tip, far - 5 * radius / 8, far - radius / 2)
            elif turn and ground.distances[tip] > 3 * radius / 4 and ground.owners[tip] == cluster:
                members = _grow(ground, cluster, tip, 0.0, radius / 8)
            else:
                continue
            for node in members:
                ground.owners[node], nodes[begin] = count, node
                begin += 1
            stem = _stem(ground, tip, turn > 0)
            edge = ground.parent_edges[stem]
            clusters[count] = begin - len(members), begin, stem, tip, level + 1, edge
            count += 1
            target = ground.parents[stem] if turn == 0 else target
        clusters[count] = begin, end, centre, target, level + 1, -1
        for node in by_distance:
            if ground.owners[node] == cluster:
                ground.owners[node], nodes[begin] = count, node
                begin += 1
        if ground.owners[target] != count:  # Only rounding can carve a target away.
            clusters[count, TARGET] = centre
        count += 1


@compiled
def _search_from_centre(ground: _Ground, cluster: int, centre: int, members: Ints) -> Ints:
    """Dijkstra's search within a cluster. It returns the nodes, nearest first."""
    for node in members:
        ground.distances[node] = np.inf
    ground.distances[centre], ground.parents[centre] = 0.0, -1
    heap, found, order = [(0.0, centre)], 0, np.empty_like(members)
    while heap:
        distance, node = heapq.heappop(heap)
        if distance > ground.distances[node]:
            continue
        order[found] = node
        found += 1
        for arc in range(ground.starts[node], ground.starts[node + 1]):
            head, edge = ground.heads[arc], ground.edges[arc]
            further = distance + ground.lengths[edge]
            if ground.owners[head] == cluster and further < ground.distances[head]:
                ground.distances[head] = further
                ground.parents[head], ground.parent_edges[head] = node, edge
                heapq.heappush(heap, (further, head))
    return order


@compiled
def _grow(ground: _Ground, cluster: int, tip: int, least: float, most: float) -> list[int]:
    """The nodes of the petal round ``tip``, with its radius chosen between these two.

    An arc costs its length less the distance that it gains from the centre, or half its length on
    the tip's own way back. The petal of radius r is all that costs at most r/2 to reach.
    """
    heap, touched, members = [(0.0, tip)], [tip], [tip][:0]
    ground.costs[tip], way_back = 0.0, tip
    cut, volume, best, best_size = 0.0, 0, np.inf, 0
    while heap and heap[0][0] <= most / 2:
        cost, node = heapq.heappop(heap)
        if not ground.is_inside[node]:
            ground.is_inside[node] = True
            members.append(node)
            for arc in range(ground.starts[node], ground.starts[node + 1]):
                head, edge = ground.heads[arc], ground.edges[arc]
                length = ground.lengths[edge]
                if ground.owners[head] != cluster:
                    continue
                cut += -1 / length if ground.is_inside[head] else 1 / length
                volume += not ground.is_inside[head]
                toll = max(length - (ground.distances[head] - ground.distances[node]), 0.0)
                if ground.parents[head] == node:
                    toll = 0.0  # Exactly, or rounding could cut a node off from its way home.
                elif node == way_back and edge == ground.parent_edges[node]:
                    toll = length / 2
                if cost + toll < ground.costs[head]:
                    ground.costs[head] = cost + toll
                    touched.append(head)
                    heapq.heappush(heap, (cost + toll, head))
            way_back = ground.parents[node] if node == way_back else way_back
        following = heap[0][0] if heap else np.inf
        if following > max(cost, least / 2) and (cut / volume < best or not best_size):
            best, best_size = cut / volume, len(members)
    for node in touched:
        ground.costs[node], ground.is_inside[node] = np.inf, False
    return members[:best_size]


@compiled
def _stem(ground: _Ground, tip: int, halves: bool) -> int:
    """The petal's last node on its tip's way back to the centre. That way may be halved, once."""
    node = tip
    while ground.owners[ground.parents[node]] == ground.owners[tip]:
        edge = ground.parent_edges[node]
        if halves and not ground.is_halved[edge]:
            ground.lengths[edge] /= 2
            ground.is_halved[edge] = True
        node = ground.parents[node]
    return node
