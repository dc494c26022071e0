"""A room holds a speaker's present question and the audience's answers, in memory only.

Only the server's event loop calls this, so it takes no locks. It never learns a visitor's address:
rates are kept for each browser and each room, since a whole class may share one address.
"""

import base64
import hashlib
import json
import secrets
from dataclasses import dataclass
from http import HTTPStatus
from time import monotonic
from typing import Any, TypeGuard

from cachetools import LRUCache

from acdm.player.story import MOST_CHOICES

MOST_ROOMS, MOST_ANSWERS, KEPT_QUESTIONS = 50, 1000, 16
LONGEST_WORDS = 2000
KEPT_SECONDS = 2 * 3600
"""A room ends once its speaker's page has been silent for so long."""
YIELDS_SECONDS = 5 * 60
"""After so long a silence, a room gives way to a new one if there is no other space."""
_LETTERS, _CODE_LENGTH = "bcdfghjkmnpqrstvwxyz", 5
"""With no vowel a code spells no word, and with no l it is not misread."""
_PNG = b"\x89PNG\r\n\x1a\n"

Answer = int | tuple[float, float]
"""The place of a choice, from 0; or a mark, in shares of the panel's two axes."""


class Refusal(Exception):
    """Why a request is not met, in words for whoever sent it."""

    def __init__(self, status: HTTPStatus, reason: str) -> None:
        super().__init__(reason)
        self.status = status


class Allowance:
    """A rate: ``burst`` requests at once, and ``a_second`` from then on."""

    __slots__ = ("_a_second", "_burst", "_counted_at", "_left")

    def __init__(self, burst: float, a_second: float) -> None:
        self._burst, self._a_second = burst, a_second
        self._left, self._counted_at = burst, monotonic()

    def spend(self) -> None:
        """Count one request, or refuse it."""
        now = monotonic()
        self._left = min(self._burst, self._left + (now - self._counted_at) * self._a_second)
        self._counted_at = now
        if self._left < 1:
            raise Refusal(HTTPStatus.TOO_MANY_REQUESTS, "Too many requests at once.")
        self._left -= 1


@dataclass(frozen=True)
class Question:
    """What the phones show: choices, or a picture to put a mark in."""

    key: str
    """Equal whenever the speaker comes back to this question."""
    words: str
    choices: tuple[str, ...]
    panel: dict[str, Any] | None = None
    """The picture's ``title``, the ``box`` of its axes, and the ``level`` that a mark keeps."""
    picture: bytes = b""

    @classmethod
    def read(cls, sent: object) -> "Question":
        """The question that a speaker's page describes."""
        match sent:
            case {"name": str(name), "words": str(words), "choices": list(choices), **rest}:
                texts, panel = [name, words, *choices], rest.get("panel")
            case _:
                raise _bad("A question needs a name, words and a list of choices.")
        if not all(isinstance(text, str) and len(text) <= LONGEST_WORDS for text in texts):
            raise _bad(f"A question and its choices are texts of up to {LONGEST_WORDS} characters.")
        key = hashlib.sha256(json.dumps(texts).encode()).hexdigest()[:16]
        match panel:
            case None if 2 <= len(choices) <= MOST_CHOICES:
                return cls(key, words, tuple(choices))
            case {"title": str(title), "box": list(box), "level": level, "picture": str(picture)}:
                if len(box) == 4 and all(map(_is_share, [*box, 0 if level is None else level])):
                    panel = {"title": title[:LONGEST_WORDS], "box": box, "level": level}
                    return cls(key, words, (), panel, _png_in(picture))
        raise _bad(f"A question needs 2 to {MOST_CHOICES} choices, or a panel.")

    def answer_in(self, sent: object) -> Answer:
        """The answer that a phone sent. Nothing but these numbers is kept."""
        match sent:
            case int() if not isinstance(sent, bool) and 0 <= sent < len(self.choices):
                return sent
            case [x, y] if self.panel and _is_share(x) and _is_share(y):
                level = self.panel["level"]
                return round(x, 4), round(y if level is None else level, 4)
        raise _bad("The answer must be one of the choices, or a place in the picture.")


class Room:
    """One talk's audience."""

    def __init__(self, code: str) -> None:
        self.code, self.secret = code, secrets.token_urlsafe(24)
        self.question: Question | None = None
        self.is_open = False
        self.heard_at = monotonic()
        self._answers = LRUCache[str, dict[str, Answer]](KEPT_QUESTIONS)
        self._voters_rates = LRUCache[str, Allowance](MOST_ANSWERS)
        self._audiences_rate = Allowance(MOST_ANSWERS, 200)
        self._speakers_rate = Allowance(100, 20)

    def is_spoken_for_by(self, secret: str) -> bool:
        """Whether this is the speaker's secret."""
        return secrets.compare_digest(secret.encode(errors="replace"), self.secret.encode())

    def admit_speaker(self, secret: str) -> None:
        """Refuse anyone else, and keep the room for a while longer."""
        if not self.is_spoken_for_by(secret):
            raise Refusal(HTTPStatus.FORBIDDEN, "Only the speaker's browser may do that.")
        self._speakers_rate.spend()
        self.heard_at = monotonic()

    def ask(self, question: Question | None, is_open: bool) -> None:
        """Show the phones a question, or none. One that was asked before still has its answers."""
        self.question, self.is_open = question, is_open and question is not None

    def take(self, voter: str, key: object, sent: object) -> None:
        """Keep a browser's answer to the question with this key, in place of its last."""
        if not (self.question and self.is_open and key == self.question.key):
            raise Refusal(HTTPStatus.CONFLICT, "Answers are closed.")
        answer, given = self.question.answer_in(sent), self._given()
        if voter not in given and len(given) >= MOST_ANSWERS:
            reason = f"The room is full: it takes {MOST_ANSWERS:,} answers."
            raise Refusal(HTTPStatus.FORBIDDEN, reason)
        # The browser's own rate comes first, so that a restless one cannot use up the room's.
        self._voters_rates.setdefault(voter, Allowance(10, 2)).spend()
        self._audiences_rate.spend()
        given[voter] = answer
        self._answers[self.question.key] = given

    def for_speaker(self) -> dict[str, Any]:
        """The count; and once they are closed the answers, sorted to hide who came when."""
        given = self._given()
        return {"count": len(given), "answers": None if self.is_open else sorted(given.values())}

    def for_phone(self, voter: str) -> dict[str, Any]:
        """The question, and this browser's own answer."""
        asked = self.question and {
            "key": self.question.key,
            "words": self.question.words,
            "choices": self.question.choices,
            "panel": self.question.panel,
        }
        return {"question": asked, "isOpen": self.is_open, "yours": self._given().get(voter)}

    def _given(self) -> dict[str, Answer]:
        return self._answers.get(self.question.key, {}) if self.question else {}


class Rooms:
    """All of a server's rooms."""

    def __init__(self) -> None:
        self._rooms: dict[str, Room] = {}
        self._rate = Allowance(20, 1)

    def find(self, code: str) -> Room:
        """The room with this code, in either case."""
        self._expire()
        if room := self._rooms.get(code.lower()):
            return room
        reason = "No room has this code. Check the address, or scan the code on the screen again."
        raise Refusal(HTTPStatus.NOT_FOUND, reason)

    def enter(self, code: str, secret: str) -> Room:
        """The speaker's own room if it is still there, and otherwise a new one."""
        self._expire()
        if (room := self._rooms.get(code)) and room.is_spoken_for_by(secret):
            room.admit_speaker(secret)
            return room
        self._rate.spend()
        if len(self._rooms) >= MOST_ROOMS:
            quietest = min(self._rooms.values(), key=lambda room: room.heard_at)
            if monotonic() - quietest.heard_at < YIELDS_SECONDS:
                reason = f"all {MOST_ROOMS} of the server's rooms are in use."
                raise Refusal(HTTPStatus.SERVICE_UNAVAILABLE, reason)
            del self._rooms[quietest.code]
        while (
            code := "".join(secrets.choice(_LETTERS) for _ in range(_CODE_LENGTH))
        ) in self._rooms:
            pass
        self._rooms[code] = Room(code)
        return self._rooms[code]

    def _expire(self) -> None:
        oldest = monotonic() - KEPT_SECONDS
        self._rooms = {code: room for code, room in self._rooms.items() if room.heard_at > oldest}


def _is_share(value: object) -> TypeGuard[float]:
    return isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value <= 1


def _png_in(text: str) -> bytes:
    try:
        picture = base64.b64decode(text, validate=True)
    except ValueError:
        picture = b""
    if not picture.startswith(_PNG):
        raise _bad("The picture must be a PNG, in base 64.")
    return picture


def _bad(reason: str) -> Refusal:
    return Refusal(HTTPStatus.BAD_REQUEST, reason)
