"""The one place where listed edges become a graph, so that all formats follow the same rules."""

from array import array
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from acdm import limits
from acdm.arrays import Floats, Ints
from acdm.errors import InputError
from acdm.io.choices import weight_among
from acdm.io.names import one_form
from acdm.io.numerals import number, real
from acdm.io.readings import GraphReading
from acdm.io.wording import quoted, shortened, were


@dataclass(frozen=True)
class Edges:
    """Edges as a file lists them. `ends` has a row (tail, head) of places in `names` for each."""

    names: Sequence[str]
    ends: Ints
    weights: Floats
    positions: Floats | None = None


INVERTED = "Each weight is 1 divided by the edge's resistance."


def conductance(resistance: float, where: str) -> float:
    """The weight of an edge with this resistance."""
    if not resistance > 0:
        raise InputError(f"{where} has the resistance {resistance:g}; it must be positive.")
    return 1 / resistance


def numbered_names(count: int) -> list[str]:
    limits.check_count(count, limits.MAX_NODES, "nodes")
    return [str(index) for index in range(1, count + 1)]


def build_graph(edges: Edges, format: str, notes: list[str]) -> GraphReading:
    import networkx as nx

    if not edges.names:
        raise InputError(f"The {format} file has no nodes.")
    limits.check_count(len(edges.names), limits.MAX_NODES, "nodes")
    ends, weights = _usable(edges, notes)
    ends, weights = _merged(ends, weights, len(edges.names), notes)
    limits.check_count(len(weights), limits.MAX_EDGES, "edges")
    if not np.isfinite(weights).all():
        raise InputError("The weights of repeated edges add up to infinity.")
    names = np.array(_distinct(edges.names, notes), dtype=object)
    notes += _case_note(edges.names)
    graph = nx.Graph()
    if edges.positions is not None and np.isfinite(edges.positions).all():
        places = ({"pos": (x, y)} for x, y in edges.positions.tolist())
        graph.add_nodes_from(zip(names, places, strict=True))
    else:
        graph.add_nodes_from(names)
    graph.add_weighted_edges_from(zip(*names[ends.T], weights.tolist(), strict=True))
    return GraphReading(graph, format, tuple(notes))


def _case_note(names: Sequence[str]) -> list[str]:
    spelling: dict[str, str] = {}
    for name in names:
        if (other := spelling.setdefault(name.casefold(), name)) != name:
            return [f"{quoted(other)} and {quoted(name)} differ only in case, and are two nodes."]
    return []


def _usable(edges: Edges, notes: list[str]) -> tuple[Ints, Floats]:
    is_loop = edges.ends[:, 0] == edges.ends[:, 1]
    if is_loop.any():
        notes.append(were(int(is_loop.sum()), "self-loop", "dropped"))
    ends, weights = edges.ends[~is_loop].astype(np.int64), edges.weights[~is_loop]
    for wrong, fault in ((~np.isfinite(weights), "non-finite"), (weights < 0, "negative")):
        if wrong.any():
            at = int(np.argmax(wrong))
            tail, head = (shortened(edges.names[end]) for end in ends[at])
            raise InputError(
                f"The edge {tail}-{head} has a {fault} weight, {weights[at]:g}. "
                "Weights are conductances, so they must be positive numbers."
            )
    if not weights.all():
        notes.append(were(int(np.sum(weights == 0)), "edge", "dropped for having weight 0"))
    return ends[weights > 0], weights[weights > 0]


def _merged(ends: Ints, weights: Floats, nodes: int, notes: list[str]) -> tuple[Ints, Floats]:
    """One edge for each pair of nodes, in the order of first mention."""
    pair = ends.min(axis=1) * nodes + ends.max(axis=1)
    _, first, group, times = np.unique(pair, True, True, True)
    total = np.bincount(group, weights).astype(float)
    reverse = np.bincount(group, ends[:, 0] != ends[first[group], 0]).astype(int)
    mirrored = len(pair) > 0 and np.all((times == 2) & (reverse == 1))
    if mirrored and np.allclose(weights, weights[first[group]], rtol=1e-10, atol=0):
        notes.append("Every edge is listed once in each direction; each was counted once.")
        total = weights[first]
    else:
        reversed_pairs = int(np.count_nonzero(reverse))
        if reversed_pairs:
            notes.append(were(reversed_pairs, "reverse edge", "summed"))
        if repeats := len(pair) - len(first) - reversed_pairs:
            notes.append(were(repeats, "repeated edge", "summed"))
    order = np.argsort(first)
    return ends[first[order]], total[order]


def _distinct(names: Sequence[str], notes: list[str]) -> Sequence[str]:
    """The names made unique, since two nodes with one label are still two nodes."""
    taken = set(names)
    if len(taken) == len(names):
        return names
    seen = Counter[str]()
    distinct = []
    for name in names:
        seen[name] += 1
        if seen[name] > 1:
            while f"{name} ({seen[name]})" in taken:
                seen[name] += 1
            name = f"{name} ({seen[name]})"
            taken.add(name)
        distinct.append(name)
    renamed = len(names) - len(seen)
    notes.append(were(renamed, "node", "given a number in brackets, to tell equal labels apart"))
    return distinct


@dataclass
class Records:
    """Collects the nodes and edges of GML, GraphML and GEXF, each a set of named attributes."""

    _labels: dict[str, str] = field(default_factory=dict)
    _positions: "array[float]" = field(default_factory=lambda: array("d"))
    _ends: list[str] = field(default_factory=list)
    _weights: "array[float]" = field(default_factory=lambda: array("d"))
    _weight_names: Counter[str] = field(default_factory=Counter)
    _inverted: set[str] = field(default_factory=set)
    _unused: set[str] = field(default_factory=set)

    def add_node(self, attributes: dict[str, str]) -> None:
        key = attributes.get("id", attributes.get("label"))
        if key is None:
            raise InputError(f"Node {len(self._labels) + 1} has no id.")
        if (key := one_form(key)) in self._labels:
            raise InputError(f"Two nodes have the id {quoted(key)}.")
        self._labels[key] = one_form(attributes.get("label") or attributes.get("name") or key)
        limits.check_count(len(self._labels), limits.MAX_NODES, "nodes")
        for spellings in (("x", "longitude", "lon"), ("y", "latitude", "lat")):
            value = next((number(attributes[s]) for s in spellings if s in attributes), None)
            self._positions.append(value if isinstance(value, float) else np.nan)

    def add_edge(self, attributes: dict[str, str]) -> None:
        where = f"Edge {len(self._weights) + 1}"
        if "source" not in attributes or "target" not in attributes:
            raise InputError(f"{where} lacks its source or its target.")
        self._ends += one_form(attributes["source"]), one_form(attributes["target"])
        name, is_resistance = weight_among(attributes)
        self._weight_names[name] += 1
        value = real(attributes[name], f"{where}, {name}") if name else 1.0
        self._weights.append(conductance(value, where) if is_resistance else value)
        if is_resistance:
            self._inverted.add(name)
        limits.check_count(len(self._weights), limits.MAX_LISTED_EDGES, "listed edges")
        if len(self._weights) == 1:
            numeric = {key for key, value in attributes.items() if number(value) is not None}
            self._unused = numeric - {"id", "source", "target", "key", "label", name}

    def reading(self, format: str, notes: list[str]) -> GraphReading:
        places = {key: place for place, key in enumerate(self._labels)}
        ends = np.array([places.setdefault(key, len(places)) for key in self._ends], dtype=int)
        positions: Floats | None = np.array(self._positions).reshape(-1, 2)
        if undeclared := len(places) - len(self._labels):
            notes.append(were(undeclared, "node", "added that only the edges mention"))
            positions = None
        for name in sorted(self._weight_names.keys() - {"", "weight"} - self._inverted):
            notes.append(f"The edge attribute {quoted(name)} was taken as the weight.")
        notes += [INVERTED] * bool(self._inverted)
        for name in sorted(self._unused - self._weight_names.keys())[:3]:
            notes.append(f"The edge attribute {quoted(name)} was not taken as the weight.")
        if self._weight_names[""] and len(self._weight_names) > 1:
            notes.append(were(self._weight_names[""], "edge", "given weight 1, having none"))
        names = [self._labels.get(key, key) for key in places]
        edges = Edges(names, ends.reshape(-1, 2), np.array(self._weights), positions)
        return build_graph(edges, format, notes)
