"""Four forms of the iteration in a narrow format, against their float64 selves."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from acdm.methods.driver import visit
from acdm.methods.engines import KernelEngine
from acdm.precision.formats import FORMATS, parse_format
from acdm.drawing import figures
from acdm.lessons.common import race_panels
from acdm.lessons.common import race_words
from acdm.drawing.marks import Dots, Line
from acdm.drawing.palette import Look
from acdm.experiments.race import Course, Entrant, Lane, Race, is_inconsistent, run_race
from acdm.lessons.request import Request
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.series import Series, series_panel
from acdm.drawing.wording import listed, number
from acdm.specs.built import BuiltProblem
from acdm.experiments.floors import floor_of, is_falling, sampled_gaps

FORM_LOOKS = {  # The form, its look and its colour.
    "cd": ("lazy", Look("CD", "solid", "square"), "cd"),
    "plain": ("plain", Look("Plain", "dash", "triangle"), "gd"),
    "lazy-literal": ("lazy-literal", Look("Literal lazy", "solid", "diamond"), "alert"),
    "lazy": ("lazy", Look("Rebased lazy", "solid", "circle"), "acdm"),
}


def precision_of(request: Request) -> str | int:
    """The format that the page's two controls name."""
    return int(request["bits"]) if request["format"] == "custom" else str(request["format"])


def format_name(precision: str | int) -> str:
    """For a sentence."""
    return precision if isinstance(precision, str) else f"a {precision}-bit mantissa"


def floor_caveats(built: BuiltProblem) -> list[str]:
    """Why the depth that runs reach on this problem may not be a rounding floor, if so."""
    if is_inconsistent(built):
        return [
            "This system is inconsistent, so its noise sets a floor that more bits cannot lower."
        ]
    answer = built.problem.answer(built.optimum)
    if np.abs(answer - np.round(answer)).max() <= 1e-14 * np.abs(answer).max():
        return [
            "This solution is made of whole numbers. A run may hit them exactly, and then it has "
            "no ordinary rounding floor."
        ]
    return []


def entrants(request: Request, precision: str | int) -> list[Entrant]:
    """CD and the three forms of ACDM."""
    options = {
        "precision": precision,
        "rounding": request["rounding"],
        "rebase_below": request["rebase"],
    }
    return [
        Entrant(
            key,
            request.settings("cd" if key == "cd" else request["method"], form=form, **options),
            look,
            colour,
        )
        for key, (form, look, colour) in FORM_LOOKS.items()
    ]


def compose(request: Request) -> Scene:
    """The gaps, the rebased form's floor in each format that shows one, and det B_k."""
    built, problem, precision = request.built, request.linear_problem, precision_of(request)
    passes = math.ceil(52 / request.plan("acdm").rate / problem.n)
    course = Course(0, passes, "steps", frames=240, bunching=1.2)
    race = run_race(built, entrants(request, precision), course, report=request.report)
    twins = run_race(
        built,
        entrants(request, "float64"),
        replace(course, passes=race.ticks[-1] / problem.n, frames=100),
    )

    x = race_panels.time_axis(race)
    traces = [
        figures.line(
            lane.times,
            lane.drawn_gaps,
            f"{e.colour}/0.7",
            f"{e.look.name} in float64",
            dash="dot",
            width=1.2,
            group=f"twins {e.key}",
        )
        for lane in twins.lanes
        for e in [lane.entrant]
    ]
    floors, caveats = [], floor_caveats(request.built)
    for name in () if caveats or race.is_cut_short else FORMATS:
        settings = request.settings(request["method"], precision=name, rounding=request["rounding"])
        curve = sampled_gaps(problem, built.start, settings, int(race.ticks[-1]))
        floor = floor_of(curve, race.lanes[-1].plan.rate)
        if floor is not None and floor < 1:
            look: dict[str, Any] = {"colour": "muted", "group": "floors"}
            floors += [
                Line([x.low, x.high], [floor, floor], width=1, opacity=0.6, **look),
                Dots(x.high, floor, 0, side=(-1, -1), label=f"{name} floor", **look),
            ]
    gaps = {lane.entrant.key: lane.drawn_gaps for lane in race.lanes}
    y = figures.log_axis(
        race_panels.GAP_TITLE, *(lane.gaps for lane in twins.lanes), [1e3], floor=1e-33, roof=1e3
    )
    panel = race_panels.curves_panel(race, f"The gap in {format_name(precision)}", y, gaps, traces)
    panels = [
        replace(panel, marks=[*floors, *panel.marks], columns=7),
        _determinant_panel(request, race, precision),
    ]

    reached = [
        f"{number(np.nanmin(lane.gaps), 1)} for "
        f"{lane.entrant.look.name.lower().replace('cd', 'CD')}{_ending(lane, twin)}"
        for lane, twin in zip(race.lanes, twins.lanes, strict=True)
    ]
    failures = [
        f" {_subject(lane)} {lane.failure} after step {lane.steps[-1]:,}."
        for lane in race.lanes
        if lane.failure
    ]
    verdict = (
        f"In {format_name(precision)} the best relative gap is "
        f"{listed(reached)}.{''.join(failures)}"
    )
    switches = [
        Key("the same in float64", "muted", "dot", group="twins"),
        Key("floors of the rebased form", "muted", group="floors"),
    ]
    return race_words.race_scene(race, panels, verdict, notes=caveats, switches=switches)


def _subject(lane: Lane) -> str:
    name = lane.entrant.look.name
    return name if lane.entrant.key == "cd" else f"The {name.lower()} form"


def _ending(lane: Lane, twin: Lane) -> str:
    """How a run ends, so that its best gap is not taken for a floor unless it is one."""
    if lane.failure:
        return ""
    curve = lane.steps, lane.gaps
    if lane.gaps[-1] == 0:
        return " (exact)"
    if floor := floor_of(curve, lane.plan.rate, (twin.steps, twin.gaps)):
        return f" (levels off near {number(floor, 1)})"
    return " (still falling)" if is_falling(curve) else " (no clear floor)"


def _determinant_panel(request: Request, race: Race, precision: str | int) -> Panel:
    """det B is a difference of two products, so its noise is machine precision of their size."""
    series = []
    for lane in race.lanes[2:]:
        engine = KernelEngine(lane.plan, request.linear_problem, race.built.start, None)
        shares = np.full(len(race.ticks), np.nan)
        for at in visit(engine, race.ticks[race.ticks <= lane.steps[-1]]):
            shares[at] = max(abs(engine.determinant) / engine.basis.diagonal().prod(), 1e-30)
        series.append(Series("", shares, lane.entrant.colour, group=lane.entrant.key))
    epsilon = parse_format(precision).epsilon
    series.append(Series("machine precision", np.array(epsilon), "ink", "dash", True))
    y = Axis("det B ÷ B₁₁B₂₂", epsilon / 30, 3, log=True)
    x = race_panels.time_axis(race)
    return series_panel("det B_{k}, relative", x, y, race.times, race.times, series, columns=5)
