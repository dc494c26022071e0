"""The glossary's terms for lower bounds and rivals."""

from acdm.player.story import Term

TERMS: list[Term] = []
