"""The guided tour, read from a file that a lecturer can edit."""

import os
import tomllib
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import parse_qsl

from acdm.assets import ASSETS
from acdm.errors import InputError
from acdm.lessons.index import LESSONS
from acdm.lessons.page_settings import PageSettings, Texts
from acdm.player.story import Story, as_plain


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
    fallback: str = ""
    """The address that serves a link to this stop if the stop's own scene cannot."""

    @property
    def heading(self) -> str:
        """The stop's title, or else its chapter's name."""
        return self.title or self.resolve({}).view.label

    def story(self, settings: PageSettings) -> Story | None:
        """The words beside the picture. In a lecturer's own, nothing is markup."""
        told, claim = settings.view.story, as_plain(self.claim)
        if self.fallback and settings.view is not self.resolve({}).view:
            return told
        if told is None or (claim and not settings.chapter):
            told = Story("", claim)
        elif claim:
            told = told._replace(claim=claim)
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
