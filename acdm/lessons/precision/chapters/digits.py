"""ACDM gains digits at one pace in every format, until it meets that format's floor."""

from functools import lru_cache

import numpy as np

from acdm import authoring as a
from acdm.precision.formats import FORMATS

PROBLEM = a.definite.spectrum("geometric", 20, 300.0, 0.0, 0)
SOLUTION = PROBLEM.optimum(PROBLEM.start())
STOPS = np.arange(0, 11_001, 100)
WATCHED, DECIMALS = 5, 13
"""The entry that is spelled out, and how far."""
NAMED = ("float16", "float32", "float64")


@lru_cache(maxsize=64)
def run(precision: str | int) -> tuple[a.Floats, a.Floats]:
    """The watched entry and the relative gap at each of the `STOPS`."""
    states = a.memory(PROBLEM, STOPS, precision=precision).states
    return states[:, WATCHED], a.relative_gaps(PROBLEM, states)


@a.chapter("digits")
def digits(
    own_bits: int = a.slider(
        "Bits in your format", 36, "The length of its mantissa.", between=(10, 48)
    ),
) -> a.Scene:
    """One unknown's digits in each format, beside the gap of the whole answer."""
    bits = own_bits
    formats: list[tuple[int, str, str | int, str]] = [
        (FORMATS[name].mantissa_bits, name, name, "level") for name in NAMED
    ]
    formats = sorted([*formats, (bits, "yours", bits, "acdm")])
    rows: list[a.Mark] = _row("the solution", SOLUTION[[WATCHED]], 0, "ink")
    curves: list[a.Mark] = []
    for at, (length, name, precision, colour) in enumerate(formats):
        entry, gaps = run(precision)
        rows += _row(f"{name}, which keeps {length} bits of each number", entry, -1 - at, colour)
        width = 3 if name == "yours" else 1.8
        curves.append(a.Path(STOPS, gaps, colour=colour, width=width, label=name))
    floor = float(np.median(run(bits)[1][-len(STOPS) // 6 :]))
    return a.Scene(
        [
            a.Panel(
                "One of the 20 unknowns",
                a.Axis("", -1, DECIMALS + 2),
                a.Axis("", -4.4, 0.65),
                marks=rows,
                keys=[a.Key("wrong from here on", "alert", None, "square")],
            ),
            a.Panel(
                "The gap of the whole iterate",
                a.Axis("steps", 0, 1.15 * STOPS[-1]),
                a.Axis("gap ÷ the first gap", 1e-33, 10, log=True),
                marks=curves,
            ),
        ],
        a.step_captions(STOPS),
        f"With {bits} bits the gap levels off near {a.number(floor, 1)}. On average each further "
        "bit halves the error, and so quarters the gap.",
        numbers={
            "gap": a.numbers(run(bits)[1], 1),
            "square": a.number(4.0**-bits, 1),
            "digits": a.number(bits * np.log10(2), 2),
        },
        truth=a.Truth(1, STOPS, run(bits)[1], "curve"),
        seconds=16,
    )


def _row(name: str, values: a.Floats, height: float, colour: str) -> list[a.Mark]:
    """A number in each frame, large as far as it agrees with the solution and small after."""
    truth = _spelled(SOLUTION[WATCHED])
    texts = [_spelled(value) for value in values]
    places = np.arange(len(truth), dtype=float)
    digits, heights = np.array([list(text) for text in texts]), np.full(len(places), height)
    is_right = np.logical_and.accumulate(digits == np.array(list(truth)), axis=1)
    right, wrong = (np.where(shown, digits, "").tolist() for shown in (is_right, ~is_right))
    return [
        a.Words(places, heights, right, 30, colour=colour, has_halo=False),
        a.Words(places, heights, wrong, 15, colour="alert", has_halo=False),
        a.text(places.mean(), height, name, 14, (0, 25), colour=colour),
    ]


def _spelled(value: float) -> str:
    """The number, cut off after a fixed count of characters."""
    return f"{value:.{DECIMALS + 6}f}"[: DECIMALS + 2].replace("-", "−")
