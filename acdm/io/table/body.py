"""Find a table's body and its titles. What surrounds them is known by not fitting the columns."""

import csv
import re
from collections.abc import Sequence
from itertools import pairwise, zip_longest

from acdm.errors import InputError
from acdm.io.choices import Choices
from acdm.io.names import are_twins, titled_ends
from acdm.io.table.cells import SHEET, counts_up, has_number, is_numeral, is_word
from acdm.io.table.record import Table, loosely
from acdm.io.table.splitting import Cells, usual, usual_width
from acdm.io.wording import counted, quoted, were

_LONGEST_PREAMBLE, _SAMPLE = 50, 200
_UNIT = re.compile(r"|[-%]|[(\[]\D*[)\]]")
_YEAR = re.compile(r"(?:19|20)\d\d")
_Row = Sequence[str]


def find_body(cells: Cells, choices: Choices, may_be_edges: bool) -> Table:
    """The table in the cells. The user's choices of columns show where its titles are."""
    rows, shape = cells.rows, _Shape(cells, may_be_edges)
    top, first, end = _bounds(shape, choices)
    header = None if top is None else [_title(cell) for cell in rows[top]]
    notes = titles_note(rows[: first if top is None else top], has_header=False)
    if top is not None and header is not None:
        line = "The first line" if top == 0 else "The line"
        notes.append(f"{line}, {quoted(' '.join(rows[top][:20]))}, was read as column names.")
        if any(map(is_numeral, header)) and choices.has_header is None:
            notes[-1] += " If it is data, say --header no."
        if top + 1 < first:
            header = _with_lower_titles(header, rows[top + 1], choices, notes)
    if header is None and (header := _commented_titles(shape, choices)):
        notes.append("The column names were taken from a comment.")
    if end < len(rows):
        last = quoted(" ".join(rows[end][:20]))
        notes.append(were(len(rows) - end, "line", f"skipped below the data, beginning {last}"))
    blanks = [at for at in cells.after_blank if first < at < end]
    if len(blanks) == 1 and 4 * (end - blanks[0]) < end - first:
        notes.append(
            f"A blank line before the last {counted(end - blanks[0], 'row')} was passed over."
        )
    places: Sequence[int] = range(first, end)
    if top is not None and any(map(is_word, rows[top])):
        above = rows[top:first]
        if repeats := sum(rows[at] in above for at in places):
            places = [at for at in places if rows[at] not in above]
            notes.append(were(repeats, "line", "skipped for repeating the titles"))
    body, length = [rows[at] for at in places], usual(cells.lengths[at] for at in places)
    if header is not None and top is not None and body:
        header = _aligned(header, max(cells.lengths[top], len(header)), body, cells, notes)
    uneven = {
        row: cells.lengths[at] - length
        for row, at in enumerate(places)
        if cells.lengths[at] != length and cells.separator != SHEET
        if not length < cells.lengths[at] <= len(header or ())
    }
    return Table(cells, body, header, notes, uneven)


def titles_note(above: Sequence[_Row], has_header: bool) -> list[str]:
    """A note on the lines above the data, if there are any."""
    if not above:
        return []
    first = quoted(" ".join(above[0][:20]))
    if has_header:
        return [f"The first line, {first}, was read as column names."]
    return [were(len(above), "line", f"skipped above the data, beginning {first}")]


class _Shape:
    """The width of the body, and which of its columns hold numbers, as a sample shows."""

    def __init__(self, cells: Cells, may_be_edges: bool) -> None:
        self.cells, self.rows, self.may_be_edges = cells, cells.rows, may_be_edges
        sample = self.rows[:_SAMPLE]
        self.numeric_rows = [at for at, row in enumerate(sample) if any(map(has_number, row[:50]))]
        late = sample[len(sample) // 2 :]
        names = [row for row in late if len(row) > 1 and not any(map(has_number, row[:50]))]
        if may_be_edges and (2 * len(names) > len(late) or not self.numeric_rows):
            core = names or sample
        elif self.numeric_rows:
            core = [sample[at] for at in self.numeric_rows[len(self.numeric_rows) // 2 :]]
        else:
            begins = quoted(" ".join(sample[0][:20]))
            raise InputError(f"No numbers were found; the text begins {begins}.")
        self.width = usual_width(core)
        columns = [[r[at] for r in core if at < len(r)] for at in range(min(self.width, 200))]
        self.is_numeric = [
            sum(map(has_number, column)) >= max(sum(map(is_word, column)), 1) for column in columns
        ]
        self.is_labelled = not self.is_numeric[0]
        self.joins_names = may_be_edges and self.width > 1 and not any(self.is_numeric[:2])

    def numbers_in(self, row: _Row) -> int:
        """How many cells are numbers, as their columns' are."""
        return sum(
            kind and has_number(cell) for cell, kind in zip(row, self.is_numeric, strict=False)
        )

    def is_full(self, row: _Row) -> bool:
        """Whether it is a row of data with nothing amiss."""
        count = sum(self.is_numeric)
        return 0 < self.numbers_in(row) == count and (len(row) >= self.width or count > 1)

    def is_titles(self, at: int) -> bool:
        """Whether the row has words where the body has numbers, and no number."""
        row = self.rows[at]
        over_numbers = [cell for cell, kind in zip(row, self.is_numeric, strict=False) if kind]
        has_words = any(map(is_word, over_numbers)) and not any(map(is_numeral, row[:1000]))
        return has_words and not (self.joins_names and self.recurs(at, (0, 1)))

    def recurs(self, at: int, columns: Sequence[int]) -> bool:
        """Whether a word of this row is a node in a later one."""
        words = {self.rows[at][column] for column in columns if column < len(self.rows[at])}
        later = self.rows[at + 1 : at + 100_000]
        return any(row[c] in words for row in later for c in columns if c < len(row) and row[c])

    def _is_bare(self, row: _Row) -> bool:
        """Whether the row has no first cell and no digit, as a row of units has not."""
        return not row[0] and not any(map(str.isdigit, "".join(row)))

    def is_data(self, at: int) -> bool:
        """A row that might be damaged data counts, to be refused later rather than skipped."""
        row, width = self.rows[at], self.width
        if at and len(row) > 2 and row == [f"({number + 1})" for number in range(len(row))]:
            return False  # Official statistics number their columns so.
        if at and self.is_titles(at - 1) and (all(map(_UNIT.fullmatch, row)) or self._is_bare(row)):
            return False
        if self.joins_names and len(row) > 1 and not self.numbers_in(row):
            is_apart = len(row) != width and (at + 1 in self.cells.after_blank or len(row) > 2)
            is_apart &= not any(map(is_numeral, row[2:])) or at + 1 in self.cells.after_blank
            following = self.rows[min(at + 1, len(self.rows) - 1)][0].lower()
            stem = row[0][:-1].lower()
            are_titles = are_twins(*row[:2]) and len(stem) > 1 and not following.startswith(stem)
            are_titles |= not self.cells.is_spaced and "".join(row).lower() in ("uv", "ij")
            is_unlike = is_apart or are_titles or self.is_titles(at)
            return not is_unlike or self.recurs(at, (0, 1))
        numerals = max(self.numbers_in(row), sum(map(is_numeral, row[:1000])))
        words = sum(map(is_word, row[:1000]))
        if self.numbers_in(row) and self.cells.lengths[at] >= width > len(row):
            return True
        if not words or len(row) == width:
            return numerals > 0 or (len(row) == width and not words)
        if len(row) > width > 1 and all(map(is_numeral, row[-width:])):
            return True
        if words == 1 and is_word(row[0]) and numerals:
            return self.is_labelled or numerals > 1 or (width == 1 and "." in row[-1])
        return numerals > words or self.is_full(row)


def _bounds(shape: _Shape, choices: Choices) -> tuple[int | None, int, int]:
    """The row of titles if there is one, the first row of data, and the end of the data."""
    rows, start = shape.rows, _end_of_preamble(shape)
    top = None if choices.has_header is False else _named_row(shape, choices, start)
    commented = _commented_titles(shape, choices)
    is_in_comment = commented and not choices.has_header
    if is_in_comment and top is not None and len(rows[top]) < shape.width:
        top = None
    later = range(start if top is None else top + 1, min(len(rows), start + _LONGEST_PREAMBLE))
    first = next((at for at in later if shape.is_data(at)), None)
    if top is not None:
        first = first if first and any(shape.is_numeric) else top + 1
        return top, first, _end_of_body(shape, first)
    if first is None:
        raise InputError("No rows of numbers were found near the top of the table.")
    end = _end_of_body(shape, first)
    top = None if is_in_comment else _header_above(shape, first, end)
    if choices.has_header is False:
        return None, first if top is None else top, end
    if top is not None or commented:
        return top, first, end
    if choices.has_header and first and len(rows[first - 1]) >= shape.width - 1:
        return first - 1, first, end
    if choices.has_header or _has_numbers_for_titles(rows[first:end], shape.width):
        return first, first + 1, end
    return None, first, end


def _end_of_preamble(shape: _Shape) -> int:
    """The last blank line or block of titles that has data below it, and none above."""
    start = full_rows = 0
    last = min(_LONGEST_PREAMBLE, max(shape.numeric_rows, default=0))

    def is_titles(at: int) -> bool:
        return len(shape.rows[at]) >= max(shape.width - 1, 2) and shape.is_titles(at)

    for at in range(1, last + 1 if any(shape.is_numeric) else 0):
        above, is_apart = shape.rows[at - 1], at in shape.cells.after_blank
        is_edge = shape.joins_names and shape.recurs(at - 1, (0, 1))
        if is_edge or (above[0] and not is_word(above[0])):
            break
        full_rows += shape.is_full(above)
        # Export details such as "Runs, 10" can look like a row or two of a narrow table.
        begins_titles = is_titles(at) and (is_apart or not is_titles(at - 1))
        if (begins_titles and full_rows <= 2 * is_apart) or (is_apart and not shape.is_labelled):
            start = at
    return start


def _named_row(shape: _Shape, choices: Choices, start: int) -> int | None:
    """The row that has the titles which the user gave, or those of an edge's two ends."""
    head = shape.rows[:_LONGEST_PREAMBLE]
    names = {
        loosely(name)
        for name in choices.columns
        if not (name.isdecimal() and len(name) < 9 and int(name) <= shape.width)
    }
    merits = {
        at: (min(sum(map(bool, row)) + (not row[0]), shape.width), found, at >= start)
        for at, row in enumerate(head)
        if (found := len(names.intersection(map(loosely, filter(None, row[:1000])))))
    }
    if merits:
        wordy = [at for at in merits if not shape.is_full(head[at])]
        return max(wordy or merits, key=merits.__getitem__)
    for at, row in enumerate(head[:20] if shape.may_be_edges else ()):
        is_sentence = shape.cells.is_spaced and len(row) > shape.width + 1
        ends = None if is_sentence or any(map(is_numeral, row)) else titled_ends(row)
        if ends and not shape.recurs(at, ends):  # In a flow network, "source" may be a node.
            return at
    return None


def _header_above(shape: _Shape, first: int, end: int) -> int | None:
    """The nearest row above the data that is as wide, unless it gives the units of another."""
    rows, width, cells = shape.rows, shape.width, shape.cells
    for at in reversed(range(max(first - 3, 0), first)):
        row = rows[at]
        is_wide = len(row) == width or (len(row) > width > 1 and not cells.is_spaced)
        is_wide |= cells.lengths[at] >= width and 2 * sum(map(bool, row)) > width
        is_wide &= not (shape.joins_names and at + 1 in cells.after_blank)
        has_titles_above = at > 0 and at not in cells.after_blank and len(rows[at - 1]) >= len(row)
        if is_wide and has_titles_above and _are_units(row, rows[at - 1]):
            return at - 1
        if is_wide and not (cells.is_spaced and len(row) > width):
            return at
        # R and pandas put no name over the row labels; a title can be one word short by chance.
        if len(row) == width - 1 and "=" not in row:
            firsts = [one[0] for one in rows[first:end]]
            is_likely = len(firsts) == len(row) or row == ["x"]
            is_likely |= len(row) > 1 and not cells.is_spaced
            if shape.may_be_edges and len(row) > 1 and at + 1 not in cells.after_blank:
                ends = [one[1:3] for one in rows[first:end][:_SAMPLE] if len(one) > 2]
                is_likely |= not {end for end, _ in ends}.isdisjoint(end for _, end in ends)
                is_likely |= all(is_word(cell) for pair in ends for cell in pair)
            if is_likely and (counts_up(firsts) or firsts == row):
                return at
    return None


def _with_lower_titles(
    upper: list[str], lower: _Row, choices: Choices, notes: list[str]
) -> list[str]:
    """The titles, given a second line. That has units or, under merged cells, titles."""
    line = quoted(" ".join(lower[:20]))
    pairs = list(zip_longest(upper, map(_title, lower), fillvalue=""))
    if all(above or not below for above, below in pairs[1:]) or not all(
        map(is_word, filter(None, lower))
    ):
        notes.append(f"The line under the titles, {line}, was taken for units or a remark.")
        return upper
    notes.append(f"The titles go on in the next line, {line}.")
    named = set(map(loosely, choices.columns))
    return [above if loosely(above) in named else below or above for above, below in pairs]


def _are_units(row: _Row, above: _Row) -> bool:
    has_signs = any(re.search(r"^[(\[]|[/%°²$€£]", cell) for cell in row)
    is_terse = all(len(cell) <= len(title) for cell, title in zip(row, above, strict=False))
    is_whole = all(above[1:]) and len(set(above)) == len(above)
    return is_whole and (has_signs or len(set(row)) < len(row) or (is_terse and len(row) > 2))


def _commented_titles(shape: _Shape, choices: Choices) -> list[str] | None:
    """The names in a comment such as NumPy writes for a header, if there is a use for them."""
    cells = shape.cells
    for comment in reversed(cells.comments[:20] if choices.has_header is not False else []):
        text = comment.lstrip("#%/ \t")
        is_cut = not cells.is_spaced and cells.separator in text
        cut = next(csv.reader([text], delimiter=cells.separator)) if is_cut else text.split()
        titles = list(map(_title, cut))
        names = {loosely(name) for name in choices.columns}
        is_wanted = choices.has_header or not names.isdisjoint(map(loosely, titles))
        is_wanted |= shape.may_be_edges and titled_ends(titles) is not None
        if len(titles) == shape.width and all(map(is_word, titles)) and is_wanted:
            return titles
    return None


def _title(cell: str) -> str:
    cell = " ".join(cell.split())
    return cell[1:-1] if len(cell) > 2 and cell[0] == cell[-1] == "'" else cell


def _has_numbers_for_titles(rows: list[list[str]], width: int) -> bool:
    """Whether the first row numbers the columns, or has years over other kinds of number."""
    top, *rest = rows
    if not rest:
        return False
    if _are_years(top, rest):
        return True
    firsts = [row[0] for row in rest]
    if len(top) == width and counts_up(top) and _is_all_decimals(top, rest):
        return True
    if len(top) == width - 1:
        return top[0] == firsts[0] == "0" and counts_up(top) and counts_up(firsts)
    if len(top) != width or width < 2:
        return False
    if top[:2] == ["", "0"] and counts_up(top[1:]):
        return True
    has_corner = not top[0] or (width > 2 and is_word(top[0]) and is_numeral(firsts[0]))
    is_index = counts_up(top[1:]) and (counts_up(firsts) or is_word(firsts[0]))
    # Every symmetric matrix has its first row in its first column, so ask for rising ids too.
    ids = [int(cell) for cell in firsts if cell.isdecimal() and len(cell) < 20]
    is_ids = top[1:] == firsts and len(firsts) == len(ids) > 1 and ids == sorted(set(ids))
    return has_corner and (is_index or is_ids)


def _are_years(top: _Row, rest: Sequence[_Row]) -> bool:
    """Whether the row's numbers are a run of years, over numbers that seldom look like years."""
    years = [cell for cell in top if is_numeral(cell)]
    is_enough = len(years) > 2 or len(top) > len(years) > 1
    if len(rest) < 3 or not is_enough or not all(map(_YEAR.fullmatch, years)):
        return False
    steps = {abs(int(later) - int(earlier)) for earlier, later in pairwise(years)}
    below = [cell for row in rest[:_SAMPLE] for cell in row[:_SAMPLE] if is_numeral(cell)]
    is_alone = 10 * sum(_YEAR.fullmatch(cell) is not None for cell in below) < len(below)
    return steps in ({1}, {2}, {5}, {10}) and is_alone


def _is_all_decimals(top: _Row, rest: Sequence[_Row]) -> bool:
    """Whether the body is written so that a first row of bare integers is unlikely to be data."""
    cells = [cell for row in rest[:100] for cell in row[:100]]
    if len(rest) < 2 or not all("." in cell or "," in cell for cell in cells):
        return False
    return (top[0] == "0") + (len(top) > 2) + any(c.endswith((".0", ",0")) for c in cells) >= 2


def _end_of_body(shape: _Shape, first: int) -> int:
    """Where the remarks begin: short rows of words, or anything unlike data after a blank line."""
    rows, end = shape.rows, len(shape.rows)
    for at in sorted(shape.cells.after_blank, reverse=True):
        block = rows[at:end]
        is_unlike = all(is_word(row[0]) and not shape.is_full(row) for row in block[:20])
        if at <= first or len(block) > 20 or not is_unlike or shape.joins_names:
            break
        if any(len(row) >= shape.width and shape.numbers_in(row) > 1 for row in block):
            break
        end = at
    while end > first + 1:
        row = rows[end - 1]
        is_label = shape.is_labelled and (" " not in row[0] or (len(row) > 1 and shape.joins_names))
        is_prose = is_word(row[0]) and not is_label and not any(map(is_numeral, row[1:]))
        if len(row) == shape.width or not is_prose:
            break
        end -= 1
    return end


def _aligned(
    header: list[str], written: int, body: list[list[str]], cells: Cells, notes: list[str]
) -> list[str]:
    """The titles over their own columns. An empty last title is no missing first one."""
    width = usual_width(body)
    if cells.separator == SHEET or (written >= width and not cells.is_spaced):
        return header
    if width <= len(header) <= max(map(len, body)):
        return header
    firsts = [row[0] for row in body]
    are_names = len(set(firsts)) == len(firsts) and all(
        c.rstrip(".").isdecimal() or is_word(c) for c in firsts
    )
    if len(header) == width - 1 and are_names:
        notes.append("The rows have a cell more than the header, so each begins with its name.")
        return ["", *header]
    raise InputError(
        f"The header has {counted(len(header), 'title')}, but the rows have {width} cells. Give "
        "each column one title, and put quotes round any cell that holds the separator."
    )
