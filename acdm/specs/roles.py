"""The role of each column of an uploaded table: as it was read, and as the user would have it."""

import io
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

import acdm.io
from acdm.errors import InputError
from acdm.io import Choices, GraphReading, MatrixReading
from acdm.io.choices import TARGET_TITLES
from acdm.io.text.cells import is_numeral
from acdm.io.text.edge_columns import find_columns
from acdm.io.text.layout import Layout, looks_titled
from acdm.io.text.tables import Table
from acdm.specs.catalogue import kind_for
from acdm.specs.kinds.kind import Input
from acdm.specs.uploads import Upload, read_upload

ROLES = (
    "from",
    "to",
    "weight",
    "resistance",
    "target",
    "right-hand side",
    "feature",
    "label",
    "ignored",
)
MOST_COLUMNS, SHOWN_ROWS = 40, 3
_TABLE_FORMATS = ("table", "edge list", "Excel", "OpenDocument")


@dataclass(frozen=True)
class Preview:
    """A file that is a table, with its first rows and its columns' roles."""

    name: str
    data: bytes = field(repr=False)
    rows: list[list[str]]
    roles: list[str]
    has_header: bool


def preview_of(name: str, data: bytes, upload: Upload | None) -> Preview | None:
    """The preview of a file as ``upload`` read it; None unless it is a table of a few columns."""
    table = acdm.io.peek_table(io.BytesIO(data), name)
    content = upload.content if upload else None
    if table is None or getattr(content, "format", "table") not in _TABLE_FORMATS:
        return None
    try:
        roles, has_header = _roles_as_read(table, content)
        layout = Layout(table, Choices(has_header=has_header))
    except InputError:
        return None
    if layout.width > MOST_COLUMNS:
        return None
    rows = [layout.titles] * has_header + layout.rows[:SHOWN_ROWS]
    padded = [[*row, *[""] * (layout.width - len(row))] for row in rows]
    listed = [roles.get(at, roles[-1]) for at in range(layout.width)]
    return Preview(name, data, padded, listed, has_header)


def _roles_as_read(table: Table, content: object) -> tuple[dict[int, str], bool]:
    """The roles by column, with that of all other columns under −1, and whether row 1 is titles."""
    if isinstance(content, GraphReading) and not any("matrix" in note for note in content.notes):
        found = find_columns(table, [])
        roles = {-1: "ignored", found.source: "from", found.target: "to"}
        if found.weight is not None and not any("holds text" in note for note in content.notes):
            roles[found.weight] = "resistance" if found.is_resistance else "weight"
        return roles, found.first_row > 0
    has_header = looks_titled(table.rows) or bool(getattr(content, "titles", None))
    layout = Layout(table, Choices(has_header=has_header))
    roles = {
        at: "ignored" for at in range(layout.width) if not any(map(is_numeral, layout.cells(at)))
    }
    if isinstance(content, MatrixReading):
        if content.labels and layout.cells(0)[0] == content.labels[0]:
            roles[0] = "label"
        if content.rhs is not None:
            roles[layout.width - 1] = "right-hand side"
    return roles | {-1: "feature"}, has_header


def proposed_fit(preview: Preview) -> Preview | None:
    """The preview with a likely target, if that makes it a titled table of more rows than unknowns.

    The target is a column that is titled as one, or else a last column of two words, or else the
    last feature.
    """
    features = [at for at, role in enumerate(preview.roles) if role == "feature"]
    titled = [at for at, title in enumerate(preview.rows[0]) if title.lower() in TARGET_TITLES]
    likely = [*titled[-1:], len(preview.roles) - 1, *features[-1:]] if preview.has_header else []
    for target in dict.fromkeys(likely):
        proposed = ["target" if at == target else role for at, role in enumerate(preview.roles)]
        with suppress(InputError):
            choices = choices_from(proposed, True)
            table = read_upload(preview.name, preview.data, kind_for(Input.TABLE), choices).content
            if isinstance(table, MatrixReading) and np.subtract(*table.matrix.shape) > 1:
                return replace(preview, roles=proposed)
    return None


def choices_from(roles: Sequence[str], has_header: bool) -> Choices:
    """The choices that give the columns these roles."""

    def columns(role: str, most: int = 1) -> tuple[str, ...]:
        found = tuple(f"column {at}" for at, own in enumerate(roles, 1) if own == role)
        if len(found) > most:
            raise InputError(f"Only one column can be the {role}.")
        return found

    ends = columns("from") + columns("to")
    singles = [
        "".join(columns(role))
        for role in ("weight", "resistance", "target", "right-hand side", "label")
    ]
    weight, resistance, target, rhs, label = singles
    if len(ends) == 1 or ((weight or resistance) and not ends):
        raise InputError("An edge needs one column as its from, and one as its to.")
    ignored = columns("ignored", len(roles))
    return Choices(ends, weight, resistance, target, rhs, label, ignored, has_header)
