"""From a paragraph of Markdown with ``$…$`` mathematics to the player's markup.

The player writes a line of text with colours, subscripts and powers, and nothing else. Whatever
would not fit that is refused, so that it cannot be dropped unseen.
"""

import re
from functools import cache
from xml.etree.ElementTree import Element

from latex2mathml import exceptions
from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from markdown_it.common.utils import unescapeAll
from markdown_it.token import Token
from mdit_py_plugins.attrs import attrs_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

from acdm.drawing.palette import COLOURS
from acdm.drawing.wording import raised

_SPACED = set("=+−±<>≤≥≠≈∝←→÷")
_ACCENTS = {"~": "\N{COMBINING TILDE}", "^": "\N{COMBINING CIRCUMFLEX ACCENT}"}
_BAD_LATEX: tuple[type[Exception], ...] = (
    *(error for error in vars(exceptions).values() if isinstance(error, type)),
    StopIteration,
    IndexError,
    RuntimeError,
)
_REFUSED = {"link_open": "a link", "image": "a picture", "code_inline": "code"}


class MarkupError(ValueError):
    """Something that the player cannot write, so many lines below the paragraph's first."""

    def __init__(self, cause: str, lines_down: int = 0) -> None:
        super().__init__(cause)
        self.lines_down = lines_down


def as_plain(text: str) -> str:
    """Return markup that reads as ``text`` does: a word joiner breaks up whatever is markup."""
    return text.replace("[", "[\u2060").replace("{", "\u2060{")


@cache
def reader() -> MarkdownIt:
    """Markdown with formulas and coloured words. To it, HTML is only text."""
    return MarkdownIt("js-default").use(dollarmath_plugin).use(attrs_plugin, spans=True)


def markup_in(line: str) -> str:
    """The markup for a line of Markdown."""
    return markup_of(reader().parseInline(line)[0])


def markup_of(paragraph: Token) -> str:
    """The markup for markdown-it's inline token. ``[words]{.cd}`` takes a colour of the palette."""
    pieces, lines_down, is_coloured = [], 0, False
    has_escaped_dollar = "\\$" in paragraph.content
    for token in paragraph.children or ():
        try:
            if token.nesting == 1 and is_coloured:
                raise MarkupError("colour and emphasis cannot stand inside one another")
            if token.type == "text" and "$" in token.content and not has_escaped_dollar:
                raise MarkupError("a formula's $ has no partner. For a dollar sign, write \\$")
            pieces.append(_piece(token, "\\[" in paragraph.content))
        except MarkupError as error:
            raise MarkupError(str(error), lines_down) from None
        is_coloured = token.nesting == 1 if token.nesting else is_coloured
        lines_down += token.type.endswith("break") + token.content.count("\n")
    return "".join(pieces)


def _piece(token: Token, is_escaped: bool) -> str:
    match token.type:
        case "text" if not is_escaped and re.search(r"\][ ]?\{|\[[\w-]+\|", token.content):
            raise MarkupError("coloured words are written [like this]{.cd}")
        case "text":
            return as_plain(token.content)
        case "softbreak" | "hardbreak":
            return " "
        case "math_inline":
            return _formula(token.content)
        case "span_open":
            return f"[{known_colour(str(token.attrs.get('class')))}|"
        case "em_open" | "strong_open":
            return "[ink|"
        case "span_close" | "em_close" | "strong_close":
            return "]"
    raise MarkupError(f"the player cannot show {_REFUSED.get(token.type, 'this kind of Markdown')}")


def known_colour(name: str) -> str:
    """The name, if the palette has it."""
    if name not in COLOURS:
        raise MarkupError(f"{name!r} is no colour. They are {', '.join(COLOURS)}")
    return name


def mathml_of(latex: str) -> Element:
    """The formula as a ``math`` element, or `MarkupError`."""
    bare = re.sub(r"\\.", "", latex)
    if bare.count("{") != bare.count("}"):
        raise MarkupError("its braces do not pair off")
    try:
        return convert_to_element(latex)
    except _BAD_LATEX:
        raise MarkupError("a part is missing, so it is not a whole formula") from None


def _formula(latex: str) -> str:
    try:
        return _row(list(mathml_of(latex)), is_small=False).strip()
    except MarkupError as error:
        raise MarkupError(f"in ${latex}$, {error}") from None


def _row(parts: list[Element], is_small: bool) -> str:
    """The parts side by side, with spaces round operators and after functions, as TeX has them."""
    line, follows_function = "", False
    for part in parts:
        text = _written(part, is_small)
        is_binary = text in _SPACED and line and line[-1] not in " (["
        if is_small:
            line += text
        else:
            gap = " " * (follows_function and not text.startswith(("(", " ")))
            line += f" {text} " if is_binary else gap + text + " " * (text == ",")
        follows_function = part.tag != "mtext" and _is_function(part)
    return line


def _is_function(part: Element) -> bool:
    name = (part[0] if part.tag in ("msub", "msup") else part).text or ""
    return bool(re.fullmatch("[a-z]{2,}", name))


def _written(node: Element, is_small: bool) -> str:
    parts = list(node)
    match node.tag, parts:
        case "mi" | "mn" | "mo" | "mtext", []:
            text = unescapeAll(node.text or "").replace("\N{NO-BREAK SPACE}", " ")
            if (node.text or "").startswith("\\"):
                raise MarkupError(f"{node.text} is not known")
            return as_plain(text)
        case "mspace", _:
            return " "
        case "mrow" | "mstyle", _:
            return _row(parts, is_small)
        case "msub", [base, index]:
            return _written(base, is_small) + _script("_", index, is_small)
        case "msup", [base, power]:
            return _written(base, is_small) + _script("^", power, is_small)
        case "msubsup", [base, index, power]:
            scripts = _script("_", index, is_small) + _script("^", power, is_small)
            return _written(base, is_small) + scripts
        case "msqrt", _:
            return f"√{_grouped(_row(parts, is_small))}"
        case "mfrac", [above, below]:
            return "/".join(_grouped(_written(part, is_small)) for part in (above, below))
        case "mover", [base, accent] if _written(accent, is_small) in _ACCENTS:
            return _written(base, is_small) + _ACCENTS[_written(accent, is_small)]
    raise MarkupError("there is something that does not fit in one line of text")


def _script(sign: str, node: Element, is_small: bool) -> str:
    text = _written(node, is_small=True)
    if sign == "^" and text in ("*", "∗", "′"):
        return text.replace("∗", "*")
    if sign == "^" and re.fullmatch("−?[0-9]+", text):
        return raised(int(text.replace("−", "-")))
    if is_small:
        raise MarkupError("a subscript or a power has one of its own")
    return f"{sign}{{{text}}}"


def _grouped(text: str) -> str:
    """The text in brackets, unless it is one number or one symbol."""
    is_single = re.fullmatch(r"[\d.]+|.[\u0302\u0303*²³]?(?:[_^]\{[^}]*\})*", text)
    return text if is_single else f"({text})"
