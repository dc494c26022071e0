"""A stop as the fields of a form, and the stop that a filled form describes."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, urlencode

from acdm.composing.knobs import knob_keys
from acdm.composing.links import MINE, NOT_SETTINGS
from acdm.composing.page_settings import CHAPTER, PINS
from acdm.errors import InputError
from acdm.handouts.following import follow
from acdm.handouts.own_tour import edition_of, without
from acdm.handouts.tour import Stop
from acdm.handouts.tour_file import FieldError, check, check_number, page_and_query

Values = Mapping[str, Any]
LINK = "link"
"""The one field for a stop's page and settings."""


class Revision(NamedTuple):
    """What becomes of a filled form."""

    stop: Stop
    """The stop with all the edits that can be made."""
    unsaved: Values
    """The other edits, as they were typed."""
    fault: FieldError | None = None


def values_of(stop: Stop) -> dict[str, Any]:
    """What each field shows. Choices stand one on a line."""
    values = asdict(stop) | {"choices": "\n".join(stop.choices), LINK: ""}
    if stop.page is not None:
        values[LINK] = f"/{stop.page}?{stop.settings}".removesuffix("?")
    return {key: values[key] for key in values if key not in ("page", "settings", "is_literal")}


def controls_of(stop: Stop) -> dict[str, str]:
    """The label of each setting that can be the stop's control, the picture's own knobs first."""
    if stop.page is None:
        return {}
    settings = stop.resolve({})
    others = [key for key in settings.values if key not in (CHAPTER, "view", PINS.key)]
    options = map(settings.control, [*knob_keys(settings), *others, stop.control])
    return {option.key: option.label for option in options if option}


def revise(stops: Sequence[Stop], place: int, typed: Values) -> Revision:
    """Apply a form to the stop at a place. One faulty field does not hold back the others."""
    stop, shown = stops[place - 1], values_of(stops[place - 1])
    edits = {key: value for key, value in typed.items() if value != shown[key]}
    others = without(stops, place)
    try:
        return Revision(_edited(stop, edits, others), {})
    except FieldError as error:
        fault = error
    # First all but the field at fault, since some edits are valid only together.
    field = LINK if fault.field in ("page", "settings") else fault.field
    for keys in [[key for key in edits if key != field], *([key] for key in edits)]:
        with suppress(FieldError):
            stop = _edited(stop, {key: edits[key] for key in keys if key in edits}, others)
            edits = {key: value for key, value in edits.items() if key not in keys}
    return Revision(stop, edits, FieldError(field, fault.cause) if edits else None)


def _edited(stop: Stop, edits: Values, others: Sequence[Stop]) -> Stop:
    changes = dict(edits)
    if "choices" in changes:
        changes["choices"] = tuple(filter(None, map(str.strip, changes["choices"].split("\n"))))
        if not changes["choices"]:
            changes.setdefault("right", 0)
    if LINK in changes:
        stop = _with_picture(stop, changes.pop(LINK).strip())
    stop = replace(stop, **changes)
    if stop.page is None and not (stop.text or stop.title or stop.claim or stop.question):
        raise FieldError("text", "a stop needs a picture, a title or a text. Give it one.")
    check(stop)
    if "name" in edits and stop.name in {"", *(other.name for other in others)}:
        raise FieldError("name", "give the stop a name that no other has.")
    check_number(stop, others, len(others) + 1)
    try:
        edition_of([*others, stop])
    except InputError as error:
        raise FieldError(max(edits, key=lambda key: len(str(edits[key]))), str(error)) from None
    return stop


def _with_picture(stop: Stop, link: str) -> Stop:
    """The stop with a link's picture, less whatever made sense only with the old one."""
    if not link:
        bare = replace(stop, page=None, settings="", control="", experiment="")
        return replace(bare, mark=False, fallback="")
    page, settings = _picture_at(link)
    new = replace(stop, page=page, settings=settings)
    check(Stop("", page, settings))
    shown = new.resolve({})
    if stop.page is None or stop.resolve({}).view is not shown.view:
        new = replace(new, fallback="")
    if stop.page is None or stop.control not in ("", *shown.values):
        new = replace(new, control=next(iter(knob_keys(shown)), ""), experiment="")
    return new


def _picture_at(link: str) -> tuple[str, str]:
    try:
        page, written = page_and_query(link)
    except ValueError as error:
        raise FieldError(LINK, f"it is not a link: {error}.") from None
    query = dict(parse_qsl(written, True))
    if page != "tour":
        settings = {key: text for key, text in query.items() if key not in NOT_SETTINGS}
        return page, urlencode(settings, safe=",")
    if MINE in query:
        raise FieldError(LINK, "it leads to your own tour. Duplicate that stop instead.")
    try:
        linked = follow(f"tour?{written}").settings
    except InputError as error:
        raise FieldError(LINK, str(error)) from None
    return linked.lesson.path, linked.query
