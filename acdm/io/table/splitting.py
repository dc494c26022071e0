"""Cut text into rows of cells, finding the separator and setting comments aside."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sized
from dataclasses import dataclass, field

from acdm import limits
from acdm.arrays import Floats
from acdm.errors import InputError
from acdm.io.decoding import first_lines
from acdm.io.numerals import check_word_count, plain_rows
from acdm.io.table.cells import has_number, is_numeral, is_word

SPACE, ALIGNED = " ", "  "
"""The separators that are no one character: any white space, and two spaces or more."""

_COMMENT = r"(?:%|//|#(?![,;\t]|N/A|DIV/0|VALUE!|REF!|NAME\?|NUM!|NULL!|#+[,;\t]))"
"""A spreadsheet's error values and a column headed # are data."""
_SPACED_COMMENT = r"[ \t]*+(?:%|//|#(?![\w,;\t]))"
_COMMENT_LINE = re.compile(rf"^(?: *+{_COMMENT}|{_SPACED_COMMENT}(?!.*\t)).*\n?", re.MULTILINE)
_SPACED_COMMENT_LINE = re.compile(rf"^{_SPACED_COMMENT}.*\n?", re.MULTILINE)
_REMARK_IN_LINE = re.compile(r"(?<=[ \t])[#%](?: [^\n\t\",;|#%]*+)?$", re.MULTILINE)
_REMARK_IN_CELL = re.compile(r"(?<! ) ++# .*|(?<=\d) ++(?:% .*|#$)")
_EXCEL_SEPARATOR = re.compile(r'\s*+"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_RULE = re.compile(r"^[-=+|: ]{3,}+$\n?", re.MULTILINE)
_INDENTED_OVER_INDEX = re.compile(r"\n*+ ++\S.*\n0 ")  # How pandas prints its header.
_QUOTED = re.compile(r'(?<![^\s,;|])"(?:[^"\n]*+|[^"]{0,100}+)"(?:"[^"\n]*+")*+')
_WORD = re.compile(r'"([^"]*)"(?!\S)|(\S+)')
_ONLY_NUMBERS = re.compile(r"[-+−\d.,;|&eE\s/]+")
_EMPHASIS = re.compile(r"(\*\*|`)([^|\n*`]++)\1")
_BOXED_NUMBERS = re.compile(r"\d {2,}+[-.\d][^|]*+\|")
_LETTERS = re.compile(r"[^\W\d]{3}")
_WIDE_SPACE = re.compile(r"\s{2,}+|\t")


@dataclass
class Cells:
    """Rows of stripped cells, without blank rows and without empty cells at their ends."""

    separator: str
    comments: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    lengths: list[int] = field(default_factory=list)
    """How many cells each row was written with, the empty ones at its end included."""
    after_blank: set[int] = field(default_factory=set)
    """The rows that come after a blank line."""

    @property
    def is_spaced(self) -> bool:
        """Whether an empty cell cannot be written, and a name may have been cut in two."""
        return self.separator in (SPACE, ALIGNED)

    def add(self, cells: list[str]) -> None:
        length = len(cells)
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            self.rows.append(cells)
            self.lengths.append(length)
        elif self.rows:
            self.after_blank.add(len(self.rows))

    def trimmed(self) -> "Cells":
        """Without the empty columns on the left, which a title may reach into."""
        wide = [row for row in self.rows if len(row) > 1]
        if not wide or any(row[0] for row in wide) or any(is_numeral(r[0]) for r in self.rows):
            return self
        margin = min(next(at for at, cell in enumerate(row) if cell) for row in wide)
        self.rows = [row[margin:] or row for row in self.rows]
        self.lengths = [length - margin for length in self.lengths]
        return self


def usual(numbers: Iterable[int]) -> int:
    """The commonest number; in a tie, the greater."""
    counts = Counter(numbers)
    return max(counts, key=lambda number: (counts[number], number), default=0)


def usual_width(rows: Iterable[Sized]) -> int:
    return usual(map(len, rows))


@dataclass(frozen=True)
class Delimited:
    """Text whose separator is known and whose comment lines are gone."""

    body: str
    separator: str
    comments: list[str]
    """Those near the top, which may say what the table is."""
    comment_count: int = 0

    def plain_numbers(self) -> Floats | None:
        """The whole text as an array, if it holds nothing but equal rows of ordinary numbers."""
        check_word_count(self.body, 3 * (limits.MAX_ENTRIES + 1))
        if self.separator in (SPACE, ALIGNED):
            return plain_rows(self.body)
        is_small = self.body.count(self.separator) <= 3 * limits.MAX_ENTRIES
        return plain_rows(self.body, self.separator) if is_small else None

    def cells(self) -> Cells:
        cells = Cells(self.separator, self.comments)
        limits.check_count(self.body.count("\n") // 2, limits.MAX_DIMENSION + 100, "rows")
        check_word_count(self.body, limits.MAX_TABLE_CELLS, "cells")
        if not cells.is_spaced:
            limits.check_count(self.body.count(self.separator), limits.MAX_TABLE_CELLS, "cells")
        has_remarks = "#" in self.body or "%" in self.body
        try:
            for row in _rows(self.body.split("\n"), self.separator):
                cells.add(_without_remark(row) if has_remarks and row else row)
        except csv.Error as error:
            raise InputError("A quote is never closed, or a cell is far too long.") from error
        if not cells.rows:
            raise InputError("The file holds no data, only comments or separators.")
        top, *rest = cells.rows[:2]
        is_short = bool(rest) and len(top) == len(rest[0]) - 1 and all(map(is_word, top))
        if cells.is_spaced and is_short and _INDENTED_OVER_INDEX.match(self.body):
            top.insert(0, "")
            cells.lengths[0] += 1
        return cells.trimmed()


def delimited(text: str) -> Delimited:
    declared = _EXCEL_SEPARATOR.match(text)
    text = text[declared.end() :] if declared else text
    if "--" in text or "==" in text:
        text = _RULE.sub("", text)
    head = _head(text)
    comments: list[str] = []
    count = 0
    if "#" in text or "%" in text or "//" in text:
        pattern = _SPACED_COMMENT_LINE if _are_marked_lines_rows(head) else _COMMENT_LINE
        comments = [line.strip()[:500] for line in pattern.findall(text, 0, 100_000)]
        text, count = pattern.subn("", text)
        head = _head(text)
    is_series = text.startswith(",0\n")  # As pandas writes one.
    separator = declared[1] if declared else "," if is_series else _separator(head)
    if separator == "|":
        text = _EMPHASIS.sub(r"\2", text)
        if 2 * sum(_BOXED_NUMBERS.search(line) is not None for line in head) > len(head):
            text = text.replace("|", " ")  # The bars are a frame round aligned columns.
            separator = _separator(_head(text))
    if separator == SPACE and ("#" in text or "%" in text):
        text = _REMARK_IN_LINE.sub("", text)
    return Delimited(text, separator, comments, count)


def _head(text: str) -> list[str]:
    """The first lines, with each quoted cell masked."""
    return _QUOTED.sub("q", "\n".join(line[:2_000] for line in first_lines(text, 200))).split("\n")


def _rows(lines: list[str], separator: str) -> Iterator[list[str]]:
    if separator in (SPACE, ALIGNED):
        for line in lines:
            line = line.rstrip(";, \t")
            if separator == ALIGNED:
                yield [cell.strip('"') for cell in _WIDE_SPACE.split(line.strip())]
            else:
                yield [a or b for a, b in _WORD.findall(line)] if '"' in line else line.split()
        return
    ended = (line + "\n" for line in lines)
    for cells in csv.reader(ended, delimiter=separator, skipinitialspace=True):
        if cells and cells[-1].endswith("\n"):  # The quote ran to the end of the text.
            raise csv.Error
        yield list(map(str.strip, cells))


def _without_remark(row: list[str]) -> list[str]:
    """A title such as "# rooms" or "yield %" is no remark, since no number comes before it."""
    if row[-1][:2] in ("# ", "% ") and any(map(is_numeral, row[:-1])):
        return row[:-1]
    row[-1] = _REMARK_IN_CELL.sub("", row[-1])
    return row


def _split(lines: list[str], separator: str) -> list[list[str]]:
    """A quick cut of lines whose quoted cells have been masked."""
    if separator in (SPACE, ALIGNED):
        return list(_rows(lines, separator))
    return [[cell.strip() for cell in line.split(separator)] for line in lines]


def _separator(lines: list[str]) -> str:
    """The one that gives the most rows of equal length, and then leaves most numbers whole."""
    lines = [line for line in (_REMARK_IN_LINE.sub("", one).strip(";, ") for one in lines) if line]
    aligned, spaced = _merit(lines, ALIGNED), _merit(lines, SPACE)
    is_aligned = aligned[0] > max(spaced[0], 2) and aligned[1] > 0.8 * spaced[1]
    space = ALIGNED if is_aligned and not any(map(_is_run_together, lines)) else SPACE
    # Titles hold commas and spaces of their own, so lines of bare numbers are the better evidence.
    bare = list(filter(_ONLY_NUMBERS.fullmatch, lines))
    lines = bare if bare and (lines[-1] in bare or 2 * len(bare) > len(lines)) else lines
    marks = {mark: _merit(lines, mark) for mark in "\t;|,&" if any(mark in line for line in lines)}
    if marks.get("&", (0, 1))[1] < 0.9:  # It divides only the numbers of a LaTeX table.
        del marks["&"]
    if not marks:
        return space
    # A separator that breaks up most of the numbers is wrong, however even its rows are.
    best_share = max(share for _, share in marks.values())
    mark = max(marks, key=lambda one: (marks[one][1] >= best_share / 2, marks[one]))
    is_rare = 2 * sum(mark in line for line in lines) <= len(lines)
    # Any sentence has spaces, so it is no evidence for them.
    judged = [line for line in lines if is_rare or mark in line or not _LETTERS.search(line)]
    (rows, share), (spaced_rows, spaced_share) = _merit(judged, mark), _merit(judged, space)
    is_close_enough = mark == "," or (lines is bare and spaced_rows > rows)
    if spaced_rows >= rows and spaced_share > share + (0 if is_close_enough else 0.1):
        return space
    # In one column of numbers, a comma in only some rows is left for them to explain.
    is_in_data = mark in lines[-1] or any(mark in one and is_numeral(one) for one in lines)
    return space if is_rare and spaced_share >= share and not is_in_data else mark


def _is_run_together(line: str) -> bool:
    """Whether a minus sign has taken the room between two aligned numbers."""
    return re.search(r"\d -?\d+\.\d", line) is not None


def _merit(lines: list[str], separator: str) -> tuple[int, float]:
    """How many rows have the usual length, and the share of all digits that lie in numbers."""
    rows = _split(lines, separator)
    numeric = [row for row in rows if any(map(is_numeral, row))]
    width = usual_width([row for row in numeric or rows if len(row) > 1])
    whole = "".join(cell for row in rows for cell in row if has_number(cell))
    share = sum(map(str.isdigit, whole)) / (sum(map(str.isdigit, "".join(lines))) or 1)
    return sum(len(row) == width for row in rows), share


def _are_marked_lines_rows(head: list[str]) -> bool:
    """Whether lines such as "#2040,48,1.7" or "#tea milk" fit the table, and are no comments."""
    lines = [line for line in head if line and not _SPACED_COMMENT_LINE.match(line)]
    if not any(line[0] == "#" and _COMMENT_LINE.match(line) for line in lines):
        return False
    rows = [row for row in _split(lines, _separator(lines)) if row]
    if any(re.fullmatch(r"#[^\W\d]\w*", cell) for row in rows for cell in row[1:2]):
        return True
    width = usual_width(rows)
    firsts = [row[0] for row in rows if len(row) == width and any(map(has_number, row[1:]))]
    plain = [first for first in firsts if first[:1] != "#"]
    if len(plain) > 1 and all(map(is_numeral, plain)):
        return False
    # A row that was commented out is like the others, once its mark is gone.
    shapes = set(map(_shape, plain))
    return any(first[:1] == "#" and _shape(first[1:]) not in shapes for first in firsts)


def _shape(cell: str) -> str:
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d](?: ?[^\W\d])*+", "a", cell))
