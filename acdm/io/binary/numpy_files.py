"""NumPy's .npy and .npz, and SciPy's sparse .npz. Nothing is unpickled or evaluated."""

import io
import math
import warnings
from functools import partial

import numpy as np
from scipy import sparse

from acdm import limits
from acdm.arrays import Matrix
from acdm.errors import InputError
from acdm.io.choices import Want
from acdm.io.entries import EntryValues, as_values, assemble, from_compressed
from acdm.io.readings import MatrixReading
from acdm.io.sources import File
from acdm.io.variables import Variable, choose

NPY_SIGNATURE = b"\x93NUMPY"
_SPARSE_PARTS = {"format", "shape", "data", "indices", "indptr", "row", "col", "coords", "offsets"}


def read_npy(data: bytes) -> MatrixReading:
    array = _view(data)
    if array is None or array.dtype.kind in "SU":
        raise InputError(
            "The .npy file holds text, records or pickled objects, which are not loaded. "
            "Save an array of numbers; for a sparse matrix, use scipy.sparse.save_npz."
        )
    if array.ndim > 2:
        raise InputError(f"The array has {array.ndim} dimensions; a matrix has two.")
    return MatrixReading(_variable(array).read(), None, "NumPy")


def is_npz(parts: list[File]) -> bool:
    return bool(parts) and all(part.data.startswith(NPY_SIGNATURE) for part in parts)


def read_npz(files: list[File], want: Want) -> MatrixReading:
    notes: list[str] = []
    views = {file.name.removesuffix(".npy"): _view(file.data) for file in files}
    arrays = {name: view for name, view in views.items() if view is not None}
    variables = {}
    if {"data", "shape"} <= arrays.keys() and arrays.keys() & {"format", "indptr", "row"}:
        try:
            variables["A"] = Variable.holding(_sparse(arrays, notes))
        except KeyError as error:
            raise InputError(f"The sparse .npz file lacks its array {error}.") from error
        arrays = {name: view for name, view in arrays.items() if name not in _SPARSE_PARTS}
    for name, array in arrays.items():
        if array.dtype.kind not in "SU" and array.ndim in (1, 2):
            variables[name] = _variable(array)
    if any(view is None for view in views.values()):
        if not variables or views.get("A", 0) is None:
            raise InputError(
                "The .npz file holds records or pickled objects, which are not loaded."
            )
        notes.append("Records and pickled objects in the file were not loaded.")
    return choose(variables, want, "NumPy", notes)


def _view(data: bytes) -> EntryValues | None:
    """The array over the file's own bytes, so no header can cause an allocation."""
    stream = io.BytesIO(data)
    try:
        is_first = np.lib.format.read_magic(stream) == (1, 0)
        read = (
            np.lib.format.read_array_header_1_0 if is_first else np.lib.format.read_array_header_2_0
        )
        with warnings.catch_warnings(action="ignore"):  # About files from Python 2.
            shape, is_by_columns, dtype = read(stream)
    except Exception as error:  # NumPy passes on whatever Python's tokeniser raises.
        raise InputError("The header of the NumPy file is damaged.") from error
    if dtype.kind not in "biufcSU" or not dtype.itemsize:
        return None
    if min(shape, default=0) < 0:
        raise InputError("The header of the NumPy file is damaged.")
    end = stream.tell()
    promised, found = math.prod(shape), (len(data) - end) // dtype.itemsize
    if promised > found:
        limits.check_count(promised, limits.MAX_ENTRIES, "stored entries")
        raise InputError(f"The file is cut short: {promised:,} entries promised, {found:,} found.")
    flat = np.frombuffer(data, dtype, promised, end)
    return flat.reshape(shape, order="F" if is_by_columns else "C")


def _variable(array: EntryValues) -> Variable:
    table = array if array.ndim == 2 else array.reshape(array.size, 1)
    return Variable((table.shape[0], table.shape[1]), partial(_dense, table))


def _dense(table: EntryValues) -> Matrix:
    limits.check_shape(table.shape[0], table.shape[1], table.size)
    return as_values(table)


def _sparse(arrays: dict[str, EntryValues], notes: list[str]) -> Matrix:
    for name in arrays.keys() & _SPARSE_PARTS:
        allowed = limits.MAX_ENTRIES * (2 if name == "coords" else 1)
        limits.check_count(arrays[name].size, allowed, "stored entries")
        if name not in ("data", "format") and arrays[name].dtype.kind not in "iu":
            raise InputError(f"The sparse .npz file is damaged: {name} must hold whole numbers.")
    sides, values = arrays["shape"].tolist(), arrays["data"]
    if len(sides) != 2:
        raise InputError(f"The sparse array has {len(sides)} dimensions; a matrix has two.")
    shape = int(sides[0]), int(sides[1])
    limits.check_shape(*shape, values.size)
    if "format" in arrays:
        layout = arrays["format"].astype(str).item()
    elif "row" in arrays:
        layout = "coo"
    else:
        layout = "csr"
        notes.append("The file does not name its sparse layout; it was read as CSR.")
    if layout == "csc":
        return from_compressed(arrays["indptr"], arrays["indices"], values, shape, notes)
    if layout == "csr":
        transpose = from_compressed(arrays["indptr"], arrays["indices"], values, shape[::-1], notes)
        return sparse.csr_array(transpose.T)
    indices, values = _entries(layout, arrays, shape)
    if np.any((indices < 0) | (indices >= shape)):
        raise InputError("The sparse matrix is damaged: an index lies outside it.")
    return assemble(indices, values, shape, notes)


def _entries(
    layout: str, arrays: dict[str, EntryValues], shape: tuple[int, int]
) -> tuple[EntryValues, EntryValues]:
    values = arrays["data"]
    if layout == "coo":
        coords = arrays["coords"] if "coords" in arrays else (arrays["row"], arrays["col"])
        return np.column_stack(tuple(coords)), values
    if layout in ("dia", "bsr"):
        if layout == "dia":
            stored = sparse.dia_array((values, arrays["offsets"]), shape=shape)
        else:
            stored = sparse.bsr_array(
                (values, arrays["indices"], arrays["indptr"]), shape=shape, copy=True
            )
            stored.check_format(full_check=True)
        entries = stored.tocoo()
        entries.eliminate_zeros()
        return np.column_stack(entries.coords), entries.data
    raise InputError("The sparse .npz file has an unknown layout; save it as CSR.")
