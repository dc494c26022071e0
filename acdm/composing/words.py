"""Words that are kept in Markdown files, and read again whenever a file is saved."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, lru_cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple, TypeVar

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.attrs import attrs_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

from acdm.errors import InputError
from acdm.player.inline import MarkupError, markup_of
from acdm.player.story import Story

Content = TypeVar("Content")
HEADLINE, STORY, PROMPT, NOTES = "Headline", "Story", "Prompt", "Notes"
OFFLINE_PROMPT = "Prompt without a server"
_PACKAGE_PARENT = Path(__file__).parents[2]


class WordsError(InputError):
    """A mistake in a file of words. Its message begins with the file and the line."""


@dataclass
class Section:
    """A heading, with the paragraphs and the list items under it."""

    heading: Token
    paragraphs: list[Token] = field(default_factory=list)
    items: list[Token] = field(default_factory=list)


class Outline:
    """A Markdown file as one ``#`` title and its ``##`` sections."""

    def __init__(self, path: Path) -> None:
        self._path = path
        try:
            tokens = _reader().parse(path.read_text(encoding="utf-8-sig"))
        except OSError as error:
            raise self.mistake(None, f"the file cannot be read: {error.strerror}") from None
        except UnicodeDecodeError as error:
            line = error.object[: error.start].count(b"\n")
            raise self.mistake(None, "the file must be saved as UTF-8", line) from None
        if not tokens or tokens[0].tag != "h1":
            raise self.mistake(None, "the file must begin with a title, such as # Send a scout")
        self.title = self.markup(tokens[1])
        self.sections: list[Section] = []
        for opening, token in pairwise(tokens[2:]):
            self._take(opening, token)

    def _take(self, opening: Token, token: Token) -> None:
        if token.type == "inline" and opening.tag == "h2":
            self.sections.append(Section(token))
        elif token.type == "inline" and opening.tag == "p" and self.sections:
            section = self.sections[-1]
            (section.items if opening.level else section.paragraphs).append(token)
        elif token.type == "inline":
            raise self.mistake(token, "this must stand under a heading that begins with ##")
        elif token.tag not in ("h2", "p", "ul", "li") and token.nesting >= 0:
            raise self.mistake(token, "only headings with ## and paragraphs can stand here")

    def markup(self, token: Token) -> str:
        """A paragraph or a heading, as the player writes it."""
        try:
            return markup_of(token)
        except MarkupError as error:
            raise self.mistake(token, str(error), error.lines_down) from None

    def mistake(self, token: Token | None, cause: str, lines_down: int = 0) -> WordsError:
        """The error for a mistake at this token, or with None at the top of the file."""
        line = 1 + lines_down + (token.map[0] if token and token.map else 0)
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


@cache
def _reader() -> MarkdownIt:
    return MarkdownIt("js-default").use(dollarmath_plugin).use(attrs_plugin, spans=True)


class ChapterWords(NamedTuple):
    """All that a chapter says apart from its picture and its verdict, in the player's markup."""

    title: str
    """Two to four words, for the list of chapters."""
    story: Story
    notes: tuple[str, ...]
    """Paragraphs that stand under the picture."""
    offline_prompt: str
    """What an export asks in place of the prompt, if the file has that."""


@dataclass(frozen=True)
class WordsFile:
    """The Markdown file of a chapter's words."""

    path: Path

    def read(self) -> ChapterWords:
        """The words as they are now, or `WordsError`."""
        return latest(self.path, _chapter_words)

    @property
    def title(self) -> str:
        """The title; or the file's name, so that a mistake in it spoils no other chapter."""
        try:
            return self.read().title
        except WordsError:
            return self.path.name


def _chapter_words(outline: Outline) -> ChapterWords:
    known, texts = (HEADLINE, STORY, PROMPT, OFFLINE_PROMPT, NOTES), dict[str, list[str]]()
    for section in outline.sections:
        name = section.heading.content.capitalize()
        if name not in known or name in texts:
            cause = "stands twice" if name in texts else f"is not one of {', '.join(known)}"
            raise outline.mistake(section.heading, f"the heading {name!r} {cause}")
        if section.items:
            raise outline.mistake(section.items[0], "the player cannot show a list")
        if name != NOTES and len(section.paragraphs) != 1:
            place = [section.heading, *section.paragraphs][-1]
            raise outline.mistake(place, f"there must be one paragraph under ## {name}")
        texts[name] = [outline.markup(paragraph) for paragraph in section.paragraphs]
    if missing := [name for name in (HEADLINE, STORY, PROMPT) if name not in texts]:
        raise outline.mistake(None, f"the file has no ## {missing[0]}")
    story = Story(texts[HEADLINE][0], texts[STORY][0], texts[PROMPT][0])
    offline_prompt = "".join(texts.get(OFFLINE_PROMPT, ()))
    return ChapterWords(outline.title, story, tuple(texts.get(NOTES, ())), offline_prompt)
