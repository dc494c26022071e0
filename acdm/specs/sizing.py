"""What the app will take on, judged before anything is built.

A header of a few characters can promise millions of rows, and each row or node costs a scene about
a kilobyte. So the app reads under lower limits than the library does.
"""

import io
from collections.abc import Callable
from typing import TypeVar

from acdm import limits
from acdm.specs.catalogue import KINDS
from acdm.specs.options import SettingValues

Content = TypeVar("Content")

FILE_LIMITS = {
    "rows": 500_000,
    "columns": 500_000,
    "nodes": 300_000,
    "edges": 450_000,
    "listed edges": 900_000,
}
"""These keep a scene under a gigabyte."""
LEAST_TYPED_LIMIT = 20_000
"""However short a typed text is, it may declare this many rows or nodes."""
HEAVY_BYTES = 3 * limits.MEGABYTE
"""An upload that is larger than this takes several seconds to read or to solve."""


def read_typed(reader: Callable[[io.StringIO], Content], text: str) -> Content:
    """Read typed text, which may not promise more rows or nodes than it has characters."""
    most = max(LEAST_TYPED_LIMIT, len(text))
    lowered = {things: min(most, limit) for things, limit in FILE_LIMITS.items()}
    with limits.lowered(lowered, "for text of this length"):
        return reader(io.StringIO(text))


def is_heavy(values: SettingValues, uploaded_bytes: int = 0) -> bool:
    """Whether a scene of this problem is expected to take several seconds."""
    if uploaded_bytes > HEAVY_BYTES:
        return True
    kind = KINDS.get(values.get("problem", ""))
    if kind is None or kind.heavy_from is None:
        return False
    key, least = kind.heavy_from
    least /= 2 if "format" in values else 1  # A narrow format is emulated, ten times more slowly.
    return bool(values[key] >= least)
