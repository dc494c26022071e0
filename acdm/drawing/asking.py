"""What a scene supplies to the questions that are asked about it."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal, NamedTuple

from numpy.typing import ArrayLike

from acdm.drawing.marks import Mark

WITHHELD = "withheld"
"""The player hides this group of marks until the reader has answered."""


class Truth(NamedTuple):
    """The point that the reader is asked to mark, or the curve that they are asked to sketch."""

    panel: int
    """The place of its panel in the scene, from 0."""
    x: ArrayLike
    y: ArrayLike
    moves: Literal["x", "xy", "curve"]
    """A mark is placed along x, or anywhere. A curve's x must rise."""


class Goal(NamedTuple):
    """How near these settings are to the goal of the chapter's challenge."""

    nearness: float
    """From 0, for far off, to 1."""
    words: str
    is_met: bool


def withheld(marks: Iterable[Mark]) -> list[Mark]:
    """The marks, to be shown only once the reader has answered or skipped the question."""
    return [replace(mark, group=WITHHELD) for mark in marks]
