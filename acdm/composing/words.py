"""A chapter's words, which are kept in a Markdown file."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from acdm.composing.outline import Outline, WordsError, latest
from acdm.composing.questions import CHALLENGE, PREDICT, SKETCH, question_of
from acdm.player.story import Question, Story

HEADLINE, STORY, FORMULA, PROMPT = "Headline", "Story", "Formula", "Prompt"
OFFLINE_PROMPT, DERIVATION, IN_THE_PAPER = "Prompt without a server", "Derivation", "In the paper"


class ChapterWords(NamedTuple):
    """All that a chapter says apart from its picture and its verdict, in the player's markup."""

    title: str
    """Two to four words, for the list of chapters."""
    story: Story
    offline_prompt: str
    """What an export asks in place of the prompt, if the file has that."""
    below: str
    """The derivation and the place in the paper, as Markdown with their headings."""
    questions: tuple[Question, ...]
    """At most a prediction or a sketch, which comes before the story, and a challenge."""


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
    needed, long = (HEADLINE, STORY, PROMPT), (DERIVATION, IN_THE_PAPER)
    asked = (PREDICT, SKETCH, CHALLENGE)
    found = outline.named(needed, (FORMULA, OFFLINE_PROMPT, *long, *asked))
    if PREDICT in found and SKETCH in found:
        raise outline.mistake(found[SKETCH].heading, "a chapter has a prediction or a sketch")
    claim, text, prompt = (outline.paragraph(found[name]) for name in needed)
    formula = outline.formula(found[FORMULA]) if FORMULA in found else ()
    return ChapterWords(
        outline.title,
        Story(claim, text, prompt, formula=formula),
        outline.paragraph(found[OFFLINE_PROMPT]) if OFFLINE_PROMPT in found else "",
        "\n\n".join(f"### {name}\n\n{found[name].source}" for name in long if name in found),
        tuple(question_of(outline, found[name]) for name in asked if name in found),
    )
