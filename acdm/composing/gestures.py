"""From what the user did in the picture to new settings, and from settings to the toolbar.

The socket and Streamlit's own channel both come through here, so a gesture means the same on each.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from acdm.composing import knobs, pins
from acdm.composing.editor import Changes, Edit
from acdm.composing.page_settings import MOST_PINS, PINS, PageSettings
from acdm.composing.view import Texts
from acdm.errors import InputError
from acdm.specs.drawings import LONGEST_DRAWING, TOO_LARGE
from acdm.specs.uploads import OwnData

MOST_STEPS, MOST_POINTS = 50, 1000
Uploads = Callable[[PageSettings], OwnData | None]
"""A function that finds the visitor's files for the problem in some settings."""


class Gesture(NamedTuple):
    """One thing that the user did: a knob's new value, or an edit."""

    changes: Texts
    edit: Edit | None = None


def read_texts(sent: Any) -> dict[str, str]:
    """Settings as the browser sent them, which may be any JSON."""
    if not isinstance(sent, dict) or not all(isinstance(text, str) for text in sent.values()):
        raise InputError("The browser sent settings that cannot be read. Reload the page.")
    return dict(sent)


def read_gestures(sent: Any) -> list[Gesture]:
    """Gestures as the browser sent them, which may be any JSON."""
    try:
        if len(sent) > MOST_STEPS:
            raise ValueError
        return [
            Gesture(read_texts(one.get("changes", {})), _read_edit(one.get("edit"))) for one in sent
        ]
    except (TypeError, ValueError, KeyError, AttributeError, OverflowError):
        raise InputError(
            "The browser sent a gesture that cannot be read. Reload the page."
        ) from None


def after(
    settings: PageSettings, gestures: Sequence[Gesture], uploads: Uploads
) -> tuple[PageSettings, str]:
    """The settings after the gestures, and why the last was refused, if it was."""
    refusal = ""
    for gesture in gestures:
        try:
            changes = _changes(settings, gesture.edit, uploads) if gesture.edit else gesture.changes
            if any(len(text) > LONGEST_DRAWING for text in changes.values()):
                raise InputError(TOO_LARGE)
            following = settings.lesson.resolve(settings.changed(changes))
            if following.notices:
                raise InputError(following.notices[0])
            settings, refusal = following, ""
        except InputError as error:
            refusal = str(error)
    return settings, refusal


def may_build(settings: PageSettings, gestures: Sequence[Gesture]) -> bool:
    """Whether `after` may need the problem itself, which can be long work."""
    editor = settings.editor
    has_edit = any(gesture.edit for gesture in gestures)
    changes_kind = any("problem" in gesture.changes for gesture in gestures)
    return has_edit and (changes_kind or bool(editor and editor.builds))


def toolbar_state(settings: PageSettings, keys: Sequence[str] | None = None) -> dict[str, Any]:
    """What the player needs to offer changes. ``keys`` names other knobs than the page's own."""
    shown = filter(None, map(settings.control, knobs.knob_keys(settings) if keys is None else keys))
    names = pins.labels(settings)
    return {
        # A long typed matrix stays on the server, which adds it to whatever comes back.
        "texts": {
            key: text for key, text in settings.texts.items() if len(text) <= LONGEST_DRAWING
        },
        "knobs": [knobs.knob(option, settings.values[option.key])._asdict() for option in shown],
        "pins": names,
        "free_pins": MOST_PINS - len(names) if PINS.key in settings.values else None,
        "can_reset": any(settings.texts.get(key) != text for key, text in _reset(settings).items()),
    }


def with_long_texts(sent: Texts, held: Texts) -> dict[str, str]:
    """The browser's settings, completed by those that were too long to send to it."""
    return {key: text for key, text in held.items() if len(text) > LONGEST_DRAWING} | dict(sent)


def _read_edit(sent: Any) -> Edit | None:
    if sent is None:
        return None
    points = tuple((float(x), float(y)) for x, y in sent["points"])
    if len(points) > MOST_POINTS or not all(abs(x) + abs(y) < 1e30 for x, y in points):
        raise ValueError
    if sent["action"] not in ("drag", "nudge", "tap", "remove", "stroke"):
        raise ValueError
    return Edit(str(sent["key"])[:100], sent["action"], str(sent["tool"])[:100], points)


def _changes(settings: PageSettings, edit: Edit, uploads: Uploads) -> Changes:
    if edit.key == "reset":
        return _reset(settings)
    if edit.key == "pin" and PINS.key in settings.values:
        return {PINS.key: pins.with_pin(settings)}
    if edit.key == "unpin" and PINS.key in settings.values and edit.tool.isdecimal():
        return {PINS.key: pins.without_pin(settings, int(edit.tool))}
    if settings.view.edit and (changes := settings.view.edit(settings.values, edit)):
        return changes
    if edit.key == "start" and edit.points:
        return {"start": "{:.4g},{:.4g}".format(*edit.points[-1])}
    editor = settings.editor
    return editor.apply(settings.values, uploads(settings), edit) if editor else {}


def _reset(settings: PageSettings) -> Changes:
    if settings.view.words:
        return settings.lesson.resolve(settings.view_texts).texts
    editor = settings.editor
    if editor and editor.reset:
        return editor.reset(settings.values)
    keys = {"start", *(editor.keys if editor else ())}
    return {o.key: o.spell(o.default) for o in settings.options if o.key in keys}
