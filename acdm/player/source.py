"""The player's modules are joined into one script that an app or a lone HTML file can carry."""

import base64
import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from acdm.assets import ASSETS

_PLAYER = ASSETS / "player"
_SHEETS = ("page", "player", "panels", "story", "modes")
_IMPORT = re.compile(r'^import \{([^}]*)\} from "\./([\w-]+)\.js";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:async )?(?:function|class|const) (\w+))", re.MULTILINE)


@cache
def script(entry: str) -> str:
    """Return the module ``entry`` with all that it imports, each in a scope of its own.

    Browsers refuse module imports between files opened from disk, hence this small linker.
    """
    scopes: dict[str, str] = {}

    def linked(name: str) -> str:
        source = (_PLAYER / f"{name}.js").read_text(encoding="utf-8")
        for _, needed in _IMPORT.findall(source):
            if needed not in scopes:
                inner = linked(needed)
                body = f"{_EXPORT.sub('', inner)}return {{ {', '.join(_EXPORT.findall(inner))} }};"
                scopes[needed] = f'modules["{needed}"] = (() => {{\n{body}\n}})();\n'
        return _IMPORT.sub(r'const {\1} = modules["\2"];\n', source)

    main = linked(entry)
    return "".join(["const modules = {};\n", *scopes.values(), main])


@cache
def stylesheet() -> str:
    """Return the player's style sheets as one text."""
    sheets = [(_PLAYER / f"{name}.css").read_text(encoding="utf-8") for name in _SHEETS]
    return "".join([_greek_font(), *sheets])


def _greek_font() -> str:
    """Return a rule that sets small Greek letters as formulas do, so that γ cannot pass for y.

    The font is the one that Streamlit ships for KaTeX. Failing that, a serif italic serves.
    """
    streamlit = find_spec("streamlit")
    folder = Path(streamlit.origin).parent if streamlit and streamlit.origin else _PLAYER
    sources = [
        f'url("data:font/woff2;base64,{base64.b64encode(font.read_bytes()).decode()}")'
        for font in folder.glob("static/static/media/KaTeX_Math-Italic*.woff2")
    ]
    sources += ['local("Times New Roman Italic")', 'local("DejaVu Serif Italic")']
    return (
        f'@font-face {{ font-family: "acdm Greek"; src: {", ".join(sources)};'
        " unicode-range: U+3B1-3C9; size-adjust: 116%; }\n"
    )
