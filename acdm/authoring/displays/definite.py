"""The first screens of races on positive definite systems."""

from acdm.authoring import plane, race_panels
from acdm.authoring.displays import error_panels
from acdm.authoring.displays.record import RaceParts
from acdm.authoring.editors import curve_fit, plate, spectrum, string
from acdm.authoring.race_panels import look_of, sized, spread_entries
from acdm.drawing.scene import Axis, Panel
from acdm.experiments.race import Race

MOST_PLATES = 3


def usual_screen(parts: RaceParts) -> list[Panel]:
    """The iterates beside the gap."""
    return [iterates_panel(parts), parts.gap]


def iterates_panel(parts: RaceParts) -> Panel:
    """The paths in the plane if there is one, or else each lane's answer or error as a curve."""
    race = parts.race
    if parts.plane:
        return parts.plane
    if parts.shows_error:
        return _error_strips(race, "in each unknown")
    shown = spread_entries(race.built.problem.n)
    return race_panels.solution_panel(race, shown, race.built.optimum[shown])


def valley_screen(parts: RaceParts) -> list[Panel]:
    """A valley for each of two or three lanes, since paths along one floor hide each other."""
    if parts.plane is None or len(parts.race.lanes) not in (2, 3):
        return usual_screen(parts)
    first, *others = plane.lane_panels(parts.race, parts.plane)
    if len(others) == 1:
        return [sized(panel, 4) for panel in (first, *others, parts.gap)]
    return [sized(panel, 6, 3) for panel in (first, parts.gap, *others)]


def spectrum_screen(parts: RaceParts) -> list[Panel]:
    """The eigenvalues over the iterates, beside the gap."""
    return [spectrum.panel(parts.values), parts.gap, sized(iterates_panel(parts), 6, 3)]


def sampling_screen(parts: RaceParts) -> list[Panel]:
    """How often each coordinate is drawn, over the iterates, beside the gap."""
    return [sized(parts.sampling, 6, 3), parts.gap, sized(iterates_panel(parts), 6, 3)]


def string_screen(parts: RaceParts) -> list[Panel]:
    """The load over the string, beside the gap."""
    race = parts.race
    below = parts.plane or (
        _error_strips(race, "along the string") if parts.shows_error else string.string_panel(race)
    )
    return [string.panel(parts.values), parts.gap, sized(below, 6, 3)]


def fit_screen(parts: RaceParts) -> list[Panel]:
    """The data with each lane's curve, over any plane, beside the gap."""
    fit = curve_fit.fit_panel(parts.race, parts.values)
    if parts.plane:
        return [sized(fit, 6, 3), parts.gap, sized(parts.plane, 6, 3)]
    return [fit, parts.gap]


def plate_screen(parts: RaceParts) -> list[Panel]:
    """The heaters and the solution, over the lanes, beside the gap."""
    below = [parts.plane] if parts.plane else _plates(parts.race, parts.shows_error)
    exact = plate.temperature_panel("The temperature x*", parts.race.built.optimum[None])
    above = [plate.panel(parts.values), sized(exact, 4, 3)]
    if len(below) == MOST_PLATES:
        return [*above, sized(parts.gap, 4, 3), *(sized(panel, 4, 3) for panel in below)]
    return [*above, sized(parts.gap, 4), *(sized(panel, 8 // len(below), 3) for panel in below)]


def _plates(race: Race, shows_error: bool) -> list[Panel]:
    """The first few lanes' answers or errors, as images."""
    lanes = race.lanes[:MOST_PLATES]
    if shows_error:
        return error_panels.plate_panels(lanes, race.built.optimum)
    return [
        plate.temperature_panel(
            f"[{look_of(lane).colour}|{lane.entrant.name}]'s answer so far",
            lane.views["solution"][lane.at_frame],
            lane.entrant.key,
        )
        for lane in lanes
    ]


def _error_strips(race: Race, where: str) -> Panel:
    n = race.built.problem.n
    shown, across = spread_entries(n), Axis(where, 0.5, n + 0.5)
    return error_panels.strips_panel(
        race, across, shown.astype(float) + 1, race.built.optimum[shown]
    )
