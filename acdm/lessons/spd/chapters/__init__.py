"""The chapters of /spd, which show where CD is slow and what ACDM does about it."""

from acdm.lessons.spd.chapters import (
    bowl,
    flat_directions,
    heat_and_wave,
    no_floor,
    one_slope,
    who_is_drawn,
)

CHAPTERS = [
    bowl.CHAPTER,
    heat_and_wave.CHAPTER,
    flat_directions.CHAPTER,
    who_is_drawn.CHAPTER,
    one_slope.CHAPTER,
    no_floor.CHAPTER,
]
