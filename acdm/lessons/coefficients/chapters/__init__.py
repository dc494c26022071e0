"""The chapters of /coefficients, which follow the one number that drives ACDM."""

from acdm.lessons.coefficients.chapters import guessing, healing, swing, two_gears

CHAPTERS = [two_gears.CHAPTER, swing.CHAPTER, healing.CHAPTER, guessing.CHAPTER]
