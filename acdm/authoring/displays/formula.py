"""A race on a function that the user has typed, over its contours."""

from dataclasses import replace

import contourpy
import numpy as np

from acdm.arrays import Floats
from acdm.authoring import plane, race_panels, race_words
from acdm.authoring.race_settings import RaceSettings, entrants_of
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.marks import Mark, Picture
from acdm.drawing.scene import Axis, Fact, Panel, Scene
from acdm.drawing.wording import number
from acdm.errors import InputError
from acdm.experiments.race import run_race
from acdm.experiments.terrain import Terrain
from acdm.problems.gallery.formula import survey
from acdm.problems.notation.grammar import understood
from acdm.problems.notation.latex import typeset
from acdm.problems.smooth import SmoothProblem
from acdm.specs.built import BuiltProblem

BANDS, PIXELS = 12, 201
WATCH = (
    "Both methods look for the bottom of f, reading one coordinate's slope a step. ACDM adds "
    "momentum, which helps in a long, slanted valley."
)
ESTIMATED = (
    "The derivatives are exact, but the curvatures are estimates, from a grid over the region "
    "shown. So no theorem's bound is drawn."
)


def compose(request: Request[RaceSettings]) -> Scene:
    """The paths over the contours, and the gap."""
    reach = request.problem_values["reach"]
    tree = understood(request.problem_values["formula"])
    heights, hessians = survey(tree, reach, PIXELS)
    built = _with_lowest_point(request.built, heights, reach)
    course = request.settings.course(frames=100, bunching=4, trail_steps=600)
    race = run_race(built, entrants_of(request), course, lambda xs: {"plane": xs}, request.report)
    paths = [lane.views["plane"] for lane in race.lanes]
    trails: list[Mark] = [
        race_panels.trail(lane, path[:, 0], path[:, 1], 1.8)
        for lane, path in zip(race.lanes, paths, strict=True)
    ]
    seen = Panel(
        "f from above: a stronger shade is lower",
        Axis("x", -reach, reach),
        Axis("y", -reach, reach),
        backdrop=[
            *_contour_map(heights, reach),
            replace(plane.star(built.optimum), label="bottom"),
        ],
        marks=trails,
        to_scale=True,
        handles=[plane.start_handle(built.start)],
        columns=7,
    )
    gaps = {lane.entrant.key: lane.drawn_gaps for lane in race.lanes}
    heights_left = replace(
        race_panels.gap_axis(race), title="height left, as a share of the start's"
    )
    gap = race_panels.curves_panel(race, "How far f is above the bottom", heights_left, gaps)
    curvatures, verdict = np.linalg.eigvalsh(hessians), race_words.who_won(race)
    if curvatures.min() < -1e-9 * np.abs(curvatures).max():
        verdict = (
            "f is not convex in this region, so nothing is guaranteed, and a method may end in "
            f"another dip than the marked one, which is the lowest. {verdict}"
        )
    notes = [ESTIMATED]
    if any(not np.abs(path).max() <= reach for path in paths):
        notes.append("A path leaves the region, where the estimated curvatures may be wrong.")
    facts = [
        Fact("Least curvature, estimated", number(curvatures.min())),
        Fact("Greatest curvature, estimated", number(curvatures.max())),
        Fact(
            "The bottom",
            "({}, {})".format(*map(number, built.optimum.round(9))),
            "Found by L-BFGS.",
        ),
    ]
    panels = [seen, race_panels.sized(gap, 5)]
    scene = race_words.race_scene(race, panels, verdict, facts=facts, notes=notes, switches=())
    return replace(scene, definition=typeset(tree))


def terrain(request: Request[RaceSettings]) -> Terrain:
    """The same region and the same bottom, for the surface."""
    reach = request.problem_values["reach"]
    heights, _ = survey(understood(request.problem_values["formula"]), reach, PIXELS)
    plain = Terrain.of(_with_lowest_point(request.built, heights, reach))
    return replace(plain, titles=("x", "y"), region=reach * np.array([[-1.0, -1], [1, 1]]))


def _with_lowest_point(built: BuiltProblem, heights: Floats, reach: float) -> BuiltProblem:
    """The problem as measured from the region's lowest point, not a saddle or a higher dip."""
    row, column = np.unravel_index(heights.argmin(), heights.shape)
    deepest = tuple(np.linspace(-reach, reach, len(heights))[[column, row]].tolist())
    problem = built.problem
    assert isinstance(problem, SmoothProblem)
    for posed in (built, replace(built, deepest=deepest)):
        is_inside = np.abs(posed.optimum).max() <= reach
        if is_inside and problem.value(posed.optimum) <= heights.min() + 1e-9 * np.ptp(heights):
            return posed
    raise InputError(
        f"f has no bottom in the region ±{reach:g}: it keeps falling to the edge. Change the "
        "region, or add a term such as x^2/100 so that f has a minimum."
    )


def _contour_map(heights: Floats, reach: float) -> list[Mark]:
    """Levels by rank, crowded towards the bottom, suit a formula of any scale."""
    ranks = np.searchsorted(np.sort(heights, axis=None), heights) / heights.size
    shades = np.rint(70 * (1 - ranks**0.4)).astype(np.uint8)
    ground = Picture(shades[None, ::-1], (-reach, reach, -reach, reach), None, True, colour="level")
    ticks = np.linspace(-reach, reach, len(heights))
    tracer = contourpy.contour_generator(ticks, ticks, heights, line_type="ChunkCombinedNan")
    levels = np.quantile(heights, (np.arange(1, BANDS) / BANDS) ** 2.5)
    curves = [np.asarray(tracer.lines(level)[0][0]) for level in levels]
    traced = [curve.T for curve in curves if curve.ndim]
    return [ground, *(figures.line(x, y, "level/0.6", width=0.8) for x, y in traced)]
