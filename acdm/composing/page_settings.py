"""A page's checked settings, and the way from them back to a link."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any
from urllib.parse import quote_plus, urlencode

from acdm.caching import cached_property
from acdm.composing.display import OwnScene
from acdm.composing.editor import Editor
from acdm.composing.request import Request
from acdm.composing.view import Texts, View
from acdm.errors import InputError
from acdm.experiments.progress import Report, silent
from acdm.specs.catalogue import KINDS, PROBLEM_KEYS
from acdm.specs.drawings import packed_text, unpacked_text
from acdm.specs.kinds.kind import Kind
from acdm.specs.options import Choice, Option, SettingValues
from acdm.specs.uploads import OwnData

if TYPE_CHECKING:
    from acdm.composing.lesson import Lesson

LONGEST_IN_LINK = 1500
"""The most characters that one typed setting may take up in a link, once they are escaped."""
LONGEST_DRAWN_IN_LINK = 3000
"""The most that a drawing, or the pins, may take up."""
LONGEST_LINK = 7500
"""The most for all settings together, since a proxy such as nginx takes 8 KB."""
MOST_PINS = 4
CHAPTER = "chapter"


@dataclass(frozen=True)
class Pins(Option[tuple[str, ...]]):
    """The query strings of the runs that are kept as ghosts."""

    def parse(self, text: str) -> tuple[str, ...]:
        queries = unpacked_text(text) if text else []
        if not isinstance(queries, list) or not all(isinstance(query, str) for query in queries):
            raise InputError("it must be pins, as Copy link writes them")
        return tuple(queries[:MOST_PINS])

    def spell(self, value: tuple[str, ...]) -> str:
        return packed_text(value) if value else ""


PINS = Pins("pins", "Pinned runs", (), "Runs that are kept as ghosts, to compare.", is_drawn=True)


@dataclass(frozen=True, eq=False)
class PageSettings:
    """A page with all of its settings decided."""

    lesson: "Lesson"
    view: View[Any]
    options: tuple[Option[Any], ...]
    values: SettingValues
    notices: tuple[str, ...] = ()

    def request(self, own: OwnData | None = None, report: Report = silent) -> Request[Any]:
        """What the view composes its scene from."""
        typed = self.view.settings(**{o.key: self.values[o.key] for o in self.view.options})
        return Request(typed, self.values, own, report)

    @cached_property
    def texts(self) -> dict[str, str]:
        """Every setting, spelled out."""
        return {option.key: option.spell(self.values[option.key]) for option in self.options}

    @property
    def view_texts(self) -> dict[str, str]:
        """The setting that picks the chapter or the view, if there is one."""
        return {key: self.texts[key] for key in (CHAPTER, "view") if key in self.values}

    @property
    def chapter(self) -> str:
        """The name of the chapter; empty in Explore."""
        return self.view.name

    @property
    def kind(self) -> Kind | None:
        """How the page's problem is built, if it has one."""
        return KINDS.get(self.values.get("problem", ""))

    @property
    def editor(self) -> Editor | None:
        """How the page's problem is built by hand, if it can be."""
        display = self.lesson.displays.get(self.values.get("problem", ""))
        return display.editor if display else None

    @property
    def own_scene(self) -> OwnScene | None:
        """The scene with which the kind of problem replaces the view's, if it does."""
        display = self.lesson.displays.get(self.values.get("problem", ""))
        return display.own_scene if display and self.view.is_built_here else None

    @property
    def watch(self) -> str:
        """What to watch in the picture."""
        return (self.own_scene or self.view).watch

    @property
    def problem_texts(self) -> dict[str, str]:
        """The settings that describe the problem."""
        return {key: text for key, text in self.texts.items() if key in PROBLEM_KEYS}

    @cached_property
    def link_texts(self) -> dict[str, str]:
        """The settings that a link needs and can carry."""
        blank = {option.key for option in self.options if option.spell(option.default) == ""}
        return {
            key: text
            for key, text in self.texts.items()
            if (text or key not in blank) and key not in self._too_long
        }

    @property
    def query(self) -> str:
        """The query string of a link to this picture."""
        return urlencode(self.link_texts, safe=",")

    @property
    def link_caveat(self) -> str:
        """What a link cannot carry, if anything."""
        if self.kind and self.kind.is_uploaded:
            return "Your file does not travel in a link: send it too, or send the HTML export."
        if self._too_long:
            made = "drew or pinned" if any(self._too_long.values()) else "typed"
            return f"What you {made} is too long for a link: send the HTML export instead."
        return ""

    @cached_property
    def _too_long(self) -> dict[str, bool]:
        """The keys of the settings that a link cannot carry, and whether each was drawn."""
        is_drawn = {option.key: option.is_drawn for option in self.options}
        lengths = {key: len(quote_plus(text, errors="replace")) for key, text in self.texts.items()}
        left_out, room = {}, LONGEST_LINK
        for key in sorted(lengths, key=lengths.__getitem__):
            room -= len(key) + lengths[key] + 2
            longest = LONGEST_DRAWN_IN_LINK if is_drawn[key] else LONGEST_IN_LINK
            if lengths[key] > longest or room < 0:
                left_out[key], room = is_drawn[key], room + len(key) + lengths[key] + 2
        return left_out

    def control(self, key: str) -> Option[Any] | None:
        """The option by which a slider or a widget changes this setting, if the page has it."""
        stand_in = self.view.stand_in
        # A choice lists only some of what a hand can make, so it may lack the present value.
        options = [None if isinstance(stand_in, Choice) else stand_in, *self.options]
        return next((option for option in options if option and option.key == key), None)

    def changed(self, changes: Texts) -> dict[str, str]:
        """The settings after a change. Another problem or view starts from its own defaults."""
        texts = dict(self.texts)
        if any(changes.get(key, texts.get(key)) != texts.get(key) for key in (CHAPTER, "view")):
            return dict(changes)
        if changes.get("problem", texts.get("problem")) != texts.get("problem"):
            kinds = [
                KINDS[name] for name in (texts["problem"], changes["problem"]) if name in KINDS
            ]
            stale = PROBLEM_KEYS.union(
                self.view.follows_problem, *(kind.suggests for kind in kinds)
            )
            texts = {key: text for key, text in texts.items() if key not in stale}
        elif changes.keys() & PROBLEM_KEYS - {"source", "sink", "tree", "spread"}:
            # The old graph's nodes may be gone from the new one.
            texts = {key: text for key, text in texts.items() if key not in ("source", "sink")}
        for option in self.options:
            if option.implies and option.key in changes:
                texts |= option.implies(changes[option.key])
        return texts | dict(changes)

    def with_preset(self, name: str) -> dict[str, str]:
        """The settings of one of the view's presets. Pins stay, so that presets can be compared."""
        pins = {PINS.key: self.texts[PINS.key]} if self.values.get(PINS.key) else {}
        return self.view_texts | dict(self.view.presets[name]) | pins

    @property
    def preset(self) -> str | None:
        """The preset that these settings are, if they are one."""
        matches = (
            name
            for name in self.view.presets
            if self.lesson.resolve(self.with_preset(name)).values == self.values
        )
        return next(matches, None)
