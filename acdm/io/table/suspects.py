"""Columns of numbers that may measure nothing: identifiers, dates, and codes for a gap."""

import re
from itertools import takewhile

import numpy as np

from acdm.arrays import Floats
from acdm.io.table.record import Table
from acdm.io.wording import quoted

_DAY = re.compile(r"(?:19|20)\d\d(?:0[1-9]|1[0-2])(?:[0-3]\d)?")
_ID_TITLE = re.compile(
    r"(?i:(?<![a-z])(?:id|no|nr|index)\.?$|^(?:cod|zip|fips|unnamed: )|code$)|[a-z]I[dD]$"
)
_CODE = re.compile(r"-[1789]|-?9+[6-9](?:\.9+)?|-?([78])\1+|-32768")
_SERIAL_DAYS = 36_000, 50_000
FAR = 2
"""A code lies this many times the other values' range beyond them, or alone below 0."""


def as_feature(table: Table, at: int, values: Floats) -> list[str]:
    """Warnings on a column that is used as a feature."""
    cells, likeness = list(table.column(at).numerals), ""
    if len(values) > 4 and all(map(str.isdecimal, cells)):
        is_distinct = len(np.unique(values)) == len(values)
        is_rising = bool(np.all(np.diff(values) > 0))
        is_titled = _ID_TITLE.search(table.titles[at])
        if all(map(_DAY.fullmatch, cells)):
            likeness = "looks like dates written without separators"
        elif is_rising and _SERIAL_DAYS[0] < values[0] < values[-1] < _SERIAL_DAYS[1]:
            likeness = "looks like a spreadsheet's numbers for dates"
        elif is_distinct and np.ptp(values) < (1.5 if is_rising else 1.01) * len(table.rows):
            likeness = "counts the rows, as an identifier does"
        elif any(cell[0] == "0" for cell in cells if len(cell) > 1):
            likeness = "has leading zeros, as an identifier does"
        elif is_titled or (is_distinct and len(set(map(len, cells))) == 1 and len(cells[0]) > 4):
            likeness = "looks like an identifier"
    warning = (
        f"{quoted(table.name(at))} {likeness}, but was used as a number; --ignore leaves it out."
    )
    return [warning] if likeness else code_in(table, at, values)


def code_in(table: Table, at: int, values: Floats) -> list[str]:
    """A warning, if an extreme such as −999 seems to stand for a missing value."""
    distinct, notes = np.unique(values), []
    for inwards in (distinct, distinct[::-1]):
        # A survey has several codes side by side, such as 98 for "unsure" and 99 for "refused".
        codes = list(takewhile(lambda value: _CODE.fullmatch(f"{value:.10g}"), inwards[:4]))
        rest = values[~np.isin(values, codes)]
        if not codes or len(rest) < 3 or not np.ptp(rest):
            continue
        is_far = np.abs(rest - codes[-1]).min() > FAR * np.ptp(rest)
        if is_far or (codes[-1] < 0 <= rest.min() and (rest.max() > 2 or codes[0] < -1)):
            written = " and ".join(f"{code:.10g}" for code in codes)
            notes.append(
                f"{quoted(table.name(at))} holds {written}, apart from its other values. It was "
                "used as a number; if it is a code for a gap, empty those cells."
            )
    return notes
