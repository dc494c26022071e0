"""The chapters of /estimate-sequences, which build the proof that ACDM is fast, bowl by bowl."""

from acdm.lessons.estimate_sequences.chapters import (
    blend,
    futures,
    lower_bowl,
    one_coordinate,
    squeeze,
)

CHAPTERS = [
    lower_bowl.CHAPTER,
    blend.CHAPTER,
    squeeze.CHAPTER,
    one_coordinate.CHAPTER,
    futures.CHAPTER,
]
