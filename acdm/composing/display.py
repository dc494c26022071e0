"""What composing needs to know about the way in which a kind of problem is shown."""

from collections.abc import Callable
from typing import Any, NamedTuple, Protocol

from acdm.composing.editor import Editor
from acdm.composing.request import Request
from acdm.drawing.scene import Scene


class OwnScene(NamedTuple):
    """A kind's own scene. It replaces the view's, and only the kind's knobs stand in it."""

    compose: Callable[[Request[Any]], Scene]
    watch: str
    """What to watch in it."""


class KindDisplay(Protocol):
    """The part of a kind's `Display` that is used here. `acdm.authoring` has the whole record."""

    @property
    def editor(self) -> Editor | None:
        """How the problem is built by hand, if it can be."""

    @property
    def own_scene(self) -> OwnScene | None:
        """The scene that replaces the usual race, if there is one."""
