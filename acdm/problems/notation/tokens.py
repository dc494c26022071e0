"""A formula's numbers, names and signs, whether written for paper, LaTeX or a program."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from acdm.problems.notation.characters import Characters

Role = Literal["number", "name", "function", "sign", "end"]
CLOSERS = {"(": ")", "[": "]", "{": "}"}
FUNCTIONS = ("exp", "log", "sqrt", "sin", "cos", "sinh", "cosh", "tanh", "atan", "softplus")
_SPELLINGS = {name: name for name in (*FUNCTIONS, "pow")} | {
    "ln": "log",
    "arctan": "atan",
    "arctg": "atan",
    "power": "pow",
}
_CONSTANTS = {"e": "e", "pi": "pi", "π": "pi"}
_SIGNS = {"cdot": "*", "times": "*", "ast": "*", "div": "/", "lbrack": "[", "rbrack": "]"}
_SIGNS |= dict.fromkeys(("frac", "dfrac", "tfrac", "cfrac"), "frac")
_CORNER = "has a corner, where f has no curvature to set the length of a step"
_NO_ABS = f"an absolute value {_CORNER}. For |x|, try sqrt(x^2 + 0.01)"
_REFUSED = {
    **dict.fromkeys(("|", "∣", "‖", "abs", "fabs", "absolute", "vert", "lvert", "mid"), _NO_ABS),
    **dict.fromkeys(
        ("max", "min", "maximum", "minimum", "relu"),
        f"a maximum or minimum {_CORNER}. For max(x, 0), try softplus(x)",
    ),
    **dict.fromkeys(
        ("sign", "sgn", "floor", "ceil", "round", "mod", "lfloor"),
        "this function jumps, and f must be smooth",
    ),
    **dict.fromkeys(
        ("tan", "cot", "sec", "csc"),
        "this function has poles. If the region holds none, write it with sin and cos",
    ),
    **dict.fromkeys(("sum", "prod", "∑", "σ", "∏"), "a sum or a product must be written out"),
    "=": "only a name such as f(x, y) may stand before an =",
}
_OF_TWO_ELSEWHERE = ("pow", "log", "atan")
"""In their brackets a comma parts arguments, so log(x+1,2) is not taken for log(x + 1.2)."""

_BLANK = re.compile(
    r"\s|[$`&~]|\{\}|\\[\s,;:!\\()\[\]]|\\(?=[{}])|\\(?:begin|end)\{[a-z]+\*?\}"
    r"|\\(?:left|right|[bB]igg?[lr]?|q?quad|(?:display|text)style)(?![a-zA-Z])"
    r"|\b(?:np|numpy|[mM]ath|jnp|torch|sp|sympy)\.(?=[a-zA-Z])|\bstd::"
)
_WIKIPEDIA = re.compile(r"^(\s*)\{(\\displaystyle.*)\}\s*$")
_UPRIGHT = re.compile(r"\\(?:math(?:rm|it|bf)|operatorname|text)\s*\{\s*([a-zA-Z]+)\s*\}")
_PARAMETERS = r"([\w\s,{}]*)"
_HEADS = re.compile(
    rf"\s*(?:def\s+\w+\s*\({_PARAMETERS}\)\s*:\s*return\b"
    rf"|lambda\b{_PARAMETERS}:"
    rf"|@\s*\({_PARAMETERS}\)"
    rf"|\({_PARAMETERS}\)\s*(?:[-=]>|[↦→]|\\mapsto)"
    rf"|(?!\\?(?i:[xy]+|{'|'.join(_SPELLINGS)})(?![a-zA-Z]))"  # That would be an equation.
    rf"\\?[^\W\d][\w{{}}]*\s*(?:[(\[]{_PARAMETERS}[)\]]\s*)?:?="
    r"|return\b)"
)
_NUMBER = r"(?:\d+{point}\d+|\d+\.?|\.\d+)(?:[eE][-+]?\d+)?"
_WITH_POINT = re.compile(_NUMBER.format(point=r"(?:\.|\{,\})"), re.ASCII)
_WITH_COMMA = re.compile(_NUMBER.format(point=r"(?:[.,]|\{,\})"), re.ASCII)
_SIGN = re.compile(r"\.?(\*\*|[*/^])|([-+,_√()\[\]{}])|\\(sqrt)(?=\s*\[)")
_WORD = re.compile(r"\\?([a-zA-Z]+|[^\W\d_])")
_INDEX = re.compile(r"_?(\d+)|_\{\s*(\d+)\s*\}|\[\s*(\d)\s*\]|\(\s*(\d)\s*\)", re.ASCII)
_BASE = re.compile(r"(?:2|10)(?=\s*[(\[{])")
_STRAY_DIGITS = re.compile(r"\d+(?=[\s(\[{])")


class Token(NamedTuple):
    """A part of a formula in its one usual spelling, and its place among the plain characters."""

    role: Role
    text: str
    at: int
    is_spaced: bool = False
    """Whether a gap stands before it."""


def tokens_of(characters: Characters) -> list[Token]:
    """The tokens after any head such as ``f(x, y) =``. The unknowns are named x and y."""
    return _Scanner(characters).tokens()


class _Scanner:
    def __init__(self, characters: Characters) -> None:
        self.mistake = characters.mistake
        # Whatever is dropped leaves as many blanks, so that every place stays true.
        text = _WIKIPEDIA.sub(r"\1 \2", characters.plain)
        text = _UPRIGHT.sub(lambda word: word[1].center(len(word[0])), text)
        self.text = _BLANK.sub(lambda blank: " " * len(blank[0]), text).rstrip(" ;.,")
        self.at, self.end = 0, len(characters.plain)
        self.unknowns = {"x": "x", "y": "y"}
        self.vector = "x"
        """The letter that may have an index."""
        while head := _HEADS.match(self.text, self.at):
            self._name_unknowns(head)
            self.at = head.end()
        names = [*_SPELLINGS, *_CONSTANTS, *self.unknowns, self.vector]
        self.known = re.compile("|".join(sorted(names, key=len, reverse=True)))

    def tokens(self) -> list[Token]:
        found: list[Token] = []
        takes_commas = [False]
        while self.text[self.at :].strip():
            is_spaced = self.text[self.at] == " "
            self.at = len(self.text) - len(self.text[self.at :].lstrip())
            for token in self._next(_WITH_POINT if takes_commas[-1] else _WITH_COMMA):
                if token.text in CLOSERS:
                    takes_commas.append(bool(found) and found[-1].text in _OF_TWO_ELSEWHERE)
                elif token.text in CLOSERS.values() and len(takes_commas) > 1:
                    takes_commas.pop()
                found.append(token._replace(is_spaced=is_spaced))
                is_spaced = False
        return [*self._without_indices(found), Token("end", "", self.end)]

    def _name_unknowns(self, head: re.Match[str]) -> None:
        listed = head[head.lastindex] if head.lastindex else "x,y"
        names = [name.strip(" _").lower() for name in listed.split(",")]
        if len(names) > 2:
            raise self.mistake(head.start(head.lastindex or 0), "f must have two unknowns")
        are_letters = all(len(name) == 1 and name.isalpha() for name in names)
        if are_letters and len(names) == 1:
            self.vector = names[0]
        elif are_letters and set(names) != {"x", "y"}:
            self.unknowns = dict(zip(names, "xy", strict=True))

    def _next(self, numeral: re.Pattern[str]) -> Iterator[Token]:
        at = self.at
        if number := self._take(numeral):
            if re.fullmatch(r"[1-9]\d{0,2},\d{3}", number[0]):
                either = f"{number[0].replace(',', '')} or {number[0].replace(',', '.')}"
                raise self.mistake(at, f"this comma has two readings. Write {either}")
            yield Token("number", re.sub(r"\{,\}|,", ".", number[0]), at)
        elif sign := self._take(_SIGN):
            yield Token("sign", "root" if sign[3] else (sign[1] or sign[2]).replace("**", "^"), at)
        elif word := self._take(_WORD):
            yield from self._names(word)
        else:
            odd = self.text[at]
            raise self.mistake(at, _REFUSED.get(odd, f"{odd!r} has no meaning here"))

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.text, self.at):
            self.at = found.end()
        return found

    def _names(self, word: re.Match[str]) -> Iterator[Token]:
        """The names that a word is made of, such as x, y and sin in xysin."""
        letters, at = word[1].lower(), word.start()
        if letters in _SIGNS:
            yield Token("sign", _SIGNS[letters], at)
            return
        names = self.known.findall(letters)
        if "".join(names) != letters:
            raise self.mistake(at, self._why_not(word[0]))
        for name in names[:-1]:
            yield self._named(name, at)
            at += len(name)
        last = self._named(names[-1], at)
        if last.role == "name" and (index := self._take_index(names[-1], at)):
            last = last._replace(text=index)
        yield last
        if last.text == "log" and (base := self._take(_BASE)):
            yield from (Token("sign", "_", base.start()), Token("number", base[0], base.start()))
        elif last.role == "function" and (digits := _STRAY_DIGITS.match(self.text, self.at)):
            name, count = names[-1], digits[0][:9]
            either = f"{name}(x)^{count} or {name}({count}x)"
            raise self.mistake(at, f"{name}{count} is not known. Write, for example, {either}")

    def _named(self, name: str, at: int) -> Token:
        if name in _SPELLINGS:
            return Token("function", _SPELLINGS[name], at)
        if name not in self.unknowns and name not in _CONSTANTS:
            if not _INDEX.match(self.text, at + 1):
                raise self.mistake(at, self._why_not(name))
            return Token("name", name, at)
        return Token("name", self.unknowns.get(name) or _CONSTANTS[name], at)

    def _take_index(self, name: str, at: int) -> str:
        """The digit of x1, x_1, x[1] or x(1), if there is one."""
        if name == self.vector and (index := self._take(_INDEX)):
            digit = index[index.lastindex or 0]
            if digit not in ("0", "1", "2"):
                raise self.mistake(at, "f has only two unknowns. For a power, write ^")
            return digit
        return ""

    def _without_indices(self, found: list[Token]) -> list[Token]:
        names = [token for token in found if token.role == "name"]
        indexed = [token for token in names if token.text.isdigit()]
        if indexed and any(token.text in ("x", "y") for token in names):
            raise self.mistake(
                indexed[0].at,
                "this could be an index, a power or a product. Name the unknowns x and y, or x1 "
                "and x2, and write a power with ^",
            )
        digits = "01" if any(token.text == "0" for token in indexed) else "12"
        for token in indexed:
            if token.text not in digits:
                raise self.mistake(token.at, "this is a third unknown, and f has only two")
        renamed = {one: one._replace(text="xy"[digits.index(one.text)]) for one in indexed}
        return [renamed.get(token, token) for token in found]

    def _why_not(self, word: str) -> str:
        letters = word.lstrip("\\").lower()
        if reason := _REFUSED.get(letters) or _REFUSED.get(letters.lstrip("xy")):
            return reason
        if len(word) == 1:
            return f"{word} is not known. The unknowns are {' and '.join(self.unknowns)}"
        return f"{word[:20]} is not known. The functions are {', '.join(FUNCTIONS)} and pow"
