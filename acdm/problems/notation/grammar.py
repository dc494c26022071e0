"""From a typed formula to its tree. A spelling with no one usual reading is refused."""

import ast

from acdm.errors import InputError
from acdm.problems.gallery.formula import has_unknown
from acdm.problems.notation.characters import Characters
from acdm.problems.notation.tokens import CLOSERS, Token, tokens_of

MOST_PARTS, MOST_LEVELS = 400, 100
_TOO_DEEP = f"the formula may nest or chain at most {MOST_LEVELS} brackets and operations"


def understood(formula: str) -> ast.expr:
    """The formula's tree, or `InputError` with the place of the mistake."""
    return _Parser(Characters(formula)).whole()


def spelled_out(formula: str) -> str:
    """The formula in Python's spelling, which is the one that the gallery reads."""
    return ast.unparse(understood(formula))


class _Parser:
    def __init__(self, characters: Characters) -> None:
        self.characters = characters
        self.ahead = tokens_of(characters)[::-1]
        self.last = Token("end", "", 0)
        self.heights: dict[ast.expr, int] = {}
        self.depth = 0

    @property
    def next(self) -> Token:
        return self.ahead[-1]

    def whole(self) -> ast.expr:
        if len(self.ahead) == 1:
            raise InputError("The formula is empty. Type one, such as x^2 + 3y^2.")
        tree = self.sum()
        if self.next.role != "end":
            raise self.stray()
        return tree

    def sum(self) -> ast.expr:
        tree = self.product()
        while sign := self.take("+", "-"):
            tree = self.joined(tree, ast.Add() if sign == "+" else ast.Sub(), self.product())
        return tree

    def product(self) -> ast.expr:
        tree, is_quotient = self.factor(), False
        while True:
            start = self.next
            if sign := self.take("*", "/"):
                is_quotient = sign == "/"
                tree = self.joined(tree, ast.Div() if is_quotient else ast.Mult(), self.factor())
            elif self.is_factor_next():
                factor = self.factor()
                # In 1/2 x the quotient is a coefficient. In x/2y and 1/2π it may not be.
                if is_quotient and (has_unknown(tree) or not has_unknown(factor)):
                    raise self.unclear(start, "above or below the line", "(a/b)c or a/(bc)")
                tree, is_quotient = self.joined(tree, ast.Mult(), factor), False
            else:
                return tree

    def factor(self) -> ast.expr:
        """A power with any signs before it. Every recursion passes through here or `part`."""
        self.descend()
        tree: ast.expr
        if sign := self.take("+", "-"):
            operand = self.factor()
            tree = operand if sign == "+" else self.made(ast.UnaryOp(ast.USub(), operand), operand)
        else:
            tree = self.atom()
            if self.take("^"):
                tree = self.joined(tree, ast.Pow(), self.exponent(tree))
        self.depth -= 1
        return tree

    def exponent(self, base: ast.expr) -> ast.expr:
        """x^2y is x²·y, but whoever types e^2x or 2^xy may mean all of it to be raised."""
        tree, after = self.factor(), self.next
        if self.last.role != "sign" and not after.is_spaced:
            is_of_e = isinstance(base, ast.Name) and base.id == "e"
            goes_on = after.role == "name" or (after.text == "(" and not has_unknown(tree))
            if goes_on and (is_of_e or has_unknown(tree)):
                raise self.unclear(after, "in the exponent or after it", "e^(2x) or e^2*x")
        return tree

    def atom(self) -> ast.expr:
        token = self.next
        if token.role == "number":
            is_whole = self.advance().text.isdigit() and len(token.text) < 16
            return self.made(ast.Constant(int(token.text) if is_whole else float(token.text)))
        if token.role == "name":
            return self.made(ast.Name(self.advance().text))
        if token.role == "function":
            return self.application(self.advance())
        if token.text in CLOSERS:
            return self.bracketed()[0]
        if self.take("frac"):
            return self.joined(self.part(), ast.Div(), self.part())
        if self.take("root"):
            exponent = self.joined(self.made(ast.Constant(1)), ast.Div(), self.part())
            return self.joined(self.part(), ast.Pow(), exponent)
        if self.take("√"):
            return self.called("sqrt", self.atom() if self.next.text in CLOSERS else self.factor())
        place = "at the end" if token.role == "end" else f"before this {token.text}"
        raise self.mistake(token, f"a number, a name or a bracket is missing {place}")

    def part(self, *, is_one_digit: bool = True) -> ast.expr:
        """What a command or a script takes. To LaTeX, the 12 of \\frac12 is two of these."""
        token = self.next
        if is_one_digit and token.text.isdigit() and len(token.text) > 1:
            rest = token._replace(text=token.text[1:], at=token.at + 1)
            self.ahead[-1:] = [rest, token._replace(text=token.text[0])]
        self.descend()
        tree = self.atom()
        self.depth -= 1
        return tree

    def bracketed(self, count: int = 1) -> list[ast.expr]:
        """So many sums with commas between them, in a pair of brackets."""
        opening, sums = self.advance(), [self.sum()]
        while len(sums) < count:
            if not self.take(","):
                raise self.mistake(self.next, "pow needs a comma and an exponent, as in pow(x, 2)")
            sums.append(self.sum())
        if self.take(CLOSERS[opening.text]):
            return sums
        if self.next.role == "end":
            raise self.mistake(opening, "this bracket is never closed")
        if self.next.text in CLOSERS.values():
            raise self.mistake(self.next, f"this bracket does not match the open {opening.text}")
        raise self.stray()

    def application(self, function: Token) -> ast.expr:
        if function.text == "pow":
            if self.next.text not in CLOSERS:
                raise self.mistake(function, "pow needs brackets, as in pow(x, 2)")
            raised, exponent = self.bracketed(2)
            return self.joined(raised, ast.Pow(), exponent)
        has_base = function.text == "log" and self.take("_")
        base = self.part(is_one_digit=False) if has_base else None
        power = self.power_of_function() if self.take("^") else None
        argument = self.bracketed()[0] if self.next.text in CLOSERS else self.bare_argument()
        tree = self.called(function.text, argument)
        if base:
            tree = self.joined(tree, ast.Div(), self.called("log", base))
        return self.joined(tree, ast.Pow(), power) if power else tree

    def power_of_function(self) -> ast.expr:
        start = self.next
        tree = None if start.text == "-" else self.part(is_one_digit=False)
        if not isinstance(tree, ast.Constant):
            cause = "only a positive number may stand here, since sin^-1 could be an inverse"
            raise self.mistake(start, f"{cause}. Put the power after the bracket")
        return tree

    def bare_argument(self) -> ast.expr:
        """The 2πx of sin 2πx. It ends at a sign or at the next function."""
        tree = self.factor()
        while self.next.text == "/" or (self.is_factor_next() and self.next.role != "function"):
            is_apart = self.next.is_spaced or self.next.role != "name"
            if self.next.text == "/" or (is_apart and has_unknown(tree)):
                raise self.unclear(
                    self.next, "inside the function or after it", "its argument in brackets"
                )
            tree = self.joined(tree, ast.Mult(), self.factor())
        return tree

    def is_factor_next(self) -> bool:
        """Whether a product goes on without a sign."""
        if self.next.role == "number":  # Text copied from a page has (x-1)2 for (x-1)².
            raise self.mistake(self.next, "a sign is missing before this number, such as * or ^")
        openers = (*CLOSERS, "frac", "root", "√")
        return self.next.role in ("name", "function") or self.next.text in openers

    def advance(self) -> Token:
        self.last = self.ahead.pop()
        return self.last

    def take(self, *signs: str) -> str:
        return self.advance().text if self.next.text in signs else ""

    def descend(self) -> None:
        self.depth += 1
        if self.depth > MOST_LEVELS:
            raise self.mistake(self.next, _TOO_DEEP)

    def joined(self, left: ast.expr, operator: ast.operator, right: ast.expr) -> ast.expr:
        return self.made(ast.BinOp(left, operator, right), left, right)

    def called(self, function: str, argument: ast.expr) -> ast.expr:
        return self.made(ast.Call(ast.Name(function), [argument], []), argument)

    def made(self, tree: ast.expr, *children: ast.expr) -> ast.expr:
        """The tree, once it is known to keep within the limits."""
        self.heights[tree] = 1 + max((self.heights[child] for child in children), default=0)
        if self.heights[tree] > MOST_LEVELS:
            raise self.mistake(self.last, _TOO_DEEP)
        if len(self.heights) > MOST_PARTS:
            cause = f"the formula may have at most {MOST_PARTS} numbers, names and operations"
            raise self.mistake(self.last, cause)
        return tree

    def stray(self) -> InputError:
        causes = {
            ",": "only pow takes a second argument. In a number, write a decimal point",
            "_": "only x and log take an index",
        }
        return self.mistake(self.next, causes.get(self.next.text, "this bracket was never opened"))

    def unclear(self, token: Token, places: str, remedy: str) -> InputError:
        return self.mistake(token, f"what follows could stand {places}. Write {remedy}")

    def mistake(self, token: Token, cause: str) -> InputError:
        return self.characters.mistake(token.at, cause)
