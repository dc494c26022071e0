"""The words that stand beside a picture, and the terms that explain themselves."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from acdm.player.formula import Tree

MOST_CHOICES = 6
"""Of a question to the room."""


class Story(NamedTuple):
    """What a chapter or a tour stop says, in the markup that `Sheet` describes."""

    claim: str
    """The one thing that the picture shows, as a headline."""
    text: str = ""
    """A few sentences on how to read the picture, and why it matters."""
    prompt: str = ""
    """What to move, and what to look for."""
    question: str = ""
    answer: str = ""
    """It stays hidden until the reader asks for it."""
    experiment: tuple[str, ...] = ()
    """The key of the setting that answers the question, its usual text, and the text to try."""
    formula: tuple[Tree, ...] = ()
    """The lines of a chapter's formula. Its numbers come with the scene."""
    body: tuple[Tree, ...] | None = None
    """A slide's own text. A story that has this is laid out as a slide, under its picture."""
    choices: tuple[str, ...] = ()
    right: int = 0
    """The right choice, counted from 1; or 0 if none is named."""
    asks_mark: bool = False
    """Whether the question is answered by a mark in the picture."""


class Cue(NamedTuple):
    """What a speaker knows of a stop without opening it."""

    number: int
    """The value of ``stop=`` that opens it."""
    notes: tuple[Tree, ...]
    is_short: bool
    """Whether it is in the short cut of the talk."""


class Answer(NamedTuple):
    """One of a question's options, in markup."""

    text: str
    reply: str
    """Why it is right; or why it tempts, and what to look at."""
    is_right: bool


class Question(NamedTuple):
    """Something that the reader is asked, in markup."""

    kind: str
    """predict, sketch or challenge."""
    text: str
    answers: tuple[Answer, ...] = ()
    """A prediction without options is answered by a mark in the picture."""
    reply: str = ""
    """What follows a mark, a sketch, or a challenge that has been met."""
    tried: Mapping[str, str] | None = None
    """The settings that a prediction is about, or some that meet a challenge."""
    hides_formula: bool = False
    revisit: str = ""
    """The chapter to go back to after a wrong answer at the end of a part."""

    def as_json(self) -> dict[str, Any]:
        """The question as the player reads it."""
        return self._asdict() | {"answers": [answer._asdict() for answer in self.answers]}


class Term(NamedTuple):
    """A word or a symbol that explains itself wherever the player writes it."""

    key: str
    """Pointing at the term lights the marks that have this among their ``terms``."""
    name: str
    """How the glossary lists it, in markup."""
    pattern: str
    """A regular expression for whole words, in which a subscript is spelled ``L_i``."""
    meaning: str
    """One or two plain sentences, in markup."""
    colour: str = ""
    """The colour of its marks. The term is written in it, and lights every mark that has it."""
    pages: tuple[str, ...] = ()
    """The addresses of the pages on which it has this meaning; by default, all."""
    taught: str = ""
    """The chapter that explains it, as "page/chapter"."""


class Way(NamedTuple):
    """A link to a stop of the course."""

    stop: str
    title: str
    href: str
    number: int
    """A chapter's place in the course; 0 for a side trip or a theorem."""


class Route(NamedTuple):
    """Where the reader is in the course, and where they can go."""

    stop: str
    """The name under which a visit is remembered; empty outside the course."""
    place: str
    """Such as "Part 2, chapter 8 of 34"."""
    overview: Way
    back: Way | None
    onward: Way | None
    ways: Sequence[Way]
    """Every stop and side trip."""

    def as_json(self) -> dict[str, Any]:
        """The route as the player reads it."""
        named = {key: way._asdict() for key, way in self._asdict().items() if isinstance(way, Way)}
        return self._asdict() | named | {"ways": [way._asdict() for way in self.ways]}
