"""From a graph and its settings to an electrical flow problem."""

from dataclasses import replace
from typing import Any

import numpy as np

from acdm.errors import InputError, UnsolvableError
from acdm.io import RhsReading
from acdm.io.matching import for_nodes
from acdm.problems.laplacian import LaplacianProblem
from acdm.problems.network import Network, Tree
from acdm.specs.built import BuiltProblem
from acdm.specs.circuit import DRAWN_TREE, is_hand_drawn
from acdm.specs.options import SettingValues
from acdm.specs.quoting import call
from acdm.specs.terminals import choose_terminals


def tree_of(values: SettingValues) -> Tree:
    """The tree that the settings ask for: a kind, or the edges that were drawn."""
    tree: Tree = values["circuit"].tree if values["tree"] == DRAWN_TREE else values["tree"]
    return tree


def from_graph(graph: Any, values: SettingValues, code: str) -> BuiltProblem:
    """The network and its tree, with no current yet. ``code`` assigns the graph to ``graph``."""
    if is_hand_drawn(values):
        code = values["circuit"].code
        if not graph:
            raise UnsolvableError("The graph has no nodes yet. Draw some on the page Graphs.")
    places = [place for _, place in graph.nodes(data="pos")]
    drawing = None if None in places else np.array(places, dtype=float)
    return BuiltProblem(
        LaplacianProblem(Network.of(graph), {}, tree_of(values)), code, places=drawing
    )


def with_terminals(
    built: BuiltProblem, problem: LaplacianProblem, values: SettingValues
) -> BuiltProblem:
    """The same network, with a unit of current from the source to the sink."""
    terminals = _terminals(problem.network, values)
    source, sink = problem.network.names[list(terminals)]
    demands = {source: 1, sink: -1}
    posing = call("acdm.LaplacianProblem", "graph", repr(demands), tree=tree_of(values))
    code = f"{built.code}problem = {posing}\n"
    return replace(built, problem=problem.with_demands(demands), code=code, terminals=terminals)


def with_currents(built: BuiltProblem, given: RhsReading, values: SettingValues) -> BuiltProblem:
    """The same network, with the user's own currents in place of a source and a sink."""
    assert isinstance(built.problem, LaplacianProblem)
    names = built.problem.network.names.tolist()
    currents, notes, _ = for_nodes(given, names)
    demands = {
        name: current for name, current in zip(names, currents.tolist(), strict=True) if current
    }
    posing = call("acdm.LaplacianProblem", "graph", repr(demands), tree=tree_of(values))
    code, problem = f"{built.code}problem = {posing}\n", built.problem.with_demands(demands)
    return replace(built, problem=problem, code=code, notes=(*built.notes, *notes))


def _terminals(network: Network, values: SettingValues) -> tuple[int, int]:
    """The source and the sink. A drawing that lacks them is unsolvable, and so stays on screen."""
    if not is_hand_drawn(values):
        return choose_terminals(network, values["source"], values["sink"])
    for end in ("source", "sink"):
        if values[end] and values[end] not in network.numbers:
            raise UnsolvableError(
                f"No current can flow: the {end}'s node {values[end]!r} is gone. "
                f"Drag the {end} onto another."
            )
    try:
        return choose_terminals(network, values["source"], values["sink"])
    except InputError as error:
        raise UnsolvableError(str(error)) from None
