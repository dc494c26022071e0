"""A topic of the glossary, read from its Markdown file.

Each term is a ``##`` heading and a paragraph. A list under them may give its ``key``, the regular
expression that it ``matches``, its ``colour``, its ``pages``, and where it is ``taught``.
"""

import re
from typing import NamedTuple

from markdown_it.token import Token

from acdm.composing.outline import Outline, Section
from acdm.drawing.palette import COLOURS
from acdm.player.story import Term

_FIELDS = ("key", "matches", "colour", "pages", "taught")


class Topic(NamedTuple):
    """Some terms under one title."""

    title: str
    terms: list[Term]


def topic_of(outline: Outline) -> Topic:
    """The file's terms, in its order."""
    terms: dict[str, Term] = {}
    for section in outline.sections:
        term = _term(outline, section)
        if terms.setdefault(term.key, term) is not term:
            raise outline.mistake(section.heading, f"an earlier term has the key {term.key!r}")
    return Topic(outline.title, list(terms.values()))


def usual_pattern(name: str) -> str:
    """A word also matches with a capital and in the plural; a symbol, only as it is."""
    if re.fullmatch("[a-z][a-z -]+", name):
        return f"[{name[0].upper()}{name[0]}]{name[1:]}s?"
    spelled = re.sub(r"([_^])\{([^}]*)\}", r"\1\2", name)
    # Not re.escape, some of whose escapes JavaScript refuses.
    return re.sub(r"[\^$\\.*+?()[\]{}|]", r"\\\g<0>", spelled)


def _term(outline: Outline, section: Section) -> Term:
    name = outline.markup(section.heading)
    given = dict(_field(outline, item) for item in section.items)
    return Term(
        given.get("key", name.replace(" ", "-")),
        name,
        given.get("matches", usual_pattern(name)),
        outline.paragraph(section, may_list=True),
        given.get("colour", ""),
        tuple(page.lstrip("/") for page in given.get("pages", "").replace(",", " ").split()),
        given.get("taught", ""),
    )


def _field(outline: Outline, item: Token) -> tuple[str, str]:
    name, _, value = (part.strip(" `") for part in item.content.partition(":"))
    if name not in _FIELDS or not value:
        raise outline.mistake(item, f"write one of {', '.join(_FIELDS)}, a colon, and its value")
    if name == "colour" and value not in COLOURS:
        raise outline.mistake(item, f"{value!r} is no colour. They are {', '.join(COLOURS)}")
    if name == "matches":
        try:
            if re.fullmatch(value, ""):
                raise re.error("it matches an empty text")
        except re.error as error:
            raise outline.mistake(item, f"the pattern cannot be used: {error.msg}") from None
    return name, value
