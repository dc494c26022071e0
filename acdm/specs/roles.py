"""The role of each column of an uploaded table: as it was read, and as the user would have it."""

from dataclasses import dataclass, field, replace

from acdm.errors import InputError
from acdm.io import Choices
from acdm.io.names import TARGET_TITLES, titled_ends
from acdm.io.table.as_data import classes_of, is_index
from acdm.io.table.cells import is_gap
from acdm.io.table.record import Table

ROLES = (
    "from",
    "to",
    "weight",
    "resistance",
    "target",
    "right-hand side",
    "feature",
    "category",
    "label",
    "ignored",
)
MOST_COLUMNS, SHOWN_ROWS = 40, 3


@dataclass(frozen=True)
class Preview:
    """A file that is a table, with its first rows, and its columns' types and roles."""

    name: str
    data: bytes = field(repr=False)
    rows: list[list[str]]
    types: list[str]
    roles: list[str]
    has_header: bool
    fit: list[str] | None = None
    """The roles that would make it a fit, if it looks like data."""
    sheets: tuple[str, ...] = ()
    """Those of its workbook, with its own first."""


def preview_of(name: str, data: bytes, table: Table | None) -> Preview | None:
    """The preview of a file as the readers understood it, unless it has too many columns."""
    if table is None or not table.rows or table.width > MOST_COLUMNS:
        return None
    columns = [table.column(at) for at in range(table.width)]
    usual = {at: "feature" for at, column in enumerate(columns) if column.kind == "number"}
    roles = [(table.roles or usual).get(at, "ignored") for at in range(table.width)]
    types = [f"{one.kind} in {one.unit}" if one.unit else one.kind for one in columns]
    rows = [table.titles] * bool(table.header) + table.rows[:SHOWN_ROWS]
    padded = [[*row, *[""] * (table.width - len(row))] for row in rows]
    ends = [set(table.cells(at)) for at, role in enumerate(roles) if role in ("from", "to")]
    is_graph = bool(ends and (ends[0] & ends[1] or titled_ends(table.titles)))
    fit = _roles_for_a_fit(table) if table.header and not is_graph else None
    return Preview(name, data, padded, types, roles, bool(table.header), fit, table.sheets)


def proposed_fit(preview: Preview) -> Preview | None:
    """The preview with a likely target, if it has one."""
    return replace(preview, roles=preview.fit) if preview.fit else None


def _roles_for_a_fit(table: Table) -> list[str] | None:
    """Roles with a target, if that leaves more whole rows than unknowns.

    The target is a column that is titled as one, or else a last column of two words, or else the
    last of numbers.
    """
    by_kind, last = {"number": "feature", "category": "category"}, table.width - 1
    roles = [by_kind.get(table.column(at).kind, "ignored") for at in range(table.width)]
    if is_index(table, 0) or table.column(0).kind == "text":
        roles[0] = "label"
    numeric = [at for at, role in enumerate(roles) if role == "feature"]
    titled = [at for at, title in enumerate(table.titles) if title.lower() in TARGET_TITLES]
    likely = [at for at in (*titled[-1:], last) if at in numeric or classes_of(table, at)]
    if not (targets := [*likely, *numeric[-1:]]):
        return None
    roles[targets[0]] = "target"
    whole = sum(not any(is_gap("".join(row[at : at + 1])) for at in numeric) for row in table.rows)
    values = sum(len(set(table.cells(at))) - 1 for at, one in enumerate(roles) if one == "category")
    if whole - roles.count("feature") - values < 2:
        roles, values = [role.replace("category", "ignored") for role in roles], 0
    return roles if 0 < roles.count("feature") + values < whole - 1 else None


def choices_from(preview: Preview) -> Choices:
    """The choices that give the columns the preview's roles. With none, only its sheet."""
    roles, sheet = preview.roles, "".join(preview.sheets[:1])
    if not roles:
        return Choices(sheet=sheet)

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
    return Choices(
        ends,
        weight,
        resistance,
        target,
        rhs,
        label,
        ignored=columns("ignored", len(roles)),
        has_header=preview.has_header,
        categories=columns("category", len(roles)),
        encodes_text=True,
        sheet=sheet,
    )
