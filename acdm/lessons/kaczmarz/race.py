"""Races on a rectangular system: lines in the plane, a CT scan, or any A and b."""

from dataclasses import replace

import numpy as np

from acdm.arrays import Floats
from acdm.authoring import race_panels, race_words, spread, swarm
from acdm.authoring.displays import display_of
from acdm.authoring.displays.record import RaceParts
from acdm.authoring.race_panels import BOUNDS_KEY, PAYLOAD, sized, spread_entries
from acdm.authoring.race_settings import RaceSettings, entrants_of
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.scene import Key, Panel, Scene
from acdm.experiments.race import Entrant, Race, run_race
from acdm.lessons.kaczmarz import lanes, large_scan, scan_panels, words
from acdm.lessons.kaczmarz.large_scan import LargeScan
from acdm.lessons.kaczmarz.settings import SystemSettings
from acdm.problems.rectangular import KaczmarzProblem, RectangularProblem

ROW_NAMES = {"cd": "CD (Kaczmarz)", "cd-cyclic": "Cyclic Kaczmarz"}


def experiment(request: Request[RaceSettings]) -> Race:
    """The race, keeping x as ``plane`` or ``solution``, and its ``error`` against any truth."""
    request = large_scan.without_factoring(request)
    built, problem = request.built, request.built.problem
    assert isinstance(problem, RectangularProblem)
    entrants, unknowns = _entrants(request), problem.matrix.shape[1]
    shown = np.arange(unknowns) if built.scan else spread_entries(unknowns)

    def probe(states: Floats) -> dict[str, Floats]:
        answers = problem.answer(states)
        views = {"plane" if unknowns == 2 else "solution": answers[:, shown]}
        if built.truth is not None:
            size = np.linalg.norm(built.truth) or 1.0
            views["error"] = np.linalg.norm(answers - built.truth, axis=1) / size
        return views

    if built.scan:
        images = int(np.clip(len(entrants), 1, scan_panels.MOST_IMAGES))
        frames = int(min(150, PAYLOAD / unknowns / images))
        # One ray's step is visible in an image but not in its error, which needs no such frames.
        singles, bunching = (0, 1.5) if _shows_error(request) else (8, 2.2)
        course = request.settings.course(frames=frames, single_steps=singles, bunching=bunching)
    elif unknowns == 2:
        course = request.settings.course(frames=200, single_steps=120, trail_steps=1500)
    else:
        course = request.settings.course(
            frames=int(min(400, PAYLOAD / 4 / len(shown) / max(len(entrants), 1)))
        )
    return run_race(built, entrants, course, probe, request.report)


def _entrants(request: Request[RaceSettings]) -> list[Entrant]:
    is_large = isinstance(request.built, LargeScan)
    entrants = large_scan.entrants(request) if is_large else entrants_of(request)
    if not isinstance(request.built.problem, KaczmarzProblem):
        return entrants
    return [replace(one, name=ROW_NAMES.get(one.key, one.name)) for one in entrants]


def _shows_error(request: Request[RaceSettings]) -> bool:
    is_offered = display_of(request.problem_values).can_show_error
    return is_offered and isinstance(request.settings, SystemSettings) and request.settings.errors


def compose(request: Request[RaceSettings]) -> Scene:
    """The view that suits the system, with its error curves."""
    request = large_scan.without_factoring(request)
    race, built, problem = experiment(request), request.built, request.built.problem
    assert isinstance(problem, RectangularProblem)
    if isinstance(built, LargeScan):
        scene = race_words.race_scene(
            race, _scan_panels(race, problem, request), words.sharpness(race), switches=()
        )
        notes = [note for note in scene.notes if "too large to factor" not in note]
        scene = replace(scene, notes=[*notes, large_scan.NOTE])
    else:
        scene = _scene_with_theory(race, problem, request)
    scene = display_of(request.problem_values).with_tools(scene)
    if built.scan:
        # With noise, the run that is nearer the least-squares answer can have the worse image.
        leads = race_words.standings(race, "less image error", "error")
        scene = replace(scene, seconds=14, standings=leads)
    curves = dict(scene.curves)
    if built.scan or built.is_noisy:
        for lane in race.lanes:
            name = f"{lane.entrant.name}: error against the truth"
            curves[name] = lane.times, lane.views["error"]
    is_planar = problem.matrix.shape[1] == 2
    return replace(
        scene, curves=curves, seconds=max(scene.seconds, is_planar * len(race.ticks) / 10)
    )


def _scene_with_theory(
    race: Race, problem: RectangularProblem, request: Request[RaceSettings]
) -> Scene:
    """The scene of a system whose σ and best answer are known."""
    built, by_rows = race.built, isinstance(problem, KaczmarzProblem)
    equations, unknowns = problem.matrix.shape
    backdrop, keys, notes, spread_curves = spread.extras(
        race, request.settings.band, request.settings.mean, request.report
    )
    gap = race_panels.gap_panel(race, backdrop, keys)
    has_bounds = any("bounds" in (mark.group or "") for mark in gap.backdrop)
    if by_rows:
        goal = "least-squares answer" if built.is_inconsistent else "solution"
        y = replace(gap.y, title="relative gap")
        gap = replace(gap, title=f"Distance² to the {goal}", y=y)
    sampling = race_panels.probabilities_panel(
        race, request.exponent.alpha, "row" if by_rows else "column"
    )
    if built.scan:
        # A scan's gap is drawn below the first screen, so the key to its bounds goes there too.
        gap = replace(gap, keys=[*gap.keys, *[BOUNDS_KEY] * has_bounds])
        panels, below = _scan_panels(race, problem, request), [gap, sampling]
    else:
        values, shows_error = request.problem_values, _shows_error(request)
        paths = _lines_panel(race, problem, request) if unknowns == 2 and not shows_error else None
        parts = RaceParts(race, values, shows_error, gap, sampling, paths)
        panels = (display_of(values).first_screen or _usual_screen)(parts)
        below = [_truth_panel(race)] if built.is_noisy else []
        below += parts.left_over(panels)
        notes += swarm.swarm_notes(race, request) if unknowns == 2 else []
    if built.is_inconsistent:
        verdict = words.floors(race)
    else:
        verdict = words.sharpness(race) if built.scan else race_words.who_won(race)
    if not by_rows and equations < unknowns:
        notes.append(
            "With more columns than rows, column descent finds a minimiser, not the shortest."
        )
    return race_words.race_scene(
        race,
        [*panels, *(sized(panel, 12 // len(below), 4) for panel in below)],
        verdict,
        facts=words.facts(race, problem),
        notes=notes,
        more_curves=spread_curves,
        switches=[BOUNDS_KEY] * (has_bounds and not built.scan),
    )


def _lines_panel(race: Race, problem: RectangularProblem, request: Request[RaceSettings]) -> Panel:
    values = request.problem_values
    panel = display_of(values).with_handles(lanes.lines_panel(race, problem), values)
    return swarm.with_swarm(panel, race, request)


def _usual_screen(parts: RaceParts) -> list[Panel]:
    """The first screen of a system that is no scan."""
    race, gap = parts.race, parts.gap
    answer = race.built.problem.answer(race.built.optimum)
    shown = spread_entries(len(answer))
    if parts.shows_error:
        view = "plane" if len(answer) == 2 else "solution"
        first, *others = lanes.digits_panels(race, view, shown, answer[shown])
        return [first, sized(gap, 5), *others]
    if parts.plane is None:
        return [sized(race_panels.solution_panel(race, shown, answer[shown]), 7), sized(gap, 5)]
    planes = lanes.untangled(parts.plane, race)
    if len(planes) == 1:
        return [sized(planes[0], 7), sized(gap, 5)]
    return [*(sized(plane, 6, 4) for plane in planes), sized(gap, 12, 2)]


def _scan_panels(
    race: Race, problem: RectangularProblem, request: Request[RaceSettings]
) -> list[Panel]:
    return [
        *scan_panels.image_panels(race, _shows_error(request)),
        scan_panels.sinogram_panel(race, problem),
        sized(_truth_panel(race), 8, 3),
    ]


def _truth_panel(race: Race) -> Panel:
    errors = {lane.entrant.key: lane.views["error"] for lane in race.lanes}
    best = 0 if isinstance(race.built, LargeScan) else words.least_squares_error(race)
    is_visible = best > 1e-8
    y = figures.log_axis(
        "relative error", *errors.values(), [best] * is_visible, floor=1e-16, roof=1e3
    )
    backdrop = [figures.level(best, race_panels.time_axis(race), "ink", "Least squares", "dash")]
    keys = [Key("least-squares answer", "ink", "dash")] * is_visible
    return race_panels.curves_panel(
        race, "Error against the truth", y, errors, backdrop * is_visible, keys
    )
