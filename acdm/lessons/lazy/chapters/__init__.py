"""The chapters of /lazy: what momentum costs, how to put that cost off, and the catch."""

from acdm.lessons.lazy.chapters import cells, flattening, mixing

CHAPTERS = [cells.CHAPTER, mixing.CHAPTER, flattening.CHAPTER]
