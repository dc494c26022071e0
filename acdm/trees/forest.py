"""A rooted spanning forest, and the resistance of its paths.

A path's resistance is always a sum of positive terms. The usual difference of two distances from
the root would lose a short path that hangs below a large resistance.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from acdm.arrays import Bools, Floats, Ints
from acdm.caching import cached_property
from acdm.compiling import hot
from acdm.trees.graph import Graph


class Ancestry(NamedTuple):
    """The shape of a forest. Nodes go by their *place* in depth-first order, parents first."""

    parents: Ints
    """The parent of each place. A root is its own parent."""
    resistances: Floats
    """The resistance of the edge from each place to its parent; 0 at a root."""
    ends: Ints
    """The subtree of v takes the places from v up to, but not including, ``ends[v]``."""
    jumps: Ints
    """A farther ancestor, spaced so that any ancestor is O(log n) jumps and steps away."""
    jump_resistances: Floats


@hot
def _search(lists: tuple[Ints, Ints, Ints], roots: Ints, order: Ints, parents: Ints) -> None:
    cursors, stops, neighbours = lists
    found = 0
    for root in roots:
        node = parents[root] = order[found] = root
        found += 1
        while node != root or cursors[node] < stops[node]:
            if cursors[node] == stops[node]:
                node = parents[node]
                continue
            neighbour = neighbours[cursors[node]]
            cursors[node] += 1
            if parents[neighbour] < 0:
                parents[neighbour] = node
                node = order[found] = neighbour
                found += 1


def depth_first(graph: Graph, edges: Ints, roots: Ints) -> tuple[Ints, Ints]:
    """The nodes in the order that a search along ``edges`` finds them, and each node's parent.

    SciPy's own search takes one root, and time quadratic in a node's degree.
    """
    ends = (graph.tails[edges], graph.heads[edges])
    one_way = sparse.csr_array((graph.weights[edges], ends), shape=(graph.node_count,) * 2)
    both = one_way + one_way.T
    order, parents = np.full((2, graph.node_count), -1)
    cursors, stops, neighbours = (
        part.astype(np.int64) for part in (both.indptr[:-1], both.indptr[1:], both.indices)
    )
    _search((cursors, stops, neighbours), roots, order, parents)
    return order, parents


@hot
def _link_ancestors(tree: Ancestry, depths: Ints) -> None:
    """Fill in the subtree ends and the skew-binary jump pointers."""
    parents, resistances, ends, jumps, jump_resistances = tree
    for node in range(len(parents) - 1, -1, -1):
        if ends[node] > ends[parents[node]]:
            ends[parents[node]] = ends[node]
    for node in range(len(parents)):
        parent = parents[node]
        if parent == node:
            continue
        depths[node] = depths[parent] + 1
        middle = jumps[parent]
        if depths[parent] - depths[middle] == depths[middle] - depths[jumps[middle]]:
            jumps[node] = jumps[middle]
            jump_resistances[node] = (
                resistances[node] + jump_resistances[parent] + jump_resistances[middle]
            )


@hot
def climb(tree: Ancestry, node: int, other: int) -> tuple[int, float]:
    """The lowest common ancestor of two places, and the resistance from the first up to it."""
    resistance = 0.0
    while not node <= other < tree.ends[node]:
        jump = tree.jumps[node]
        if jump <= other < tree.ends[jump]:
            resistance += tree.resistances[node]
            node = tree.parents[node]
        else:
            resistance += tree.jump_resistances[node]
            node = jump
    return node, resistance


@hot
def _measure_paths(tree: Ancestry, tails: Ints, heads: Ints, resistances: Floats) -> None:
    for edge in range(len(tails)):
        tail, head = tails[edge], heads[edge]
        resistances[edge] = climb(tree, tail, head)[1] + climb(tree, head, tail)[1]


@dataclass(frozen=True, eq=False)
class Forest:
    """A spanning tree of each component of a graph."""

    graph: Graph
    in_tree: Bools
    """For each edge, whether it belongs to the forest."""
    nodes: Ints
    """The node at each place."""
    places: Ints
    """The place of each node."""
    ancestry: Ancestry

    @classmethod
    def of(cls, graph: Graph, edges: Ints) -> "Forest":
        """The forest made of ``edges``, which must span every component and close no cycle."""
        nodes, parents = depth_first(graph, edges, graph.centres)
        count = graph.node_count
        places = np.empty_like(nodes)
        places[nodes] = np.arange(count)
        parents = places[parents[nodes]]
        resistances = np.zeros(count)
        lower_ends = np.maximum(places[graph.tails[edges]], places[graph.heads[edges]])
        resistances[lower_ends] = graph.resistances[edges]
        ends = np.arange(1, count + 1)
        ancestry = Ancestry(parents, resistances, ends, parents.copy(), resistances.copy())
        _link_ancestors(ancestry, np.zeros(count, np.int64))
        in_tree = np.zeros(graph.edge_count, np.bool_)
        in_tree[edges] = True
        return cls(graph, in_tree, nodes, places, ancestry)

    @cached_property
    def off_tree(self) -> Ints:
        """The edges outside the forest. Each closes one cycle."""
        return np.flatnonzero(~self.in_tree)

    @cached_property
    def off_tree_ends(self) -> tuple[Ints, Ints]:
        """The places of the tails, and of the heads, of the off-tree edges."""
        graph, edges = self.graph, self.off_tree
        return self.places[graph.tails[edges]], self.places[graph.heads[edges]]

    @cached_property
    def stretch(self) -> Floats:
        """For each edge, the resistance of the tree path between its ends over its own."""
        paths = np.empty(len(self.off_tree))
        _measure_paths(self.ancestry, *self.off_tree_ends, paths)
        stretch = np.ones(self.graph.edge_count)
        stretch[self.off_tree] = paths * self.graph.weights[self.off_tree]
        return stretch

    @property
    def average_stretch(self) -> float:
        """The mean over all edges, in which a tree edge counts 1."""
        return float(self.stretch.mean()) if self.graph.edge_count else 1.0

    def path(self, start: int, end: int) -> Ints:
        """The nodes on the way from ``start`` to ``end``, which must be in one tree."""
        rising, falling = [self.places[start]], [self.places[end]]
        while rising[-1] != falling[-1]:
            later = rising if rising[-1] > falling[-1] else falling
            parent = self.ancestry.parents[later[-1]]
            if parent == later[-1]:
                raise ValueError(f"No path joins the nodes {start} and {end}.")
            later.append(parent)
        return self.nodes.take(rising + falling[-2::-1])
