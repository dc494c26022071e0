"""The project's own Markdown as HTML, with formulas in MathML, which needs no script."""

import re
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from acdm.drawing.palette import COLOURS


def with_coloured_points(markdown: str) -> str:
    """Return the text with ``\\X``, ``\\Y`` and ``\\V`` in formulas as coloured x, y and v."""
    for name in "xyv":
        markdown = markdown.replace(f"\\{name.upper()}", f"{{\\color{{{COLOURS[name][0]}}}{name}}}")
    return markdown


def markdown_of(markup: str) -> str:
    """Return the player's markup without colours, and what is raised or lowered as formulas."""
    words = re.sub(r"([*|$])", r"\\\1", re.sub(r"\[[\w-]+\|([^\]]*)\]", r"\1", markup))
    return re.sub(r"([_^])\{([^}]*)\}", r"${}\1{\\text{\2}}$", words)


def prose_html(markdown: str) -> str:
    """Return the text as HTML."""

    def formula(latex: str, options: dict[str, Any]) -> str:
        plain = re.sub(r"\\[bB]igg?[lr]?(?![a-z])", "", latex)  # The converter prints these.
        return convert(plain, display="block" if options["display_mode"] else "inline")

    reader = MarkdownIt("js-default").use(dollarmath_plugin, renderer=formula, double_inline=True)
    return str(reader.render(with_coloured_points(markdown)))
