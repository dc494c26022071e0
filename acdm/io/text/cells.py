"""The numbers in a table's cells, where a comma may mark decimals or thousands."""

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
_COMMA_GROUPS = re.compile(rf"{_LEAD}(?:,\d{{3}})+(?:\.\d*)?")
_POINT_GROUPS = re.compile(rf"{_LEAD}(?:\.\d{{3}})+(?:,\d*)?")
_SPACE_GROUPS = re.compile(rf"{_LEAD}(?:[ '’]\d{{3}})+(?:[.,]\d*)?")
_DECIMAL_COMMA = re.compile(r"[+-]?\d*,\d+(?:[eEdD][+-]?\d+)?")
GAP = r"n/?a|null|none|#(?:N/A|DIV/0|VALUE|REF|NAME|NUM|NULL)[!?]?|[-?.…]+"
"""How programs and people write that a cell has no value."""
_SPOILT = re.compile(
    r"[-+−(\[$€£~<>']{0,3}[.,]?\d[\d.,]*+(?:[eE][-+]?\d*)?[-+)\]%*?'†]{0,3}(?: ?[^\s\d]{1,4})?"
    rf"|{GAP}|#[A-Z/0]+[!?]",
    re.IGNORECASE,
)
_COMMAS_NOTE = "Commas were read as decimal marks."
_TRUTH = {"true": 1.0, "false": 0.0}

_Mark = Literal[".", ","]


def is_numeral(cell: str) -> bool:
    """Whether the cell is a number under some convention for commas and points."""
    if number(cell) is not None or cell.lower() in _TRUTH:
        return True
    patterns = (_DECIMAL_COMMA, _COMMA_GROUPS, _POINT_GROUPS, _SPACE_GROUPS)
    return len(cell) < 400 and any(form.fullmatch(with_plain_signs(cell)) for form in patterns)


def is_word(cell: str) -> bool:
    """Whether the cell is a name. "n/a" and "12 kg" are spoilt numbers, never to be skipped."""
    return bool(cell) and not is_numeral(cell) and not _SPOILT.fullmatch(cell[:400])


def cell_values(
    cells: Sequence[str], separator: str, place: Callable[[int], str], notes: list[str]
) -> EntryValues:
    """The cells as numbers, or a refusal that names the `place` of the first that is not one."""
    joined = "".join(cells)
    if "_" not in joined:  # Python's float reads 1_0 as 10.
        with suppress(ValueError):
            return np.fromiter(map(float, cells), float, len(cells))
        if "." not in joined and _decimal_mark(list(cells[:1000]), separator) == ",":
            with suppress(ValueError):
                floats = np.array([float(cell.replace(",", ".")) for cell in cells])
                notes.append(_COMMAS_NOTE)
                return floats
    distinct = dict.fromkeys(cells)
    mark = _decimal_mark([with_plain_signs(cell[:400]) for cell in distinct], separator)
    if mark == ",":
        notes.append(_COMMAS_NOTE)
    elif mark == "." and any("," in cell for cell in distinct):
        notes.append("Commas inside numbers were read as thousands separators.")
    values = {}
    for cell in distinct:
        try:
            values[cell] = _value(cell, mark)
        except InputError as error:
            raise InputError(f"{place(cells.index(cell))} {error}") from None
    return np.array([values[cell] for cell in cells])


def _decimal_mark(cells: list[str], separator: str) -> _Mark | None:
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


def _value(cell: str, mark: _Mark | None) -> float | complex:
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
    value = number(plain)
    if value is None:
        value = _TRUTH.get(plain.lower())
    if value is None:
        raise InputError(f"is {quoted(cell)}, which is not a number.")
    return value
