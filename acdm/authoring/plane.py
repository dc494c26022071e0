"""Panels that show the iterates themselves: in a plane, or as a picture."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.race_panels import look_of, trail
from acdm.drawing import figures
from acdm.drawing.handles import Handle
from acdm.drawing.marks import Mark, Picture, Words, quantised
from acdm.drawing.scene import Axis, Panel
from acdm.drawing.wording import with_unit
from acdm.experiments.race import Race
from acdm.specs.built import BuiltProblem
from acdm.theory.spectrum import level_sets

UNKNOWNS = ("x_{1}", "x_{2}")


def contour_lines(curves: Floats) -> list[Mark]:
    """Nested level sets, outermost first; their washes add up towards the minimum."""
    return [figures.line(x, y, "level/0.35", width=0.8, fill=0.045) for x, y in curves.mT]


def contours(built: BuiltProblem, plane: Floats, centre: Floats) -> list[Mark]:
    """Level sets of f round the optimum, which is drawn at ``centre``."""
    # Whole powers, so that the contours stand still while the start is dragged.
    levels = 4.0 ** (np.round(np.log2(built.first_gap) / 2) + np.arange(2, -7, -1))
    curves = level_sets(built.problem, built.optimum, plane, levels)
    return contour_lines(curves + centre)


def star(point: Floats, name: str = "Minimum") -> Mark:
    """The star that marks the optimum."""
    return figures.points(point[:1], point[1:], "ink", name, symbol="star", size=12)


def start_handle(point: Floats) -> Handle:
    """The ring by which the start is moved."""
    about = "Start point: drag it, or move it with the arrow keys"
    return Handle("start", point[0], point[1], about, "start", "ring")


def bare_panel(built: BuiltProblem, title: str) -> Panel:
    """The plane of a problem in two unknowns, with its start and its optimum but no run."""
    start, centre = (built.problem.answer(state) for state in (built.start, built.optimum))
    x, y = framing(built, UNKNOWNS, centre, start[None])
    handles, name = [start_handle(start)], f"plane of {UNKNOWNS[0]} and {UNKNOWNS[1]}"
    return Panel(title, x, y, backdrop=[star(centre)], to_scale=True, handles=handles, name=name)


def framing(
    built: BuiltProblem, titles: Sequence[str], centre: Floats, paths: Floats
) -> list[Axis]:
    """Axes that hold the start, the optimum and the paths, though not a path that runs away."""
    start = paths[0]
    if built.usual_view is not None:  # These stay put while the start is dragged inside them.
        held = np.vstack([np.reshape(built.usual_view, (2, 2)), start * 1.04])
        return [
            figures.linear_axis(title, held[:, at], margin=0) for at, title in enumerate(titles)
        ]
    reach = 3 * np.linalg.norm(start - centre)
    near = paths[np.linalg.norm(paths - centre, axis=1) <= reach]
    held = np.vstack([near, centre + 0.25 * (centre - start)])
    return [figures.linear_axis(title, held[:, at], margin=0.16) for at, title in enumerate(titles)]


def plane_panel(
    race: Race,
    title: str,
    centre: Floats,
    backdrop: Sequence[Mark],
    marks: Sequence[Mark] = (),
    titles: Sequence[str] = UNKNOWNS,
    label: str = "",
) -> Panel:
    """Each lane's ``plane`` view as a trail. If the plane is all of x, the start can be dragged.

    ``label`` names the optimum.
    """
    built, paths = race.built, [lane.views["plane"] for lane in race.lanes]
    x, y = framing(built, titles, centre, np.vstack(paths))
    is_whole = len(built.problem.answer(built.start)) == 2
    trails = [
        trail(lane, path[:, 0], path[:, 1], 1.6)
        for lane, path in zip(race.lanes, paths, strict=True)
    ]
    return Panel(
        title,
        x,
        y,
        backdrop=[*backdrop, replace(star(centre), label=label)],
        marks=[*marks, *trails],
        to_scale=is_whole,
        handles=[start_handle(paths[0][0])] * is_whole,
        name=f"plane of {titles[0]} and {titles[1]}",
    )


def lane_panels(race: Race, panel: Panel) -> list[Panel]:
    """A copy of the panel for each lane, with its marks alone. The first keeps all the rest."""
    panels = []
    for at, lane in enumerate(race.lanes):
        key, name = lane.entrant.key, f"[{look_of(lane).colour}|{lane.entrant.name}]"
        own = [replace(mark, label="") for mark in panel.marks if mark.group == key]
        if lane.finish:
            name += f" finishes in {with_unit(lane.finish, race.course.clock)}"
        copy = replace(panel, title=name, marks=own, lane=key)
        shared = [mark for mark in panel.marks if mark.group is None]
        panels.append(
            replace(copy, handles=(), name=f"{panel.identity}, for {key}")
            if at
            else replace(copy, marks=[*own, *shared])
        )
    return panels


def picture_panel(
    title: str,
    frames: Floats,
    limits: tuple[float, float],
    ramp: str,
    group: str | None = None,
    marks: Sequence[Mark] = (),
) -> Panel:
    """Square images, one in each row of ``frames``, on the square [−1, 1]²."""
    side = round(frames.shape[1] ** 0.5)
    pixels = quantised(frames, *limits).reshape(-1, side, side)
    picture = Picture(pixels, (-1, 1, -1, 1), ramp, group=group)
    edge = Axis("", -1, 1)
    return Panel(title, edge, edge, marks=[picture, *marks], to_scale=True, lane=group or "")


def with_colour_bar(panel: Panel, ramp: str, ticks: Mapping[float, str]) -> Panel:
    """The panel with a ramp beside its picture. ``ticks`` names places on it, from 0 up to 1."""
    x, y = panel.x, panel.y
    width, height = x.high - x.low, y.high - y.low
    unit = width if panel.to_scale else 0.6 * width
    left, foot, top = x.high + 0.04 * unit, y.low + 0.06 * height, y.high - 0.06 * height
    shades = np.arange(255, -1, -1, dtype=np.uint8).reshape(1, -1, 1)
    bar = Picture(shades, (left, left + 0.04 * unit, foot, top), ramp)
    heights = foot + (top - foot) * np.array(list(ticks))
    across = np.full(len(ticks), left + 0.04 * unit)
    words = Words(
        across,
        heights,
        [list(ticks.values())],
        11,
        (4, 0),
        has_halo=False,
        anchor=0,
        colour="muted",
    )
    return replace(panel, x=replace(x, high=x.high + 0.32 * unit), marks=[*panel.marks, bar, words])


def valley_panel(race: Race, directions: Floats, titles: tuple[str, str]) -> Panel:
    """The trails over the contours of f."""
    centre = directions @ race.built.optimum
    title = "Down the valley" if directions.shape[1] == 2 else "Seen in a plane through x*"
    return plane_panel(race, title, centre, contours(race.built, directions, centre), titles=titles)
