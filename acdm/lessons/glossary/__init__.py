"""The one glossary, which feeds every page's player and the reference page."""

from pathlib import Path

from acdm.composing.outline import latest
from acdm.composing.terms import Topic, topic_of, usual_pattern
from acdm.drawing.palette import LOOKS
from acdm.methods.families import METHODS
from acdm.player.story import Term

FILES = ("basics", "momentum", "orders", "systems", "circuits", "proof", "limits", "arithmetic")
_TAUGHT = {
    "cd": "spd/bowl",
    "gd": "spd/one-slope",
    "acdm": "step/whole-iteration",
    "cg": "limits/meet-cg",
    "nu-acdm": "estimate-sequences/chances",
    "sor": "spd/why-random",
}
_METHODS = [  # The longest names come first, so that Simple ACDM is not found as ACDM.
    Term(one.key, one.name, usual_pattern(one.name), one.about, LOOKS[one.key].colour)._replace(
        taught=_TAUGHT.get(one.key, "")
    )
    for one in sorted(METHODS.values(), key=lambda method: -len(method.name))
]


def topics() -> list[Topic]:
    """Each file's terms. The first topic begins with the methods, as their records tell of them."""
    first, *rest = (latest(Path(__file__).with_name(f"{name}.md"), topic_of) for name in FILES)
    return [first._replace(terms=[*_METHODS, *first.terms]), *rest]


def terms_on(path: str) -> list[Term]:
    """The terms of the page at an address. Where two match, the earlier wins: the page's own."""
    terms = [term for topic in topics() for term in topic.terms]
    return [term for term in terms if path in term.pages] + [t for t in terms if not t.pages]
