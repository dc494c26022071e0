"""The home page: CD and ACDM racing down a valley, then the way into every other page."""

from pathlib import Path

from acdm.authoring.pages import Lesson, words_beside
from acdm.composing.view import View
from acdm.composing.words import WordsFile
from acdm.lessons.home import valley
from acdm.lessons.home.settings import HomeSettings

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
            words=WordsFile(Path(valley.__file__).with_suffix(".md")),
        ),
    },
    shares_problem=False,
)
