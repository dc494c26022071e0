"""The chapters of /kaczmarz, in order."""

from acdm import authoring as a

CHAPTERS = a.chapters_in(
    __name__, "landing", "same_steps", "ray_by_ray", "narrow_wedge", "least_squares"
)
