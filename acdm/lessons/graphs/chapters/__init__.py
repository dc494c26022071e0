"""The chapters of /graphs, from one repair in a small circuit to a race on a grid."""

from acdm.lessons.graphs.chapters import fading_error, repair, stretch, two_trees

CHAPTERS = [repair.CHAPTER, stretch.CHAPTER, two_trees.CHAPTER, fading_error.CHAPTER]
