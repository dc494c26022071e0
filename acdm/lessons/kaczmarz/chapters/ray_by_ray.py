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
TITLES = {"cd": "[cd|Kaczmarz]: no momentum", "acdm": "[acdm|ACDM]: with momentum"}
CENTRES = (0.0, 2.5, 5.0)
"""Where the true image, the rebuilt one and the error stand in a lane."""


class Rebuilding(NamedTuple):
    """One method's image, and the ray that it has just used, at each of `STOPS`."""

    images: a.Floats
    rays: a.Ints


@lru_cache(maxsize=1)
def rebuildings(seed: int = 0) -> tuple[a.Floats, dict[str, Rebuilding]]:
    """The true image, and each method's run. Telling ACDM that σ = 0 spares a factorisation."""
    matrix, rhs, truth = head_scan(SIDE, ANGLES, RAYS, 0, 0)
    problem = a.KaczmarzProblem(matrix, rhs)
    plans = {key: a.plan(problem, key, sigma=0, seed=seed) for key in TITLES}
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
    """A lane for each method: the true image, the rebuilt one, and their difference."""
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
    panels = [_lane(key, run, truth, errors[key]) for key, run in cut.items()]
    leaders = np.where(errors["cd"] < errors["acdm"], "[cd|Kaczmarz] leads", "[acdm|ACDM] leads")
    is_level = np.isclose(errors["cd"], errors["acdm"], rtol=0.02)
    standings = np.where(is_level, "Neck and neck", leaders).tolist()
    return a.Scene(panels, captions, verdict, standings=standings, moments=stops, seconds=20)


def _lane(key: str, run: Rebuilding, truth: a.Floats, errors: a.Floats) -> a.Panel:
    shades = (
        a.quantised(truth, 0, 0.6),  # The skull is overexposed, so that one ray's smear shows.
        a.quantised(run.images, 0, 0.6),
        a.quantised(np.log10(np.abs(run.images - truth) + 1e-30), np.log10(LEAST_ERROR), 0),
    )
    marks: list[a.Mark] = [
        a.Picture(pixels.reshape(-1, SIDE, SIDE), (at - 1, at + 1, -1, 1), ramp, glides=True)
        for pixels, at, ramp in zip(shades, CENTRES, ("grey", "grey", "heat"), strict=True)
    ]
    rays = np.where(np.arange(len(run.rays)) <= SINGLE_RAYS, run.rays, -1)
    ray = pictures.segments_of(rays, pictures.ray_ends(ANGLES, RAYS))
    names = [["the head", "rebuilt", f"off by {a.percent(e)}"] for e in errors]
    bar = np.arange(255, -1, -1, dtype=np.uint8).reshape(1, -1, 1)
    heights, marked = np.linspace(-0.9, 0.9, 4), ["≤ 0.1%", "1%", "10%", "100%"]
    marks += [
        a.Line(*ray, colour=key, width=3, terms="ray"),
        a.Words(CENTRES, [-1] * 3, names, 14, (0, -13), has_halo=False),
        a.Words([1.25, 3.75], [0, 0], [["−", "="]], 26, has_halo=False, colour="muted"),
        a.Picture(bar, (6.12, 6.22, -0.9, 0.9), "heat"),
        a.Words([6.22] * 4, heights, [marked], 12, (5, 0), colour="muted", anchor=0),
    ]
    limits = (-1.05, 7.3), (-1.42, 1.02)
    return a.lane(key, TITLES[key], *limits, marks=marks, is_stacked=True, to_scale=True)
