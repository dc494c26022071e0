"""A Markdown file as a title and sections. It is read again whenever it is saved."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import TypeVar

from markdown_it.token import Token

from acdm.errors import InputError
from acdm.player.formula import Tree, math_of
from acdm.player.inline import MarkupError, markup_of, reader

Content = TypeVar("Content")
_PACKAGE_PARENT = Path(__file__).parents[2]
_ONLY_PARAGRAPHS = "only headings with ## and paragraphs can stand here"


class WordsError(InputError):
    """A mistake in a file of words. Its message begins with the file and the line."""


@dataclass
class Section:
    """A heading, and what stands under it."""

    heading: Token
    blocks: list[Token] = field(default_factory=list)
    """Its paragraphs, and its formulas between ``$$``, in order."""
    items: list[Token] = field(default_factory=list)
    others: list[Token] = field(default_factory=list)
    """Tables, quotations and whatever else the player cannot show."""
    source: str = ""

    @property
    def name(self) -> str:
        """The heading, with only its first letter a capital."""
        return self.heading.content.capitalize()


class Outline:
    """A Markdown file as one ``#`` title and its ``##`` sections."""

    def __init__(self, path: Path) -> None:
        self._path = path
        try:
            text = path.read_text(encoding="utf-8-sig")
        except OSError as error:
            raise self.mistake(None, f"the file cannot be read: {error.strerror}") from None
        except UnicodeDecodeError as error:
            line = error.object[: error.start].count(b"\n")
            raise self.mistake(None, "the file must be saved as UTF-8", line) from None
        tokens, lines = reader().parse(text), text.split("\n")
        if not tokens or tokens[0].tag != "h1":
            raise self.mistake(None, "the file must begin with a title, such as # Send a scout")
        self.title = self.markup(tokens[1])
        self.sections: list[Section] = []
        for opening, token in pairwise(tokens[2:]):
            self._take(opening, token)
        starts = [*(_line_of(section.heading) for section in self.sections), len(lines)]
        for section, (start, end) in zip(self.sections, pairwise(starts), strict=True):
            section.source = "\n".join(lines[start + 1 : end]).strip()

    def _take(self, opening: Token, token: Token) -> None:
        if token.nesting < 0 or token.tag in ("h2", "p", "ul", "li"):
            return
        if token.type == "inline" and opening.tag == "h2":
            self.sections.append(Section(token))
        elif not self.sections:
            raise self.mistake(token, "this must stand under a heading that begins with ##")
        elif token.type == "math_block" or (token.type == "inline" and opening.tag == "p"):
            is_item = token.type == "inline" and opening.level
            (self.sections[-1].items if is_item else self.sections[-1].blocks).append(token)
        else:
            self.sections[-1].others.append(token)

    def named(
        self, needed: Sequence[str], optional: Sequence[str], repeated: Collection[str] = ()
    ) -> dict[str, Section]:
        """The sections by name. Those with a ``repeated`` name are allowed, and left out."""
        known, found = [*needed, *optional, *repeated], dict[str, Section]()
        for section in self.sections:
            name = section.name
            if name not in known or name in found:
                cause = "stands twice" if name in found else f"is not one of {', '.join(known)}"
                raise self.mistake(section.heading, f"the heading {name!r} {cause}")
            if name not in repeated:
                found[name] = section
        if missing := [name for name in needed if name not in found]:
            raise self.mistake(None, f"the file has no ## {missing[0]}")
        return found

    def passage(self, section: Section, may_list: bool = False) -> list[str | Tree]:
        """The section's paragraphs in the player's markup, and its formulas, in order."""
        if section.others:
            raise self.mistake(section.others[0], _ONLY_PARAGRAPHS)
        if section.items and not may_list:
            raise self.mistake(section.items[0], "the player cannot show a list")
        return [
            self.markup(token) if token.type == "inline" else self._math(token)
            for token in section.blocks
        ]

    def paragraphs(self, section: Section, may_list: bool = False) -> list[str]:
        """The paragraphs of a section that holds no formula between ``$$``."""
        for token in section.blocks:
            if token.type != "inline":
                raise self.mistake(token, "a formula between $$ cannot stand here. Use one $")
        return [str(words) for words in self.passage(section, may_list)]

    def paragraph(self, section: Section, may_list: bool = False) -> str:
        """The one paragraph of a section."""
        paragraphs = self.paragraphs(section, may_list)
        if len(paragraphs) != 1:
            place, name = [section.heading, *section.blocks][-1], section.heading.content
            raise self.mistake(place, f"there must be one paragraph under ## {name}")
        return paragraphs[0]

    def formula(self, section: Section) -> tuple[Tree, ...]:
        """The lines of a section that holds only formulas between ``$$``."""
        lines = self.passage(section)
        for token, line in zip(section.blocks, lines, strict=True):
            if isinstance(line, str):
                raise self.mistake(token, "each line of a formula stands between $$ and $$")
        return tuple(line for line in lines if isinstance(line, Tree))

    def markup(self, token: Token) -> str:
        """A paragraph or a heading, as the player writes it."""
        try:
            return markup_of(token)
        except MarkupError as error:
            raise self.mistake(token, str(error), error.lines_down) from None

    def _math(self, token: Token) -> Tree:
        try:
            return math_of(token.content)
        except MarkupError as error:
            raise self.mistake(token, str(error)) from None

    def mistake(self, token: Token | None, cause: str, lines_down: int = 0) -> WordsError:
        """The error for a mistake at this token, or with None at the top of the file."""
        line = 1 + lines_down + (_line_of(token) if token else 0)
        is_ours = self._path.is_relative_to(_PACKAGE_PARENT)
        name = self._path.relative_to(_PACKAGE_PARENT) if is_ours else self._path
        return WordsError(f"{name.as_posix()}, line {line}: {cause}.")


def latest(path: Path, read: Callable[[Outline], Content]) -> Content:
    """What ``read`` makes of the file as it is now. An unchanged file is not parsed again."""
    try:
        saved = path.stat()
    except OSError:
        return read(Outline(path))
    content: Content = _parsed(path, read, saved.st_mtime_ns, saved.st_size)
    return content


@lru_cache(maxsize=256)
def _parsed(path: Path, read: Callable[[Outline], Content], *_version: int) -> Content:
    return read(Outline(path))


def _line_of(token: Token) -> int:
    return token.map[0] if token.map else 0
