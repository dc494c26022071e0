"""Python source that rebuilds a problem, for exported scripts."""

import functools
import inspect
from collections.abc import Callable, Iterator
from types import CodeType
from typing import Any

from acdm.specs.options import SettingValues

PREAMBLE = """\
from __future__ import annotations

import ast
import functools

import networkx as nx
import numpy as np
from scipy import sparse, spatial, special

import acdm
from acdm import InputError, LeastSquaresProblem, SmoothProblem, SPDProblem
"""


def arguments_of(generator: Callable[..., Any], values: SettingValues) -> dict[str, Any]:
    """The settings that a gallery function takes."""
    return {name: values[name] for name in inspect.signature(generator).parameters}


def call(name: str, *leading: str, **arguments: object) -> str:
    """A call, with each keyword argument written as a literal."""
    written = [*leading, *(f"{key}={value!r}" for key, value in arguments.items())]
    return f"{name}({', '.join(written)})"


@functools.cache
def source_of(generator: Callable[..., Any]) -> str:
    """The source of a gallery function, after that of the gallery functions that it uses."""
    return "\n\n".join(map(inspect.getsource, dict.fromkeys(_with_helpers(generator)))) + "\n\n"


def _with_helpers(function: Callable[..., Any]) -> Iterator[Callable[..., Any]]:
    for name in _names_in(function.__code__):
        used = function.__globals__.get(name)
        used = getattr(used, "__wrapped__", used)  # A cached function is quoted with its decorator.
        if inspect.isfunction(used) and ".gallery." in used.__module__ and used is not function:
            yield from _with_helpers(used)
    yield function


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names_in(constant)
