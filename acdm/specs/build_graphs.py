"""From a graph and its settings to an electrical flow problem."""

from dataclasses import replace
from typing import Any

import numpy as np

from acdm.problems.laplacian import LaplacianProblem
from acdm.problems.network import Network
from acdm.specs.built import BuiltProblem
from acdm.specs.options import SettingValues
from acdm.specs.quoting import call
from acdm.specs.terminals import choose_terminals


def from_graph(graph: Any, values: SettingValues, code: str) -> BuiltProblem:
    """The network and its tree, with no current yet. ``code`` assigns the graph to ``graph``."""
    places = [place for _, place in graph.nodes(data="pos")]
    drawing = None if None in places else np.array(places, dtype=float)
    return BuiltProblem(
        LaplacianProblem(Network.of(graph), {}, values["tree"]), code, places=drawing
    )


def with_terminals(
    built: BuiltProblem, problem: LaplacianProblem, values: SettingValues
) -> BuiltProblem:
    """The same network, with a unit of current from the source to the sink."""
    terminals = choose_terminals(problem.network, values["source"], values["sink"])
    source, sink = problem.network.names[list(terminals)]
    demands = {source: 1, sink: -1}
    posing = call("acdm.LaplacianProblem", "graph", repr(demands), tree=values["tree"])
    code = f"{built.code}problem = {posing}\n"
    return replace(built, problem=problem.with_demands(demands), code=code, terminals=terminals)
