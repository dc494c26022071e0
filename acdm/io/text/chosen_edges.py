"""The columns of an edge list, once the user has chosen some of them."""

from acdm.errors import InputError
from acdm.io.choices import Choices
from acdm.io.graphs import INVERTED
from acdm.io.text.cells import is_numeral
from acdm.io.text.edge_columns import Columns, find_columns
from acdm.io.text.layout import Layout
from acdm.io.text.tables import Table
from acdm.io.wording import listed


def chosen_columns(table: Table, choices: Choices, notes: list[str]) -> Columns:
    """An edge list's columns. Once the ends are chosen, a weight counts only if chosen or named."""
    layout, name = Layout(table, choices), choices.weight or choices.resistance
    weight = layout.find(name) if name else None
    if choices.ends:
        source, target = map(layout.find, choices.ends)
    elif any(layout.titles) and choices.has_header is not False:
        guessed = find_columns(table, [])
        source, target = guessed.source, guessed.target
    else:
        source, target = [at for at in (0, 1, 2) if at != weight][:2]
    is_resistance = bool(choices.resistance)
    if weight is None:
        free = {
            title.lower(): at
            for at, title in enumerate(layout.titles)
            if at not in (source, target)
        }
        weight = free.get("weight", free.get("resistance"))
        is_resistance = weight is not None and "weight" not in free
        if not choices.ends and weight is None and layout.width > 2:
            weight = (
                2 if (source, target) == (0, 1) and all(map(is_numeral, layout.cells(2))) else None
            )
        if weight in {layout.find(name) for name in choices.ignored}:
            weight, is_resistance = None, False
    if len({source, target, weight}) < 3:
        raise InputError("The two ends and the weight must be three different columns.")
    notes += layout.notes + [INVERTED] * is_resistance
    if unused := [
        layout.name(at) for at in range(layout.width) if at not in (source, target, weight)
    ]:
        notes.append(f"Not used, being neither an end nor the weight: {listed(unused)}.")
    return Columns(layout.first_row, source, target, weight, is_resistance, layout.width)
