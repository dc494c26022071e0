"""A session's copy of the tour that a browser stores, through assets/player/tour-keeper.js.

The browser's record has a revision. A session may replace only the one that it last read, or one of
its own, so neither a new session nor a stale tab can overwrite a tour that it has not seen.
"""

import secrets
from dataclasses import dataclass, field
from typing import Any

from acdm.errors import InputError
from acdm.handouts.own_tour import MOST_HELD, History, edition_of, inserted, stored_edition
from acdm.handouts.tour import Stop

ELSEWHERE = "the change made in another tab"


def _token() -> str:
    return secrets.token_hex(8)


@dataclass
class Mirror:
    """What a session knows of the stored tour, and what it has yet to store."""

    history: History = field(default_factory=History)
    base: str | None = None
    """The revision that was last read: empty for no record, and None before the first report."""
    is_refused: bool = False
    """Whether the browser will not store the tour."""
    waiting: list[Stop] = field(default_factory=list)
    """Stops that are appended once the browser has said what it holds."""
    trouble: str = ""
    """Why the latest of those could not be appended."""
    _question: str = ""
    _writer: str = field(default_factory=_token)
    _writes: int = 0
    _sent: str = ""

    def add(self, stop: Stop) -> None:
        """Append a stop to the stored tour, whatever that has become."""
        self.waiting.append(stop)
        self._question, self.trouble = _token(), ""

    def request(self) -> dict[str, Any]:
        """What to tell the browser."""
        if self.history.now.text != self._sent:
            self._writes, self._sent = self._writes + 1, self.history.now.text
        write = {"revision": f"{self._writer}:{self._writes}", "text": self._sent}
        return {
            "base": self.base,
            "writer": self._writer,
            "write": write if self._writes else None,
            "question": self._question,
            "isRefused": self.is_refused,
        }

    def hear(self, report: object) -> None:
        """Take in what the browser says it holds. Anything else is ignored."""
        match report:
            case {"revision": str(revision), "text": str(text), "isRefused": bool(is_refused)}:
                self.is_refused, self._question = is_refused, ""
                if revision != self.base and not revision.startswith(f"{self._writer}:"):
                    self._adopt(revision[:100], text[:MOST_HELD].encode(errors="replace").decode())
                self.append_waiting()

    def append_waiting(self) -> None:
        """Append the stops that wait, unless that would replace a text that cannot be read."""
        while self.waiting and not self.history.now.fault:
            stops = self.history.now.stops
            try:
                longer = edition_of(inserted(stops, self.waiting.pop(0), len(stops) + 1))
                self.history.change(longer, f"adding stop {len(stops) + 1}", len(stops))
            except InputError as error:
                self.trouble = f"The picture was not added: {error}"

    def _adopt(self, revision: str, text: str) -> None:
        if self.base is None:
            self.history = History(stored_edition(text))
        else:
            self.history.change(stored_edition(text), ELSEWHERE)
        self.base, self._writer, self._writes, self._sent = revision, _token(), 0, text
