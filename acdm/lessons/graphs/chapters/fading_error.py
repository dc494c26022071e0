"""CD against ACDM on one tree, with every wire lit by the error in its current."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Mark, Picture, Words, quantised
from acdm.drawing.scene import Axis, Panel, Scene
from acdm.drawing.wording import number, with_unit
from acdm.experiments.course import Course
from acdm.lessons.graphs.chapters.grids import Grid, grid
from acdm.player.story import Story
from acdm.specs.options import Choice, setting

SIDE, METHODS, DECADES = 20, ("cd", "acdm"), 3
PITCH = 4
"""So many pixels lie between one node and the next."""
DIMMEST = 22
"""A wire with no error is this far up the ramp, so that it still shows."""


@dataclass(frozen=True)
class Settings:
    """The tree whose cycles both methods repair."""

    tree: str = setting(
        Choice(
            "tree",
            "The tree",
            "dfs",
            "From the least stretch to the most.",
            {"low-stretch": "branching", "max-weight": "a comb", "dfs": "winding"},
        )
    )


@lru_cache(maxsize=8)
def passes_needed(tree: str, seed: int = 0) -> tuple[float, ...]:
    """The passes in which CD, and ACDM, cut the error by `DECADES` powers of ten."""
    race = grid(SIDE, tree).race(METHODS, Course(100.0**-DECADES, frames=2), seed)
    return tuple(lane.finish or math.inf for lane in race.lanes)


def compose(request: Request[Settings]) -> Scene:
    """A lane for each method, until ACDM has finished."""
    tree = request.settings.tree
    mesh, (slow, fast) = grid(SIDE, tree), passes_needed(tree)
    race = mesh.race(METHODS, Course(0, fast, frames=60, bunching=1.2), 0)
    panels = []
    for lane in race.lanes:
        key, errors = lane.entrant.key, lane.views["errors"][lane.at_frame]
        shares = 100 * np.sqrt(lane.gaps[lane.at_frame])
        texts = [[f"{number(share, 2)}% of the error is left"] for share in shares]
        pixels = _lit_wires(mesh, errors / np.sqrt(np.mean(errors[0] ** 2)))
        panels.append(
            Panel(
                f"[{key}|{lane.entrant.name}], with{'out' * (key == 'cd')} momentum",
                Axis("", 0, 1),
                Axis("", -0.17, 1.09),
                backdrop=_scale(),
                marks=[
                    Picture(pixels, (0, 1, 0, 1), "heat", glides=True, terms="wrong-current"),
                    Words([0.5], [1.045], texts, 16, colour=key),
                ],
                to_scale=True,
                name=key,
                lane=key,
            )
        )
    verdict = (
        f"On this {SIDE}×{SIDE} grid a pass is {mesh.problem.n} repairs. ACDM cuts the error "
        f"to 0.1% in about {fast:.0f} passes. CD needs {slow:.0f}, "
        f"or {slow / fast:.1f} times as many."
    )
    captions = [with_unit(time, "passes") for time in race.times]
    return Scene(panels, captions, verdict, seconds=16)


def _lit_wires(mesh: Grid, errors: Floats) -> NDArray[np.uint8]:
    """A picture of the grid for each row of errors. A node is as bright as its brightest wire."""
    heights = np.clip(1 + np.log10(errors + 1e-30) / DECADES, 0, 1)
    levels = quantised(DIMMEST + (255 - DIMMEST) * heights, 0, 255)
    pixels = np.zeros((len(errors), *[PITCH * (SIDE - 1) + 3] * 2), np.uint8)
    tails, heads = mesh.ends.transpose(1, 0, 2)
    frames = np.arange(len(errors))[:, None]
    for along in range(PITCH + 1):
        columns, rows = (1 + PITCH * tails + along * (heads - tails)).T
        np.maximum.at(pixels, (frames, rows, columns), levels)
    return pixels[:, ::-1]


def _scale() -> list[Mark]:
    ramp = np.arange(DIMMEST, 256, dtype=np.uint8)[None, None]
    x, marks = np.linspace(0.1, 0.9, DECADES + 1), ["≤ 0.1%", "1%", "10%", "≥ 100%"]
    return [
        Picture(ramp, (0.1, 0.9, -0.055, -0.03), "heat"),
        Words(x, np.full(len(x), -0.085), [marks], colour="muted"),
        Words(
            [0.5],
            [-0.135],
            [["a wire's error, against a typical one at the start"]],
            colour="muted",
        ),
    ]


CHAPTER = chapter(
    "The race",
    Story(
        "With momentum, the wrong current fades sooner",
        "Each wire glows with the error in its current, so dark means solved. CD repairs one "
        "random cycle a step. The accelerated coordinate descent method (ACDM) also keeps pushing "
        "the way that earlier repairs went, and so solves this grid with less work.",
        "Change the tree. Where does momentum help most?",
    ),
    compose,
    Settings,
    knob="tree",
)
