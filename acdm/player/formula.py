"""A line of LaTeX as a tree of MathML, which the player sets and brings to life.

``\\now{name}{…}`` writes the scene's number of that name under a part, and
``\\textcolor{colour}{…}`` gives a part a colour of the palette, which ties it to those marks.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from markdown_it.common.utils import unescapeAll

from acdm.player.inline import MarkupError, known_colour, mathml_of

_NUMBER_SIGN = "@"


class Math(NamedTuple):
    """An element of MathML. ``parts`` is the text of a token, or the children of any other."""

    tag: str
    attributes: dict[str, str]
    parts: "str | tuple[Math, ...]"


def math_of(latex: str) -> Math:
    """The tree for one line of a formula, or `MarkupError`."""
    plain = re.sub(r"\\now\{([\w-]+)\}", rf"\\underset{{\\text{{{_NUMBER_SIGN}\1}}}}", latex)
    try:
        return _tree(mathml_of(plain))._replace(attributes={"displaystyle": "true"})
    except MarkupError as error:
        raise MarkupError(f"in this formula, {error}") from None


def numbers_in(math: Math) -> Iterator[str]:
    """The name of each number that the formula asks of its scene."""
    if "data-number" in math.attributes:
        yield math.attributes["data-number"]
    for part in () if isinstance(math.parts, str) else math.parts:
        yield from numbers_in(part)


def _tree(node: Element) -> Math:
    parts, attributes = tuple(map(_tree, node)), dict(node.attrib)
    if colour := attributes.pop("mathcolor", ""):
        return Math("mrow", {"data-colour": known_colour(colour)}, parts)
    if node.tag == "menclose":  # Chromium has no such element.
        return Math("mrow", {"class": "acdm-struck"}, parts)
    if parts:
        is_wrapper = node.tag == "mrow" and len(parts) == 1 and not attributes
        return parts[0] if is_wrapper else Math(node.tag, attributes, parts)
    if (node.text or "").startswith("\\"):
        raise MarkupError(f"{node.text} is not known")
    text = unescapeAll(node.text or "")
    if node.tag == "mtext" and text.startswith(_NUMBER_SIGN):
        return Math("mtext", {"data-number": text[1:]}, "")
    if node.tag == "mo" and text in "*⊤" and not attributes:  # As a power, it needs no space.
        attributes = {"lspace": "0", "rspace": "0"}
    return Math(node.tag, attributes, text)
