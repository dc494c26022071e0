"""What the app will take on, judged before anything is built.

A header of a few characters can promise millions of rows, and each row or node costs a scene about
a kilobyte. So the app reads under lower limits than the library does.
"""

import io
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from acdm import limits
from acdm.specs.options import SettingValues

if TYPE_CHECKING:
    from acdm.specs.uploads import OwnData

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
HEAVY_BYTES = 3 * limits.MEGABYTE
_HEAVY_FROM: dict[str, tuple[str, float]] = {
    "spectrum": ("n", 1500),
    "skewed": ("n", 1500),
    "kernel": ("n", 1500),
    "scan": ("side", 56),
    "scan-file": ("side", 56),
    "grid": ("side", 100),
}
"""The setting, and its value, from which a scene takes several seconds."""


def read_typed(reader: Callable[[io.StringIO], Content], text: str) -> Content:
    """Read typed text, which may not promise more rows or nodes than it has characters."""
    most = max(LEAST_TYPED_LIMIT, len(text))
    lowered = {things: min(most, limit) for things, limit in FILE_LIMITS.items()}
    with limits.lowered(lowered, "for text of this length"):
        return reader(io.StringIO(text))


def is_heavy(values: SettingValues, own: "OwnData | None") -> bool:
    """Whether a scene of this problem is expected to take several seconds."""
    key, least = _HEAVY_FROM.get(values.get("problem", ""), ("", 1.0))
    least /= 2 if "format" in values else 1  # A narrow format is emulated, ten times more slowly.
    return bool(values.get(key, 0) >= least or (own and own.size > HEAVY_BYTES))
