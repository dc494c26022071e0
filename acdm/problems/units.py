"""The advice for a slow fit whose columns are in awkward units."""

import numpy as np

from acdm.arrays import Matrix
from acdm.problems.pseudoinverse import squared_norms

ADVICE = (
    "Columns of very different sizes, or far from zero, such as years or timestamps, slow the fit: "
    "centre and scale them."
)


def advice_on_units(matrix: Matrix) -> list[str]:
    """The advice, unless the columns are of like sizes and near enough to centred already."""
    squares = squared_norms(matrix, axis=0)
    if not (is_used := squares > 0).any():
        return []
    in_mean = np.asarray(matrix.sum(axis=0))[is_used] ** 2 / matrix.shape[0] / squares[is_used]
    is_uneven = squares.max() > 100 * squares[is_used].min()
    # One column that is nearly all mean is an intercept. A second is nearly parallel to it.
    return [ADVICE] if is_uneven or np.count_nonzero(in_mean > 0.99) > 1 else []
