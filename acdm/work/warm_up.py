"""Fill numba's disk cache with every kernel that the pages use."""

from acdm.composing.staging import stage
from acdm.lessons.index import LESSONS

_SMALL_SCENES = [  # The likeliest next pages come first.
    ("spd", {"problem": "poisson-1d", "n": "5"}),
    ("spd", {"problem": "valley", "kappa": "2"}),
    ("kaczmarz", {"angle": "60"}),
    ("graphs", {"problem": "real"}),
    ("kaczmarz", {"problem": "scan", "side": "8", "angles": "8", "rays": "8"}),
    ("coefficients", {"length": "100"}),
    ("lazy", {"n": "3"}),
    ("precision", {"n": "2", "kappa": "2"}),
    ("precision", {"view": "injected", "n": "2", "kappa": "2"}),
    ("precision", {"view": "coefficients"}),
    ("lazy", {"problem": "grid", "side": "3"}),
    ("precision", {"problem": "poisson-1d", "n": "2"}),
    ("precision", {"problem": "grid", "side": "3"}),
    ("precision", {"problem": "lines", "angle": "60"}),
    ("spd", {"problem": "valley", "methods": "cd-greedy"}),
]


def warm_up() -> None:
    """Compose a small scene of each kind."""
    for path, texts in _SMALL_SCENES:
        stage(LESSONS[path].resolve(texts))
