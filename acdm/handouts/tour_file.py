"""Reading and writing a tour's file. docs/teaching.md describes its two versions."""

import os
import re
import tomllib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import fields, replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import tomli_w

from acdm.assets import ASSETS
from acdm.errors import InputError
from acdm.handouts.tour import WORDS, Stop
from acdm.lessons.index import LESSONS
from acdm.player.inline import MarkupError, markup_in
from acdm.player.rich_text import tree_of
from acdm.player.story import MOST_CHOICES

VERSION = 2
BUILT_IN = ASSETS / "tour.toml"
_FIELDS = [field.name for field in fields(Stop) if field.name != "is_literal"]
_OF_VERSION_1 = _FIELDS[: _FIELDS.index("text")]
_KINDS: dict[str, tuple[type, str]] = {
    "choices": (list, 'a list of texts, such as ["It grows", "It shrinks"]'),
    "right": (int, "a whole number, such as 2"),
    "number": (int, "a whole number, such as 2"),
    "mark": (bool, "true or false"),
    "short": (bool, "true or false"),
}
"""The type of each field that is not a text, and how to describe it."""


class FieldError(InputError):
    """A fault in one field of a stop, with its mend."""

    def __init__(self, field: str, cause: str) -> None:
        super().__init__(f"{field}: {cause}")
        self.field, self.cause = field, cause


def tour_path() -> Path:
    """The file that ``ACDM_TOUR`` names, or else the built-in tour."""
    return Path(os.environ.get("ACDM_TOUR") or BUILT_IN)


def read_tour(path: Path | None = None) -> list[Stop]:
    """The stops in a file; by default, in the one that the app shows."""
    path = path or tour_path()
    try:
        return parse_tour(path.read_text(encoding="utf-8-sig"))
    except OSError as error:
        cause = f"{error.strerror}."
    except UnicodeDecodeError:
        cause = "it must be saved as UTF-8."
    except InputError as error:
        cause = str(error)
    raise InputError(f"The tour in {path.name} cannot be read: {cause}")


def parse_tour(text: str, most_stops: int | None = None) -> list[Stop]:
    """The checked stops in a file's text, or `InputError` with the stop, the field and the mend."""
    try:
        content = tomllib.loads(text)
    except (ValueError, RecursionError) as error:  # A huge integer is no TOMLDecodeError.
        hint = " In a text with LaTeX, use 'single quotes'." * ("Unescaped" in str(error))
        raise InputError(f"it is not TOML. {error}.{hint}") from None
    version, entries = content.get("version", 1), content.get("stop")
    if isinstance(version, bool) or version not in (1, VERSION):
        raise InputError(f"its version is {version!r}, and this acdm reads 1 and {VERSION}.")
    if not (entries and isinstance(entries, list) and all(isinstance(e, dict) for e in entries)):
        raise InputError("it has no stop. Begin each with the line [[stop]].")
    if most_stops and len(entries) > most_stops:
        raise InputError(f"it has {len(entries)} stops, and may have {most_stops}. Split it.")
    stops: list[Stop] = []
    for at, entry in enumerate(entries, 1):
        try:
            stops.append(_stop(entry, at, version))
            check(stops[-1])
            check_number(stops[-1], stops[:-1], len(entries))
        except FieldError as error:
            name = f" ({str(entry['name'])[:40]!r})" if "name" in entry else ""
            raise InputError(f"stop {at}{name}, field {error}") from None
    return stops


def tour_text(stops: Sequence[Stop]) -> str:
    """The text of a file of the latest version, which shows these stops as they are shown now."""
    blank, entries = Stop(""), []
    for stop in map(in_markdown, stops):
        entry = {key: getattr(stop, key) for key in _FIELDS}
        entry = {key: value for key, value in entry.items() if value != getattr(blank, key)}
        entries.append(f"[[stop]]\n{tomli_w.dumps(entry, multiline_strings=True)}")
    return "\n".join([f"version = {VERSION}\n", *entries])


def in_markdown(stop: Stop) -> Stop:
    """The stop with any literal words escaped, so that as Markdown they read the same."""
    if not stop.is_literal:
        return stop
    escaped: dict[str, Any] = {
        field: re.sub(r"[\\`*_\[\]<>$~&{]", r"\\\g<0>", getattr(stop, field)) for field in WORDS
    }
    return replace(stop, is_literal=False, **escaped)


def check(stop: Stop) -> None:
    """Raise `FieldError` unless the stop can be shown."""
    if stop.page is None:
        for field in ("settings", "control", "experiment", "mark", "fallback"):
            if getattr(stop, field):
                raise FieldError(field, 'it needs a picture. Add a page, such as page = "spd".')
        if not (stop.text or stop.title or stop.claim or stop.question):
            raise FieldError("page", "it is missing. Give the stop a page, or a text.")
    else:
        _check_scene(stop)
    if stop.choices and not 2 <= len(stop.choices) <= MOST_CHOICES:
        raise FieldError("choices", f"give 2 to {MOST_CHOICES} of them.")
    if (stop.choices or stop.mark) and not stop.question:
        raise FieldError("question", "it is missing, though the room is asked for an answer.")
    if stop.choices and stop.mark:
        raise FieldError("mark", "a question has choices or a mark. Remove one of them.")
    if not 0 <= stop.right <= len(stop.choices):
        raise FieldError("right", f"it must count one of the {len(stop.choices)} choices, from 1.")
    for field in () if stop.is_literal else (*WORDS, "choices", "text", "notes"):
        read = tree_of if field in ("text", "notes") else markup_in
        try:
            for text in stop.choices if field == "choices" else [getattr(stop, field)]:
                read(text)
        except MarkupError as error:
            raise FieldError(field, f"{error}.") from None


def _stop(entry: Mapping[str, Any], at: int, version: int) -> Stop:
    values: dict[str, Any] = {"name": f"stop-{at}", "is_literal": version == 1}
    for key, value in entry.items():
        if key not in _FIELDS:
            mend = _nearest(key, _FIELDS)
            raise FieldError(key[:40], f"a stop has no such field. {mend}")
        if version == 1 and key not in _OF_VERSION_1:
            raise FieldError(key, f"put the line version = {VERSION} at the top of the file.")
        kind, wanted = _KINDS.get(key, (str, "a text in quotes"))
        is_scalar = version == 1 or not isinstance(value, list | dict)
        if type(value) is not kind and not (kind is str and is_scalar):
            raise FieldError(key, f"it must be {wanted}.")
        values[key] = tuple(map(str, value)) if kind is list else kind(value)
    if "page" in values:
        with suppress(ValueError):  # A whole link serves too.
            values["page"], query = page_and_query(values["page"])
            values["settings"] = "&".join(filter(None, [query, values.get("settings")]))
    elif version == 1:
        raise FieldError("page", f"it is missing. A stop without one needs version = {VERSION}.")
    return Stop(**values)


def _check_scene(stop: Stop) -> None:
    for field, page in (("page", stop.page), ("fallback", stop.fallback.partition("?")[0])):
        if page not in LESSONS:
            mend = _nearest(str(page), [*LESSONS])
            raise FieldError(field, f"{str(page)[:40]!r} is no page with a picture. {mend}")
    settings = stop.resolve({})
    if settings.notices:
        raise FieldError("settings", settings.notices[0].replace("was ignored", "cannot be used"))
    if stop.control not in ("", *settings.values):
        mend = _nearest(stop.control, [*settings.values])
        raise FieldError("control", f"the page has no setting {stop.control[:40]!r}. {mend}")
    asked = (one for one in settings.view.questions if one.kind == "predict")
    if stop.mark and all(question.answers for question in asked):
        raise FieldError("mark", "this picture has nothing to mark. Give the question choices.")
    if stop.experiment and not stop.control:
        raise FieldError("control", "it is missing. Name the setting that the experiment changes.")
    if stop.experiment:
        tried = replace(stop, fallback="").resolve({stop.control: stop.experiment})
        if tried.notices:
            raise FieldError(
                "experiment", tried.notices[0].replace("was ignored", "cannot be used")
            )


def check_number(stop: Stop, others: Sequence[Stop], count: int) -> None:
    """Raise `FieldError` unless the stop's number, if it has one, is free in a tour so long."""
    taken = {other.number for other in others}
    if stop.number and (not 1 <= stop.number <= count or stop.number in taken):
        raise FieldError("number", f"it must be from 1 to {count}, and no other stop's.")


def page_and_query(link: str) -> tuple[str, str]:
    """The parts of a page's name, path or whole URL. A malformed URL raises `ValueError`."""
    parts = urlsplit(link)
    return parts.path.strip("/").rpartition("/")[2], parts.query


def _nearest(word: str, known: Sequence[str]) -> str:
    if close := get_close_matches(word[:40], known, 1):
        return f"Did you mean {close[0]!r}?"
    return f"Use one of {', '.join(filter(None, known))}."
