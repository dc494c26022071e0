"""A control of several handles, whose heights are shares of a whole."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import ArrayLike

from acdm.arrays import Floats
from acdm.authoring.controls import Control
from acdm.composing.editor import Changes, Edit
from acdm.drawing.handles import Handle, Tool
from acdm.errors import InputError
from acdm.specs.options import Choice, Number, Option

LEAST, MOST = 0.005, 0.95
"""The range over which one share can be dragged."""
_WEIGHT = Number("", "", 1.0, "", 1e-6, 1e6, 1e-6)


class Shares(NamedTuple):
    """How the reader has divided the whole."""

    values: Floats
    """They add up to 1."""
    rings: list[Handle]
    """A handle for each, at 1, 2, … along x and at its share along y."""


@dataclass(frozen=True)
class _Weights(Option[tuple[float, ...]]):
    """Positive numbers with commas between them."""

    def parse(self, text: str) -> tuple[float, ...]:
        if len(parts := text.split(",")) != len(self.default):
            raise InputError(f"it must be {len(self.default)} numbers, with commas between them")
        return tuple(_WEIGHT.parse(part) for part in parts)

    def spell(self, value: tuple[float, ...]) -> str:
        return _spelled(value)


@dataclass(frozen=True, kw_only=True)
class _Shared(Control):
    presets: Mapping[str, str]

    @property
    def buttons(self) -> Sequence[Tool]:
        return [Tool(text, name, "Set all the handles so.") for text, name in self.presets.items()]

    def argument(self, value: tuple[float, ...]) -> Shares:
        parts, key = np.divide(value, sum(value)), self.option.key
        rings = [
            Handle(f"{key}-{at}", at, part, f"{self.option.help} {at}", look="ring", moves="y")
            for at, part in enumerate(parts.tolist(), 1)
        ]
        return Shares(parts, rings)

    def changes(self, value: tuple[float, ...], edit: Edit) -> Changes:
        if edit.key in self.presets:
            return {self.option.key: edit.key}
        parts, rings = self.argument(value)
        is_moved = np.array([ring.key == edit.key for ring in rings])
        if not is_moved.any() or not edit.points:
            return {}
        wanted = np.clip(edit.points[-1][1], LEAST, MOST)
        others = np.maximum(parts * (1 - wanted) / parts[~is_moved].sum(), LEAST / 10)
        return {self.option.key: _spelled(np.where(is_moved, wanted, others))}


def shares(
    label: str, about: str, *, presets: Mapping[str, ArrayLike], offline: Mapping[str, ArrayLike]
) -> Shares:
    """Handles for the parts of a whole. When one is dragged, the others keep their proportions.

    Each of the ``presets`` is a button, and the first is the default. An export's slider has
    those and the ``offline`` ones. ``about`` is a handle's tip, to which its number is added.
    """
    named, more = ({_spelled(w): name for name, w in each.items()} for each in (presets, offline))
    usual = next(iter(named))
    option = _Weights("", label, tuple(map(float, usual.split(","))), about, is_drawn=True)
    return cast(Shares, _Shared(option, Choice("", label, usual, "", named | more), presets=named))


def _spelled(weights: ArrayLike) -> str:
    return ",".join(f"{weight:.4g}" for weight in np.ravel(weights))
