"""How the kernel reads and writes one row, whatever its storage.

numba picks the dense, sparse or absent variant by type when it compiles, so there is one kernel
and it never branches on storage. The stored vectors are the columns of one array, one for CD and
two for ACDM, so that both entries of a coordinate share a cache line.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numba import types

from acdm.arrays import Floats, Ints
from acdm.compiling import variants_of
from acdm.methods.simd import LINE_ENTRIES, dense_pair_dot, prefetch, sparse_pair_dot
from acdm.precision.formats import Rounding
from acdm.precision.rounding import fl, rounded
from acdm.problems.rows import Rows

Variant = Callable[..., Any]


class Sparse(NamedTuple):
    """CSR with unsigned indices, which spare the kernel a test for negative ones."""

    starts: Ints
    columns: Ints
    values: Floats


Block = Floats | Sparse | None


def pack(rows: Rows, rounding: Rounding | None) -> Block:
    """The block of ``rows`` as the kernel takes it, its entries rounded."""
    if rows.block is None:
        return None
    if isinstance(rows.block, np.ndarray):
        return rounded(rows.block, rounding)
    starts, columns = (
        part.astype(np.int32, copy=False).view(np.uint32)
        for part in (rows.block.indptr, rows.block.indices)
    )
    return Sparse(starts, columns, rounded(rows.block.data, rounding))


def span(block: Block, row: Any) -> tuple[Any, Any]:
    """The range of positions that the row stores. Compiled code only, like all that follows."""
    raise NotImplementedError


def entry(block: Block, row: Any, position: Any) -> tuple[Any, float]:
    """The column and the value at one of those positions."""
    raise NotImplementedError


def dot(block: Block, row: Any, stored: Floats, rounding: Rounding | None) -> float:
    """The row times the one stored vector."""
    raise NotImplementedError


def dot_both(
    block: Block, row: Any, next_row: Any, stored: Floats, rounding: Rounding | None
) -> tuple[float, float]:
    """The row times each of two stored vectors. ``next_row`` is only a hint."""
    raise NotImplementedError


def fetch_soon(block: Block, row: Any, later_row: Any) -> None:
    """Hint that ``row`` is about to be used, and ``later_row`` after it."""
    raise NotImplementedError


def fetch_start(block: Block, row: Any) -> None:
    """Hint that the beginning of ``row`` is about to be used."""
    raise NotImplementedError


def fetch_targets(block: Block, row: Any, stored: Floats, width: int) -> None:
    """Hint that the stored entries which ``row`` touches are about to be used."""
    raise NotImplementedError


@variants_of(span)
def _span(block: Any, row: Any) -> Variant:
    if isinstance(block, types.NoneType):
        return lambda block, row: (np.uint64(0), np.uint64(0))
    if isinstance(block, types.Array):
        return lambda block, row: (np.uint64(0), np.uint64(block.shape[1]))
    return lambda block, row: (
        np.uint64(block.starts[row]),
        np.uint64(block.starts[row + np.uint64(1)]),
    )


@variants_of(entry)
def _entry(block: Any, row: Any, position: Any) -> Variant:
    if isinstance(block, types.NoneType):
        return lambda block, row, position: (position, 0.0)
    if isinstance(block, types.Array):
        return lambda block, row, position: (position, block[row, position])
    return lambda block, row, position: (np.uint64(block.columns[position]), block.values[position])


def _dot_in_order(block: Any, row: Any, stored: Any, rounding: Any) -> Any:
    total = 0.0
    begin, end = span(block, row)
    for position in range(begin, end):
        column, value = entry(block, row, position)
        total = fl(total + fl(value * stored[column], rounding), rounding)
    return total


def _is_vectorised(block: Any, rounding: Any) -> bool:
    return isinstance(block, types.Array) and isinstance(rounding, types.NoneType)


@variants_of(dot)
def _dot(block: Any, row: Any, stored: Any, rounding: Any) -> Variant | None:
    return None if _is_vectorised(block, rounding) else _dot_in_order


@variants_of(dot, fastmath={"reassoc", "contract"})
def _dot_any_order(block: Any, row: Any, stored: Any, rounding: Any) -> Variant | None:
    # LLVM uses vector instructions only if it may reorder the sum.
    return _dot_in_order if _is_vectorised(block, rounding) else None


@variants_of(dot_both)
def _dot_both(block: Any, row: Any, next_row: Any, stored: Any, rounding: Any) -> Variant:
    def for_dense(block: Any, row: Any, next_row: Any, stored: Any, rounding: Any) -> Any:
        lines = block.shape[1] // LINE_ENTRIES
        first, second = dense_pair_dot(block[row], block[next_row], lines, stored)
        for column in range(np.uint64(lines * LINE_ENTRIES), np.uint64(block.shape[1])):
            first += block[row, column] * stored[column + column]
            second += block[row, column] * stored[column + column + np.uint64(1)]
        return first, second

    def for_sparse(block: Any, row: Any, next_row: Any, stored: Any, rounding: Any) -> Any:
        return sparse_pair_dot(block.values, block.columns, span(block, row), stored)

    def rounding_each(block: Any, row: Any, next_row: Any, stored: Any, rounding: Any) -> Any:
        first = second = 0.0
        begin, end = span(block, row)
        for position in range(begin, end):
            column, value = entry(block, row, position)
            first = fl(first + fl(value * stored[column + column], rounding), rounding)
            beside = column + column + np.uint64(1)
            second = fl(second + fl(value * stored[beside], rounding), rounding)
        return first, second

    if not isinstance(rounding, types.NoneType):
        return rounding_each
    return for_dense if isinstance(block, types.Array) else for_sparse


@variants_of(fetch_soon)
def _fetch_soon(block: Any, row: Any, later_row: Any) -> Variant:
    def for_sparse(block: Any, row: Any, later_row: Any) -> None:
        prefetch(block.starts, later_row)
        begin, end = span(block, row)
        for position in range(begin, min(end, begin + np.uint64(64)), np.uint64(8)):
            prefetch(block.values, position)
            prefetch(block.columns, position)
        prefetch(block.values, end - np.uint64(1))

    return for_sparse if isinstance(block, types.BaseTuple) else lambda block, row, later_row: None


@variants_of(fetch_start)
def _fetch_start(block: Any, row: Any) -> Variant:
    def for_sparse(block: Any, row: Any) -> None:
        prefetch(block.values, block.starts[row])
        prefetch(block.columns, block.starts[row])

    return for_sparse if isinstance(block, types.BaseTuple) else lambda block, row: None


@variants_of(fetch_targets)
def _fetch_targets(block: Any, row: Any, stored: Any, width: Any) -> Variant:
    def for_sparse(block: Any, row: Any, stored: Any, width: Any) -> None:
        begin, end = span(block, row)
        for position in range(begin, min(end, begin + np.uint64(64))):
            prefetch(stored, width * block.columns[position])

    is_sparse = isinstance(block, types.BaseTuple)
    return for_sparse if is_sparse else lambda block, row, stored, width: None
