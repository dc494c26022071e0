"""Decide what a table is: a dense matrix, triplets or an edge list."""

import re
from dataclasses import replace

import numpy as np

from acdm import limits
from acdm.arrays import as_dense
from acdm.errors import InputError
from acdm.io.adjacency import name_the_same
from acdm.io.choices import NO_CHOICES, TARGET_TITLES, Choices, Want, in_force, taken
from acdm.io.entries import EntryValues
from acdm.io.numerals import are_indices
from acdm.io.readings import MatrixReading, Reading
from acdm.io.sources import File
from acdm.io.text import triplets
from acdm.io.text.cells import is_numeral, is_word
from acdm.io.text.chosen_numbers import chosen_matrix
from acdm.io.text.edge_columns import has_edge_header
from acdm.io.text.edge_lists import (
    plain_edges,
    read_adjacency_list,
    read_edge_list,
    with_quoted_tuples,
)
from acdm.io.text.grids import Grid, counts_up, find_grid, in_row_order, without_total
from acdm.io.text.layout import PEEK, Layout, TableFound
from acdm.io.text.tables import Delimited, Table, delimited, usual_width
from acdm.io.wording import quoted, were

_SAMPLE_ROWS = 100
_EDGE_SUFFIXES = {"edges", "edgelist", "edge", "el", "konect", "ncol", "graph", "adjlist"}
_TRIPLET_SUFFIXES = {"mtx", "mm", "coo", "tri", "triplet", "triplets", "ijv"}
_EDGE_COMMENT = re.compile(r"% ?(?:a?sym|bip) |.*(?:FromNodeId|Nodes: \d|irected graph)")
_OCTAVE_SPARSE = re.compile(r"# type: sparse.*\n(?:# nnz.*\n)?# rows: (\d+)\n# columns: (\d+)")


def read_delimited(text: str, file: File, want: Want) -> Reading:
    may_be_graph = want in ("graph", "any")
    notes: list[str] = []
    if may_be_graph and "adjlist" in file.suffixes:
        text = with_quoted_tuples(text)
    elif may_be_graph and (edges := plain_edges(text, notes)) is not None:
        return read_edge_list(delimited(edges, "graph").table(), notes)
    # A vector's cells are peeked at for names, which a decimal comma would swallow.
    cut = delimited(text, "matrix" if want == "vector" and in_force() == PEEK else want)
    if sum(comment.startswith("# name:") for comment in cut.comments) > 1:
        raise InputError("The Octave file holds several variables; save one, or use save -v7.")
    is_edges = may_be_graph and _is_marked_as_edges(file, cut.comments)
    if not is_edges and in_force() == NO_CHOICES and (grid := _plain_grid(cut, may_be_graph)):
        reading = _as_matrix(grid, file, cut.comments, want) or read_edge_list(cut.table())
    else:
        reading = read_table(cut.table(), file, want)
    skipped = [were(cut.comment_count, "line", "skipped as comments")] * bool(cut.comment_count)
    return reading.noting(*skipped)


def _plain_grid(cut: Delimited, may_be_graph: bool) -> Grid | None:
    """The fast path: plain numbers, perhaps under titles that the first rows suffice to tell."""
    values = cut.plain_numbers()
    if values is not None:
        may_be_header = values[0, 0] in (0, 1) and np.all(np.diff(values[0]) == 1)
        if not may_be_header or "." not in cut.body:
            return Grid(values)
    *top, rest = cut.body.split("\n", _SAMPLE_ROWS)
    if len(top) < _SAMPLE_ROWS or (values := replace(cut, body=rest).plain_numbers()) is None:
        return None
    try:
        sample = replace(cut, body="\n".join(top)).table()
        grid = find_grid(sample)
    except InputError:
        return None
    is_prose = not all(map(is_numeral, sample.rows[-1]))
    is_whole = grid.labels is None and grid.values.shape[1] == values.shape[1] == len(
        sample.rows[-1]
    )
    if not is_whole or is_prose or (may_be_graph and has_edge_header(sample)):
        return None
    if (
        "," in "".join(top) and cut.separator != ","
    ):  # Points in the other rows may then mark thousands.
        return None
    return replace(grid, values=np.vstack([grid.values, values]))


def read_table(table: Table, file: File, want: Want) -> Reading:
    may_be_graph = want in ("graph", "any")
    if may_be_graph and "adjlist" in file.suffixes:
        return read_adjacency_list(table)
    if (choices := taken()) == PEEK:
        raise TableFound(table)
    if choices != NO_CHOICES:
        is_edges = want == "graph" or (want == "any" and _has_named_ends(table))
        is_edges &= choices.is_for_graph or not _is_adjacency_table(table, choices)
        return read_edge_list(table, choices=choices) if is_edges else chosen_matrix(table, choices)
    if may_be_graph and (_is_marked_as_edges(file, table.comments) or has_edge_header(table)):
        return read_edge_list(table)
    try:
        grid = find_grid(table)
    except InputError:
        if (want == "graph" and not _is_wide_and_numeric(table)) or (
            want == "any" and _has_named_ends(table)
        ):
            return read_edge_list(table)
        raise
    if want == "any" and _has_named_ends(table):
        return read_edge_list(table)
    return _as_matrix(grid, file, table.comments, want) or read_edge_list(table)


def _is_adjacency_table(table: Table, choices: Choices) -> bool:
    """Whether the table is a graph's matrix. Choosing a header does not make its rows edges."""
    layout = Layout(table, choices)
    if has_edge_header(table) or layout.width - len(layout.rows) not in (0, 1):
        return False
    try:
        reading = chosen_matrix(table, choices)
    except InputError:
        return False
    is_labelled = layout.width > len(layout.rows)
    if is_labelled:
        return len(layout.rows) > 1 and set(layout.cells(0)) == set(layout.titles[1:])
    return is_square_graph(as_dense(reading.matrix))


def is_square_graph(values: EntryValues) -> bool:
    """Whether numbers that must be a graph are its matrix, and not a few edges."""
    size = len(values)
    if values.shape != (size, size):
        return False
    if size > 4 or values.dtype.kind == "c" or not are_indices(values[:, :2]):
        return True
    if size == 2:
        return bool(values[0, 1] == values[1, 0] and not values.diagonal().any())
    if not values.diagonal().any() or np.isin(values, (0, 1)).all():
        return True
    if size == 4 and np.any(values != values.T):
        raise InputError(
            "The 4 × 4 table may be four edges or an adjacency matrix with loops. For edges, give "
            "--ends 1,2 and --weight 3, or a header; for a matrix, clear its diagonal."
        )
    return size == 4


def _is_marked_as_edges(file: File, comments: list[str]) -> bool:
    is_named = bool(file.suffixes & _EDGE_SUFFIXES)
    return is_named or any(map(_EDGE_COMMENT.match, comments[:20]))


def _is_wide_and_numeric(table: Table) -> bool:
    return usual_width(table.rows) > 4 and all(map(is_numeral, table.rows[-1][1:]))


def _has_named_ends(table: Table) -> bool:
    rows = without_total(table.rows, [])
    rows = rows[len(rows) // 2 :][:100]
    if len(table.rows) == 1 and not all(map(is_numeral, rows[0][2:])):
        return False  # A header with nothing under it.
    named = [row for row in rows if len(row) > 1 and is_word(row[0]) and is_word(row[1])]
    return 2 * len(named) > len(rows)


def _as_matrix(grid: Grid, file: File, comments: list[str], want: Want) -> MatrixReading | None:
    """None if the numbers are better read as an edge list."""
    notes = list(grid.notes)
    if (octave := _OCTAVE_SPARSE.search("\n".join(comments))) and grid.values.shape[1] == 3:
        matrix = triplets.from_triplets(grid.values, (int(octave[1]), int(octave[2])), notes)
        return MatrixReading(matrix, None, "Octave text", tuple(notes))
    is_hinted = bool(file.suffixes & _TRIPLET_SUFFIXES)
    matrix = None
    if want != "vector" or len(grid.values) > 1:
        matrix = triplets.with_size_line(grid, is_hinted, notes)
    if matrix is not None and want == "graph" and matrix.shape[0] != matrix.shape[1]:
        return None
    if matrix is None:
        if want == "graph" and not _is_graph_matrix(grid):
            return None
        if want == "any" and _looks_like_edges(grid):
            return None
        if len(grid.values) > 1 and not (want == "graph" and len(grid.values) == 3):
            matrix = triplets.bare(grid, is_hinted and len(grid.values) != 3, notes)
    if matrix is not None:
        return MatrixReading(matrix, None, "triplets", tuple(notes))
    dense = _dense(grid, notes)
    if want == "any" and _may_be_cross_tabulation(dense):
        raise InputError(
            "The row and column labels differ, but share some names. --kind graph matches them by "
            "name; --kind least-squares reads the numbers as a matrix."
        )
    return dense


def _may_be_cross_tabulation(reading: MatrixReading) -> bool:
    rows, columns = set(reading.labels or ()), set(reading.titles or ())
    shared = {name for name in rows & columns if is_word(name)}
    is_partial = 2 * len(shared) >= len(columns) > 0 and not name_the_same(
        reading.labels or (), reading.titles or ()
    )
    return is_partial and reading.rhs is None and bool(np.all(reading.matrix.real >= 0))


def _is_graph_matrix(grid: Grid) -> bool:
    values = grid.values
    if grid.labels is not None:
        if grid.header and len(grid.header) > 2 and not set(grid.header).isdisjoint(grid.labels):
            return True  # A cross-tabulation, whose rows and columns need not be the same.
        is_square = values.shape[0] == values.shape[1]
        return is_square and (grid.header is not None or len(values) > 2 or is_square_graph(values))
    if values.shape[1] == 3 and len(values) > 3:  # The triplets of a Laplacian?
        is_loop = values[:, 0] == values[:, 1]
        return bool(is_loop.any() and np.all((values[:, 2].real < 0) != is_loop))
    return is_square_graph(values) or _has_numbered_header(values)


def _looks_like_edges(grid: Grid) -> bool:
    """Whole numbers that recur as nodes do, with hardly a loop and with positive weights."""
    values = grid.values
    count, width = values.shape
    if grid.header == ("V1", "V2", "V3")[:width] and counts_up(grid.labels or ()):
        grid = Grid(values)  # What R writes round a table that has no names.
    if width not in (2, 3) or count <= width or grid.labels or values.dtype.kind == "c":
        return False
    pairs = values[:, :2]
    if not are_indices(pairs) or not np.all(values[:, 2:] > 0):
        return False
    if grid.header and count < 30:
        return False
    loops, nodes = np.count_nonzero(pairs[:, 0] == pairs[:, 1]), len(np.unique(pairs))
    shares_nodes = np.isin(pairs[:, 0], pairs[:, 1]).any() or len(np.unique(pairs[:, 0])) < count
    is_numbered = count >= 30 or pairs.max() <= nodes
    return bool(loops < 0.02 * nodes + 1e-9 and nodes <= count + 1 and shares_nodes and is_numbered)


def _has_numbered_header(values: EntryValues) -> bool:
    """pandas writes 0, 1, 2, … over unnamed columns. Believe it above a symmetric matrix."""
    rest = values[1:]
    is_numbered = len(rest) == values.shape[1] > 2 and np.all(values[0] == np.arange(len(rest)))
    return bool(is_numbered and np.allclose(rest, rest.T, atol=0))


def _dense(grid: Grid, notes: list[str]) -> MatrixReading:
    values = grid.values
    if grid.size_line:
        if values.shape not in (grid.size_line, 2 * grid.size_line):
            raise InputError(
                f"The rows differ in length: row 1 has {len(grid.size_line)} entries, "
                f"the others {values.shape[1]}."
            )
        notes.append("The first line was read as the size of the matrix.")
    elif grid.header is None and grid.labels is None and min(values.shape) > 1:
        if _has_numbered_header(values):
            notes.append("The first row was read as column numbers, not as data.")
            values, grid = values[1:], replace(grid, header=tuple(map(str, range(len(values) - 1))))
        elif len(values) > 2 and np.all(values[0] == np.arange(values.shape[1])):
            notes.append("The first row, 0, 1, …, was read as data; remove it if it is a header.")
        elif values[0].tolist() == [len(values) - 1, 2]:
            notes.append("The first row was read as data; remove it if it gives the size.")
    limits.check_shape(values.shape[0], values.shape[1], values.size)
    labels, titles, rhs = grid.labels, grid.header, None
    if titles and _has_own_rhs(titles, labels):
        notes.append(f"The column {quoted(titles[-1])} was taken as the right-hand side.")
        values, rhs, titles = values[:, :-1].copy(), values[:, -1].copy(), titles[:-1]
    elif (
        titles
        and len(titles) > 1
        and titles[-1].lower() in (*TARGET_TITLES, "label")
        and titles != labels
    ):
        notes.append(
            f"The column {quoted(titles[-1])} was read as part of the matrix. To predict it from "
            "the others, make it the target: --target in the command."
        )
    if values.shape[0] == values.shape[1] and titles:
        values, titles = in_row_order(values, titles, labels or (), notes)
        labels = labels or (titles if all(titles) else None)
    reading = MatrixReading(values, rhs, "table", tuple(notes), labels, titles=titles)
    return replace(reading, has_borrowed_labels=grid.labels is None)


def _has_own_rhs(titles: tuple[str, ...], labels: tuple[str, ...] | None) -> bool:
    """Whether the last title is b, and is not just one of a, b, … or the name of a row."""
    is_name = "a" in map(str.lower, titles) or titles[-1] in (labels or ())
    return len(titles) > 1 and titles[-1].lower() in ("b", "rhs") and not is_name
