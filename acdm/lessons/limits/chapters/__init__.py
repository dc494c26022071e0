"""The chapters of /limits: a speed limit that holds for ACDM, and a rival that often beats it."""

from acdm.lessons.limits.chapters import fair_bound, frontier, race_map, spectrum_duel, two_bounds

CHAPTERS = [
    frontier.CHAPTER,
    two_bounds.CHAPTER,
    spectrum_duel.CHAPTER,
    race_map.CHAPTER,
    fair_bound.CHAPTER,
]
