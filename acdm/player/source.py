"""The player's modules are joined into one script that an app or a lone HTML file can carry."""

import re
from functools import cache

from acdm.assets import ASSETS

_PLAYER = ASSETS / "player"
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
    """Return the text of the player's style sheet."""
    return (_PLAYER / "player.css").read_text(encoding="utf-8")
