"""A table as a block of numbers, with any labels for its rows and titles for its columns."""

import re
from dataclasses import dataclass
from itertools import chain

import numpy as np

from acdm import limits
from acdm.errors import InputError
from acdm.io.choices import Choices
from acdm.io.entries import EntryValues
from acdm.io.numerals import whole_numbers
from acdm.io.readings import MatrixReading
from acdm.io.table.as_data import check_chosen, is_index
from acdm.io.table.cells import cell_values, counts_up, is_gap, is_numeral, is_word
from acdm.io.table.record import Table
from acdm.io.table.splitting import usual_width
from acdm.io.table.summaries import TOTAL, without_total
from acdm.io.wording import counted, quoted, were

_INDEX_TITLE = re.compile(r"#|id|idx|index|i|no\.?|nr\.?|row|node|name|label|unnamed: 0", re.I)
_LABELS_NOTE = "The first column was read as row labels, not as data."

_Rows = list[list[str]]


@dataclass(frozen=True)
class Grid:
    """A block of numbers, with what stood around it."""

    values: EntryValues
    header: tuple[str, ...] | None = None
    labels: tuple[str, ...] | None = None
    size_line: tuple[int, ...] = ()
    """One or two counts that stood alone above longer rows."""
    notes: tuple[str, ...] = ()


def find_grid(table: Table) -> Grid:
    """The numbers, when the user has said nothing about the columns."""
    if not table.rows:
        raise InputError("The table has a header but no rows.")
    notes, header = list(table.notes), table.header
    rows = without_total(table.rows, notes)
    if not table.source.is_spaced:  # An empty last cell is no shorter row.
        width = usual_width(rows)
        is_padded = header is not None and len(header) == width
        rows = [
            row + [""] * (width - len(row)) if is_padded and at not in table.uneven else row
            for at, row in enumerate(rows)
        ]
    width, size_line = usual_width(rows), list[int]()
    if header is None and len(rows) > 1 and len(rows[0]) < min(width, 3):
        size_line = _size_line(rows, width)
        rows = rows[1:] if size_line else rows
    for at, row in enumerate(rows, 1):
        if len(row) != width:
            raise InputError(
                f"The rows differ in length: row {at} has {counted(len(row), 'entry')}, "
                f"the others {width}."
            )
    if header is not None and len(header) > width:
        raise InputError(f"The column {quoted(header[width])} has a name but no values.")
    header, labels = header and table.titles[:width], None
    if width > 1 and _is_label_column([row[0] for row in rows], header):
        labels = tuple(row[0] for row in rows)
        notes.append(_LABELS_NOTE)
    kept = _value_columns(rows, header, range(labels is not None, width), notes)
    values = _values(table, rows, kept, notes)
    table.roles = (
        {0: "label"} | dict.fromkeys(kept, "feature") if labels else dict.fromkeys(kept, "feature")
    )
    if labels and len(rows) > 3 and np.allclose(values[:-1].sum(axis=0), values[-1], atol=0):
        notes.append(f"The last row, {quoted(labels[-1])}, is the sum of the others, and was kept.")
    titles = tuple(header[column] for column in kept) if header else None
    return Grid(values, titles, labels, tuple(size_line), tuple(notes))


def fill_diagonal(table: Table) -> None:
    """In a table of nodes against the same nodes, a diagonal of dashes or blanks means 0."""
    rows = [row + [""] * (table.width - len(row)) for row in table.rows]
    if all(is_gap(row[at]) for at, row in enumerate(rows, 1)):
        table.keep([[*row[:at], "0", *row[at + 1 :]] for at, row in enumerate(rows, 1)])
        table.notes.append("The diagonal has no values, and was read as 0.")


def chosen_matrix(table: Table, choices: Choices) -> MatrixReading:
    """The columns of numbers, with b and the labels where the user says."""
    check_chosen(table, choices)
    notes = list(table.notes)
    rows = [row + [""] * (table.width - len(row)) for row in without_total(table.rows, notes)]
    side, label = (table.find(name) if name else None for name in (choices.rhs, choices.label))
    ignored = sorted(set(map(table.find, choices.ignored)))
    free = [at for at in range(table.width) if at not in (side, label, *ignored)]
    unfit = [at for at in free if is_index(table, at) or not any(is_numeral(r[at]) for r in rows)]
    kept = [at for at in free if at not in unfit]
    if label is None and 0 in unfit:
        label = unfit.pop(0)
        notes.append(_LABELS_NOTE)
    for why, left_out in (("Ignored", ignored), ("Not used, being text or row numbers", unfit)):
        notes += [f"{why}: {table.names(left_out)}."] * bool(left_out)
    if not kept:
        raise InputError("No column of numbers is left to use.")
    limits.check_shape(len(rows), len(kept), len(rows) * len(kept))
    values = _values(table, rows, kept if side is None else [*kept, side], notes)
    if not np.isreal(values).all():
        raise InputError("Columns that are chosen must hold real numbers.")
    matrix = np.ascontiguousarray(values.real[:, : len(kept)])
    rhs = None if side is None else values.real[:, -1].copy()
    labels = None if label is None else tuple(row[label] for row in rows)
    titles = tuple(map(table.name, kept)) if table.header else None
    if len(rows) == len(kept) and titles:
        ordered, titles = in_row_order(matrix, titles, labels or (), notes)
        matrix, labels = ordered.real, labels or titles
    table.roles = dict.fromkeys(kept, "feature")
    table.roles |= {
        at: role for at, role in ((side, "right-hand side"), (label, "label")) if at is not None
    }
    return MatrixReading(
        matrix, rhs, "table", tuple(notes), labels, titles=titles, has_borrowed_labels=label is None
    )


def _values(table: Table, rows: _Rows, columns: list[int], notes: list[str]) -> EntryValues:
    """All columns are read together, since one may show what a point means in another."""

    def place(at: int) -> str:
        row, column = divmod(at, len(columns))
        title = table.titles[columns[column]]
        return f"Row {row + 1}, column {quoted(title) if title else column + 1}"

    if columns != list(range(len(rows[0]))):
        rows = [[row[column] for column in columns] for row in rows]
    cells = list(chain.from_iterable(rows))
    return cell_values(cells, table.source.separator, place, notes).reshape(len(rows), -1)


def in_row_order(
    values: EntryValues, header: tuple[str, ...], labels: tuple[str, ...], notes: list[str]
) -> tuple[EntryValues, tuple[str, ...]]:
    """Where rows and columns carry the same names, the names say which entries are diagonal."""
    if header == labels or set(header) != set(labels) or len(set(header)) < len(header):
        return values, header
    notes.append("The columns were put in the order of the row labels.")
    column_of = {title: column for column, title in enumerate(header)}
    return np.ascontiguousarray(values[:, [column_of[label] for label in labels]]), labels


def _size_line(rows: _Rows, width: int) -> list[int]:
    counts = whole_numbers(" ".join(rows[0])) or []
    shape = [len(rows) - 1, width]
    fits_triplets = width == 3 and len(rows) > 4 and len(counts) == 2
    return counts if shape in (counts, 2 * counts) or fits_triplets else []


def _is_label_column(cells: list[str], header: list[str] | None) -> bool:
    if all(map(is_word, cells)):
        return True
    if header is None:
        return False
    is_index = _INDEX_TITLE.fullmatch(header[0]) and counts_up(cells)
    is_triplet = len(header) == 3 and header[0].lower() in ("i", "row") and len(header[1]) < 7
    is_triplet = is_triplet and header[1].lower().startswith(("j", "col"))
    return not header[0] or header[1:] == cells or bool(is_index and not is_triplet)


def _value_columns(
    rows: _Rows, header: list[str] | None, columns: range, notes: list[str]
) -> list[int]:
    kept = list(columns)
    title = header[-1] if header else ""
    if len(kept) > 1 and (TOTAL.fullmatch(title) or all(is_word(row[-1]) for row in rows)):
        notes.append("The last column holds totals or text and was skipped.")
        kept.pop()
    filled = [at for at in kept if (header and header[at]) or any(row[at] for row in rows)]
    if filled and len(filled) < len(kept):
        notes.append(were(len(kept) - len(filled), "empty column", "skipped"))
    return filled or kept
