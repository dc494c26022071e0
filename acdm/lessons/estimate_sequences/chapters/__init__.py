"""The chapters of /estimate-sequences, which build the proof that ACDM is fast, bowl by bowl."""

from acdm import authoring as a

CHAPTERS = a.chapters_in(
    __name__,
    "lower_bowl",
    "blend",
    "squeeze",
    "balance",
    "square_root",
    "one_coordinate",
    "chances",
    "futures",
)
