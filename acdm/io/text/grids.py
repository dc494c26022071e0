"""Find the block of numbers in a table, among titles, headers, labels and totals."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from acdm.errors import InputError
from acdm.io.entries import EntryValues
from acdm.io.numerals import whole_numbers
from acdm.io.text.cells import cell_values, is_numeral, is_word
from acdm.io.text.tables import Table, usual_width
from acdm.io.wording import counted, quoted, were

_INDEX_TITLE = re.compile(r"#|id|idx|index|i|no\.?|nr\.?|row|node|name|label|unnamed: 0", re.I)
_TOTAL = re.compile(r"(?:grand )?(?:totals?|sum|summe|mean|average):?", re.IGNORECASE)
_LONGEST_PREAMBLE = 50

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
    notes: list[str] = []
    above, rows = _split_preamble(table)
    rows = _without_footer(rows, notes)
    width = usual_width(rows)
    header = _header(above, rows, width, table.separator)
    size_line: list[int] = []
    if header is None and len(rows) > 1 and len(rows[0]) < min(width, 3):
        size_line = _size_line(rows, width)
        rows = rows[1:] if size_line else rows
    notes += titles_note(above, has_header=header is not None)
    if header is None and is_numbered_header(rows, width):
        header, rows = [""] * (width - len(rows[0])) + rows[0], rows[1:]
        notes.append("The first row was read as column numbers, not as data.")
    _check_widths(rows, width)
    if header is not None and len(header) > width:
        raise InputError(f"The column {quoted(header[width])} has a name but no values.")

    labels = None
    if width > 1 and _is_label_column([row[0] for row in rows], header):
        labels = tuple(row[0] for row in rows)
        notes.append("The first column was read as row labels, not as data.")
    kept = _value_columns(rows, header, range(labels is not None, width), notes)
    if len(kept) < width:
        rows = [[row[column] for column in kept] for row in rows]

    def place(at: int) -> str:
        return f"Row {at // len(kept) + 1}, column {at % len(kept) + 1}"

    values = cell_values(list(chain.from_iterable(rows)), table.separator, place, notes)
    titles = None if header is None else tuple(header[column] for column in kept)
    return Grid(values.reshape(len(rows), -1), titles, labels, tuple(size_line), tuple(notes))


def titles_note(above: _Rows, has_header: bool) -> list[str]:
    """A note on the lines above the data, if there are any."""
    if not above:
        return []
    first = quoted(" ".join(above[0][:20]))
    if has_header and len(above) == 1:
        return [f"The first line, {first}, was read as column names."]
    return [were(len(above), "line", f"skipped above the data, beginning {first}")]


def without_total(rows: _Rows, notes: list[str]) -> _Rows:
    if len(rows) > 2 and _TOTAL.fullmatch(rows[-1][0]):
        notes.append(f"The last row, {quoted(rows[-1][0])}, was skipped.")
        return rows[:-1]
    return rows


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the sequence counts 0, 1, 2, … or 1, 2, 3, …"""
    return any(all(cell == str(n) for n, cell in enumerate(cells, base)) for base in (0, 1))


def in_row_order(
    values: EntryValues, header: tuple[str, ...], labels: tuple[str, ...], notes: list[str]
) -> tuple[EntryValues, tuple[str, ...]]:
    """Where rows and columns carry the same names, the names say which entries are diagonal."""
    if header == labels or set(header) != set(labels) or len(set(header)) < len(header):
        return values, header
    notes.append("The columns were put in the order of the row labels.")
    column_of = {title: column for column, title in enumerate(header)}
    return np.ascontiguousarray(values[:, [column_of[label] for label in labels]]), labels


def _split_preamble(table: Table) -> tuple[_Rows, _Rows]:
    rows = table.rows
    numeric = [row for row in rows[: 4 * _LONGEST_PREAMBLE] if any(map(is_numeral, row[:50]))]
    if not numeric:
        raise InputError(
            f"No numbers were found; the text begins {quoted(' '.join(rows[0][:20]))}."
        )
    width = usual_width(numeric[len(numeric) // 2 :])
    is_labelled = is_word(numeric[-1][0]) and not _TOTAL.fullmatch(numeric[-1][0])
    start = 0
    for gap in sorted(gap for gap in table.gaps if gap < min(len(rows), _LONGEST_PREAMBLE)):
        # Export details such as "Rows, 3" end at a blank line.
        is_text = all(is_word(row[0]) for row in rows[:gap])
        if is_text and (not is_labelled or not any(map(is_numeral, rows[gap]))):
            start = gap
    for at in range(start, min(len(rows), _LONGEST_PREAMBLE)):
        if _is_data(rows[at], width, is_labelled):
            return rows[:at], rows[at:]
    raise InputError("No rows of numbers were found near the top of the table.")


def _is_data(row: list[str], width: int, is_labelled: bool) -> bool:
    """A row that might be damaged data counts as data, to be refused later rather than skipped."""
    numerals, words = sum(map(is_numeral, row[:1000])), sum(map(is_word, row[:1000]))
    if not words:
        return numerals > 0 or len(row) == width
    if len(row) == width:
        return numerals > 0
    if len(row) > width > 1 and all(map(is_numeral, row[-width:])):
        return True
    if words == 1 and is_word(row[0]) and numerals:
        return is_labelled or numerals > 1 or (width == 1 and "." in row[-1])
    return numerals > words


def _without_footer(rows: _Rows, notes: list[str]) -> _Rows:
    width, end = usual_width(rows), len(rows)
    while end > 1 and len(rows[end - 1]) != width and _is_prose(rows[end - 1], rows[0]):
        end -= 1
    if end < len(rows):
        notes.append(were(len(rows) - end, "line", "skipped below the data"))
    return without_total(rows[:end], notes)


def _is_prose(row: list[str], data: list[str]) -> bool:
    could_be_label = is_word(data[0]) and " " not in row[0]
    return is_word(row[0]) and not could_be_label and not any(map(is_numeral, row[1:]))


def _header(above: _Rows, rows: _Rows, width: int, separator: str) -> list[str] | None:
    """The names over the columns. Rows of units or group names may stand beside them."""
    for titles in reversed(above[-3:]):
        if len(titles) == width or (len(titles) > width > 1 and separator != " "):
            return titles
        # R and pandas put no name over the row labels; a title can be one word short by chance.
        is_square = len(rows) == len(titles) and "=" not in titles
        is_convincing = is_square or (separator != " " and len(titles) > 1)
        is_convincing |= titles == ["x"]  # R's title for a vector.
        firsts = [row[0] for row in rows]
        if len(titles) == width - 1 and is_convincing and (counts_up(firsts) or firsts == titles):
            return ["", *titles]
    return None


def _size_line(rows: _Rows, width: int) -> list[int]:
    counts = whole_numbers(" ".join(rows[0])) or []
    shape = [len(rows) - 1, width]
    fits_triplets = width == 3 and len(rows) > 4 and len(counts) == 2
    return counts if shape in (counts, 2 * counts) or fits_triplets else []


def is_numbered_header(rows: Sequence[Sequence[str]], width: int) -> bool:
    """Whether the first row is the 0, 1, 2, … that a program writes over unnamed columns."""
    top, firsts = rows[0], [row[0] for row in rows[1:]]
    if not firsts:
        return False
    if len(top) == width and counts_up(top) and _is_all_decimals(rows, width):
        return True
    if len(top) == width - 1:
        return top[0] == "0" and counts_up(top) and firsts[0] == "0" and counts_up(firsts)
    if len(top) == width > 1 and list(top[:2]) == ["", "0"] and counts_up(top[1:]):
        return True
    has_corner = not top[0] or (width > 2 and is_word(top[0]) and is_numeral(firsts[0]))
    is_index = counts_up(top[1:]) and (counts_up(firsts) or is_word(firsts[0]))
    # Every symmetric matrix has its first row in its first column, so ask for rising ids too.
    ids = [int(cell) for cell in firsts if cell.isdecimal() and len(cell) < 20]
    is_ids = top[1:] == firsts and len(firsts) == len(ids) > 1 and ids == sorted(set(ids))
    return len(top) == width > 1 and has_corner and (is_index or is_ids)


def _is_all_decimals(rows: Sequence[Sequence[str]], width: int) -> bool:
    """Whether the body is written so that a first row of bare integers is unlikely to be data."""
    cells = [cell for row in rows[1:100] for cell in row[:100]]
    if len(rows) < 3 or not all("." in cell or "," in cell for cell in cells):
        return False
    signs = rows[0][0] == "0", width > 2, any(cell.endswith((".0", ",0")) for cell in cells)
    return sum(signs) >= 2


def _check_widths(rows: _Rows, width: int) -> None:
    for at, row in enumerate(rows, 1):
        if len(row) != width:
            raise InputError(
                f"The rows differ in length: row {at} has {counted(len(row), 'entry')}, "
                f"the others {width}."
            )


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
    if len(kept) > 1 and (_TOTAL.fullmatch(title) or all(is_word(row[-1]) for row in rows)):
        notes.append("The last column holds totals or text and was skipped.")
        kept.pop()
    filled = [at for at in kept if (header and header[at]) or any(row[at] for row in rows)]
    if filled and len(filled) < len(kept):
        notes.append(were(len(kept) - len(filled), "empty column", "skipped"))
    return filled or kept
