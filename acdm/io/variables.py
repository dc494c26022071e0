"""Choose A, b and the coordinates among the named arrays of a file."""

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
_SURE_RHS_NAMES = ("b", "rhs")
"""A matrix under any other of those names is seldom meant as b."""
_SINOGRAM_NAMES = ("m", "sinogram", "sino")
_COORDINATE_NAMES = ("xy", "coord", "coords", "pos", "xyz")


@dataclass(frozen=True)
class Variable:
    """An array that is decoded only if it is chosen, so that the others cost nothing."""

    shape: tuple[int, int]
    read: Callable[[], Matrix]

    @property
    def size(self) -> int:
        return self.shape[0] * self.shape[1]

    @classmethod
    def holding(cls, array: Matrix) -> "Variable":
        return cls(array.shape, lambda: array)


def choose(
    variables: Mapping[str, Variable],
    want: Want,
    format: str,
    notes: list[str],
    objects: Mapping[str, str] | None = None,
) -> MatrixReading:
    """The wanted arrays among the variables, whose names may be paths such as Problem.A.

    ``objects`` gives the class of each variable that is no array of numbers.
    """
    variables = {name: value for name, value in variables.items() if min(value.shape) > 0}
    if objects:
        _account_for(objects, variables, want, notes)
    if not variables:
        raise InputError(f"The {format} file holds no two-dimensional array of numbers.")
    if want == "vector" and len(variables) > 1 and (b := _rhs_alone(variables, notes)) is not None:
        return MatrixReading(b[:, np.newaxis], None, format, tuple(notes))
    name = _main(variables, want)
    if len(variables) > 1:
        notes.append(f"The variable {quoted(name)} was read.")
    matrix = variables[name].read()
    rows = matrix.shape[0]
    others = {other: value for other, value in variables.items() if other != name}
    rhs = positions = None
    if side := _side(others, [rows]):
        if _fits(others[side], rows):
            rhs = _read_rhs(side, others[side], rows, notes)
        else:
            notes.append(f"{quoted(side)} does not have {rows} entries and was not used as b.")
    as_tall = {other: value for other, value in others.items() if value.shape[0] == rows}
    if places := _named(as_tall, _COORDINATE_NAMES):
        positions = as_positions(others[places].read(), rows)
    if unused := [other for other in others if other not in (side, places)]:
        notes.append(f"Not used, being neither A nor a b that fits it: {listed(unused)}.")
    return MatrixReading(matrix, rhs, format, tuple(notes), positions=positions)


def _account_for(
    objects: Mapping[str, str], variables: Mapping[str, Variable], want: Want, notes: list[str]
) -> None:
    """Refuse an object that stands where the wanted array should, and name any others."""
    usual = _SURE_RHS_NAMES if want == "vector" else ("A",)
    wanted = None if _named(variables, usual) else _named(objects, usual)
    if name := wanted or (None if variables else next(iter(objects))):
        raise InputError(
            f"{quoted(name)} is of the class {quoted(objects[name])}, not an array of numbers. "
            "Convert it, as with table2array, cell2mat or double, and save it again."
        )
    classes = listed(sorted(set(objects.values())))
    notes.append(f"Not used, being no array of numbers but {classes}: {listed(list(objects))}.")


def _side(variables: Mapping[str, Variable], heights: list[int]) -> str | None:
    """The variable meant as b: one that fits a matrix of one of these heights, if any does."""
    sides = {
        name: value
        for name, value in variables.items()
        if min(value.shape) == 1 or name.rpartition(".")[2] in _SURE_RHS_NAMES
    }
    side = _named(sides, _RHS_NAMES)
    if side and any(_fits(sides[side], rows) for rows in heights):
        return side
    scans = {name: value for name, value in variables.items() if value.size in set(heights) - {1}}
    return _named(scans, _SINOGRAM_NAMES) or side


def _fits(side: Variable, rows: int) -> bool:
    return side.size == rows or side.shape[0] == rows > 1


def _rhs_alone(variables: Mapping[str, Variable], notes: list[str]) -> Floats | None:
    """b without its matrix, whose height still decides how b is read."""
    main = _named(variables, ("A",))
    heights = {
        name: value.shape[0]
        for name, value in variables.items()
        if (name == main and value.size > 1) or (not main and min(value.shape) > 1)
    }
    if not (name := _side(variables, list(heights.values()))):
        return None
    side = variables[name]
    fitting = [rows for other, rows in heights.items() if other != name and _fits(side, rows)]
    if fitting or (min(side.shape) == 1 and main not in heights):
        return _read_rhs(name, side, max(fitting, default=side.size), notes)
    needed = (
        f"{heights[main]:,} entries, one for each row of A" if main in heights else "one column"
    )
    raise InputError(
        f"{quoted(name)} is {side.shape[0]:,} × {side.shape[1]:,}, but b must have {needed}."
    )


def _read_rhs(name: str, side: Variable, rows: int, notes: list[str]) -> Floats:
    if side.shape[0] == rows or side.shape == (1, rows):
        notes.append(f"{quoted(name)} was taken as the right-hand side.")
        return first_column(name, side.read(), notes)
    notes.append(f"The sinogram {quoted(name)} was taken as b, column by column.")
    return np.array(as_dense(side.read())).ravel(order="F")


def as_positions(array: Matrix, rows: int) -> Floats | None:
    """The (x, y) of each row, if the array can be that."""
    if array.shape not in ((rows, 2), (rows, 3)) or sparse.issparse(array):
        return None
    return np.array(array[:, :2].real)


def _named(variables: Mapping[str, object], names: tuple[str, ...]) -> str | None:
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
