"""The chapters of /kaczmarz, in order."""

from acdm import authoring as a

CHAPTERS = a.chapters_in(__name__, "landing", "narrow_wedge", "same_steps", "ray_by_ray")
