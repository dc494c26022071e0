"""The entry points: from a source to the kind of thing that the caller wants."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse

from acdm.arrays import Floats, Matrix, as_dense
from acdm.errors import InputError
from acdm.io.adjacency import graph_from_reading, is_adjacency
from acdm.io.choices import NO_CHOICES, Choices, choosing
from acdm.io.formats import read_file
from acdm.io.matching import plain_vector
from acdm.io.numerals import are_indices
from acdm.io.readings import GraphReading, MatrixReading, Reading, RhsReading
from acdm.io.sources import File, Source, fetch
from acdm.io.table.record import TableError
from acdm.io.table.splitting import usual_width

if TYPE_CHECKING:
    import networkx as nx


def read_matrix(source: Source) -> Matrix:
    """The matrix in a path or an open file: an ndarray, or a `csr_array` for sparse formats.

    Raises `InputError`, naming the cause, for a file that is damaged, ambiguous or too large.
    """
    return load_matrix(source).matrix


def read_rhs(source: Source) -> Floats:
    """The vector in a path or an open file, or the b that is stored there with a matrix."""
    return plain_vector(load_rhs(source))


def read_graph(
    source: Source,
    *,
    ends: Sequence[str | int] | None = None,
    weight: str | int | None = None,
    resistance: str | int | None = None,
    header: bool | None = None,
    sheet: str | int | None = None,
) -> "nx.Graph":
    """The undirected graph in a path or an open file.

    Nodes are strings, in file order, with "pos" = (x, y) if the file places them all. Each edge
    has a positive "weight". Self-loops are dropped, and repeated and reverse edges are summed,
    unless every edge is listed once in each direction with the same weight.

    ``ends`` names a table's two columns of nodes, and ``weight`` or ``resistance`` a column or an
    edge attribute; a column may be given by its number from 1. ``header`` says whether a table's
    first row holds titles, and ``sheet`` is a workbook's. Whatever is left out is inferred.
    """
    if isinstance(ends, str) or not isinstance(ends, Sequence | None):
        raise InputError('ends must be a pair of columns, such as ("from", "to").')
    weight, resistance, sheet = ("" if n is None else str(n) for n in (weight, resistance, sheet))
    ends = tuple(map(str, ends or ()))
    choices = Choices(ends, weight, resistance, has_header=header, sheet=sheet)
    return load_graph(source, None, choices).graph


def load(source: Source | File, name: str | None = None, choices: Choices = NO_CHOICES) -> Reading:
    """A graph or a matrix, whichever the file holds. An adjacency matrix counts as a graph."""
    if choices.is_for_graph:
        return load_graph(source, name, choices)
    if choices.target or choices.rhs:
        return load_matrix(source, name, choices)
    with _only_input_errors(), choosing(choices):
        reading = read_file(fetch(source, name), "any")
        if isinstance(reading, GraphReading):
            return reading
        _check_finite(reading.matrix)
        if reading.rhs is None and is_adjacency(reading.matrix):
            return replace(graph_from_reading(reading), table=reading.table)
        return reading


def load_matrix(
    source: Source | File, name: str | None = None, choices: Choices = NO_CHOICES
) -> MatrixReading:
    """`read_matrix`, with the format, the notes and any b that the file holds."""
    with _only_input_errors(), choosing(choices):
        reading = _not_a_graph(read_file(fetch(source, name), "matrix"), "matrix")
        _check_finite(reading.matrix)
        return reading


def load_rhs(source: Source, name: str | None = None) -> RhsReading:
    """`read_rhs`, with the format, the notes, and what may name the entries."""
    table = None
    try:
        with _only_input_errors():
            reading = _not_a_graph(read_file(fetch(source, name), "vector"), "vector")
        table = reading.table
        given = _vector_in(reading)
    except InputError as error:
        table = error.table if isinstance(error, TableError) else table
        given = RhsReading(np.empty(0), "table", refusal=str(error))
    is_plain = not (given.refusal or given.notes or given.labels)
    if table and not is_plain and usual_width(table.source.rows) in (2, 3):
        return replace(given, cells=table.source)
    if given.refusal:
        raise InputError(given.refusal)
    return given


def _vector_in(reading: MatrixReading) -> RhsReading:
    with _only_input_errors():
        values: Matrix = reading.matrix if reading.rhs is None else reading.rhs[:, np.newaxis]
        _check_finite(values)
        rows, columns = values.shape
        has_names = reading.labels not in (None, reading.titles)  # A square borrows its titles.
        if columns == 2 and not has_names and are_indices(as_dense(values)[:, :1]):
            nodes, currents = as_dense(values).T
            labels = tuple(str(int(node.real)) for node in nodes)
            if rows > 1 or reading.titles:
                return RhsReading(currents, reading.format, reading.notes, labels, True)
        if min(values.shape) != 1:
            raise InputError(
                f"The file holds a {rows} × {columns} matrix and no right-hand side. Give a single "
                "row or column."
            )
        names = reading.labels if columns == 1 else reading.titles
        return RhsReading(as_dense(values).ravel(), reading.format, reading.notes, names)


def load_graph(
    source: Source | File, name: str | None = None, choices: Choices = NO_CHOICES
) -> GraphReading:
    """`read_graph`, with the format and the notes."""
    with _only_input_errors(), choosing(choices):
        reading = read_file(fetch(source, name), "graph")
        if isinstance(reading, GraphReading):
            return reading
        return replace(graph_from_reading(reading), table=reading.table)


@contextmanager
def _only_input_errors() -> Iterator[None]:
    """Libraries raise errors of every class on damaged files; callers should see one."""
    try:
        with np.errstate(all="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:
        raise InputError("The file is damaged, or in a form that cannot be read here.") from error


def _not_a_graph(reading: Reading, wanted: str) -> MatrixReading:
    if isinstance(reading, GraphReading):
        raise InputError(f"The file holds a graph ({reading.format}), not a {wanted}.")
    return reading


def _check_finite(matrix: Matrix) -> None:
    if not np.isfinite(matrix.data if sparse.issparse(matrix) else matrix).all():
        entries = sparse.coo_array(matrix)
        at = np.argmin(np.isfinite(entries.data))
        raise InputError(
            f"Row {entries.row[at] + 1}, column {entries.col[at] + 1} is {entries.data[at]}; "
            "every entry must be a finite number."
        )
