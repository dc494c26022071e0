"""The chapters of /spd, which show where CD is slow and what ACDM does about it."""

from acdm.lessons.spd.chapters import heat_and_wave

CHAPTERS = [heat_and_wave.CHAPTER]
