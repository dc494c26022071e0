"""The chapters of /precision: the grid of floats, the floor that it sets, and one cliff."""

from acdm.lessons.precision.chapters import blow_up, digits, grid

CHAPTERS = [grid.CHAPTER, digits.CHAPTER, blow_up.CHAPTER]
