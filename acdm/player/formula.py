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
_TAGS = re.compile(r"m(ath|row|i|n|o|text|space|frac|sqrt|root|style|padded|phantom|table|tr|td)")
_SCRIPTS = ("msub", "msup", "msubsup", "munder", "mover", "munderover")
_ATTRIBUTES = re.compile(
    r"mathvariant|stretchy|fence|form|[lr]space|accent(under)?|displaystyle|scriptlevel|width"
    r"|m(in|ax)size|movablelimits|largeop|linethickness|columnalign|separator|symmetric"
)
"""LaTeX can also ask for a link, a class or a style. A lecturer's formula must get none."""


class Tree(NamedTuple):
    """An element of MathML, or of a slide's text. ``parts`` is its text, or else its children."""

    tag: str
    attributes: dict[str, str]
    parts: "str | tuple[Tree, ...]"


def math_of(latex: str) -> Tree:
    """The tree for one line of a formula, or `MarkupError`."""
    plain = re.sub(r"\\now\{([\w-]+)\}", rf"\\underset{{\\text{{{_NUMBER_SIGN}\1}}}}", latex)
    try:
        return _tree(mathml_of(plain))._replace(attributes={"displaystyle": "true"})
    except MarkupError as error:
        raise MarkupError(f"in this formula, {error}") from None


def numbers_in(math: Tree) -> Iterator[str]:
    """The name of each number that the formula asks of its scene."""
    if "data-number" in math.attributes:
        yield math.attributes["data-number"]
    for part in () if isinstance(math.parts, str) else math.parts:
        yield from numbers_in(part)


def _tree(node: Element) -> Tree:
    parts = _with_drawn_brackets(tuple(map(_tree, node)))
    attributes = {key: text for key, text in node.attrib.items() if _ATTRIBUTES.fullmatch(key)}
    tag = node.tag if _TAGS.fullmatch(node.tag) or node.tag in _SCRIPTS else "mrow"
    if colour := node.get("mathcolor"):
        return Tree("mrow", {"data-colour": known_colour(colour)}, parts)
    if node.tag == "menclose":  # Chromium has no such element.
        return Tree("mrow", {"class": "acdm-struck"}, parts)
    if parts:
        is_wrapper = tag == "mrow" and len(parts) == 1 and not attributes
        return parts[0] if is_wrapper else Tree(tag, attributes, parts)
    if (node.text or "").startswith("\\"):
        raise MarkupError(f"{node.text} is not known")
    text = unescapeAll(node.text or "")
    if node.tag == "mtext" and text.startswith(_NUMBER_SIGN):
        return Tree("mtext", {"data-number": text[1:]}, "")
    if node.tag == "mo" and text in "*⊤" and not attributes:  # As a power, it needs no space.
        attributes = {"lspace": "0", "rspace": "0"}
    return Tree(tag, attributes, text)


def _with_drawn_brackets(parts: tuple[Tree, ...]) -> tuple[Tree, ...]:
    """Leave a matrix's round brackets to the style sheet: few phones have a font that stretches."""
    for at in range(len(parts) - 2):
        opening, table, closing = parts[at : at + 3]
        if (opening.parts, table.tag, closing.parts) == ("(", "mtable", ")"):
            matrix = Tree("mrow", {"class": "acdm-matrix"}, (table,))
            return (*parts[:at], matrix, *_with_drawn_brackets(parts[at + 3 :]))
    return parts
