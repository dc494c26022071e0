"""``acdm solve`` on lists of edges."""

import networkx as nx
import numpy as np

from compare import data, files, judges
from compare.case import Floats, Judge, Random, Trial, grid
from compare.running import command

LAYOUTS = {
    "spaced": ((), "", 1),
    "titled": (("Source", "Target", "Weight"), "", 1),
    "resistance": (("from", "to", "resistance"), "", -1),
    "chosen-weight": (("p", "q", "siemens"), "--ends p,q --weight siemens", 1),
    "chosen-resistance": (("p", "q", "ohms"), "--ends p,q --resistance ohms", -1),
}
"""A file's titles, the flags that it needs, and the power that makes its numbers conductances."""


def _edges(random: Random, shape: str, power: int) -> tuple[list[tuple[str, str, float]], Floats]:
    """Named edges, and their Laplacian with the nodes in the order that the edges bring them."""
    numbered = data.graph(random, shape).edges(data="weight")
    edges = [(f"n{tail}", f"n{head}", weight) for tail, head, weight in numbered]
    network = nx.Graph()
    network.add_weighted_edges_from(edges)
    return edges, data.laplacian(network, power=power)


def _names(edges: list[tuple[str, str, float]]) -> list[str]:
    return list(dict.fromkeys(name for edge in edges for name in edge[:2]))


def _voltages(laplacian: Floats, currents: Floats) -> Judge:
    judge = judges.shortest_solution(laplacian, currents)
    return lambda x: judge(x - np.mean(x))


def _layout(random: Random, layout: str, shape: str) -> Trial:
    titles, flags, power = LAYOUTS[layout]
    edges, laplacian = _edges(random, shape, power)
    names, file = _names(edges), "g.csv" if titles else "g.edges"
    held = {file: files.delimited(edges, titles, "," if titles else " ")}
    run = command(held, f"{file} {flags} --source {names[0]} --sink {names[-1]}")
    return Trial(run, _voltages(laplacian, data.end_to_end(len(names))))


def _currents(random: Random, form: str) -> Trial:
    edges, laplacian = _edges(random, "barbell", 1)
    currents = laplacian @ random.normal(size=len(laplacian)) + (form == "unbalanced")
    named = files.delimited(list(zip(_names(edges), currents, strict=True))[::-1])
    held = {
        "g.edges": files.delimited(edges, gap=" "),
        "b.csv": named if form == "named" else files.column(currents),
    }
    return Trial(command(held, "g.edges --rhs b.csv"), _voltages(laplacian, currents))


def _format(random: Random, ending: str) -> Trial:
    writers = {"gml": nx.generate_gml, "graphml": nx.generate_graphml, "net": nx.generate_pajek}
    text = "\n".join(writers[ending](data.graph(random, "grid")))
    return Trial(command({f"g.{ending}": text}, f"g.{ending}"))


CASES = [
    *grid("solve-graph/layout", _layout, LAYOUTS, ("grid", "small-world")),
    *grid("solve-graph/currents", _currents, ("in-order", "named", "unbalanced")),
    *grid("solve-graph/format", _format, ("gml", "graphml", "net")),
]
