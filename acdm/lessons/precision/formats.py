"""Four forms of the iteration in a narrow format, against their float64 selves."""

from dataclasses import replace
from typing import Any

import numpy as np

from acdm.authoring import race_panels, race_words
from acdm.authoring.race_panels import look_of
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.marks import Dots, Line
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.series import Series, series_panel
from acdm.drawing.wording import listed, number
from acdm.experiments.floors import floor_of, is_falling
from acdm.experiments.narrow_formats import named_floors, race_forms, relative_determinants
from acdm.experiments.race import Lane, Race
from acdm.lessons.precision.settings import FormatSettings
from acdm.lessons.precision.tally import digits_panel
from acdm.precision.formats import parse_format
from acdm.specs.built import BuiltProblem


def floor_caveats(built: BuiltProblem) -> list[str]:
    """Why the depth that runs reach on this problem may not be a rounding floor, if so."""
    if built.is_inconsistent:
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


def experiment(request: Request[FormatSettings]) -> tuple[Race, Race]:
    """The four forms in the chosen format, and the same in float64."""
    chosen, _ = request.settings, request.linear_problem
    plan = request.plan(
        chosen.method,
        precision=chosen.precision,
        rounding=chosen.rounding,
        rebase_below=chosen.rebase,
    )
    return race_forms(request.built, plan.settings, request.report)


def compose(request: Request[FormatSettings]) -> Scene:
    """The gaps, the rebased form's floor in each format that shows one, and det B_k."""
    (race, twins), format_name = experiment(request), request.settings.format_name
    x = race_panels.time_axis(race)
    backdrop = [
        figures.line(
            lane.times,
            lane.drawn_gaps,
            f"{look_of(lane).colour}/0.7",
            f"{e.name} in float64",
            dash="dot",
            width=1.2,
            group=f"twins {e.key}",
        )
        for lane in twins.lanes
        for e in [lane.entrant]
    ]
    floors, caveats = [], floor_caveats(request.built)
    for name, floor in ({} if caveats or race.is_cut_short else named_floors(race)).items():
        look: dict[str, Any] = {"colour": "muted", "group": "floors"}
        # bfloat16's floor lies just over float16's, so their labels face away from each other.
        side = -1, 1 if name == "bfloat16" else -1
        floors += [
            Line([x.low, x.high], [floor, floor], width=1, opacity=0.6, **look),
            Dots(0.97 * x.high, floor, 0, side=side, label=f"{name} floor", **look),
        ]
    gaps = {lane.entrant.key: lane.drawn_gaps for lane in race.lanes}
    y = figures.log_axis(
        race_panels.GAP_TITLE, *(lane.gaps for lane in twins.lanes), [1e3], floor=1e-33, roof=1e3
    )
    panel = race_panels.curves_panel(race, f"The gap in {format_name}", y, gaps, backdrop)
    panels = [
        replace(panel, marks=[*floors, *panel.marks], columns=7),
        digits_panel(race),
        _determinant_panel(race, request.settings.precision),
    ]

    reached = [
        f"{number(np.nanmin(lane.gaps), 1)} for "
        f"{lane.entrant.name.lower().replace('cd', 'CD')}{_ending(lane, twin)}"
        for lane, twin in zip(race.lanes, twins.lanes, strict=True)
    ]
    failures = [
        f" {_subject(lane)} {lane.failure} after step {lane.steps[-1]:,}."
        for lane in race.lanes
        if lane.failure
    ]
    verdict = f"In {format_name} the best relative gap is {listed(reached)}.{''.join(failures)}"
    switches = [
        Key("the same in float64", "muted", "dot", group="twins"),
        Key("floors of the rebased form", "muted", group="floors"),
    ]
    return race_words.race_scene(race, panels, verdict, notes=caveats, switches=switches)


def _subject(lane: Lane) -> str:
    name = lane.entrant.name
    return f"The {name.lower()} form" if lane.plan.method.has_lazy_form else name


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


def _determinant_panel(race: Race, precision: str | int) -> Panel:
    series = [
        Series("", relative_determinants(race, lane), look_of(lane).colour, group=lane.entrant.key)
        for lane in race.lanes[2:]
    ]
    epsilon = parse_format(precision).epsilon
    series.append(Series("machine precision", np.array(epsilon), "ink", "dash", True))
    y = Axis("det B, relative", epsilon / 30, 3, log=True)
    x = race_panels.time_axis(race)
    times = race.times
    return series_panel("How flat B is", x, y, times, times, series, columns=5, rows=3)
