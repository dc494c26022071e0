"""A CT scan is rebuilt one ray at a time, and its error shows what momentum gains."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Line, Mark, Picture, Words, quantised
from acdm.drawing.scene import Axis, Panel, Scene
from acdm.drawing.wording import number, with_unit
from acdm.lessons.kaczmarz import pictures
from acdm.methods.engines import make_engine
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.player.story import Story
from acdm.problems.gallery.tomography import head_scan
from acdm.problems.rectangular import KaczmarzProblem
from acdm.specs.options import Number, setting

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


@dataclass(frozen=True)
class Settings:
    """How long both methods run."""

    passes: int = setting(
        Number(
            "passes",
            "Stop after this many passes",
            60,
            "A pass is as many steps as rays.",
            2,
            MOST_PASSES,
            2,
        )
    )


class Film(NamedTuple):
    """One method's image, and the ray that it has just used, at each of `STOPS`."""

    images: Floats
    rays: Ints


@lru_cache(maxsize=1)
def films(seed: int = 0) -> tuple[Floats, dict[str, Film]]:
    """The true image, and each method's run. Telling ACDM that σ = 0 spares a factorisation."""
    matrix, rhs, truth = head_scan(SIDE, ANGLES, RAYS, 0, 0)
    problem = KaczmarzProblem(matrix, rhs)
    plans = {key: Plan(problem, RunSettings(key, sigma=0, seed=seed)) for key in TITLES}
    return truth, {
        key: Film(*make_engine(plan, problem.start(), None, True).sample(STOPS))
        for key, plan in plans.items()
    }


def compose(request: Request[Settings]) -> Scene:
    """A lane for each method: the true image, the rebuilt one, and their difference."""
    request.report(0, "Scanning")
    truth, runs = films()
    passes = request.settings.passes
    stops = STOPS[: np.searchsorted(STOPS, passes * PASS) + 1]
    cut = {key: Film(run.images[: len(stops)], run.rays[: len(stops)]) for key, run in runs.items()}
    errors = {
        key: np.linalg.norm(film.images - truth, axis=1) / np.linalg.norm(truth)
        for key, film in cut.items()
    }
    captions = [
        f"{with_unit(stop, 'rays')} · {with_unit(round(stop / PASS, 2), 'passes')}"
        for stop in stops.tolist()
    ]
    slow, fast = errors["cd"][-1], errors["acdm"][-1]
    moral = "Momentum has paid off." if fast < slow else "Momentum has not paid off yet."
    verdict = (
        f"After {passes} passes Kaczmarz's image is off by {number(100 * slow, 2)}%, and ACDM's "
        f"by {number(100 * fast, 2)}%. {moral}"
    )
    panels = [_lane(key, film, truth, errors[key]) for key, film in cut.items()]
    leaders = np.where(errors["cd"] < errors["acdm"], "[cd|Kaczmarz] leads", "[acdm|ACDM] leads")
    is_level = np.isclose(errors["cd"], errors["acdm"], rtol=0.02)
    standings = np.where(is_level, "Neck and neck", leaders).tolist()
    return Scene(panels, captions, verdict, standings=standings, moments=stops, seconds=20)


def _lane(key: str, film: Film, truth: Floats, errors: Floats) -> Panel:
    shades = (
        quantised(truth, 0, 0.6),  # The skull is overexposed, so that one ray's smear shows.
        quantised(film.images, 0, 0.6),
        quantised(np.log10(np.abs(film.images - truth) + 1e-30), np.log10(LEAST_ERROR), 0),
    )
    marks: list[Mark] = [
        Picture(pixels.reshape(-1, SIDE, SIDE), (at - 1, at + 1, -1, 1), ramp, glides=True)
        for pixels, at, ramp in zip(shades, CENTRES, ("grey", "grey", "heat"), strict=True)
    ]
    rays = np.where(np.arange(len(film.rays)) <= SINGLE_RAYS, film.rays, -1)
    ray = pictures.segments_of(rays, pictures.ray_ends(ANGLES, RAYS))
    names = [["the head", "rebuilt", f"off by {number(100 * e, 2)}%"] for e in errors]
    bar = np.arange(255, -1, -1, dtype=np.uint8).reshape(1, -1, 1)
    marks += [
        Line(*ray, colour=key, width=3, terms="ray"),
        Words(CENTRES, [-1.15] * 3, names, 14, has_halo=False),
        Words([1.25, 3.75], [0, 0], [["−", "="]], 26, has_halo=False, colour="muted"),
        Picture(bar, (6.12, 6.22, -0.9, 0.9), "heat"),
        Words(
            [6.62] * 4, np.linspace(-0.9, 0.9, 4), [["≤ 0.1%", "1%", "10%", "100%"]], colour="muted"
        ),
    ]
    return Panel(
        TITLES[key],
        Axis("", -1.05, 7),
        Axis("", -1.3, 1.02),
        marks=marks,
        columns=12,
        rows=3,
        to_scale=True,
        name=f"scan by {key}",
        lane=key,
    )


CHAPTER = chapter(
    "A CT scan",
    Story(
        "On a CT scan, momentum starts slower but ends sharper",
        "Each of 8,736 X-rays gives one equation: the pixels along it add up to what was "
        "measured. A step takes one ray and smears its mismatch along it, and a pass is as many "
        "steps as rays. Both images soon look right, so watch the error on the right: dark is "
        "good, and the brightest pixels count most.",
        "Cut the work short. How many passes does ACDM need to take the lead?",
    ),
    compose,
    Settings,
    knob="passes",
)
