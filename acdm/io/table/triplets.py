"""Tell 'row column value' lines from a dense matrix that happens to have three columns."""

import re
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from acdm import limits
from acdm.arrays import Floats, Matrix
from acdm.errors import InputError
from acdm.io.entries import assemble, zero_based
from acdm.io.numerals import are_indices
from acdm.io.table.as_matrix import Grid
from acdm.io.wording import counted

_TITLES = (
    re.compile(r"i|r|rows?(?:[ _]?(?:id|idx|ind|index))?"),
    re.compile(r"j|c|col(?:umn)?s?(?:[ _]?(?:id|idx|ind|index))?"),
)
_FEW = 12
"""With fewer lines than this, chance alone makes small whole numbers look like indices."""
_HOW_TO_SAY = 'Put the header "row column value" above triplets, or "x y z" above a dense matrix.'


@dataclass(frozen=True)
class _Evidence:
    """What the first two columns would mean as indices."""

    shape: tuple[int, int]
    is_distinct: bool
    is_sorted: bool
    coverage: float
    """The share of the rows, or of the columns if that is less, that would have an entry."""
    has_diagonal: bool

    @classmethod
    def of(cls, pairs: Floats) -> "_Evidence":
        rows, columns = (pairs - min(pairs.min(), 1)).T
        shape = int(rows.max()) + 1, int(columns.max()) + 1
        by_row, by_column = rows * shape[1] + columns, columns * shape[0] + rows
        return cls(
            shape,
            len(np.unique(by_row)) == len(pairs),
            bool(np.all(np.diff(by_row) > 0) or np.all(np.diff(by_column) > 0)),
            min(len(np.unique(rows)) / shape[0], len(np.unique(columns)) / shape[1]),
            len(np.unique(rows[rows == columns])) == shape[0] == shape[1] > 1,
        )


def with_size_line(grid: Grid, is_hinted: bool, notes: list[str]) -> Matrix | None:
    """Triplets under a line 'rows columns entries': Matrix Market without its banner."""
    values = grid.values
    if not _could_be_triplets(grid) or len(values) < 2 or not are_indices(values[0]):
        return None
    rows, columns, promised = map(int, values[0])
    entries = values[1:]
    seen = _Evidence.of(entries[:, :2])
    fits = seen.shape[0] <= rows and seen.shape[1] <= columns and (is_hinted or not grid.header)
    if not fits and not (is_hinted and promised == len(entries) and rows == columns > 3):
        return None
    is_tight = seen.shape == (rows, columns)
    if promised != len(entries):
        is_long = len(entries) >= _FEW and (seen.is_sorted or seen.has_diagonal)
        if seen.is_distinct and promised >= max(rows, columns) and (is_hinted or is_long):
            raise InputError(
                f"The first line reads as a size line: {counted(promised, 'entry')} promised, "
                f"{len(entries):,} found."
            )
        return None
    if not is_hinted and len(entries) < _FEW:
        is_square = len(values) == 3
        is_plausible = is_tight or (rows == columns and len(values) > 3)
        if (is_square and (values == values.T).all()) or not (seen.is_distinct and is_plausible):
            return None
    notes.append("The first line was read as rows, columns and entries, the rest as triplets.")
    return from_triplets(entries, (rows, columns), notes)


def bare(grid: Grid, is_hinted: bool, notes: list[str]) -> Matrix | None:
    """Triplets without a count; None for a dense matrix."""
    values = _in_titled_order(grid)
    is_titled = values is not None
    if values is None:
        if not _could_be_triplets(grid) or (grid.header and not is_hinted):
            return None
        values = grid.values
    seen = _Evidence.of(values[:, :2])
    has_size = len(grid.size_line) == 2 and grid.size_line != values.shape
    if has_size and (seen.shape[0] > grid.size_line[0] or seen.shape[1] > grid.size_line[1]):
        return None
    if not (is_titled or is_hinted or has_size or _looks_sparse(values, seen, notes)):
        return None
    shape = (grid.size_line[0], grid.size_line[1]) if has_size else seen.shape
    notes.append(
        f"The lines were read as row, column and value of a {shape[0]} × {shape[1]} matrix."
    )
    return from_triplets(values, shape, notes)


def from_triplets(triplets: Floats, shape: tuple[int, int], notes: list[str]) -> Matrix:
    limits.check_shape(*shape, len(triplets))
    matrix = assemble(zero_based(triplets[:, :2], shape, notes), triplets[:, 2], shape, notes)
    sides = sparse.tril(matrix, -1).nnz, sparse.triu(matrix, 1).nnz
    if shape[0] == shape[1] and min(sides) == 0 < max(sides):
        notes.append(
            "Only one triangle is listed, and it was not mirrored. For a symmetric matrix, list "
            "both, or use a Matrix Market banner that says symmetric."
        )
    return matrix


def _could_be_triplets(grid: Grid) -> bool:
    values = grid.values
    is_bare = values.shape[1] == 3 and grid.labels is None and values.dtype.kind == "f"
    return is_bare and are_indices(values[:, :2])


def _in_titled_order(grid: Grid) -> Floats | None:
    titles = [title.lower() for title in grid.header or ()]
    found = [[at for at, title in enumerate(titles) if form.fullmatch(title)] for form in _TITLES]
    if len(titles) != 3 or list(map(len, found)) != [1, 1] or titles == ["i", "j", "k"]:
        return None
    row, column = found[0][0], found[1][0]
    ordered = grid.values[:, [row, column, 3 - row - column]]
    return ordered if ordered.dtype.kind == "f" and are_indices(ordered[:, :2]) else None


def _looks_sparse(values: Floats, seen: _Evidence, notes: list[str]) -> bool:
    count = len(values)
    if min(seen.shape) < 2 or seen.coverage < 0.5:
        return False
    # MATLAB's spconvert ends with a zero that fixes the size; other zeros suggest dense data.
    has_zeros = np.count_nonzero(values[:-1, 2] == 0) > (count >= _FEW) * count / 2
    if count > 3 and not has_zeros:
        if seen.has_diagonal and (
            seen.is_distinct or (seen.shape[0] >= _FEW and _is_mirrored(values))
        ):
            return True
        # A running number in either column is more likely data than an index.
        is_ordered = seen.is_distinct and seen.is_sorted and count > max(seen.shape)
        if count >= _FEW and (
            is_ordered or (seen.is_distinct and count > 2 * max(_FEW, *seen.shape))
        ):
            return True
        if is_ordered and seen.coverage == 1:
            raise InputError(
                f"These lines may be a dense {count} × 3 matrix, or the row, column and value of "
                f"a {seen.shape[0]} × {seen.shape[1]} matrix. {_HOW_TO_SAY}"
            )
    if seen.is_distinct and not has_zeros and (count > 3 or seen.has_diagonal):
        notes.append(f"The three columns were read as a dense matrix. {_HOW_TO_SAY}")
    return False


def _is_mirrored(values: Floats) -> bool:
    """Whether (j, i) is listed for each (i, j), as when finite elements are assembled."""
    rows, columns = values[:, 0], values[:, 1]
    return bool(np.isin(rows + 1j * columns, columns + 1j * rows).all())
