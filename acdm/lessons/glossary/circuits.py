"""The glossary's terms for circuits, trees and cycles."""

from acdm.player.story import Term

TERMS: list[Term] = []
