"""A page's runs as a descent, for the surface that can be turned."""

from acdm.authoring.displays import display_of
from acdm.authoring.race_settings import RaceSettings, entrants_of
from acdm.composing.request import Request
from acdm.experiments import descent
from acdm.experiments.terrain import Terrain


def race_descent(request: Request[RaceSettings]) -> descent.Descent:
    """The page's race, on a problem in two unknowns."""
    own_terrain = display_of(request.problem_values).terrain
    terrain = own_terrain(request) if own_terrain else Terrain.of(request.built)
    return descent.of_race(terrain, entrants_of(request), request.settings.course(), request.report)
