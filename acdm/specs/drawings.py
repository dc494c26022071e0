"""Settings that hold what was drawn by hand, spelled compactly, in letters that a URL keeps."""

import base64
import binascii
import json
import math
import string
import zlib
from dataclasses import dataclass, field
from typing import Any

from acdm.errors import InputError
from acdm.specs.options import Option

LONGEST_DRAWING = 16_000
"""The most characters in a drawing's text, and ten times that once it is unpacked."""
TOO_LARGE = "The drawing has grown too large to keep. Undo some of it, or reset it."
_DIGITS = string.ascii_uppercase + string.ascii_lowercase + string.digits + "-_"
_LEVELS = len(_DIGITS) ** 2 - 1

Table = tuple[tuple[float, ...], ...]
Stroke = tuple[str, tuple[tuple[float, float], ...]]
"""A tool's letter, and the points that it passed, each coordinate from 0 to 1."""


@dataclass(frozen=True)
class Rows(Option[Table]):
    """A few rows of numbers, such as ``1_2.5~-3_4``."""

    width: int
    most: int
    is_drawn: bool = field(default=True, kw_only=True)

    def parse(self, text: str) -> Table:
        try:
            rows = tuple(tuple(map(float, row.split("_"))) for row in text.split("~") if row)
        except ValueError:
            rows = ((math.nan,),)
        is_sound = all(len(row) == self.width and all(abs(x) <= 1e6 for x in row) for row in rows)
        if not is_sound or len(rows) > self.most:
            raise InputError(f"it must be at most {self.most} rows of {self.width} numbers")
        return rows

    def spell(self, value: Table) -> str:
        return "~".join("_".join(f"{round(x, 3) + 0:.10g}" for x in row) for row in value)


@dataclass(frozen=True)
class Strokes(Option[tuple[Stroke, ...]]):
    """Strokes of a brush, in the order drawn: a letter for the tool, then four for each point."""

    tools: str
    """The letters of the tools that may occur."""
    is_drawn: bool = field(default=True, kw_only=True)

    def parse(self, text: str) -> tuple[Stroke, ...]:
        parts = [part for part in text.split("~") if part]
        is_sound = all(part[0] in self.tools and len(part) % 4 == 1 for part in parts)
        if len(text) > LONGEST_DRAWING or not is_sound or not set(text) <= {*_DIGITS, "~"}:
            raise InputError("it must be strokes, as Copy link writes them")
        return tuple((part[0], _points(part[1:])) for part in parts)

    def spell(self, value: tuple[Stroke, ...]) -> str:
        return "~".join(
            tool + "".join(_two_digits(share) for point in points for share in point)
            for tool, points in value
        )


def packed_text(value: object) -> str:
    """Any JSON value, compressed into letters, digits, ``-`` and ``_``."""
    raw = json.dumps(value, separators=(",", ":"), ensure_ascii=False).encode(errors="replace")
    return base64.urlsafe_b64encode(zlib.compress(raw, 9)).decode().rstrip("=")


def unpacked_text(text: str) -> Any:
    """The value that `packed_text` wrote. Its shape is for the caller to check."""
    try:
        if len(text) > LONGEST_DRAWING:
            raise ValueError
        compressed = base64.urlsafe_b64decode(text + "==")
        return json.loads(zlib.decompressobj().decompress(compressed, 10 * LONGEST_DRAWING))
    except (ValueError, binascii.Error, zlib.error, RecursionError):
        raise InputError("it is damaged or cut short") from None


def _two_digits(share: float) -> str:
    high, low = divmod(round(min(max(share, 0), 1) * _LEVELS), len(_DIGITS))
    return _DIGITS[high] + _DIGITS[low]


def _points(text: str) -> tuple[tuple[float, float], ...]:
    digits = [_DIGITS.index(letter) for letter in text]
    pairs = zip(digits[::2], digits[1::2], strict=True)
    shares = [round((high * len(_DIGITS) + low) / _LEVELS, 4) for high, low in pairs]
    return tuple(zip(shares[::2], shares[1::2], strict=True))
