"""The chapters of /graphs, from one repair in a small circuit to the cost of large ones."""

from acdm.lessons.graphs.chapters import fading_error, growth, petals, repair, stretch, two_trees

CHAPTERS = [
    repair.CHAPTER,
    stretch.CHAPTER,
    two_trees.CHAPTER,
    fading_error.CHAPTER,
    petals.CHAPTER,
    growth.CHAPTER,
]
