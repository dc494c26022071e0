"""A low-stretch spanning forest by repeated clustering and contraction.

This is a heuristic in the manner of Alon, Karp, Peleg and West, with no guarantee on the stretch.
Each round admits the edges up to some length, grows clusters along them from randomly delayed
starts, keeps their shortest-path trees and contracts them. That length grows geometrically, so
heavy edges are taken before light ones.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from acdm.arrays import Floats, Ints, Matrix
from acdm.trees.graph import Graph, Links, searchable


class Recipe(NamedTuple):
    """The settings of one try of cluster-and-contract."""

    growth: float
    """The factor by which the admitted length grows in a round."""
    radius: float
    """The mean head start of a cluster, in units of the admitted length."""
    centrality: float
    """How much the way from an edge's ends to their clusters' centres adds to its length."""


def cluster_and_contract(graph: Graph, recipe: Recipe, generator: np.random.Generator) -> Ints:
    """The edges of one random forest."""
    clusters = centres = np.arange(graph.node_count)
    crossing = np.arange(graph.edge_count)
    chosen: Ints = np.empty(0, np.int64)
    admitted = 0.0
    while len(crossing):
        tails, heads = graph.tails[crossing], graph.heads[crossing]
        depths = recipe.centrality * _depths(graph, chosen, centres)
        lengths = depths[tails] + graph.resistances[crossing] + depths[heads]
        admitted = recipe.growth * max(admitted, float(lengths.min()))
        near = np.flatnonzero(lengths <= admitted)
        ends = clusters[tails[near]], clusters[heads[near]]
        links = Links(len(centres), *ends, lengths[near] / admitted)
        parents = _race(links.matrix, generator.exponential(recipe.radius, len(centres)))
        joined = np.flatnonzero(parents != np.arange(len(centres)))
        chosen = np.concatenate([chosen, crossing[near[links.between(joined, parents[joined])]]])
        survivors, labels = np.unique(_roots(parents), return_inverse=True)
        centres, clusters = centres[survivors], labels[clusters]
        crossing = crossing[clusters[tails] != clusters[heads]]
    return chosen


def _race(lengths: Matrix, head_starts: Floats) -> Ints:
    """All nodes start a search. For each: whence it is first reached, or itself if it is first."""
    count = len(head_starts)
    nodes = np.arange(count)
    # One search from an extra node, whose edges are the delays, runs the whole race.
    delays = head_starts.max() + 1 - head_starts
    parts = (
        np.concatenate([lengths.data, delays]),
        np.concatenate([lengths.indices, nodes]).astype(np.int32),
        np.append(lengths.indptr, lengths.nnz + count).astype(np.int32),
    )
    course = sparse.csr_array(parts, shape=(count + 1, count + 1))
    _, parents = csgraph.dijkstra(course, directed=False, indices=count, return_predecessors=True)
    return np.where(parents[:count] == count, nodes, parents[:count])


def _roots(parents: Ints) -> Ints:
    while not np.array_equal(parents, grandparents := parents[parents]):
        parents = grandparents
    return parents


def _depths(graph: Graph, edges: Ints, centres: Ints) -> Floats:
    """The resistance along ``edges`` from each node to the centre of its cluster."""
    ends = (graph.tails[edges], graph.heads[edges])
    trees = searchable(graph.node_count, *ends, graph.resistances[edges])
    return np.asarray(csgraph.dijkstra(trees, directed=False, indices=centres, min_only=True))
