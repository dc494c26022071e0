"""The player's script and style, each as one text that an app or a lone HTML file can carry."""

import base64
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from acdm.assets import ASSETS
from acdm.drawing.palette import COLOURS
from acdm.player.joining import join

_PLAYER = ASSETS / "player"
_SHEETS = (
    "page",
    "player",
    "panels",
    "story",
    "formula",
    "questions",
    "course",
    "figure",
    "modes",
    "slide",
    "stage",
    "speaker",
    "leaf",
    "room",
    "phone",
)


@cache
def script(entry: str) -> str:
    """Return the player's module ``entry``, joined with all that it imports."""
    return join(_PLAYER, entry)


@cache
def stylesheet() -> str:
    """Return the player's style sheets as one text."""
    sheets = [(_PLAYER / f"{name}.css").read_text(encoding="utf-8") for name in _SHEETS]
    return "".join([*_fonts(), point_colours(), *sheets])


def point_colours() -> str:
    """Return rules by which x, y and v in a formula follow the theme. TeX takes only one colour."""
    rules = []
    for light, dark in (COLOURS[name] for name in "xyv"):
        channels = ", ".join(str(channel) for channel in bytes.fromhex(light[1:]))
        found = f'[mathcolor="{light}"], .katex :is([style*="{light}"], [style*="rgb({channels})"])'
        rules.append(f"{found} {{ color: light-dark({light}, {dark}) !important; }}\n")
    return "".join(rules)


def _fonts() -> list[str]:
    """Return the rules for a formula's type, and for small Greek letters in any words.

    Those are set as in formulas, so that γ cannot pass for y. The fonts are the ones that Streamlit
    ships for KaTeX. Failing those, a serif serves.
    """
    italic = _font("Math-Italic", "Times New Roman Italic", "DejaVu Serif Italic")
    upright = _font("Main-Regular", "Times New Roman", "DejaVu Serif")
    faces = [
        f'"acdm Greek"; src: {italic}; unicode-range: U+3B1-3C9; size-adjust: 116%',
        f'"acdm Italic"; src: {italic}',
        f'"acdm Upright"; src: {upright}',
    ]
    return [f"@font-face {{ font-family: {face}; }}\n" for face in faces]


def _font(katex_name: str, *fallbacks: str) -> str:
    streamlit = find_spec("streamlit")
    folder = Path(streamlit.origin).parent if streamlit and streamlit.origin else _PLAYER
    sources = [
        f'url("data:font/woff2;base64,{base64.b64encode(font.read_bytes()).decode()}")'
        for font in folder.glob(f"static/static/media/KaTeX_{katex_name}*.woff2")
    ]
    return ", ".join([*sources, *(f'local("{name}")' for name in fallbacks)])
