"""Matrices as MATLAB, Octave, R and SciPy print them to a console."""

import re

import numpy as np

from acdm import limits
from acdm.arrays import Floats
from acdm.errors import InputError
from acdm.io.numerals import as_indices, number_rows, real
from acdm.io.readings import MatrixReading
from acdm.io.table.triplets import from_triplets

_COLUMNS = re.compile(r"^ *+Columns? \d++(?: (?:through|to|and) \d++)?:? *+$", re.MULTILINE)
_FACTOR = re.compile(
    r"^ *+(?:Common scale factor[^=\n]*+= *+(\S++)|(\d[\d.]*+e[+-]\d++) ++\*) *+$", re.MULTILINE
)
_R_COLUMNS = re.compile(r"^(?:[ \t]*+\[,\d++\])++ *+$", re.MULTILINE)
_R_ROW = re.compile(r"^ *+\[\d++,\]", re.MULTILINE)
_R_VECTOR = re.compile(r"^ *+\[\d++\] (?= *+[-\d])", re.MULTILINE)
_SPARSE_ENTRY = re.compile(
    r"^[ \t]*+\((\d++), ?(\d++)\)(?:[ \t]++|(?= ?->))(?:-> *+)?([-+.\d]\S*+)[ \t]*+$", re.MULTILINE
)
_SPARSE_SHAPE = re.compile(r"shape \((\d+), (\d+)\)|rows = (\d+), cols = (\d+)|(\d+)×(\d+) sparse")


def try_printout(text: str) -> MatrixReading | None:
    """None if the text has none of the marks that only these programs print."""
    notes: list[str] = []
    head = text[:5_000]
    factor = _FACTOR.search(head)
    scale = real(factor[1] or factor[2], "The common factor") if factor else 1.0
    if factor:
        notes.append(f"Every entry was multiplied by the common factor {scale:g}.")
        text = _FACTOR.sub("", text)
    if entry := _SPARSE_ENTRY.search(text, 0, 5_000):
        return _sparse(text, entry.start(), scale, notes)
    if _COLUMNS.search(head):
        values = _side_by_side(_COLUMNS.split(text, limits.MAX_MEMBERS)[1:])
    elif _R_COLUMNS.search(head) and _R_ROW.search(head):
        values = _side_by_side(_R_COLUMNS.split(_R_ROW.sub("", text), limits.MAX_MEMBERS)[1:])
    elif _R_VECTOR.match(text.lstrip("\n")) and text.lstrip().startswith("[1]"):
        values = number_rows(_R_VECTOR.sub("", text).replace("\n", " "), 1).T
    elif factor:
        values = _side_by_side([text[factor.start() :]])
    else:
        return None
    limits.check_shape(values.shape[0], values.shape[1], values.size)
    return MatrixReading(values * scale, None, "printed matrix", tuple(notes))


def _side_by_side(blocks: list[str]) -> Floats:
    """A matrix too wide for the console is printed a few columns at a time."""
    arrays = [number_rows(block.rstrip().removesuffix(">>"), 1) for block in blocks]
    if len({len(array) for array in arrays}) > 1:
        raise InputError("The printed blocks of columns differ in their number of rows.")
    return np.hstack(arrays)


def _sparse(text: str, start: int, scale: float, notes: list[str]) -> MatrixReading:
    if re.search(r"^[ \t]*+:[ \t]++:", text, re.MULTILINE):
        raise InputError("The printout leaves entries out. Save the matrix to a file instead.")
    listed = _SPARSE_ENTRY.sub(r"\1 \2 \3", text[start:].rstrip().removesuffix(">>"))
    entries = number_rows(listed, text.count("\n", 0, start) + 1) * (1, 1, scale)
    if size := _SPARSE_SHAPE.search(text, 0, start):
        rows, columns = (int(side) for side in size.groups() if side)
        entries[:, :2] += size[1] is not None  # SciPy counts from 0.
    else:
        indices = as_indices(entries[:, :2], "Row and column numbers")
        rows, columns = map(int, indices.max(axis=0) + (indices.min() == 0))
        notes.append(f"The size, {rows} × {columns}, was taken from the largest indices.")
    matrix = from_triplets(entries, (rows, columns), notes)
    return MatrixReading(matrix, None, "printed matrix", tuple(notes))
