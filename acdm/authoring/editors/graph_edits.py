"""The changes that a hand can make to a circuit. Each returns a new circuit."""

import itertools
import math
import string
from collections.abc import Collection, Sequence

import numpy as np

from acdm.authoring.editors.graph_board import Board
from acdm.errors import InputError
from acdm.problems.network import Network
from acdm.specs.circuit import FARTHEST, MOST_EDGES, MOST_NODES, Circuit, Edge, Node, graph_of
from acdm.trees import completed_forest, swapped

Point = tuple[float, float]
REACH = 55
"""A stroke that starts or ends this near to a node, in the board's units, means that node."""
DECADE = 330
"""Dragging an edge up by so many units makes its resistance ten times as large."""
ROUND_VALUES = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)


def circuit_of(board: Board) -> Circuit:
    """The circuit that a board shows. Parallel edges become one, of the same conductance."""
    bundles: dict[tuple[int, int], list[int]] = {}
    for edge, (tail, head) in enumerate(np.sort(board.ends).tolist()):
        bundles.setdefault((tail, head), []).append(edge)
    resistances, flags = board.resistances.tolist(), board.in_tree.tolist()
    edges = [
        Edge(*ends, _kept(1 / sum(1 / resistances[e] for e in some)), any(flags[e] for e in some))
        for ends, some in sorted(bundles.items())
    ]
    nodes = map(_node, board.names, board.places.tolist())
    return Circuit(tuple(nodes), tuple(edges))


def with_node_moved(circuit: Circuit, node: int, place: Point) -> Circuit:
    """The circuit with one node in another place."""
    nodes = list(circuit.nodes)
    nodes[node] = _node(nodes[node].name, place)
    return circuit._replace(nodes=tuple(nodes))


def without_node(circuit: Circuit, node: int) -> Circuit:
    """The circuit less one node and its edges."""
    edges = (
        Edge(a - (a > node), b - (b > node), resistance, in_tree)
        for a, b, resistance, in_tree in circuit.edges
        if node not in (a, b)
    )
    return circuit._replace(
        nodes=circuit.nodes[:node] + circuit.nodes[node + 1 :], edges=tuple(edges)
    )


def without_edges(circuit: Circuit, gone: Collection[int]) -> Circuit:
    """The circuit less the edges at these positions."""
    return circuit._replace(edges=tuple(e for at, e in enumerate(circuit.edges) if at not in gone))


def crossed_edges(circuit: Circuit, start: Point, end: Point) -> list[int]:
    """The positions of the edges that a straight stroke crosses."""

    def parts(a: complex, b: complex, c: complex, d: complex) -> bool:
        return ((c - a) * (b - a).conjugate()).imag * ((d - a) * (b - a).conjugate()).imag < 0

    places, stroke = [complex(x, y) for _, x, y in circuit.nodes], (complex(*start), complex(*end))
    wires = [(places[edge.tail], places[edge.head]) for edge in circuit.edges]
    return [at for at, wire in enumerate(wires) if parts(*wire, *stroke) and parts(*stroke, *wire)]


def with_stroke(circuit: Circuit, start: Point, end: Point, taken: Collection[str]) -> Circuit:
    """The circuit with a node at each end of the stroke, and an edge of 1 Ω between the two.

    A new node gets no name in ``taken``.
    """
    nodes, edges, ends = list(circuit.nodes), set(circuit.edges), []
    for place in (start, end):
        distances = [math.dist(place, (x, y)) for _, x, y in nodes]
        if min(distances, default=math.inf) <= REACH:
            ends.append(int(np.argmin(distances)))
        else:
            ends.append(len(nodes))
            nodes.append(_node(_free_name([node.name for node in nodes], taken), place))
    tail, head = sorted(ends)
    if tail != head and all(edge[:2] != (tail, head) for edge in edges):
        edges.add(Edge(tail, head))
    if len(nodes) > MOST_NODES or len(edges) > MOST_EDGES:
        raise InputError(f"A drawing has room for {MOST_NODES} nodes and {MOST_EDGES} edges.")
    return circuit._replace(nodes=tuple(nodes), edges=tuple(sorted(edges)))


def with_resistance_dragged(circuit: Circuit, edge: int, rise: float) -> Circuit:
    """The circuit with one resistance raised or lowered, to a round value."""
    edges = list(circuit.edges)
    wanted = math.log10(edges[edge].resistance) + rise / DECADE
    power, rest = divmod(min(max(wanted, -99), 99), 1)
    lead = min(ROUND_VALUES, key=lambda value: abs(math.log10(value) - rest))
    edges[edge] = edges[edge]._replace(resistance=_kept(lead * 10**power))
    return circuit._replace(edges=tuple(edges))


def with_edge_swapped(circuit: Circuit, edge: int) -> Circuit:
    """The circuit with one edge swapped into or out of the tree, for the least total stretch."""
    network = Network.of(graph_of(circuit))
    forest = swapped(completed_forest(network, network.tree_edges(circuit.tree)), edge)
    if forest is None:
        raise InputError("This edge lies on no cycle, so every spanning tree needs it.")
    flags = zip(circuit.edges, forest.in_tree.tolist(), strict=True)
    return circuit._replace(edges=tuple(one._replace(in_tree=flag) for one, flag in flags))


def _node(name: str, place: Sequence[float]) -> Node:
    return Node(name, *(round(min(max(value, -FARTHEST), FARTHEST)) for value in place))


def _kept(resistance: float) -> float:
    """The resistance to seven digits, which keeps a link short."""
    return float(f"{resistance:.7g}")


def _free_name(names: Sequence[str], taken: Collection[str]) -> str:
    """The first free letter, or the next number if the nodes are numbered."""
    is_numbered = names and all(name.isdecimal() for name in names)
    letters = "" if is_numbered else string.ascii_lowercase
    candidates = itertools.chain(letters, map(str, itertools.count(len(names) + 1)))
    return next(name for name in candidates if name not in names and name not in taken)
