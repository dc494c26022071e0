"""A user's graph as a network of conductors, and the currents that enter it."""

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from acdm.arrays import Floats, Ints
from acdm.caching import cached_property
from acdm.errors import InputError
from acdm.problems.edge_weights import as_number, conductances
from acdm.trees import Demands, Graph

Tree = str | Iterable[tuple[Any, Any]]
"""A kind of spanning tree, or its edges as pairs of nodes."""
LIGHTEST, HEAVIEST = 1e-100, 1e100
"""Between these, no sum of stretches can overflow."""
BALANCE_TOLERANCE = 1e-10
"""A component's demands may miss zero by this much of the sum of their sizes."""


def _root(leaders: list[int], node: int) -> int:
    """The node that stands for this one's set, found with path halving."""
    while leaders[node] != node:
        leaders[node] = leaders[leaders[node]]
        node = leaders[node]
    return node


@dataclass(frozen=True, eq=False)
class Network(Graph):
    """A graph with a name for each node. Make one with `of` or `from_edges`; it never changes."""

    names: NDArray[np.object_]
    notes: tuple[str, ...] = ()
    """A sentence for each liberty taken with the edges' attributes."""

    @classmethod
    def of(cls, graph: Any, weight: str | None = None, resistance: str | None = None) -> "Network":
        """The network of a NetworkX graph, with conductances or resistances in the named attribute.

        Every edge is a conductor: parallel edges stay apart, and so do opposite arcs.
        """
        if isinstance(graph, Network):
            return graph
        if not (hasattr(graph, "nodes") and callable(getattr(graph, "edges", None))):
            raise InputError(f"The graph must be a NetworkX graph, not {type(graph).__name__}.")
        numbers = {name: number for number, name in enumerate(graph.nodes)}
        edges = list(graph.edges(data=True))
        tails, heads = (
            np.array([numbers[edge[end]] for edge in edges], np.int64) for end in (0, 1)
        )
        weights, notes = conductances(edges, weight, resistance)
        return replace(cls.from_edges(numbers, tails, heads, weights), notes=notes)

    @classmethod
    def from_edges(
        cls, names: Iterable[Hashable], tails: Ints, heads: Ints, weights: Floats
    ) -> "Network":
        """The network of edges between positions in ``names``, less self-loops and zero weights."""
        labels = np.fromiter(names, dtype=object)
        labels.flags.writeable = False
        if not len(labels):
            raise InputError("The graph has no nodes.")
        conducts = (tails != heads) & (weights != 0)
        in_range = (weights >= LIGHTEST) & (weights <= HEAVIEST)
        for wrong, advice in (
            (weights < 0, "Weights are conductances, so they cannot be negative."),
            (conducts & ~in_range, f"Weights must be 0 or lie from {LIGHTEST:g} to {HEAVIEST:g}."),
        ):
            if wrong.any():
                edge = int(np.argmax(wrong))
                raise InputError(
                    f"The edge {labels[tails[edge]]!r}–{labels[heads[edge]]!r} has the weight "
                    f"{weights[edge]:g}. {advice}"
                )
        return cls(len(labels), tails[conducts], heads[conducts], weights[conducts], labels)

    @cached_property
    def numbers(self) -> dict[Hashable, int]:
        """The position of each name in `names`."""
        return {name: number for number, name in enumerate(self.names)}

    def tree_edges(self, pairs: Iterable[tuple[Any, Any]]) -> Ints:
        """Check the edges of a given tree, and find them. Of parallel ones, the heaviest counts."""
        if not isinstance(pairs, Iterable):
            raise InputError(f"The tree must be a name or a list of edges, not {pairs!r}.")
        ends = np.sort(np.column_stack([self.tails, self.heads])).tolist()
        heaviest = {tuple(ends[edge]): edge for edge in np.argsort(self.weights).tolist()}
        edges, leaders = [], list(range(self.node_count))
        for pair in pairs:
            try:
                first, second = pair
                tail, head = sorted(self.numbers.get(name, -1) for name in (first, second))
            except (TypeError, ValueError):
                raise InputError(f"The tree holds {pair!r}, not a pair of nodes.") from None
            if (tail, head) not in heaviest:
                raise InputError(f"The tree's edge {first!r}–{second!r} is not in the graph.")
            roots = _root(leaders, tail), _root(leaders, head)
            if roots[0] == roots[1]:
                raise InputError(
                    f"The tree's edge {first!r}–{second!r} closes a cycle, or is listed twice."
                )
            leaders[roots[0]] = roots[1]
            edges.append(heaviest[tail, head])
        return np.array(edges, np.int64)

    def demands(self, given: Mapping[Any, float]) -> Demands:
        """Check ``{node: current in}``, and lay it out by node."""
        if not isinstance(given, Mapping):
            raise InputError("The demands must be a dictionary, such as {source: 1, sink: -1}.")
        currents = np.zeros(self.node_count)
        for name, value in given.items():
            if name not in self.numbers:
                raise InputError(f"The demands name the node {name!r}, which is not in the graph.")
            currents[self.numbers[name]] = current = as_number(value)
            if not math.isfinite(current):
                raise InputError(f"The demand at {name!r} is {value!r}, not a finite number.")
        try:
            return self.balanced(currents)
        except ImbalanceError as imbalance:
            size = np.count_nonzero(self.components == self.components[imbalance.node])
            raise InputError(
                f"The demands add up to {imbalance.total:g}, not 0, in the component of the node "
                f"{self.names[imbalance.node]!r} ({size:,} of {self.node_count:,} nodes). "
                "All current that enters a connected component must also leave it."
            ) from None

    def balanced(self, currents: Floats) -> Demands:
        """The currents, with each component's rounding error taken off its largest one."""
        if np.abs(currents).max() > np.finfo(np.float64).max / (2 * self.node_count):
            raise InputError("The currents are too large to add up; scale them down.")
        corrections = np.zeros(self.node_count)
        loaded = np.flatnonzero(currents)
        loaded = loaded[np.argsort(self.components[loaded], kind="stable")]
        borders = np.flatnonzero(np.diff(self.components[loaded])) + 1
        for nodes in np.split(loaded, borders) if len(loaded) else ():
            sizes = np.abs(currents[nodes])
            total, largest = math.fsum(currents[nodes]), int(nodes[np.argmax(sizes)])
            if abs(total) > BALANCE_TOLERANCE * sizes.sum():
                raise ImbalanceError(largest, total)
            corrections[largest] = -total
        return Demands(currents, corrections)


class ImbalanceError(InputError):
    """The currents in the component of ``node`` add up to ``total``, not to zero."""

    def __init__(self, node: int, total: float) -> None:
        super().__init__(node, total)
        self.node, self.total = node, total
