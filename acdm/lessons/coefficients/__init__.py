"""The coefficients α_k, β_k and γ_k over time."""

from acdm.authoring.pages import Lesson, words_beside
from acdm.composing.view import View
from acdm.lessons.coefficients import schedule
from acdm.lessons.coefficients.chapters import CHAPTERS
from acdm.lessons.coefficients.settings import FromProblem, FromSliders
from acdm.lessons.numbers import NUMBERED
from acdm.specs.catalogue import KINDS

_WATCH_GAMMA = (
    "Watch γ climb. If σ > 0 it levels off after k = 1/θ∞, and the error bound turns from 1/k² "
    "into a steady rate."
)
LESSON = Lesson(
    "coefficients",
    "Coefficients",
    "How much momentum is right",
    "The coefficients",
    "§4.2, Appendices B and C",
    {
        "sliders": View(
            schedule.compose_from_sliders,
            FromSliders,
            _WATCH_GAMMA,
            words_beside(__file__),
            presets={
                "Both regimes": {},
                "σ = 0": {"sigma": "0"},
                "Ten million steps": {"length": "10000000"},
            },
            label="From sliders",
            knobs=("coordinates", "total", "sigma"),
        ),
        "problem": View(
            schedule.compose_from_problem,
            FromProblem,
            _WATCH_GAMMA,
            words_beside(__file__),
            tuple(KINDS),
            {"problem": "poisson-1d"},
            label="From your problem",
            knobs=("sigma_factor",),
        ),
    },
    chapters=CHAPTERS,
    numbered=NUMBERED["coefficients"],
)
