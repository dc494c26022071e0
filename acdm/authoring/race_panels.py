"""The panels that every race has: the gap over time, and who gets drawn how often."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from acdm.arrays import Floats, Ints
from acdm.drawing import figures
from acdm.drawing.marks import Cursor, Dots, Line, Mark, Path
from acdm.drawing.palette import LOOKS, Look
from acdm.drawing.scene import Axis, Key, Panel
from acdm.experiments.race import Lane, Race
from acdm.methods.outset import Outset
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings

CLOCK_TITLES = {
    "passes": "work, in passes of n coordinate steps",
    "steps": "coordinate steps (a full gradient counts n)",
    "iterations": "iterations (a full gradient counts 1)",
}
GAP_TITLE = "relative gap (f − f*) / (f₀ − f*)"
CURVE_POINTS = 250
PAYLOAD = 1.6e6
"""Bytes that the iterates of all lanes may add to a scene."""
BOUNDS_KEY = Key("theorems' bounds", "muted", "dot", group="bounds")


def look_of(lane: Lane) -> Look:
    """The colour, dash and symbol of a lane."""
    return LOOKS[lane.entrant.key]


def legend(race: Race) -> list[Key]:
    """The legend's keys, one to show and hide each lane."""
    return [
        Key(lane.entrant.name, *look_of(lane), lane.entrant.key, lane.plan.method.about)
        for lane in race.lanes
    ]


def time_axis(race: Race) -> Axis:
    """The axis of the race's clock."""
    title = CLOCK_TITLES[race.course.clock]
    is_mixed = not all(lane.plan.is_coordinate for lane in race.lanes)
    return Axis(
        title if is_mixed else title.split(" (")[0],
        0,
        1.02 * race.times[-1],
        reading=f"after {{}} {race.course.clock}",
    )


def trail(lane: Lane, x: ArrayLike, y: ArrayLike, width: float = 2.2) -> Path:
    """A path that grows as the lane runs, in its look."""
    entrant = lane.entrant
    return Path(
        x,
        y,
        lane.at_frame,
        look_of(lane).symbol,
        lane.failure,
        colour=look_of(lane).colour,
        dash=look_of(lane).dash,
        width=width,
        group=entrant.key,
        label=entrant.name,
    )


def curves_panel(
    race: Race,
    title: str,
    y: Axis,
    values: Mapping[str, Floats],
    backdrop: Sequence[Mark] = (),
    keys: Sequence[Key] = (),
) -> Panel:
    """A curve for each lane, drawn as it runs over a faint copy that answers to hovering."""
    ghosts = [
        figures.line(lane.times, values[e.key], f"{look_of(lane).colour}/0.2", e.name, group=e.key)
        for lane in race.lanes
        for e in [lane.entrant]
    ]
    marks: list[Mark] = [Cursor(race.times, colour="muted", width=1, opacity=0.4)]
    marks += [trail(lane, lane.times, values[lane.entrant.key]) for lane in race.lanes]
    return Panel(title, time_axis(race), y, backdrop=[*backdrop, *ghosts], marks=marks, keys=keys)


def gap_axis(race: Race) -> Axis:
    """From the deepest gap reached, but not far past the target, to a little over the start."""
    gaps = [lane.gaps for lane in race.lanes]
    axis = figures.log_axis(GAP_TITLE, *gaps, [4], floor=race.course.target / 30 or 1e-33, roof=1e6)
    return replace(axis, reading="{} of the first gap")


def gap_panel(race: Race, backdrop: Sequence[Mark] = (), keys: Sequence[Key] = ()) -> Panel:
    """f − f* on a logarithmic scale, under each method's guarantee."""
    gaps = {lane.entrant.key: lane.drawn_gaps for lane in race.lanes}
    below = [*backdrop, *bound_lines(race)]
    return curves_panel(race, "How far f is above its minimum", gap_axis(race), gaps, below, keys)


def bound_lines(race: Race) -> list[Mark]:
    """Each lane's theorem, where one applies. All of them need a system that has a solution."""
    if race.built.is_inconsistent or race.built.misfit > 1e-6:
        return []
    backdrop: list[Mark] = []
    for lane in race.lanes:
        if len(lane.steps) < 2 or lane.entrant.sampler:
            continue
        steps_per_unit = lane.steps[-1] / lane.times[-1]
        steps = np.unique(np.ceil(np.linspace(0, 1.04, 120) ** 2 * race.times[-1] * steps_per_unit))
        bound = Outset(lane.plan, race.built.start).bound(steps)
        if bound is not None:
            entrant, relative = lane.entrant, np.clip(bound / race.built.first_gap, 1e-60, 1e60)
            name, group = f"Bound for {entrant.name}", f"bounds {entrant.key}"
            times = steps / steps_per_unit
            backdrop.append(
                figures.line(times, relative, look_of(lane).colour, name, dash="dot", group=group)
            )
    return backdrop


def probabilities_panel(race: Race, alpha: float, noun: str) -> Panel:
    """The chance of each coordinate, before and after thresholding, and the latest draws."""
    lipschitz = race.built.problem.lipschitz
    n, order = len(lipschitz), np.argsort(-lipschitz, kind="stable")
    shown = np.unique(np.linspace(0, n - 1, min(n, 300)).astype(int))
    edges = np.column_stack([shown, np.append(shown[1:], n)]).ravel() + 0.5
    problem = race.built.problem
    chances = {
        key: n * Plan(problem, RunSettings(key, alpha)).probabilities for key in ("cd", "acdm")
    }
    x = Axis(f"{noun}, stiffest first", 0.5, n + 0.5, ticks=whole_ticks(n), is_steady=False)
    backdrop = [figures.level(0.5, x, "muted", "ACDM's floor, 1/(2n)")]
    for name, dash in (("cd", "solid"), ("acdm", "dash")):
        heights = np.repeat(chances[name][order[shown]], 2)
        backdrop.append(figures.line(edges, heights, name, name.upper(), dash=dash, width=2.2))
    ranks = np.append(np.argsort(order) + 1.0, np.nan)
    marks = [
        Dots(
            ranks[drawn, None],
            np.append(chances[name], np.nan)[drawn, None],
            symbol=look_of(lane).symbol,
            colour=name,
            group=name,
        )
        for name in chances
        if (lane := race.lane(name))
        for drawn in [lane.indices[lane.at_frame]]
    ]
    y = figures.log_axis("chance ÷ even chance", *chances.values(), [0.4, 2.5], floor=1e-8)
    keys = [Key("CD", "cd"), Key("ACDM", "acdm", "dash"), Key("its floor", "muted", "dot")]
    return Panel("Who gets drawn", x, y, backdrop=backdrop, marks=marks, keys=keys)


def spread_entries(count: int) -> Ints:
    """The entries of x to draw as a curve: all of a short x, and an even sample of a long one."""
    return np.unique(np.linspace(0, count - 1, min(count, CURVE_POINTS)).astype(int))


def solution_panel(race: Race, shown: Ints, exact: Floats) -> Panel:
    """Entries ``shown`` of x, from each lane's ``solution`` view, over the exact ones."""
    # A solution that jumps about would hide the error, so it is sorted into a smooth curve.
    is_rough = len(shown) > 12 and np.abs(np.diff(exact)).mean() > 0.5 * exact.std()
    order = np.argsort(exact) if is_rough else np.arange(len(shown))
    places, exact = shown + 1, exact[order]
    marks = [
        Line(
            places,
            lane.views["solution"][lane.at_frame][:, order],
            colour=look_of(lane).colour,
            dash=look_of(lane).dash,
            group=lane.entrant.key,
            width=1.8,
        )
        for lane in race.lanes
    ]
    backdrop: list[Mark] = [figures.line(places, exact, "muted/0.3", "Solution", width=6)]
    if len(shown) <= 12:
        backdrop.append(figures.points(places, exact, "muted"))
    title = "unknowns, sorted by the solution" if is_rough else "unknown i"
    return Panel(
        "The answer so far, x",
        Axis(title, 0.5, places[-1] + 0.5, ticks=whole_ticks(int(places[-1])), is_steady=False),
        figures.linear_axis("x_{i}", exact, race.lanes[0].views["solution"][0], margin=0.2),
        backdrop=backdrop,
        marks=marks,
        keys=[Key("solution x*", "muted/0.35")],
    )


def whole_ticks(count: int) -> dict[float, str] | None:
    """Ticks at 1 … count where round ticks would fall on fractions."""
    return {at: str(at) for at in range(1, count + 1)} if count <= 10 else None


def sized(panel: Panel, columns: int, rows: int = 6) -> Panel:
    """The panel, in a different share of the grid."""
    return replace(panel, columns=columns, rows=rows)
