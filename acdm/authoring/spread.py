"""The band over seeds and the exact mean, as additions to a race's gap panel."""

from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.race_panels import look_of
from acdm.drawing import figures
from acdm.drawing.marks import Mark
from acdm.drawing.scene import Key
from acdm.experiments import seeds
from acdm.experiments.progress import Report
from acdm.experiments.race import Race


class Extras(NamedTuple):
    """Traces for the gap panel, their keys, notes on their limits, and their numbers for CSV."""

    backdrop: list[Mark]
    keys: list[Key]
    notes: list[str]
    curves: dict[str, tuple[Floats, Floats]]


def extras(race: Race, wants_band: bool, wants_mean: bool, report: Report) -> Extras:
    """Whichever of the band and the mean is asked for."""
    band = _band(race, report) if wants_band else _only_notes()
    mean = _mean(race, report) if wants_mean else _only_notes()
    return Extras(
        band.backdrop + mean.backdrop,
        band.keys + mean.keys,
        band.notes + mean.notes,
        band.curves | mean.curves,
    )


def _only_notes(*notes: str) -> Extras:
    return Extras([], [], list(notes), {})


def _band(race: Race, report: Report) -> Extras:
    bands = seeds.seed_bands(race, report)
    if bands is None:
        return _only_notes("These runs are too long to repeat for a band over seeds.")
    backdrop: list[Mark] = []
    for lane, _, times, low, high in bands:
        outline, colour = (
            (np.append(times, times[::-1]), np.append(low, high[::-1])),
            look_of(lane).colour,
        )
        backdrop.append(figures.line(*outline, colour, width=0, fill=0.16, group=lane.entrant.key))
    keys = [Key(f"80% of {b.seeds} seeds", "muted/0.3", None, "square") for b in bands[:1]]
    curves = {
        f"{band.lane.entrant.name}: {edge} percentile of {band.seeds} seeds": (band.times, gaps)
        for band in bands
        for edge, gaps in (("10th", band.low), ("90th", band.high))
    }
    return Extras(backdrop, keys, [], curves)


def _mean(race: Race, report: Report) -> Extras:
    means = seeds.exact_means(race, report)
    if means is None:
        limit = f"a solvable linear system with at most {seeds.EXACT_COORDINATES} coordinates"
        return _only_notes(f"The exact mean needs {limit}.")
    backdrop: list[Mark] = [
        figures.line(
            times,
            gaps,
            look_of(lane).colour,
            f"Exact mean of {lane.entrant.name}",
            dash="dash",
            group=lane.entrant.key,
        )
        for lane, times, gaps in means
    ]
    is_cut = any(len(mean.times) < len(mean.lane.times) for mean in means)
    notes = [f"Exact means stop at step {seeds.EXACT_STEPS:,}."] * is_cut
    notes += [
        f"{lane.entrant.name} has no exact mean here, since its draws are not independent."
        for lane in race.lanes
        if lane.plan.method.is_randomised and not lane.plan.method.draws_independently
    ]
    curves = {f"{lane.entrant.name}: exact mean": (times, gaps) for lane, times, gaps in means}
    return Extras(backdrop, [Key("exact mean", "muted", "dash")] * bool(means), notes, curves)
