"""Fetch the bytes of a path or an open file, up to the size limit."""

import io
import os
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any, TypeAlias, TypeVar

from acdm import limits
from acdm.errors import InputError
from acdm.io.wording import shortened

Source: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]
Parsed = TypeVar("Parsed")


@dataclass(frozen=True)
class File:
    """The content of a file, and its name if it has one."""

    data: bytes
    name: str = ""
    _parsed: dict[Hashable, Any] = field(default_factory=dict, compare=False, repr=False)

    def once(self, key: Hashable, parse: Callable[[], Parsed]) -> Parsed:
        """What was parsed under this key, so that reading the file another way repeats nothing."""
        if key not in self._parsed:
            self._parsed[key] = parse()
        parsed: Parsed = self._parsed[key]
        return parsed

    @property
    def base_name(self) -> str:
        """The name in lower case, without its folders."""
        return self.name.replace("\\", "/").rpartition("/")[2].lower()

    @property
    def suffixes(self) -> frozenset[str]:
        """Every extension, since mail and browsers turn 'a.graph' into 'a.graph.txt'."""
        return frozenset(self.base_name.split(".")[1:])


def fetch(source: Source | File, name: str | None = None) -> File:
    if isinstance(source, File):
        return source
    if isinstance(source, str | os.PathLike):
        data, own_name = _read_path(Path(source)), os.fspath(source)
    elif hasattr(source, "read"):
        data, own_name = _read_stream(source), getattr(source, "name", "")
    else:
        raise InputError(f"Give a path or an open file, not {type(source).__name__}.")
    if len(data) > limits.MAX_FILE_BYTES:
        megabytes = limits.MAX_FILE_BYTES // limits.MEGABYTE
        raise InputError(f"The file is over the size limit of {megabytes} MB.")
    return File(data, name or (own_name if isinstance(own_name, str) else ""))


def _read_path(path: Path) -> bytes:
    shown = shortened(str(path), 200)
    try:
        if path.is_dir():
            raise InputError(f"{shown} is a folder; give a file in it.")
        with path.open("rb") as stream:
            return stream.read(limits.MAX_FILE_BYTES + 1)
    except FileNotFoundError as error:
        raise InputError(f"There is no file {shown}.") from error
    except OSError as error:
        raise InputError(f"{shown} cannot be read: {error.strerror}.") from error


def _read_stream(stream: IO[Any]) -> bytes:
    if getattr(stream, "closed", False):
        raise InputError("The file is closed; open it first.")
    seekable = hasattr(stream, "seekable") and stream.seekable()
    start = stream.tell() if seekable else 0
    try:
        data = _drain(stream)
    except UnicodeError:
        if not (seekable and isinstance(stream, io.TextIOWrapper)):
            raise InputError("The file is not text in the encoding it was opened with.") from None
        stream.seek(0)
        data = _drain(stream.buffer)
    if seekable:
        if not data and start:  # Just written, or already read by someone else.
            stream.seek(0)
            data = _drain(stream)
        stream.seek(start)  # So that one upload can give both A and b.
    return data


def _drain(stream: IO[Any]) -> bytes:
    """A pipe may return less than was asked for, so read until it ends."""
    data = bytearray()
    while len(data) <= limits.MAX_FILE_BYTES and (piece := stream.read(limits.MEGABYTE)):
        data += piece.encode("utf-8", "replace") if isinstance(piece, str) else piece
    return bytes(data)
