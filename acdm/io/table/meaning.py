"""Decide what a table is: data, a dense matrix, triplets or an edge list."""

import re
from dataclasses import replace
from functools import partial

import numpy as np

from acdm import limits
from acdm.arrays import as_dense
from acdm.errors import InputError
from acdm.io.adjacency import name_the_same
from acdm.io.choices import Choices, Want, in_force, taken
from acdm.io.decoding import first_lines
from acdm.io.entries import EntryValues
from acdm.io.names import TARGET_TITLES, titled_ends
from acdm.io.numerals import are_indices
from acdm.io.readings import MatrixReading, Reading
from acdm.io.sources import File
from acdm.io.table import triplets
from acdm.io.table.as_data import read_data
from acdm.io.table.as_matrix import Grid, chosen_matrix, fill_diagonal, find_grid, in_row_order
from acdm.io.table.body import find_body
from acdm.io.table.cells import counts_up, is_date, is_numeral, is_word
from acdm.io.table.record import Table, TableError
from acdm.io.table.splitting import SPACE, Cells, Delimited, delimited, usual_width
from acdm.io.table.summaries import without_total
from acdm.io.text.edge_lists import (
    plain_edges,
    read_adjacency_list,
    read_edge_list,
    with_quoted_tuples,
)
from acdm.io.wording import quoted, were

_DECIMAL_COMMA = re.compile(r"[-+−]?\d+(?:,\d+(?:[eE][-+]?\d+)?)?")
_SAMPLE_ROWS = 100
_EDGE_SUFFIXES = {"edges", "edgelist", "edge", "el", "konect", "ncol", "graph", "adjlist"}
_TRIPLET_SUFFIXES = {"mtx", "mm", "coo", "tri", "triplet", "triplets", "ijv"}
_EDGE_COMMENT = re.compile(r"% ?(?:a?sym|bip) |.*(?:FromNodeId|Nodes: \d|irected graph)")
_OCTAVE_SPARSE = re.compile(r"# type: sparse.*\n(?:# nnz.*\n)?# rows: (\d+)\n# columns: (\d+)")


def read_delimited(text: str, file: File, want: Want) -> Reading:
    """What the table in a text holds."""
    may_be_graph, notes = want in ("graph", "any"), list[str]()
    if may_be_graph and "adjlist" in file.suffixes:
        return read_adjacency_list(delimited(with_quoted_tuples(text)).cells())
    if may_be_graph and (edges := plain_edges(text, notes)) is not None:
        table = find_body(delimited(edges).cells(), Choices(), may_be_edges=True)
        return read_edge_list(table, Choices()).noting(*notes)
    cut = file.once(("text", text), partial(delimited, text))
    if sum(comment.startswith("# name:") for comment in cut.comments) > 1:
        raise InputError("The Octave file holds several variables; save one, or use save -v7.")
    reading: Reading | None = None
    if not in_force().is_about_columns and not (may_be_graph and _is_marked(file, cut.comments)):
        reading = _plain_matrix(cut, file, want)
    reading = reading or read_table(file.once(("cells", text), cut.cells), file, want)
    if not cut.comment_count:
        return reading
    first = f", beginning {quoted(cut.comments[0])}" if cut.comments else ""
    return reading.noting(were(cut.comment_count, "line", f"skipped as comments{first}"))


def read_table(cells: Cells, file: File, want: Want) -> Reading:
    """What the cells hold. The reading carries their `Table`, and so does a refusal."""
    choices, table = taken(), Table(cells, cells.rows)
    may_be_edges = want in ("graph", "any")
    try:
        table = find_body(_joined(cells) if want == "vector" else cells, choices, may_be_edges)
        reading = _read(table, file, want, choices)
    except InputError as error:
        raise TableError(str(error), table) from None
    finally:
        table.source = cells
    return replace(reading, table=table if want == "vector" else table.shortened())


def _read(table: Table, file: File, want: Want, choices: Choices) -> Reading:
    if choices.target:
        return read_data(table, choices)
    has_end_titles = want in ("graph", "any") and titled_ends(table.titles) is not None
    is_edges = want == "any" and (has_end_titles or _has_named_ends(table))
    if choices.is_about_columns:
        is_edges |= want == "graph"
        is_edges &= (
            choices.is_for_graph or has_end_titles or not _is_adjacency_table(table, choices)
        )
        return read_edge_list(table, choices) if is_edges else chosen_matrix(table, choices)
    is_marked = want in ("graph", "any") and _is_marked(file, table.source.comments)
    if is_edges or has_end_titles or is_marked:
        return read_edge_list(table, choices)
    if want == "any" and len(table.source.rows) == 1 and all(map(is_word, table.source.rows[0])):
        raise InputError("The table has a header but no rows.")
    is_square = table.width > 3 and table.titles[1:] == table.cells(0)
    if is_square and want in ("graph", "any"):
        fill_diagonal(table)
    try:
        grid = find_grid(table)
    except InputError as error:
        if want == "any" and table.header and len(table.rows) > table.width:
            raise InputError(f"{error} If this is data to fit, give --target.") from None
        is_wide = usual_width(table.rows) > 4 and all(map(is_numeral, table.rows[-1][1:]))
        if want != "graph" or is_wide or is_square:
            raise
        return read_edge_list(table, choices)
    return _as_matrix(grid, table, file, want) or read_edge_list(table, choices)


def _plain_matrix(cut: Delimited, file: File, want: Want) -> MatrixReading | None:
    """The fast path: plain numbers, perhaps under titles that the first rows suffice to tell."""
    values = cut.plain_numbers()
    if values is not None:
        may_be_header = values[0, 0] in (0, 1) or np.all((values[0] >= 1900) & (values[0] < 2100))
        if may_be_header and np.ptp(np.append(np.diff(values[0]), 1)) == 0:
            values = None
    if values is not None:
        top = replace(cut, body="\n".join(first_lines(cut.body, 3))).cells()
        sample, grid = Table(top, top.rows), Grid(values)
        sample.roles = dict.fromkeys(range(sample.width), "feature")
    else:
        *lines, rest = cut.body.split("\n", _SAMPLE_ROWS)
        if len(lines) < _SAMPLE_ROWS or (values := replace(cut, body=rest).plain_numbers()) is None:
            return None
        try:
            top = replace(cut, body="\n".join(lines)).cells()
            sample = find_body(top, Choices(), want in ("graph", "any"))
            grid = find_grid(sample)
        except InputError:
            return None
        is_whole = grid.values.shape[1] == values.shape[1] == len(top.rows[-1])
        is_whole &= not grid.labels and all(map(is_numeral, top.rows[-1]))
        # A comma in the first rows may show that points in the others mark thousands.
        has_commas = cut.separator != "," and any("," in line for line in lines)
        if not is_whole or has_commas or (want in ("graph", "any") and titled_ends(sample.titles)):
            return None
        grid = replace(grid, values=np.vstack([grid.values, values]))
    if want == "vector" and grid.values.shape[1] in (2, 3):  # Its cells may be names, as written.
        return None
    reading = _as_matrix(grid, sample, file, want)
    return reading and replace(reading, table=sample)


def _joined(cells: Cells) -> Cells:
    """A vector's cells, with its commas put back if they are decimal marks."""
    numeric = [row for row in cells.rows if is_numeral(row[-1])]
    above = cells.rows[: len(cells.rows) - len(numeric)]
    lines = [",".join(row) for row in numeric]
    is_column = cells.separator == "," and len(lines) > 1 and all(len(r) == 1 for r in above[-1:])
    if not is_column or not all(map(_DECIMAL_COMMA.fullmatch, lines)):
        return cells
    firsts = [row[0] for row in numeric]
    if all(len(row) == 2 for row in numeric) and (len(lines) == 2 or counts_up(firsts)):
        raise InputError(
            f"{quoted(lines[0])} may be one number with a decimal comma, or two columns. "
            "Write one number on each line, with a decimal point."
        )
    rows = [[",".join(row)] for row in cells.rows]
    return replace(cells, separator=SPACE, rows=rows, lengths=[1] * len(rows))


def _is_adjacency_table(table: Table, choices: Choices) -> bool:
    """Whether the table is a graph's matrix. Choosing a header does not make its rows edges."""
    if table.width - len(table.rows) not in (0, 1):
        return False
    try:
        reading = chosen_matrix(table, choices)
    except InputError:
        return False
    if table.width > len(table.rows):
        return len(table.rows) > 1 and set(table.cells(0)) == set(table.titles[1:])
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


def _is_marked(file: File, comments: list[str]) -> bool:
    """Whether the name or a comment says that the file lists edges."""
    is_named = bool(file.suffixes & _EDGE_SUFFIXES)
    return is_named or any(map(_EDGE_COMMENT.match, comments[:20]))


def _has_named_ends(table: Table) -> bool:
    rows = without_total(table.rows, [])
    rows = rows[len(rows) // 2 :][:100]
    if len(table.source.rows) == 1 and not all(map(is_numeral, rows[0][2:])):
        return False  # A header with nothing under it.
    named = [row for row in rows if len(row) > 1 and is_word(row[0]) and is_word(row[1])]
    named = [row for row in named if not (is_date(row[0]) or is_date(row[1]))]
    if table.header and table.width < 12:  # Or they follow an id, and name the same nodes.
        sample = replace(table, rows=table.rows[:20_000])
        words = [{cell for cell in set(sample.cells(at)) if is_word(cell)} for at in (1, 2)]
        if 20 * len(words[0] & words[1]) > len(words[0] | words[1]) > 2:
            return True
    return 2 * len(named) > len(rows)


def _as_matrix(grid: Grid, table: Table, file: File, want: Want) -> MatrixReading | None:
    """None if the numbers are better read as an edge list."""
    notes, comments = list(grid.notes), table.source.comments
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
    if dense.rhs is not None:
        table.roles[max(table.roles)] = "right-hand side"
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
