"""MATLAB's .mat, versions 4 to 7. SciPy's native reader can crash on a damaged file."""

import struct
import zlib
from collections.abc import Iterator
from functools import partial
from itertools import islice

import numpy as np

from acdm import limits
from acdm.arrays import Matrix
from acdm.errors import InputError
from acdm.io.binary.archives import Allowance
from acdm.io.choices import Want
from acdm.io.entries import EntryValues, as_values, assemble, from_compressed, zero_based
from acdm.io.readings import MatrixReading
from acdm.io.variables import Variable, choose

_HEADER_BYTES = 128
_NUMBER_TYPES = {
    1: "i1",
    2: "u1",
    3: "i2",
    4: "u2",
    5: "i4",
    6: "u4",
    7: "f4",
    9: "f8",
    12: "i8",
    13: "u8",
}
_ARRAY, _COMPRESSED = 14, 15
_STRUCT, _TEXT, _SPARSE, _DENSE = 2, 4, 5, range(6, 16)
_OLD_OBJECT, _OBJECT = 3, 17
_OTHER_CLASSES = {1: "cell", 16: "function_handle"}
_COMPLEX_FLAG, _LOGICAL_FLAG = 0x800, 0x200
_VERSION_4_TYPES = ("f8", "f4", "i4", "i2", "u2", "u1")
_DAMAGED = "The MATLAB file is damaged or cut short."

_Element = tuple[int, memoryview]
"""A type code and the bytes that it describes."""


def is_matlab(data: bytes) -> bool:
    return data[124:128] in (b"\0\1IM", b"\1\0MI") or _version_4_order(data) is not None


def read_matlab(data: bytes, want: Want, allowance: Allowance) -> MatrixReading:
    notes: list[str] = []
    try:
        if order := _version_4_order(data):
            return choose(_version_4(memoryview(data), order, notes), want, "MATLAB", notes)
        walk = _Walk("<" if data[126:128] == b"IM" else ">", notes)
        variables = walk.file(memoryview(data)[_HEADER_BYTES:], allowance)
        return choose(variables, want, "MATLAB", notes, walk.objects)
    except InputError:
        raise
    except (ValueError, LookupError, struct.error, zlib.error) as error:
        raise InputError(_DAMAGED) from error


class _Walk:
    """Finds the numeric arrays of a version 5 to 7 file, also inside structs."""

    def __init__(self, order: str, notes: list[str]) -> None:
        self.order, self.notes = order, notes
        self.variables: dict[str, Variable] = {}
        self.objects: dict[str, str] = {}
        self.visited = 0

    def file(self, data: memoryview, allowance: Allowance) -> dict[str, Variable]:
        for kind, content in self._elements(data):
            if kind == _COMPRESSED:
                inflater = zlib.decompressobj()
                inflated = inflater.decompress(content, allowance.left + 1)
                allowance.spend(len(inflated))
                if not inflater.eof:
                    raise InputError(_DAMAGED)
                [(kind, content)] = islice(self._elements(memoryview(inflated)), 1)
            if kind != _ARRAY:
                raise InputError(_DAMAGED)
            self._array(content, "", 0)
        return self.variables

    def _elements(self, data: memoryview) -> Iterator[_Element]:
        position = 0
        while position + 8 <= len(data):
            kind, size = struct.unpack_from(self.order + "II", data, position)
            if kind >> 16:  # Up to four bytes share the eight of their tag.
                kind, size, start, step = kind & 0xFFFF, kind >> 16, position + 4, 8
            else:
                start, step = position + 8, 8 + size + (0 if kind == _COMPRESSED else -size % 8)
            if start + size > min(len(data), position + step):
                raise InputError(_DAMAGED)
            yield kind, data[start : start + size]
            position += step

    def _numbers(self, element: _Element) -> EntryValues:
        return np.frombuffer(element[1], self.order + _NUMBER_TYPES[element[0]])

    def _array(self, content: memoryview, path: str, depth: int) -> None:
        self.visited += 1
        limits.check_count(self.visited, limits.MAX_MEMBERS, "variables")
        limits.check_count(depth, limits.MAX_NESTING, "levels of structs")
        parts = list(islice(self._elements(content), limits.MAX_MEMBERS))
        if not parts:
            return
        flags = int(self._numbers(parts[0])[0])
        kind = flags & 0xFF
        path = path or _name(parts[1 if kind == _OBJECT else 2][1])  # An object lists no shape.
        if kind == _TEXT or not path:  # MATLAB keeps its own records under an empty name.
            return
        if kind not in (_STRUCT, _SPARSE, *_DENSE):
            has_class = kind in (_OLD_OBJECT, _OBJECT)
            self.objects[path] = _name(parts[3][1]) if has_class else _OTHER_CLASSES.get(kind, "?")
            return
        sides = self._numbers(parts[1])
        if len(sides) != 2:
            return
        shape = int(sides[0]), int(sides[1])
        if kind != _STRUCT:
            self.variables[path] = Variable(shape, partial(self._read, flags, shape, parts[3:]))
        elif shape == (1, 1):
            width, names = int(self._numbers(parts[3])[0]), parts[4][1]
            for index, (_, member) in enumerate(parts[5:]):
                field = _name(names[index * width : (index + 1) * width])
                self._array(member, f"{path}.{field}", depth + 1)

    def _read(self, flags: int, shape: tuple[int, int], parts: list[_Element]) -> Matrix:
        if flags & 0xFF != _SPARSE:
            limits.check_shape(*shape, shape[0] * shape[1])
            return as_values(self._values(flags, parts).reshape(shape, order="F"))
        rows, starts = self._numbers(parts[0]), self._numbers(parts[1])
        limits.check_shape(*shape, len(rows))
        # MATLAB mislabels the type of a logical sparse matrix's values, which are all 1.
        values = np.ones(len(rows)) if flags & _LOGICAL_FLAG else self._values(flags, parts[2:])
        return from_compressed(starts, rows, values, shape, self.notes)

    def _values(self, flags: int, parts: list[_Element]) -> EntryValues:
        values = self._numbers(parts[0])
        limits.check_count(len(values), limits.MAX_ENTRIES, "stored entries")
        if flags & _COMPLEX_FLAG:
            return np.asarray(values + 1j * self._numbers(parts[1]).reshape(values.shape))
        return values


def _name(data: memoryview) -> str:
    return bytes(data[:64]).partition(b"\0")[0].decode("latin-1")


def _version_4_order(data: bytes) -> str | None:
    """Version 4 has no signature, only a plausible first header."""
    for order, machine in (("<", 0), (">", 1000)) if len(data) > 20 else ():
        code, rows, columns, imaginary, length = struct.unpack_from(order + "5i", data)
        is_code = 0 <= code - machine <= 52 and code % 10 <= 2
        if is_code and min(rows, columns) >= 0 and imaginary in (0, 1) and 1 < length <= 64:
            return order
    return None


def _version_4(data: memoryview, order: str, notes: list[str]) -> dict[str, Variable]:
    variables = {}
    for _ in range(limits.MAX_MEMBERS):
        code, rows, columns, imaginary, length = struct.unpack_from(order + "5I", data)
        dtype = np.dtype(order + _VERSION_4_TYPES[code // 10 % 10])
        end = 20 + length + (1 + bool(imaginary)) * rows * columns * dtype.itemsize
        if end > len(data):
            raise InputError(_DAMAGED)
        name = _name(data[20 : 20 + length])
        stored = np.frombuffer(data[20 + length : end], dtype)
        planes = stored.reshape(1 + bool(imaginary), columns, rows)
        if code % 10 == 0:
            variables[name] = Variable((rows, columns), partial(_dense_4, planes))
        elif code % 10 == 2:  # Triplets, then a last row that gives the size.
            shape = int(planes[0, 0, -1]), int(planes[0, 1, -1])
            variables[name] = Variable(shape, partial(_sparse_4, planes[0].T[:-1], shape, notes))
        data = data[end:]
        if not data:
            return variables
    raise InputError(f"The file has over {limits.MAX_MEMBERS:,} variables, the size limit.")


def _dense_4(planes: EntryValues) -> Matrix:
    limits.check_shape(planes.shape[2], planes.shape[1], planes[0].size)
    return as_values((planes[0] + 1j * planes[1] if len(planes) == 2 else planes[0]).T)


def _sparse_4(triplets: EntryValues, shape: tuple[int, int], notes: list[str]) -> Matrix:
    limits.check_shape(*shape, len(triplets))
    values = triplets[:, 2] + 1j * triplets[:, 3] if triplets.shape[1] == 4 else triplets[:, 2]
    return assemble(zero_based(as_values(triplets[:, :2]), shape, notes), values, shape, notes)
