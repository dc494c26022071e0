"""The chapters of /spd, which show where CD is slow and what ACDM does about it."""

from acdm import authoring as a

CHAPTERS = a.chapters_in(
    __name__,
    "bowl",
    "one_slope",
    "flat_directions",
    "heat_and_wave",
    "why_random",
    "no_floor",
    "who_is_drawn",
)
