"""The kinds of setting, each of which can be written into a URL and read back."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field, fields
from typing import Any, Generic, TypeVar, cast

from acdm.errors import InputError

SettingValues = Mapping[str, Any]
"""Checked settings by key, as a problem's generator takes them."""
Value = TypeVar("Value")
Real = TypeVar("Real", bound=float)


@dataclass(frozen=True)
class Option(ABC, Generic[Value]):
    """One setting. ``key`` is its query parameter, and so is public."""

    key: str
    label: str
    default: Value
    help: str
    _: KW_ONLY
    in_sight: bool = False
    """Whether its control shows without unfolding anything."""
    is_drawn: bool = False
    """Whether it is made by hand in the picture, and so has no control of its own."""
    only_if: tuple[str, tuple[Any, ...]] | None = None
    """Another setting's key, and those of its values under which this one matters."""
    implies: Callable[[str], Mapping[str, str]] | None = None
    """From this setting's new text to the other settings that change with it."""

    @abstractmethod
    def parse(self, text: str) -> Value:
        """The value that ``text`` spells, or `InputError` saying what is allowed."""

    def spell(self, value: Value) -> str:
        """The text that parses to ``value``."""
        return str(value)

    @property
    def short_label(self) -> str:
        """Its name where room is short: the symbol that ends its label, if one does."""
        *_, before, last = ["", *self.label.split()]
        is_symbol = len(last.replace("\N{COMBINING TILDE}", "")) == 1 and not last.isdigit()
        is_own = before not in ("in", "to") and "÷" not in self.label
        return last if is_symbol and is_own else self.label

    def matters(self, values: SettingValues) -> bool:
        """Whether the setting has any effect, given the others."""
        return self.only_if is None or values[self.only_if[0]] in self.only_if[1]


@dataclass(frozen=True)
class Number(Option[Real]):
    """A number in a range; whole if ``step`` is."""

    low: float
    high: float
    step: float = 1
    typed: bool = False
    """Whether it is typed into a box, and not set by a slider."""

    def parse(self, text: str) -> Real:
        return cast(Real, _number(text, self.low, self.high, isinstance(self.step, int)))

    def spell(self, value: float) -> str:
        return f"{value:.10g}"


@dataclass(frozen=True)
class NumberOrAuto(Option[float | str]):
    """A number in a range, or ``auto`` to have it chosen."""

    low: float
    high: float
    step: float

    def parse(self, text: str) -> float | str:
        try:
            return text if text == "auto" else _number(text, self.low, self.high, False)
        except InputError as error:
            raise InputError(f"{error}, or auto") from None

    def spell(self, value: float | str) -> str:
        return value if isinstance(value, str) else f"{value:.10g}"


@dataclass(frozen=True)
class Ladder(Option[Real]):
    """A number whose slider stops at ``rungs``. A link may name any number between them."""

    rungs: tuple[float, ...]
    zero: str = "0"
    """The words that the slider shows for the value 0."""

    def parse(self, text: str) -> Real:
        is_whole = all(isinstance(rung, int) for rung in self.rungs)
        value = _number(text, self.rungs[0], self.rungs[-1], is_whole)
        if self.rungs[0] == 0 and 0 < value < self.rungs[1]:
            raise InputError(f"it must be 0 or at least {self.rungs[1]:g}")
        return cast(Real, value)

    def spell(self, value: float) -> str:
        return f"{value:.10g}".replace("e+", "e")


@dataclass(frozen=True)
class Choice(Option[str]):
    """One of ``choices``, which maps values to their labels."""

    choices: Mapping[str, str]

    def parse(self, text: str) -> str:
        if text not in self.choices:
            raise InputError(f"it must be one of {', '.join(self.choices)}")
        return text


@dataclass(frozen=True)
class Several(Option[tuple[str, ...]]):
    """Any of ``choices``, kept in their order."""

    choices: Mapping[str, str]

    def parse(self, text: str) -> tuple[str, ...]:
        named = set(text.split(",")) - {""}
        if not named <= self.choices.keys():
            raise InputError(f"it must list some of {', '.join(self.choices)}")
        return tuple(choice for choice in self.choices if choice in named)

    def spell(self, value: Iterable[str]) -> str:
        return ",".join(value)


@dataclass(frozen=True)
class Flag(Option[bool]):
    """A setting that is on or off."""

    def parse(self, text: str) -> bool:
        if text.lower() not in ("0", "1", "false", "true"):
            raise InputError("it must be 0 or 1")
        return text.lower() in ("1", "true")

    def spell(self, value: bool) -> str:
        return "1" if value else "0"


@dataclass(frozen=True)
class Text(Option[str]):
    """Free text, which whoever uses it must check."""

    lines: int = 1
    longest: int = 300
    """The most characters, if there is only one line."""

    def parse(self, text: str) -> str:
        most = 2_000_000 if self.lines > 1 else self.longest
        if len(text) > most:
            raise InputError(f"it may hold at most {most:,} characters")
        return text


@dataclass(frozen=True)
class Point(Option[tuple[float, float] | None]):
    """A point in the plane, or None for the usual one."""

    def parse(self, text: str) -> tuple[float, float] | None:
        parts = text.replace("−", "-").strip("()[] ").replace(",", " ").split()
        if not parts:
            return None
        if len(parts) != 2:
            raise InputError("it must be two numbers, such as -2, 1.5")
        return _number(parts[0], -1e12, 1e12, False), _number(parts[1], -1e12, 1e12, False)

    def spell(self, value: tuple[float, float] | None) -> str:
        return "" if value is None else f"{value[0]:.6g},{value[1]:.6g}"


def setting(option: Option[Value]) -> Value:
    """Declare a field of a settings dataclass. The field must be named as the option's key."""
    return field(default=option.default, metadata={"option": option})


def options_of(settings: type[Any]) -> tuple[Option[Any], ...]:
    """The options behind the fields of a settings dataclass, in their order."""
    for declared in fields(settings):
        if declared.metadata["option"].key != declared.name:
            raise TypeError(f"{settings.__name__}.{declared.name} is not named as its option.")
    return tuple(declared.metadata["option"] for declared in fields(settings))


def decades(low: int, high: int, leads: tuple[int, ...] = (1, 3)) -> tuple[float, ...]:
    """Rungs from 10^low to 10^high, such as 1, 3, 10, 30, 100."""
    rungs = [float(f"{lead}e{power}") for power in range(low, high) for lead in leads]
    return (*rungs, float(f"1e{high}"))


def _number(text: str, low: float, high: float, is_whole: bool) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not low <= value <= high or (is_whole and not value.is_integer()):
        kind = "a whole number" if is_whole else "a number"
        raise InputError(f"it must be {kind} from {low:,.10g} to {high:,.10g}")
    return int(value) if is_whole else value
