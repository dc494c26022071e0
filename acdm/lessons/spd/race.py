"""Races on a positive definite system or a smooth function."""

from dataclasses import replace

import numpy as np

from acdm.arrays import Floats
from acdm.authoring import plane, race_panels, race_words, spread, swarm
from acdm.authoring.displays import display_of
from acdm.authoring.displays.definite import usual_screen
from acdm.authoring.displays.record import RaceParts
from acdm.authoring.race_panels import PAYLOAD, look_of, sized, spread_entries
from acdm.authoring.race_settings import entrants_of
from acdm.composing.request import Request
from acdm.drawing.marks import Bars
from acdm.drawing.scene import Axis, Fact, Panel, Scene
from acdm.drawing.wording import number
from acdm.errors import InputError
from acdm.experiments import budget
from acdm.experiments.race import Race, run_race
from acdm.lessons.spd.settings import SpdSettings
from acdm.specs.built import BuiltProblem
from acdm.theory.spectrum import MOST_UNKNOWNS, Spectrum, spectrum_of

MOST_BINS = 24


def experiment(request: Request[SpdSettings]) -> Race:
    """The race, keeping x as ``solution``, ``plane`` or ``curve``, and the gap's ``shares``."""
    built, entrants = request.built, entrants_of(request)
    n, spectrum = built.problem.n, _spectrum(built)
    directions, _ = _plane(request, spectrum)
    shown = spread_entries(n)
    is_picture = directions is None and built.image_side is not None
    values = request.problem_values
    display = display_of(values)
    basis = display.curve_basis(values) if display.curve_basis else None

    def probe(states: Floats) -> dict[str, Floats]:
        states = built.problem.answer(states)
        views = {"solution": states if is_picture else states[:, shown]}
        if basis is not None:
            views["curve"] = states @ basis
        if directions is not None:
            views["plane"] = states @ directions.T
        if spectrum is not None:
            shares = spectrum.gap_shares(states - built.optimum, min(n, MOST_BINS))
            views["shares"] = shares / built.first_gap
        return views

    frame_bytes = n if is_picture else 4 * (len(shown) if basis is None else basis.shape[1])
    frames = int(np.clip(PAYLOAD / frame_bytes / max(len(entrants), 1), 40, 400))
    # Answers look alike once they are near the solution, so most frames are spent on the start.
    course = request.settings.course(frames=frames, bunching=3.2)
    if n == 2:
        course = replace(course, frames=150, bunching=5, trail_steps=1500)
    if budget.is_draft() and (passes := display.draft_passes(values)):
        course = replace(course, frames=24, passes=course.passes or passes)
    return run_race(built, entrants, course, probe, request.report)


def compose(request: Request[SpdSettings]) -> Scene:
    """The iterates and the gap, then the error by eigenvector and the sampling."""
    race, built, spectrum = experiment(request), request.built, _spectrum(request.built)
    directions, titles = _plane(request, spectrum)
    backdrop, keys, notes, spread_curves = spread.extras(
        race, request.settings.band, request.settings.mean, request.report
    )
    gap = race_panels.gap_panel(race, backdrop, keys)

    values = request.problem_values
    display, paths = display_of(values), None
    if directions is not None:
        paths = display.with_handles(plane.valley_panel(race, directions, titles), values)
        paths = swarm.with_swarm(paths, race, request)
        notes += swarm.swarm_notes(race, request)
    sampling = race_panels.probabilities_panel(race, request.exponent.alpha, "coordinate")
    shows_error = request.settings.errors and display.can_show_error
    parts = RaceParts(race, values, shows_error, gap, sampling, paths)
    panels = (display.first_screen or usual_screen)(parts)
    below = parts.left_over(panels)
    if spectrum is None:
        notes.append(f"The split by eigenvector is left out above {MOST_UNKNOWNS:,} unknowns.")
    else:
        below.insert(0, _eigenvector_panel(race))
    panels += [sized(panel, 12 // len(below), 4) for panel in below]
    facts = [*_facts(built), *race_words.speed_up_facts(race), _accuracy(race)]
    scene = race_words.race_scene(
        race, panels, race_words.who_won(race), facts=facts, notes=notes, more_curves=spread_curves
    )
    return display.with_tools(scene)


def _spectrum(built: BuiltProblem) -> Spectrum | None:
    return spectrum_of(built.problem, built.optimum) if built.problem.n <= MOST_UNKNOWNS else None


def _plane(
    request: Request[SpdSettings], spectrum: Spectrum | None
) -> tuple[Floats | None, tuple[str, str]]:
    """The two directions to look along, and their names."""
    n, choice = request.built.problem.n, request.settings.iterates
    display = display_of(values := request.problem_values)
    is_edited = display.editor and any(values[key] for key in display.editor.keys)
    if n <= 2 and display.curve_basis and is_edited:
        # A plane would shrink the curve's panel under the hand that adds a second point.
        return None, plane.UNKNOWNS
    if n == 2:
        return np.eye(2), plane.UNKNOWNS
    if choice == "solution" or n == 1:
        return None, plane.UNKNOWNS
    first, second = request.settings.across, request.settings.up
    if first == second or max(first, second) > n:
        raise InputError(f"A plane needs two different directions, numbered from 1 to {n:,}.")
    if choice == "coordinates":
        units = (np.arange(1, n + 1) == np.array([[first], [second]])).astype(float)
        return units, (f"x_{{{first}}}", f"x_{{{second}}}")
    if spectrum is None:
        raise InputError(f"Eigenvectors are computed for at most {MOST_UNKNOWNS:,} unknowns.")
    names = f"x along eigenvector {first}", f"x along eigenvector {second}"
    return spectrum.vectors[:, [first - 1, second - 1]].T, names


def _eigenvector_panel(race: Race) -> Panel:
    n, count = race.built.problem.n, len(race.lanes)
    bins = race.lanes[0].views["shares"].shape[1]
    thickness = 0.8 * n / bins / count
    centres = 0.5 + (np.arange(bins) + 0.1) * n / bins
    marks = [
        Bars(
            centres + (at + 0.5) * thickness,
            lane.views["shares"][lane.at_frame],
            thickness * 0.9,
            colour=look_of(lane).colour,
            group=lane.entrant.key,
        )
        for at, lane in enumerate(race.lanes)
    ]
    grouped = f", in groups of about {round(n / bins)}" if n > bins * 1.5 else ""
    x = Axis(
        f"eigenvector, flattest first{grouped}",
        0.5,
        n + 0.5,
        ticks=race_panels.whole_ticks(n),
        is_steady=False,
    )
    y = Axis("share of the first gap", race_panels.gap_axis(race).low / 100, 3, log=True)
    return Panel("Where the error hides", x, y, marks=marks, rows=4)


def _facts(built: BuiltProblem) -> list[Fact]:
    problem = built.problem
    sigma, trace = np.float64(problem.convexity_euclidean), problem.lipschitz.sum()
    return [
        Fact("n", f"{problem.n:,}", "The number of coordinates."),
        Fact(
            "κ = L/σ",
            number(problem.smoothness / sigma),
            "It sets the bounds of GD, AGD and CG. CG is often far faster than its bound.",
        ),
        Fact(
            "trace/σ",
            number(trace / sigma),
            "Σ L_i over σ. With n, it sets the bounds of CD and ACDM at α = 1.",
        ),
        Fact(
            "Numerical rank",
            number(trace / problem.smoothness),
            "Trace over L. Far below n, CD's bound beats GD's and ACDM's beats AGD's. It does not "
            "tell whether ACDM beats CG.",
        ),
    ]


def _accuracy(race: Race) -> Fact:
    exact, answer = race.built.optimum, race.built.problem.answer
    misses = {
        lane.entrant.name: np.linalg.norm(answer(lane.last_state) - exact) for lane in race.lanes
    }
    best = min(misses, key=lambda name: np.nan_to_num(misses[name], nan=np.inf))
    scale, name = np.linalg.norm(exact), "x*"
    if not scale:
        scale, name = np.linalg.norm(race.built.start), "x₀"
    about = f"‖x − x*‖/‖{name}‖ of {best}, the closest at the end. x* is computed separately."
    return Fact("Error in x", number(float(misses[best] / scale), 2), about)
