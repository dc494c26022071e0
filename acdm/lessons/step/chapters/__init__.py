"""The chapters of /step, which build one iteration of ACDM up from one step of CD."""

from acdm.lessons.step.chapters import dice, lean, safe_step, scout

CHAPTERS = [safe_step.CHAPTER, dice.CHAPTER, scout.CHAPTER, lean.CHAPTER]
