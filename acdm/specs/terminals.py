"""Where the current enters and leaves a graph, when the user names one end or neither."""

import numpy as np
from scipy.sparse import csgraph

from acdm.errors import InputError
from acdm.io.names import one_form
from acdm.problems.network import Network


def choose_terminals(network: Network, source: str, sink: str) -> tuple[int, int]:
    """Positions of the source and the sink. An end left empty goes far from the other."""
    first, second = (_position(network, name) if name else None for name in (source, sink))
    if first is None:
        in_largest = network.components == np.bincount(network.components).argmax()
        first = int(in_largest.argmax()) if second is None else _farthest(network, second)
    second = _farthest(network, first) if second is None else second
    ends = network.names[first], network.names[second]
    if first == second:
        cause = "is both the source and the sink" if source and sink else "has no edge"
        raise InputError(f"No current can flow: the node {ends[0]!r} {cause}.")
    if network.components[first] != network.components[second]:
        raise InputError(f"No current can flow: no path joins {ends[0]!r} and {ends[1]!r}.")
    return first, second


def _position(network: Network, name: str) -> int:
    if (name := one_form(name)) not in network.numbers:
        examples = ", ".join(map(repr, network.names[:3]))
        raise InputError(f"The graph has no node {name!r}. Its first nodes are {examples}.")
    return network.numbers[name]


def _farthest(network: Network, node: int) -> int:
    order = csgraph.breadth_first_order(network.adjacency, node, False, return_predecessors=False)
    return int(order[-1])
