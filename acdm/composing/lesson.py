"""A page as data: its views, their settings and their words."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, Generic

from acdm.caching import cached_property
from acdm.composing.editor import Changes, Edit, Editor
from acdm.composing.page_settings import CHAPTER, PINS, PageSettings, Texts
from acdm.composing.request import Request, Settings
from acdm.drawing.scene import Scene
from acdm.errors import InputError
from acdm.player.story import Story
from acdm.specs.catalogue import KINDS
from acdm.specs.kinds.kind import FAMILIES
from acdm.specs.options import Choice, Number, Option, SettingValues, options_of

EditHook = Callable[[SettingValues, Edit], Changes]
"""A function from a page's setting values and an edit to the changes that it makes."""


@dataclass(frozen=True, eq=False)
class View(Generic[Settings]):
    """One scene of a page."""

    compose: Callable[[Request[Settings]], Scene]
    settings: type[Settings]
    """A dataclass with a field for each of its settings, apart from the problem's."""
    watch: str
    """One sentence that says what to watch."""
    prose: str
    """The explanation under the picture, in Markdown."""
    kinds: tuple[str, ...] = ()
    """The problems that it can show, if it shows one."""
    example: SettingValues = field(default_factory=dict)
    """The settings of the problem that the view opens on."""
    presets: Mapping[str, Texts] = field(default_factory=dict)
    knobs: tuple[str, ...] = ()
    """The keys of its own main settings, which get sliders in the picture beside the problem's."""
    watch_instead: Mapping[str, str] = field(default_factory=dict)
    """What to watch in each kind of problem that has a picture, and knobs, all of its own."""
    is_built_here: bool = False
    """Whether it shows the problem's handles, so that a drawing with no run can stay on screen."""
    can_pin: bool = True
    """Whether it has curves worth keeping as ghosts."""
    label: str = ""
    """Its name in the switch between views, or in the list of chapters."""
    story: Story | None = None
    """Words that stand beside the picture. The view's own knobs then stand under them, alone."""
    edit: EditHook | None = None
    """What its own handles and buttons do."""
    stand_in: Option[Any] | None = None
    """A slider over some of what those can do, for where there is no server."""

    @cached_property
    def options(self) -> tuple[Option[Any], ...]:
        """How each of its settings is spelled, bounded and shown."""
        return options_of(self.settings)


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
    opens_on_explore: bool = False
    """Whether the bare address skips the chapters."""
    editors: Mapping[str, Editor] = field(default_factory=dict)
    """How each kind of problem is built by hand."""

    @property
    def opening(self) -> Texts:
        """The settings that the page's bare address stands for."""
        return {CHAPTER: "1"} if self.chapters and not self.opens_on_explore else {}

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
            view = self.chapters[
                read(Number(CHAPTER, "Chapter", 1, "", 1, len(self.chapters)), {}) - 1
            ]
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
