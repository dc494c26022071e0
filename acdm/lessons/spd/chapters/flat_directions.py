"""On a string, CD soon irons out the short waves of its error, and is left with the longest."""

import numpy as np

from acdm import authoring as a

HUMPS = np.array([1, 3, 7])
"""The first error is the sum of the eigenvectors that have so many humps."""
WAVE_NAMES = (
    "= a long wave (smallest eigenvalue)",
    "+ a medium wave",
    "+ a short wave (larger eigenvalue)",
)
PASSES = 200
TIMES = PASSES * np.linspace(0, 1, 121) ** 2
SUM_LEVEL, WAVE_LEVELS = 11.0, (7.2, 3.9, 0.4)


def waves(n: int) -> a.Floats:
    """A row for each of `HUMPS`: the heights of the two pins and of the n beads between them."""
    return np.sin(np.pi * np.outer(HUMPS, np.linspace(0, 1, n + 2)))


def errors(method: str, n: int, seed: int = 0) -> a.Floats:
    """The heights of x* − x at each of `TIMES`, with the pins."""
    matrix, solution = a.definite.second_difference(n), waves(n).sum(axis=0)[1:-1]
    plan = a.plan(a.SPDProblem(matrix, matrix @ solution), method, seed=seed)
    return np.pad(solution - a.iterates_after(plan, TIMES), [(0, 0), (1, 1)])


def amplitudes(error: a.Floats) -> a.Floats:
    """How much of each wave is in each row of ``error``. All begin at 1."""
    n = error.shape[1] - 2
    return np.asarray(error @ waves(n).T * 2 / (n + 1))


@a.chapter("flat-directions")
def flat_directions(
    n: int = a.slider(
        "Beads on the string", 50, "Each bead's height is one unknown.", between=(20, 100), step=2
    ),
) -> a.Scene:
    """A lane each: the whole error, over the waves that it began with."""
    runs = {method: errors(method, n) for method in a.RIVALS}
    cd, acdm = (np.abs(amplitudes(run)[-1]) for run in runs.values())
    verdict = (
        f"In this run, after {PASSES} passes CD still has {_share(cd[0])} of the longest wave, and "
        f"{_share(cd[-1])} of the shortest. ACDM has {_share(acdm[0])} of the longest."
    )
    captions = [f"after {time:.{int(time < 10)}f} passes" for time in TIMES]
    panels = [_lane(method, run) for method, run in runs.items()]
    rate = (1 - np.cos(np.pi / (n + 1))) / n  # The string's σ/S.
    numbers = {"mean": [_share(left) for left in (1 - rate) ** np.rint(n * TIMES)]}
    return a.Scene(panels, captions, verdict, moments=TIMES, numbers=numbers, seconds=18)


def _share(amplitude: float) -> str:
    return f"{abs(amplitude):.0%}" if abs(amplitude) >= 0.01 else "under 1%"


def _reading(amplitude: float) -> str:
    """A step on one bead stirs every wave, so one of them can grow for a while."""
    growth = abs(amplitude) - 1
    return f"up {growth:.0%} for now" if round(growth, 2) > 0 else f"{_share(amplitude)} left"


def _lane(method: str, error: a.Floats) -> a.Panel:
    places, sizes = np.linspace(0, 1, error.shape[1]), amplitudes(error)
    fine = np.linspace(0, 1, 121)
    backdrop: list[a.Mark] = [
        a.line(places, SUM_LEVEL + error[0], "muted/0.7", dash="dash", width=1),
        a.points([0, 1], [SUM_LEVEL] * 2, "ink"),
        a.text(0.5, SUM_LEVEL + 2.7, "each bead's error (dashed: at the start)"),
        a.line([0, 1], [SUM_LEVEL - 1.4] * 2, "grid"),
    ]
    marks: list[a.Mark] = [
        a.Line(places, SUM_LEVEL + error, 0.25, colour=method, width=1.5, glides=True),
        a.Dots(places, SUM_LEVEL + error, 2.8, colour=method, glides=True),
    ]
    for size, shape, level, name in zip(sizes.T, waves(119), WAVE_LEVELS, WAVE_NAMES, strict=True):
        backdrop.append(a.line(fine, level + shape, "muted/0.7", dash="dash", width=1))
        heights = level + np.outer(size, shape)
        texts = [f"{name}: {_reading(part)}" for part in size]
        marks += [
            a.Line(fine, heights, 0.25, colour=method, glides=True, terms="eigenvector"),
            a.text(0.5, level + 1.5, texts, has_halo=False),
        ]
    title, up = (
        f"What {a.RIVALS[method]} still gets wrong",
        (WAVE_LEVELS[-1] - 1.2, SUM_LEVEL + 3.2),
    )
    return a.lane(method, title, (-0.04, 1.04), up, backdrop=backdrop, marks=marks)
