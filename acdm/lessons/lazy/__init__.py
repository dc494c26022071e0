"""The trick that makes a step with momentum as cheap as one without."""

from acdm.authoring.options import LINEAR_KINDS
from acdm.authoring.pages import Lesson, words_beside
from acdm.composing.view import View
from acdm.lessons.lazy import forms
from acdm.lessons.lazy.chapters import CHAPTERS
from acdm.lessons.lazy.settings import LazySettings
from acdm.lessons.numbers import NUMBERED

LESSON = Lesson(
    "lazy",
    "The O(1) trick",
    "Momentum at almost no cost",
    "The O(1) trick",
    "§4.3",
    {
        "main": View(
            forms.compose,
            LazySettings,
            "Plain ACDM rewrites every entry at every step. Lazy ACDM writes only the ringed ones, "
            "and lets a 2×2 matrix B do the mixing.",
            words_beside(__file__),
            LINEAR_KINDS,
            {"problem": "poisson-1d", "n": 14},
            {
                "Rebased": {},
                "Literal: B collapses": {"form": "lazy-literal", "length": "24"},
                "A graph's cycles": {"problem": "grid", "side": "4"},
            },
            knobs=("rebase",),
        ),
    },
    chapters=CHAPTERS,
    numbered=NUMBERED["lazy"],
)
