"""The chapters of /spd, which show where CD is slow and what ACDM does about it."""

from acdm import authoring as a

CHAPTERS = a.chapters_in(
    __name__, "bowl", "heat_and_wave", "flat_directions", "who_is_drawn", "one_slope", "no_floor"
)
