"""Excel's .xlsx: openpyxl reads the cells, and the rest is as for CSV."""

import io
import re
import warnings
from dataclasses import replace
from typing import Any

from acdm import limits
from acdm.errors import InputError
from acdm.io.readings import Reading, Want
from acdm.io.sources import File
from acdm.io.text.meaning import read_table
from acdm.io.text.tables import Table
from acdm.io.wording import listed, quoted

_SHEET_NAMES: dict[Want, tuple[str, ...]] = {
    "matrix": ("a", "matrix"),
    "vector": ("b", "rhs"),
    "graph": ("edges", "links"),
    "any": ("a", "matrix", "edges", "links"),
}
_UNCOMPUTED = re.compile(
    rb'<c r="(\w{2,10})"(?: s="\d+")?(?: t="n")?><f>[^<]*+</f>(?:<v ?/>|<v></v>)?</c>'
)
_MAX_OTHER_TAGS = 200_000
"""The limit on tags in styles and the like, of which openpyxl builds whole trees of objects."""


def is_workbook(parts: list[File]) -> bool:
    return any(part.name == "xl/workbook.xml" for part in parts)


def read_workbook(file: File, parts: list[File], want: Want) -> Reading:
    import openpyxl

    _check_parts(parts)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # About styles that it drops.
        book = openpyxl.load_workbook(
            io.BytesIO(file.data), read_only=True, data_only=True, keep_links=False
        )
        try:
            return _first_readable(book.worksheets, File(b"", file.name), want)
        finally:
            book.close()


def _check_parts(parts: list[File]) -> None:
    cell_tags = other_tags = 0
    for part in parts:
        if b"<!ENTITY" in part.data:
            raise InputError("The workbook declares XML entities, which are not expanded.")
        if formula := _UNCOMPUTED.search(part.data):
            raise InputError(
                f"The formula in cell {formula[1].decode()} has no stored value. "
                "Open the workbook in a spreadsheet program and save it."
            )
        if part.name.startswith(("xl/worksheets/", "xl/sharedStrings", "xl/calcChain")):
            cell_tags += part.data.count(b"<")
        elif part.name.endswith((".xml", ".rels")):
            other_tags += part.data.count(b"<")
    limits.check_count(cell_tags // 5, limits.MAX_WORKBOOK_CELLS, "cells in the workbook")
    limits.check_count(other_tags, _MAX_OTHER_TAGS, "styles and drawings in the workbook")


def _first_readable(sheets: list[Any], file: File, want: Want) -> Reading:
    """Move on from a sheet of notes, but never from a sheet of data with a fault in it."""
    limits.check_count(len(sheets), limits.MAX_MEMBERS, "sheets")
    sheets = [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    named = [sheet for sheet in sheets if sheet.title.strip().lower() in _SHEET_NAMES[want]]
    cells, chosen = 0, None
    for sheet in named or sheets:
        table = Table(separator="cell")
        sheet.reset_dimensions()  # Some programs record a wrong size.
        for row in sheet.iter_rows(values_only=True):
            cells += len(row) or 1
            limits.check_count(cells, limits.MAX_WORKBOOK_CELLS, "cells in the workbook")
            table.add(["" if value is None else " ".join(str(value).split()) for value in row])
        is_data = table.looks_like_data()
        if is_data or (table.rows and chosen is None):
            chosen = sheet.title, table
        if is_data:
            break
    if chosen is None:
        raise InputError("The workbook is empty.")
    reading = replace(read_table(chosen[1].trimmed(), file, want), format="Excel")
    if len(sheets) == 1:
        return reading
    titles = listed([sheet.title for sheet in sheets])
    return reading.noting(f"The sheet {quoted(chosen[0])} was read, out of {titles}.")
