"""A race on a scan: the true image, what each method has made of it, and the measurements."""

from dataclasses import replace

import numpy as np

from acdm.arrays import Floats
from acdm.authoring import plane
from acdm.authoring.editors import scan
from acdm.authoring.race_panels import look_of, sized
from acdm.drawing.marks import Dots, Line, Mark, Picture, quantised
from acdm.drawing.scene import Axis, Panel
from acdm.drawing.wording import number
from acdm.experiments.race import Lane, Race
from acdm.lessons.kaczmarz import pictures
from acdm.problems.rectangular import KaczmarzProblem, RectangularProblem

MOST_IMAGES = 3
LONGEST_RAY = 8**0.5


def image_panels(race: Race, shows_error: bool) -> list[Panel]:
    """One row of the grid: the true image, then the first few methods' images or errors."""
    truth, lanes = race.built.truth, race.lanes[:MOST_IMAGES]
    assert truth is not None
    least = _least_error([lane.views["solution"][-1] - truth for lane in lanes])
    panels = [scan.panel(truth)]
    for lane in lanes:
        frames = lane.views["solution"][lane.at_frame]
        title = f"[{look_of(lane).colour}|{lane.entrant.name}]"
        if shows_error:
            shades = pictures.error_shades(frames - truth, least).astype(float)
            panel = plane.picture_panel(
                f"{title}: error", shades, (0, 255), "heat", lane.entrant.key
            )
            ticks = {at / 2: f"{number(100 * least * 10**at)}%" for at in range(3)}
            panel = replace(panel, marks=[replace(panel.marks[0], glides=True)])
            panels.append(plane.with_colour_bar(panel, "heat", ticks))
        else:
            marks = _latest_ray(race, lane)
            panel = plane.picture_panel(title, frames, (0, 1), "grey", lane.entrant.key, marks)
            panels.append(replace(panel, x=panels[0].x))
    return [sized(panel, 12 // len(panels), 3) for panel in panels]


def _least_error(last_errors: list[Floats]) -> float:
    """The power of ten at which the scale starts, so that the worst last image still glows."""
    typical = max(float(np.sqrt(np.mean(errors**2))) for errors in last_errors)
    return float(10 ** np.floor(np.log10(np.clip(np.nan_to_num(typical), 1e-14, 0.01))))


def _latest_ray(race: Race, lane: Lane) -> list[Mark]:
    assert race.built.scan is not None
    if not isinstance(race.built.problem, KaczmarzProblem):
        return []
    ray = pictures.segments_of(lane.indices[lane.at_frame], pictures.ray_ends(*race.built.scan))
    return [Line(*ray, colour=look_of(lane).colour, group=lane.entrant.key, terms="ray")]


def sinogram_panel(race: Race, problem: RectangularProblem) -> Panel:
    """The measurements as a picture, with a dot on the ray that each method has just used."""
    assert race.built.scan is not None
    angles, rays = race.built.scan
    # A square root fits both the faint head and the longest ray through solid white.
    shades = np.sqrt(np.maximum(problem.rhs, 0) / LONGEST_RAY)
    sinogram = quantised(shades, 0, 1).reshape(angles, rays).T[None, ::-1]
    marks: list[Mark] = [Picture(np.ascontiguousarray(sinogram), (0, 180, -(2**0.5), 2**0.5))]
    by_rows = isinstance(problem, KaczmarzProblem)
    for lane in race.lanes[: MOST_IMAGES * by_rows]:
        drawn = np.where(lane.indices < 0, np.nan, lane.indices)[lane.at_frame, None]
        angle = (drawn // rays + 0.5) * 180 / angles
        offset = 2**0.5 * ((2 * (drawn % rays) + 1) / rays - 1)
        colour, _, symbol = look_of(lane)
        marks.append(Dots(angle, offset, symbol=symbol, colour=colour, group=lane.entrant.key))
    across = Axis("ray's angle in degrees", 0, 180, ticks={at: str(at) for at in range(0, 181, 45)})
    up = Axis("ray's offset", -(2**0.5), 2**0.5)
    panel = Panel("The sinogram" + ", and the latest ray" * by_rows, across, up, marks=marks)
    ticks = {(value / LONGEST_RAY) ** 0.5: f"{value:g}" for value in (0, 0.2, 1, 2)}
    return sized(plane.with_colour_bar(panel, "grey", ticks), 4, 3)
