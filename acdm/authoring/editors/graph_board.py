"""A graph as it lies in the picture. Every graph is fitted to one box, so no edit rescales it."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from acdm.arrays import Bools, Floats, Ints
from acdm.drawing.graph_layout import layout
from acdm.errors import UnsolvableError
from acdm.problems.laplacian import LaplacianProblem
from acdm.problems.network import Network
from acdm.specs.build import build
from acdm.specs.build_graphs import tree_of
from acdm.specs.built import BuiltProblem
from acdm.specs.circuit import (
    LONGEST_NAME,
    MOST_EDGES,
    MOST_NODES,
    Circuit,
    graph_of,
    is_hand_drawn,
)
from acdm.specs.options import SettingValues
from acdm.specs.uploads import OwnData

BOX = np.array([900, 1300])
"""The width and the height that a graph is fitted to: the shape of its panel on a laptop."""
WIDEST = 1.6
"""A drawing that is wider than this, for its height, is stood on end."""
MOST_DISTORTED = 1.3
"""To fill the box, a given drawing is stretched one way by at most this factor."""

_LAYOUTS: WeakKeyDictionary[Network, Floats] = WeakKeyDictionary()


class Board(NamedTuple):
    """A board holds what is drawn of a graph, whether or not any current can flow in it."""

    names: list[str]
    places: Floats
    ends: Ints
    """A row for each edge: its tail and its head."""
    resistances: Floats
    in_tree: Bools
    terminals: tuple[int | None, ...]
    """The source and the sink, with None for one that is on no node. An SDD matrix has neither."""
    is_editable: bool

    @property
    def middles(self) -> Floats:
        """The middle of each edge."""
        return np.asarray(self.places[self.ends].mean(axis=1))


def board_for(values: SettingValues, own: OwnData | None) -> Board:
    """The board of the graph that the settings describe."""
    try:
        return board_of(build(values, own), values)
    except UnsolvableError:
        if not is_hand_drawn(values):
            raise
    circuit: Circuit = values["circuit"]
    names, edges = [node.name for node in circuit.nodes], circuit.edges
    terminals = (values["source"], values["sink"])
    problem = LaplacianProblem(graph_of(circuit), {}, tree_of(values)) if names else None
    return Board(
        names,
        np.array([node[1:] for node in circuit.nodes], dtype=float).reshape(-1, 2),
        np.array([edge[:2] for edge in edges], dtype=np.int64).reshape(-1, 2),
        np.array([edge.resistance for edge in edges], dtype=float),
        problem.in_tree if problem else np.empty(0, np.bool_),
        tuple(names.index(name) if name in names else None for name in terminals),
        is_editable=True,
    )


def board_of(built: BuiltProblem, values: SettingValues) -> Board:
    """The board of a problem that has been built from these settings."""
    problem = built.problem
    assert isinstance(problem, LaplacianProblem)
    network, names = problem.network, [str(name) for name in problem.network.names]
    is_editable = (
        built.terminals is not None
        and network.node_count <= MOST_NODES
        and network.edge_count <= MOST_EDGES
        and all(0 < len(name.encode(errors="replace")) <= LONGEST_NAME for name in names)
    )
    places = built.places
    if not is_hand_drawn(values) or places is None:
        # Current flows in one component only. In a large graph a sizeable one gets the whole box.
        live = network.components == network.components[(built.terminals or (0,))[0]]
        if is_editable or not built.terminals or live.mean() <= 0.2:
            live[:] = True
        places = _fitted(built, network, live)
    return Board(
        names,
        np.rint(places) if is_editable else places,
        np.column_stack([network.tails, network.heads]),
        network.resistances,
        problem.in_tree,
        built.terminals or (),
        is_editable,
    )


def _fitted(built: BuiltProblem, network: Network, live: Bools) -> Floats:
    """The nodes' places, turned and scaled so that the live ones fill the box."""
    places = built.places
    if places is None or not np.ptp(places, axis=0).all():
        if network not in _LAYOUTS:
            _LAYOUTS[network] = layout(network)
        places = _LAYOUTS[network]
    is_given = places is built.places
    width, height = np.ptp(places[live], axis=0)
    if width > (WIDEST if is_given else 1) * height:
        places = places[:, ::-1] * [1, -1]
    low, high = places[live].min(axis=0), places[live].max(axis=0)
    spans = np.maximum(high - low, 1e-6 * (high - low).max() or 1.0)
    scales = np.minimum(BOX / spans, (MOST_DISTORTED if is_given else WIDEST) * (BOX / spans).min())
    return np.asarray((places - (low + high) / 2) * scales + BOX / 2)
