"""A page's settings: from the text in a URL to checked values, and back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any
from urllib.parse import urlencode

from acdm.errors import InputError
from acdm.lessons.request import Request
from acdm.drawing.scene import Scene
from acdm.specs.catalogue import FAMILIES, KINDS, PROBLEM_KEYS
from acdm.specs.options import Choice, Option, SettingValues

Texts = Mapping[str, str]
"""Settings as a URL spells them."""
LONGEST_IN_LINK = 1500


@dataclass(frozen=True, eq=False)
class View:
    """One scene of a page."""

    compose: Callable[[Request], Scene]
    watch: str
    """One sentence that says what to watch."""
    options: tuple[Option, ...] = ()
    kinds: tuple[str, ...] = ()
    """The problems that it can show, if it shows one."""
    example: SettingValues = field(default_factory=dict)
    """The problem that it opens on."""
    presets: Mapping[str, Texts] = field(default_factory=dict)
    label: str = ""


@dataclass(frozen=True, eq=False)
class Lesson:
    """A page. ``path`` is its address, and the keys of ``views`` are values of ``?view=``."""

    path: str
    title: str
    section: str
    views: Mapping[str, View]
    shares_problem: bool = True
    """Whether a problem built here follows the user to other pages, and the other way round."""

    def resolve(self, texts: Texts) -> "PageSettings":
        """Every setting's value. One that is missing or bad takes its default."""
        options: list[Option] = []
        values: dict[str, Any] = {}
        notices: list[str] = []

        def read(option: Option, defaults: SettingValues) -> Any:
            option = replace(option, default=defaults.get(option.key, option.default))
            options.append(option)
            values[option.key] = option.default
            try:
                if option.key in texts:
                    values[option.key] = option.parse(texts[option.key])
            except InputError as error:
                given = texts[option.key][:40]
                notices.append(f"{option.key} = {given!r} was ignored: {error}.")
            return values[option.key]

        view = next(iter(self.views.values()))
        if len(self.views) > 1:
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
        unknown = ", ".join(repr(key[:40]) for key in list(texts.keys() - values.keys())[:5])
        if unknown:
            notices.append(f"This page has no use for {unknown}.")
        return PageSettings(self, view, tuple(options), values, tuple(notices))


@dataclass(frozen=True, eq=False)
class PageSettings:
    """A page with all of its settings decided."""

    lesson: Lesson
    view: View
    options: tuple[Option, ...]
    values: SettingValues
    notices: tuple[str, ...] = ()

    @property
    def texts(self) -> dict[str, str]:
        """Every setting, spelled out."""
        return {option.key: option.spell(self.values[option.key]) for option in self.options}

    @property
    def view_texts(self) -> dict[str, str]:
        """The one that picks the view, on a page that has several."""
        return {"view": self.values["view"]} if "view" in self.values else {}

    @property
    def problem_texts(self) -> dict[str, str]:
        """Those that describe the problem."""
        return {key: text for key, text in self.texts.items() if key in PROBLEM_KEYS}

    @property
    def link_texts(self) -> dict[str, str]:
        """Those that a link needs and can carry."""
        blank = {option.key for option in self.options if option.spell(option.default) == ""}
        return {
            key: text
            for key, text in self.texts.items()
            if (text or key not in blank) and len(text) <= LONGEST_IN_LINK
        }

    @property
    def query(self) -> str:
        """The query string of a link to this picture."""
        return urlencode(self.link_texts, safe=",")

    @property
    def link_caveat(self) -> str:
        """What a link cannot carry, if anything."""
        if self.values.get("problem", "").endswith("-file"):
            return "Your file does not travel in a link: send it too, or send the HTML export."
        if any(len(text) > LONGEST_IN_LINK for text in self.texts.values()):
            return "What you typed is too long for a link: send the HTML export instead."
        return ""

    def changed(self, changes: Texts) -> dict[str, str]:
        """The settings after a change. Another problem or view starts from its own defaults."""
        texts = self.texts
        if changes.get("view", texts.get("view")) != texts.get("view"):
            return dict(changes)
        if changes.get("problem", texts.get("problem")) != texts.get("problem"):
            kinds = [
                KINDS[name] for name in (texts["problem"], changes["problem"]) if name in KINDS
            ]
            stale = PROBLEM_KEYS.union(*(kind.suggests for kind in kinds))
            texts = {key: text for key, text in texts.items() if key not in stale}
        elif changes.keys() & PROBLEM_KEYS - {"source", "sink", "tree", "spread"}:
            # The old graph's nodes may be gone from the new one.
            texts = {key: text for key, text in texts.items() if key not in ("source", "sink")}
        for option in self.options:
            if option.implies and option.key in changes:
                texts |= option.implies(changes[option.key])
        return texts | dict(changes)

    def with_preset(self, name: str) -> dict[str, str]:
        """The settings of one of the view's presets."""
        return self.view_texts | dict(self.view.presets[name])

    @property
    def preset(self) -> str | None:
        """The preset that these settings are, if they are one."""
        matches = (
            name
            for name in self.view.presets
            if self.lesson.resolve(self.with_preset(name)).values == self.values
        )
        return next(matches, None)


def _problem_option(view: View) -> Choice:
    is_mixed = len({KINDS[name].family for name in view.kinds}) > 1
    labels = {
        name: f"{FAMILIES[KINDS[name].family]}: {KINDS[name].label}"
        if is_mixed
        else KINDS[name].label
        for name in view.kinds
    }
    about = "A problem that you build follows you to the other pages."
    return Choice("problem", "Problem", view.example["problem"], about, labels, in_sight=True)
