"""Choose the sheet of a workbook, and read it as any other table."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from acdm import limits
from acdm.arrays import as_dense
from acdm.errors import InputError
from acdm.io.choices import NO_CHOICES, Want, choosing, chosen_sheet, in_force
from acdm.io.matching import for_rows
from acdm.io.names import one_form
from acdm.io.readings import MatrixReading, Reading, RhsReading
from acdm.io.sources import File
from acdm.io.table.cells import SHEET, is_numeral
from acdm.io.table.meaning import read_table
from acdm.io.table.record import TableError, loosely
from acdm.io.table.splitting import Cells, usual_width
from acdm.io.wording import listed, quoted

Sheets = Mapping[str, Callable[[], Iterable[Sequence[Any]]]]
"""For each sheet's name, what reads its rows."""
_SHEET_NAMES: dict[Want, tuple[str, ...]] = {
    "matrix": ("a", "matrix"),
    "vector": ("b", "rhs"),
    "graph": ("edges", "links"),
    "any": ("a", "matrix", "edges", "links"),
}


def read_sheets(sheets: Sheets, file: File, want: Want, format: str) -> Reading:
    """The sheet that the user names, or the likeliest; with the b of a sheet that is named so."""
    limits.check_count(len(sheets), limits.MAX_MEMBERS, "sheets")
    wanted = chosen_sheet()
    title, cells = _chosen(sheets, file, want, wanted)
    others = [other for other in sheets if other != title]
    said = f"The sheet {quoted(title)} was read, out of {listed(list(sheets))}"
    said += "." if wanted else "; --sheet names another."
    try:
        reading = replace(read_table(cells, File(b"", file.name), want), format=format)
    except TableError as error:
        if not others or error.table is None:
            raise
        error.table.sheets = (title, *others)
        raise TableError(f"{error} {said}", error.table) from None
    if not others:
        return reading
    if reading.table:
        reading.table.sheets = (title, *others)
    has_b = any(other.strip().lower() in _SHEET_NAMES["vector"] for other in others)
    if has_b and want != "vector" and isinstance(reading, MatrixReading) and reading.rhs is None:
        reading = _with_b(reading, partial(read_sheets, sheets, file, "vector", format))
    return reading.noting(said)


def _chosen(sheets: Sheets, file: File, want: Want, wanted: str) -> tuple[str, Cells]:
    """Move on from a sheet of notes, but never from a sheet of data with a fault in it."""
    titles = [title for title in sheets if title.strip().lower() in _SHEET_NAMES[want]]
    columns = {
        loosely(name) for name in in_force().columns if not name.strip("column ").isdecimal()
    }
    if wanted:
        titles = [title for title in sheets if title == wanted]
        titles += [title for title in sheets if loosely(title) == loosely(one_form(wanted))]
        titles += [title for at, title in enumerate(sheets, 1) if str(at) == wanted]
        if not titles:
            raise InputError(f"There is no sheet {quoted(wanted)}. It has {listed(list(sheets))}.")
    best: tuple[int, str, Cells] | None = None
    spent = 0
    for title in titles[:1] if wanted else [*titles, *sheets] if columns else titles or sheets:
        cells = file.once(("sheet", title), partial(_cells, sheets[title], spent))
        spent += sum(cells.lengths)
        last = [cell for row in cells.rows[-50:] for cell in row if cell]
        has_numbers = 2 * sum(map(is_numeral, last)) >= len(last) > 0
        is_table = len(cells.rows) > 2 and usual_width(cells.rows) > 1 and len(last) > 5
        is_data = has_numbers or is_table
        # A sheet of notes may list the titles too, but not side by side over numbers.
        tops = [set(map(loosely, row)) for row in cells.rows[:50] if columns and len(row) > 1]
        is_titled = not columns or any(columns <= top for top in tops)
        is_filled = has_numbers or 4 * sum(map(is_numeral, last)) > len(last) or want == "graph"
        merit = (
            bool(cells.rows) + is_data + (is_data and is_titled) * (1 + (is_filled or not columns))
        )
        if merit > (best[0] if best else 0):
            best = merit, title, cells
        if merit == 4:
            break
    if best is None:
        raise InputError(
            f"The sheet {quoted(wanted)} is empty." if wanted else "The workbook is empty."
        )
    return best[1:]


def _cells(read_rows: Callable[[], Iterable[Sequence[Any]]], spent: int) -> Cells:
    cells = Cells(SHEET)
    for row in read_rows():
        spent += len(row) or 1
        limits.check_count(spent, limits.MAX_WORKBOOK_CELLS, "cells in the workbook")
        cells.add([_cell_text(value) for value in row])
    return cells.trimmed()


def _cell_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        value = int(value)  # The older formats hold node 1 as 1.0.
    return "" if value is None else one_form(" ".join(str(value).split()))


def _with_b(reading: MatrixReading, read_b: Callable[[], Reading]) -> MatrixReading:
    """The matrix with the b of the workbook's sheet for it, or with the reason why not."""
    try:
        with choosing(NO_CHOICES):
            sheet = read_b()
        if not isinstance(sheet, MatrixReading) or min(sheet.matrix.shape) != 1:
            raise InputError("It holds no single row or column of numbers.")
        names = sheet.labels if sheet.matrix.shape[1] == 1 else sheet.titles
        given = RhsReading(as_dense(sheet.matrix).ravel(), sheet.format, labels=names)
        rhs, notes, _ = for_rows(given, reading.labels, reading.has_borrowed_labels)
        if len(rhs) != reading.matrix.shape[0] or not np.isfinite(rhs).all():
            raise InputError(f"It must hold {reading.matrix.shape[0]:,} finite numbers.")
    except InputError as error:
        return reading.noting(f"The sheet for b was not used. {error}")
    return replace(reading, rhs=rhs).noting("b was read from its own sheet.", *notes)
