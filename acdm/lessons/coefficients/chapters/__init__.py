"""The chapters of /coefficients, which follow the one number that drives ACDM."""

from acdm import authoring as a

CHAPTERS = a.chapters_in(__name__, "swing", "two_gears", "healing", "guessing")
