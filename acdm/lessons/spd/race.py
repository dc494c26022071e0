"""Races on a positive definite system or a smooth function."""

from dataclasses import replace

import numpy as np

from acdm.arrays import Floats
from acdm.authoring import plane, race_panels, race_words, spread, swarm
from acdm.authoring.editors import curve_fit, plate, string, valley
from acdm.authoring.editors import spectrum as drawn_spectrum
from acdm.authoring.race_panels import PAYLOAD, look_of, sized, spread_entries
from acdm.authoring.race_settings import entrants_of
from acdm.composing.request import Request
from acdm.drawing.marks import Bars
from acdm.drawing.scene import Axis, Fact, Panel, Scene
from acdm.drawing.wording import number
from acdm.errors import InputError
from acdm.experiments import budget
from acdm.experiments.race import Race, run_race
from acdm.lessons.spd import errors, formula, table_fit
from acdm.lessons.spd.settings import SpdSettings
from acdm.specs.built import BuiltProblem
from acdm.specs.options import SettingValues
from acdm.theory.spectrum import MOST_UNKNOWNS, Spectrum, spectrum_of

MOST_BINS = 24
_TOOLS = {"poisson-2d": plate.TOOLS, "kernel": curve_fit.TOOLS}
_BUTTONS = {"poisson-1d": string.BUTTONS, "poisson-2d": plate.BUTTONS, "kernel": curve_fit.BUTTONS}


def experiment(request: Request[SpdSettings]) -> Race:
    """The race, keeping x as ``solution``, ``plane`` or ``curve``, and the gap's ``shares``."""
    built, entrants = request.built, entrants_of(request)
    n, spectrum = built.problem.n, _spectrum(built)
    directions, _ = _plane(request, spectrum)
    shown = spread_entries(n)
    is_picture = directions is None and built.image_side is not None
    values = request.problem_values
    bumps = curve_fit.bumps(values) if values.get("problem") == "kernel" else None

    def probe(states: Floats) -> dict[str, Floats]:
        states = built.problem.answer(states)
        views = {"solution": states if is_picture else states[:, shown]}
        if bumps is not None:
            views["curve"] = states @ bumps
        if directions is not None:
            views["plane"] = states @ directions.T
        if spectrum is not None:
            shares = spectrum.gap_shares(states - built.optimum, min(n, MOST_BINS))
            views["shares"] = shares / built.first_gap
        return views

    frame_bytes = n if is_picture else 4 * len(shown if bumps is None else curve_fit.GRID)
    frames = int(np.clip(PAYLOAD / frame_bytes / max(len(entrants), 1), 40, 400))
    # Answers look alike once they are near the solution, so the film lingers on the start.
    course = request.settings.course(frames=frames, bunching=3.2)
    if n == 2:
        course = replace(course, frames=150, bunching=5, trail_steps=1500)
    if values.get("heat") and budget.is_draft():
        # ACDM needs about ten passes for each node of a side, which saves scouting for the length.
        course = replace(course, frames=24, passes=course.passes or 30 * values["side"])
    return run_race(built, entrants, course, probe, request.report)


def compose(request: Request[SpdSettings]) -> Scene:
    """The iterates and the gap, then the error by eigenvector and the sampling."""
    if request.built.fit:
        return table_fit.compose(request, request.built.fit)
    if request.problem_values.get("problem") == "formula":
        return formula.compose(request)
    race, built, spectrum = experiment(request), request.built, _spectrum(request.built)
    directions, titles = _plane(request, spectrum)
    backdrop, keys, notes = spread.extras(
        race, request.settings.band, request.settings.mean, request.report
    )
    gap = race_panels.gap_panel(race, backdrop, keys)

    values = request.problem_values
    seen = None
    if directions is not None:
        seen = valley.with_handles(plane.valley_panel(race, directions, titles), values)
        seen = swarm.with_swarm(seen, race, request)
        notes += swarm.swarm_notes(race, request)
    sampling = race_panels.probabilities_panel(race, request.exponent.alpha, "coordinate")
    panels = _first_screen(race, request, seen, gap, sampling)
    below = [] if values.get("problem") == "skewed" else [sampling]
    if spectrum is None:
        notes.append(f"The split by eigenvector is left out above {MOST_UNKNOWNS:,} unknowns.")
    else:
        below.insert(0, _eigenvector_panel(race))
    panels += [sized(panel, 12 // len(below), 4) for panel in below]
    facts = [*_facts(built), *race_words.speed_up_facts(race), _accuracy(race)]
    scene = race_words.race_scene(race, panels, race_words.who_won(race), facts=facts, notes=notes)
    kind = values.get("problem", "")
    return replace(scene, tools=_TOOLS.get(kind, ()), buttons=_BUTTONS.get(kind, ()))


def _spectrum(built: BuiltProblem) -> Spectrum | None:
    return spectrum_of(built.problem, built.optimum) if built.problem.n <= MOST_UNKNOWNS else None


def _plane(
    request: Request[SpdSettings], spectrum: Spectrum | None
) -> tuple[Floats | None, tuple[str, str]]:
    """The two directions to look along, and their names."""
    n, choice = request.built.problem.n, request.settings.iterates
    if n <= 2 and request.problem_values.get("points"):
        return None, plane.UNKNOWNS  # The data's panel must not shrink as a point is added.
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


def _first_screen(
    race: Race, request: Request[SpdSettings], seen: Panel | None, gap: Panel, sampling: Panel
) -> list[Panel]:
    """What can be drawn on, the gap, and the iterates: in the plane ``seen``, if there is one."""
    values, shows_error = request.problem_values, request.settings.errors
    kind = values.get("problem")
    if kind == "poisson-2d":
        return _plate_panels(race, values, [seen] if seen else _plates(race, shows_error), gap)
    if kind == "kernel":
        fit = curve_fit.fit_panel(race, values)
        return [sized(fit, 6, 3), gap, sized(seen, 6, 3)] if seen else [fit, gap]
    if kind == "valley" and seen and len(race.lanes) in (2, 3):
        return _valley_panels(race, seen, gap)
    seen = seen or _curves(race, kind == "poisson-1d", shows_error)
    if kind == "poisson-1d":
        return [string.panel(values), gap, sized(seen, 6, 3)]
    if kind == "spectrum":
        return [drawn_spectrum.panel(values), gap, sized(seen, 6, 3)]
    if kind == "skewed":
        return [sized(sampling, 6, 3), gap, sized(seen, 6, 3)]
    return [seen, gap]


def _curves(race: Race, is_string: bool, shows_error: bool) -> Panel:
    n = race.built.problem.n
    shown = spread_entries(n)
    exact = race.built.optimum[shown]
    if shows_error:
        x = Axis("along the string" if is_string else "in each unknown", 0.5, n + 0.5)
        return errors.strips_panel(race, x, shown.astype(float) + 1, exact)
    return (
        string.string_panel(race) if is_string else race_panels.solution_panel(race, shown, exact)
    )


def _valley_panels(race: Race, seen: Panel, gap: Panel) -> list[Panel]:
    """A valley for each lane, since paths along one floor would hide each other."""
    first, *others = plane.lane_panels(race, seen)
    if len(others) == 1:
        return [sized(panel, 4) for panel in (first, *others, gap)]
    return [sized(panel, 6, 3) for panel in (first, gap, *others)]


def _plates(race: Race, shows_error: bool) -> list[Panel]:
    """Up to three lanes as images."""
    if shows_error:
        return errors.plate_panels(race.lanes[:3], race.built.optimum)
    return [
        plate.temperature_panel(
            f"[{look_of(lane).colour}|{lane.entrant.name}]'s answer so far",
            lane.views["solution"][lane.at_frame],
            lane.entrant.key,
        )
        for lane in race.lanes[:3]
    ]


def _plate_panels(race: Race, values: SettingValues, below: list[Panel], gap: Panel) -> list[Panel]:
    """The heaters and the solution, over the lanes, beside the gap."""
    exact = plate.temperature_panel("The temperature x*", race.built.optimum[None])
    above = [plate.panel(values), sized(exact, 4, 3)]
    if len(below) == 3:
        return [*above, sized(gap, 4, 3), *(sized(panel, 4, 3) for panel in below)]
    return [*above, sized(gap, 4), *(sized(panel, 8 // len(below), 3) for panel in below)]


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
