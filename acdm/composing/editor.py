"""An editor is what lets one kind of problem be built by hand."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from acdm.drawing.handles import Tool
from acdm.drawing.scene import Panel, Scene
from acdm.specs.options import SettingValues
from acdm.specs.uploads import OwnData

Changes = Mapping[str, str]
"""New texts for some of a page's settings."""


class Edit(NamedTuple):
    """What the user did with a handle, a brush or a button, as the player reports it."""

    key: str
    action: Literal["drag", "nudge", "tap", "remove", "stroke"] = "tap"
    """A nudge is a drag by the arrow keys, and so may be only a few pixels long."""
    tool: str = ""
    points: tuple[tuple[float, float], ...] = ()
    """In the panel's coordinates: where a handle was and now is, or all of a stroke."""


@dataclass(frozen=True)
class Editor:
    """How gestures change a kind of problem. Every function takes the page's setting values."""

    apply: Callable[[SettingValues, OwnData | None, Edit], Changes]
    """The changes that an edit makes; none if it means nothing. It may raise `InputError`."""
    sketch: Callable[[SettingValues, OwnData | None], Scene]
    """The problem alone, with its handles, for when there is no run to show."""
    keys: tuple[str, ...]
    """The settings that gestures change, and that Reset puts back to their defaults."""
    reset: Callable[[SettingValues], Changes] | None = None
    """The changes that Reset makes, if it is not enough to restore those defaults."""
    builds: bool = False
    """Whether ``apply`` builds the problem, which the server must leave to a worker."""
    tools: tuple[Tool, ...] = ()
    """What the pointer can be set to do, such as painting white or black."""
    buttons: tuple[Tool, ...] = ()
    with_handles: Callable[[Panel, SettingValues], Panel] | None = None
    """Adds its handles to the panel of the plane, if that is where the problem is edited."""
