"""Build a sparse matrix from listed entries: index base, repeats and stored triangles."""

from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from acdm import limits
from acdm.arrays import Floats, Ints, Matrix
from acdm.errors import InputError
from acdm.io.numerals import as_indices
from acdm.io.wording import were

Symmetry: TypeAlias = Literal["general", "symmetric", "skew-symmetric", "hermitian"]
EntryValues: TypeAlias = NDArray[Any]
"""The values of a matrix's entries, which may be real or complex."""


def as_values(array: EntryValues) -> EntryValues:
    """float64, or complex128 for complex input, in the machine's byte order."""
    return np.array(array, dtype=complex if array.dtype.kind == "c" else float, order="C")


def zero_based(written: Floats, shape: tuple[int, int], notes: list[str]) -> Ints:
    """Pairs (row, column) as written, counted from 0 and known to lie inside the matrix."""
    indices = as_indices(written, "Row and column numbers")
    if len(indices) and indices.min() == 0 and (indices < shape).all():
        notes.append("Rows and columns were counted from 0, because an index 0 occurs.")
        return indices
    outside = np.flatnonzero(((indices < 1) | (indices > shape)).any(axis=1))
    if len(outside):
        row, column = indices[outside[0]]
        raise InputError(
            f"Entry {outside[0] + 1} is at row {row}, column {column}, "
            f"outside the {shape[0]} × {shape[1]} matrix."
        )
    return indices - 1


def assemble(
    indices: Ints, values: EntryValues, shape: tuple[int, int], notes: list[str]
) -> Matrix:
    """A CSR array from 0-based pairs (row, column). Repeated entries add up."""
    limits.check_shape(*shape, len(values))
    matrix = sparse.csr_array((as_values(values), tuple(indices.T.astype(np.int32))), shape=shape)
    if matrix.nnz < len(values):
        notes.append(were(len(values) - matrix.nnz, "repeated entry", "summed"))
    matrix.eliminate_zeros()
    return matrix


def from_compressed(
    starts: Ints, inner: Ints, values: EntryValues, shape: tuple[int, int], notes: list[str]
) -> Matrix:
    """A CSR array from 0-based compressed columns, which SciPy would trust without checking."""
    limits.check_shape(*shape, len(values))
    starts = starts.astype(np.int64)
    lengths = np.diff(starts)
    if len(lengths) != shape[1] or starts[0] != 0 or starts.min() < 0 or lengths.min() < 0:
        raise InputError("The sparse matrix is damaged: its pointers do not fit its size.")
    count = int(starts[-1])
    if count > min(len(inner), len(values)):
        found = min(len(inner), len(values))
        raise InputError(f"The sparse matrix is damaged: {count} entries promised, {found} found.")
    inner = inner[:count].astype(np.int64)
    if count and (inner.min() < 0 or inner.max() >= shape[0]):
        raise InputError("The sparse matrix is damaged: an index lies outside it.")
    outer = np.repeat(np.arange(shape[1]), lengths)
    return assemble(np.column_stack([inner, outer]), values[:count], shape, notes)


def completed(stored: Matrix, symmetry: Symmetry, notes: list[str]) -> Matrix:
    """The whole matrix, from a file that should hold one triangle but may hold both."""
    if symmetry == "general":
        return stored
    if stored.shape[0] != stored.shape[1]:
        rows, columns = stored.shape
        raise InputError(f"The file says {symmetry}, but the matrix is {rows} × {columns}.")
    if symmetry == "skew-symmetric" and stored.diagonal().any():
        raise InputError("The file says skew-symmetric, but the diagonal is not zero.")
    mirror = sparse.csr_array((sparse.tril(stored, -1) + sparse.triu(stored, 1)).T)
    mirror = {"symmetric": mirror, "skew-symmetric": -mirror, "hermitian": mirror.conj()}[symmetry]
    twice = (stored != 0).multiply(mirror != 0)
    if twice.nnz:
        _check_mirror(stored, mirror, twice, symmetry)
        notes.append(f"The file says {symmetry} but lists both triangles; each pair counted once.")
        mirror = mirror - mirror.multiply(twice)
    whole = sparse.csr_array(stored + mirror)
    limits.check_count(whole.nnz, limits.MAX_ENTRIES, "stored entries")
    return whole


def _check_mirror(stored: Matrix, mirror: Matrix, twice: Matrix, symmetry: Symmetry) -> None:
    rows, columns = twice.nonzero()
    differ = np.flatnonzero(
        ~np.isclose(stored[rows, columns], mirror[rows, columns], 1e-10, 0, equal_nan=True)
    )
    if len(differ):
        i, j = rows[differ[0]], columns[differ[0]]
        raise InputError(
            f"The file says {symmetry}, but row {i + 1}, column {j + 1} is {stored[i, j]:.12g} "
            f"and row {j + 1}, column {i + 1} is {stored[j, i]:.12g}."
        )
