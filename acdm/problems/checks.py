"""Turn what users pass into clean arrays, or say what is wrong and where.

Positions in messages count from 1, as in a file or on a blackboard.
"""

from collections.abc import Sequence
from numbers import Real
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator

from acdm.arrays import Floats, Matrix, as_dense
from acdm.errors import InputError
from acdm.problems import labels

SYMMETRY_TOLERANCES = {"float64": 1e-10, "float32": 1e-5, "float16": 4e-3}
"""A_ij and A_ji may differ by this much of √|A_ii A_jj|, or of their own size."""
TILE = 256
NOT_A_TIME = -(2.0**63)
"""What NumPy makes of a missing date or duration, NaT, when it is asked for a number."""


def is_real(value: object) -> bool:
    """Whether it is a single real number."""
    return isinstance(value, Real)


def _place(values: Any, index: Sequence[int]) -> str:
    """Where an entry stands, with its column's title if it has one."""
    if len(index) < 2:
        return f"entry {index[0] + 1}"
    titles = labels.of_columns(values)
    title = f" ({titles[index[1]]!r})" if titles else ""
    return f"row {index[0] + 1}, column {index[1] + 1}{title}"


def _refuse_masked(values: Any, name: str) -> None:
    """NumPy's conversions drop a mask, and would solve with whatever lies under it."""
    is_rows = isinstance(values, list | tuple) and any(map(np.ma.isMaskedArray, values))
    if np.ma.is_masked(values) or (is_rows and any(map(np.ma.is_masked, values))):
        masks = [np.ma.getmaskarray(row) for row in values] if is_rows else values.mask
        where = _place(values, np.argwhere(np.atleast_1d(masks))[0])
        raise InputError(
            f"{name} has masked entries, the first at {where}. Leave out the rows that have "
            "gaps, or give them values with .filled(value)."
        )


def _real(values: Any, name: str) -> Floats:
    try:
        _refuse_masked(values, name)
        array = np.asarray(values)
        if np.iscomplexobj(array):
            if np.any(array.imag):
                raise InputError(f"{name} has complex entries; only real systems can be solved.")
            array = array.real
        numbers = np.array(array, dtype=np.float64, order="C")
    except InputError:
        raise
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(
            f"{name} must hold only numbers, in rows of equal length{_first_fault(values)}."
        ) from error
    if array.dtype.kind != "f" and (is_missing := np.atleast_1d(numbers == NOT_A_TIME)).any():
        where = _place(values, np.argwhere(is_missing)[0])
        raise InputError(
            f"{name} has a missing time, NaT, at {where}. Leave out or fill in that row."
        )
    return numbers


def _first_fault(values: Any) -> str:
    """A clause that names the first entry that is no number; empty if the rows are ragged."""
    try:
        cells = np.atleast_1d(np.asarray(values, dtype=object))
    except ValueError:
        return ""
    for index, cell in np.ndenumerate(cells):
        try:
            float(cell)
        except (TypeError, ValueError, OverflowError):
            is_row = isinstance(cell, list | tuple | np.ndarray)
            return "" if is_row else f", but {_place(values, index)} is {repr(cell)[:40]}"
    return ""


def as_matrix(values: Any, name: str = "A") -> Matrix:
    """A private float64 copy: a C-ordered array, or CSR if it came sparse."""
    if isinstance(values, LinearOperator):
        raise InputError(
            f"{name} is a LinearOperator, which gives only whole products, but a coordinate step "
            f"reads one row. Pass an array or a SciPy sparse matrix, such as {name} @ "
            f"np.eye({name}.shape[1]), or use scipy.sparse.linalg.cg."
        )
    matrix = values if sparse.issparse(values) else _real(values, name)
    if matrix.ndim != 2:
        raise InputError(f"{name} must have rows and columns; its shape is {matrix.shape}.")
    if 0 in matrix.shape:
        raise InputError(f"{name} is empty.")
    if sparse.issparse(matrix):
        given = sparse.csr_array(matrix)
        parts = (_real(given.data, name), given.indices.copy(), given.indptr.copy())
        matrix = sparse.csr_array(parts, shape=given.shape)
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
    if not np.isfinite(matrix.data if sparse.issparse(matrix) else matrix).all():
        entries = sparse.coo_array(matrix)
        at = np.flatnonzero(~np.isfinite(entries.data))[0]
        raise InputError(
            f"{name} is not finite: {_place(values, (entries.row[at], entries.col[at]))} "
            f"is {entries.data[at]}."
        )
    return matrix


def as_vector(values: Any, length: int | None, name: str) -> Floats:
    """A private, finite float64 copy. A single row or column counts as a vector."""
    vector = _real(as_dense(values), name)
    if sum(side > 1 for side in vector.shape) > 1:
        raise InputError(f"{name} must be a vector; its shape is {vector.shape}.")
    vector = vector.ravel()
    if length is not None and len(vector) != length:
        raise InputError(
            f"{name} has {len(vector)} {'entry' if len(vector) == 1 else 'entries'}, but {length} "
            f"{'is' if length == 1 else 'are'} needed."
        )
    if not np.isfinite(vector).all():
        at = np.flatnonzero(~np.isfinite(vector))[0]
        raise InputError(f"{name} is not finite: entry {at + 1} is {vector[at]}.")
    return vector


def _is_large_and_symmetric(values: Any) -> bool:
    """The quick way for a large float64 array: tiles that fit the cache, compared exactly."""
    if type(values) is not np.ndarray or values.dtype != np.float64 or values.ndim != 2:
        return False
    size = len(values)
    if not size == values.shape[1] > TILE:
        return False
    with np.errstate(invalid="ignore", over="ignore"):  # inf − inf is not 0, which finds those too.
        return not any(
            (
                values[top : top + TILE, left : left + TILE]
                - values[left : left + TILE, top : top + TILE].T
            ).any()
            for top in range(0, size, TILE)
            for left in range(top, size, TILE)
        )


def as_symmetric(values: Any, copies: bool = True) -> tuple[Matrix, float]:
    """`as_matrix` with asymmetry at its own rounding level averaged away, and the largest such."""
    if _is_large_and_symmetric(values):
        rows = values if values.flags.c_contiguous else values.T
        return np.array(rows, order="C", copy=copies or None), 0.0
    matrix = as_matrix(values)
    stored_as = (values if sparse.issparse(values) else np.asarray(values)).dtype.name
    tolerance = SYMMETRY_TOLERANCES.get(stored_as, SYMMETRY_TOLERANCES["float64"])
    rows, columns = matrix.shape
    if rows != columns:
        raise InputError(
            f"A is not square: it has {rows} row{'s' * (rows != 1)} and "
            f"{columns} column{'s' * (columns != 1)}."
        )
    skew = sparse.coo_array(matrix - matrix.T)
    skew.eliminate_zeros()
    if skew.nnz == 0:
        return matrix, 0.0
    roots = np.sqrt(np.abs(matrix.diagonal()))
    sizes = np.maximum(roots[skew.row] * roots[skew.col], np.abs(matrix[skew.row, skew.col]))
    relative = np.abs(skew.data) / np.maximum(sizes, np.abs(skew.data))
    worst = int(np.argmax(relative))
    if relative[worst] > tolerance:
        i, j = sorted((int(skew.row[worst]), int(skew.col[worst])))
        raise InputError(
            f"A is not symmetric: row {i + 1}, column {j + 1} is {matrix[i, j]:.12g}, "
            f"but row {j + 1}, column {i + 1} is {matrix[j, i]:.12g}."
        )
    return as_matrix(matrix / 2 + matrix.T / 2), float(relative[worst])


def right_hand_side(matrix: Matrix, given: Any) -> Floats:
    """b as given, or A times a seeded vector, so that the system has a solution."""
    if given is None:
        return np.asarray(matrix @ np.random.default_rng(0).standard_normal(matrix.shape[1]))
    return as_vector(given, matrix.shape[0], "b")


def in_row_order(matrix: Any, given: Any) -> tuple[Any, tuple[str, ...]]:
    """b in the order of A's rows, where both carry the same labels, and the notes on that."""
    return labels.matched(given, labels.of_rows(matrix), "b", "the rows of A")


def starting_point(x0: Any, length: int) -> Floats:
    """x0 as given, or the origin."""
    return np.zeros(length) if x0 is None else as_vector(x0, length, "x0")
