"""The glossary's terms for the proof."""

from acdm.player.story import Term

TERMS: list[Term] = []
