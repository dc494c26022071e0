"""A scene's frames: the beats of each step, and what the clock says in each."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.drawing.wording import with_unit


class Beats(NamedTuple):
    """For each frame, the step that it belongs to, its beat within that, and its caption."""

    step: Ints
    beat: Ints
    captions: list[str]


def in_beats(steps: int, beats: Sequence[str]) -> Beats:
    """Frames that take each step apart into the named beats."""
    step, beat = np.divmod(np.arange(steps * len(beats)), len(beats))
    return Beats(step, beat, [f"Step {k + 1}: {name}" for k in range(steps) for name in beats])


def in_between(stops: Floats, frames_a_step: int) -> tuple[Floats, Floats]:
    """The time of each frame, in steps, and a row for it that moves evenly from stop to stop."""
    times = np.arange((len(stops) - 1) * frames_a_step + 1) / frames_a_step
    return times, np.column_stack([np.interp(times, range(len(stops)), part) for part in stops.T])


def step_captions(steps: Iterable[int]) -> list[str]:
    """Step 0, Step 1,000 and so on."""
    return [f"Step {step:,}" for step in steps]


def pass_captions(passes: Iterable[float]) -> list[str]:
    """1 pass, 2.5 passes and so on."""
    return [with_unit(done, "passes") for done in passes]
