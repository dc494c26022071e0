"""Rectangular systems. Each function returns A, b and the x that made b before any noise."""

import numpy as np

from acdm.arrays import Floats, Matrix

System = tuple[Matrix, Floats, Floats]


def measured(matrix: Matrix, truth: Floats, noise: float, draw: int) -> System:
    """b = A x, plus Gaussian noise whose length is ``noise`` times that of A x."""
    exact = matrix @ truth
    error = np.random.default_rng([draw, 1]).standard_normal(len(exact))
    return matrix, exact + noise * np.linalg.norm(exact) / np.linalg.norm(error) * error, truth


def lines(angle: float, count: int, noise: float, draw: int) -> System:
    """Lines through the point (1, 1), fanned over ``angle`` degrees."""
    slopes = np.radians(25 + np.linspace(-angle, angle, count) / 2 * min(1, 2 - 2 / count))
    return measured(np.column_stack([-np.sin(slopes), np.cos(slopes)]), np.ones(2), noise, draw)


def drawn_lines(lines: tuple[tuple[float, ...], ...]) -> tuple[Floats, Floats, None]:
    """Lines that are each given by a point (x, y) and an angle in degrees. No x made this b."""
    x, y, angles = np.transpose(lines)
    normals = np.column_stack([-np.sin(np.radians(angles)), np.cos(np.radians(angles))])
    return normals, normals[:, 0] * x + normals[:, 1] * y, None


def random_system(
    rows: int, columns: int, kappa: float, uneven: float, noise: float, draw: int
) -> System:
    """Singular values from 1 to κ; then a tenth of the rows are made ``uneven`` times longer."""
    random = np.random.default_rng(draw)
    left, _, right = np.linalg.svd(random.standard_normal((rows, columns)), full_matrices=False)
    matrix = left * np.geomspace(kappa, 1, min(rows, columns)) @ right
    matrix[: max(1, rows // 10)] *= uneven
    return measured(matrix, right.T @ random.standard_normal(len(right)), noise, draw)
