"""The chapters of /kaczmarz, in order."""

from acdm.lessons.kaczmarz.chapters import landing, narrow_wedge, ray_by_ray, same_steps

CHAPTERS = (landing.CHAPTER, narrow_wedge.CHAPTER, same_steps.CHAPTER, ray_by_ray.CHAPTER)
