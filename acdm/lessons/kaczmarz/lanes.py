"""A panel for each method in a race: its path among the lines, or its correct digits."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from acdm.arrays import Floats, Ints, as_dense
from acdm.authoring import plane
from acdm.authoring.race_panels import look_of, sized, whole_ticks
from acdm.drawing import figures
from acdm.drawing.marks import Bars, Line, Mark
from acdm.drawing.scene import Axis, Panel
from acdm.experiments.race import Lane, Race
from acdm.lessons.kaczmarz.pictures import segments_of
from acdm.problems.rectangular import KaczmarzProblem, RectangularProblem

MOST_LINES = 60
MOST_DIGIT_LANES = 3


def lines_panel(race: Race, problem: RectangularProblem) -> Panel:
    """Every method's path, among the lines on which the equations hold."""
    built = race.built
    centre = problem.answer(built.optimum)
    rows = as_dense(problem.matrix)
    lengths = np.linalg.norm(rows, axis=1, keepdims=True)
    lengths[lengths == 0] = np.nan
    normals = rows / lengths
    feet = centre + normals * (problem.rhs - rows @ centre)[:, None] / lengths
    reach = max(
        float(np.linalg.norm(problem.answer(built.start) - centre)), 2 * bool(built.usual_view)
    )
    along = 8 * reach * normals[:, ::-1] * [-1, 1]
    ends = np.stack([feet - along, feet + along], axis=1)
    x, y = figures.strokes(ends[:MOST_LINES])
    backdrop = [figures.line(x, y, "muted", width=1.2)]
    if not isinstance(problem, KaczmarzProblem):
        directions = problem.writes.combine(np.eye(2)).T
        contours = plane.contours(built, directions, centre)
        return plane.plane_panel(race, "One unknown at a time", centre, [*contours, *backdrop])
    marks = [
        Line(
            *segments_of(lane.indices[lane.at_frame], ends),
            colour=look_of(lane).colour,
            group=lane.entrant.key,
            width=7,
            opacity=0.22,
        )
        for lane in race.lanes
    ]
    label = "least-squares point" * built.is_inconsistent
    return plane.plane_panel(race, "Each row is a line", centre, backdrop, marks, label=label)


def untangled(panel: Panel, race: Race) -> list[Panel]:
    """Two copies of the panel that share out the methods, if there are several.

    More than two are split into those without momentum and those with it, where there are both.
    """
    if len(race.lanes) == 1:
        return [panel]
    ordered = sorted(race.lanes, key=lambda lane: lane.plan.method.is_accelerated)
    plain = sum(not lane.plan.method.is_accelerated for lane in ordered)
    split = plain if 0 < plain < len(ordered) else len(ordered) // 2
    first, second = _only(panel, ordered[:split]), _only(panel, ordered[split:])
    return [first, replace(second, name=f"second {panel.name}")]


def _only(panel: Panel, lanes: Sequence[Lane]) -> Panel:
    keys = [lane.entrant.key for lane in lanes]
    marks = [mark for mark in panel.marks if mark.group in (None, *keys)]
    if len(lanes) > 1:
        return replace(panel, marks=marks)
    title = f"{_coloured_name(lanes[0])}: {panel.title.lower()}"
    marks = [replace(mark, label="") if mark.group else mark for mark in marks]
    return replace(panel, title=title, marks=marks, lane=keys[0])


def _coloured_name(lane: Lane) -> str:
    return f"[{look_of(lane).colour}|{lane.entrant.name}]"


def digits_panels(race: Race, view: str, shown: Ints, exact: Floats) -> list[Panel]:
    """A bar for each unknown, which grows by one whenever its error gets ten times smaller."""
    lanes, size = race.lanes[:MOST_DIGIT_LANES], np.abs(exact).max() or 1.0
    top = int(np.clip(np.ceil(-np.log10(race.course.target or 1e-24) / 2) + 2, 4, 16))
    across = Axis("unknown", 0.5, shown[-1] + 1.5, ticks=whole_ticks(len(shown)), is_steady=False)
    up = Axis("digits", 0, top, ticks={at: str(at) for at in range(0, top + 1, 2 + 2 * (top > 8))})
    panels = []
    for lane in lanes:
        errors = np.abs(lane.views[view][lane.at_frame] - exact) / size
        digits = np.clip(-np.log10(np.maximum(errors, 1e-20)), 0, top)
        thickness = 0.8 * (shown[-1] + 1) / len(shown)
        key = lane.entrant.key
        marks: list[Mark] = [
            Bars(shown + 1, digits, thickness, colour=look_of(lane).colour, group=key, glides=True)
        ]
        title = f"{_coloured_name(lane)}: correct digits of each unknown"
        panel = Panel(title, across, up, marks=marks, name=f"digits of {key}", lane=key)
        panels.append(sized(panel, 7, 6 // len(lanes)))
    return panels
