"""Join ES modules into one script, since browsers refuse imports between files opened from disk.

Only these forms are understood, each at the start of a line. Any other is refused here,
or it would break the player in the browser::

    import { a, b } from "./name.js";
    export function a / export async function a / export class A / export const a = …;
    export default function a          (in the entry module only)
"""

import re
from collections.abc import Iterator
from pathlib import Path

_KEYWORD = re.compile(r"(?<![\w$.#])(?:import|export)(?![\w$]|\s*:)")
_IMPORT = re.compile(
    r'^import \{(\s*\w+(?:,\s*\w+)*,?\s*)\} from "\./([\w-]+)\.js";$', re.MULTILINE
)
_EXPORT = re.compile(
    r"^export (?=(?:async function|function|class|(const)) (\w+)[ (])", re.MULTILINE
)
_DEFAULT = re.compile(r"^export default function ", re.MULTILINE)
_TOKEN = re.compile(
    r"""//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[`{}]"""
    # A slash opens a regular expression, and is no division, where a value must come next.
    r"|(?:(?<=[(,=:\[!&|?>])|(?<=\breturn))\s*/(?![/*])(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n])+/",
    re.DOTALL,
)
_TEMPLATE_TEXT = re.compile(r"(?:\\.|\$(?!\{)|[^`\\$])*(`|\$\{)", re.DOTALL)


class JoinError(ValueError):
    """A module cannot be joined. The message begins with its file and line."""


def join(folder: Path, entry: str) -> str:
    """Return the module ``entry`` with all that it imports, each in a scope of its own."""
    exports: dict[str, list[str]] = {}
    scopes = ["const modules = {};\n"]

    def linked(name: str, importers: tuple[str, ...]) -> str:
        """Return the module's own code, once the scopes hold all that it imports."""
        path, chain = folder / f"{name}.js", (*importers, name)
        source = path.read_text(encoding="utf-8")
        pieces, exported, done = [], [], 0
        for where, found in _statements(path, source, is_entry=not importers):
            if found.re is _IMPORT:
                require(where, found[2], re.findall(r"\w+", found[1]), chain)
                replacement = f'const {{{found[1]}}} = modules["{found[2]}"];'
            else:
                exported.append(found[2])
                replacement = "" if importers else found[0]
            pieces += [source[done : found.start()], replacement]
            done = found.end()
        exports[name] = exported
        return "".join([*pieces, source[done:]])

    def require(where: str, name: str, wanted: list[str], chain: tuple[str, ...]) -> None:
        if name in chain:
            circle = " → ".join([*chain[chain.index(name) :], name])
            raise JoinError(f"{where}: the imports form a circle, {circle}.")
        if name not in exports:
            if not (folder / f"{name}.js").is_file():
                raise JoinError(f"{where}: there is no module {name}.js.")
            body = f"{linked(name, chain)}return {{ {', '.join(exports[name])} }};"
            scopes.append(f'modules["{name}"] = (() => {{\n{body}\n}})();\n')
        if missing := [one for one in wanted if one not in exports[name]]:
            raise JoinError(f"{where}: {name}.js does not export {', '.join(missing)}.")

    main = linked(entry, ())
    return "".join([*scopes, main])


def _statements(path: Path, source: str, is_entry: bool) -> Iterator[tuple[str, re.Match[str]]]:
    """Yield the file and line, and the match, of each import and each named export."""
    code = _only_code(source)
    for keyword in _KEYWORD.finditer(code):
        at = keyword.start()
        line = source.count("\n", 0, at)
        where = f"{path}:{line + 1}"
        if is_entry and _DEFAULT.match(source, at):
            continue
        found = _IMPORT.match(source, at) or _EXPORT.match(source, at)
        if not found:
            forms = {
                "import": 'import { a, b } from "./name.js";',
                "export": "export before a function, a class or a const with one name",
            }
            written = source.split("\n")[line].strip()
            raise JoinError(f"{where}: cannot join `{written}`. Write `{forms[keyword[0]]}`.")
        if found.re is _EXPORT and found[1] and _declares_several(code[at:]):
            raise JoinError(f"{where}: only the first name would be exported. Declare each alone.")
        yield where, found


def _declares_several(code: str) -> bool:
    """Whether the statement that begins the code has a comma outside all brackets."""
    depth = 0
    for sign in re.findall(r"[(\[{}\]),;]", code):
        if depth == 0 and sign in ",;":
            return bool(sign == ",")
        depth += (sign in "([{") - (sign in ")]}")
    return False


def _only_code(source: str) -> str:
    """Return the source with spaces in place of comments, strings and regular expressions."""
    code, at = list(source), 0
    braces: list[bool] = []  # For each that is open, whether it is a template's ${.
    while token := _TOKEN.search(source, at):
        start, at = token.span()
        if token[0] == "{":
            braces.append(False)
        elif token[0] == "`" or (token[0] == "}" and braces and braces.pop()):
            if text := _TEMPLATE_TEXT.match(source, at):
                at = text.end()
                code[start:at] = " " * (at - start)
                if text[1] == "${":
                    braces.append(True)
                    code[at - 1] = "("
                if token[0] == "}":
                    code[start] = ")"
        elif token[0] != "}":
            code[start:at] = " " * (at - start)
    return "".join(code)
