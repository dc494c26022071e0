"""What spreadsheets hold besides plain numbers, and the ways in which they are damaged."""

import random
import struct
from contextlib import suppress

import pytest
import xlwt

from acdm.errors import InputError
from acdm.io import read_rhs
from acdm.io.binary.open_document import visible_sheets

MATRIX = [[4, 1], [1, 3]]
MIMETYPE = b"application/vnd.oasis.opendocument.spreadsheet"
HIDING_STYLE = (
    '<office:automatic-styles><style:style style:name="hidden">'
    '<style:table-properties table:display="false"/></style:style></office:automatic-styles>'
)


def cell(attributes="", inside="", times=1):
    repeats = f'table:number-columns-repeated="{times}"'
    return f"<table:table-cell {attributes} {repeats}>{inside}</table:table-cell>"


def number(value, times=1):
    return cell(f'office:value-type="float" office:value="{value}"', "<text:p>9</text:p>", times)


def words(inside, times=1):
    return cell('office:value-type="string"', f"<text:p>{inside}</text:p>", times)


def row(*cells, times=1):
    repeats = f'table:number-rows-repeated="{times}"'
    return f"<table:table-row {repeats}>{''.join(cells)}</table:table-row>"


def sheet(*rows, name="Data", style="shown"):
    attributes = f'table:name="{name}" table:style-name="{style}"'
    return f"<table:table {attributes}>{''.join(rows)}</table:table>"


def content(*sheets):
    body = f"<office:body><office:spreadsheet>{''.join(sheets)}</office:spreadsheet></office:body>"
    return f"<office:document-content>{HIDING_STYLE}{body}</office:document-content>".encode()


def ods(files, xml):
    return files.zip({"mimetype": MIMETYPE, "META-INF/manifest.xml": b"<m/>", "content.xml": xml})


def xls(files, rows):
    book = xlwt.Workbook()
    page = book.add_sheet("A")
    for at, values in enumerate(rows):
        for column, value in enumerate(values):
            if value == "#DIV/0!":
                page.row(at).set_cell_error(column, value)
            else:
                page.write(at, column, value)
    return files.saved(book.save)


COMMENT = "<office:annotation><text:p>check</text:p></office:annotation>"
CELLS = {
    number(0.125): 0.125,
    number(0): 0,
    cell('office:value-type="percentage" office:value="0.5"', "<text:p>50%</text:p>"): 0.5,
    cell('table:formula="of:=1+1" office:value-type="float" office:value="2"'): 2,
    cell('table:formula="of:=1+1"'): "of:=1+1",
    cell('office:value-type="boolean" office:boolean-value="true"'): "True",
    cell('office:value-type="date" office:date-value="2024-01-02"'): "2024-01-02",
    cell('office:date-value="2024-01-02T03:04:00"'): "2024-01-02 03:04:00",
    cell('office:time-value="PT03H04M00S"'): "03:04:00",
    cell('office:value="0" calcext:value-type="error"', "<text:p>#REF!</text:p>"): "#REF!",
    words('New<text:s text:c="4000000000"/><text:span>York</text:span>'): "New York",
    cell('office:value-type="string"', f"{COMMENT}<text:p>R&amp;D</text:p>"): "R&D",
    cell("", "<draw:frame><text:p>caption</text:p></draw:frame>"): "",
    cell('table:formula="of:=T(1)"', "<text:p/>"): "",
}


def test_each_kind_of_ods_cell():
    assert visible_sheets(content(sheet(row(*CELLS, number(1))))) == {
        "Data": [[*CELLS.values(), 1]]
    }


def test_ods_with_margins_repeats_and_a_hidden_sheet(files):
    edge = cell(times=16_000)
    hidden = sheet(row(number(7)), name="b", style="hidden")
    rows = row(edge, times=3), row(cell(times=2), number(5), edge, times=2), row(edge, times=10**6)
    assert read_rhs(files.stream(ods(files, content(hidden, sheet(*rows))))).tolist() == [5, 5]


def test_a_last_row_of_errors_is_not_dropped(files):
    rows = [*MATRIX, ["#DIV/0!"] * 2]
    attributes = 'office:value-type="string" office:string-value="" calcext:value-type="error"'
    errors = row(cell(attributes, "<text:p>#DIV/0!</text:p>", 2))
    xml = content(sheet(*(row(*map(number, values)) for values in MATRIX), errors))
    for data in (files.xlsx(A=rows), xls(files, rows), ods(files, xml)):
        with pytest.raises(InputError, match=r"#DIV/0!|#N/A"):
            files.rows(data)


@pytest.mark.parametrize(
    ("xml", "cause"),
    [
        (content(sheet(row(number(1, 10**12)))), "Too many cells"),
        (content(sheet(row(number(1), times="+1000000000000"))), "Too many cells"),
        (content(sheet(row(cell(times=10**12), number(1)))), "Too many cells"),
        (content(sheet(row(words("a " * 1000, 1000), times=1000))), "Unpacked"),
        (content(sheet(row(number(1, -1)))), "damaged"),
        (content(sheet(row(number("one")))), "damaged"),
        (content(sheet(row(words("<a>" * 999 + "</a>" * 999)))), "damaged"),
        (content(sheet(row(number(1))))[:-90], "cut short"),
        (b'<!DOCTYPE a [<!ENTITY e "1">]>' + content(), "entities"),
    ],
    ids=lambda value: value if isinstance(value, str) else "ods",
)
def test_ods_refusals(files, xml, cause):
    with pytest.raises(InputError, match=cause):
        files.rows(ods(files, xml))


def test_damage_to_an_ods_sheet_raises_only_input_errors():
    whole, rng = content(sheet(row(*CELLS))), random.Random(0)
    for _ in range(300):
        damaged = bytearray(whole)
        damaged[rng.randrange(len(whole))] = rng.randrange(128)
        with suppress(InputError):
            visible_sheets(bytes(damaged))


@pytest.mark.parametrize("part", ["content.xml", "encrypted-package"])
def test_ods_with_a_password(files, part):
    manifest = b"<manifest:file-entry><manifest:encryption-data/></manifest:file-entry>"
    data = files.zip({"mimetype": MIMETYPE, part: b"\x93\0", "META-INF/manifest.xml": manifest})
    with pytest.raises(InputError, match="protected by a password"):
        files.rows(data)


@pytest.mark.parametrize("version", [2, 3, 4])
def test_excel_before_version_5(files, version):
    def record(kind, data):
        return struct.pack("<HH", kind, len(data)) + data

    start = {2: 0x9, 3: 0x209, 4: 0x409}[version]
    kind, layout = (0x3, "<HH3xd") if version == 2 else (0x203, "<HH2xd")
    data = record(start, struct.pack("<HH" if version == 2 else "<HH2x", 0, 0x10))
    for i, j in ((0, 0), (0, 1), (1, 0), (1, 1)):
        data += record(kind, struct.pack(layout, i, j, MATRIX[i][j]))
    assert files.rows(data + record(0xA, b"")) == MATRIX
    with pytest.raises(InputError, match="damaged Excel"):
        files.rows(data[:-3])


@pytest.mark.parametrize("count", [0, 1, 3, 2**31 - 1])
@pytest.mark.parametrize("title", ["left", "long" * 3000], ids=["one record", "continued"])
def test_xls_with_a_wrong_count_of_strings(files, title, count):
    data = xls(files, [[title, "right"], *MATRIX])
    counts, length = struct.pack("<II", 2, 2), struct.pack("<H", len(title))
    assert data.count(counts + length) == 1
    assert (
        files.rows(data.replace(counts + length, struct.pack("<II", 2, count) + length)) == MATRIX
    )
