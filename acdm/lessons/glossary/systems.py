"""The glossary's terms for linear systems and scans."""

from acdm.player.story import Term

TERMS: list[Term] = []
