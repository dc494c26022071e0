"""Races on rectangular systems: by rows, as Kaczmarz's method, or by columns."""

from acdm.lessons.common.options import (
    kinds_of,
)
from acdm.lessons.common.race_settings import RaceSettings
from acdm.lessons.kaczmarz import race
from acdm.lessons.lesson import Lesson, View, words_beside
from acdm.specs.kinds.kind import SYSTEM

LESSON = Lesson(
    "kaczmarz",
    "Kaczmarz and CT",
    "Kaczmarz and a CT scan",
    "Kaczmarz and least squares",
    "§5.2",
    {
        "main": View(
            race.compose,
            RaceSettings,
            "A coordinate step looks at one row of A, or at one column for least squares. Watch "
            "how far each method gets on the same number of them.",
            words_beside(__file__),
            kinds_of(SYSTEM),
            {"problem": "lines"},
            {
                "Two lines: a zig-zag": {},
                "A CT scan": {"problem": "scan"},
                "A noisy CT scan": {"problem": "scan", "noise": "0.03"},
                "Uneven rows": {"problem": "random", "uneven": "10", "methods": "cd,acdm,nu-acdm"},
                "Noise: the floors": {"problem": "random", "noise": "0.01"},
                "Noise, by least squares": {"problem": "random", "noise": "0.01", "by": "columns"},
            },
            knobs=("sigma_factor", "swarm"),
            is_built_here=True,
        ),
    },
)
