"""This module turns the files on a command line into a problem."""

import contextlib
from argparse import Namespace
from dataclasses import dataclass

import acdm.io
from acdm.arrays import Floats, Matrix
from acdm.errors import InputError
from acdm.io import GraphReading
from acdm.problems.base import Problem
from acdm.problems.laplacian import LaplacianProblem
from acdm.problems.network import Network
from acdm.problems.rectangular import KaczmarzProblem, LeastSquaresProblem
from acdm.problems.sdd import SDDProblem, is_diagonally_dominant
from acdm.problems.spd import SPDProblem
from acdm.specs.suitability import as_stored
from acdm.specs.terminals import choose_terminals

MATRIX_KINDS = {
    "spd": SPDProblem,
    "sdd": SDDProblem,
    "kaczmarz": KaczmarzProblem,
    "least-squares": LeastSquaresProblem,
}
KINDS = ("auto", *MATRIX_KINDS, "graph")


@dataclass(frozen=True, eq=False)
class Posed:
    """A problem, and what to tell the user about it."""

    kind: str
    problem: Problem
    size: dict[str, int]
    notes: tuple[str, ...]
    terminals: tuple[int, int] | None = None


def pose(options: Namespace) -> Posed:
    """Read the files, and choose the kind of problem unless ``--kind`` does."""
    has_terminals = bool(options.source or options.sink)
    if options.kind == "graph" or (has_terminals and options.kind == "auto"):
        reading: acdm.io.MatrixReading | GraphReading = acdm.io.load_graph(options.file)
    elif has_terminals:
        raise InputError(f"--source and --sink are for graphs, not for --kind {options.kind}.")
    else:
        reading = (acdm.io.load if options.kind == "auto" else acdm.io.load_matrix)(options.file)
    given = acdm.io.load_rhs(options.rhs) if options.rhs else None
    notes = (*reading.notes, *(given.notes if given else ()))
    if isinstance(reading, GraphReading):
        return _pose_graph(
            Network.of(reading.graph), given.vector if given else None, options, notes
        )

    matrix, rhs = as_stored(reading), given.vector if given else reading.rhs
    if rhs is None:
        notes += ("No b was given, so b is A times a seeded random vector.",)
    if options.kind == "auto":
        kind, problem = _best_suited(matrix, rhs, options.rtol)
    else:
        kind, problem = options.kind, MATRIX_KINDS[options.kind](matrix, rhs)
    if getattr(problem, "asymmetry", 0):
        notes += ("Asymmetry at rounding level was averaged away.",)
    return Posed(kind, problem, {"rows": matrix.shape[0], "columns": matrix.shape[1]}, notes)


def _best_suited(matrix: Matrix, rhs: Floats | None, rtol: float) -> tuple[str, Problem]:
    if rhs is None and matrix.shape[0] > 1 and matrix.shape[1] == 1:
        raise InputError("This file holds one vector. Give a matrix, and pass this as --rhs.")
    with contextlib.suppress(InputError):
        definite = SPDProblem(matrix, rhs)
        if not (definite.null_space and is_diagonally_dominant(matrix)):
            return "spd", definite
    with contextlib.suppress(InputError):
        return "sdd", SDDProblem(matrix, rhs)
    rows = KaczmarzProblem(matrix, rhs)
    # Least squares is right for any system, so Kaczmarz needs a solution to be shown.
    if rhs is None or rows.has_solution(rtol):
        return "kaczmarz", rows
    return "least-squares", LeastSquaresProblem(matrix, rhs)


def _pose_graph(
    network: Network, currents: Floats | None, options: Namespace, notes: tuple[str, ...]
) -> Posed:
    size = {"nodes": network.node_count, "edges": network.edge_count}
    if currents is None:
        terminals = choose_terminals(network, options.source, options.sink)
        demands = dict(zip(network.names[list(terminals)], (1.0, -1.0), strict=True))
        return Posed("graph", LaplacianProblem(network, demands), size, notes, terminals)
    if options.source or options.sink:
        raise InputError("Give either --rhs, or --source and --sink, but not both.")
    if len(currents) != network.node_count:
        raise InputError(f"--rhs has {len(currents):,} currents for {network.node_count:,} nodes.")
    return Posed(
        "graph",
        LaplacianProblem(network, dict(zip(network.names, currents, strict=True))),
        size,
        notes,
    )
