"""A weighted multigraph on the nodes 0, 1, 2, …, as arrays."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from acdm.arrays import Floats, Ints, Matrix
from acdm.caching import cached_property

CENTRE_SWEEPS = 5


def least_of_each(groups: Ints, values: Floats) -> Ints:
    """For each of the groups 0, 1, 2, …, the first index at which it has its least value."""
    count = int(groups.max(initial=-1)) + 1
    least = np.full(count, np.inf)
    np.minimum.at(least, groups, values)
    ties = np.flatnonzero(values == least[groups])
    first = np.full(count, len(groups))
    np.minimum.at(first, groups[ties], ties)
    return first


def searchable(node_count: int, tails: Ints, heads: Ints, values: Floats) -> Matrix:
    """The CSR matrix of these arcs, with the 32-bit indices that SciPy before 1.17.1 insists on."""
    ends = tails.astype(np.int32), heads.astype(np.int32)
    return sparse.csr_array((values, ends), shape=(node_count, node_count))


@dataclass(frozen=True, eq=False)
class Graph:
    """Edge e joins ``tails[e]`` to a different node ``heads[e]``, with conductance ``weights[e]``.

    Edges are undirected: tail and head only fix the sign of a flow.
    """

    node_count: int
    tails: Ints
    heads: Ints
    weights: Floats

    def __post_init__(self) -> None:
        # One type for each array, so that compiled code has one signature.
        for name, kind in (("tails", np.int64), ("heads", np.int64), ("weights", np.float64)):
            array = np.array(getattr(self, name), dtype=kind)
            array.flags.writeable = False
            object.__setattr__(self, name, array)

    @property
    def edge_count(self) -> int:
        return len(self.weights)

    @cached_property
    def resistances(self) -> Floats:
        """The resistance of each edge, r_e = 1/weight."""
        return 1 / self.weights

    @cached_property
    def adjacency(self) -> Matrix:
        """The symmetric CSR matrix of weights, with parallel edges added together."""
        one_way = searchable(self.node_count, self.tails, self.heads, self.weights)
        return one_way + one_way.T

    @cached_property
    def degrees(self) -> Floats:
        """The total weight at each node."""
        return np.asarray(self.adjacency.sum(axis=1))

    @cached_property
    def components(self) -> Ints:
        """The connected component of each node, numbered from 0."""
        return np.asarray(csgraph.connected_components(self.adjacency, directed=False)[1])

    @cached_property
    def centres(self) -> Ints:
        """A node near the middle of each component: few hops from several of its far ends."""
        centres = least_of_each(self.components, -self.degrees)
        farthest = np.zeros(self.node_count)
        for _ in range(CENTRE_SWEEPS):
            ends = least_of_each(self.components, -self.hops(centres))
            farthest = np.maximum(farthest, self.hops(ends))
            centres = least_of_each(self.components, farthest)
        return centres

    def hops(self, sources: Ints) -> Floats:
        """The number of edges from each node to the nearest of ``sources``."""
        return np.asarray(
            csgraph.dijkstra(self.adjacency, indices=sources, unweighted=True, min_only=True)
        )

    def outflows(self, flows: Floats) -> Floats:
        """The net current that leaves each node along the edges: Bᵀz."""
        leaving = np.bincount(self.tails, flows, self.node_count)
        return np.asarray(leaving - np.bincount(self.heads, flows, self.node_count), np.float64)

    def currents(self, voltages: Floats) -> Floats:
        """Ohm's law on each edge, from tail to head: R⁻¹Bx."""
        return self.weights * (voltages[self.tails] - voltages[self.heads])


class Links:
    """The shortest of each bundle of parallel edges, in the form that SciPy's searches need."""

    def __init__(self, node_count: int, tails: Ints, heads: Ints, lengths: Floats) -> None:
        self._node_count = node_count
        self._keys, bundles = np.unique(self._key(tails, heads), return_inverse=True)
        self._edges = least_of_each(bundles, lengths)
        lower, higher = np.divmod(self._keys, node_count)
        self.matrix = searchable(node_count, lower, higher, lengths[self._edges])
        """Upper triangular: search it with ``directed=False``."""

    def _key(self, tails: Ints, heads: Ints) -> Ints:
        lower = np.minimum(tails, heads).astype(np.int64)
        return np.asarray(lower * self._node_count + np.maximum(tails, heads))

    def between(self, tails: Ints, heads: Ints) -> Ints:
        """The index of the shortest edge between each pair of neighbours."""
        return self._edges[np.searchsorted(self._keys, self._key(tails, heads))]
