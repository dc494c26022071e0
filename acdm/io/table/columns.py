"""A column's type follows from all its cells. The few that do not fit it are gaps."""

import math
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from acdm.io.numerals import number
from acdm.io.table.cells import is_date, is_gap, is_numeral, measure
from acdm.io.wording import listed

Kind = Literal["number", "date", "category", "text", "empty"]
MOST_CATEGORIES = 30
FEW = 0.25
"""Up to this share of a column's filled cells may fail to be numbers, in a column of numbers."""
_MONEY = ("$", "€", "£", "¥", "₹")
_PAIR = re.compile(r"(\d{1,4})/(\d{1,4})")


@dataclass(frozen=True, eq=False)
class Column:
    """The cells of a column, and what they are."""

    cells: list[str]
    kind: Kind
    numerals: Mapping[str, str] = field(default_factory=dict)
    """In a column of numbers: each cell that is no gap, and its number without the unit."""
    unit: str = ""
    doubt: str = ""
    """Why a column that has numbers in it is not one of numbers."""


def typed(cells: list[str]) -> Column:
    filled = {cell: count for cell, count in Counter(cells).items() if not is_gap(cell)}
    total = sum(filled.values())
    if not filled:
        return Column(cells, "empty")
    if 2 * sum(count for cell, count in filled.items() if is_date(cell)) > total:
        return Column(cells, "date")
    if _are_pairs(filled):
        return Column(cells, "text", doubt="holds pairs such as dates, and not fractions")
    by_unit: dict[str, dict[str, str]] = {}
    for cell in filled:
        if found := (cell, "") if is_numeral(cell) else measure(cell):
            by_unit.setdefault(found[1].removesuffix("s") or found[1], {})[cell] = found[0]
    counts = {unit: sum(map(filled.__getitem__, by_unit[unit])) for unit in by_unit}
    unit = max(counts, key=counts.__getitem__, default="")
    numerals = dict(by_unit.get(unit, {}))
    # A sign of money or a zero's unit may be left out. But 0.07 among 7% is on another scale.
    for other, its in by_unit.items():
        is_money = "" in (unit, other) and unit + other in _MONEY and len(by_unit) == 2
        numerals |= {cell: bare for cell, bare in its.items() if is_money or not bare.strip("0.,")}
    numerals |= {} if unit else _flagged(by_unit)
    odd = [cell for cell in filled if cell not in numerals]
    misfits = sum(map(filled.__getitem__, odd))
    is_one_word = len(odd) == 1 and not any(map(str.isdigit, odd[0])) and len(numerals) > 2
    if misfits <= FEW * total or is_one_word or (misfits == 1 and total > 2):
        units_shown = (found[1] for cell in numerals if (found := measure(cell)))
        shown = next((one for one in units_shown if unit or one in _MONEY), "")
        return Column(cells, "number", numerals, shown)
    doubt = ""
    if 2 * sum(counts.values()) > total:
        units = sorted(unit or "none" for unit in by_unit)
        is_mixed = len(units) > 1 and len(odd) == sum(map(len, by_unit.values())) - len(numerals)
        doubt = f"mixes the units {listed(units)}" if is_mixed else f"also holds {listed(odd)}"
    is_few = len(filled) <= min(MOST_CATEGORIES, max(total / 2, 2)) and len(filled) < total
    return Column(cells, "category" if is_few else "text", doubt=doubt)


def _flagged(by_unit: Mapping[str, Mapping[str, str]]) -> dict[str, str]:
    """Cells such as "75.3 p" among bare numbers of their size. There the letter is no factor."""
    lettered = {
        cell: bare
        for unit, its in by_unit.items()
        for cell, bare in its.items()
        if len(unit) == 1 and cell.endswith(f" {unit}") and unit.islower()
    }
    sizes = [abs(number(cell) or 0) for cell in by_unit[""]] if lettered else []
    least, most = min(sizes, default=0) / 2, max(sizes, default=0) * 2
    return {cell: bare for cell, bare in lettered.items() if least < abs(number(bare) or 0) < most}


def _are_pairs(filled: Mapping[str, int]) -> bool:
    """Whether all are like 6/12 or 120/80. Nobody writes a fraction that could be reduced."""
    if not all(map(_PAIR.fullmatch, filled)):
        return False
    return any(math.gcd(*map(int, cell.split("/"))) > 1 for cell in filled)
