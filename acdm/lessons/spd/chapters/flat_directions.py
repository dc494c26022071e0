"""On a string, CD soon irons out the short waves of its error, and is left with the longest."""

from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.marks import Dots, Line, Mark, Words
from acdm.drawing.scene import Axis, Panel, Scene
from acdm.lessons.spd.chapters.sampled_run import NAMES, iterates_after
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.player.story import Story
from acdm.problems.gallery import definite
from acdm.problems.spd import SPDProblem
from acdm.specs.options import Number, setting

HUMPS = np.array([1, 3, 7])
"""The first error is the sum of the eigenvectors that have so many humps."""
WAVE_NAMES = (
    "= a long wave (smallest eigenvalue)",
    "+ a shorter wave",
    "+ a short wave (larger eigenvalue)",
)
PASSES = 200
TIMES = PASSES * np.linspace(0, 1, 121) ** 2
SUM_LEVEL, WAVE_LEVELS = 11.0, (7.2, 3.9, 0.4)


@dataclass(frozen=True)
class Settings:
    """How finely the string is divided."""

    n: int = setting(
        Number("n", "Beads on the string", 50, "Each bead's height is one unknown.", 20, 100, 2)
    )


def waves(n: int) -> Floats:
    """A row for each of `HUMPS`: the heights of the two pins and of the n beads between them."""
    return np.sin(np.pi * np.outer(HUMPS, np.linspace(0, 1, n + 2)))


def errors(method: str, n: int, seed: int = 0) -> Floats:
    """The heights of x* − x at each of `TIMES`, with the pins."""
    matrix, solution = definite.second_difference(n), waves(n).sum(axis=0)[1:-1]
    plan = Plan(SPDProblem(matrix, matrix @ solution), RunSettings(method, seed=seed))
    return np.pad(solution - iterates_after(plan, TIMES), [(0, 0), (1, 1)])


def amplitudes(error: Floats) -> Floats:
    """How much of each wave is in each row of ``error``. All begin at 1."""
    n = error.shape[1] - 2
    return np.asarray(error @ waves(n).T * 2 / (n + 1))


def compose(request: Request[Settings]) -> Scene:
    """A lane each: the whole error, over the waves that it began with."""
    runs = {method: errors(method, request.settings.n) for method in NAMES}
    cd, acdm = (np.abs(amplitudes(run)[-1]) for run in runs.values())
    verdict = (
        f"After {PASSES} passes CD still has {_share(cd[0])} of the longest wave, and "
        f"{_share(cd[-1])} of the shortest. ACDM has {_share(acdm[0])} of the longest."
    )
    captions = [f"after {time:.{int(time < 10)}f} passes" for time in TIMES]
    panels = [_lane(method, run) for method, run in runs.items()]
    return Scene(panels, captions, verdict, moments=TIMES, seconds=18)


def _share(amplitude: float) -> str:
    return f"{abs(amplitude):.0%}" if abs(amplitude) >= 0.01 else "under 1%"


def _reading(amplitude: float) -> str:
    """A step on one bead stirs every wave, so one of them can grow for a while."""
    growth = abs(amplitude) - 1
    return f"up {growth:.0%} for now" if round(growth, 2) > 0 else f"{_share(amplitude)} left"


def _lane(method: str, error: Floats) -> Panel:
    places, sizes = np.linspace(0, 1, error.shape[1]), amplitudes(error)
    fine = np.linspace(0, 1, 121)
    backdrop: list[Mark] = [
        figures.line(places, SUM_LEVEL + error[0], "muted/0.7", dash="dash", width=1),
        figures.points([0, 1], [SUM_LEVEL] * 2, "ink"),
        Words([0.5], [SUM_LEVEL + 2.7], [["each bead's error (dashed: at the start)"]], 14),
        figures.line([0, 1], [SUM_LEVEL - 1.4] * 2, "grid"),
    ]
    marks: list[Mark] = [
        Line(places, SUM_LEVEL + error, 0.25, colour=method, width=1.5, glides=True),
        Dots(places, SUM_LEVEL + error, 2.8, colour=method, glides=True),
    ]
    for size, shape, level, name in zip(sizes.T, waves(119), WAVE_LEVELS, WAVE_NAMES, strict=True):
        backdrop.append(figures.line(fine, level + shape, "muted/0.7", dash="dash", width=1))
        heights = level + np.outer(size, shape)
        texts = [[f"{name}: {_reading(part)}"] for part in size]
        marks += [
            Line(fine, heights, 0.25, colour=method, glides=True, terms="eigenvector"),
            Words([0.5], [level + 1.5], texts, 14, has_halo=False),
        ]
    return Panel(
        f"What {NAMES[method]} still gets wrong",
        Axis("", -0.04, 1.04),
        Axis("", WAVE_LEVELS[-1] - 1.2, SUM_LEVEL + 3.2),
        backdrop=backdrop,
        marks=marks,
        name=f"waves of {NAMES[method]}",
        lane=method,
    )


CHAPTER = chapter(
    "Where error lingers",
    Story(
        "The longest wave of error is the last to go",
        "Solving for the heights of beads on a string, the error is a sum of waves: the matrix's "
        "eigenvectors. A step only evens a bead out with its neighbours, so CD soon clears short "
        "waves, and hardly feels the long one. Its eigenvalue is the smallest, and that is where "
        "ACDM's momentum pays.",
        "Add beads, so that neighbours on the long wave differ still less. Who can still shrink "
        "it?",
    ),
    compose,
    Settings,
    knob="n",
)
