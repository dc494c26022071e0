"""The guided tour, read from a file that a lecturer can edit."""

import os
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import parse_qsl

import tomli_w

from acdm.assets import ASSETS
from acdm.composing.knobs import knob_keys
from acdm.composing.page_settings import PageSettings
from acdm.composing.view import Texts
from acdm.errors import InputError
from acdm.lessons.index import LESSONS
from acdm.player.inline import as_plain
from acdm.player.story import Story


@dataclass(frozen=True)
class Stop:
    """One claim, one scene, one control and one question.

    A stop whose settings name a chapter takes from it whatever words it leaves out.
    """

    name: str
    page: str
    settings: str
    title: str = ""
    claim: str = ""
    control: str = ""
    question: str = ""
    answer: str = ""
    experiment: str = ""
    """The text of the control that answers the question."""
    fallback: str = ""
    """The address that serves a link to this stop if the stop's own scene cannot."""

    @property
    def heading(self) -> str:
        """The stop's title, or else its chapter's name."""
        return self.title or self.resolve({}).view.title

    def story(self, settings: PageSettings) -> Story | None:
        """The words beside the picture. In a lecturer's own, nothing is markup."""
        told, claim = settings.view.story, as_plain(self.claim)
        if self.fallback and settings.view is not self.resolve({}).view:
            return told
        if told is None or (claim and not settings.chapter):
            told = Story("", claim)
        elif claim:
            told = told._replace(claim=claim)
        if self.experiment:
            usual = self.resolve({}).texts[self.control]
            tried = self.resolve({self.control: self.experiment}).texts[self.control]
            told = told._replace(experiment=(self.control, usual, tried))
        return told._replace(question=as_plain(self.question), answer=as_plain(self.answer))

    def resolve(self, changes: Texts) -> PageSettings:
        """The stop's settings, with its control as ``changes`` has it."""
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


def stop_from(settings: PageSettings, number: int) -> Stop:
    """A stop that shows a page as it is set up, with its question left for the lecturer."""
    view, lesson = settings.view, settings.lesson
    title = view.title if settings.chapter else settings.preset or lesson.title
    control = next(iter(knob_keys(settings)), "")
    return Stop(f"stop-{number}", lesson.path, settings.query, title, settings.watch, control)


def tour_file(stops: Sequence[Stop]) -> str:
    """The text of a file that `read_tour` reads."""
    entries = [
        {key: text for key, text in vars(stop).items() if key != "fallback"} for stop in stops
    ]
    return "\n".join(f"[[stop]]\n{tomli_w.dumps(entry)}" for entry in entries)


def tour_path() -> Path:
    """The file that ``ACDM_TOUR`` names, or else the built-in tour."""
    return Path(os.environ.get("ACDM_TOUR") or ASSETS / "tour.toml")


def read_tour(path: Path | None = None) -> list[Stop]:
    """The stops in a file; by default, in the one that the app shows."""
    path = path or tour_path()
    try:
        entries = tomllib.loads(path.read_text(encoding="utf-8-sig"))["stop"]
        stops = [Stop(**{key: str(value) for key, value in entry.items()}) for entry in entries]
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(f"The tour in {path.name} cannot be read: {error}") from error
    if not stops:
        raise InputError(f"The tour in {path.name} has no stop.")
    for stop in stops:
        _check(stop)
    return stops


def _check(stop: Stop) -> None:
    for page in (stop.page, stop.fallback.partition("?")[0]):
        if page not in LESSONS:
            raise InputError(f"The stop {stop.name!r} names the unknown page {page!r}.")
    settings = stop.resolve({})
    if settings.notices or stop.control not in ("", *settings.values):
        cause = settings.notices[0] if settings.notices else f"it has no setting {stop.control!r}."
        raise InputError(f"The stop {stop.name!r} does not fit its page: {cause}")
    if stop.experiment:
        tried = _changed(stop.page, stop.settings, {stop.control: stop.experiment})
        if tried.notices or not stop.control:
            cause = tried.notices[0] if stop.control else "it names no control."
            raise InputError(f"The experiment of the stop {stop.name!r} cannot be run: {cause}")
