"""Columns that repeat others, exactly or but for the rounding of their last digits.

Fahrenheit saved beside Celsius differs from it only by rounding. The least sum of squares then
fits the noise to that rounding, with huge coefficients of opposite signs, and takes billions of
steps to reach. Such a matrix is moved, within its rounding, to one whose columns are dependent.
"""

import contextlib
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse, special

from acdm.arrays import Bools, Floats, Ints, Matrix, as_dense
from acdm.problems.definite import EPSILON
from acdm.problems.pseudoinverse import LAST_RESORT_SVD_OPERATIONS, with_unit_columns

NEAR = 1e-5
"""A combination of unit columns that is shorter than this may be only rounding."""
GAP = 1e-3
"""Rounding shows as a last singular value that drops by this factor, and by more than all the
others did together. Those of the powers of one variable fade more evenly."""
TRUSTED_SHARE = 1e-7
"""Computed columns do not show their precision. They are trusted to this share of their spread."""
CHANCE = 1e-5
"""How seldom noise in b may pass for a real effect along a direction that looks like rounding."""
LEFT_BY_ARITHMETIC = 1e-12
"""The relative scatter of a constant that was computed as a difference of larger numbers."""
MOST_SPARSE_COLUMNS, SPARE_ROWS, SAMPLED_ROWS = 300, 3, 200
UNDETERMINED = "The data determine the fit, but other coefficients for them are equally good."


class Relation(NamedTuple):
    """A combination of a few columns that is zero, or nearly so."""

    columns: tuple[int, ...]
    """Those that take part, less constant ones. The last is a combination of the others."""
    is_redundant: bool
    """Whether it is zero within the rounding of the data, so that no fit can part the columns."""


class _Combination(NamedTuple):
    weights: Floats
    """A unit vector of weights on the unit columns, with 0 for those that take no part."""
    length: float
    """Its length when every earlier column may take part."""
    last: int

    @property
    def is_exact(self) -> bool:
        return self.length <= 8 * EPSILON


def without_rounding(matrix: Matrix, rhs: Floats) -> tuple[Matrix, list[Relation]]:
    """The matrix with each redundancy made exact, and every relation among its columns.

    A wide matrix, or one too large to factor, is returned as it is.
    """
    rows, columns = matrix.shape
    is_large = rows * columns**2 > LAST_RESORT_SVD_OPERATIONS or (
        sparse.issparse(matrix) and (columns > MOST_SPARSE_COLUMNS or rows * columns > 5e7)
    )
    if rows < columns or is_large:
        return matrix, []
    unit, lengths = with_unit_columns(matrix)
    with contextlib.suppress(linalg.LinAlgError):
        linalg.cholesky(as_dense(unit.T @ unit) - NEAR**2 * np.eye(columns))
        return matrix, []

    data, unit = as_dense(matrix), as_dense(unit)
    varies = np.ptp(data, axis=0) > 0
    found = list(_combinations(unit, np.argsort(varies, kind="stable")))
    blurred = [one for one in found if not one.is_exact and _looks_like_rounding(one, data, unit)]
    if rows < columns + SPARE_ROWS:  # Too few to tell rounding from a system that is just stiff.
        blurred = []
    blurred = _explaining_nothing(blurred, found, unit, rhs)
    redundant = [one for one in found if one.is_exact] + blurred
    if blurred:
        null = np.column_stack([one.weights for one in redundant])
        movable = np.any([one.weights for one in blurred], axis=0) & varies
        data = data - (unit @ null) @ np.linalg.pinv(null * movable[:, None]) * movable * lengths
        matrix = sparse.csr_array(data) if sparse.issparse(matrix) else data
    lasts = {one.last for one in redundant}
    return matrix, [
        Relation(
            (
                *(int(at) for at in np.flatnonzero(one.weights * varies) if at != one.last),
                one.last,
            ),
            one.last in lasts,
        )
        for one in found
    ]


def is_constant(column: Floats) -> bool:
    """Whether the values differ by no more than arithmetic leaves, as 0.1 + 0.2 and 0.3 do."""
    size, width = np.abs(column).max(), np.ptp(column)
    if width == 0 or width > 2 * np.finfo(np.float32).eps * size:
        return bool(width == 0)
    values = np.unique(column)
    is_whole = size < 2**53 and np.array_equal(values, values.round())
    # Arithmetic fills every digit, so a short number is as its author meant it.
    if is_whole or all(float(f"{value:.13e}") == value for value in values):
        return False
    with np.errstate(over="ignore"):
        return bool(width <= LEFT_BY_ARITHMETIC * size or np.all(values.astype("f4") == values))


def sentences(
    relations: Sequence[Relation], titles: Sequence[object] | None, upshot: str = UNDETERMINED
) -> list[str]:
    """What to tell a user of the redundant columns: a sentence, or none."""
    named = [_in_words(relation, titles) for relation in relations if relation.is_redundant]
    if not named:
        return []
    more = f"; and {len(named) - 3:,} more" * (len(named) > 3)
    return [
        f"Some columns are dependent, within their rounding: {'; '.join(named[:3])}{more}. {upshot}"
    ]


def name_columns(columns: Sequence[int], titles: Sequence[object] | None) -> str:
    """The first few columns, by their titles or else by their numbers from 1."""
    names = [f'"{str(titles[at])[:40]}"' if titles else f"column {at + 1}" for at in columns[:6]]
    names += [f"{len(columns) - 6:,} more"] * (len(columns) > 6)
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def _in_words(relation: Relation, titles: Sequence[object] | None) -> str:
    *others, last = relation.columns
    what = f"follows from {name_columns(others, titles)}" if others else "is constant"
    return f"{name_columns([last], titles)} {what}"


def _combinations(unit: Floats, order: Ints) -> Iterator[_Combination]:
    """For each column in turn that the earlier ones nearly span, the combination that shows it."""
    size = unit.shape[1]
    columns = linalg.qr(unit, mode="r")[0][:size].T
    # Gram and Schmidt: each row of `basis` is the combination `mixes` of the columns kept so far.
    basis, mixes, kept = np.zeros((size, size)), np.zeros((size, size)), 0
    for at in map(int, order):
        rest, weights = columns[at].copy(), np.eye(1, size, at)[0]
        for _ in range(2):
            shares = basis[:kept] @ rest
            rest -= shares @ basis[:kept]
            weights -= shares @ mixes[:kept]
        left, scale = float(linalg.norm(rest)), float(linalg.norm(weights))
        if left / scale <= NEAR:
            # Leaving a column out would lengthen the combination by about its gain.
            gains = np.abs(weights) / linalg.norm(mixes[:kept], axis=0).clip(EPSILON)
            is_needed = gains > 30 * max(left, 8 * EPSILON * scale)
            yield _Combination(
                _on_fewest(columns, weights / scale, is_needed, left / scale), left / scale, at
            )
        else:
            basis[kept], mixes[kept] = rest / left, weights / left
            kept += 1


def _on_fewest(columns: Floats, weights: Floats, is_needed: Bools, length: float) -> Floats:
    """The combination without the weights that only fit the rounding."""
    fewer = weights * is_needed
    if length > 8 * EPSILON and np.count_nonzero(fewer) < np.count_nonzero(weights):
        fewer[is_needed] = np.linalg.svd(columns[is_needed], full_matrices=False)[0][:, -1]
    # Two columns may each be spared, and yet not both.
    return fewer if linalg.norm(fewer @ columns) <= 100 * max(length, EPSILON) else weights


def _looks_like_rounding(one: _Combination, data: Floats, unit: Floats) -> bool:
    at = np.flatnonzero(one.weights)
    weights = np.abs(one.weights[at])
    sample = data[:: 1 + len(data) // SAMPLED_ROWS, at]
    written = weights * np.array([_rounding_error(column) for column in sample.T])
    # A column whose rounding would have left far more than is there must be exact.
    explained = linalg.norm(written[written <= 4 * one.length])
    assumed = TRUSTED_SHARE * linalg.norm(weights * unit[:, at].std(axis=0)) * len(unit) ** 0.5
    if one.length > max(2 * explained, assumed):
        return False
    next_shortest = linalg.svdvals(unit[:, at])[-2]
    return bool(one.length <= next_shortest * min(GAP, next_shortest))


def _rounding_error(column: Floats) -> float:
    """The likely length of the error in a column, over its own, from the digits that it shows."""
    values = np.abs(column[column != 0])
    if not len(values):
        return 0.0
    written = [np.format_float_scientific(value, trim="-").split("e") for value in values]
    digits = np.array([len(mantissa.replace(".", "")) for mantissa, _ in written])
    powers = np.array([int(power) for _, power in written])
    # It was saved either to so many significant digits or to so many decimal places.
    steps = 10.0 ** np.maximum(powers - digits.max() + 1, (powers - digits + 1).min())
    with np.errstate(over="ignore"):
        singles = values.astype(np.float32)
    if digits.max() > 9 and np.array_equal(singles, values):
        steps = np.spacing(singles).astype(float)
    return float(linalg.norm(steps) / linalg.norm(values)) / 12**0.5


def _explaining_nothing(
    suspects: list[_Combination], found: list[_Combination], unit: Floats, rhs: Floats
) -> list[_Combination]:
    """The suspects along which b has no more than its noise, or the columns' rounding."""
    if not suspects:
        return []
    others = np.delete(unit, [one.last for one in found], axis=1)
    coefficients = np.linalg.lstsq(others, rhs)[0]
    left_over, freedom = rhs - others @ coefficients, len(unit) - others.shape[1] - 1
    harmless = []
    for one in suspects:
        length = linalg.norm(direction := unit @ one.weights)
        share = abs(left_over @ direction) / length
        noise = (max(left_over @ left_over - share**2, 0) / freedom) ** 0.5
        by_chance = -special.stdtrit(freedom, CHANCE / 2) * noise
        if share <= by_chance + 10 * length * linalg.norm(coefficients):
            harmless.append(one)
    return harmless
