"""An augmented matrix [A | b], in which a bar stands before the right-hand side."""

import re
from dataclasses import replace
from typing import NamedTuple

from acdm.arrays import as_dense
from acdm.errors import InputError
from acdm.io.readings import MatrixReading, Reading
from acdm.io.variables import first_column

_LATEX_BAR = re.compile(r"(\\begin\{array\}\s*+\{[lcr]++)\|([lcr]++)\}")
_NUMBER = r"[-+−]?[\d.][\d./eE+-]*+"
_ROW = re.compile(rf"[\[( \t]*+(?:{_NUMBER},?[ \t]++){{2,}}+\|((?:[ \t,]*+{_NUMBER})++)[\]), \t]*+")


class Joined(NamedTuple):
    """The text with its bars taken out, and how many columns stood after them."""

    text: str
    columns: int


def without_bar(text: str) -> Joined | None:
    """None unless one bar divides every row, with several numbers before it."""
    if "|" not in text[:5_000] or "\\hline" in text:  # Bars both ways mark blocks.
        return None
    if bar := _LATEX_BAR.search(text, 0, 5_000):
        return Joined(text.replace(bar[0], f"{bar[1]}{bar[2]}}}", 1), len(bar[2]))
    widths = set()
    for row in filter(str.strip, re.split("[;\n]", text)):
        if not (found := _ROW.fullmatch(row)):
            return None
        widths.add(len(found[1].replace(",", " ").split()))
    return Joined(text.replace("|", " "), widths.pop()) if len(widths) == 1 else None


def split_off(reading: Reading, columns: int) -> MatrixReading:
    """The reading with its last columns as the right-hand side."""
    if not isinstance(reading, MatrixReading) or reading.matrix.shape[1] <= columns:
        raise InputError("The bar of the augmented matrix has no columns before it.")
    values, notes = (
        as_dense(reading.matrix),
        [*reading.notes, "What follows the bar was taken as b."],
    )
    rhs = (
        first_column("b", values[:, -columns:], notes)
        if len(values) > 1
        else values[0, -columns:][:1]
    )
    return replace(reading, matrix=values[:, :-columns].copy(), rhs=rhs, notes=tuple(notes))
