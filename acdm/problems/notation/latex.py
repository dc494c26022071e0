"""A formula's tree as LaTeX. It is written from the tree alone, so no typed text reaches it."""

import ast
import math

_BREAK = "\n"
_SUM, _NEGATIVE, _PRODUCT, _POWER, _ATOM = range(5)
_LONGEST_UNBROKEN = 40
"""A line may end inside brackets that hold more characters of LaTeX. Those cannot stretch."""
_OPERATORS = {"log": r"\ln", "atan": r"\arctan", "softplus": r"\operatorname{softplus}"}


def typeset(tree: ast.expr) -> list[str]:
    """``f(x, y) = …`` in pieces, between which a line may end."""
    return f"f(x, y) = {{}}{_BREAK}{_written(tree)}".split(_BREAK)


def _written(tree: ast.expr) -> str:
    match tree:
        case ast.Constant(value=int() | float() as value):
            return _numeral(value)
        case ast.Name(id=name):
            return r"\pi " if name == "pi" else name
        case ast.UnaryOp(operand=operand):
            negative = f"-{_at_least(_PRODUCT, operand)}"
            # Outside a group of its own, the sign is spaced as a subtraction's.
            return negative if _BREAK in negative else f"{{{negative}}}"
        case ast.Call(func=ast.Name(id="sqrt"), args=[argument]):
            return rf"\sqrt{{{_unbroken(argument)}}}"
        case ast.Call(func=ast.Name(id=name), args=[argument]):
            return _OPERATORS.get(name, f"\\{name}") + _bracketed(argument)
        case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as operator, right=right):
            sign = "+" if isinstance(operator, ast.Add) else "-"
            return f"{_written(left)}{_BREAK}{{}} {sign} {_at_least(_PRODUCT, right)}"
        case ast.BinOp(left=left, op=ast.Mult(), right=right):
            return _product(_at_least(_NEGATIVE, left), _at_least(_PRODUCT, right))
        case ast.BinOp(left=left, op=ast.Div(), right=right):
            return rf"\frac{{{_unbroken(left)}}}{{{_unbroken(right)}}}"
        case ast.BinOp(left=left, op=ast.Pow(), right=right):
            return f"{_at_least(_ATOM, left)}^{{{_unbroken(right)}}}"
    raise TypeError(f"A formula cannot hold {ast.dump(tree)}.")


def _product(left: str, right: str) -> str:
    # Side by side, 2·3 would read as 23, and 2·½ as two and a half.
    if right[0].isdigit() or right.startswith((r"\frac", r"\infty")):
        return rf"{left}{_BREAK}{{}} \cdot {right}"
    is_function = right.startswith("\\") and not right.startswith((r"\pi", r"\left"))
    gap = r"\, " if is_function else " "
    return f"{left}{_BREAK * left.endswith(')')}{gap}{right}"


def _numeral(value: float) -> str:
    if math.isinf(value):
        return r"\infty "
    digits, _, power = repr(value).removesuffix(".0").partition("e")
    return rf"{digits} \cdot 10^{{{int(power)}}}" if power else digits


def _binding(tree: ast.expr) -> int:
    match tree:
        case ast.BinOp(op=ast.Add() | ast.Sub()):
            return _SUM
        case ast.UnaryOp():
            return _NEGATIVE
        case ast.BinOp(left=left, op=ast.Mult()):
            return _NEGATIVE if _binding(left) == _NEGATIVE else _PRODUCT
        case ast.BinOp() | ast.Call():  # As a base, sin(x) could be taken for sin(x²).
            return _POWER
        case ast.Constant(value=value) if "e" in repr(value):
            return _PRODUCT
    return _ATOM


def _at_least(binding: int, tree: ast.expr) -> str:
    return _written(tree) if _binding(tree) >= binding else _bracketed(tree)


def _bracketed(tree: ast.expr) -> str:
    inner = _written(tree)
    if len(inner) > _LONGEST_UNBROKEN:
        return f"({inner})"
    whole = inner.replace(_BREAK, "")
    return rf"\left({whole}\right)" if r"\frac" in whole else f"({whole})"


def _unbroken(tree: ast.expr) -> str:
    return _written(tree).replace(_BREAK, "")
