"""Showing text that may hold a user's words."""

import re

_MARKDOWN = re.compile(r"[\\`*_\[\]<>$~|#&]|^[-+=]")
_LIST_NUMBER = re.compile(r"^\d+(?=[.)](?: |$))")
_LINK_OR_EMOJI = re.compile(r"(:(?=[\w/+-])|www(?=\.)|@)", re.IGNORECASE)
_LIGATURE = re.compile(r"(?<!\S)(?:\\?[-<>~=]){2,3}(?!\S)")
"""Streamlit draws -- as a dash and -> as an arrow, escaped or not, unless markup divides them."""


def plain(text: str) -> str:
    """Markdown that renders as exactly this text: no list, emphasis, formula, picture or link."""
    escaped = _LIST_NUMBER.sub(r"\g<0>\\", _MARKDOWN.sub(r"\\\g<0>", " ".join(text.split())))
    unlinked = _LINK_OR_EMOJI.sub("\\g<0>\N{WORD JOINER}", escaped)
    return _LIGATURE.sub(lambda signs: ":small[]".join(re.findall(r"\\?.", signs[0])), unlinked)
