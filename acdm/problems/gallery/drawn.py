"""What strokes made by hand do to the gallery's problems.

A stroke is a tool's letter and its points, with x from 0 at the left to 1 at the right, and y from
0 at the foot to 1 at the top. The letter x, with no points, clears everything.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from acdm.arrays import Floats
from acdm.problems.gallery.definite import (
    eigenvalues,
    kernel_system,
    rotation,
    sine_samples,
    with_eigenpairs,
)
from acdm.problems.spd import SPDProblem

Drawing = Sequence[tuple[str, Sequence[tuple[float, float]]]]


def traced(places: Floats, strokes: Drawing) -> Floats:
    """The height at which the strokes last passed each place, or NaN where none did."""
    heights = np.full(len(places), np.nan)
    for tool, points in strokes:
        if tool == "x":
            heights[:] = 0.5
        for x, y in points:
            heights[np.abs(places - x).argmin()] = y
        for at in range(1, len(points)):
            xs, ys = np.transpose(sorted(points[at - 1 : at + 1]))
            between = (xs[0] < places) & (places < xs[1])
            heights[between] = np.interp(places[between], xs, ys)
        for x, y in points[-1:]:
            heights[np.abs(places - x).argmin()] = y
    return heights


def painted(pixels: Floats, strokes: Drawing, inks: Mapping[str, float], radius: float) -> Floats:
    """A square picture, listed row by row from the top, after strokes of a round brush."""
    side = round(len(pixels) ** 0.5)
    centres = (np.arange(side) + 0.5) / side
    plane = (centres + 1j * centres[::-1, None]).ravel()
    radius = max(radius, 0.75 / side)  # However coarse the picture, a dab marks a pixel.
    for tool, points in strokes:
        distance = np.full(len(plane), 0.0 if tool == "x" else np.inf)
        path = [complex(*point) for point in points]
        for start, end in zip(path, path[1:] or path, strict=False):
            along = np.clip(((plane - start) / (end - start or 1)).real, 0, 1)
            distance = np.minimum(distance, np.abs(plane - start - along * (end - start)))
        cover = np.clip((radius - distance) * side + 0.5, 0, 1)
        pixels = (1 - cover) * pixels + cover * inks.get(tool, 0.0)
    return pixels


def drawn_eigenvalues(values: Floats, strokes: Drawing) -> Floats:
    """The eigenvalues after strokes on a logarithmic scale from 1 to 10⁶."""
    heights = traced((np.arange(len(values)) + 0.5) / len(values), strokes)
    return np.where(np.isnan(heights), values, 1e6**heights)


def drawn_spectrum(
    shape: str, n: int, kappa: float, tilt: float, draw: int, spectrum: Drawing
) -> SPDProblem:
    """A dense matrix with random eigenvectors, and eigenvalues that were redrawn by hand."""
    values = drawn_eigenvalues(eigenvalues(shape, n, kappa, tilt), spectrum)
    return with_eigenpairs(values, rotation(n, draw))


def drawn_load(rhs: Floats, strokes: Drawing) -> Floats:
    """A string's b after strokes that draw its load, from −1.5 to 1.5."""
    n = len(rhs)
    load = np.round(3 * traced(np.arange(1, n + 1) / (n + 1), strokes) - 1.5, 2)
    return np.where(np.isnan(load), rhs, 60 * load / (n + 1) ** 2)


def painted_heat(rhs: Floats, strokes: Drawing) -> Floats:
    """A plate's b after strokes of heat (h), cold (c) and the eraser (e)."""
    heat = 100 / (len(rhs) ** 0.5 + 1) ** 2
    return painted(rhs, strokes, {"h": heat, "c": -heat}, 0.06)


def painted_picture(pixels: Floats, strokes: Drawing) -> Floats:
    """A scan's true picture after strokes of white (w), grey (g) and black (b)."""
    return painted(pixels, strokes, {"w": 1.0, "g": 0.5}, 0.04)


def edited_samples(samples: Floats, strokes: Drawing) -> Floats:
    """Rows (x, y) after points are added (a), moved (m) and removed (r), with y from −2 to 2.

    A move or a removal takes the sample nearest to its first point. There is room for 2,000.
    """
    for tool, points in strokes:
        places = np.reshape(points, (-1, 2)) * [1, 4] - [0, 2]
        if tool == "x":
            samples = samples[:0]
        elif tool == "a":
            samples = np.vstack([samples, places[-1:]])[:2000]
        elif len(places) and len(samples):
            at = np.linalg.norm((samples - places[0]) / [1, 4], axis=1).argmin()
            moved = places[-1:] if tool == "m" else places[:0]
            samples = np.vstack([samples[:at], moved, samples[at + 1 :]])
    return samples


def drawn_kernel_ridge(n: int, ridge: float, draw: int, points: Drawing) -> SPDProblem | None:
    """Gaussian kernel regression on samples that were edited by hand; None if none is left."""
    samples = edited_samples(sine_samples(n, draw), points)
    return kernel_system(samples, ridge) if len(samples) else None
