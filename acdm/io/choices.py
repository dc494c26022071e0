"""What a user can say about a file's columns, so that the readers need not guess."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from acdm.errors import InputError
from acdm.io.names import WEIGHT_NAMES, is_resistance
from acdm.io.wording import listed, quoted

Want: TypeAlias = Literal["matrix", "vector", "graph", "any"]
"""What the caller is after. It settles files that could be read in more than one way."""


class Choices(NamedTuple):
    """Each column is named by its title, or by its number from 1. What is left out is inferred."""

    ends: tuple[str, ...] = ()
    weight: str = ""
    resistance: str = ""
    target: str = ""
    """The column that a model is to predict from the other columns of numbers."""
    rhs: str = ""
    label: str = ""
    ignored: tuple[str, ...] = ()
    has_header: bool | None = None
    categories: tuple[str, ...] = ()
    """Features that get a coefficient for each of their values but one."""
    encodes_text: bool = False
    """Whether every column of text that is not ignored is such a category."""
    sheet: str = ""

    @property
    def columns(self) -> list[str]:
        """All the columns that are named."""
        singles = self.weight, self.resistance, self.target, self.rhs, self.label
        return [name for name in (*self.ends, *singles, *self.ignored, *self.categories) if name]

    @property
    def is_about_columns(self) -> bool:
        """Whether they say more than which sheet to read."""
        return bool(self.columns) or self.has_header is not None

    @property
    def is_for_graph(self) -> bool:
        """Whether the choices say that the rows are edges."""
        return bool(self.ends or self.weight or self.resistance)

    def check(self) -> None:
        """Refuse choices that contradict each other."""
        if self.ends and (len(self.ends) != 2 or self.ends[0] == self.ends[1]):
            raise InputError("The ends must be two different columns, such as from,to.")
        if self.weight and self.resistance:
            raise InputError("Name either a weight or a resistance, but not both.")
        if sum(map(bool, (self.is_for_graph, self.target, self.rhs))) > 1:
            raise InputError("A table is one of three: edges, data with a target, or A with b.")
        if self.categories and not self.target:
            raise InputError("Categories are for a fit, which needs a target.")


NO_CHOICES = Choices()


@dataclass
class _InForce:
    choices: Choices = NO_CHOICES
    is_used: bool = False
    has_sheets: bool = False
    seen: set[str] = field(default_factory=set)


_IN_FORCE = ContextVar[_InForce | None]("choices", default=None)


@contextmanager
def choosing(choices: Choices) -> Iterator[None]:
    """Put choices in force for whichever reader the file reaches, and insist that one uses them."""
    choices.check()
    token = _IN_FORCE.set(in_force := _InForce(choices))
    try:
        yield
    finally:
        _IN_FORCE.reset(token)
    if choices.sheet and not in_force.has_sheets:
        raise InputError("This file is no workbook, so it has no sheet to choose.")
    if choices.is_about_columns and not in_force.is_used:
        if in_force.seen and (name := choices.weight or choices.resistance):
            others = listed(sorted(in_force.seen))
            raise InputError(f"No edge has the attribute {quoted(name)}. They have {others}.")
        raise InputError("This file has no columns to choose among. Leave the choice out.")


def in_force() -> Choices:
    """The choices for the file that is being read."""
    state = _IN_FORCE.get()
    return state.choices if state else NO_CHOICES


def taken() -> Choices:
    """The same as `in_force`, for a reader that honours all of them."""
    if state := _IN_FORCE.get():
        state.is_used = True
    return in_force()


def chosen_sheet() -> str:
    """The sheet that the user has named, if any, for a reader of workbooks."""
    if state := _IN_FORCE.get():
        state.has_sheets = True
    return in_force().sheet


def weight_among(attributes: Mapping[str, str]) -> tuple[str, bool]:
    """The attribute that gives an edge its weight, if any, and whether it is a resistance."""
    state, choices = _IN_FORCE.get(), in_force()
    chosen = (choices.weight or choices.resistance).lower()
    if not (state and chosen):
        if name := next((name for name in WEIGHT_NAMES if attributes.get(name)), ""):
            return name, False
        ohmic = [name for name, text in attributes.items() if text and is_resistance(name)]
        return (ohmic[0], True) if len(ohmic) == 1 else ("", False)
    if len(state.seen) < 20:
        state.seen |= attributes.keys() - {"source", "target"}
    name = next((name for name, text in attributes.items() if text and name.lower() == chosen), "")
    state.is_used |= bool(name)
    return name, bool(name and choices.resistance)
