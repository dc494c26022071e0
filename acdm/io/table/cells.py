"""What one cell is, and the numbers in cells, where a comma may mark decimals or thousands."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Literal

import numpy as np

from acdm.errors import InputError
from acdm.io.entries import EntryValues
from acdm.io.numerals import number, with_plain_signs
from acdm.io.wording import quoted

_LEAD = r"[+-]?[1-9]\d{0,2}"
_COMMA_GROUPS = re.compile(rf"{_LEAD}(?:,\d{{2,3}})*,\d{{3}}(?:\.\d*)?")
_POINT_GROUPS = re.compile(rf"{_LEAD}(?:\.\d{{3}})+(?:,\d*)?")
_SPACE_GROUPS = re.compile(rf"{_LEAD}(?:[ '’]\d{{3}})+(?:[.,]\d*)?")
_DECIMAL_COMMA = re.compile(r"[+-]?\d*,\d+(?:[eEdD][+-]?\d+)?")
_GROUPED = re.compile(
    "|".join(form.pattern for form in (_DECIMAL_COMMA, _COMMA_GROUPS, _POINT_GROUPS, _SPACE_GROUPS))
)
_GAP = r"n[/.]?a\.?|null|none|#(?:N/A|DIV/0|VALUE|REF|NAME|NUM|NULL)[!?]?|[-–—?.…]+|<NA>"
"""How programs and people write that a cell has no value."""
_IS_GAP = re.compile(rf"|nan|{_GAP}", re.IGNORECASE)
_SPOILT = re.compile(
    r"[-+−(\[$€£~<>']{0,3}[.,]?\d[\d.,]*+(?:[eE][-+]?\d*)?[-+)\]%*?'†]{0,3}(?: ?[^\s\d]{1,4})?"
    rf"|{_GAP}|#[A-Z/0]+[!?]",
    re.IGNORECASE,
)
_MEASURE = re.compile(
    r"(?P<owed>\()?(?P<sign>[-+]?) ?(?P<before>(?:[A-Z]{0,2}\$|[€£¥₹₩₽])?) ?"
    r"(?P<digits>[-+]?[.,]?\d(?:[\d.,'’]| (?=\d{3}))*+(?:[eE][-+]?\d++)?)(?P<minus>-?) ?"
    r"(?P<after>(?:(?:[^\W\d_]|[%‰°$€£¥₹₩₽])[\w/%°.]{0,11}(?: [a-z]{1,3})?)?)(?(owed)\))"
)
FOOTNOTE = re.compile(r"(?<=[\d%]) ?(?:[*†‡]{1,3}|\([a-z]{1,2}\)|\[\w{1,2}\])$")
_SIGN_OUTSIDE = re.compile(r"^([$€£¥₹]) *\(")
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?"
_DATE = re.compile(
    r"(?:\d{1,4}([-/.])\d\d?\1(?:\d\d?|\d{4})|(?:19|20)\d\d[-/ ]?[QW]\d\d?|(?:19|20)\d\d[-/]\d\d?"
    rf"|[01]?\d[-/](?:19|20)\d\d|0\d/\d\d?|\d\d?/0\d"
    rf"|\d\d?[- ]?{_MONTH}(?:[- ]?\d+(?::[\d:.]+)?)?|{_MONTH}[- ][\d, ]+)"
    r"(?:[ T]\d\d?:\d\d.*)?|\d+:\d\d(?:[:. ].*)?",
    re.IGNORECASE,
)
_NOTES = {
    ",": "Commas were read as decimal marks.",
    ".": "Commas inside numbers were read as thousands separators.",
}
SHEET = "cell"
"""What stands for the separator in a spreadsheet."""
TRUTH = {"true": 1.0, "false": 0.0}

Mark = Literal[".", ","]


def is_numeral(cell: str) -> bool:
    """Whether the cell is a number under some convention for commas and points."""
    if cell[:1].isalpha() and len(cell) > len("infinity"):
        return False
    if number(cell) is not None:
        return "/" not in cell or not is_date(cell)
    if cell.lower() in TRUTH:
        return True
    return len(cell) < 400 and _GROUPED.fullmatch(with_plain_signs(cell)) is not None


def is_word(cell: str) -> bool:
    """Whether the cell is a name. "n/a" and "12 kg" are spoilt numbers, never to be skipped."""
    return bool(cell) and not is_numeral(cell) and not _SPOILT.fullmatch(cell[:400])


def is_gap(cell: str) -> bool:
    return len(cell) < 20 and _IS_GAP.fullmatch(cell) is not None


def is_date(cell: str) -> bool:
    """Whether the cell is a date, a month or a time of day. So 07/2023 is no fraction."""
    return len(cell) < 40 and _DATE.fullmatch(cell) is not None


def measure(cell: str) -> tuple[str, str] | None:
    """The numeral and the unit of a cell such as 7.2%, $1,200, 12 kg or an accountant's (350)."""
    if len(cell) > 60 or cell[:3].isalpha():
        return None
    if zero := re.fullmatch(r"([$€£]) *-", cell):  # An accountant's zero.
        return "0", zero[1]
    bare = _SIGN_OUTSIDE.sub(r"(\1", FOOTNOTE.sub("", with_plain_signs(cell.strip("'"))))
    found = _MEASURE.fullmatch(bare)
    if not found or not is_numeral(found["digits"]) or is_date(cell):
        return None
    is_negative = found["owed"] or found["minus"] or found["sign"] == "-"
    numeral = f"-{found['digits'].lstrip('+-')}" if is_negative else found["digits"]
    return numeral, found["before"] + found["after"]


def has_number(cell: str) -> bool:
    """Whether the cell is a number, with or without a unit."""
    return is_numeral(cell) or measure(cell) is not None


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the sequence counts 0, 1, 2, … or 1, 2, 3, …"""
    return any(all(cell == str(n) for n, cell in enumerate(cells, base)) for base in (0, 1))


def column_values(
    numerals: list[str], usual_mark: Mark | None, place: str, notes: list[str]
) -> EntryValues:
    """A column's numbers. The decimal mark that its own cells show outranks the table's."""
    with suppress(ValueError):
        if usual_mark == "." or not any("." in numeral for numeral in numerals):
            return np.fromiter(map(float, numerals), float, len(numerals))
    numerals = list(map(with_plain_signs, numerals))
    if not any("," in numeral for numeral in numerals):
        are_groups = all(_POINT_GROUPS.fullmatch(one) for one in numerals if "." in one)
        mark: Mark | None = "," if are_groups and usual_mark == "," else "."
    else:
        is_grouped = _groups_thousands(numerals, ",")
        mark = decimal_mark(numerals, "") or ("." if is_grouped else usual_mark)
    if mark == "," and any(map(_POINT_GROUPS.fullmatch, numerals)):
        notes.append("Points inside numbers were read as thousands separators.")
    if mark and any("," in numeral for numeral in numerals):
        notes.append(_NOTES[mark])
    try:
        return np.array([_value(numeral, mark) for numeral in numerals])
    except InputError as error:
        raise InputError(f"{place} {error}") from None


def tables_mark(columns: Sequence[list[str]], separator: str) -> Mark | None:
    """The decimal mark of all these columns. Where commas divide cells, it is seldom the comma."""
    cells = [cell for column in columns for cell in column]
    has_points = any("." in cell and not _POINT_GROUPS.fullmatch(cell) for cell in cells)
    if not has_points and not any("," in cell for cell in cells):
        return "," if any(_groups_thousands(column, ".") for column in columns) else "."
    return decimal_mark(cells, separator) or ("." if separator in (",", "|", SHEET) else None)


def _groups_thousands(column: list[str], sign: str) -> bool:
    """Whether 1.280 stands among whole numbers such as 680, which it would be far below."""
    marked = [cell for cell in column if sign in cell]
    if any(cell.count(sign) > 1 for cell in marked):
        return True
    whole = sorted(abs(int(cell)) for cell in column if re.fullmatch(r"-?\d{1,3}", cell))
    pattern = _POINT_GROUPS if sign == "." else _COMMA_GROUPS
    if not (marked and whole and all(map(pattern.fullmatch, marked))):
        return False
    return whole[-1] > max(2 * min(abs(int(cell.partition(sign)[0])) + 1 for cell in marked), 99)


def cell_values(
    cells: Sequence[str], separator: str, place: Callable[[int], str], notes: list[str]
) -> EntryValues:
    """The cells as numbers, or a refusal that names the `place` of the first that is not one."""
    joined = "".join(cells)
    if "_" not in joined:  # Python's float reads 1_0 as 10.
        with suppress(ValueError):
            return np.fromiter(map(float, cells), float, len(cells))
        if "." not in joined and decimal_mark(list(cells[:1000]), separator) == ",":
            with suppress(ValueError):
                floats = np.array([float(cell.replace(",", ".")) for cell in cells])
                notes.append(_NOTES[","])
                return floats
    distinct = dict.fromkeys(cells)
    mark = decimal_mark([with_plain_signs(cell[:400]) for cell in distinct], separator)
    if mark and any("," in cell for cell in distinct):
        notes.append(_NOTES[mark])
    values = {}
    for cell in distinct:
        try:
            values[cell] = _value(cell, mark)
        except InputError as error:
            raise InputError(f"{place(cells.index(cell))} {error}") from None
    return np.array([values[cell] for cell in cells])


def decimal_mark(cells: list[str], separator: str) -> Mark | None:
    """The mark that the cells prove, or None if they prove neither or both."""
    with_comma = [cell for cell in cells if "," in cell]
    if not with_comma:
        return "."
    says_comma = any(is_numeral(cell) for cell in with_comma if not _COMMA_GROUPS.fullmatch(cell))
    says_point = any(
        is_numeral(cell) for cell in cells if "." in cell and not _POINT_GROUPS.fullmatch(cell)
    ) or any(cell.count(",") > 1 and _COMMA_GROUPS.fullmatch(cell) for cell in with_comma)
    if says_comma != says_point:
        return "," if says_comma else "."
    # Spreadsheets separate with semicolons exactly where the comma is the decimal mark.
    is_european = separator == ";" and not any("." in cell for cell in cells)
    return "," if is_european and not says_point else None


def _value(cell: str, mark: Mark | None) -> float | complex:
    if not cell:
        raise InputError("is empty; write 0 for a zero.")
    plain = with_plain_signs(cell)
    if len(plain) < 400:
        if _SPACE_GROUPS.fullmatch(plain):
            plain = re.sub("[ '’]", "", plain).replace(",", ".")
        elif _COMMA_GROUPS.fullmatch(plain) and mark != ",":
            if mark is None and _DECIMAL_COMMA.fullmatch(plain):
                raise InputError(
                    f"is {quoted(cell)}, where the comma may mark decimals or thousands. "
                    "Write numbers with a decimal point and no thousands separator."
                )
            plain = plain.replace(",", "")
        elif _POINT_GROUPS.fullmatch(plain) and (mark == "," or "," in plain):
            plain = plain.replace(".", "").replace(",", ".")
        elif _DECIMAL_COMMA.fullmatch(plain):
            plain = plain.replace(",", ".")
    value = None if is_date(plain) and "/" in plain else number(plain)
    if value is None:
        value = TRUTH.get(plain.lower())
    if value is None:
        raise InputError(f"is {quoted(cell)}, which is not a number.")
    return value
