"""Put a pandas vector in the order of the matrix that it goes with. pandas is never imported."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

Labels = Sequence[Hashable]


def of_rows(values: Any) -> Labels | None:
    """The index of a pandas Series or DataFrame; None for anything else."""
    return list(values.index) if hasattr(values, "iloc") else None


def of_columns(values: Any) -> Labels | None:
    """The titles of a pandas DataFrame; None for anything else."""
    return list(values.columns) if hasattr(values, "iloc") and values.ndim == 2 else None


def matched(vector: Any, wanted: Labels | None, name: str, to: str) -> tuple[Any, tuple[str, ...]]:
    """The vector in the order of ``wanted``, if it carries the same labels, and what to say.

    ``name`` and ``to`` are what the notes call the vector and the things that it belongs to.
    """
    is_one_row = of_columns(vector) is not None and len(vector) == 1
    if is_one_row:
        vector = vector.T
    if wanted is None or (given := of_rows(vector)) is None:
        return vector, ()
    if len(given) != len(wanted) or given == list(wanted):
        return vector, ()
    place_of = {label: at for at, label in enumerate(given)}
    if len(place_of) < len(given) or place_of.keys() != set(wanted):
        return vector, (
            f"The index of {name} does not pair off with {to}, so it was used in its own order.",
        )
    return vector.iloc[np.array([place_of[label] for label in wanted])], (
        f"The entries of {name} were matched to {to} by label, since their order differs. To go by "
        f"position, pass {name}.to_numpy().",
    )
