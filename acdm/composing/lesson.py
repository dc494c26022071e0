"""A page as data: its views, their settings and their words."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, ClassVar, Self

from acdm.composing.display import KindDisplay
from acdm.composing.page_settings import CHAPTER, PINS, PageSettings
from acdm.composing.view import Texts, View
from acdm.errors import InputError
from acdm.specs.catalogue import KINDS
from acdm.specs.kinds.kind import FAMILIES
from acdm.specs.options import Choice, Number, Option, SettingValues


@dataclass(frozen=True, eq=False)
class Page:
    """An entry in the menu. ``path`` is its address."""

    path: str
    menu_title: str
    invitation: str
    """The words of the link to it on the home page."""


@dataclass(frozen=True, eq=False)
class Lesson(Page):
    """A page that shows scenes. The keys of ``views`` are the values of ``?view=``."""

    title: str
    section: str
    """The part of the paper that it teaches."""
    views: Mapping[str, View[Any]]
    shares_problem: bool = True
    """Whether a problem built here follows the user to other pages, and the other way round."""
    chapters: Sequence[View[Any]] = ()
    """They stand before the views, which the reader knows together as Explore."""
    numbered: Sequence[str] = ()
    """The names of the chapters that ``chapter=1``, 2, … open, whatever their order is now."""
    opens_on_explore: bool = False
    """Whether the bare address skips the chapters."""
    displays: Mapping[str, KindDisplay] = field(default_factory=dict)
    """How each kind of problem is shown, by its name."""
    plays: ClassVar[bool] = True
    """Whether its views are scenes for the player. If not, its page draws something else."""

    def __post_init__(self) -> None:
        names = [chapter.name for chapter in self.chapters]
        if len(set(names)) < len(names):
            raise ValueError(f"Two chapters of /{self.path} have the same name.")
        if lost := set(self.numbered).difference(names):
            raise ValueError(f"Links lead to the chapter {lost.pop()}, which /{self.path} lacks.")

    @property
    def chapter_titles(self) -> list[str]:
        """The title of each chapter, in order."""
        return [chapter.title for chapter in self.chapters]

    @property
    def opening(self) -> Texts:
        """The settings that the page's bare address stands for."""
        if not self.chapters or self.opens_on_explore:
            return {}
        return {CHAPTER: self.numbered[0] if self.numbered else self.chapters[0].name}

    @property
    def main_view(self) -> View[Any]:
        """The view that Explore opens on."""
        return next(iter(self.views.values()))

    def resolve(self, texts: Texts) -> PageSettings:
        """Every setting's value. One that is missing or bad takes its default."""
        options: list[Option[Any]] = []
        values: dict[str, Any] = {}
        notices: list[str] = []

        def read(option: Option[Any], defaults: SettingValues) -> Any:
            if option.key in defaults:
                option = replace(option, default=defaults[option.key])
            options.append(option)
            values[option.key] = option.default
            try:
                if option.key in texts:
                    values[option.key] = option.parse(texts[option.key])
            except InputError as error:
                given = texts[option.key][:40]
                notices.append(f"{option.key} = {given!r} was ignored: {error}.")
            return values[option.key]

        view = self.main_view
        if self.chapters and CHAPTER in texts:
            named = {chapter.name: chapter for chapter in self.chapters}
            view = named[read(_ChapterName.among([*named], self.numbered), {})]
        elif len(self.views) > 1:
            labels = {key: one.label for key, one in self.views.items()}
            view = self.views[read(Choice("view", "View", next(iter(labels)), "", labels), {})]
        suggested: SettingValues = {}
        if view.kinds:
            name = read(_problem_option(view), {})
            for option in KINDS[name].options:
                read(option, view.example if name == view.example["problem"] else {})
            suggested = KINDS[name].suggests
        for option in view.options:
            read(option, suggested)
        if view.can_pin:
            read(PINS, {})
        unknown = ", ".join(repr(key[:40]) for key in list(texts.keys() - values.keys())[:5])
        if unknown:
            notices.append(f"This page has no use for {unknown}.")
        return PageSettings(self, view, tuple(options), values, tuple(notices))


@dataclass(frozen=True)
class _ChapterName(Choice):
    """A chapter's name, which a link may also give as a number."""

    numbered: Sequence[str]

    @classmethod
    def among(cls, names: Sequence[str], numbered: Sequence[str]) -> Self:
        return cls(CHAPTER, "Chapter", names[0], "", {name: name for name in names}, numbered)

    def parse(self, text: str) -> str:
        with suppress(InputError):
            return self.numbered[Number("", "", 1, "", 1, len(self.numbered)).parse(text) - 1]
        return super().parse(text)


@cache
def _problem_option(view: View[Any]) -> Choice:
    is_mixed = len({KINDS[name].family for name in view.kinds}) > 1
    labels = {
        name: f"{FAMILIES[KINDS[name].family]}: {KINDS[name].label}"
        if is_mixed
        else KINDS[name].label
        for name in view.kinds
    }
    about = "A problem that you build follows you to the other pages."
    return Choice("problem", "Problem", view.example["problem"], about, labels, in_sight=True)
