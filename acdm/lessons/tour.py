"""The guided tour, read from a file that a lecturer can edit."""

import os
import tomllib
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import parse_qsl

from acdm.assets import ASSETS
from acdm.errors import InputError
from acdm.lessons.index import LESSONS
from acdm.lessons.page_settings import CHAPTER, PageSettings, Texts
from acdm.player.story import Story, as_plain


@dataclass(frozen=True)
class Stop:
    """One claim, one scene, one control and one question.

    A stop shows a chapter of its page, or else the page's Explore under ``settings``. If it has
    both, Explore serves the links that carry one of its settings.
    """

    name: str
    page: str
    chapter: str = ""
    settings: str = ""
    title: str = ""
    claim: str = ""
    control: str = ""
    question: str = ""
    answer: str = ""

    @property
    def heading(self) -> str:
        """The stop's title, or else its chapter's name."""
        return self.title or self.resolve({}).view.label

    def story(self, settings: PageSettings) -> Story:
        """The words beside the picture. In a lecturer's own, nothing is markup."""
        told = settings.view.story if settings.chapter else None
        if told is None or (self.claim and not self.chapter):
            told = Story("", as_plain(self.claim))
        elif self.chapter and self.control and self.control not in settings.values:
            return told  # The question is about a control that only Explore has.
        return told._replace(question=as_plain(self.question), answer=as_plain(self.answer))

    def resolve(self, changes: Texts) -> PageSettings:
        """The stop's settings, with its control as ``changes`` has it."""
        lesson = LESSONS[self.page]
        opening = lesson.resolve(dict(parse_qsl(self.settings, keep_blank_values=True)))
        if self.chapter:
            in_chapter = lesson.resolve({CHAPTER: self.chapter})
            if not self.settings or changes.keys() <= in_chapter.values.keys():
                opening = in_chapter
        return lesson.resolve(opening.changed(changes)) if changes else opening

    def changes_to(self, settings: PageSettings) -> dict[str, str]:
        """The fewest changes from which `resolve` gives these settings."""
        changes: dict[str, str] = {}
        for _ in range(3):  # One change may imply others, which must then be spelled out too.
            reached = self.resolve(changes).texts
            changes |= {
                key: text for key, text in settings.texts.items() if reached.get(key) != text
            }
        return changes


def read_tour() -> list[Stop]:
    """The stops in the file that ``ACDM_TOUR`` names, or else in the built-in one."""
    path = Path(os.environ.get("ACDM_TOUR") or ASSETS / "tour.toml")
    try:
        entries = tomllib.loads(path.read_text(encoding="utf-8-sig"))["stop"]
        stops = [Stop(**{key: str(value) for key, value in entry.items()}) for entry in entries]
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(f"The tour in {path.name} cannot be read: {error}") from error
    if not stops:
        raise InputError(f"The tour in {path.name} has no stop.")
    for stop in stops:
        if stop.page not in LESSONS:
            raise InputError(f"The stop {stop.name!r} names the unknown page {stop.page!r}.")
        settings = stop.resolve({})
        if not (settings.chapter or (stop.title and stop.claim and stop.control)):
            raise InputError(
                f"The stop {stop.name!r} needs a title, a claim and a control, or a chapter."
            )
        if settings.notices or not (stop.chapter or stop.control in ("", *settings.values)):
            cause = (
                settings.notices[0] if settings.notices else f"it has no setting {stop.control!r}."
            )
            raise InputError(f"The stop {stop.name!r} does not fit its page: {cause}")
    return stops
