"""Unpack compressed files and archives in memory, and pick the problem out of them."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from acdm import limits
from acdm.errors import InputError
from acdm.io.sources import File
from acdm.io.wording import listed

_COMPRESSIONS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    b"\x1f\x8b\x08": gzip.open,
    b"\xfd7zXZ\x00": lzma.open,
    **{b"BZh%d1AY&SY" % level: bz2.open for level in range(1, 10)},
}
_DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError)
_CLUTTER = re.compile(r"\.|readme|licen[cs]e|thumbs\.db|.*\.(md|pdf|png|jpg|html)$")
_RHS_STEM = re.compile(r"(.*[_.-])?(b|rhs1?)")
_TELLING_SUFFIXES = {"mtx", "rb", "mat", "gml", "graphml", "gexf", "net", "graph", "edges"}


class Allowance:
    """One count of unpacked bytes for a whole file, so that nesting cannot multiply the limit."""

    def __init__(self) -> None:
        self.used = 0

    @property
    def left(self) -> int:
        return limits.MAX_UNPACKED_BYTES - self.used

    def spend(self, size: int) -> None:
        self.used += size
        limits.check_unpacked(self.used)


@dataclass(frozen=True)
class Contents:
    """The files of an archive that matter."""

    main: File
    rhs: File | None
    coordinates: File | None


def is_compressed(data: bytes) -> bool:
    return data.startswith(tuple(_COMPRESSIONS))


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_tar(data: bytes) -> bool:
    return data[257:262] == b"ustar"


def decompressed(file: File, allowance: Allowance) -> File:
    """The file inside gzip, bzip2 or xz."""
    mark = next(mark for mark in _COMPRESSIONS if file.data.startswith(mark))
    # Empty streams, end to end, would cost time without using the allowance.
    limits.check_count(file.data.count(mark), 20 * limits.MAX_MEMBERS, "compressed streams")
    pieces = []
    try:
        with _COMPRESSIONS[mark](io.BytesIO(file.data)) as stream:
            while piece := stream.read(limits.MEGABYTE):
                allowance.spend(len(piece))
                pieces.append(piece)
    except _DAMAGE as error:
        raise InputError("The compressed file is damaged or cut short.") from error
    return File(b"".join(pieces), re.sub(r"(?i)\.(gz|bz2|xz)$", "", file.name))


def members(data: bytes, allowance: Allowance) -> list[File]:
    """The files in a zip or tar archive."""
    try:
        return _zip_members(data, allowance) if is_zip(data) else _tar_members(data)
    except _DAMAGE as error:
        raise InputError("The archive is damaged or cut short.") from error


def _zip_members(data: bytes, allowance: Allowance) -> list[File]:
    limits.check_count(data.count(b"PK\x01\x02"), limits.MAX_MEMBERS, "files in the archive")
    files = []
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        entries = [entry for entry in archive.infolist() if not entry.filename.endswith("/")]
        allowance.spend(sum(entry.file_size for entry in entries))
        for entry in entries:
            if entry.flag_bits & 1:
                raise InputError("The zip file has a password; unpack it first.")
            # zipfile cannot stop the other methods at the size that the entry declares.
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError("The zip file uses an unusual compression; unpack it first.")
            with archive.open(entry) as stream:
                files.append(File(stream.read(entry.file_size), entry.filename))
    return files


def _tar_members(data: bytes) -> list[File]:
    """Walk the headers here: tarfile's extended headers and sparse files have no bounds."""
    files, position, headers = [], 0, 0
    while any(header := data[position : position + tarfile.BLOCKSIZE]):
        headers += 1
        limits.check_count(headers, limits.MAX_MEMBERS, "files in the archive")
        entry = tarfile.TarInfo.frombuf(header, "utf-8", "replace")
        position += tarfile.BLOCKSIZE
        if not 0 <= entry.size <= len(data) - position:
            raise tarfile.ReadError
        if entry.type in (tarfile.REGTYPE, tarfile.AREGTYPE):
            files.append(File(data[position : position + entry.size], entry.name))
        position += entry.size + -entry.size % tarfile.BLOCKSIZE
    return files


def sort_out(files: list[File]) -> Contents:
    """Tell the main file, its b and its coordinates by their names.

    SuiteSparse packs x.mtx with x_b.mtx and x_coord.mtx; KONECT calls its data out.x.
    """
    files = [file for file in files if not _CLUTTER.match(file.base_name)]
    if not files:
        raise InputError("The archive holds no data file.")
    sides = [file for file in files if _RHS_STEM.fullmatch(_stem(file))]
    others = [file for file in files if file not in sides] or files
    shortest = min(map(_stem, others), key=len)
    is_family = all(
        _stem(file).startswith(shortest + "_") or _stem(file) == shortest for file in others
    )
    for candidates in (
        others,
        [file for file in others if file.base_name.startswith("out.")],
        [file for file in others if _stem(file) == shortest and is_family],
        [file for file in others if file.suffixes & _TELLING_SUFFIXES],
    ):
        if len(candidates) == 1:
            main = candidates[0]
            own = [file for file in sides if _stem(file) == _stem(main) + "_b"] or sides
            places = (file for file in others if _stem(file) == _stem(main) + "_coord")
            rhs = own[0] if len(own) == 1 and own[0] is not main else None
            return Contents(main, rhs, next(places, None))
    names = listed([file.base_name for file in files])
    raise InputError(f"The archive holds several files ({names}); unpack it and give one.")


def _stem(file: File) -> str:
    name = file.base_name.removesuffix(".gz")
    return name.rpartition(".")[0] or name
