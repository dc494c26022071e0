"""What a reader can move. Each control is one call, as the default of a chapter's parameter.

The parameter's name is the control's key in links, and the chapter is called with its value.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeVar, cast, overload

import numpy as np
from numpy.typing import ArrayLike

from acdm.arrays import Floats
from acdm.composing.editor import Changes, Edit
from acdm.drawing.handles import Handle, Tool
from acdm.errors import InputError
from acdm.specs import options
from acdm.specs.options import Choice, Ladder, Number, Option

Real = TypeVar("Real", int, float)


@dataclass(frozen=True)
class Control:
    """A setting, and what the reader does to change it. Its options get their key from `named`."""

    option: Option[Any]
    offline: Option[Any] | None = None
    """A slider that takes its place in an export, where no server can answer a gesture."""

    def named(self, key: str) -> "Control":
        """The control of the parameter with this name."""
        offline = self.offline and replace(self.offline, key=key)
        return replace(self, option=replace(self.option, key=key), offline=offline)

    def argument(self, value: Any) -> Any:
        """What the chapter is called with when the setting has this value."""
        return value

    def changes(self, value: Any, edit: Edit) -> Changes:
        """The setting's new text after an edit; nothing if the edit is not for this control."""
        return {}

    @property
    def buttons(self) -> Sequence[Tool]:
        """The buttons that it adds to the scene."""
        return ()


@overload
def slider(label: str, default: str, about: str, *, stops: Mapping[str, str]) -> str: ...
@overload
def slider(label: str, default: Real, about: str, *, stops: Sequence[Real]) -> Real: ...
@overload
def slider(
    label: str, default: Real, about: str, *, between: tuple[Real, Real], step: Real = ...
) -> Real: ...
def slider(
    label: str,
    default: Any,
    about: str,
    *,
    stops: Mapping[str, str] | Sequence[float] = (),
    between: tuple[float, float] | None = None,
    step: float = 1,
) -> Any:
    """A slider: even steps ``between`` two numbers, or the rising numbers in ``stops``.

    ``stops`` may also map names to what the reader sees for each. ``about`` is the tip.
    """
    if between:
        return Control(Number("", label, default, about, *between, step))
    if not stops:
        raise TypeError(f"The slider {label!r} needs stops=… or between=(low, high).")
    if isinstance(stops, Mapping):
        return Control(Choice("", label, default, about, stops))
    return Control(Ladder("", label, default, about, tuple(stops)))


class Point(NamedTuple):
    """Where the reader has put a handle."""

    at: Floats
    ring: Handle
    """The handle itself, for the ``handles`` of the panel that it lies in."""


@dataclass(frozen=True, kw_only=True)
class _Dragged(Control):
    usual: Floats
    corners: Floats
    label: str

    def argument(self, value: tuple[float, float] | None) -> Point:
        at = np.clip(value or self.usual, *self.corners)
        return Point(
            at, Handle(self.option.key, at[0], at[1], self.option.help, self.label, "ring")
        )

    def changes(self, value: Any, edit: Edit) -> Changes:
        if edit.key != self.option.key or not edit.points:
            return {}
        x, y = np.clip(edit.points[-1], *self.corners).round(2).tolist()
        return {edit.key: self.option.spell((x, y))}


def handle(
    label: str, default: ArrayLike, about: str, *, within: ArrayLike, offline: Mapping[str, str]
) -> Point:
    """A point that is dragged ``within`` a lower left and an upper right corner.

    ``offline`` names a few places for an export's slider: "x,y", or "" for the default.
    """
    control = _Dragged(
        options.Point("", label.capitalize(), None, about, is_drawn=True),
        Choice("", f"The {label}", "", "", offline),
        usual=np.asarray(default, dtype=float),
        corners=np.asarray(within, dtype=float),
        label=label,
    )
    return cast(Point, control)


@dataclass(frozen=True)
class _Letters(Option[str]):
    """A letter for each press of a button."""

    letters: str
    most: int

    def parse(self, text: str) -> str:
        least = min(1, len(self.default))
        if not least <= len(text) <= self.most or set(text) - set(self.letters):
            each = " or ".join(self.letters)
            raise InputError(f"it must be {least} to {self.most} letters, each {each}")
        return text


@dataclass(frozen=True, kw_only=True)
class _Pressed(Control):
    most: int
    tools: Sequence[Tool]
    shortcuts: Mapping[str, Callable[[str], str]]

    @property
    def buttons(self) -> Sequence[Tool]:
        return self.tools

    def changes(self, value: str, edit: Edit) -> Changes:
        if edit.key not in (tool.key for tool in self.tools):
            return {}
        key, most = self.option.key, self.most
        if len(value) == most:
            raise InputError(f"There is room for {most} {key}. Reset to start again.")
        more = self.shortcuts[edit.key](value) if edit.key in self.shortcuts else edit.key
        return {key: (value + more)[:most]}


def buttons(
    label: str,
    default: str,
    tools: Sequence[Tool],
    *,
    most: int,
    offline: Sequence[str],
    shortcuts: Mapping[str, Callable[[str], str]] | None = None,
) -> str:
    """Buttons whose keys are letters. The value is the letters pressed so far, up to ``most``.

    A button in ``shortcuts`` adds what its function returns for those letters. ``offline`` has a
    few values for an export's slider, which shows their lengths.
    """
    letters = "".join(tool.key for tool in tools if tool.key not in (shortcuts or {}))
    control = _Pressed(
        _Letters("", label, default, "", letters, most, is_drawn=True),
        Choice("", f"{label}, in turn", offline[0], "", {text: str(len(text)) for text in offline}),
        most=most,
        tools=tools,
        shortcuts=shortcuts or {},
    )
    return cast(str, control)


def in_picture(
    label: str,
    default: Real,
    about: str,
    *,
    between: tuple[Real, Real],
    step: float = 1,
    offline: Sequence[Real] = (),
) -> Real:
    """A number that the picture sets, by a panel's ``targets`` or by the chapter's own ``edit``.

    In an export, a slider over ``offline`` takes its place: a range, or some rising numbers.
    """
    option = Number("", label, default, about, *between, step, is_drawn=True)
    if isinstance(offline, range):
        return cast(Real, Control(option, Number("", label, default, "", offline[0], offline[-1])))
    stand_in = Ladder("", label, default, "", tuple(offline)) if offline else None
    return cast(Real, Control(option, stand_in))
