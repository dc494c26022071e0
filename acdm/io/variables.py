"""Choose A, b and the coordinates among the named arrays of a file."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from acdm.arrays import Floats, Matrix, as_dense
from acdm.errors import InputError
from acdm.io.choices import Want
from acdm.io.readings import MatrixReading
from acdm.io.wording import listed, quoted

_RHS_NAMES = ("b", "rhs", "B", "RHS", "y", "f", "F", "arr_1")  # The last is from np.savez(A, b).
_SINOGRAM_NAMES = ("m", "sinogram", "sino")
_COORDINATE_NAMES = ("xy", "coord", "coords", "pos", "xyz")


@dataclass(frozen=True)
class Variable:
    """An array that is decoded only if it is chosen, so that the others cost nothing."""

    shape: tuple[int, int]
    read: Callable[[], Matrix]

    @classmethod
    def holding(cls, array: Matrix) -> "Variable":
        return cls(array.shape, lambda: array)


def choose(
    variables: Mapping[str, Variable], want: Want, format: str, notes: list[str]
) -> MatrixReading:
    """The wanted arrays among the variables, whose names may be paths such as Problem.A."""
    variables = {name: value for name, value in variables.items() if min(value.shape) > 0}
    if not variables:
        raise InputError(f"The {format} file holds no two-dimensional array of numbers.")
    sides = {
        name: value
        for name, value in variables.items()
        if min(value.shape) == 1 or name.rpartition(".")[2] == "b"
    }
    sinogram = _sinogram(variables)
    if want == "vector" and sinogram and not _named(sides, _RHS_NAMES):
        column = _unrolled(sinogram, variables[sinogram], notes)
        return MatrixReading(column[:, np.newaxis], None, format, tuple(notes))
    if want == "vector" and len(variables) > 1 and (name := _named(sides, _RHS_NAMES)):
        notes.append(f"{quoted(name)} was taken as the right-hand side.")
        column = first_column(name, variables[name].read(), notes)
        return MatrixReading(column[:, np.newaxis], None, format, tuple(notes))
    name = _main(variables, want)
    if len(variables) > 1:
        notes.append(f"The variable {quoted(name)} was read.")
    matrix = variables[name].read()
    rows = matrix.shape[0]
    fitting = {
        other: value
        for other, value in variables.items()
        if other != name and (value.shape[0] == rows or value.shape == (1, rows))
    }
    rhs = positions = None
    side = _named(sides, _RHS_NAMES)
    if side and side != name and side not in fitting:
        notes.append(f"{quoted(side)} does not have {rows} entries and was not used as b.")
    elif side in fitting:
        notes.append(f"{quoted(side)} was taken as the right-hand side.")
        rhs = first_column(side, sides[side].read(), notes)
    elif sinogram:
        side, rhs = sinogram, _unrolled(sinogram, variables[sinogram], notes)
    if places := _named(fitting, _COORDINATE_NAMES):
        positions = as_positions(fitting[places].read(), rows)
    if unused := [other for other in variables if other not in (name, side, places)]:
        notes.append(f"Not used, being neither A nor a b that fits it: {listed(unused)}.")
    return MatrixReading(matrix, rhs, format, tuple(notes), positions=positions)


def _sinogram(variables: Mapping[str, Variable]) -> str | None:
    """The name of a scan's measurements, if there is one for each row of A."""
    name, matrix = _named(variables, _SINOGRAM_NAMES), _named(variables, ("A",))
    if not (name and matrix):
        return None
    return name if math.prod(variables[name].shape) == variables[matrix].shape[0] > 1 else None


def _unrolled(name: str, sinogram: Variable, notes: list[str]) -> Floats:
    notes.append(f"The sinogram {quoted(name)} was taken as b, column by column.")
    return np.array(as_dense(sinogram.read())).ravel(order="F")


def as_positions(array: Matrix, rows: int) -> Floats | None:
    """The (x, y) of each row, if the array can be that."""
    if array.shape not in ((rows, 2), (rows, 3)) or sparse.issparse(array):
        return None
    return np.array(array[:, :2].real)


def _named(variables: Mapping[str, Variable], names: tuple[str, ...]) -> str | None:
    for wanted in names:
        found = [path for path in variables if path.rpartition(".")[2] == wanted]
        outermost = [p for p in found if p.count(".") == min(q.count(".") for q in found)]
        if len(outermost) == 1:
            return outermost[0]
    return None


def _main(variables: Mapping[str, Variable], want: Want) -> str:
    if name := _named(variables, ("A",)):
        return name
    matrices = [name for name, value in variables.items() if min(value.shape) > 1]
    vectors = [
        name for name, value in variables.items() if min(value.shape) == 1 < max(value.shape)
    ]
    candidates = matrices or vectors or list(variables)
    if len(candidates) > 1:
        candidates = [name for name in candidates if name not in _COORDINATE_NAMES] or candidates
    if len(candidates) > 1:
        usual = "b" if want == "vector" else "A"
        raise InputError(
            f"The file holds several arrays ({listed(candidates)}). "
            f"Name the one that you mean {usual}, or keep only that one."
        )
    return candidates[0]


def first_column(name: str, array: Matrix, notes: list[str]) -> Floats:
    if array.shape[0] == 1:
        array = array.T
    if array.shape[1] > 1:
        notes.append(f"{quoted(name)} has {array.shape[1]} columns; the first was taken as b.")
    column = array[:, :1]
    return np.array(as_dense(column)).ravel()
