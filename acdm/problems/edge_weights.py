"""From the attributes of a NetworkX graph's edges to their conductances."""

import math
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from acdm.arrays import Floats
from acdm.errors import InputError

Edge = tuple[Hashable, Hashable, Mapping[Any, Any]]
USUAL = "weight"


def as_number(value: Any) -> float:
    """The value as a float, or NaN if it is not a real number."""
    if isinstance(value, str | bytes | complex | np.complexfloating | np.timedelta64):
        return math.nan
    try:
        return float(value)
    except (TypeError, ValueError, OverflowError):
        return math.nan


def conductances(
    edges: Sequence[Edge], weight: str | None, resistance: str | None
) -> tuple[Floats, tuple[str, ...]]:
    """Each edge's conductance, which is 1 where it lacks the attribute, and the notes on that."""
    if weight is not None and resistance is not None:
        raise InputError("Name either a weight or a resistance, but not both.")
    chosen = weight if resistance is None else resistance
    if not isinstance(chosen, str | None):
        raise InputError(f"An edge attribute is named by a string, not by {chosen!r}.")
    name = USUAL if chosen is None else _as_spelt(chosen, edges)
    values = np.array([_value(edge, name, resistance is not None) for edge in edges], float)
    bare = [attributes for _, _, attributes in edges if name not in attributes]
    if chosen is None:
        return values, _unused_note(bare, len(edges))
    if 0 < len(bare) < len(edges):
        return values, (f"{name!r} is missing on {_share(len(bare), len(edges))}, and taken as 1.",)
    return values, ()


def _as_spelt(chosen: str, edges: Sequence[Edge]) -> str:
    """The attribute that is meant, in whichever case the graph writes it."""
    present = {key for _, _, attributes in edges for key in attributes if isinstance(key, str)}
    alike = sorted(key for key in present if key.lower() == chosen.lower())
    if chosen in present or not edges or (chosen == USUAL and not alike):
        return chosen
    if not alike:
        others = f" They have {_listed(sorted(present))}." if present else ""
        raise InputError(f"No edge has the attribute {chosen!r}.{others}")
    return alike[0]


def _value(edge: Edge, name: str, is_resistance: bool) -> float:
    tail, head, attributes = edge
    number = as_number(given := attributes.get(name, 1.0))
    if math.isnan(number):
        raise InputError(
            f"The {name} of the edge {tail!r}–{head!r} is {given!r}, not a real number."
        )
    if is_resistance and tail == head:
        return 0.0
    if is_resistance and number <= 0:
        raise InputError(
            f"The edge {tail!r}–{head!r} has the resistance {number:g}. It must be above 0; to "
            "join two nodes by a perfect wire, merge them."
        )
    return 1 / number if is_resistance else number


def _unused_note(bare: Sequence[Mapping[Any, Any]], count: int) -> tuple[str, ...]:
    """What to say if the edges with no ``weight`` carry other numbers, which may be meant."""
    unused = dict.fromkeys(
        key for attributes in bare for key, value in attributes.items() if _is_numeric(value)
    )
    if not unused:
        return ()
    first = next(iter(unused))
    return (
        f"With no {USUAL!r}, {_share(len(bare), count)} counted as 1, and {_listed(list(unused))} "
        f"went unused. Pass weight={first!r} for conductances, or resistance={first!r}.",
    )


def _is_numeric(value: object) -> bool:
    """Whether it is a number, or the text of one, as some file readers leave it."""
    try:
        return not isinstance(value, bool | np.bool_) and math.isfinite(
            float(value) if isinstance(value, str) else as_number(value)
        )
    except ValueError:
        return False


def _share(part: int, count: int) -> str:
    return "every edge" if part == count else f"{part:,} of {count:,} edges"


def _listed(names: Sequence[object]) -> str:
    return ", ".join(map(repr, names[:5])) + ", …" * (len(names) > 5)
