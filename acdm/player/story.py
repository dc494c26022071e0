"""The words that stand beside a picture, and the terms that explain themselves."""

from typing import NamedTuple


class Story(NamedTuple):
    """What a chapter or a tour stop says, in the markup that `Sheet` describes."""

    claim: str
    """The one thing that the picture shows, as a headline."""
    text: str = ""
    """Two or three sentences on how to read the picture, and why it matters."""
    prompt: str = ""
    """What to move, and what to look for."""
    question: str = ""
    answer: str = ""
    """It stays hidden until the reader asks for it."""
    experiment: tuple[str, ...] = ()
    """The key of the setting that answers the question, its usual text, and the text to try."""


class Term(NamedTuple):
    """A word or a symbol that explains itself wherever the player writes it."""

    key: str
    """Pointing at the term lights the marks that have this among their ``terms``."""
    name: str
    """How the glossary lists it, in markup."""
    pattern: str
    """A regular expression for whole words, in which a subscript is spelled ``L_i``."""
    meaning: str
    """One or two plain sentences, in markup."""
    colour: str = ""
    """The colour of its marks. The term is written in it, and lights every mark that has it."""
    pages: tuple[str, ...] = ()
    """The addresses of the pages on which it has this meaning; by default, all."""


def as_plain(text: str) -> str:
    """Return markup that reads as ``text`` does: a word joiner breaks up whatever is markup."""
    return text.replace("[", "[\u2060").replace("{", "\u2060{")
