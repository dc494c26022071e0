"""This module turns the files on a command line into a problem."""

import contextlib
import csv
import math
from argparse import Namespace
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import acdm.io
from acdm.arrays import Floats, Matrix
from acdm.cli.shortcut import unchecked_problem
from acdm.errors import InputError
from acdm.io import Choices, GraphReading, RhsReading
from acdm.io.matching import for_nodes, for_rows
from acdm.problems.base import Problem
from acdm.problems.laplacian import LaplacianProblem
from acdm.problems.network import Network
from acdm.problems.rectangular import KaczmarzProblem, LeastSquaresProblem
from acdm.problems.sdd import SDDProblem, is_diagonally_dominant
from acdm.problems.spd import SPDProblem
from acdm.specs.build import MADE_UP
from acdm.specs.fitting import Fit
from acdm.specs.kinds.definite import MODELS
from acdm.specs.suitability import as_stored
from acdm.specs.terminals import choose_terminals

MATRIX_KINDS = {
    "spd": SPDProblem,
    "sdd": SDDProblem,
    "kaczmarz": KaczmarzProblem,
    "least-squares": LeastSquaresProblem,
}
KINDS = ("auto", *MATRIX_KINDS, "graph", "ridge", "logistic")
USUAL_RIDGE = 0.01


@dataclass(frozen=True, eq=False)
class Posed:
    """A problem, and what to tell the user about it."""

    kind: str
    problem: Problem
    size: dict[str, int]
    notes: tuple[str, ...]
    terminals: tuple[int, int] | None = None
    fit: Fit | None = None
    checked: "Callable[[], Posed] | None" = None
    """If A is only presumed definite, this poses it again with the proof."""


def pose(options: Namespace) -> Posed:
    """Read the files, and choose the kind of problem unless ``--kind`` does."""
    has_terminals, choices = bool(options.source or options.sink), _choices(options)
    if options.target or options.kind in ("ridge", "logistic"):
        return _pose_fit(options, choices)
    if options.ridge is not None:
        raise InputError("--ridge is for a fit, and needs --target, the column to predict.")
    if options.kind == "graph" or (
        (has_terminals or choices.is_for_graph) and options.kind == "auto"
    ):
        reading: acdm.io.MatrixReading | GraphReading = acdm.io.load_graph(
            options.file, None, choices
        )
    elif has_terminals or choices.is_for_graph:
        flags = "--source and --sink" if has_terminals else "--ends, --weight and --resistance"
        raise InputError(f"{flags} are for graphs, not for --kind {options.kind}.")
    else:
        load = acdm.io.load if options.kind == "auto" else acdm.io.load_matrix
        reading = load(options.file, None, choices)
    given, notes = acdm.io.load_rhs(options.rhs) if options.rhs else None, reading.notes
    if isinstance(reading, GraphReading):
        return _pose_graph(Network.of(reading.graph), given, options, notes)

    matrix, rhs = as_stored(reading), reading.rhs
    if given:
        notes += ("--rhs replaces the b in the matrix's own file.",) * (rhs is not None)
        rhs, said, _ = for_rows(given, reading.labels, reading.has_borrowed_labels)
        notes += said
    if rhs is None:
        notes = (MADE_UP, *notes)
    checked = partial(_pose_matrix, matrix, rhs, options, notes)
    may_presume = options.kind in ("auto", "spd") and options.max_steps is None and options.rtol > 0
    if may_presume and (presumed := unchecked_problem(matrix, rhs)):
        return replace(_of_matrix("spd", presumed, matrix, notes), checked=checked)
    return checked()


def _pose_matrix(
    matrix: Matrix, rhs: Floats | None, options: Namespace, notes: tuple[str, ...]
) -> Posed:
    if options.kind == "auto":
        kind, problem = _best_suited(matrix, rhs, options.rtol)
    else:
        kind, problem = options.kind, MATRIX_KINDS[options.kind](matrix, rhs)
    return _of_matrix(kind, problem, matrix, notes)


def _of_matrix(kind: str, problem: Problem, matrix: Matrix, notes: tuple[str, ...]) -> Posed:
    if getattr(problem, "asymmetry", 0):
        notes += ("Asymmetry at rounding level was averaged away.",)
    return Posed(kind, problem, {"rows": matrix.shape[0], "columns": matrix.shape[1]}, notes)


def _choices(options: Namespace) -> Choices:
    def columns(text: str) -> tuple[str, ...]:
        return tuple(next(csv.reader([" ".join(text.splitlines())], skipinitialspace=True), ()))

    choices = Choices(
        columns(options.ends),
        options.weight,
        options.resistance,
        options.target,
        ignored=columns(options.ignore),
        has_header=None if options.header is None else options.header == "yes",
        categories=columns(options.categories),
        sheet=options.sheet,
    )
    choices.check()
    return choices


def _pose_fit(options: Namespace, choices: Choices) -> Posed:
    if not options.target:
        raise InputError(f"--kind {options.kind} needs --target, the column to predict.")
    if options.kind not in ("auto", *MODELS) or options.rhs or options.source or options.sink:
        raise InputError(
            f"--target fits a table, so --kind must be one of {', '.join(MODELS)}, with no "
            "--rhs, --source or --sink."
        )
    has_ridge = options.ridge is not None
    if has_ridge and options.kind == "least-squares":
        raise InputError("Least squares has no ridge. Leave out --ridge, or give --kind ridge.")
    if not 0 < (ridge := options.ridge if has_ridge else USUAL_RIDGE) < math.inf:
        raise InputError(f"--ridge must be a positive number, not {ridge:g}.")
    table = acdm.io.load_matrix(options.file, None, choices)
    usual = "logistic" if table.classes else "ridge" if has_ridge else "least-squares"
    fit = Fit(table, usual if options.kind == "auto" else options.kind, ridge)
    size = {"rows": len(fit.target), "columns": len(fit.names)}
    return Posed(fit.model, fit.problem(), size, (*table.notes, *fit.notes), fit=fit)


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
    network: Network, given: RhsReading | None, options: Namespace, notes: tuple[str, ...]
) -> Posed:
    size = {"nodes": network.node_count, "edges": network.edge_count}
    if given is None:
        terminals = choose_terminals(network, options.source, options.sink)
        demands = dict(zip(network.names[list(terminals)], (1.0, -1.0), strict=True))
        return Posed("graph", LaplacianProblem(network, demands), size, notes, terminals)
    if options.source or options.sink:
        raise InputError("Give either --rhs, or --source and --sink, but not both.")
    currents, said, _ = for_nodes(given, network.names.tolist())
    return Posed(
        "graph",
        LaplacianProblem(network, dict(zip(network.names, currents, strict=True))),
        size,
        (*notes, *said),
    )
