"""The proof, running: estimate sequences and the potential."""

from acdm.authoring.options import LINEAR_KINDS
from acdm.authoring.pages import Lesson, words_beside
from acdm.composing.view import View
from acdm.lessons.estimate_sequences import proof
from acdm.lessons.estimate_sequences.chapters import CHAPTERS
from acdm.lessons.estimate_sequences.settings import ProofSettings
from acdm.lessons.numbers import NUMBERED

LESSON = Lesson(
    "estimate-sequences",
    "Estimate sequences",
    "The proof, running",
    "Estimate sequences",
    "§3.2, §4.1, Appendix A",
    {
        "main": View(
            proof.compose,
            ProofSettings,
            "Each step blends a lower bowl into the estimate φ. The potential V may rise, but on "
            "average it falls as promised, unless σ is overstated.",
            words_beside(__file__),
            LINEAR_KINDS,
            {"problem": "valley", "kappa": 30.0, "angle": 30},
            {
                "Constant coefficients": {},
                "Growing coefficients": {"method": "acdm"},
                "AGD, for contrast": {"method": "agd"},
                "σ overstated": {"sigma_factor": "2"},
                "Twenty futures": {"problem": "spectrum", "n": "20", "kappa": "20"},
                "Kaczmarz": {"problem": "lines", "angle": "30", "count": "5"},
                "A graph": {"problem": "grid", "side": "6"},
            },
            knobs=("sigma_factor",),
            descent=proof.descent,
        ),
    },
    chapters=CHAPTERS,
    numbered=NUMBERED["estimate-sequences"],
)
