"""A CT scan is rebuilt one ray at a time, and its error shows what momentum gains."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from acdm import authoring as a
from acdm.lessons.kaczmarz import pictures
from acdm.problems.gallery.tomography import head_scan

SIDE, ANGLES, RAYS, MOST_PASSES = 64, 96, 91, 60
PASS = ANGLES * RAYS
SINGLE_RAYS, LEAST_ERROR = 8, 0.001
STOPS = np.concatenate(
    [
        np.arange(SINGLE_RAYS + 1),
        np.geomspace(12, PASS, 16).round().astype(int),
        PASS * np.arange(2, MOST_PASSES + 1, 2),
    ]
)
NAMES = {"cd": "Kaczmarz", "acdm": "ACDM"}
CENTRES = {"cd": 2.15, "acdm": 4.3}
"""Where each method's column stands. The true image is at 0, and all are 2 wide."""
ERROR_HEIGHT = -2.1


class Rebuilding(NamedTuple):
    """One method's image, and the ray that it has just used, at each of `STOPS`."""

    images: a.Floats
    rays: a.Ints


@lru_cache(maxsize=1)
def rebuildings(seed: int = 0) -> tuple[a.Floats, dict[str, Rebuilding]]:
    """The true image, and each method's run. Telling ACDM that σ = 0 spares a factorisation."""
    matrix, rhs, truth = head_scan(SIDE, ANGLES, RAYS, 0, 0)
    problem = a.KaczmarzProblem(matrix, rhs)
    plans = {key: a.plan(problem, key, sigma=0, seed=seed) for key in NAMES}
    return truth, {key: Rebuilding(*a.sampled(plan, STOPS)) for key, plan in plans.items()}


@a.chapter("ray-by-ray")
def ray_by_ray(
    report: a.Report,
    passes: int = a.slider(
        "Stop after this many passes",
        60,
        "A pass is as many steps as rays.",
        between=(2, MOST_PASSES),
        step=2,
    ),
) -> a.Scene:
    """The true image, and a column for each method: its image above its error."""
    report(0, "Scanning")
    truth, runs = rebuildings()
    stops = STOPS[: np.searchsorted(STOPS, passes * PASS) + 1]
    cut = {
        key: Rebuilding(run.images[: len(stops)], run.rays[: len(stops)])
        for key, run in runs.items()
    }
    errors = {
        key: np.linalg.norm(run.images - truth, axis=1) / np.linalg.norm(truth)
        for key, run in cut.items()
    }
    captions = [
        f"{a.with_unit(stop, 'rays')} · {a.with_unit(round(stop / PASS, 2), 'passes')}"
        for stop in stops.tolist()
    ]
    slow, fast = errors["cd"][-1], errors["acdm"][-1]
    moral = "Momentum has paid off." if fast < slow else "Momentum has not paid off yet."
    verdict = (
        f"After {passes} passes Kaczmarz's image is off by {a.percent(slow)}, and ACDM's "
        f"by {a.percent(fast)}. {moral}"
    )
    panel = a.Panel(
        "Each method's image x, with its error beneath",
        a.Axis("", -1.05, 5.35),
        a.Axis("", -3.55, 1.42),
        backdrop=[_image(truth, 0), a.text(0, 1, "the head, x^{*}", 16, (0, 12)), *_scale()],
        marks=[mark for key, run in cut.items() for mark in _column(key, run, truth, errors[key])],
        to_scale=True,
        columns=12,
        name="scan",
    )
    numbers = {key: [a.percent(error) for error in errors[key]] for key in NAMES}
    return a.Scene([panel], captions, verdict, numbers=numbers, moments=stops, seconds=20)


def _image(pixels: a.Floats, centre: float) -> a.Picture:
    shades = a.quantised(pixels, 0, 0.6)  # The skull is overexposed, so that one ray's smear shows.
    return a.Picture(shades.reshape(-1, SIDE, SIDE), (centre - 1, centre + 1, -1, 1), glides=True)


def _column(key: str, run: Rebuilding, truth: a.Floats, errors: a.Floats) -> list[a.Mark]:
    at, foot = CENTRES[key], ERROR_HEIGHT - 1
    shades = a.quantised(np.log10(np.abs(run.images - truth) + 1e-30), np.log10(LEAST_ERROR), 0)
    rays = np.where(np.arange(len(run.rays)) <= SINGLE_RAYS, run.rays, -1)
    across, up = pictures.segments_of(rays, pictures.ray_ends(ANGLES, RAYS))
    extent = (at - 1, at + 1, foot, foot + 2)
    return [
        _image(run.images, at),
        a.Picture(shades.reshape(-1, SIDE, SIDE), extent, "heat", glides=True),
        a.Line(across + at, up, colour=key, width=3, terms="ray row-vector"),
        a.text(at, 1, NAMES[key], 16, (0, 12), colour=key),
        a.text(at, foot, [f"off by {a.percent(e)}" for e in errors], 16, (0, -13), colour=key),
    ]


def _scale() -> list[a.Mark]:
    bar = np.arange(255, -1, -1, dtype=np.uint8).reshape(1, -1, 1)
    heights, marked = ERROR_HEIGHT + np.linspace(-0.9, 0.5, 4), ["≤ 0.1%", "1%", "10%", "100%"]
    return [
        a.text(1, ERROR_HEIGHT + 0.82, "a pixel's error", 14, anchor=1),
        a.Picture(bar, (0.85, 1, heights[0], heights[-1]), "heat"),
        a.Words([0.85] * 4, heights, [marked], 12, (-5, 0), colour="muted", anchor=1),
    ]
