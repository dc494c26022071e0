"""The chapters of /limits: a rival that often beats ACDM, a lower bound, and the whole story."""

from acdm import authoring as a

CHAPTERS = a.chapters_in(
    __name__,
    "meet_cg",
    "spectrum_duel",
    "frontier",
    "whole_story",
    "race_map",
    "fair_bound",
    "two_bounds",
)
