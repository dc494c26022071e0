"""The glossary's terms for memory and arithmetic."""

from acdm.player.story import Term

TERMS: list[Term] = []
