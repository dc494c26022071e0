"""Cut text into rows of cells, finding the separator and setting comments aside."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from acdm import limits
from acdm.arrays import Floats
from acdm.errors import InputError
from acdm.io.choices import Want
from acdm.io.decoding import first_lines
from acdm.io.numerals import check_word_count, plain_rows
from acdm.io.text.cells import is_numeral, is_word

_COMMENT = r"(?:%|//|#(?![,;]|N/A|DIV/0|VALUE!|REF!|NAME\?|NUM!|NULL!|#+[,;\t]))"
"""A spreadsheet's error values and a column headed # are data."""
_COMMENT_LINE = re.compile(rf"^[ \t]*+{_COMMENT}.*\n?", re.MULTILINE)
_SPACED_COMMENT_LINE = re.compile(r"^[ \t]*+(?:%|//|#(?!\w)).*\n?", re.MULTILINE)
_HASHTAG_CELL = re.compile(r"^(?![#%]\s).{0,200}?[,;\t]#[^\W\d]\w*+(?![/!?])", re.MULTILINE)
_TRAILING_COMMENT = re.compile(r"(?<=[ \t])[#%](?:[ \t][^\n\",;#%]*+)?$", re.MULTILINE)
_EXCEL_SEPARATOR = re.compile(r'\s*+"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_RULE = re.compile(r"^[-=+|: ]{3,}+$\n?", re.MULTILINE)
_INDENTED_OVER_INDEX = re.compile(r"\n*+ ++\S.*\n0 ")  # How pandas prints its header.
_QUOTED = re.compile(r'"[^"]*"')
_WORD = re.compile(r'"([^"]*)"(?!\S)|(\S+)')
_ONLY_NUMBERS = re.compile(r"[-+−\d.,;|&eE\s/]+")
_DECIMAL_COMMA = re.compile(r"[-+−]?[\d.]+,\d+(?:[eE][-+]?\d+)?")


@dataclass
class Table:
    """Rows of stripped cells, without blank rows and without empty cells at their ends."""

    separator: str
    """A space stands for any white space, and "cell" for a spreadsheet."""
    rows: list[list[str]] = field(default_factory=list)
    gaps: set[int] = field(default_factory=set)
    """The rows that come after a blank line."""
    comments: list[str] = field(default_factory=list)

    def add(self, cells: list[str]) -> None:
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            self.rows.append(cells)
        elif self.rows:
            self.gaps.add(len(self.rows))

    def trimmed(self) -> "Table":
        """Without the empty columns on the left, which a title may reach into."""
        wide = [row for row in self.rows if len(row) > 1]
        if not wide or any(row[0] for row in wide) or any(is_numeral(r[0]) for r in self.rows):
            return self
        margin = min(next(at for at, cell in enumerate(row) if cell) for row in wide)
        self.rows = [row[margin:] or row for row in self.rows]
        return self

    def looks_like_data(self) -> bool:
        """Whether the table looks like data, and not like a page of notes."""
        cells = [cell for row in self.rows[-50:] for cell in row if cell]
        if 2 * sum(map(is_numeral, cells)) >= len(cells) > 0:
            return True
        return len(self.rows) > 2 and usual_width(self.rows) > 1 and len(cells) > 5


def usual_width(rows: list[list[str]]) -> int:
    """The commonest length of a row; in a tie, that of the longer rows."""
    counts = Counter(map(len, rows))
    return max(counts, key=lambda width: (counts[width], width))


@dataclass(frozen=True)
class Delimited:
    """Text whose separator is known and whose comments are gone."""

    body: str
    separator: str
    comments: list[str]
    """Those near the top, which may say what the table is."""
    comment_count: int = 0

    def plain_numbers(self) -> Floats | None:
        """The whole text as an array, if it holds nothing but equal rows of ordinary numbers."""
        check_word_count(self.body, 3 * (limits.MAX_ENTRIES + 1))
        if self.separator != " " and self.body.count(self.separator) > 3 * limits.MAX_ENTRIES:
            return None
        return plain_rows(self.body, None if self.separator == " " else self.separator)

    def table(self) -> Table:
        lines = self.body.count("\n")
        limits.check_count(lines // 2, limits.MAX_DIMENSION + 100, "rows")
        check_word_count(self.body, limits.MAX_TABLE_CELLS, "cells")
        if self.separator != " ":
            limits.check_count(self.body.count(self.separator), limits.MAX_TABLE_CELLS, "cells")
        table = Table(self.separator, comments=self.comments)
        try:
            for cells in self._rows():
                table.add(cells)
        except csv.Error as error:
            raise InputError("A quote is never closed, or a cell is far too long.") from error
        if not table.rows:
            raise InputError("The file holds no data, only comments or separators.")
        top, *rest = table.rows[:2]
        is_short = bool(rest) and len(top) == len(rest[0]) - 1 and all(map(is_word, top))
        if self.separator == " " and is_short and _INDENTED_OVER_INDEX.match(self.body):
            top.insert(0, "")
        return table.trimmed()

    def _rows(self) -> Iterator[list[str]]:
        lines = self.body.split("\n")
        if self.separator == " ":
            for line in lines:
                line = line.rstrip(";, \t")
                yield [a or b for a, b in _WORD.findall(line)] if '"' in line else line.split()
            return
        ended = (line + "\n" for line in lines)
        for cells in csv.reader(ended, delimiter=self.separator, skipinitialspace=True):
            if cells and cells[-1].endswith("\n"):  # The quote ran to the end of the text.
                raise csv.Error
            yield list(map(str.strip, cells))


def delimited(text: str, want: Want) -> Delimited:
    declared = _EXCEL_SEPARATOR.match(text)
    text = text[declared.end() :] if declared else text
    comments: list[str] = []
    count = 0
    if "#" in text or "%" in text or "//" in text:
        has_hashtags = want in ("graph", "any") and _has_hashtag_nodes(text[:100_000])
        pattern = _SPACED_COMMENT_LINE if has_hashtags else _COMMENT_LINE
        comments = [line.strip()[:500] for line in pattern.findall(text, 0, 100_000)]
        text, count = pattern.subn("", text)
        text = _TRAILING_COMMENT.sub("", text)
    if "--" in text or "==" in text:
        text = _RULE.sub("", text)
    lines = [_QUOTED.sub("q", line[:5_000]) for line in first_lines(text, 200)]
    is_series = text.startswith(",0\n")  # As pandas writes one.
    separator = declared[1] if declared else "," if is_series else _separator(lines, want)
    return Delimited(text, separator, comments, count)


def _has_hashtag_nodes(head: str) -> bool:
    """Whether a word such as #tea stands as a cell, so that a line may begin with one too."""
    leading = set(re.findall(r"^(#\w++) ", head, re.MULTILINE))
    following = set(re.findall(r"^[^\s#%]\S*+ ++(#\w++)", head, re.MULTILINE))
    return bool(leading & following or _HASHTAG_CELL.search(head))


def _separator(lines: list[str], want: Want) -> str:
    """The separator, judged by the lines of numbers if any: titles hold commas of their own."""
    lines = [line for line in (line.strip(";, \t") for line in lines) if line]
    numeric = [line for line in lines if _ONLY_NUMBERS.fullmatch(line)]
    judged = (
        numeric if numeric and (lines[-1] in numeric or 2 * len(numeric) > len(lines)) else lines
    )
    for separator in "\t;|&,":
        has_it = [separator in line for line in judged]
        if not (2 * sum(has_it) > len(judged) or has_it[-2:] == [True, True]):
            continue
        if separator == "\t" and judged is numeric and any(map(_mixes_tabs_and_spaces, judged)):
            return " "
        if separator == "&" and judged is not numeric:
            continue
        if separator == "," and _commas_are_decimal(lines, judged, want):
            return " "
        return separator
    # One column, unless spaces divide it. A comma in only some rows is left for them to explain.
    has_commas = any("," in line for line in judged[-1:] + numeric)
    return "," if has_commas and not _commas_are_decimal(lines, judged, want) else " "


def _mixes_tabs_and_spaces(line: str) -> bool:
    cells = [cell.strip() for cell in line.split("\t")]
    is_grouped = re.compile(r"[-+−]?\d{1,3}(?: \d{3})+[.,]\d+").fullmatch
    return len(cells) == 1 or any(" " in cell and not is_grouped(cell) for cell in cells)


def _commas_are_decimal(lines: list[str], judged: list[str], want: Want) -> bool:
    words = [line.split() for line in judged]
    if not all(_DECIMAL_COMMA.fullmatch(word) for row in words for word in row if "," in word):
        return False
    if len(words[-1]) > 1:
        return True
    has_two_titles = len(lines) > len(judged) and "," in lines[-len(judged) - 1]
    if want != "vector" or len(judged) < 2 or has_two_titles or "." in "".join(judged):
        return False
    if all("," in line for line in judged):
        firsts = [line.partition(",")[0] for line in judged]
        counts_rows = any(firsts == [str(n + base) for n in range(len(firsts))] for base in (0, 1))
        if len(judged) == 2 or counts_rows:
            raise InputError(
                f'"{judged[0][:40]}" may be one number with a decimal comma, or two columns. '
                "Write one number on each line, with a decimal point."
            )
    return True
