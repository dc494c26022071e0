"""A lecturer's Markdown as a tree, which the player sets without ever reading it as HTML."""

from markdown_it.tree import SyntaxTreeNode

from acdm.player.formula import Tree, math_of
from acdm.player.inline import MarkupError, known_colour, reader

_KEPT = frozenset(
    {"p", "ul", "ol", "li", "em", "strong", "s", "blockquote", "hr", "code"}
    | {"table", "thead", "tbody", "tr", "th", "td"}
)


def tree_of(markdown: str) -> tuple[Tree, ...]:
    """The text's blocks, or `MarkupError`. A formula between ``$$`` has the tag math."""
    return _parts(SyntaxTreeNode(reader().parse(markdown)))


def _parts(node: SyntaxTreeNode) -> tuple[Tree, ...]:
    return tuple(_tree(child) for child in node.children)


def _tree(node: SyntaxTreeNode) -> Tree:
    match node.type:
        case "text":
            return Tree("span", {}, node.content)
        case "softbreak":
            return Tree("span", {}, " ")
        case "hardbreak":
            return Tree("br", {}, ())
        case "math_inline":
            return math_of(node.content)._replace(attributes={})
        case "math_block" | "math_block_label":
            return math_of(node.content)
        case "code_inline":
            return Tree("code", {}, node.content)
        case "fence" | "code_block":
            return Tree("pre", {}, node.content)
        case "heading":
            return Tree("h2" if node.tag == "h1" else "h3", {}, _parts(node))
        case "span":
            colour = known_colour(str(node.attrs.get("class")))
            return Tree("span", {"data-colour": colour}, _parts(node))
        case "link":  # A hall cannot click, so the address is written out.
            words = "".join(child.content for child in node.walk() if child.type == "text")
            address = "" if words == node.attrs["href"] else f" ({node.attrs['href']})"
            return Tree("span", {}, (*_parts(node), Tree("span", {}, address)))
        case "image":
            raise MarkupError("a slide cannot hold a picture from elsewhere")
    return Tree(node.tag if node.tag in _KEPT else "span", {}, _parts(node))
