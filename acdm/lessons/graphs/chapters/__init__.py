"""The chapters of /graphs, from one repair in a small circuit to the cost of large ones."""

from acdm import authoring as a

CHAPTERS = a.chapters_in(
    __name__, "repair", "stretch", "fading_error", "two_trees", "petals", "growth"
)
