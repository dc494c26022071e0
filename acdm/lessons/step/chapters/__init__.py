"""The chapters of /step, which build one iteration of ACDM up from one step of CD."""

from acdm.lessons.step.chapters import safe_step

CHAPTERS = [safe_step.CHAPTER]
