"""A speaker's own tour: its bounds, its history, and the changes to its list of stops."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from typing import NamedTuple

from acdm.errors import InputError
from acdm.handouts.tour import Stop
from acdm.handouts.tour_file import in_markdown, parse_tour, tour_text

MOST_STOPS = 100
MOST_BYTES = 200_000
MOST_UNDOS = 100
MOST_HELD = 6_000_000
"""The characters in a history. One text may be this long: more than a browser will store."""


class Edition(NamedTuple):
    """The tour at one moment. A text that cannot be read has a ``fault``, and no stops."""

    text: str = ""
    stops: tuple[Stop, ...] = ()
    fault: str = ""


class Step(NamedTuple):
    """Where Undo or Redo leads."""

    edition: Edition
    what: str
    """The change that lies between, such as "deleting stop 3"."""
    place: int
    """The stop to show there."""


def edition_of(stops: Sequence[Stop]) -> Edition:
    """The edition with these checked stops, or `InputError` if it is too large."""
    if len(stops) > MOST_STOPS:
        raise InputError(f"a tour may have {MOST_STOPS} stops. Delete one, or split it in two.")
    # After a deletion, the highest number may be one that no stop can have.
    kept = tuple(
        in_markdown(replace(stop, number=0) if stop.number > len(stops) else stop) for stop in stops
    )
    text = tour_text(kept)
    _check_size(len(text.encode()))
    return Edition(text, kept)


def stored_edition(text: str) -> Edition:
    """The edition of a text that a browser holds, which is kept even if it cannot be read."""
    if text in ("", tour_text([])):
        return Edition(text)
    try:
        return Edition(text, tuple(stops_in(text.encode())))
    except InputError as error:
        return Edition(text, fault=str(error))


def stops_in(data: bytes) -> list[Stop]:
    """The stops in a file from anyone, with their words as Markdown."""
    _check_size(len(data))
    try:
        text = data.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise InputError("it must be a text, saved as UTF-8.") from None
    return [in_markdown(stop) for stop in parse_tour(text, MOST_STOPS)]


def _check_size(size: int) -> None:
    if size > MOST_BYTES:
        raise InputError(f"a tour may have {MOST_BYTES // 1000} kB. Shorten it, or split it.")


def inserted(stops: Sequence[Stop], stop: Stop, place: int) -> list[Stop]:
    """The stops with a new one at a place from 1. It takes no other's name or number."""
    taken = {one.name for one in stops}
    names = (f"stop-{number}" for number in count(len(stops) + 1))
    name = stop.name if stop.name not in {"", *taken} else next(n for n in names if n not in taken)
    return [*stops[: place - 1], replace(stop, name=name, number=0), *stops[place - 1 :]]


def without(stops: Sequence[Stop], place: int) -> list[Stop]:
    """The stops but the one at a place."""
    return [*stops[: place - 1], *stops[place:]]


def moved(stops: Sequence[Stop], place: int, to: int) -> list[Stop]:
    """The stops with one at another place. Numbers stay with their stops, as links expect."""
    others = without(stops, place)
    return [*others[: to - 1], stops[place - 1], *others[to - 1 :]]


@dataclass
class History:
    """The present edition, and those that Undo and Redo lead to, the nearest last."""

    now: Edition = field(default_factory=Edition)
    past: list[Step] = field(default_factory=list)
    future: list[Step] = field(default_factory=list)

    def change(self, edition: Edition, what: str, place: int = 1) -> None:
        """Go on to another edition. Undo comes back to this one, at ``place``."""
        if edition.text == self.now.text:
            return
        self.past.append(Step(self.now, what, place))
        self.now, self.future = edition, []
        del self.past[:-MOST_UNDOS]
        while sum(len(step.edition.text) for step in self.past) > MOST_HELD:
            del self.past[0]

    def undo(self, place: int) -> int:
        """Take back the latest change, if there is one, and return the place to show."""
        return self._go(self.past, self.future, place)

    def redo(self, place: int) -> int:
        """Make again the change that was last taken back, and return the place to show."""
        return self._go(self.future, self.past, place)

    def _go(self, ahead: list[Step], behind: list[Step], place: int) -> int:
        if not ahead:
            return place
        step = ahead.pop()
        behind.append(Step(self.now, step.what, place))
        self.now = step.edition
        return step.place
