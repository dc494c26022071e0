"""A chapter is a view with one claim, a few sentences and one thing to move."""

from collections.abc import Callable
from typing import Any

from acdm.composing.lesson import EditHook, View
from acdm.composing.request import Request, Settings
from acdm.drawing.scene import Scene
from acdm.player.story import Story
from acdm.specs.options import Option, SettingValues


def chapter(
    name: str,
    story: Story,
    compose: Callable[[Request[Settings]], Scene],
    settings: type[Settings],
    *,
    knob: str = "",
    problem: SettingValues | None = None,
    edit: EditHook | None = None,
    stand_in: Option[Any] | None = None,
) -> View[Any]:
    """A chapter, listed under a ``name`` of two to four words.

    ``knob`` is the key of the setting that gets a slider. A chapter without one offers a handle
    or buttons, whose edits go to ``edit``, or else to the editor of its ``problem``. That holds
    the settings of a problem from the catalogue, for a chapter that builds none of its own.
    Offline, the slider ``stand_in`` replaces the handle or the buttons.
    """
    return View(
        compose,
        settings,
        watch="",
        prose="",
        kinds=(problem["problem"],) if problem else (),
        example=problem or {},
        knobs=(knob,) if knob else (),
        is_built_here=problem is not None,
        can_pin=False,
        label=name,
        story=story,
        edit=edit,
        stand_in=stand_in,
    )
