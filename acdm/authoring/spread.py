"""The band over seeds and the exact mean, as additions to a race's gap panel."""

import numpy as np

from acdm.authoring.race_panels import look_of
from acdm.drawing import figures
from acdm.drawing.marks import Mark
from acdm.drawing.scene import Key
from acdm.experiments import seeds
from acdm.experiments.progress import Report
from acdm.experiments.race import Race

Extras = tuple[list[Mark], list[Key], list[str]]
"""Traces for the gap panel, their keys, and notes on their limits."""


def extras(race: Race, wants_band: bool, wants_mean: bool, report: Report) -> Extras:
    """Whichever of the band and the mean is asked for."""
    band = _band(race, report) if wants_band else ([], [], [])
    mean = _mean(race, report) if wants_mean else ([], [], [])
    return band[0] + mean[0], band[1] + mean[1], band[2] + mean[2]


def _band(race: Race, report: Report) -> Extras:
    bands = seeds.seed_bands(race, report)
    if bands is None:
        return [], [], ["These runs are too long to repeat for a band over seeds."]
    backdrop: list[Mark] = []
    for lane, _, times, low, high in bands:
        outline, colour = (
            (np.append(times, times[::-1]), np.append(low, high[::-1])),
            look_of(lane).colour,
        )
        backdrop.append(figures.line(*outline, colour, width=0, fill=0.16, group=lane.entrant.key))
    return (
        backdrop,
        [Key(f"80% of {b.seeds} seeds", "muted/0.3", None, "square") for b in bands[:1]],
        [],
    )


def _mean(race: Race, report: Report) -> Extras:
    means = seeds.exact_means(race, report)
    if means is None:
        limit = f"a solvable linear system with at most {seeds.EXACT_COORDINATES} coordinates"
        return [], [], [f"The exact mean needs {limit}."]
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
    return backdrop, [Key("exact mean", "muted", "dash")], notes
