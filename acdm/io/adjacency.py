"""Graphs that come as adjacency or Laplacian matrices."""

import re
from collections.abc import Sequence

import numpy as np
from scipy import sparse

from acdm.arrays import Matrix
from acdm.errors import InputError
from acdm.io.graphs import Edges, build_graph, numbered_names
from acdm.io.readings import GraphReading, MatrixReading

_ROW_SUM_TOLERANCE = 2e-4
"""The share of the diagonal entry that a zero row sum can reach when printed to five digits."""


def graph_from_matrix(matrix: Matrix) -> GraphReading:
    """The graph of an adjacency or Laplacian matrix, with nodes named "1", "2", …"""
    try:
        given = sparse.csr_array(matrix if sparse.issparse(matrix) else np.asarray(matrix) * 1.0)
    except (TypeError, ValueError) as error:
        raise InputError("The matrix must hold only numbers, in rows of equal length.") from error
    with np.errstate(all="ignore"):
        return graph_from_reading(MatrixReading(given, None, "matrix"))


def is_adjacency(matrix: Matrix) -> bool:
    """Symmetric, not negative, zero on the diagonal and not zero everywhere."""
    if matrix.shape[0] != matrix.shape[1] or matrix.dtype.kind == "c" or matrix.diagonal().any():
        return False
    return bool(matrix.min() >= 0 and matrix.max() > 0 and _is_symmetric(matrix))


def graph_from_reading(reading: MatrixReading) -> GraphReading:
    shape, notes = reading.matrix.shape, list(reading.notes)
    if reading.labels and reading.titles and not name_the_same(reading.labels, reading.titles):
        if not set(reading.labels).isdisjoint(reading.titles):
            return _cross_tabulation(reading, reading.labels, reading.titles)
        if shape[0] == shape[1] and not _is_symmetric(reading.matrix):
            raise InputError(
                "The row and column labels differ, so this is no adjacency matrix. List the edges, "
                "or give rows and columns the same names."
            )
        notes.append("The column titles name no rows, so the columns were matched by position.")
    if len(shape) != 2 or shape[0] != shape[1]:
        size = " × ".join(map(str, shape))
        raise InputError(f"An adjacency or Laplacian matrix must be square, but this is {size}.")
    names = reading.labels or numbered_names(shape[0])
    matrix = sparse.csr_array(reading.matrix)
    if np.any(matrix.data.imag):
        raise InputError("The matrix has complex entries, so it does not describe a graph.")
    matrix = matrix.real.astype(float)
    off_diagonal = sparse.csr_array(sparse.tril(matrix, -1) + sparse.triu(matrix, 1))
    if off_diagonal.nnz and off_diagonal.max() <= 0 and matrix.diagonal().any():
        _check_laplacian(matrix, notes)
        matrix, kind = -off_diagonal, "a Laplacian: its off-diagonal entries are minus the weights"
    else:
        kind = "an adjacency matrix"
    notes.append(f"The matrix was read as {kind}.")
    listed = sparse.coo_array(sparse.triu(matrix) if _is_symmetric(matrix) else matrix)
    listed.eliminate_zeros()
    edges = Edges(names, np.column_stack(listed.coords), listed.data, reading.positions)
    return build_graph(edges, reading.format, notes)


def name_the_same(labels: Sequence[str], titles: Sequence[str]) -> bool:
    """R spells the column for "New York" as New.York, and that for 1 as X1."""
    rows, columns = (
        [re.sub(r"^X(?=\d)|[\W_]", "", name) for name in side] for side in (labels, titles)
    )
    return rows == columns


def _cross_tabulation(
    reading: MatrixReading, labels: Sequence[str], titles: Sequence[str]
) -> GraphReading:
    """Each entry joins the node that names its row to the node that names its column."""
    places = {name: at for at, name in enumerate(dict.fromkeys([*labels, *titles]))}
    entries = sparse.coo_array(reading.matrix)
    if np.any(entries.data.imag):
        raise InputError("The matrix has complex entries, so it does not describe a graph.")
    ends = [
        np.array([places[name] for name in side])[at]
        for side, at in zip((labels, titles), entries.coords, strict=True)
    ]
    notes = [*reading.notes, "The row and column labels differ, so entries were matched by name."]
    return build_graph(
        Edges(list(places), np.column_stack(ends), entries.data.real), reading.format, notes
    )


def _is_symmetric(matrix: Matrix) -> bool:
    return bool((abs(matrix - matrix.T) - 1e-10 * abs(matrix)).max() <= 0)


def _check_laplacian(matrix: Matrix, notes: list[str]) -> None:
    sums, diagonal = matrix.sum(axis=1), matrix.diagonal()
    excess = np.abs(sums) - _ROW_SUM_TOLERANCE * diagonal
    if not np.all(excess <= 0):
        row = int(np.argmax(excess))
        raise InputError(
            "The matrix is not an adjacency matrix, because it has negative entries, and not a "
            f"Laplacian, because row {row + 1} sums to {sums[row]:.6g} instead of 0."
        )
    if np.any(np.abs(sums) > 1e-10 * diagonal):
        notes.append(f"Row sums of up to {np.abs(sums).max():.2g} were taken as rounding errors.")
