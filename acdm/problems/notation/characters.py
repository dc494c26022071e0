"""A formula's characters in their plain forms, each remembering where it was typed."""

import re
import unicodedata
from itertools import groupby

from acdm.errors import InputError

MOST_CHARACTERS = 1000
_EXCERPT = 20
"""A message quotes so many characters on each side of a mistake."""
_LOOK_ALIKES = {
    **dict.fromkeys("−‐‑‒–—―˗➖", "-"),
    **dict.fromkeys("·×⋅∙•∗✕⨯", "*"),
    **dict.fromkeys("÷∕⁄", "/"),
    **dict.fromkeys("ˆ∧", "^"),
    "≔": "=",
    "\N{CYRILLIC SMALL LETTER HA}": "x",
    "\N{CYRILLIC SMALL LETTER U}": "y",
}


class Characters:
    """What was typed, and its ``plain`` form, in which 𝑥²−½ is x^(2)-(1/2)."""

    def __init__(self, typed: str) -> None:
        if len(typed) > MOST_CHARACTERS:
            raise InputError(f"The formula may have at most {MOST_CHARACTERS:,} characters.")
        pieces: list[tuple[int, str]] = []
        for is_raised, group in groupby(enumerate(typed), lambda pair: _has_form(pair[1], "super")):
            run = [(at, _plain(character)) for at, character in group]
            pieces += [(run[0][0], "^("), *run, (run[-1][0], ")")] if is_raised else run
        self.typed, self.plain = typed, "".join(text for _, text in pieces)
        self._origins = [at for at, text in pieces for _ in text] + [len(typed.rstrip())]
        for at, character in enumerate(typed[1:], 1):
            if _has_form(character, "fraction") and re.match("[0-9]", typed[at - 1]):
                cause = "a mixed number could be taken for a product. Write it as a decimal"
                raise self.mistake(self._origins.index(at), cause)

    def mistake(self, at: int, cause: str) -> InputError:
        """The error for this place in ``plain``. Its marker needs no font of fixed width."""
        place, typed = self._origins[at], self.typed.rstrip()
        first, last = max(place - _EXCERPT, 0), place + _EXCERPT
        marked = f"{'…' * (first > 0)}{typed[first:place]}►{typed[place:last]}"
        shown = "".join(
            one if one.isprintable() else " " if one.isspace() else "�" for one in marked
        )
        excerpt = shown + "…" * (last < len(typed))
        return InputError(f"At character {place + 1} of the formula, “{excerpt}”: {cause}.")


def _has_form(character: str, form: str) -> bool:
    return unicodedata.decomposition(character).startswith(f"<{form}>")


def _plain(character: str) -> str:
    if character.isspace() or unicodedata.category(character) == "Cf":
        return " "
    text = "".join(_LOOK_ALIKES.get(one, one) for one in unicodedata.normalize("NFKC", character))
    return f"({text})" if _has_form(character, "fraction") else text
