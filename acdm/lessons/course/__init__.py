"""The course: the order of its chapters, which runs across the pages, and its parts' words."""

from pathlib import Path
from typing import NamedTuple

from acdm.composing.lesson import Page
from acdm.composing.outline import Outline, latest
from acdm.composing.questions import PREDICT, question_of
from acdm.player.formula import Tree
from acdm.player.story import Question

PAGE = Page("course", "Course", "Why it is fast, in five parts")
MINUTES_FOR_CHAPTER, MINUTES_FOR_THEOREM = 3, 4


class PartWords(NamedTuple):
    """What a part says on /course and at its end, in the player's markup."""

    title: str
    teaches: str
    theorem: list[str | Tree]
    meaning: list[str | Tree]
    questions: list[Question]


class Part(NamedTuple):
    """Some chapters that end in a theorem. Each is named by its page and its own name."""

    file: str
    chapters: tuple[str, ...]

    @property
    def words(self) -> PartWords:
        """Its words as they are now."""
        return latest(Path(__file__).with_name(f"{self.file}.md"), _part_words)

    @property
    def minutes(self) -> int:
        """A rough allowance for reading it and trying each control."""
        return MINUTES_FOR_CHAPTER * len(self.chapters) + MINUTES_FOR_THEOREM


PARTS = (
    Part(
        "coordinates",
        ("spd/bowl", "step/safe-step", "spd/one-slope", "step/dice", "spd/flat-directions"),
    ),
    Part(
        "momentum",
        (
            "step/scout",
            "step/lean",
            "step/whole-iteration",
            "step/pushes",
            "spd/heat-and-wave",
            "coefficients/swing",
            "coefficients/two-gears",
        ),
    ),
    Part(
        "proof",
        (
            "estimate-sequences/lower-bowl",
            "estimate-sequences/blend",
            "estimate-sequences/squeeze",
            "estimate-sequences/balance",
            "estimate-sequences/square-root",
            "estimate-sequences/one-coordinate",
            "estimate-sequences/chances",
            "estimate-sequences/futures",
        ),
    ),
    Part("arithmetic", ("lazy/cells", "lazy/mixing", "precision/grid", "precision/blow-up")),
    Part(
        "uses",
        (
            "kaczmarz/land-on-a-line",
            "kaczmarz/same-steps",
            "kaczmarz/ray-by-ray",
            "graphs/repair",
            "graphs/stretch",
            "graphs/fading-error",
            "limits/meet-cg",
            "limits/spectrum-duel",
            "limits/frontier",
            "limits/whole-story",
        ),
    ),
)
PATH = tuple(chapter for part in PARTS for chapter in part.chapters)
SIDE_TRIPS = {
    "coefficients/two-gears": ("coefficients/healing", "coefficients/guessing", "spd/no-floor"),
    "spd/heat-and-wave": ("spd/why-random",),
    "estimate-sequences/chances": ("spd/who-is-drawn",),
    "precision/grid": ("precision/digits",),
    "precision/blow-up": ("lazy/flattening",),
    "kaczmarz/same-steps": ("kaczmarz/narrow-wedge", "kaczmarz/least-squares"),
    "graphs/fading-error": ("graphs/two-trees", "graphs/petals", "graphs/growth"),
    "limits/spectrum-duel": ("limits/race-map", "limits/fair-bound"),
    "limits/frontier": ("limits/two-bounds",),
}
"""The chapters outside the course, by the one that they build on."""


def _part_words(outline: Outline) -> PartWords:
    found = outline.named(("Teaches", "Theorem", "What it means"), (), [PREDICT])
    return PartWords(
        outline.title,
        outline.paragraph(found["Teaches"]),
        outline.passage(found["Theorem"]),
        outline.passage(found["What it means"]),
        [question_of(outline, section) for section in outline.sections if section.name == PREDICT],
    )
