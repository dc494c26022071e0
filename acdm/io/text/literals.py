"""Matrices typed in brackets for MATLAB, NumPy, Julia or Mathematica. Parsed, never evaluated."""

import re
from collections.abc import Iterator

import numpy as np

from acdm import limits
from acdm.errors import InputError
from acdm.io.choices import Want
from acdm.io.entries import EntryValues
from acdm.io.numerals import check_word_count, real, with_plain_signs
from acdm.io.readings import MatrixReading
from acdm.io.table.cells import cell_values
from acdm.io.text.latex import as_brackets, is_latex
from acdm.io.variables import Variable, choose
from acdm.io.wording import counted, quoted

_OPENING = re.compile(
    r"(?:^|[=(*:>])[ ]{0,80}(?:MatrixForm)?[\[{⎡](?:\s{0,80}[\[{(])*+\s{0,80}(?:[-+−.\d]|np\.)"
    r"|(?:^|[=(]|= )\(\s{0,80}(?:\(|[-+−.\d]++,)|^[-.\d/ ]{1,40}\[",
    re.MULTILINE,
)
_ONE_LINE = re.compile(r"[-+−.\d/eE, ]++(?:;[-+−.\d/eE, ]++)++;?")
_COMMENT = re.compile(r"[%#].*|\(\*[^*]{0,500}\*\)")
_NOISE = re.compile(
    r"^[ \t]*+(?:>>>?|julia>|(?:In|Out) ?\[\d*+\](?://\w++)?(?::=|[:=]))|// ?MatrixForm|`[\d.]*+"
    r"|,\s*+(?:dtype ?= ?)?(?:(?:np|numpy|torch)\.)?"
    r"['\"]?(?:float|int|complex|double)\d*+['\"]?(?=\s*+\))",
    re.MULTILINE,
)
_SCALAR_TYPE = re.compile(r"np\.(?:float|int)\d++\(([^()]*+)\)")
_FACTOR = r"\(?[-+]?[\d.]++(?:[eE][-+]?\d++)?(?:/[\d.]++)?\)?"
_HEAD = re.compile(
    r"(?:(?:(?P<name>[^\W\d][\w.]*+) ?(?:=|:=|<-)|[^=()\[\]]*?:) ?)?"
    rf"(?:(?P<factor>{_FACTOR}|-) ?(?:\.?\*)? ?)?"
    r"(?P<calls>(?:(?:\w++\.)*+(?i:(?:as)?array|(?:cs[rc]_|coo_)?(?:matrix|array)|mat|tensor|sparse|full)"
    r"\( ?)*+)"
)
_TAIL = re.compile(
    rf"[\s)]{{0,80}}(?P<transpose>\.?'|\.T\b)?(?: *+\.?(?P<operator>[*/]) *+(?P<factor>{_FACTOR}))?"
    r" *+(?:[;,\n]|\.?\s*+\Z|(?=\w++ ?=))"
)
_CONTINUED = re.compile(r"([=(*]| [-+/])(?:\s|\.\.\.)++")
_BRACKET = re.compile(r"[\[\]]")
_BRACKETS = str.maketrans("{⎡⎢⎣}⎤⎥⎦", "[[[[]]]]")
_INNER = re.compile(r"\[([^\[\]]*+)\]")
_WRAPPED_LINE = 55
"""NumPy wraps a long vector at 75 characters, which leaves at least this many on a line."""


def is_literal(text: str) -> bool:
    head = _NOISE.sub("", _COMMENT.sub("", text[:5_000]))
    return is_latex(text) or _OPENING.search("\n".join(head.strip().split("\n")[:12])) is not None


def is_bracketless(text: str, want: Want) -> bool:
    """'4 1; 1 3' on one line. In '1,5;2,5' the commas are decimal if a vector is wanted."""
    line = text.strip() if len(text) < 100_000 else ""
    if not _ONE_LINE.fullmatch(line):
        return False
    rows = [row.replace(",", " ").split() for row in line.rstrip(";").split(";")]
    is_spaced = re.search(r"[\d,] ++[-+−.\d]", line) is not None
    return is_spaced or (want != "vector" and len(set(map(len, rows))) == 1 and len(rows[0]) > 1)


def read_literal(text: str, want: Want) -> MatrixReading:
    check_word_count(text, limits.MAX_TABLE_CELLS)
    limits.check_count(sum(map(text.count, ",;&")), limits.MAX_TABLE_CELLS, "entries")
    format = "LaTeX" if is_latex(text) else "typed matrix"
    text = _square_brackets(as_brackets(text) if format == "LaTeX" else text)
    notes: list[str] = []
    arrays: dict[str, list[EntryValues]] = {}
    for name, values in _statements(text, want, notes):
        arrays.setdefault(name, []).append(values)
    variables = {name or "unnamed": _single(name, found) for name, found in arrays.items()}
    if "unnamed" in variables and len(variables) > 1:
        raise InputError("Give each array a name, as in A = [4 1; 1 3]; b = [1; 2].")
    return choose(variables, want, format, notes)


def _square_brackets(text: str) -> str:
    text = _SCALAR_TYPE.sub(r"\1", _NOISE.sub("", _COMMENT.sub("", with_plain_signs(text))))
    if "MatrixForm[" in text:
        text = "".join(text.replace("MatrixForm[", "", 1).rsplit("]", 1))
    text = re.sub(r"⎢ *+⎥", "", text).translate(_BRACKETS)
    # Tuples: parentheses that hold a comma and are not a call.
    text = re.sub(r"(?<![\w)])\(([^()\[\],]*+,[^()\[\]]*+)\)", r"[\1]", text)
    return re.sub(r"(?<![\w)])\((\s*+\[[^()]*+)\)", r"[\1]", text) if "[[" not in text else text


def _groups(text: str) -> Iterator[tuple[int, int]]:
    """The spans of the outermost brackets."""
    depth = start = 0
    limits.check_count(text.count("["), limits.MAX_DIMENSION + 1, "brackets")
    for bracket in _BRACKET.finditer(text):
        if bracket[0] == "[":
            start, depth = (start if depth else bracket.start()), depth + 1
            if depth > 2:
                raise InputError("The brackets are nested three deep; a matrix has two levels.")
        else:
            depth -= 1
            if depth < 0:
                raise InputError("A closing bracket has no opening one.")
            if depth == 0:
                yield start, bracket.end()
    if depth:
        raise InputError("A bracket is never closed; the text may be cut short.")


def _statements(text: str, want: Want, notes: list[str]) -> Iterator[tuple[str, EntryValues]]:
    """Anything beside the brackets that could change the values is applied or refused."""
    position, names, others = 0, set(), []
    for count, (start, end) in enumerate(_groups(text), 1):
        limits.check_count(count, 10 * limits.MAX_MEMBERS, "separate arrays")
        before = _CONTINUED.sub(r"\1 ", text[position:start]).replace(";", "\n")
        earlier, _, last = before.rpartition("\n")
        head = _HEAD.fullmatch(" ".join(last.split())) if len(last) < 500 else None
        tail = _TAIL.match(text, end)
        if head is None or tail is None:
            unread = last if head is None else text[end : end + 80].partition("\n")[0]
            raise InputError(
                f"{quoted(unread)} beside the brackets is not evaluated; give numbers."
            )
        position = tail.end()
        others.append(earlier)
        names.add(head["name"])
        values = _array(text[start + 1 : end - 1], head["calls"], want, notes)
        if head["calls"].count("(") > tail[0].count(")"):
            raise InputError("A call with several arguments is not evaluated; give the rows alone.")
        if head["factor"]:
            values = values * _factor(head["factor"], notes)
        if tail["factor"]:
            if tail["operator"] == "/" and "/" in tail["factor"]:
                raise InputError("A division by a fraction is not evaluated; give numbers.")
            factor = _factor(tail["factor"], notes)
            values = values * factor if tail["operator"] == "*" else values / factor
        yield head["name"] or "", np.ascontiguousarray(values.T) if tail["transpose"] else values
    for line in "\n".join([*others, text[position:]]).replace(";", "\n").split("\n"):
        changed = re.match(r"\s*+([\w.]++) ?(?:\([^=]*+|[-+*/])?=", line)
        if (changed and changed[1] in names) or re.match(r"\s*+[-+*/.\d]", line):
            raise InputError(f"{quoted(line)} is outside the brackets and is not evaluated.")


def _factor(written: str, notes: list[str]) -> float:
    factor = -1.0 if written == "-" else real(written.strip("()"), "The factor")
    notes.append(f"The factor {quoted(written)} beside the brackets was applied.")
    return factor


def _single(name: str, found: list[EntryValues]) -> Variable:
    """Sage and SymPy print each row in brackets of its own."""
    if len(found) == 1:
        return Variable.holding(found[0])
    if name or {array.shape for array in found} != {(1, found[0].shape[1])}:
        raise InputError("The text holds several matrices; keep one, or name them A and b.")
    return Variable.holding(np.vstack(found))


def _array(inside: str, calls: str, want: Want, notes: list[str]) -> EntryValues:
    rows = [_cells(row) for row in _rows(inside, calls, want) if row.strip()]
    if not rows:
        raise InputError("The brackets are empty.")
    for at, row in enumerate(rows, 1):
        if {"...", "…", "⋮", "⋯", r"\cdots", r"\dots", r"\vdots", r"\ldots"}.intersection(row):
            raise InputError('The text leaves entries out ("..."); give the whole matrix.')
        if len(row) != len(rows[0]):
            raise InputError(
                f"Row {at} has {counted(len(row), 'entry')}, row 1 has {len(rows[0])}."
            )
    width = len(rows[0])
    limits.check_shape(len(rows), width, len(rows) * width)

    def place(at: int) -> str:
        return f"Row {at // width + 1}, column {at % width + 1}"

    return cell_values([cell for row in rows for cell in row], " ", place, notes).reshape(-1, width)


def _rows(inside: str, calls: str, want: Want) -> list[str]:
    if "[" in inside:
        rows, between = _INNER.findall(inside), _INNER.sub("", inside).strip(",; \t\n")
        if between:
            return [between.replace(",", " ")] if "..." in between else _refuse_blocks()
        return _refuse_blocks() if any(";" in row for row in rows) else rows
    if "array" in calls or "tensor" in calls:
        return [inside]
    first_line = inside.strip().partition("\n")[0].rstrip()
    is_wrapped = len(first_line) >= _WRAPPED_LINE or first_line.endswith(",")
    if want == "vector" and is_wrapped and ";" not in inside and "...\n" not in inside:
        return [inside]
    return re.split(r"[;\n]", re.sub(r"\.\.\. *+\n", " ", inside))


def _refuse_blocks() -> list[str]:
    raise InputError("The brackets mix rows with blocks or loose numbers; write the rows out.")


def _cells(row: str) -> list[str]:
    if re.search(r"\d,\d", row) and re.search(r"\d [-\d]", row):
        raise InputError(
            f"In {quoted(row)} a comma may be a decimal mark or a separator. Use decimal points."
        )
    if "/" in row:
        row = re.sub(r" ?/ ?", "/", row)
    if "j" in row:  # NumPy pads complex numbers: 1. +2.j
        row = re.sub(r"(?<=[\d.]) ++(?=[+-][\d.]++j)", "", row)
    if "," not in row:
        return row.split()
    return [word for cell in row.strip().rstrip(",").split(",") for word in cell.split() or [""]]
