"""The home page: CD and ACDM racing down a valley, then the way into every other page."""

from acdm.authoring.pages import Lesson, words_beside
from acdm.composing.lesson import View
from acdm.lessons.home import valley
from acdm.lessons.home.settings import HomeSettings
from acdm.player.story import Story

STORY = Story(
    "In a narrow valley, momentum takes each step further",
    "Coordinate descent (CD) seeks the lowest point of a landscape, seen here from above. A step "
    "picks one axis at random and reads only the slope along it, which in a large problem is far "
    "cheaper than the gradient, but it zig-zags. Accelerated coordinate descent (ACDM) adds "
    "momentum.",
    "Narrow the valley by raising κ, or drag the start.",
)
SLIDER_PROMPT = "Narrow the valley by raising κ."
"""The prompt where there is no server, and so no start to drag."""
PLATE = words_beside(__file__, "plate.md")

LESSON = Lesson(
    "",
    "Home",
    "",
    "Accelerated coordinate descent",
    "",
    {
        "main": View(
            valley.compose,
            HomeSettings,
            "",
            words_beside(__file__),
            ("valley",),
            {"problem": "valley", "kappa": 120.0, "start": (-3.0, -1.95)},
            knobs=("kappa", "swarm"),
            is_built_here=True,
            story=STORY,
        ),
    },
    shares_problem=False,
)
