"""Spreadsheets: the cells of .xlsx, .xls or .ods are read, and the rest is as for CSV.

Calamine reads all three, and faster. But it gives error cells as empty ones, so a matrix can lose a
row unseen, and it aborts the interpreter on some small files.
"""

import io
import re
import struct
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from acdm import limits
from acdm.errors import InputError
from acdm.io.binary.open_document import visible_sheets
from acdm.io.choices import Want
from acdm.io.readings import Reading
from acdm.io.sources import File
from acdm.io.table.sheets import read_sheets

_UNCOMPUTED = re.compile(
    rb'<c r="(\w{2,10})"(?: s="\d+")?(?: t="n")?><f>[^<]*+</f>(?:<v ?/>|<v></v>)?</c>'
)
# Excel 5 and later wrap their records in a compound file. Excel 2 to 4 begin with the first record.
_OLD_EXCEL = re.compile(
    rb"\xd0\xcf\x11\xe0|\x09[\x00\x02\x04\x08][\x04\x06\x08\x10]\x00..(?:[\x05\x10]\x00|\x00\x01)",
    re.DOTALL,
)
_STRING_TABLE, _STRING_CELL = 0xFC, 0xFD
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


def is_old_excel(data: bytes) -> bool:
    return _OLD_EXCEL.match(data) is not None


def read_old_excel(file: File, want: Want) -> Reading:
    import xlrd

    def rows(sheet: Any) -> Iterator[list[Any]]:
        unread = {xlrd.XL_CELL_DATE: "a date", xlrd.XL_CELL_ERROR: "#N/A"}
        return ([unread.get(cell.ctype, cell.value) for cell in row] for row in sheet.get_rows())

    try:
        book = _open_old_excel(file.data)
    except Exception as error:  # xlrd has no one class for them.
        raise InputError(
            "This is a protected or damaged Excel file. Save it as .xlsx or CSV."
        ) from error
    sheets = {sheet.name: partial(rows, sheet) for sheet in book.sheets() if not sheet.visibility}
    return read_sheets(sheets, file, want, "Excel")


def _open_old_excel(data: bytes) -> Any:
    import xlrd

    open_book = partial(xlrd.open_workbook, ragged_rows=True, logfile=io.StringIO())
    with suppress(AssertionError, IndexError, struct.error):
        return open_book(file_contents=data)
    records = xlrd.compdoc.CompDoc(data, logfile=io.StringIO()).get_named_stream("Workbook")
    return open_book(file_contents=_with_strings_recounted(records))


def _with_strings_recounted(records: bytes) -> bytes:
    """Some programs record a wrong count of strings, which xlrd trusts. Count those in use."""
    position = count_position = count = 0
    while position + 14 <= len(records):
        kind, size, string_index = struct.unpack_from("<HH6xI", records, position)
        if kind == _STRING_TABLE:
            count_position = position + 8
        elif kind == _STRING_CELL:
            count = max(count, string_index + 1)
        position += 4 + size
    return records[:count_position] + struct.pack("<I", count) + records[count_position + 4 :]


def is_open_document(parts: list[File]) -> bool:
    return any(part.name == "mimetype" and b"opendocument" in part.data for part in parts)


def read_open_document(file: File, parts: list[File], want: Want) -> Reading:
    if any(
        part.name.endswith("manifest.xml") and b":encryption-data" in part.data for part in parts
    ):
        raise InputError("This OpenDocument file is protected by a password. Save it without one.")
    content = b"".join(part.data for part in parts if part.name == "content.xml")
    if b"office:spreadsheet" not in content:
        raise InputError("This OpenDocument file is no spreadsheet. Paste the numbers as text.")
    sheets = {title: rows.copy for title, rows in visible_sheets(content).items()}
    return read_sheets(sheets, file, want, "OpenDocument")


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
