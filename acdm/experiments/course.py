"""The rules of a race: its clock, its finish line, and the moments at which it is sampled."""

from dataclasses import dataclass

import numpy as np

from acdm.arrays import Ints
from acdm.methods.plan import Plan


@dataclass(frozen=True)
class Course:
    """How long a race is, and how it is sampled."""

    target: float = 1e-12
    """The relative gap at which a method has finished; 0 for none."""
    passes: float = 0
    """The length; 0 to fit it to the methods."""
    clock: str = "passes"
    """``passes``, ``steps``, or ``iterations``, in which a full gradient counts only one."""
    frames: int = 400
    single_steps: int = 0
    """So many first frames advance by one step each."""
    trail_steps: int = 0
    """So many first steps are all recorded, frame or not."""
    bunching: float = 1.7
    """Above 1, early frames lie closer together, since early steps change most."""
    compile_it: bool = True
    """False runs the readable stepper, which needs no wait for the compiler."""

    def ticks_per_step(self, plan: Plan) -> int:
        """How far one step of the method moves the clock, which ticks in coordinate steps."""
        return 1 if plan.is_coordinate or self.clock == "iterations" else plan.problem.n


def frame_ticks(horizon: int, course: Course) -> Ints:
    """Strictly increasing ticks from 0 to the horizon, one for each frame."""
    frames = np.arange(min(course.frames, horizon) + 1)
    share = np.maximum(frames - course.single_steps, 0) / max(frames[-1] - course.single_steps, 1)
    return np.asarray(frames + np.rint((horizon - frames[-1]) * share**course.bunching), dtype=int)
