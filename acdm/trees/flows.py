"""Flows and voltages on a forest, given the flows on the off-tree edges.

A tree edge carries whatever its subtree has left over. That is summed in two words, for a unit
of rounding that strayed onto a large resistance would show as a large voltage.
"""

from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.compiling import hot
from acdm.trees.forest import Forest

EPSILON = float(np.finfo(np.float64).eps)
HIGH, LOW, SLACK = range(3)
"""A sum is HIGH + LOW, to within EPSILON times SLACK."""


class Demands(NamedTuple):
    """The current that enters at each node: ``currents + corrections``, added without rounding."""

    currents: Floats
    corrections: Floats
    """Tiny amounts that make each component balance."""


class Routing(NamedTuple):
    """A flow that meets the demands."""

    flows: Floats
    """The flow on each edge, from tail to head."""
    rising: Floats
    """The flow from each place to its parent."""
    doubts: Floats
    """A bound on the error of ``rising``, beyond its own last bit."""


@hot
def _add(sums: Floats, place: int, amount: float) -> None:
    """Add an amount to a place's sum, keeping the rounding error by Knuth's two-sum."""
    before = sums[place, HIGH]
    sums[place, HIGH] = after = before + amount
    taken = after - before
    sums[place, LOW] += (before - (after - taken)) + (amount - taken)
    sums[place, SLACK] += abs(sums[place, LOW])


@hot
def _gather(parents: Ints, ends: tuple[Ints, Ints], off_tree_flows: Floats, sums: Floats) -> None:
    """Turn the demand at each place into the net supply of its subtree."""
    tails, heads = ends
    for edge in range(len(tails)):
        _add(sums, tails[edge], -off_tree_flows[edge])
        _add(sums, heads[edge], off_tree_flows[edge])
    for place in range(len(parents) - 1, -1, -1):
        parent = parents[place]
        if parent != place:
            sums[parent, LOW] += sums[place, LOW]
            sums[parent, SLACK] += sums[place, SLACK] + abs(sums[parent, LOW])
            _add(sums, parent, sums[place, HIGH])


@hot
def _descend(parents: Ints, resistances: Floats, rising: Floats, voltages: Floats) -> None:
    """Fill in the voltages of all places from those of the roots."""
    for place in range(len(parents)):
        if parents[place] != place:
            voltages[place] = voltages[parents[place]] + resistances[place] * rising[place]


class Router:
    """Completes off-tree flows to flows on all edges, in O(m)."""

    def __init__(self, forest: Forest) -> None:
        self.forest = forest
        graph = forest.graph
        self._tree_edges = np.flatnonzero(forest.in_tree)
        tails = forest.places[graph.tails[self._tree_edges]]
        heads = forest.places[graph.heads[self._tree_edges]]
        self._lower_ends = np.maximum(tails, heads)
        self._signs = np.where(tails > heads, 1.0, -1.0)
        self._roots = np.flatnonzero(forest.ancestry.parents == np.arange(graph.node_count))
        self._sizes = forest.ancestry.ends[self._roots] - self._roots

    def route(self, off_tree_flows: Floats, demands: Demands | None = None) -> Routing:
        """The one flow with these off-tree values that meets the demands, or else circulates."""
        forest = self.forest
        sums = np.zeros((forest.graph.node_count, 3))
        if demands is not None:
            sums[:, HIGH] = demands.currents[forest.nodes]
            sums[:, LOW] = demands.corrections[forest.nodes]
        _gather(forest.ancestry.parents, forest.off_tree_ends, off_tree_flows, sums)
        rising = sums[:, HIGH] + sums[:, LOW]
        flows = np.empty(forest.graph.edge_count)
        flows[forest.off_tree] = off_tree_flows
        flows[self._tree_edges] = self._signs * rising[self._lower_ends]
        return Routing(flows, rising, EPSILON * sums[:, SLACK])

    def voltages(self, rising: Floats) -> Floats:
        """By node, the voltages that obey Ohm's law on the tree edges; mean 0 in each tree."""
        ancestry = self.forest.ancestry
        voltages = np.zeros(len(rising))
        _descend(ancestry.parents, ancestry.resistances, rising, voltages)
        # Descend again rather than shift: each voltage is then rounded at its own size.
        voltages[self._roots] = -np.add.reduceat(voltages, self._roots) / self._sizes
        _descend(ancestry.parents, ancestry.resistances, rising, voltages)
        return voltages[self.forest.places]
