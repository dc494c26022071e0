"""Races on rectangular systems: by rows, as Kaczmarz's method, or by columns."""

from acdm.authoring.options import kinds_of
from acdm.authoring.pages import Lesson, words_beside
from acdm.composing.view import View
from acdm.lessons.kaczmarz import race
from acdm.lessons.kaczmarz.chapters import CHAPTERS
from acdm.lessons.kaczmarz.settings import SystemSettings
from acdm.lessons.numbers import NUMBERED
from acdm.specs.kinds.kind import SYSTEM

_SCAN = {"problem": "scan", "errors": "1"}
_RANDOM = {"problem": "random", "errors": "1"}

LESSON = Lesson(
    "kaczmarz",
    "Kaczmarz and CT",
    "Rebuild a CT scan, one ray at a time",
    "Kaczmarz and least squares",
    "§5.2",
    {
        "main": View(
            race.compose,
            SystemSettings,
            "Each step uses one equation (a row), or one unknown (a column) for least squares. "
            "Watch how far each method gets on the same work.",
            words_beside(__file__),
            kinds_of(SYSTEM),
            {"problem": "lines"},
            {
                "Two lines: a zig-zag": {},
                "A CT scan": {**_SCAN, "passes": "60"},
                "A scan, ray by ray": {"problem": "scan", "passes": "3"},
                "A 128 × 128 scan": {
                    **_SCAN,
                    "side": "128",
                    "angles": "192",
                    "rays": "181",
                    "passes": "60",
                },
                "A noisy CT scan": {"problem": "scan", "noise": "0.03", "passes": "100"},
                "Uneven rows": {**_RANDOM, "uneven": "10", "methods": "cd,acdm,nu-acdm"},
                "Noise: the floors": {**_RANDOM, "noise": "0.01"},
                "Noise, by least squares": {**_RANDOM, "noise": "0.01", "by": "columns"},
            },
            knobs=("sigma_factor", "swarm", "errors"),
            is_built_here=True,
        ),
    },
    chapters=CHAPTERS,
    numbered=NUMBERED["kaczmarz"],
    opens_on_explore=True,
)
