"""Spreadsheets: a library reads the cells of .xlsx, .xls or .ods, and the rest is as for CSV."""

import io
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any

from acdm import limits
from acdm.errors import InputError
from acdm.io.choices import Want
from acdm.io.readings import Reading
from acdm.io.sources import File
from acdm.io.table.sheets import read_sheets

_UNCOMPUTED = re.compile(
    rb'<c r="(\w{2,10})"(?: s="\d+")?(?: t="n")?><f>[^<]*+</f>(?:<v ?/>|<v></v>)?</c>'
)
OLD_EXCEL_SIGNATURE = b"\xd0\xcf\x11\xe0"
_OPEN_DOCUMENT_TAG = re.compile(
    rb"<table:(table|table-row|(?:covered-)?table-cell)(?=[\s/>])([^>]*+)"
)
_REPEATS = re.compile(rb"""-repeated\s*+=\s*+["'](\d{1,20})""")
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
            visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            sheets = {sheet.title: partial(_xlsx_rows, sheet) for sheet in visible}
            return read_sheets(sheets, file, want, "Excel")
        finally:
            book.close()


def _xlsx_rows(sheet: Any) -> Iterable[Sequence[Any]]:
    sheet.reset_dimensions()  # Some programs record a wrong size.
    rows: Iterable[Sequence[Any]] = sheet.iter_rows(values_only=True)
    return rows


def read_old_excel(file: File, want: Want) -> Reading:
    import xlrd

    def rows(sheet: Any) -> Iterator[list[Any]]:
        unread = {xlrd.XL_CELL_DATE: "a date", xlrd.XL_CELL_ERROR: "#N/A"}
        return ([unread.get(cell.ctype, cell.value) for cell in row] for row in sheet.get_rows())

    try:
        book = xlrd.open_workbook(file_contents=file.data, ragged_rows=True, logfile=io.StringIO())
    except Exception as error:  # xlrd has no one class for them.
        raise InputError(
            "This is a protected or damaged Excel file. Save it as .xlsx or CSV."
        ) from error
    sheets = {sheet.name: partial(rows, sheet) for sheet in book.sheets() if not sheet.visibility}
    return read_sheets(sheets, file, want, "Excel")


def is_open_document(parts: list[File]) -> bool:
    return any(part.name == "mimetype" and b"opendocument" in part.data for part in parts)


def read_open_document(file: File, parts: list[File], want: Want) -> Reading:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    content = b"".join(part.data for part in parts if part.name == "content.xml")
    if b"office:spreadsheet" not in content:
        raise InputError("This OpenDocument file is no spreadsheet. Paste the numbers as text.")
    limits.check_count(_cells_spanned(content), limits.MAX_WORKBOOK_CELLS, "cells in the workbook")
    book = CalamineWorkbook.from_filelike(io.BytesIO(file.data))

    def rows(name: str) -> Iterable[Sequence[Any]]:
        return book.get_sheet_by_name(name).to_python()

    visible = [one.name for one in book.sheets_metadata if one.visible == SheetVisibleEnum.Visible]
    return read_sheets({name: partial(rows, name) for name in visible}, file, want, "OpenDocument")


def _cells_spanned(content: bytes) -> int:
    """How many cells a reader must lay out. One short tag can repeat a cell a million times."""
    total = row = column = height = width = 0
    for name, attributes in _OPEN_DOCUMENT_TAG.findall(content):
        times = int(found[1]) if (found := _REPEATS.search(attributes)) else 1
        if name == b"table":
            total, row, height, width = total + height * width, 0, 0, 0
        elif name == b"table-row":
            row, column = row + times, 0
        else:
            column += times
            if b"value" in attributes or b"formula" in attributes:
                height, width = row, max(width, column)
    return total + height * width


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
