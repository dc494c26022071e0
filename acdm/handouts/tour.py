"""A stop of a talk. `acdm.handouts.tour_file` reads and writes them."""

from collections.abc import Sequence
from dataclasses import dataclass
from urllib.parse import parse_qsl

from acdm.composing.knobs import knob_keys
from acdm.composing.page_settings import PageSettings
from acdm.composing.view import Texts
from acdm.drawing.scene import Scene
from acdm.errors import InputError
from acdm.lessons.index import LESSONS
from acdm.player.inline import as_plain, markup_in
from acdm.player.packed import PackedScene
from acdm.player.rich_text import tree_of
from acdm.player.story import Cue, Story
from acdm.specs.options import Number

WORDS = ("claim", "question", "answer")
"""The fields that are one line: literal in a file of version 1, and Markdown in later ones."""
NO_PICTURE = PackedScene.of(Scene([], [""], ""))
"""The scene of a stop that has only text."""


@dataclass(frozen=True)
class Stop:
    """One slide: a scene with one control and one question, or with no ``page`` only words.

    A stop whose settings name a chapter takes from it whatever words it leaves out.
    """

    name: str
    page: str | None = None
    settings: str = ""
    title: str = ""
    claim: str = ""
    control: str = ""
    question: str = ""
    answer: str = ""
    experiment: str = ""
    """The text of the control that answers the question."""
    fallback: str = ""
    """The address that serves a link to this stop if the stop's own scene cannot."""
    text: str = ""
    """Markdown. It replaces a chapter's words, and makes the stop a slide with large type."""
    notes: str = ""
    choices: tuple[str, ...] = ()
    right: int = 0
    mark: bool = False
    short: bool = False
    number: int = 0
    """The value of ``stop=`` that opens it; by default, the first that is free."""
    is_literal: bool = False
    """Whether its `WORDS` are plain text."""

    @property
    def heading(self) -> str:
        """The stop's title, or else its chapter's name."""
        if self.title or self.page is None:
            return self.title
        settings = self.resolve({})
        return settings.view.title or settings.lesson.title

    def story(self, settings: PageSettings | None) -> Story | None:
        """The words that go with the picture of these settings, or with no picture."""
        own = settings.view.story if settings else None
        told = own._replace(formula=()) if own else None  # A question takes the formula's room.
        if settings and self.fallback and settings.view is not self.resolve({}).view:
            return told
        read = as_plain if self.is_literal else markup_in
        claim, question, answer = (read(getattr(self, field)) for field in WORDS)
        if self.text or not settings:
            blocks = tree_of(self.text)
            # Beside a picture, a formula can show the scene's numbers.
            formula = tuple(block for block in blocks if settings and block.tag == "math")
            body = tuple(block for block in blocks if block not in formula)
            told = Story(claim, formula=formula, body=body)
        elif told is None or (claim and not settings.chapter):
            told = Story("", claim)
        elif claim:
            told = told._replace(claim=claim)
        if self.experiment:
            usual = self.resolve({}).texts[self.control]
            tried = self.resolve({self.control: self.experiment}).texts[self.control]
            told = told._replace(experiment=(self.control, usual, tried))
        return told._replace(
            question=question,
            answer=answer,
            choices=tuple(map(read, self.choices)),
            right=self.right,
            asks_mark=self.mark,
        )

    def resolve(self, changes: Texts) -> PageSettings:
        """The stop's settings, with its control as ``changes`` has it."""
        if self.page is None:
            raise InputError(f"The stop {self.name!r} has only text, and no picture.")
        settings = _changed(self.page, self.settings, changes)
        if settings.notices and changes and self.fallback:
            page, _, query = self.fallback.partition("?")
            other = _changed(page, query, changes)
            return settings if other.notices else other
        return settings

    def changes_to(self, settings: PageSettings) -> dict[str, str]:
        """The fewest changes from which `resolve` gives these settings."""
        changes: dict[str, str] = {}
        for _ in range(3):  # One change may imply others, which must then be spelled out too.
            reached = self.resolve(changes).texts
            changes |= {
                key: text for key, text in settings.texts.items() if reached.get(key) != text
            }
        return changes


def _changed(page: str, query: str, changes: Texts) -> PageSettings:
    opening = LESSONS[page].resolve(dict(parse_qsl(query, keep_blank_values=True)))
    return LESSONS[page].resolve(opening.changed(changes)) if changes else opening


def stop_from(settings: PageSettings) -> Stop:
    """A stop, yet to be named, that shows a page as it is set up."""
    view, lesson = settings.view, settings.lesson
    title = view.title if settings.chapter else settings.preset or lesson.title
    control = next(iter(knob_keys(settings)), "")
    return Stop(
        "",
        lesson.path,
        settings.query,
        title,
        settings.watch,
        control,
        is_literal=True,
    )


def cues_of(stops: Sequence[Stop]) -> list[Cue]:
    """Each stop's cue. Those without a number of their own take the free ones, in order."""
    taken = {stop.number for stop in stops}
    free = (number for number in range(1, len(stops) + 1) if number not in taken)
    return [Cue(stop.number or next(free), tree_of(stop.notes), stop.short) for stop in stops]


def place_of(stops: Sequence[Stop], text: str | None) -> int:
    """The place, from 1, of the stop that ``stop=text`` opens; with None, of the first."""
    if text is None:
        return 1
    number = Number("stop", "Stop", 1, "", 1, len(stops)).parse(text)
    return [cue.number for cue in cues_of(stops)].index(number) + 1
