"""The convergence lab: how the work changes as one setting is swept."""

from acdm.authoring.pages import words_beside
from acdm.composing.view import View
from acdm.lessons.lab.page import Lab, refuse_scene
from acdm.lessons.lab.settings import AXES, LabSettings
from acdm.specs.catalogue import KINDS

_ALONG_THE_FLOOR = (-2.45746, -1.72073)
"""A start on the floor of the valley at 35°. Off it, the first residual would grow with κ."""
_AXIS_KEYS = tuple(key for pair in AXES.items() for key in pair)
_SPECTRUM = {"problem": "spectrum", "shape": "geometric", "n": "20", "kappa": "300"}
LESSON = Lab(
    "lab",
    "Lab",
    "Sweep a setting, and measure how the work grows",
    "Convergence lab",
    "",
    {
        "main": View(
            refuse_scene,
            LabSettings,
            "",
            words_beside(__file__),
            tuple(KINDS),
            {"problem": "valley", "kappa": 1000.0, "start": _ALONG_THE_FLOOR},
            {
                "Is it really the square root?": {},
                "The string: n² against n?": {
                    "problem": "poisson-1d",
                    "vary": "n",
                    "values": "20 to 160",
                    "methods": "cd,acdm,cg",
                },
                "Which α?": {"problem": "skewed", "skew": "100", "vary": "alpha"},
                "How wrong may σ be?": {
                    **_SPECTRUM,
                    "vary": "sigma_factor",
                    "resolution": "11",
                },
                "How many bits?": {**_SPECTRUM, "vary": "bits", "resolution": "15"},
                "Where does momentum pay?": {
                    "problem": "spectrum",
                    "shape": "geometric",
                    "values": "1, 3, 10, 30, 100, 300, 1000",
                    "second": "n",
                    "second_values": "5, 10, 20, 50, 100",
                },
            },
            knobs=_AXIS_KEYS,
            follows_problem=_AXIS_KEYS,
            can_pin=False,
        ),
    },
)
