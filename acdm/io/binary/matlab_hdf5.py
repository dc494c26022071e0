"""MATLAB's .mat of version 7.3, which is HDF5. No link in it is followed to another file."""

import io
import re
from functools import partial
from typing import Any

import numpy as np

from acdm import limits
from acdm.arrays import Matrix
from acdm.errors import InputError
from acdm.io.choices import Want
from acdm.io.entries import EntryValues, as_values, from_compressed
from acdm.io.readings import MatrixReading
from acdm.io.variables import Variable, choose

_NUMBER_CLASS = re.compile(r"double|single|logical|u?int(8|16|32|64)")


def is_matlab_hdf5(data: bytes) -> bool:
    return data.startswith(b"MATLAB 7.3")


def read_matlab_hdf5(data: bytes, want: Want) -> MatrixReading:
    import h5py

    notes: list[str] = []
    variables: dict[str, Variable] = {}
    objects: dict[str, str] = {}

    def note(path: str, item: Any) -> None:
        limits.check_count(len(variables) + len(objects), limits.MAX_MEMBERS, "variables")
        name, kind = path.replace("/", "."), item.attrs.get("MATLAB_class", "")
        kind = kind.decode("latin-1") if isinstance(kind, bytes) else str(kind)
        if kind in ("", "struct", "char") or name.startswith(("#", *(f"{o}." for o in objects))):
            return
        if not _NUMBER_CLASS.fullmatch(kind):  # An object's integers are a handle, not its data.
            objects[name] = kind
        elif "MATLAB_sparse" in item.attrs:
            if not all(isinstance(item.get(part, getlink=True), h5py.HardLink) for part in item):
                raise InputError("The MATLAB file points to other files, which are not opened.")
            shape = int(item.attrs["MATLAB_sparse"]), item["jc"].size - 1
            variables[name] = Variable(shape, partial(_sparse, item, shape, notes))
        elif isinstance(item, h5py.Dataset) and item.ndim == 2:  # It is stored transposed.
            variables[name] = Variable(item.shape[::-1], lambda: as_values(_values(item).T))

    try:
        with h5py.File(io.BytesIO(data), "r") as file:
            file.visititems(note)
            return choose(variables, want, "MATLAB", notes, objects)
    except (OSError, KeyError, RuntimeError) as error:
        raise InputError(
            "The MATLAB 7.3 file is damaged. Save it again, with -v7 if it fits."
        ) from error


def _values(dataset: Any) -> EntryValues:
    if dataset.external or dataset.is_virtual:
        raise InputError("The MATLAB file points to other files, which are not opened.")
    limits.check_count(dataset.size, limits.MAX_ENTRIES, "stored entries")
    limits.check_unpacked(
        int(np.prod(dataset.chunks or dataset.shape, dtype=float)) * dataset.dtype.itemsize
    )
    values = dataset[()]
    return np.asarray(values["real"] + 1j * values["imag"] if values.dtype.names else values)


def _sparse(group: Any, shape: tuple[int, int], notes: list[str]) -> Matrix:
    limits.check_shape(*shape, 0)
    rows, values = (
        _values(group[part]) if part in group else np.zeros(0, int) for part in ("ir", "data")
    )
    return from_compressed(
        _values(group["jc"]).astype(np.int64), rows.astype(np.int64), values, shape, notes
    )
