"""What a race shows, in computed sentences and figures."""

from collections.abc import Mapping, Sequence

import numpy as np

from acdm.arrays import Floats
from acdm.authoring import race_panels
from acdm.authoring.script import script
from acdm.drawing.scene import Event, Fact, Key, Panel, Scene
from acdm.drawing.wording import listed, number, with_unit
from acdm.experiments.race import Lane, Race
from acdm.methods.cost import products_per_pass
from acdm.methods.plan import Plan
from acdm.methods.record import Order
from acdm.methods.settings import RunSettings


def race_scene(
    race: Race,
    panels: Sequence[Panel],
    verdict: str,
    *,
    facts: Sequence[Fact] = (),
    notes: Sequence[str] = (),
    switches: Sequence[Key] = (race_panels.BOUNDS_KEY,),
    more_curves: Mapping[str, tuple[Floats, Floats]] | None = None,
) -> Scene:
    """A scene on the race's clock, with its legend, curves and script."""
    built = race.built
    if race.is_cut_short:
        notes = [*notes, "The runs stop at this app's limit on work, and show what they reached."]
    if built.problem.is_estimated:
        notes = [
            *notes,
            "This problem is too large to factor, so σ and x* are iterative estimates.",
        ]
    runs = [(lane.entrant.settings, int(lane.steps[-1])) for lane in race.lanes]
    curves = {lane.entrant.name: (lane.times, lane.gaps) for lane in race.lanes}
    return Scene(
        panels,
        captions(race),
        " ".join([verdict, *_unequal_work(race)]),
        moments=race.ticks,
        events=events(race),
        legend=[*race_panels.legend(race), *switches],
        standings=standings(race),
        seconds=float(np.clip(len(race.ticks) / 8, 3, 14)),
        facts=facts,
        notes=[*built.notes, *notes],
        curves={**curves, **(more_curves or {})},
        curve_axes=(race.course.clock, "relative gap"),
        script=script(built, runs),
    )


def events(race: Race) -> list[Event]:
    """Each lane's finish or blow-up, on the clock of the race's ticks."""
    found = []
    for lane in race.lanes:
        name, colour = lane.entrant.name, race_panels.look_of(lane).colour
        if lane.failure:
            tick = round(lane.times[-1] * race.ticks_per_unit)
            found.append(Event(tick, "blow-up", f"{name} {lane.failure}", colour))
        elif lane.finish:
            tick = round(lane.finish * race.ticks_per_unit)
            found.append(Event(tick, "finish", f"{name} reaches the target", colour))
    return found


def captions(race: Race) -> list[str]:
    """What the race's clock reads in each frame."""
    if race.course.clock != "passes":
        return [f"{race.course.clock[:-1]} {tick:,}" for tick in race.ticks.tolist()]
    pairs = zip(race.ticks.tolist(), race.times.tolist(), strict=True)
    return [f"step {tick:,} · {with_unit(time, 'passes')}" for tick, time in pairs]


def standings(race: Race, lead_words: str = "less error in f", view: str = "") -> list[str]:
    """Who has the least gap, or ``view``, in each frame, and by what factor; then who finished."""
    if len(race.lanes) < 2:
        return []
    gaps = np.array([lane.views.get(view, lane.gaps)[lane.at_frame] for lane in race.lanes])
    gaps = np.clip(np.nan_to_num(gaps, nan=np.inf), 1e-40, 1e30)
    best, second = np.sort(gaps, axis=0)[:2]
    names = [
        f"[{race_panels.look_of(lane).colour}|{lane.entrant.name.partition(' (')[0]}]"
        for lane in race.lanes
    ]
    leads = [
        f"{names[at]} leads: {number(lead, 2) if lead < 1e3 else '>1,000'}× {lead_words}"
        if lead >= 1.1
        else "Neck and neck"
        for at, lead in zip(gaps.argmin(axis=0).tolist(), (second / best).tolist(), strict=True)
    ]
    finishes = np.array([lane.finish or np.inf for lane in race.lanes])
    is_tie = np.count_nonzero(finishes == finishes.min()) > 1
    result = "A dead heat" if is_tie else f"{names[finishes.argmin()]} finished first"
    is_over = race.times >= finishes.min()
    return [result if over else lead for lead, over in zip(leads, is_over, strict=True)]


def _unequal_work(race: Race) -> list[str]:
    """A warning if the clock flatters a coordinate method against a full-gradient one."""
    if race.course.clock == "iterations" or all(lane.plan.is_coordinate for lane in race.lanes):
        return []
    costs = [
        f"{number(products, 2)} for {lane.entrant.name}"
        for lane in race.lanes
        if not 2 / 3 < (products := products_per_pass(lane.plan)) < 1.5
    ]
    sentences = []
    if costs:
        sentences.append(
            "Here a pass is not equal work, since the rows that are drawn are not of average "
            f"length: in products with the matrix it costs {listed(costs)}."
        )
    if any(lane.plan.method.order is Order.GREEDY for lane in race.lanes):
        sentences.append("Greedy CD's search for each coordinate is not counted.")
    return sentences


def who_won(race: Race) -> str:
    """Who reached the target when, and how far the rest got."""
    unit = race.course.clock
    finishers = sorted((lane for lane in race.lanes if lane.finish), key=lambda x: x.finish or 0)
    sentences = []
    if finishers:
        first, *rest = finishers
        ahead = bool(rest) and number(rest[0].finish or 0) != number(first.finish or 0)
        ahead = ahead or (not rest and len(race.lanes) > 1)
        others = [
            f"{lane.entrant.name} takes {number(lane.finish or 0)}{_off_screen(race, lane)}"
            for lane in rest
        ]
        sentences.append(
            f"{first.entrant.name} {'is first to' if ahead else 'reaches'} a relative gap of "
            f"{number(race.course.target)}, after {with_unit(first.finish or 0, unit)}"
            f"{_off_screen(race, first)}"
            f"{'; ' + listed(others) if others else ''}."
        )
    running = [lane for lane in race.lanes if not lane.finish and not lane.failure]
    if running:
        gaps = [f"{lane.entrant.name} is at {number(lane.gaps[-1], 2)}" for lane in running]
        what = "" if finishers else "in relative gap, "
        sentences.append(f"After {with_unit(race.times[-1], unit)}, {what}{listed(gaps)}.")
    sentences += [
        f"{lane.entrant.name} {lane.failure} after {with_unit(lane.times[-1], unit)}."
        for lane in race.lanes
        if lane.failure
    ]
    if race.is_rounded:
        bits = race.lanes[0].plan.settings.precision
        sentences.append(f"The runs keep {bits} mantissa bits; the theorems assume no rounding.")
    return " ".join(sentences)


def _off_screen(race: Race, lane: Lane) -> str:
    return " (beyond the end of the plot)" * bool((lane.finish or 0) > race.times[-1])


def speed_up_facts(race: Race) -> list[Fact]:
    """How many times fewer steps ACDM needs than CD, in theory and in this run."""
    about = "CD's guaranteed steps over ACDM's: S/σ against √(2nS̃/σ), for each factor e."
    cd, acdm = race.lane("cd"), race.lane("acdm")
    problem, alpha = race.built.problem, race.lanes[0].entrant.settings.alpha
    fast = acdm.plan if acdm else Plan(problem, RunSettings("acdm", alpha))
    slow = Plan(problem, RunSettings("cd", alpha))
    if fast.overstates_sigma:
        predicted, about = "no prediction", "With σ overstated, ACDM has no guarantee."
    elif fast.rate == 0 or slow.rate == 0:
        predicted, about = "no prediction", "With σ = 0, ACDM's guarantee is 1/k², not a rate."
    else:
        predicted = f"{number(fast.rate / slow.rate, 2)}×"
    facts = [Fact("Speed-up predicted", predicted, about)]
    if cd and acdm:
        if cd.finish and acdm.finish:
            ratio, gap = cd.finish / acdm.finish, race.course.target
        else:
            gap = max(np.nanmin(cd.gaps), np.nanmin(acdm.gaps))
            ratio = _time_to(cd, gap) / _time_to(acdm, gap) if gap < 1 else np.nan
        about = f"CD's steps over ACDM's, to a relative gap of {number(gap, 2)}."
        if np.isfinite(ratio):
            facts.append(Fact("Speed-up measured", f"{number(ratio, 2)}×", about))
    return facts


def _time_to(lane: Lane, gap: float) -> float:
    return float(lane.times[np.argmax(lane.gaps <= gap)])
