"""Harwell-Boeing and Rutherford-Boeing: compressed columns in Fortran's fixed-width fields."""

import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from acdm import limits
from acdm.arrays import Floats
from acdm.errors import InputError
from acdm.io.decoding import filled_lines
from acdm.io.entries import EntryValues, Symmetry, completed, from_compressed
from acdm.io.numerals import as_indices, whole_numbers
from acdm.io.readings import MatrixReading
from acdm.io.wording import quoted

_HEADER = re.compile(
    r"^ *(?P<cards>\d+(?: +\d+){3,4}) *\n+"
    r" *(?P<type>[rcpiq][suhzr][ae]) +(?P<sizes>\d+(?: +\d+){2,3}) *\n+"
    r" *(?P<formats>\(.*)\n",
    re.IGNORECASE | re.MULTILINE,
)
_FORMAT = re.compile(
    r"(?:(-?\d\d?)P,?)?(\d{0,3})\(?(?:(-?\d\d?)P)?(?:ES|[IEDFG])(\d{0,3})(?:\.(\d\d?))?"
)
_FIELD = re.compile(r"([+-]?(?:\d+\.\d*|\.\d+|\d+))(?:[EDQ]([+-]?\d{1,4})|([+-]\d{1,4}))?")
_SYMMETRIES: dict[str, Symmetry] = {"S": "symmetric", "H": "hermitian", "Z": "skew-symmetric"}


@dataclass(frozen=True)
class _Format:
    """A Fortran format such as (1P,5D16.9)."""

    repeat: int
    width: int
    scale: int

    def fields(self, line: str, left: int) -> list[str]:
        """Spaces separate the fields if they can: many writers ignore their own widths."""
        words = line.split()
        if not self.width:
            return words
        if len(words) == min(self.repeat, left) and not re.search(r"[EeDd] ", line):
            return words
        line = line[: self.repeat * self.width]
        cut = [line[at : at + self.width] for at in range(0, len(line), self.width)]
        if any(re.search(r"[\d.] +[\d.+-]", field) for field in cut):
            return words
        return [field for field in cut if not field.isspace()]

    def value(self, field: str) -> float:
        match = _FIELD.fullmatch(field.replace(" ", "").upper())
        if match is None:
            raise ValueError(field)
        if exponent := match[2] or match[3]:
            return float(f"{match[1]}e{exponent}")
        return float(f"{match[1]}e{-self.scale}")  # kP applies only where there is no exponent.


def is_harwell_boeing(text: str) -> bool:
    return _HEADER.search(text, 0, 2_000) is not None


def read_harwell_boeing(text: str) -> MatrixReading:
    header = _HEADER.search(text, 0, 2_000)
    assert header is not None
    field, structure, storage = list(header["type"].upper())
    if storage == "E":
        raise InputError("The file holds unassembled finite elements; assemble the matrix first.")
    if _ends_inside_a_number(text):
        raise InputError("The file is cut short in the middle of a number.")
    rows, columns, count = map(int, header["sizes"].split()[:3])
    limits.check_shape(rows, columns, count)
    formats = _formats(header["formats"], 2 if field in "PQ" else 3)
    lines = _lines_after(text, header.end())
    has_rhs = [int(cards) > 0 for cards in header["cards"].split()[4:]] == [True]
    rhs_header = "".join(line for _, line in islice(lines, int(has_rhs))).strip().upper()

    notes: list[str] = []
    starts = as_indices(_block(lines, formats[0], columns + 1, "column pointers"), "Pointers")
    inner = as_indices(_block(lines, formats[1], count, "row indices"), "Row indices")
    if starts[-1] != count + 1:
        raise InputError(f"{count:,} entries promised, but the pointers cover {starts[-1] - 1:,}.")
    if field in "PQ":
        notes.append("The file gives positions only; each entry was taken as 1.")
        values = np.ones(count)
    else:
        values = _values(lines, formats[2], count, field)
    stored = from_compressed(starts - 1, inner - 1, values, (rows, columns), notes)
    matrix = completed(stored, _SYMMETRIES.get(structure, "general"), notes)

    rhs = None
    if rhs_header.startswith("F"):
        sides = (whole_numbers(rhs_header[3:]) or [1])[0]
        rhs = _values(lines, formats[-1], rows, field, followed=sides > 1)
        notes.append(f"The file's {'first ' if sides > 1 else ''}right-hand side was taken as b.")
    elif has_rhs:
        notes.append("The file's right-hand side is stored in sparse form and was not read.")
    return MatrixReading(matrix, rhs, "Harwell-Boeing", tuple(notes))


def _ends_inside_a_number(text: str) -> bool:
    """Whether the file is cut inside its last number, which could still read as a number."""
    has_exponents = re.search(r"\d[ED][-+ ]\d\d", text[-40:], re.IGNORECASE)
    return bool(has_exponents) and not re.search(r"(?:[-+ ]\d{2,3}|\s)\Z", text[-40:])


def _formats(line: str, needed: int) -> list[_Format]:
    formats = [
        _Format(int(match[2] or 1), int(match[4] or 0), int(match[1] or match[3] or 0))
        for match in _FORMAT.finditer(line.upper().replace(" ", ""))
    ]
    if len(formats) < needed:
        raise InputError(f"The Fortran formats {quoted(line)} cannot be read.")
    return formats


def _lines_after(text: str, start: int) -> Iterator[tuple[int, str]]:
    """Lines with their leading spaces, which count in fixed-width fields."""
    before = text.count("\n", 0, start)
    marked = "|" + text[start:].replace("\n", "\n|")
    return ((before + number, line[1:]) for number, line in filled_lines(marked) if line != "|")


def _values(
    lines: Iterator[tuple[int, str]],
    layout: _Format,
    count: int,
    field: str,
    followed: bool = False,
) -> EntryValues:
    numbers = _block(lines, layout, count * (2 if field == "C" else 1), "values", followed)
    return numbers.view(complex) if field == "C" else numbers


def _block(
    lines: Iterator[tuple[int, str]],
    layout: _Format,
    count: int,
    things: str,
    followed: bool = False,
) -> Floats:
    """One block of numbers. If ``followed``, the next block may begin on its last line."""
    numbers = array("d")
    while len(numbers) < count:
        number, line = next(lines, (0, ""))
        if not number:
            raise InputError(
                f"The file is cut short: {count:,} {things} promised, {len(numbers):,} found."
            )
        limits.check_count(len(line), limits.MEGABYTE, f"characters on line {number}")
        fields = layout.fields(line, layout.repeat if followed else count - len(numbers))
        try:
            numbers.extend(_numbers(fields, layout))
        except ValueError:
            raise InputError(
                f"Line {number} does not fit the format of the {things}: {quoted(line)}."
            ) from None
    return np.array(numbers[:count])


def _numbers(fields: list[str], layout: _Format) -> list[float]:
    if not layout.scale:
        try:
            return list(map(float, fields))
        except ValueError:
            pass
    return list(map(layout.value, fields))
