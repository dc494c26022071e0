"""A view is one scene of a page: a chapter, or a dashboard of Explore."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic

from acdm.caching import cached_property
from acdm.composing.editor import Changes, Edit
from acdm.composing.request import Request, Settings
from acdm.composing.words import WordsFile
from acdm.drawing.scene import Scene
from acdm.experiments.descent import Descent
from acdm.player.story import Question, Story
from acdm.specs.options import Option, SettingValues, options_of

Texts = Mapping[str, str]
"""Settings by key, as a URL spells them."""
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
    follows_problem: tuple[str, ...] = ()
    """The keys of its own settings that start afresh with another kind of problem."""
    is_built_here: bool = False
    """Whether it shows the problem as its kind asks: with its handles, or in its own scene."""
    can_pin: bool = True
    """Whether it has curves worth keeping as ghosts."""
    label: str = ""
    """Its name in the switch between views."""
    name: str = ""
    """A chapter's address: the value of ``chapter=`` that opens it."""
    words: WordsFile | None = None
    """Words that stand beside the picture. The view's own knobs then stand under them, alone."""
    edit: EditHook | None = None
    """What the view's own handles and buttons change."""
    stand_in: Option[Any] | None = None
    """A slider that replaces the handles and buttons in an export, where no server answers."""
    descent: Callable[[Request[Settings]], Descent] | None = None
    """Its runs on the surface of f, which is offered for a problem in two unknowns."""

    @cached_property
    def options(self) -> tuple[Option[Any], ...]:
        """How each of its settings is spelled, bounded and shown."""
        return options_of(self.settings)

    @property
    def title(self) -> str:
        """Its name in the list of chapters, or in the switch between views."""
        return self.words.title if self.words else self.label

    @property
    def questions(self) -> tuple[Question, ...]:
        """What a chapter asks of its reader."""
        return self.words.read().questions if self.words else ()

    @property
    def story(self) -> Story | None:
        """The words beside the picture as they are now. A mistake in them raises `WordsError`."""
        return self.words.read().story if self.words else None
