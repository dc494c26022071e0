"""The chapters of /limits: a speed limit that holds for ACDM, and a rival that often beats it."""

from acdm import authoring as a

CHAPTERS = a.chapters_in(
    __name__, "frontier", "two_bounds", "spectrum_duel", "race_map", "fair_bound"
)
