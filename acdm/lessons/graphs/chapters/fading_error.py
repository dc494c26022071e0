"""CD against ACDM on one tree, with every wire lit by the error in its current."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from acdm import authoring as a
from acdm.experiments.course import Course
from acdm.lessons.graphs.chapters.grids import Grid, grid

SIDE, METHODS, DECADES = 20, ("cd", "acdm"), 3
PITCH = 4
"""So many pixels lie between one node and the next."""
DIMMEST = 22
"""A wire with no error is this far up the ramp, so that it still shows."""


@lru_cache(maxsize=8)
def passes_needed(tree: str, seed: int = 0) -> tuple[float, ...]:
    """The passes in which CD, and ACDM, cut the error by `DECADES` powers of ten."""
    race = grid(SIDE, tree).race(METHODS, Course(100.0**-DECADES, frames=2), seed)
    return tuple(lane.finish or math.inf for lane in race.lanes)


@a.chapter("fading-error")
def fading_error(
    tree: str = a.slider(
        "The tree",
        "dfs",
        "From the least stretch to the most.",
        stops={"low-stretch": "branching", "max-weight": "a comb", "dfs": "winding"},
    ),
) -> a.Scene:
    """A lane for each method, until ACDM has finished."""
    mesh, (slow, fast) = grid(SIDE, tree), passes_needed(tree)
    race = mesh.race(METHODS, Course(0, fast, frames=60, bunching=1.2), 0)
    panels = []
    for lane in race.lanes:
        key, errors = lane.entrant.key, lane.views["errors"][lane.at_frame]
        shares = np.sqrt(lane.gaps[lane.at_frame])
        texts = [f"{a.percent(share)} of the error is left" for share in shares]
        pixels = _lit_wires(mesh, errors / np.sqrt(np.mean(errors[0] ** 2)))
        marks = [
            a.Picture(pixels, (0, 1, 0, 1), "heat", glides=True, terms="wrong-current"),
            a.text(0.5, 1, texts, 16, (0, 14), colour=key),
        ]
        title = f"[{key}|{lane.entrant.name}], with{'out' * (key == 'cd')} momentum"
        panels.append(
            a.lane(key, title, (0, 1), (-0.38, 1.12), backdrop=_scale(), marks=marks, to_scale=True)
        )
    verdict = (
        f"To cut the error to 0.1%, ACDM takes {fast:.0f} passes and CD {slow:.0f}. "
        f"So CD needs {slow / fast:.1f} times as many repairs."
    )
    n, total = mesh.problem.n, mesh.problem.lipschitz.sum()
    numbers = {
        "cycles": str(n),
        "cd": f"{total:,.0f} repairs",
        "acdm": f"{2 * np.sqrt(n * total):,.0f} repairs",
    }
    return a.Scene(panels, a.pass_captions(race.times), verdict, numbers=numbers, seconds=16)


def _lit_wires(mesh: Grid, errors: a.Floats) -> NDArray[np.uint8]:
    """A picture of the grid for each row of errors. A node is as bright as its brightest wire."""
    heights = np.clip(1 + np.log10(errors + 1e-30) / DECADES, 0, 1)
    levels = a.quantised(DIMMEST + (255 - DIMMEST) * heights, 0, 255)
    pixels = np.zeros((len(errors), *[PITCH * (SIDE - 1) + 3] * 2), np.uint8)
    tails, heads = mesh.ends.transpose(1, 0, 2)
    frames = np.arange(len(errors))[:, None]
    for along in range(PITCH + 1):
        columns, rows = (1 + PITCH * tails + along * (heads - tails)).T
        np.maximum.at(pixels, (frames, rows, columns), levels)
    return pixels[:, ::-1]


def _scale() -> list[a.Mark]:
    ramp = np.arange(DIMMEST, 256, dtype=np.uint8)[None, None]
    meaning = "a wire's error, against a typical one at the start"
    x, marks = np.linspace(0.03, 0.97, DECADES + 1), ["≤ 0.1%", "1%", "10%", "≥ 100%"]
    return [
        a.Picture(ramp, (0.03, 0.97, -0.055, -0.03), "heat"),
        a.Words(x, np.full(len(x), -0.055), [marks], 12, (0, -10), colour="muted"),
        a.text(0.5, -0.055, meaning, 12, (0, -27), colour="muted"),
    ]
