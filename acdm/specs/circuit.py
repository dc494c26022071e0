"""A graph that was drawn by hand, and the setting that holds it."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import networkx as nx

from acdm.errors import InputError
from acdm.problems.network import HEAVIEST, LIGHTEST
from acdm.specs.drawings import packed_text, unpacked_text
from acdm.specs.options import Option, SettingValues

MOST_NODES, MOST_EDGES = 150, 300
LONGEST_NAME = 300
FARTHEST = 100_000
"""No coordinate of a node is larger than this."""
DRAWN_TREE = "drawn"
"""The value of the setting ``tree`` that picks a circuit's own tree."""


class Node(NamedTuple):
    """A node has a name and a place in the picture."""

    name: str
    x: int
    y: int


class Edge(NamedTuple):
    """An edge joins two positions in the list of nodes, the lower one first."""

    tail: int
    head: int
    resistance: float = 1
    in_tree: bool = False


class Circuit(NamedTuple):
    """A circuit is a drawn graph. Its edges are sorted, and no two join the same nodes."""

    nodes: tuple[Node, ...] = ()
    edges: tuple[Edge, ...] = ()
    origin: tuple[tuple[str, str], ...] = ()
    """The settings of the problem that it was made from, to which Reset goes back."""

    @property
    def tree(self) -> list[tuple[str, str]]:
        """The names at the ends of each tree edge."""
        ends = ((edge.tail, edge.head) for edge in self.edges if edge.in_tree)
        return [(self.nodes[tail].name, self.nodes[head].name) for tail, head in ends]

    @property
    def code(self) -> str:
        """Python that assigns the same graph to ``graph``."""
        names = [node.name for node in self.nodes]
        rows = (f"    ({names[a]!r}, {names[b]!r}, 1 / {r!r}),\n" for a, b, r, _ in self.edges)
        return (
            f"graph = nx.Graph()\ngraph.add_nodes_from({names!r})\n"
            f"graph.add_weighted_edges_from([\n{''.join(rows)}])\n"
        )


BRIDGE = Circuit(
    (Node("a", 450, 1300), Node("b", 0, 650), Node("c", 900, 650), Node("d", 450, 0)),
    (
        Edge(0, 1, 1, True),
        Edge(0, 2, 2, True),
        Edge(1, 2, 1),
        Edge(1, 3, 3, True),
        Edge(2, 3, 1),
    ),
)
"""Wheatstone's bridge, out of balance."""
_NAMED = {"": BRIDGE, "empty": Circuit()}


def is_hand_drawn(values: SettingValues) -> bool:
    """Whether these settings hold their graph as a drawn circuit."""
    return "circuit" in values


def graph_of(circuit: Circuit) -> nx.Graph:
    """The circuit as a NetworkX graph, with ``pos`` and ``weight``."""
    graph, names = nx.Graph(), [node.name for node in circuit.nodes]
    graph.add_nodes_from((name, {"pos": (x, y)}) for name, x, y in circuit.nodes)
    graph.add_weighted_edges_from((names[a], names[b], 1 / r) for a, b, r, _ in circuit.edges)
    return graph


@dataclass(frozen=True)
class CircuitOption(Option[Circuit]):
    """A circuit, packed column by column because like values compress best together."""

    is_drawn: bool = field(default=True, kw_only=True)

    def parse(self, text: str) -> Circuit:
        if text in _NAMED:
            return _NAMED[text]
        columns = unpacked_text(text)
        try:
            return _checked(*columns)
        except (TypeError, ValueError):
            raise InputError(
                f"it must be a graph of at most {MOST_NODES} nodes and {MOST_EDGES} edges, "
                "as Copy link writes it"
            ) from None

    def spell(self, value: Circuit) -> str:
        for text, circuit in _NAMED.items():
            if value == circuit:
                return text
        rows = [(a, b - a, r, int(in_tree)) for a, b, r, in_tree in value.edges]
        nodes = [[node[column] for node in value.nodes] for column in range(3)]
        edges = [[row[column] for row in rows] for column in range(4)]
        return packed_text([nodes, edges, dict(value.origin)])


def _checked(node_columns: Any, edge_columns: Any, origin: Any) -> Circuit:
    """The circuit in unpacked JSON. Anything amiss raises ValueError or TypeError."""
    nodes = tuple(Node(*row) for row in zip(*node_columns, strict=True))
    rows = list(zip(*edge_columns, strict=True))
    _require(len(nodes) <= MOST_NODES and len(rows) <= MOST_EDGES and isinstance(origin, dict))
    for name, *place in nodes:
        _require(isinstance(name, str) and 0 < len(name.encode()) <= LONGEST_NAME)
        _require(all(type(number) is int and abs(number) <= FARTHEST for number in place))
    for tail, stride, resistance, flag in rows:
        _require(type(tail) is type(stride) is int and 0 <= tail < tail + stride < len(nodes))
        _require(type(resistance) in (int, float) and 1 / HEAVIEST <= resistance <= 1 / LIGHTEST)
        _require(flag in (0, 1))
    edges = tuple(sorted(Edge(a, a + stride, r, bool(flag)) for a, stride, r, flag in rows))
    _require(len({node.name for node in nodes}) == len(nodes))
    _require(len({edge[:2] for edge in edges}) == len(edges))
    _require(all(isinstance(text, str) for text in origin.values()))
    tree = nx.Graph([edge[:2] for edge in edges if edge.in_tree])
    _require(not tree or nx.is_forest(tree))
    return Circuit(nodes, edges, tuple(origin.items()))


def _require(is_sound: bool) -> None:
    if not is_sound:
        raise ValueError
