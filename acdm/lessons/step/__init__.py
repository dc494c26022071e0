"""One iteration of GD, CD, AGD or ACDM, taken apart."""

from acdm.authoring.pages import Lesson, words_beside
from acdm.composing.view import View
from acdm.lessons.numbers import NUMBERED
from acdm.lessons.step import iteration
from acdm.lessons.step.chapters import CHAPTERS
from acdm.lessons.step.settings import StepSettings

LESSON = Lesson(
    "step",
    "One step",
    "One iteration, taken apart",
    "One iteration, taken apart",
    "§4.2",
    {
        "main": View(
            iteration.compose,
            StepSettings,
            "With momentum, y leans towards v, and what is read there moves both x and v. The "
            "arrow keys go stage by stage.",
            words_beside(__file__),
            ("valley",),
            {"problem": "valley", "kappa": 50.0, "angle": 30, "start": (-3.0, -1.55)},
            is_built_here=True,
        ),
    },
    shares_problem=False,
    chapters=CHAPTERS,
    numbered=NUMBERED["step"],
)
