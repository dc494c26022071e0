"""The home page: CD and ACDM racing down a valley."""

from acdm.lessons.home import valley
from acdm.lessons.home.settings import HomeSettings
from acdm.lessons.lesson import Lesson, View, words_beside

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
            "Both methods read one slope per step, along one axis. CD creeps down the valley; "
            "ACDM carries momentum.",
            words_beside(__file__),
            ("valley",),
            {"problem": "valley", "kappa": 120.0, "start": (-3.0, -1.95)},
            knobs=("swarm",),
            is_built_here=True,
        ),
    },
    shares_problem=False,
)
