"""The one glossary, which feeds every page's player and the reference page."""

from acdm.lessons.glossary import arithmetic, basics, circuits, limits, momentum, proof, systems
from acdm.player.story import Term

TOPICS: dict[str, list[Term]] = {
    "The problem and the race": basics.TERMS,
    "A step, and momentum": momentum.TERMS,
    "Linear systems": systems.TERMS,
    "Circuits": circuits.TERMS,
    "The proof": proof.TERMS,
    "Limits": limits.TERMS,
    "Memory and arithmetic": arithmetic.TERMS,
}
TERMS = {term.key: term for terms in TOPICS.values() for term in terms}


def terms_on(path: str) -> list[Term]:
    """The terms of the page at an address. Where two match, the earlier wins: the page's own."""
    own = [term for term in TERMS.values() if path in term.pages]
    return own + [term for term in TERMS.values() if not term.pages]
