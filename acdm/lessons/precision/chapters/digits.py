"""ACDM gains digits at one pace in every format, until it meets that format's floor."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Mark, Path, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.experiments.lazy_forms import memory_at
from acdm.methods.settings import RunSettings
from acdm.player.story import Story
from acdm.precision.formats import FORMATS
from acdm.problems.gallery import definite
from acdm.specs.options import Number, setting

PROBLEM = definite.spectrum("geometric", 20, 300.0, 0.0, 0)
SOLUTION = PROBLEM.optimum(PROBLEM.start())
STOPS = np.arange(0, 11_001, 100)
WATCHED, DECIMALS = 5, 13
"""The entry that is spelled out, and how far."""
NAMED = ("float16", "float32", "float64")


@dataclass(frozen=True)
class Settings:
    """The reader's own format."""

    own_bits: int = setting(
        Number("own_bits", "Bits in your format", 36, "The length of its mantissa.", 10, 48)
    )


@lru_cache(maxsize=64)
def run(precision: str | int) -> tuple[Floats, Floats]:
    """The watched entry and the relative gap at each of the `STOPS`."""
    states = memory_at(PROBLEM, RunSettings(precision=precision), STOPS, PROBLEM.start()).states
    gaps = PROBLEM.gaps(states, SOLUTION)
    return states[:, WATCHED], gaps / gaps[0]


def compose(request: Request[Settings]) -> Scene:
    """One unknown's digits in each format, beside the gap of the whole answer."""
    bits = request.settings.own_bits
    formats: list[tuple[int, str, str | int, str]] = [
        (FORMATS[name].mantissa_bits, name, name, "level") for name in NAMED
    ]
    formats = sorted([*formats, (bits, "yours", bits, "acdm")])
    rows: list[Mark] = _row("the solution", SOLUTION[[WATCHED]], 0, "ink")
    curves: list[Mark] = []
    for at, (length, name, precision, colour) in enumerate(formats):
        entry, gaps = run(precision)
        rows += _row(f"{name}: {length} bits hold the digits", entry, -1 - at, colour)
        width = 3 if name == "yours" else 1.8
        curves.append(Path(STOPS, gaps, colour=colour, width=width, label=name))
    floor = float(np.median(run(bits)[1][-len(STOPS) // 6 :]))
    return Scene(
        [
            Panel(
                "One of the 20 unknowns",
                Axis("", -1, DECIMALS + 2),
                Axis("", -4.4, 0.65),
                marks=rows,
                keys=[Key("from the first wrong digit on", "alert", None, "square")],
            ),
            Panel(
                "The gap: about the error squared",
                Axis("steps", 0, 1.15 * STOPS[-1]),
                Axis("gap ÷ the first gap", 1e-33, 10, log=True),
                marks=curves,
            ),
        ],
        [f"Step {step:,}" for step in STOPS],
        f"With {bits} bits the gap levels off near {number(floor, 1)}. On average each further "
        "bit halves the error in the answer, and so quarters the gap.",
        seconds=16,
    )


def _row(name: str, values: Floats, height: float, colour: str) -> list[Mark]:
    """A number in each frame, large as far as it agrees with the solution and small after."""
    truth = _spelled(SOLUTION[WATCHED])
    texts = [_spelled(value) for value in values]
    places = np.arange(len(truth), dtype=float)
    digits, heights = np.array([list(text) for text in texts]), np.full(len(places), height)
    is_right = np.logical_and.accumulate(digits == np.array(list(truth)), axis=1)
    right, wrong = (np.where(shown, digits, "").tolist() for shown in (is_right, ~is_right))
    return [
        Words([places.mean()], [height + 0.36], [[name]], 14, colour=colour),
        Words(places, heights, right, 30, colour=colour, has_halo=False),
        Words(places, heights, wrong, 15, colour="alert", has_halo=False),
    ]


def _spelled(value: float) -> str:
    """The number, cut off after a fixed count of characters."""
    return f"{value:.{DECIMALS + 6}f}"[: DECIMALS + 2].replace("-", "−")


CHAPTER = chapter(
    "Every format's floor",
    Story(
        "Each format has a floor that more steps cannot break",
        "Accelerated coordinate descent (ACDM) solves the same 20 equations in four number "
        "formats. All gain correct digits at about the same pace, until each meets its floor, "
        "where rounding undoes as much as the steps achieve. Work after that is wasted.",
        "Change the bits of [acdm|your format]. How many does one more correct digit cost?",
    ),
    compose,
    Settings,
    knob="own_bits",
)
