"""What rounding does to ACDM and its lazy form."""

from acdm.authoring.options import LINEAR_KINDS
from acdm.authoring.pages import Lesson, words_beside
from acdm.composing.view import View
from acdm.lessons.numbers import NUMBERED
from acdm.lessons.precision import bits, coefficients, formats, injected
from acdm.lessons.precision.chapters import CHAPTERS
from acdm.lessons.precision.settings import (
    BitsSettings,
    CoefficientSettings,
    FormatSettings,
    InjectedSettings,
)

_EXAMPLE = {"problem": "spectrum", "shape": "geometric", "n": 20, "kappa": 300.0}
LESSON = Lesson(
    "precision",
    "Precision",
    "What rounding does to a run",
    "Finite precision",
    "§4.2, §4.3, Appendix C",
    {
        "formats": View(
            formats.compose,
            FormatSettings,
            "Every operation is rounded. Watch the literal lazy form blow up or stall as det B "
            "shrinks, and compare the rebased one.",
            words_beside(__file__, "formats.md"),
            LINEAR_KINDS,
            _EXAMPLE,
            {
                "float32: blow-up": {},
                "float64: only later": {"format": "float64", "bits": "52"},
                "float16": {"format": "float16", "bits": "10"},
                "Rebasing too late": {"rebase": "1e-12"},
                "Constant coefficients": {"method": "acdm-simple"},
            },
            label="Formats",
            knobs=("bits", "rebase"),
        ),
        "injected": View(
            injected.compose,
            InjectedSettings,
            "Each step kicks x and v by ε. The error heads for a floor that ε sets. Where the "
            "theorem applies, its mean stays under δ.",
            words_beside(__file__, "injected.md"),
            LINEAR_KINDS,
            _EXAMPLE,
            label="Injected error",
            knobs=("epsilon",),
        ),
        "bits": View(
            bits.compose,
            BitsSettings,
            "Each mantissa bit buys about the same factor of accuracy. On the Poisson family, "
            "doubling n costs the rebased form a bit or two.",
            words_beside(__file__, "bits.md"),
            LINEAR_KINDS,
            _EXAMPLE,
            label="Bits needed",
            knobs=("accuracy",),
        ),
        "coefficients": View(
            coefficients.compose,
            CoefficientSettings,
            "The scout's reach γ grows by small increments, and the share β that it keeps sits "
            "just under 1. A short mantissa can lose both.",
            words_beside(__file__, "coefficients.md"),
            LINEAR_KINDS,
            _EXAMPLE,
            label="Coefficients",
            knobs=("bits",),
        ),
    },
    chapters=CHAPTERS,
    numbered=NUMBERED["precision"],
)
