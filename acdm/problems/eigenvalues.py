"""The ends of a symmetric spectrum, from products with the matrix alone."""

from collections.abc import Callable, Iterator

import numpy as np
from scipy import linalg

from acdm.arrays import Floats

Product = Callable[[Floats], Floats]
DENSE_UP_TO = 60


def ritz_values(
    times: Product, start: Floats, steps: int, every: int
) -> Iterator[tuple[Floats, Floats]]:
    """Ever better Lanczos estimates of the eigenvalues, ascending, each with an error bound.

    Unlike ARPACK this always answers after a fixed amount of work, and stores three vectors.
    """
    diagonal, beside = [], []
    previous, current, length = np.zeros_like(start), start / linalg.norm(start), 0.0
    for step in range(1, steps + 1):
        following = times(current) - length * previous
        diagonal.append(float(following @ current))
        following -= diagonal[-1] * current
        length = float(linalg.norm(following))
        beside.append(length)
        exhausted = length <= 1e-13 * abs(diagonal[0])
        if exhausted or step % every == 0:
            scale = max(map(abs, diagonal)) or 1.0
            # SciPy 1.15's tridiagonal solver fails on the clusters that Lanczos makes.
            values, vectors = np.linalg.eigh((np.diag(diagonal) + np.diag(beside[:-1], -1)) / scale)
            yield values * scale, length * np.abs(vectors[-1])
        if exhausted:
            return
        previous, current = current, following / length


def seeded_vector(size: int) -> Floats:
    """The same generic vector on every call."""
    return np.random.default_rng(0).standard_normal(size)


def largest_eigenvalue(times: Product, size: int) -> float:
    """λ_max, rounded up by its error bound, since a step length of 1/λ_max must not be too long."""
    if size <= DENSE_UP_TO:
        return float(linalg.eigvalsh(np.array([times(unit) for unit in np.eye(size)]))[-1])
    for values, errors in ritz_values(times, seeded_vector(size), steps=120, every=10):
        if errors[-1] <= 1e-9 * values[-1]:
            break
    return float(values[-1] + errors[-1])


def estimate_smallest(times: Product, start: Floats) -> float:
    """The smallest eigenvalue that ``start`` excites, for matrices too large to factor.

    It errs on the large side, which slows an accelerated method but does not break it.
    Eigenvalues at rounding level count as zero and are passed over; negative ones are not.
    """
    return lowest_end(times, start)[0]


def lowest_end(times: Product, start: Floats) -> tuple[float, bool]:
    """`estimate_smallest`, and whether it passed over an eigenvalue at rounding level."""
    *_, (values, _) = ritz_values(times, start, steps=600, every=600)
    is_clear = np.abs(values) > 1e-12 * values[-1]
    return float(values[is_clear][0]), not is_clear.all()


def is_all_above(times: Product, size: int, bound: float, products: int) -> bool:
    """Whether so many products show every eigenvalue to exceed ``bound``, but for a chance of 10⁻⁴.

    Conjugate gradients are run on the matrix less ``bound``, with a random right-hand side. While
    they meet only positive curvature, they cannot shrink its share along an eigenvalue that is
    0 or less.
    """
    residual = seeded_vector(size)
    direction, square = residual.copy(), float(residual @ residual)
    for _ in range(products):
        product = times(direction) - bound * direction
        if not (curvature := float(direction @ product)) > 0:
            return False
        residual -= square / curvature * product
        before, square = square, float(residual @ residual)
        if square <= 1e-8:
            return True
        direction = residual + square / before * direction
    return False
