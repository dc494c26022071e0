"""A named, seeded case, and what one version of acdm makes of it."""

import itertools
import zlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Random = np.random.Generator
Judge = Callable[[Floats], Mapping[str, float]]
"""From an answer to its named errors against one that was found without acdm."""
OUT_OF_TIME = "out of time"


@dataclass(frozen=True)
class Outcome:
    """What a user gets from a call or a command."""

    status: str
    """A run's status, an exception's class, a command's exit status, or `OUT_OF_TIME`."""
    answer: list[float] | None = None
    words: str = ""
    """The message, the notes and any warnings."""
    steps: int | None = None
    time_used: float = 0.0
    """The share of its time bound that the case took."""


@dataclass(frozen=True)
class Trial:
    """A case with its data generated, ready to run."""

    run: Callable[[], Outcome]
    judge: Judge | None = None
    units: Floats | float = 1.0
    """Answers are compared times these, so that a huge column's tiny coefficient counts."""
    least_length: float = 0.0
    """Where the right answer is 0, the length against which a difference is measured."""
    seconds: float = 3.0
    """The bound on its processor time, less any that is spent compiling."""


@dataclass(frozen=True)
class Case:
    """A recipe for a trial. Its name seeds its data, so a new case changes no other."""

    name: str
    recipe: Callable[..., Trial]
    arguments: tuple[Any, ...] = ()

    @property
    def family(self) -> str:
        """The first part of its name."""
        return self.name.partition("/")[0]

    def trial(self) -> Trial:
        """Generate the data, the same each time."""
        return self.recipe(np.random.default_rng(zlib.crc32(self.name.encode())), *self.arguments)


def grid(prefix: str, recipe: Callable[..., Trial], *axes: Iterable[Any]) -> list[Case]:
    """A case ``prefix/a/b`` that calls ``recipe(random, a, b)``, for each choice from the axes."""
    return [
        Case("/".join([prefix, *map(_spelled, choice)]), recipe, choice)
        for choice in itertools.product(*axes)
    ]


def _spelled(value: object) -> str:
    return f"{value:g}".replace("e+", "e") if isinstance(value, float) else str(value)
