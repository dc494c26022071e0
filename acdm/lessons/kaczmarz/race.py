"""Races on a rectangular system: lines in the plane, a CT scan, or any A and b."""

from dataclasses import replace

import numpy as np

from acdm.arrays import Floats, as_dense
from acdm.drawing import figures
from acdm.drawing.marks import Dots, Line, Mark, Picture, quantised
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.experiments.race import Lane, Race, run_race
from acdm.lessons.building import lines, scan
from acdm.lessons.common import plane, race_panels, race_words, spread, swarm
from acdm.lessons.common.race_panels import PAYLOAD, look_of, sized, spread_entries
from acdm.lessons.common.race_settings import RaceSettings, entrants_of
from acdm.lessons.kaczmarz import words
from acdm.lessons.request import Request
from acdm.problems.gallery.tomography import ray_geometry
from acdm.problems.rectangular import KaczmarzProblem, RectangularProblem

ROW_NAMES = {"cd": "CD (Kaczmarz)", "cd-cyclic": "Cyclic Kaczmarz"}
MOST_LINES = 60
LONGEST_RAY = 8**0.5


def experiment(request: Request[RaceSettings]) -> Race:
    """The race, keeping x as ``plane`` or ``solution``, and its ``error`` against any truth."""
    built, problem, entrants = request.built, request.built.problem, entrants_of(request)
    assert isinstance(problem, RectangularProblem)
    by_rows, unknowns = isinstance(problem, KaczmarzProblem), problem.matrix.shape[1]
    if by_rows:
        entrants = [replace(one, name=ROW_NAMES.get(one.key, one.name)) for one in entrants]
    shown = np.arange(unknowns) if built.scan else spread_entries(unknowns)

    def probe(states: Floats) -> dict[str, Floats]:
        answers = problem.answer(states)
        views = {"plane" if unknowns == 2 else "solution": answers[:, shown]}
        if built.truth is not None:
            size = np.linalg.norm(built.truth) or 1.0
            views["error"] = np.linalg.norm(answers - built.truth, axis=1) / size
        return views

    if built.scan:
        course = request.settings.course(frames=150, single_steps=8, bunching=2.2)
    elif unknowns == 2:
        course = request.settings.course(single_steps=100, trail_steps=1500)
    else:
        course = request.settings.course(
            frames=int(min(400, PAYLOAD / 4 / len(shown) / max(len(entrants), 1)))
        )
    return run_race(built, entrants, course, probe, request.report)


def compose(request: Request[RaceSettings]) -> Scene:
    """The view that suits the system, with its error curves."""
    race, built, problem = experiment(request), request.built, request.built.problem
    assert isinstance(problem, RectangularProblem)
    by_rows, unknowns = isinstance(problem, KaczmarzProblem), problem.matrix.shape[1]
    shown = spread_entries(unknowns)
    backdrop, keys, notes = spread.extras(
        race, request.settings.band, request.settings.mean, request.report
    )
    gap = race_panels.gap_panel(race, backdrop, keys)
    if by_rows:
        title = "Distance to the " + (
            "least-squares answer" if built.is_inconsistent else "solution"
        )
        gap = replace(
            gap, title=title, y=replace(gap.y, title="relative gap ‖x − x*‖² / ‖x₀ − x*‖²")
        )
    sampling = race_panels.probabilities_panel(
        race, request.exponent.alpha, "row" if by_rows else "column"
    )
    exact = problem.answer(built.optimum)
    is_noisy = built.is_noisy

    if built.scan:
        panels = [*_scan_panels(race, problem), sized(gap, 6, 4), sized(sampling, 6, 4)]
    else:
        iterates = (
            lines.with_handles(_lines_panel(race, problem), request.problem_values)
            if unknowns == 2
            else race_panels.solution_panel(race, shown, exact[shown])
        )
        if unknowns == 2:
            iterates = swarm.with_swarm(iterates, race, request)
            notes += swarm.swarm_notes(race, request)
        below = [_truth_panel(race), sampling] if is_noisy else [sampling]
        panels = [
            sized(iterates, 7),
            sized(gap, 5),
            *(sized(panel, 12 // len(below), 4) for panel in below),
        ]
    if built.is_inconsistent:
        verdict = words.floors(race)
    elif built.scan:
        verdict = words.sharpness(race)
    else:
        verdict = race_words.who_won(race)
    if not by_rows and problem.matrix.shape[0] < unknowns:
        notes.append(
            "With more columns than rows, column descent finds a minimiser, not the shortest."
        )
    scene = race_words.race_scene(
        race, panels, verdict, facts=words.facts(race, problem), notes=notes
    )
    if request.problem_values.get("problem") == "lines":
        scene = replace(scene, tools=lines.TOOLS, buttons=lines.BUTTONS)
    if built.scan:
        scene = replace(scene, tools=scan.TOOLS, buttons=scan.BUTTONS)
    curves = dict(scene.curves)
    if built.scan or is_noisy:
        for lane in race.lanes:
            curves[f"{lane.entrant.name}: error against the truth"] = (
                lane.times,
                lane.views["error"],
            )
    return replace(
        scene, curves=curves, seconds=max(scene.seconds, (unknowns == 2) * len(race.ticks) / 14)
    )


def _lit(lane: Lane, ends: Floats) -> Line:
    """The segment of the row that the lane has just drawn; ``ends`` is (rows, 2 ends, 2)."""
    drawn = np.append(ends, np.full((1, 2, 2), np.nan), axis=0)[lane.indices[lane.at_frame]]
    entrant = lane.entrant
    return Line(drawn[..., 0], drawn[..., 1], colour=look_of(lane).colour, group=entrant.key)


def _lines_panel(race: Race, problem: RectangularProblem) -> Panel:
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
    broken = np.append(ends[:MOST_LINES], np.full((len(ends[:MOST_LINES]), 1, 2), np.nan), axis=1)
    backdrop = [figures.line(broken[..., 0].ravel(), broken[..., 1].ravel(), "muted", width=1.2)]
    if not isinstance(problem, KaczmarzProblem):
        directions = problem.writes.combine(np.eye(2)).T
        contours = plane.contours(built, directions, centre)
        return plane.plane_panel(race, "One unknown at a time", centre, [*contours, *backdrop])
    marks = [replace(_lit(lane, ends), width=7, opacity=0.22) for lane in race.lanes]
    label = "least-squares point" * built.is_inconsistent
    return plane.plane_panel(race, "Each row is a line", centre, backdrop, marks, label=label)


def _scan_panels(race: Race, problem: RectangularProblem) -> list[Panel]:
    built = race.built
    assert built.scan is not None
    assert built.truth is not None
    angles, rays = built.scan
    points, directions = ray_geometry(angles, rays)
    with np.errstate(divide="ignore", invalid="ignore"):
        crossings = (np.array([-1, 1])[:, None, None] - points) / directions
    enter, leave = crossings.min(axis=0).max(axis=1), crossings.max(axis=0).min(axis=1)
    spans = np.where(enter < leave, [enter, leave], np.nan).T
    ends = points[:, None] + spans[..., None] * directions[:, None]

    pictures = [scan.panel(built.truth)]
    # A square root fits both the faint head and the longest ray through solid white.
    shades = np.sqrt(np.maximum(problem.rhs, 0) / LONGEST_RAY)
    sinogram = quantised(shades, 0, 1).reshape(angles, rays).T[None, ::-1]
    spots: list[Mark] = [Picture(np.ascontiguousarray(sinogram), (0, 180, -(2**0.5), 2**0.5))]
    for lane in race.lanes[:3]:
        entrant, marks = lane.entrant, list[Mark]()
        if isinstance(problem, KaczmarzProblem):
            marks.append(_lit(lane, ends))
            drawn = np.where(lane.indices < 0, np.nan, lane.indices)[lane.at_frame, None]
            place = (
                (drawn // rays + 0.5) * 180 / angles,
                2**0.5 * ((2 * (drawn % rays) + 1) / rays - 1),
            )
            spots.append(
                Dots(
                    *place,
                    symbol=look_of(lane).symbol,
                    colour=look_of(lane).colour,
                    group=entrant.key,
                )
            )
        frames = lane.views["solution"][lane.at_frame]
        title = f"[{look_of(lane).colour}|{entrant.name}]"
        picture = plane.picture_panel(title, frames, (0, 1), "grey", entrant.key, marks)
        pictures.append(replace(picture, x=pictures[0].x))
    across = Axis("angle in degrees", 0, 180, ticks={at: str(at) for at in range(0, 181, 45)})
    up = Axis("ray's offset", -(2**0.5), 2**0.5)
    measured = Panel("The sinogram b, and the ray just drawn", across, up, marks=spots)
    ticks = {(value / LONGEST_RAY) ** 0.5: f"{value:g}" for value in (0, 0.2, 1, 2)}
    return [
        *(sized(picture, 12 // len(pictures), 3) for picture in pictures),
        sized(plane.with_colour_bar(measured, "grey", ticks), 4, 3),
        sized(_truth_panel(race), 8, 3),
    ]


def _truth_panel(race: Race) -> Panel:
    errors = {lane.entrant.key: lane.views["error"] for lane in race.lanes}
    best = words.least_squares_error(race)
    is_visible = best > 1e-8
    y = figures.log_axis(
        "‖x − truth‖ / ‖truth‖", *errors.values(), [best] * is_visible, floor=1e-16, roof=1e3
    )
    backdrop = [figures.level(best, race_panels.time_axis(race), "ink", "Least squares", "dash")]
    keys = [Key("least-squares answer", "ink", "dash")] * is_visible
    return race_panels.curves_panel(
        race, "Error against the truth", y, errors, backdrop * is_visible, keys
    )
