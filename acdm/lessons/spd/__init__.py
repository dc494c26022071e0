"""Races on positive definite systems."""

from acdm.authoring.options import kinds_of
from acdm.authoring.pages import Lesson, words_beside
from acdm.authoring.surfaces import race_descent
from acdm.composing.view import View
from acdm.lessons.numbers import NUMBERED
from acdm.lessons.spd import race
from acdm.lessons.spd.chapters import CHAPTERS
from acdm.lessons.spd.settings import SpdSettings
from acdm.specs.kinds.kind import SPD

_WITH_CG = {"methods": "acdm,cg", "target": "1e-8", "errors": "1"}
LESSON = Lesson(
    "spd",
    "SPD systems",
    "Solve equations by finding the bottom of a bowl",
    "Positive definite systems",
    "§5.1",
    {
        "main": View(
            race.compose,
            SpdSettings,
            "Every method solves the same problem. Watch whose error goes first, "
            "and whose gap falls faster.",
            words_beside(__file__),
            kinds_of(SPD),
            {"problem": "poisson-1d", "n": 50},
            {
                "A loaded string": {},
                "A narrow valley": {"problem": "valley", "band": "1", "mean": "1"},
                "A heated plate": {"problem": "poisson-2d", "errors": "1"},
                "ACDM beats CG in passes": {
                    "problem": "spectrum",
                    "shape": "power",
                    "n": "1000",
                    "kappa": "1000",
                    **_WITH_CG,
                },
                "ACDM loses to CG": {
                    "problem": "spectrum",
                    "shape": "even",
                    "n": "200",
                    "kappa": "1000",
                    **_WITH_CG,
                },
                "Outliers hurt ACDM, not CG": {
                    "problem": "spectrum",
                    "shape": "outliers",
                    "n": "1000",
                    "kappa": "1e5",
                    **_WITH_CG,
                },
                "ACDM loses to CD": {
                    "problem": "spectrum",
                    "shape": "even",
                    "n": "100",
                    "kappa": "1.5",
                    "errors": "1",
                },
                "Thresholding": {"problem": "skewed", "methods": "cd,acdm,nu-acdm", "errors": "1"},
                "A fixed order loses": {
                    "problem": "sun-ye",
                    "methods": "cd,cd-cyclic,cd-shuffled",
                    "target": "1e-8",
                    "passes": "100",
                    "errors": "1",
                },
                "SOR beats ACDM on the string": {
                    "methods": "cd-cyclic,sor,acdm",
                    "target": "1e-8",
                },
                "Your own formula": {"problem": "formula"},
                "A formula with little to gain": {
                    "problem": "formula",
                    "formula": "log(1+exp(x+y)) + x^2/20 + y^2",
                },
                "Not a quadratic": {"problem": "logistic", "errors": "1"},
            },
            knobs=("sigma_factor", "swarm", "errors"),
            is_built_here=True,
            descent=race_descent,
        ),
    },
    chapters=CHAPTERS,
    numbered=NUMBERED["spd"],
    opens_on_explore=True,
)
