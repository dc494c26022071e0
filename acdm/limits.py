"""How large an input may be. Readers check each limit before they allocate for it."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

from acdm.errors import InputError

MEGABYTE = 2**20

MAX_FILE_BYTES = 64 * MEGABYTE
MAX_UNPACKED_BYTES = 128 * MEGABYTE
MAX_DIMENSION = 2_000_000
"""The most rows that a matrix may have, and also the most columns."""
MAX_ENTRIES = 5_000_000
"""Every entry of a dense matrix; the non-zeros of a sparse one, in both triangles."""
MAX_NODES = 1_000_000
MAX_EDGES = 1_000_000
MAX_LISTED_EDGES = 2 * MAX_EDGES
"""A file may list each edge from both of its ends."""
MAX_TABLE_CELLS = 6_500_000
"""Cells of a table that holds more than plain numbers: each becomes a Python string."""
MAX_WORKBOOK_CELLS = 1_500_000
"""Lower than MAX_ENTRIES, because a cell of XML is many times slower to read than one of CSV."""
MAX_MEMBERS = 1_000
"""Files in an archive, or variables in a MATLAB or NumPy file."""
MAX_NESTING = 32
"""Brackets, XML elements or MATLAB structs inside one another."""


_LOWERED = ContextVar[tuple[Mapping[str, int], str] | None]("lowered", default=None)


@contextmanager
def lowered(limits: Mapping[str, int], where: str) -> Iterator[None]:
    """Put further limits in force, by the name of what they count. ``where`` ends a refusal."""
    token = _LOWERED.set((limits, f" {where}"))
    try:
        yield
    finally:
        _LOWERED.reset(token)


def check_count(count: int, limit: int, things: str) -> None:
    """Refuse more than `limit` of these things, or more than a lowered limit."""
    where, further = "", _LOWERED.get()
    if further and things in further[0]:
        limit, where = further[0][things], further[1]
    if count > limit:
        raise InputError(
            f"Too many {things}: {count:,} is over the size limit of {limit:,}{where}."
        )


def check_shape(rows: int, columns: int, entries: int) -> None:
    """Refuse a matrix that is empty or too large, from what its header promises."""
    if min(rows, columns) < 1 or entries < 0:
        raise InputError(f"The matrix is empty: its size is {rows} × {columns}.")
    check_count(rows, MAX_DIMENSION, "rows")
    check_count(columns, MAX_DIMENSION, "columns")
    check_count(entries, MAX_ENTRIES, "stored entries")


def check_unpacked(size: int) -> None:
    """Refuse compressed data that grows to `size` bytes, if that is too many."""
    if size > MAX_UNPACKED_BYTES:
        raise InputError(
            f"Unpacked, the file is over the size limit of {MAX_UNPACKED_BYTES // MEGABYTE} MB."
        )


def usable_cores() -> int:
    """How many cores this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 2
