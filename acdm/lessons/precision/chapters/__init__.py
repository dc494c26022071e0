"""The chapters of /precision: the grid of floats, the floor that it sets, and one cliff."""

from acdm import authoring as a

CHAPTERS = a.chapters_in(__name__, "grid", "blow_up", "digits")
