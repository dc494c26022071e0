"""A formula f(x, y) in Python's spelling. Its tree is walked, and never run as code."""

import ast
import functools
from typing import Any

import numpy as np
from scipy import special

from acdm.arrays import Floats
from acdm.errors import InputError
from acdm.problems.smooth import SmoothProblem


@functools.lru_cache(2048)  # Every step asks this of every exponent.
def has_unknown(tree: ast.expr) -> bool:
    """Whether x or y occurs in this part of a formula."""
    match tree:
        case ast.BinOp(left=left, right=right):
            return has_unknown(right) or has_unknown(left)
        case ast.UnaryOp(operand=inner) | ast.Call(args=[inner]):
            return has_unknown(inner)
    return isinstance(tree, ast.Name) and tree.id in ("x", "y")


def function_at(name: str, u: Any) -> tuple[Any, Any, Any]:
    """A function's value and its first two derivatives."""
    match name:
        case "exp":
            return (np.exp(u),) * 3
        case "log":
            return np.log(u), 1 / u, -1 / u**2
        case "sqrt":
            return np.sqrt(u), 0.5 / np.sqrt(u), -0.25 / (u * np.sqrt(u))
        case "sin":
            return np.sin(u), np.cos(u), -np.sin(u)
        case "cos":
            return np.cos(u), -np.sin(u), -np.cos(u)
        case "sinh":
            return np.sinh(u), np.cosh(u), np.sinh(u)
        case "cosh":
            return np.cosh(u), np.sinh(u), np.cosh(u)
        case "tanh":
            return np.tanh(u), np.cosh(u) ** -2, -2 * np.tanh(u) / np.cosh(u) ** 2
        case "atan":
            return np.arctan(u), 1 / (1 + u**2), -2 * u / (1 + u**2) ** 2
        case "softplus":
            return np.logaddexp(0, u), special.expit(u), special.expit(u) * special.expit(-u)
    raise InputError(f"The formula cannot use {name}.")


def along(tree: ast.expr, point: tuple[Any, Any], way: tuple[float, float]) -> tuple[Any, Any, Any]:
    """The formula's value at the point, and its exact first and second derivatives along a way."""

    def chained(outer: tuple[Any, ...], inner: tuple[Any, ...]) -> tuple[Any, Any, Any]:
        return outer[0], outer[1] * inner[1], outer[2] * inner[1] ** 2 + outer[1] * inner[2]

    def times(a: tuple[Any, ...], b: tuple[Any, ...]) -> tuple[Any, Any, Any]:
        return a[0] * b[0], a[1] * b[0] + a[0] * b[1], a[2] * b[0] + 2 * a[1] * b[1] + a[0] * b[2]

    def power(a: tuple[Any, ...], p: Any) -> tuple[Any, Any, Any]:
        slope = p * a[0] ** (p - 1) if p else 0.0
        return chained((a[0] ** p, slope, p * (p - 1) * a[0] ** (p - 2) if p * (p - 1) else 0.0), a)

    def walk(part: ast.expr) -> tuple[Any, Any, Any]:
        match part:
            case ast.Constant(value=int() | float() as value):
                return np.float64(value), 0.0, 0.0
            case ast.Name(id="x" | "y" as name):
                return point[name == "y"], way[name == "y"], 0.0
            case ast.Name(id="pi" | "e" as name):
                return np.float64(np.pi if name == "pi" else np.e), 0.0, 0.0
            case ast.UnaryOp(op=ast.USub(), operand=inner):
                return times((-1.0, 0.0, 0.0), walk(inner))
            case ast.Call(func=ast.Name(id=name), args=[inner], keywords=[]):
                argument = walk(inner)
                return chained(function_at(name, argument[0]), argument)
            case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as sign, right=right):
                a, b, s = walk(left), walk(right), 1.0 if isinstance(sign, ast.Add) else -1.0
                return a[0] + s * b[0], a[1] + s * b[1], a[2] + s * b[2]
            case ast.BinOp(left=left, op=ast.Mult(), right=right):
                return times(walk(left), walk(right))
            case ast.BinOp(left=left, op=ast.Div(), right=right):
                return times(walk(left), power(walk(right), -1.0))
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                a, b = walk(left), walk(right)
                if not has_unknown(right):
                    return power(a, b[0])
                exponent = times(b, chained(function_at("log", a[0]), a))
                return chained(function_at("exp", exponent[0]), exponent)
        raise InputError(f"The formula cannot use {ast.unparse(part)}.")

    with np.errstate(all="ignore"):
        return walk(tree)


def survey(tree: ast.expr, reach: float, side: int = 121) -> tuple[Floats, Floats]:
    """The values of f on a grid over the square of half-width ``reach``, and its Hessians there."""
    grid = np.meshgrid(*[np.linspace(-reach, reach, side)] * 2)
    (values, _, xx), (*_, yy), (*_, both) = (
        along(tree, (grid[0], grid[1]), way) for way in ((1, 0), (0, 1), (1, 1))
    )
    values, xx, yy, both, _ = np.broadcast_arrays(values, xx, yy, both, grid[0])
    if not (is_fine := (np.abs(values) + np.abs(xx) + np.abs(yy) + np.abs(both)) < 1e60).all():
        x, y = (part.flat[is_fine.argmin()] for part in grid)
        raise InputError(
            f"At x = {x:.3g}, y = {y:.3g} the formula or its curvature is undefined or huge. It "
            "must be smooth all over the region shown."
        )
    mixed = (both - xx - yy) / 2
    return values, np.moveaxis(np.array([[xx, mixed], [mixed, yy]]), (0, 1), (2, 3))


def typed_function(formula: str, reach: float) -> SmoothProblem:
    """The formula as a problem, with its curvatures estimated from a grid over the region."""
    tree = ast.parse(formula, mode="eval").body
    hessians = survey(tree, reach)[1]
    curvatures, lipschitz = (
        np.linalg.eigvalsh(hessians),
        np.abs(hessians).max(axis=(0, 1)).diagonal(),
    )
    if not lipschitz.all():
        raise InputError(
            f"f does not curve along {'xy'[lipschitz.argmin()]}, so a step along it has no "
            "safe length."
        )
    problem = SmoothProblem(
        lambda p: float(along(tree, (p[0], p[1]), (0, 0))[0]),
        lambda p, i: float(along(tree, (p[0], p[1]), (1 - i, i))[1]),
        lipschitz,
        sigma=float(np.clip(curvatures.min(), 0, lipschitz.min())),
        smoothness=float(np.abs(curvatures).max()),
    )
    problem.extra_cost = 3e4 * sum(isinstance(part, ast.expr) for part in ast.walk(tree))
    return problem
